//! A user's words: comparing them, and quoting them in messages.

use crate::InputError;

/// The letters and digits of `text` in lower case, so that `Start X` equals `start_x`.
pub(crate) fn keyword(text: &str) -> String {
    let letters = text.chars().map(ascii_twin).filter(|letter| letter.is_alphanumeric());
    letters.flat_map(char::to_lowercase).collect()
}

/// The one of `known` that `word` looks like a slip for.
pub(crate) fn near<'a>(word: &str, known: &[&'a str]) -> Option<&'a str> {
    let word = keyword(word);
    let candidates = known.iter().filter(|known| known.len().abs_diff(word.len()) <= 3);
    let (slips, nearest) =
        candidates.map(|&known| (strsim::osa_distance(&word, known), known)).min()?;
    (slips <= nearest.len().div_ceil(3)).then_some(nearest)
}

/// Refuses `word`, which should have been one of `known`.
pub(crate) fn unknown(what: &str, word: &str, known: &[&str]) -> InputError {
    let advice = match near(word, known) {
        Some(nearest) => format!("did you mean \"{nearest}\"?"),
        None => format!("the known ones are {}", known.join(", ")),
    };
    InputError::new(format!("unknown {what} {}; {advice}", quoted(word)))
}

/// A user's text for a message: short, and with no control character left to reach a terminal.
pub(crate) fn quoted(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("{:?}…", &text[..end]),
        None => format!("{text:?}"),
    }
}

/// Full-width forms and typographic minus signs as their ASCII twins.
pub(crate) fn ascii_twin(letter: char) -> char {
    match letter {
        '\u{FF01}'..='\u{FF5E}' => char::from((u32::from(letter) - 0xFEE0) as u8),
        '−' | '–' => '-',
        _ => letter,
    }
}
