//! Algorithms with memory are caught, and others are left alone.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use gridpark::external::Rechecked;
use gridpark::{Algorithm, AlgorithmError, Move, Snapshot};

use crate::samples::snapshot;

/// Answers by the number of calls so far, and by the snapshot.
struct Counting<'a, F>(&'a AtomicUsize, F);

impl<F: Fn(usize, &Snapshot) -> Move + Send + Sync> Algorithm for Counting<'_, F> {
    fn name(&self) -> &str {
        "counting"
    }

    fn decide(&self, snapshot: &Snapshot) -> Result<Move, AlgorithmError> {
        Ok(self.1(self.0.fetch_add(1, Relaxed), snapshot))
    }
}

fn first_error(algorithm: &impl Algorithm, questions: i32) -> Option<AlgorithmError> {
    (1..=questions).find_map(|x| algorithm.decide(&snapshot(x)).err())
}

#[test]
fn a_function_of_the_snapshot_passes_for_a_few_more_calls() {
    let calls = AtomicUsize::new(0);
    let pure = |_, seen: &Snapshot| Move::ALL[seen.lot().parking()[0].at.x as usize % 5];
    let algorithm = Rechecked::new(Counting(&calls, pure));
    assert!(first_error(&algorithm, 4000).is_none() && algorithm.confirm().is_ok());
    assert!((4200..4800).contains(&calls.load(Relaxed)), "{calls:?}");
}

#[test]
fn a_counter_of_any_short_period_is_caught() {
    for period in 2..20 {
        let calls = AtomicUsize::new(0);
        let rule = |call, _: &Snapshot| Move::ALL[usize::from(call % period == period - 1)];
        let error = first_error(&Rechecked::new(Counting(&calls, rule)), 100).unwrap();
        assert!(error.message.contains("has memory") && error.snapshot.is_some(), "{error}");
    }
}

#[test]
fn a_late_change_of_mind_is_caught() {
    let calls = AtomicUsize::new(0);
    let rule = |call, _: &Snapshot| if call < 1000 { Move::Right } else { Move::Stay };
    assert!(first_error(&Rechecked::new(Counting(&calls, rule)), 1200).is_some());
}

#[test]
fn confirming_catches_a_change_after_the_last_question() {
    let calls = AtomicUsize::new(0);
    let rule = |call, _: &Snapshot| if call < 1000 { Move::Right } else { Move::Stay };
    let algorithm = Rechecked::new(Counting(&calls, rule));
    assert!(first_error(&algorithm, 5).is_none());
    calls.store(1000, Relaxed);
    assert!(
        algorithm.confirm().unwrap_err().message.contains("with [1, 0], and later with [0, 0]")
    );
}
