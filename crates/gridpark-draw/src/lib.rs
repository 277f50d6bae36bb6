//! Figures, animations and a player for gridpark.
//!
//! ```
//! use gridpark_draw::{Format, Options, Recording, render};
//!
//! let instance = gridpark::formats::read_instance(b"R . 2\n. R .\n", "two robots")?;
//! let mut svg = Vec::new();
//! render(&Recording::of(&instance)?, Format::Svg, &Options::default(), &mut svg)?;
//! assert!(svg.starts_with(b"<svg"));
//! # Ok::<(), gridpark::Error>(())
//! ```

mod figure;
mod options;
mod output;
#[doc(hidden)]
pub mod page;
mod recording;
mod scene;

use std::io::Write;

use gridpark::Error;

pub use options::{Format, Options};
pub use recording::Recording;

/// Draws `recording` into `out`. The same input always gives the same bytes.
pub fn render(
    recording: &Recording,
    format: Format,
    options: &Options,
    out: &mut dyn Write,
) -> Result<(), Error> {
    options.check(format, recording.steps())?;
    let scale = options.scale.unwrap_or(if format == Format::Png { 2.0 } else { 1.0 });
    let write_still = match format {
        Format::Html => return page::write_player(recording, options, out),
        Format::Gif => return output::animation::write(recording, options, scale, out),
        Format::Svg => output::svg::write,
        Format::Png => output::raster::write_png,
        Format::Tikz => output::tikz::write,
    };
    let (scene, size) = figure::still(recording, options);
    write_still(&scene, size, scale, out)
}
