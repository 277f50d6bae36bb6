//! Drawing a start or a trace.

use std::io::{self, Write};

use gridpark::Progress;
use gridpark_draw::{Format, Options, Recording};
use pyo3::prelude::*;

use crate::drive::drive;
use crate::errors::raise;
use crate::files::parse;

#[derive(FromPyObject)]
pub(crate) struct Style {
    steps: Vec<usize>,
    trails: bool,
    bare: bool,
    title: Option<String>,
    caption: Option<String>,
    cell: Option<f32>,
    scale: Option<f32>,
    width: Option<String>,
}

/// Collects bytes, and fails once the work is cancelled, which ends a long animation.
struct Canvas<'a>(Vec<u8>, &'a Progress);

impl Write for Canvas<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.1.check().map_err(io::Error::other)?;
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[pyfunction]
pub(crate) fn render(
    py: Python<'_>,
    subject: String,
    is_trace: bool,
    format: &str,
    style: Style,
) -> PyResult<Vec<u8>> {
    let format: Format = format.parse().map_err(raise)?;
    let mut options = Options::default();
    let width;
    Style {
        steps: options.steps,
        trails: options.trails,
        bare: options.bare,
        title: options.title,
        caption: options.caption,
        cell: options.cell,
        scale: options.scale,
        width,
    } = style;
    options.width = width.map(|text| text.parse()).transpose().map_err(raise)?;
    drive(py, Default::default(), move |caller| {
        let recording = match is_trace {
            true => Recording::read(subject.as_bytes())?,
            false => Recording::of(&parse(&subject)?)?,
        };
        let mut canvas = Canvas(Vec::new(), &caller.progress);
        gridpark_draw::render(&recording, format, &options, &mut canvas)?;
        Ok(canvas.0)
    })
}
