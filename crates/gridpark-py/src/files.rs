//! Checking, reading and writing instances.

use std::path::PathBuf;

use gridpark::formats::{self, Format};
use gridpark::{InputError, Instance};
use pyo3::prelude::*;

use crate::errors::{raise, raise_without_place, to_json};

pub(crate) fn parse(instance: &str) -> Result<Instance, InputError> {
    formats::read_instance(instance.as_bytes(), "instance.json")
}

#[pyfunction]
pub(crate) fn check_instance(py: Python<'_>, instance: &str) -> PyResult<String> {
    py.detach(|| Ok(to_json(&parse(instance).map_err(raise_without_place)?)?))
}

#[pyfunction]
pub(crate) fn check_snapshot(snapshot: &str) -> PyResult<String> {
    Ok(to_json(&formats::read_snapshot(snapshot).map_err(raise_without_place)?)?)
}

#[pyfunction]
pub(crate) fn read_instance(py: Python<'_>, content: &[u8], name: &str) -> PyResult<String> {
    py.detach(|| Ok(to_json(&formats::read_instance(content, name).map_err(raise)?)?))
}

#[pyfunction]
pub(crate) fn read_movingai(
    py: Python<'_>,
    map: (Vec<u8>, String),
    scen: (Vec<u8>, String),
    robots: usize,
) -> PyResult<String> {
    py.detach(|| {
        let instance = formats::read_movingai(&map.0, &map.1, &scen.0, &scen.1, robots);
        Ok(to_json(&instance.map_err(raise)?)?)
    })
}

fn write(instance: &str, format: Format) -> PyResult<String> {
    parse(instance).and_then(|instance| formats::write_instance(&instance, format)).map_err(raise)
}

#[pyfunction]
pub(crate) fn write_instance(py: Python<'_>, instance: &str, format: &str) -> PyResult<String> {
    let format = format.parse().map_err(raise)?;
    py.detach(|| write(instance, format))
}

#[pyfunction]
pub(crate) fn save_instance(py: Python<'_>, instance: &str, path: PathBuf) -> PyResult<()> {
    let cause = "the extension must be .json, .txt, .csv or .yaml";
    let format = Format::of_path(&path)
        .ok_or_else(|| raise(InputError::new(cause).in_file(path.display().to_string())))?;
    let text = py.detach(|| write(instance, format))?;
    save(py, text.as_bytes(), path)
}

/// Writes a file, or leaves the old one as it was.
#[pyfunction]
pub(crate) fn save(py: Python<'_>, content: &[u8], path: PathBuf) -> PyResult<()> {
    Ok(py.detach(|| gridpark::save(&path, |out| out.write_all(content)))?)
}

#[pyfunction]
pub(crate) fn picture(py: Python<'_>, json: &str, is_snapshot: bool) -> PyResult<String> {
    let picture = py.detach(|| match is_snapshot {
        true => {
            formats::read_snapshot(json).map(|seen| formats::picture(seen.lot(), seen.robots()))
        }
        false => parse(json).map(|start| formats::picture(start.lot(), start.robots())),
    });
    picture.map_err(raise)
}
