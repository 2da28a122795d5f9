//! From the text of a `.lalrpop` file to its syntax tree. Reading stops at the first mistake.

mod cursor;
mod lexer;
mod rule;

use super::Parsed;
use super::syntax::File;
use cursor::Cursor;
use manche_compiler::diagnostic::Diagnostic;

pub(super) fn file(text: &str) -> Parsed<File> {
    let (mut cursor, mut file) = opening(text)?;
    while !cursor.rest().is_empty() {
        let (above, attributes) = (cursor.comments(), cursor.attributes()?);
        if !["use", "match", "extern"].iter().any(|it| cursor.at(it)) {
            file.rules.push(rule::rule(&mut cursor, attributes, above)?);
        } else if let Some(attribute) = attributes.first() {
            return Err(Diagnostic::error(attribute.location, "an attribute cannot stand here"));
        } else if cursor.at("use") {
            use_line(&mut cursor, &mut file, above)?;
        } else {
            lexer::block(&mut cursor, &mut file, above)?;
        }
    }
    file.closing = cursor.comments();
    Ok(file)
}

/// Reads up to the end of the `grammar` line.
pub(super) fn opening(text: &str) -> Parsed<(Cursor<'_>, File)> {
    let (mut cursor, mut file) = (Cursor::new(text), File::default());
    if cursor.at("#!") || cursor.at("use") {
        file.opening = cursor.comments();
    }
    if cursor.rest().is_empty() {
        return Err(Diagnostic::error(cursor.here(), "the file is empty, or has only comments"));
    }
    loop {
        file.header.attributes.extend(cursor.attributes()?);
        let above = cursor.comments();
        if !cursor.at("use") {
            header(&mut cursor, &mut file)?;
            file.header.comments = cursor.comments_of_item(above);
            return Ok((cursor, file));
        }
        use_line(&mut cursor, &mut file, above)?;
    }
}

fn use_line(cursor: &mut Cursor, file: &mut File, above: Vec<String>) -> Parsed<()> {
    cursor.expect("use")?;
    let path = cursor.code()?.to_owned();
    cursor.expect(";")?;
    file.uses.push((path, cursor.comments_of_item(above)));
    Ok(())
}

fn header(cursor: &mut Cursor, file: &mut File) -> Parsed<()> {
    let header = &mut file.header;
    header.location = cursor.here();
    cursor.expect("grammar").map_err(|error| {
        error.help("a LALRPOP file has a line `grammar;` between its `use` lines and its rules")
    })?;
    if !cursor.eat("<>") && cursor.eat("<") {
        header.generics = cursor.fragment("the generics", ">")?;
        cursor.expect(">")?;
    }
    if cursor.eat("(") {
        header.parameters = list(cursor, ")", |cursor| {
            let name = cursor.name("a parameter's name")?;
            cursor.expect(":")?;
            Ok((name, cursor.fragment("a type", ",)")?))
        })?;
    }
    if cursor.eat("where") && !cursor.at(";") {
        header.bounds = cursor.fragment("the bounds", ";")?;
    }
    cursor.expect(";")
}

/// Reads items with commas between them, and the `closing` bracket.
fn list<T>(
    cursor: &mut Cursor,
    closing: &str,
    mut item: impl FnMut(&mut Cursor) -> Parsed<T>,
) -> Parsed<Vec<T>> {
    let mut items = Vec::new();
    while !cursor.eat(closing) {
        items.push(item(cursor)?);
        end_item(cursor, closing)?;
    }
    Ok(items)
}

/// Reads the comma after an item, which the last one can do without.
fn end_item(cursor: &mut Cursor, closing: &str) -> Parsed<()> {
    match cursor.eat(",") || cursor.at(closing) {
        true => Ok(()),
        false => Err(cursor.expected(&format!("`,` or `{closing}`"))),
    }
}
