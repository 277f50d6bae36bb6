//! Bad input, and where it is.

use std::fmt;

/// Bad input: the cause and, as far as it is known, the place.
#[derive(Clone, Debug, Default, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub struct InputError {
    /// The cause.
    pub message: String,
    /// The file, as the user named it.
    pub file: Option<String>,
    /// The line, from 1.
    pub line: Option<usize>,
    /// The column, from 1.
    pub column: Option<usize>,
    /// The entry of the instance that is at fault, from which a reader finds the line.
    pub item: Option<Item>,
}

/// An entry of an instance, by its index in the list that was passed in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Item {
    /// A robot.
    Robot(usize),
    /// A parking node.
    Parking(usize),
    /// An obstacle.
    Obstacle(usize),
    /// The map's bounds.
    Bounds,
}

impl InputError {
    /// An error with a cause and no place yet.
    pub fn new(message: impl Into<String>) -> InputError {
        InputError { message: message.into(), ..InputError::default() }
    }

    /// Names the file, unless one is named already.
    pub fn in_file(mut self, file: impl Into<String>) -> InputError {
        self.file.get_or_insert_with(|| file.into());
        self
    }

    /// Names the line.
    pub fn at_line(mut self, line: usize) -> InputError {
        self.line = Some(line);
        self
    }

    /// Names the column.
    pub fn at_column(mut self, column: usize) -> InputError {
        self.column = Some(column);
        self
    }

    pub(crate) fn about(mut self, item: Item) -> InputError {
        self.item = Some(item);
        self
    }
}

impl fmt::Display for InputError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let line = self.line.map(|line| format!("line {line}"));
        let column = self.column.map(|column| format!("column {column}"));
        let place: Vec<String> = [self.file.clone(), line, column].into_iter().flatten().collect();
        if !place.is_empty() {
            write!(f, "{}: ", place.join(", "))?;
        }
        f.write_str(&self.message)
    }
}
