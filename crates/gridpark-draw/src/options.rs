//! What to draw, and as what.

use std::path::Path;
use std::str::FromStr;

use gridpark::InputError;

use crate::Length;

/// A kind of output.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A vector picture.
    Svg,
    /// A raster picture.
    Png,
    /// An animation.
    Gif,
    /// A TikZ picture that compiles alone, and also by `\input` in a document that loads TikZ.
    Tikz,
    /// The player: one page that needs no other file and no network.
    Html,
    /// A vector picture on a page of its own size, with its font embedded.
    Pdf,
}

impl Format {
    /// The format that the extension of `path` names.
    pub fn of_path(path: &Path) -> Result<Format, InputError> {
        let extension = path.extension().unwrap_or_default().to_string_lossy();
        extension.parse().map_err(|error: InputError| error.in_file(path.display().to_string()))
    }
}

impl FromStr for Format {
    type Err = InputError;

    fn from_str(name: &str) -> Result<Format, InputError> {
        const KNOWN: &str = "the formats are pdf, svg, png, gif, tex and html";
        match name.to_ascii_lowercase().as_str() {
            "pdf" => Ok(Format::Pdf),
            "svg" => Ok(Format::Svg),
            "png" => Ok(Format::Png),
            "gif" => Ok(Format::Gif),
            "tex" | "tikz" => Ok(Format::Tikz),
            "html" | "htm" => Ok(Format::Html),
            "" => Err(InputError::new(format!("no picture format is named; {KNOWN}"))),
            _ => Err(InputError::new(format!("there is no picture format {name:?}; {KNOWN}"))),
        }
    }
}

/// How to draw. The default suits any size of instance.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// The steps to show, where 0 is the start.
    ///
    /// A still picture has a panel for each, or shows the last step if there is none. An animation
    /// runs from the first of them to the second, and the player opens at the first.
    pub steps: Vec<usize>,
    /// Draws the path that each robot has taken.
    pub trails: bool,
    /// Leaves out title, captions and legend, for a figure that gets its caption elsewhere. Panels
    /// keep their letters.
    pub bare: bool,
    /// Replaces the instance's name.
    pub title: Option<String>,
    /// Replaces the text under the picture.
    pub caption: Option<String>,
    /// The distance between adjacent nodes, in pixels.
    pub cell: Option<f32>,
    /// Magnifies everything, text included. A PNG defaults to 2, the other formats to 1.
    pub scale: Option<f32>,
    /// The width on paper. The figure is laid out to fill it, with no text under 8 pt.
    ///
    /// `cell` is then an upper limit, and `scale` multiplies a PNG's 300 dots to the inch.
    pub width: Option<Length>,
}

impl Options {
    const MOST_PANELS: usize = 24;

    pub(crate) fn check(&self, format: Format, last_step: usize) -> Result<(), InputError> {
        let most_steps = match format {
            Format::Html => 1,
            Format::Gif => 2,
            Format::Svg | Format::Png | Format::Tikz | Format::Pdf => Options::MOST_PANELS,
        };
        let outside = |value: Option<f32>, low, high| value.filter(|v| !(low..=high).contains(v));
        let cause = if let Some(step) = self.steps.iter().find(|&&step| step > last_step) {
            format!("there is no step {step}; the steps run from 0 to {last_step}")
        } else if self.steps.len() > most_steps {
            format!("{} steps are named; this format takes at most {most_steps}", self.steps.len())
        } else if format == Format::Gif && !self.steps.is_sorted() {
            "the animation would end before it starts; name the earlier step first".to_owned()
        } else if let Some(cell) = outside(self.cell, 0.05, 400.0) {
            format!("a cell of {cell} pixels is outside the range from 0.05 to 400")
        } else if let Some(scale) = outside(self.scale, 0.1, 16.0) {
            format!("a scale of {scale} is outside the range from 0.1 to 16")
        } else if let Some(width) = outside(self.width.map(Length::centimetres), 2.999, 120.001) {
            format!("a width of {width:.1} cm is outside the range from 3 to 120")
        } else if self.width.is_some() && self.scale.is_some() && format != Format::Png {
            "a scale would change the printed width; give only one of the two".to_owned()
        } else {
            return Ok(());
        };
        Err(InputError::new(cause))
    }
}
