//! From the library's errors to Python's exceptions.

use gridpark::{Error, InputError};
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

pub(crate) fn raise(error: impl Into<Error>) -> PyErr {
    let exception = Python::attach(|py| match error.into() {
        Error::Input(error) => {
            let class = py.import("gridpark._errors")?.getattr("InputError")?;
            class.call1((error.to_string(),)).map(PyErr::from_value)
        }
        Error::Algorithm(error) => {
            let snapshots = py.import("gridpark._model")?.getattr("Snapshot")?;
            let snapshot = match &error.snapshot {
                Some(snapshot) => Some(snapshots.call_method1("_checked", (to_json(snapshot)?,))?),
                None => None,
            };
            let class = py.import("gridpark._errors")?.getattr("AlgorithmError")?;
            class.call1((error.message, snapshot)).map(PyErr::from_value)
        }
        Error::Io(error) => Ok(error.into()),
        other => Ok(PyRuntimeError::new_err(other.to_string())),
    });
    exception.unwrap_or_else(|failure| failure)
}

/// For an error in JSON that the user never saw.
pub(crate) fn raise_without_place(error: InputError) -> PyErr {
    raise(InputError::new(error.message))
}

pub(crate) fn to_json(value: &impl serde::Serialize) -> std::io::Result<String> {
    Ok(serde_json::to_string(value)?)
}
