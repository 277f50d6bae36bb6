//! Catching an algorithm that is no function of its snapshot.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::algorithms::{Action, Explanation};
use crate::budget::checkpoint;
use crate::{Algorithm, AlgorithmError, Move, Snapshot};

/// How many answers are kept. Until there are that many, each question brings a recheck.
const KEPT: usize = 32;
/// After that, one question in this many does.
const ONE_IN: u32 = 16;

/// Asks an algorithm again now and then, and fails when its answer to one snapshot changes.
///
/// A recheck repeats the present question and an earlier one. This is a sample: it catches
/// counters, random choices and remembered targets quickly, but it proves nothing.
pub struct Rechecked<A> {
    algorithm: A,
    sample: Mutex<Sample>,
}

type Answer = Arc<(Snapshot, Action)>;

/// A uniform sample of the answers so far.
struct Sample {
    kept: Vec<Answer>,
    seen: usize,
    /// Rechecks at a fixed interval could fall in step with a counter in the algorithm.
    dice: ChaCha8Rng,
}

impl Sample {
    /// Notes an answer. If a recheck is due, returns the earlier answer to repeat.
    fn note(&mut self, snapshot: &Snapshot, action: Action) -> Option<Answer> {
        let answer = || Arc::new((snapshot.clone(), action));
        self.seen += 1;
        if self.seen <= KEPT {
            self.kept.push(answer());
        } else if let Some(place) = self.kept.get_mut(self.dice.random_range(0..self.seen)) {
            *place = answer();
        }
        let due = self.seen <= KEPT || self.dice.random_ratio(1, ONE_IN);
        due.then(|| Arc::clone(&self.kept[self.dice.random_range(0..self.kept.len())]))
    }
}

impl<A: Algorithm> Rechecked<A> {
    /// Wraps `algorithm`.
    pub fn new(algorithm: A) -> Rechecked<A> {
        let sample = Sample { kept: Vec::new(), seen: 0, dice: ChaCha8Rng::seed_from_u64(0) };
        Rechecked { algorithm, sample: Mutex::new(sample) }
    }

    /// Repeats every kept question. Call it before reporting a verdict: an algorithm that changed
    /// its mind just now may have caused that verdict before the next recheck was due.
    pub fn confirm(&self) -> Result<(), AlgorithmError> {
        let kept = self.sample().kept.clone();
        kept.iter().try_for_each(|answer| self.repeat(&answer.0, answer.1))
    }

    fn sample(&self) -> MutexGuard<'_, Sample> {
        self.sample.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn repeat(&self, snapshot: &Snapshot, before: Action) -> Result<(), AlgorithmError> {
        checkpoint();
        let now = self.algorithm.act(snapshot).map_err(|error| error.on(snapshot))?;
        if now == before {
            return Ok(());
        }
        Err(AlgorithmError::new(format!(
            "the algorithm {} has memory or uses chance: it answered one snapshot with {before}, \
             and later with {now}. A move must depend on the snapshot alone, or no verdict holds",
            self.name()
        ))
        .on(snapshot))
    }
}

impl<A: Algorithm> Algorithm for Rechecked<A> {
    fn name(&self) -> &str {
        self.algorithm.name()
    }

    fn decide(&self, snapshot: &Snapshot) -> Result<Move, AlgorithmError> {
        Ok(self.act(snapshot)?.step)
    }

    fn act(&self, snapshot: &Snapshot) -> Result<Action, AlgorithmError> {
        let action = self.algorithm.act(snapshot)?;
        let earlier = self.sample().note(snapshot, action);
        if let Some(earlier) = earlier {
            self.repeat(snapshot, action)?;
            self.repeat(&earlier.0, earlier.1)?;
        }
        Ok(action)
    }

    fn explain(&self, snapshot: &Snapshot) -> Result<Option<Explanation>, AlgorithmError> {
        self.algorithm.explain(snapshot)
    }

    fn revision(&self) -> u32 {
        self.algorithm.revision()
    }

    fn fingerprint(&self) -> Option<String> {
        self.algorithm.fingerprint()
    }
}
