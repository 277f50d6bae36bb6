//! A YAML document whose values know their lines.
//!
//! Values live in one list and refer to each other by index, so an alias copies nothing and no
//! depth of nesting can exhaust the stack.

use rustc_hash::FxHashMap;
use yaml_rust2::parser::{Event, Parser};

use crate::InputError;
use crate::formats::Reader;
use crate::formats::numbers::{self, Decimals};
use crate::geometry::Point;
use crate::words;

/// Keys that only label or plan, and cannot change the answer.
const HARMLESS: &[&str] = &[
    "name",
    "id",
    "title",
    "comment",
    "description",
    "author",
    "date",
    "color",
    "colour",
    "solver",
];

#[cfg(test)]
thread_local! {
    /// Lets a test see how a reader's work grows, without a clock.
    pub(in crate::formats) static KEYS_READ: std::cell::Cell<usize> = const { std::cell::Cell::new(0) };
}

enum Content {
    Scalar(String),
    List(Vec<usize>),
    /// Keys and values in turn.
    Mapping(Vec<usize>),
}

pub(in crate::formats) struct Tree {
    values: Vec<(Content, usize)>,
}

#[derive(Clone, Copy)]
pub(in crate::formats) struct Value<'a> {
    tree: &'a Tree,
    index: usize,
}

impl Tree {
    pub fn parse(text: &str) -> Result<Tree, InputError> {
        let text = without_title(text);
        // Only then, since a tab in a quoted name is the name's own.
        Tree::parse_strictly(&text)
            .or_else(|_| Tree::parse_strictly(&with_inner_tabs_as_blanks(&text)))
    }

    fn parse_strictly(text: &str) -> Result<Tree, InputError> {
        let mut parser = Parser::new_from_str(text);
        // The first value lists the documents.
        let mut values = vec![(Content::List(Vec::new()), 1)];
        let mut open = vec![0];
        let mut anchors = FxHashMap::default();
        loop {
            let (event, mark) = parser.next_token().map_err(|error| {
                let cause = InputError::new(format!("not valid YAML: {}", error.info()));
                cause.at_line(error.marker().line()).at_column(error.marker().col() + 1)
            })?;
            let parent = open.last().copied().unwrap_or_default();
            let mut add = |content, anchor| {
                if anchor != 0 {
                    anchors.insert(anchor, values.len());
                }
                values.push((content, mark.line()));
                values.len() - 1
            };
            let index = match event {
                Event::Scalar(text, _, anchor, _) => add(Content::Scalar(text), anchor),
                Event::SequenceStart(anchor, _) => {
                    *open.push_mut(add(Content::List(Vec::new()), anchor))
                }
                Event::MappingStart(anchor, _) => {
                    *open.push_mut(add(Content::Mapping(Vec::new()), anchor))
                }
                Event::Alias(anchor) => anchors.get(&anchor).copied().unwrap_or_default(),
                Event::SequenceEnd | Event::MappingEnd => {
                    open.pop();
                    continue;
                }
                Event::StreamEnd => return Ok(Tree { values }),
                _ => continue,
            };
            if let Content::List(entries) | Content::Mapping(entries) = &mut values[parent].0 {
                entries.push(index);
            }
        }
    }

    pub fn document(&self) -> Result<Value<'_>, InputError> {
        let documents = Value { tree: self, index: 0 }.entries("the file")?;
        let mut documents = documents.filter(|document| !document.is_null());
        match (documents.next(), documents.next()) {
            (Some(only), None) => Ok(only),
            (_, Some(second)) => Err(second.error("a second document; a file holds one instance")),
            (None, None) => Err(InputError::new("the file holds no YAML document")),
        }
    }
}

/// yaml-cpp, which ROS uses, takes a tab for a blank anywhere but in the indentation.
fn with_inner_tabs_as_blanks(text: &str) -> String {
    let line = |line: &str| {
        let (indentation, rest) = line.split_at(line.len() - line.trim_start().len());
        indentation.to_owned() + &rest.replace('\t', " ")
    };
    text.split_inclusive('\n').map(line).collect()
}

/// Blanks the prose at the top and the version, which OpenCV spells `%YAML:1.0`, and makes no-break spaces plain ones.
fn without_title(text: &str) -> String {
    let is_title = |line: &&str| {
        line.starts_with("%YAML")
            || line.starts_with('#')
            || !line.contains(':') && !line.starts_with(['{', '-', '%'])
    };
    let title: Vec<&str> = text.split_inclusive('\n').take_while(is_title).collect();
    let rest = &text[title.iter().map(|line| line.len()).sum()..];
    "\n".repeat(title.len()) + &rest.replace('\u{A0}', " ")
}

