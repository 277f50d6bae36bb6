//! One writer for each format.

pub(crate) mod animation;
mod colour_table;
pub(crate) mod pdf;
pub(crate) mod raster;
pub(crate) mod svg;
pub(crate) mod tikz;

use std::fmt;

/// A length to a hundredth of a pixel, without trailing zeros.
struct Short(f32);

impl fmt::Display for Short {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Adding zero turns −0 into 0.
        write!(f, "{}", (f64::from(self.0) * 100.0).round() / 100.0 + 0.0)
    }
}

/// `text` as character data of XML or HTML.
pub(crate) fn escape_markup(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
