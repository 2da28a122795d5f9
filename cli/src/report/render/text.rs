//! Blocks as plain text, with tables in aligned columns.

use crate::io::printable::printable;
use crate::report::document::{Block, Line, Row};
use unicode_width::UnicodeWidthStr;

/// A wider cell pushes the rest of its row along, instead of widening the column.
const MAX_ALIGNED: usize = 72;

/// The lines of `block`. All but the summary start with an empty one.
pub fn block(block: &Block) -> String {
    let underlined = |title: &str, rule: &str| format!("{title}\n{}\n", rule.repeat(title.width()));
    let text = match block {
        Block::Summary(text) => return format!("{text}\n"),
        Block::Figure(_) | Block::Verdict(_) => return String::new(),
        Block::Section(section) => underlined(section.title(), "="),
        Block::Heading(title) => underlined(title, "-"),
        Block::Paragraph(line) => line.text() + "\n",
        Block::Omission(text) | Block::Verbatim(text) => format!("{text}\n"),
        Block::Table(header, rows) => aligned("", Some(header), rows, &[]),
        Block::Grid { header, rows, divide } => {
            let header: Vec<String> = header.iter().map(Line::text).collect();
            aligned("", Some(&header), rows, &[1, *divide])
        }
        Block::Card { title, rows, notes, .. } => {
            let notes: String = notes.iter().map(|it| format!("    {}\n", it.text())).collect();
            format!("{}\n{}{notes}", title.text(), aligned("  ", None, rows, &[]))
        }
    };
    format!("\n{text}")
}

/// The rows in columns, with a bar before each of the columns in `bars`.
fn aligned(indent: &str, header: Option<&[String]>, rows: &[Row], bars: &[usize]) -> String {
    let visible = |text: &str| printable(text).into_owned();
    let header = header.map(|cells| cells.iter().map(|it| visible(it)).collect());
    let rows = rows.iter().map(|row| row.cells.iter().map(|it| visible(&it.text())).collect());
    let rows: Vec<Vec<String>> = header.into_iter().chain(rows).collect();
    let mut widths = vec![0; rows.first().map_or(0, Vec::len)];
    for row in &rows {
        for (width, cell) in widths.iter_mut().zip(row) {
            *width = Some(cell.width()).filter(|&it| it <= MAX_ALIGNED).unwrap_or(1).max(*width);
        }
    }
    let mut text = String::new();
    for row in &rows {
        text += indent;
        for (column, (cell, &width)) in row.iter().zip(&widths).enumerate() {
            if bars.contains(&column) {
                text += "│ ";
            }
            text += cell;
            if width > 0 {
                text += &" ".repeat(width.saturating_sub(cell.width()) + 2);
            }
        }
        text.truncate(text.trim_end_matches(' ').len());
        text.push('\n');
    }
    text
}
