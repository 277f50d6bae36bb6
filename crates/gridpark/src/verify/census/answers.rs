//! A few of the algorithm's answers, kept so that a later run can tell whether it has changed.

use std::collections::BTreeMap;
use std::hash::BuildHasher;
use std::sync::{Mutex, PoisonError};

use rustc_hash::FxBuildHasher;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::algorithms::{Action, AnswerCache, Shortcut};
use crate::formats::read_snapshot;
use crate::{Algorithm, AlgorithmError, Error, InputError, Lot, Move, Snapshot};

const KEPT: usize = 64;

/// The snapshots with the least hashes. That sample is the same however the work was split.
#[derive(Clone, Debug, Default)]
pub(super) struct Answers(BTreeMap<u64, Answer<Snapshot>>);

#[derive(Clone, Debug, Serialize, Deserialize)]
struct Answer<S> {
    snapshot: S,
    #[serde(flatten)]
    action: Action,
}

impl Answers {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    fn note(&mut self, snapshot: &Snapshot, action: Action) {
        let hash = FxBuildHasher.hash_one(snapshot);
        if self.0.len() < KEPT || self.0.last_key_value().is_some_and(|(&last, _)| hash < last) {
            self.0.insert(hash, Answer { snapshot: snapshot.clone(), action });
        }
        if self.0.len() > KEPT {
            self.0.pop_last();
        }
    }

    pub fn merge(&mut self, other: &Answers) {
        other.0.values().for_each(|answer| self.note(&answer.snapshot, answer.action));
    }

    /// Fails unless `algorithm` gives every answer again.
    pub fn ask_again(&self, algorithm: &dyn Algorithm) -> Result<(), Error> {
        for Answer { snapshot, action } in self.0.values() {
            let now = algorithm.act(snapshot).map_err(|error| error.on(snapshot))?;
            if now != *action {
                return Err(Error::Input(InputError::new(format!(
                    "this is part of another census: it differs in algorithm, which has changed. \
                     It answered {action}, and now answers {now}, to the snapshot {}",
                    serde_json::json!(snapshot)
                ))));
            }
        }
        Ok(())
    }
}

impl Serialize for Answers {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.collect_seq(self.0.values())
    }
}

impl<'de> Deserialize<'de> for Answers {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Answers, D::Error> {
        let mut answers = Answers::default();
        for Answer { snapshot, action } in Vec::<Answer<serde_json::Value>>::deserialize(input)? {
            let snapshot = read_snapshot(&snapshot.to_string());
            answers
                .note(&snapshot.map_err(|error| serde::de::Error::custom(error.message))?, action);
        }
        Ok(answers)
    }
}

/// An algorithm whose answers are noted.
pub(super) struct Noted<'a> {
    algorithm: &'a dyn Algorithm,
    answers: Mutex<Answers>,
    /// What other searches were told, where the same snapshots come up in many.
    known: Option<&'a Mutex<AnswerCache>>,
}

impl<'a> Noted<'a> {
    pub fn new(algorithm: &'a dyn Algorithm, known: Option<&'a Mutex<AnswerCache>>) -> Noted<'a> {
        Noted { algorithm, answers: Mutex::default(), known }
    }

    fn ask(&self, snapshot: &Snapshot) -> Result<Action, AlgorithmError> {
        let known = || self.known.map(|it| it.lock().unwrap_or_else(PoisonError::into_inner));
        if let Some(action) = known().and_then(|known| known.get(snapshot)) {
            return Ok(action);
        }
        let action = self.algorithm.act(snapshot)?;
        if let Some(mut known) = known() {
            known.insert(snapshot, action);
        }
        Ok(action)
    }

    pub fn into_answers(self) -> Answers {
        self.answers.into_inner().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Algorithm for Noted<'_> {
    fn name(&self) -> &str {
        self.algorithm.name()
    }

    fn decide(&self, snapshot: &Snapshot) -> Result<Move, AlgorithmError> {
        Ok(self.act(snapshot)?.step)
    }

    fn act(&self, snapshot: &Snapshot) -> Result<Action, AlgorithmError> {
        let action = self.ask(snapshot)?;
        self.answers.lock().unwrap_or_else(PoisonError::into_inner).note(snapshot, action);
        Ok(action)
    }

    fn shortcut(&self, lot: &Lot, compass: bool) -> Option<Box<dyn Shortcut + '_>> {
        self.algorithm.shortcut(lot, compass)
    }
}
