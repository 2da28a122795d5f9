//! Prints Markdown: tables with aligned columns, and notes on what could not be measured.

/// Prints a table whose first column is text and whose others are figures.
pub fn print(title: &str, header: &[&str], rows: impl IntoIterator<Item = Vec<String>>) {
    let mut lines = vec![header.iter().map(ToString::to_string).collect::<Vec<_>>()];
    lines.extend(rows);
    let widest = |column: usize| lines.iter().map(|line| line[column].chars().count()).max();
    let widths: Vec<usize> = (0..header.len()).filter_map(widest).collect();

    println!("### {title}\n");
    for (index, line) in lines.iter().enumerate() {
        print!("| {:<width$} |", line[0], width = widths[0]);
        for (cell, width) in line.iter().zip(&widths).skip(1) {
            print!(" {cell:>width$} |");
        }
        if index == 0 {
            print!("\n|{}|", "-".repeat(widths[0] + 2));
            for width in &widths[1..] {
                print!("{}:|", "-".repeat(width + 1));
            }
        }
        println!();
    }
    println!();
}

pub fn skipped(title: &str, reason: &str) {
    println!("### {title}\n\nNot measured: {reason}.\n");
}

pub fn ratio(numerator: f64, denominator: f64) -> String {
    format!("{:.2}", numerator / denominator)
}
