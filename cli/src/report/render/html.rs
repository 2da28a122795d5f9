//! Blocks as one HTML page, with no script and nothing to fetch. It is well-formed XML too.

use crate::report::document::{Anchor, Block, Figure, Line, Row, Tone};
use crate::report::draw::STYLE;
use crate::report::markup::{escaped, linked};
use crate::report::request::Section;
use clap::ValueEnum;

pub const CLOSING: &str = "</section>\n</main>\n</body>\n</html>\n";

/// The page up to its first block, with a link to each of `sections`.
pub fn opening(name: &str, sections: &[Section]) -> String {
    let link =
        |it: &Section| format!("<a href=\"#{}\">{}</a>\n", section_id(*it), it.short_title());
    let links: String = sections.iter().map(link).collect();
    let file = escaped(name.rsplit(['/', '\\']).next().unwrap_or(name));
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\"/>\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\"/>\n\
         <meta http-equiv=\"Content-Security-Policy\" \
         content=\"default-src 'none'; style-src 'unsafe-inline'\"/>\n\
         <title>{file}: grammar report</title>\n<style>\n{STYLE}{}</style>\n</head>\n<body>\n\
         <nav>\n{links}</nav>\n<main>\n<section>\n<h1>{file}</h1>\n",
        include_str!("page.css"),
    )
}

pub fn block(block: &Block) -> String {
    match block {
        Block::Summary(text) => format!("<p class=\"faint\">{}</p>\n", escaped(text)),
        Block::Verdict(lines) => {
            let lines: String = lines.iter().map(|it| format!("<p>{}</p>", line(it))).collect();
            format!("<div class=\"verdict\">{lines}</div>\n")
        }
        Block::Section(section) => {
            let (id, title) = (section_id(*section), section.title());
            format!("</section>\n<section id=\"{id}\">\n<h2>{title}</h2>\n")
        }
        Block::Heading(title) => format!("<h3>{}</h3>\n", escaped(title)),
        Block::Paragraph(text) => format!("<p>{}</p>\n", line(text)),
        Block::Omission(text) => format!("<p class=\"omission\">{}</p>\n", with_code(text)),
        Block::Table(header, rows) => {
            table("list", header.iter().map(|it| escaped(it)), rows, usize::MAX)
        }
        Block::Grid { header, rows, divide } => {
            table("grid", header.iter().map(line), rows, *divide)
        }
        Block::Card { anchor, title, rows, notes } => {
            let rows: String = rows.iter().map(|it| row(it, usize::MAX)).collect();
            let notes: String = notes.iter().map(|it| format!("<p>{}</p>", line(it))).collect();
            let (id, title) = (id(*anchor), line(title));
            format!("<article{id}><h4>{title}</h4><table>\n{rows}</table>{notes}</article>\n")
        }
        Block::Verbatim(text) => format!("<pre>{}</pre>\n", escaped(text)),
        Block::Figure(Figure { anchor, caption, svg }) => {
            let (id, caption) = (id(*anchor), line(caption));
            format!("<figure{id}><figcaption>{caption}</figcaption><div>{svg}</div></figure>\n")
        }
    }
}

fn section_id(section: Section) -> String {
    section.to_possible_value().map(|it| it.get_name().to_owned()).unwrap_or_default()
}

fn id(anchor: Option<Anchor>) -> String {
    anchor.map(|it| format!(" id=\"{it}\"")).unwrap_or_default()
}

fn class(tone: Tone) -> &'static str {
    match tone {
        Tone::Plain => "",
        Tone::Faint => " class=\"faint\"",
        Tone::Conflict => " class=\"conflict\"",
        Tone::Settled => " class=\"settled\"",
    }
}

/// Prose in which backticks enclose code.
fn with_code(text: &str) -> String {
    let part = |(index, part)| match index % 2 {
        0 => escaped(part),
        _ => format!("<code>{}</code>", escaped(part)),
    };
    text.split('`').enumerate().map(part).collect()
}

fn line(line: &Line) -> String {
    let mut markup = String::new();
    for run in line.0.chunk_by(|one, next| one.tone == next.tone) {
        let spans = run.iter().map(|span| {
            let markup = linked(escaped(&span.text), span.link);
            match span.anchor {
                Some(anchor) => format!("<span id=\"{anchor}\">{markup}</span>"),
                None => markup,
            }
        });
        match run[0].tone {
            Tone::Plain => markup.extend(spans),
            tone => markup += &format!("<span{}>{}</span>", class(tone), spans.collect::<String>()),
        }
    }
    markup
}

fn table(kind: &str, header: impl Iterator<Item = String>, rows: &[Row], divide: usize) -> String {
    let header = cells("th", header, divide);
    let rows: String = rows.iter().map(|it| row(it, divide)).collect();
    format!(
        "<div class=\"{kind}\"><table>\n<thead><tr>{header}</tr></thead>\n\
         <tbody>\n{rows}</tbody></table></div>\n"
    )
}

fn row(row: &Row, divide: usize) -> String {
    let cells = cells("td", row.cells.iter().map(line), divide);
    format!("<tr{}{}>{cells}</tr>\n", id(row.anchor), class(row.tone))
}

fn cells(tag: &str, contents: impl Iterator<Item = String>, divide: usize) -> String {
    let cell = |(column, content)| {
        let class = if column == divide { " class=\"divide\"" } else { "" };
        format!("<{tag}{class}>{content}</{tag}>")
    };
    contents.enumerate().map(cell).collect()
}
