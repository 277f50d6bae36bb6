//! The built-in font, which draws the text of PNG, GIF and PDF, and measures all text.
//!
//! DejaVu Sans is wider than the fonts that a browser or TeX puts in its place, so what fits here
//! fits there.

use std::sync::LazyLock;

use skrifa::charmap::Charmap;
use skrifa::instance::{LocationRef, Size};
use skrifa::metrics::{GlyphMetrics, Metrics};
use skrifa::outline::{OutlineGlyphCollection, OutlinePen};
use skrifa::{FontRef, GlyphId, MetadataProvider};

pub(crate) use dejavu::sans::regular as file;

static FONT: LazyLock<FontRef> =
    LazyLock::new(|| FontRef::new(file()).expect("the built-in font is valid"));
static CHARACTERS: LazyLock<Charmap> = LazyLock::new(|| FONT.charmap());
static OUTLINES: LazyLock<OutlineGlyphCollection> = LazyLock::new(|| FONT.outline_glyphs());
static ADVANCES: LazyLock<GlyphMetrics> =
    LazyLock::new(|| FONT.glyph_metrics(Size::unscaled(), LocationRef::default()));
/// In the font's own units.
pub(crate) static METRICS: LazyLock<Metrics> =
    LazyLock::new(|| FONT.metrics(Size::unscaled(), LocationRef::default()));

/// The glyph for `character`, and its width at a font size of 1.
pub(crate) fn glyph(character: char) -> (GlyphId, f32) {
    let advance = |id| ADVANCES.advance_width(id).unwrap_or_default();
    match CHARACTERS.map(character) {
        Some(id) => (id, advance(id) / f32::from(METRICS.units_per_em)),
        // Most missing characters are East Asian, and square in the font that has them.
        None => (GlyphId::NOTDEF, 1.0),
    }
}

/// Leads `pen` round a glyph, in the font's own units.
pub(crate) fn trace(id: GlyphId, pen: &mut impl OutlinePen) {
    if let Some(outline) = OUTLINES.get(id) {
        outline.draw(Size::unscaled(), pen).expect("the built-in font is valid");
    }
}

pub(crate) fn width(text: &str, size: f32) -> f32 {
    text.chars().map(|character| glyph(character).1).sum::<f32>() * size
}

/// Breaks `text` into lines no wider than `room`, inside a word only if it fits no line.
pub(crate) fn wrap(text: &str, size: f32, room: f32) -> Vec<String> {
    // XML forbids control characters and the last two code points of the first plane.
    let is_gap = |c: char| c == ' ' || c.is_control() || matches!(c, '\u{FFFE}' | '\u{FFFF}');
    let mut lines = Vec::new();
    let (mut line, mut used) = (String::new(), 0.0);
    // A node's coordinates stay on one line.
    let text = keep_nodes_whole(text);
    for word in text.split(is_gap).filter(|word| !word.is_empty()) {
        let space = (!line.is_empty()).then_some(' ');
        let fits = used + width(" ", size) + width(word, size) <= room;
        if space.is_some() && !fits {
            lines.push(std::mem::take(&mut line));
            used = 0.0;
        }
        for character in space.filter(|_| fits).into_iter().chain(word.chars()) {
            let advance = glyph(character).1 * size;
            if used + advance > room && !line.is_empty() {
                lines.push(std::mem::take(&mut line));
                used = 0.0;
            }
            line.push(if character == NO_BREAK { ' ' } else { character });
            used += advance;
        }
    }
    lines.extend((!line.is_empty()).then_some(line));
    lines
}

const NO_BREAK: char = '\u{A0}';

fn keep_nodes_whole(text: &str) -> String {
    let mut in_node = false;
    let keep = |character: char| {
        let glued = in_node && character == ' ';
        in_node = character == '(' || in_node && "0123456789-.,".contains(character);
        if glued { NO_BREAK } else { character }
    };
    text.chars().map(keep).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn wrapped_lines_fit_and_lose_no_character() {
        let text = format!("robots meet on (-12, 345) {} and\tstop", "W".repeat(40));
        for room in [80.0, 130.0, 200.0] {
            let lines = wrap(&text, 13.0, room);
            assert!(lines.iter().all(|line| width(line, 13.0) <= room + 0.01));
            assert!(lines.iter().any(|line| line.contains("(-12, 345)")));
            assert_eq!(lines.concat().replace(' ', ""), text.replace([' ', '\t'], ""));
        }
    }
}
