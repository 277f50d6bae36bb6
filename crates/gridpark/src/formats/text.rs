//! From the bytes of a file to text with `\n` line ends. Every reader starts here.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::Reader;
use crate::InputError;
use crate::formats::numbers;
use crate::words;

/// Decodes `bytes`, keeping each line's number. Clean UTF-8 is not copied.
pub(super) fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, InputError> {
    refuse_lfs_pointer(bytes)?;
    if let Some(cause) = container(bytes) {
        return Err(InputError::new(cause));
    }
    let mut text = match encoding(bytes) {
        (encoding, mark) if encoding == UTF_8 => utf8_or_windows_1252(&bytes[mark..]),
        (encoding, mark) => encoding
            .decode_without_bom_handling_and_without_replacement(&bytes[mark..])
            .ok_or_else(|| InputError::new("the file starts as UTF-16, but is cut or damaged"))?,
    };
    if text.contains('\r') {
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n").into();
    }
    if let Some(offset) = text.find('\0') {
        let line = text[..offset].matches('\n').count() + 1;
        let cause = "a NUL byte: this is no text file in UTF-8, UTF-16 or Windows-1252";
        return Err(InputError::new(cause).at_line(line));
    }
    if let Some(inside) = without_code_fence(&text) {
        text = inside.into();
    }
    if text.trim().is_empty() {
        return Err(InputError::new("the file is empty"));
    }
    Ok(text)
}

/// The lines that hold more than blanks, each with its number from 1.
pub(super) fn filled_lines(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    let blank = |letter: char| letter.is_whitespace() || matches!(letter, ',' | ';');
    let lines = text.lines().map(move |line| line.trim_end_matches(blank));
    (1..).zip(lines).filter(|(_, line)| !line.is_empty())
}

/// Passes over a line above the data, with a word if it looks like a setting: `compass: yes`.
pub(super) fn pass_over_title(reader: &mut Reader, number: usize, line: &str) {
    let is_gap = |letter: char| letter.is_whitespace() || ":=,;\"[]()".contains(letter);
    let mut parts = line.split(is_gap).filter(|part| !part.is_empty()).peekable();
    let key = words::keyword(parts.next().unwrap_or_default());
    let is_value = |part| numbers::switch(part, "").is_ok() || numbers::real(part, "").is_ok();
    let is_keyed =
        line.contains([':', '=']) || ["bounded", "compass", "origin"].contains(&&key[..]);
    let is_label = ["date", "time", "version", "revision", "name", "title"].contains(&&key[..]);
    if is_keyed && !is_label && parts.peek().is_some() && parts.all(is_value) {
        reader.warn(
            number,
            format!("{} is taken for a title, and ignored", words::quoted(line.trim())),
        );
    }
}

pub(super) fn refuse_lfs_pointer(bytes: &[u8]) -> Result<(), InputError> {
    let cause = "this is a Git LFS pointer, and not the file itself; `git lfs pull` fetches that";
    match bytes.starts_with(b"version https://git-lfs.") {
        true => Err(InputError::new(cause)),
        false => Ok(()),
    }
}

fn container(bytes: &[u8]) -> Option<&'static str> {
    match bytes {
        [b'P', b'K', 3, 4, ..] | [0xD0, 0xCF, 0x11, 0xE0, ..] => {
            Some("this is a workbook or an archive; save the sheet as CSV, or unpack the file")
        }
        [0x1F, 0x8B, ..] => Some("the file is compressed with gzip; unpack it first"),
        [0x89, b'P', b'N', b'G', ..] | [0xFF, 0xD8, 0xFF, ..] => {
            Some("this is an image, and no text file; for a ROS map, give its YAML with --map")
        }
        _ => None,
    }
}

/// The encoding, and the length of its byte-order mark.
fn encoding(bytes: &[u8]) -> (&'static Encoding, usize) {
    Encoding::for_bom(bytes).unwrap_or(match bytes {
        [1..=255, 0, 1..=255, 0, ..] => (UTF_16LE, 0),
        [0, 1..=255, 0, 1..=255, ..] => (UTF_16BE, 0),
        _ => (UTF_8, 0),
    })
}

/// Whether [`decode`] takes some of `bytes` for Windows-1252.
pub(super) fn is_guessed(bytes: &[u8]) -> bool {
    encoding(bytes).0 == UTF_8 && str::from_utf8(bytes).is_err()
}

/// The guess is safe: only names and titles can hold more than ASCII, and no move depends on them.
fn utf8_or_windows_1252(bytes: &[u8]) -> Cow<'_, str> {
    if let Ok(text) = str::from_utf8(bytes) {
        return text.into();
    }
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
    }
    text.into()
}

/// What a Markdown code fence around the whole text holds, on the same lines.
fn without_code_fence(text: &str) -> Option<String> {
    let fenced = text.trim_start();
    let inside = fenced.strip_prefix("```")?.trim_end().strip_suffix("```")?;
    let above = &text[..text.len() - fenced.len()];
    Some([above, &inside[inside.find('\n')?..]].concat())
}
