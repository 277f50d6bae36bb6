//! A task as a value that instances and censuses hold, and files name.

use std::fmt;
use std::panic::AssertUnwindSafe;
use std::str::FromStr;
use std::sync::Arc;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::Task;
use crate::InputError;
use crate::geometry::Point;
use crate::words;
use crate::world::Lot;

/// The default is first.
const BUILT_IN: [&dyn Task; 3] = [&super::park::Park, &super::gather::Gather, &super::meet::Meet];

/// Sets a user's task apart in a file, so that a misspelt built-in one is still an error.
const OWN: &str = "own:";

/// A built-in task, parsed from `park`, `gather` or `meet`, or any [`Task`]. The default is `park`.
///
/// A file holds only the name, `own:NAME` for a task of your own. Two are equal if their names are.
#[derive(Clone)]
pub struct AnyTask(Kind);

#[derive(Clone)]
enum Kind {
    BuiltIn(usize),
    Own(Arc<AssertUnwindSafe<Box<dyn Task>>>),
    /// A user's task that was read from a file, without its code.
    Named(String),
}

impl AnyTask {
    fn code(&self) -> Option<&dyn Task> {
        match &self.0 {
            Kind::BuiltIn(index) => Some(BUILT_IN[*index]),
            Kind::Own(task) => Some(task.0.as_ref()),
            Kind::Named(_) => None,
        }
    }

    /// Whether this is `park`.
    #[inline]
    pub fn is_parking(&self) -> bool {
        matches!(self.0, Kind::BuiltIn(0))
    }

    /// Whether its code is at hand. That of a user's task in a file is not.
    pub fn is_known(&self) -> bool {
        self.code().is_some()
    }

    /// See [`Task::needs_parking`].
    pub fn needs_parking(&self) -> bool {
        self.code().is_some_and(Task::needs_parking)
    }

    pub(crate) fn check_known(&self) -> Result<(), InputError> {
        let cause = || format!("the task {self:?} is only a name here; give its functions");
        self.code().map(drop).ok_or_else(|| InputError::new(cause()))
    }

    pub(crate) fn is_own(&self) -> bool {
        !matches!(self.0, Kind::BuiltIn(_))
    }

    pub(crate) fn keeps_capacities(&self) -> bool {
        self.code().is_some_and(Task::keeps_capacities)
    }

    /// Whether all shifts of a swarm on `lot` count as one. A mere name is believed.
    pub(crate) fn allows_shifts(&self, lot: &Lot) -> bool {
        lot.is_blank() && (!self.is_own() || self.code().is_none_or(Task::ignores_position))
    }

    pub(crate) fn fingerprint(&self) -> Option<String> {
        self.code()?.fingerprint()
    }

    /// Whether `robots` are safe and, if so, done. Their order is hidden from the task.
    pub(crate) fn judge(&self, lot: &Lot, robots: &mut [Point]) -> Standing {
        // Parking ignores the order, and its searches are the largest.
        if !self.is_parking() {
            robots.sort_unstable();
        }
        match self.code() {
            Some(task) if !task.is_safe(lot, robots) => Standing::Unsafe,
            Some(task) if task.is_done(lot, robots) => Standing::Done,
            _ => Standing::UnderWay,
        }
    }
}

/// What a task makes of a configuration.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Standing {
    Unsafe,
    UnderWay,
    Done,
}

impl<T: Task + 'static> From<T> for AnyTask {
    fn from(task: T) -> AnyTask {
        AnyTask(Kind::Own(Arc::new(AssertUnwindSafe(Box::new(task)))))
    }
}

impl Default for AnyTask {
    fn default() -> AnyTask {
        AnyTask(Kind::BuiltIn(0))
    }
}

impl FromStr for AnyTask {
    type Err = InputError;

    fn from_str(name: &str) -> Result<AnyTask, InputError> {
        if let Some(own) = name.strip_prefix(OWN) {
            return Ok(AnyTask(Kind::Named(own.to_owned())));
        }
        let names = BUILT_IN.map(Task::name);
        let index = names.iter().position(|known| known.eq_ignore_ascii_case(name));
        Ok(AnyTask(Kind::BuiltIn(index.ok_or_else(|| words::unknown("task", name, &names))?)))
    }
}

impl fmt::Display for AnyTask {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Kind::BuiltIn(index) => f.write_str(BUILT_IN[*index].name()),
            Kind::Own(task) => write!(f, "{OWN}{}", task.name()),
            Kind::Named(name) => write!(f, "{OWN}{name}"),
        }
    }
}

impl fmt::Debug for AnyTask {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.to_string(), f)
    }
}

impl PartialEq for AnyTask {
    fn eq(&self, other: &AnyTask) -> bool {
        self.to_string() == other.to_string()
    }
}

impl Eq for AnyTask {}

impl Serialize for AnyTask {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for AnyTask {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<AnyTask, D::Error> {
        String::deserialize(input)?.parse().map_err(serde::de::Error::custom)
    }
}
