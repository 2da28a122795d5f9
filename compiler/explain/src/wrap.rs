//! Fits prose and figures to the width of an error.

/// The room for prose and for an indented figure. rustc and the label of a note take 13 columns.
pub(crate) const PROSE_WIDTH: usize = 87;
pub(crate) const FIGURE_WIDTH: usize = PROSE_WIDTH - 4;

/// Breaks `text` into lines of `width`, at spaces that are not inside a literal.
pub(crate) fn wrap(text: &str, width: usize) -> String {
    let (mut wrapped, mut column, mut quoted) = (String::new(), 0, false);
    for word in text.split(' ') {
        let length = word.chars().count();
        if column > 0 && column + 1 + length > width && !quoted {
            wrapped.push('\n');
            column = 0;
        } else if column > 0 {
            wrapped.push(' ');
            column += 1;
        }
        wrapped.push_str(word);
        column += length;
        quoted ^= word.replace("\\\\", "").replace("\\\"", "").matches('"').count() % 2 == 1;
    }
    wrapped
}

/// `text` as a line of a figure, with any further lines indented.
pub(crate) fn hanging(text: &str) -> String {
    wrap(text, FIGURE_WIDTH - 4).replace('\n', "\n    ")
}

/// Wraps each line of `text`.
pub(crate) fn prose(text: &str) -> String {
    text.split('\n').map(|line| wrap(line, PROSE_WIDTH)).collect::<Vec<_>>().join("\n")
}

/// `intro`, and under it `body`, indented.
pub(crate) fn figure(intro: &str, body: &str) -> String {
    let mut text = prose(intro);
    for line in body.lines() {
        text += if line.is_empty() { "\n" } else { "\n    " };
        text += line;
    }
    text
}
