//! A task whose goal and safety condition are Python functions.

use gridpark::tasks::Task;
use gridpark::{Lot, Point};
use pyo3::prelude::*;

use crate::drive::{Function, Questions};

#[derive(FromPyObject)]
pub(crate) struct OwnTask {
    pub goal: Py<PyAny>,
    pub safe: Option<Py<PyAny>>,
    name: String,
    needs_parking: bool,
    ignores_position: bool,
    fingerprint: Option<String>,
}

impl OwnTask {
    pub fn asking(&self) -> impl FnOnce(Questions) -> InPython + use<> {
        let (name, fingerprint) = (self.name.clone(), self.fingerprint.clone());
        let OwnTask { needs_parking, ignores_position, .. } = *self;
        let has_condition = self.safe.is_some();
        move |questions| InPython {
            name,
            fingerprint,
            needs_parking,
            ignores_position,
            has_condition,
            questions,
        }
    }
}

pub(crate) struct InPython {
    name: String,
    fingerprint: Option<String>,
    needs_parking: bool,
    ignores_position: bool,
    has_condition: bool,
    questions: Questions,
}

impl InPython {
    /// With no answer the caller raises an exception, and whatever comes of this one is dropped.
    fn holds(&self, function: Function, lot: &Lot, robots: &[Point]) -> bool {
        let configuration = serde_json::json!({
            "parking": lot.parking(),
            "obstacles": lot.obstacles(),
            "bounds": lot.bounds(),
            "robots": robots,
        });
        self.questions.ask(function, configuration.to_string()) == Some(1)
    }
}

impl Task for InPython {
    fn name(&self) -> &str {
        &self.name
    }

    fn is_done(&self, lot: &Lot, robots: &[Point]) -> bool {
        self.holds(Function::Goal, lot, robots)
    }

    fn is_safe(&self, lot: &Lot, robots: &[Point]) -> bool {
        !self.has_condition || self.holds(Function::Safe, lot, robots)
    }

    fn needs_parking(&self) -> bool {
        self.needs_parking
    }

    fn ignores_position(&self) -> bool {
        self.ignores_position
    }

    fn fingerprint(&self) -> Option<String> {
        self.fingerprint.clone()
    }
}