impl<'a> Value<'a> {
    fn content(self) -> &'a Content {
        &self.tree.values[self.index].0
    }

    fn at(self, index: usize) -> Value<'a> {
        Value { tree: self.tree, index }
    }

    pub fn is_null(self) -> bool {
        matches!(self.text(), Some("" | "~" | "null"))
    }

    /// The same for a value and its aliases.
    pub fn identity(self) -> usize {
        self.index
    }

    pub fn line(self) -> usize {
        self.tree.values[self.index].1
    }

    pub fn error(self, cause: impl Into<String>) -> InputError {
        InputError::new(cause).at_line(self.line())
    }

    pub fn text(self) -> Option<&'a str> {
        match self.content() {
            Content::Scalar(text) => Some(text),
            _ => None,
        }
    }

    pub fn pairs(self) -> impl Iterator<Item = (&'a str, Value<'a>)> {
        let entries = match self.content() {
            Content::Mapping(entries) => entries.as_slice(),
            _ => &[],
        };
        let pairs = entries.chunks_exact(2);
        #[cfg(test)]
        let pairs = pairs.inspect(|_| KEYS_READ.set(KEYS_READ.get() + 1));
        pairs.filter_map(move |pair| Some((self.at(pair[0]).text()?.trim(), self.at(pair[1]))))
    }

    /// The value of `key`, in any letter case.
    pub fn get(self, key: &str) -> Result<Option<Value<'a>>, InputError> {
        Value::among(self.pairs(), key)
    }

    /// The value of `key` among these pairs, which may have it only once.
    pub fn among(
        pairs: impl Iterator<Item = (&'a str, Value<'a>)>,
        key: &str,
    ) -> Result<Option<Value<'a>>, InputError> {
        let mut found = pairs.filter(|(name, _)| name.eq_ignore_ascii_case(key));
        match (found.next(), found.next()) {
            (_, Some((_, again))) => Err(again.error(format!("the key \"{key}\" is given twice"))),
            (found, None) => Ok(found.map(|(_, value)| value)),
        }
    }

    /// Refuses a key that looks like a slip for `key`, which is absent.
    pub fn refuse_slip_for(self, key: &str) -> Result<(), InputError> {
        match self.pairs().find(|(name, _)| words::near(name, &[key]).is_some()) {
            Some((name, value)) => Err(words::unknown("key", name, &[key]).at_line(value.line())),
            None => Ok(()),
        }
    }

    pub fn warn_of_other_keys(self, reader: &mut Reader, known: &[&str]) {
        self.pairs().for_each(|(key, value)| value.warn_unless_known(reader, key, known));
    }

    /// For the value of `key`.
    pub fn warn_unless_known(self, reader: &mut Reader, key: &str, known: &[&str]) {
        if !known.iter().chain(HARMLESS).any(|it| it.eq_ignore_ascii_case(key)) {
            reader.warn(self.line(), format!("the key {} is ignored", words::quoted(key)));
        }
    }

    /// The value of `key` in this mapping, which messages call `what`.
    pub fn require(self, key: &str, what: &str) -> Result<Value<'a>, InputError> {
        match self.get(key)? {
            Some(value) => Ok(value),
            None => {
                self.refuse_slip_for(key).and(Err(self.error(format!("{what} has no \"{key}\""))))
            }
        }
    }

    pub fn entries(
        self,
        what: &str,
    ) -> Result<impl Iterator<Item = Value<'a>> + use<'a>, InputError> {
        let entries = match self.content() {
            Content::List(entries) => entries.as_slice(),
            _ if self.is_null() => &[],
            _ => return Err(self.error(format!("{what} must be a list"))),
        };
        Ok(entries.iter().map(move |&index| self.at(index)))
    }

    pub fn whole(self, what: &str) -> Result<i32, InputError> {
        let text = self.text().ok_or_else(|| self.error(format!("{what} must be a number")))?;
        numbers::whole(text, what, Decimals::Point).map_err(|error| error.at_line(self.line()))
    }

    pub fn real(self, what: &str) -> Result<f64, InputError> {
        let text = self.text().ok_or_else(|| self.error(format!("{what} must be a number")))?;
        numbers::real(text, what).map_err(|error| error.at_line(self.line()))
    }

    pub fn capacity(self) -> Result<u32, InputError> {
        numbers::capacity(self.whole("the capacity")?).map_err(|error| error.at_line(self.line()))
    }

    /// x, y and the yaw.
    pub fn pose(self, what: &str) -> Result<[Value<'a>; 3], InputError> {
        match self.content() {
            Content::List(pose) if pose.len() == 3 => Ok([0, 1, 2].map(|it| self.at(pose[it]))),
            _ => Err(self.error(format!("{what} must be three numbers, as [x, y, yaw]"))),
        }
    }

    pub fn switch(self, what: &str) -> Result<bool, InputError> {
        numbers::switch(self.text().unwrap_or_default(), what)
            .map_err(|error| error.at_line(self.line()))
    }

    pub fn pair(self, what: &str) -> Result<Point, InputError> {
        match self.content() {
            Content::List(pair) if pair.len() == 2 => {
                Ok(Point::new(self.at(pair[0]).whole("x")?, self.at(pair[1]).whole("y")?))
            }
            _ => Err(self.error(format!("{what} must be two numbers, as [x, y]"))),
        }
    }
}
