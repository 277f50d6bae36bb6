//! What the second release added to `gridpark::tasks`.

use std::fmt::{Debug, Display};
use std::str::FromStr;

use gridpark::InputError;
use gridpark::geometry::Point;
use gridpark::instance::Lot;
use gridpark::tasks::{AnyTask, Goal, Task};
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::Plain;

fn any_task() {
    let _: fn(&AnyTask) -> bool = AnyTask::is_parking;
    let _: fn(&AnyTask) -> bool = AnyTask::is_known;
    let _: fn(&AnyTask) -> bool = AnyTask::needs_parking;
    fn from<T: Task + 'static>(task: T) -> AnyTask {
        AnyTask::from(task)
    }
    implements!(AnyTask: Clone, Default, FromStr<Err = InputError>, Display, Debug, PartialEq, Eq);
    implements!(AnyTask: Serialize, DeserializeOwned, Plain);
}

fn goal() {
    fn new(
        name: impl Into<String>,
        is_done: impl Fn(&Lot, &[Point]) -> bool + Send + Sync + 'static,
    ) -> Goal {
        Goal::new(name, is_done)
    }
    fn keeping(
        this: Goal,
        is_safe: impl Fn(&Lot, &[Point]) -> bool + Send + Sync + 'static,
    ) -> Goal {
        Goal::keeping(this, is_safe)
    }
    let _: fn(Goal) -> Goal = Goal::ignoring_position;
    implements!(Goal: Send, Sync, Unpin, Task);
}

fn task() {
    struct Least;
    impl Task for Least {
        fn name(&self) -> &str {
            unreachable!()
        }
        fn is_done(&self, _: &Lot, _: &[Point]) -> bool {
            unreachable!()
        }
    }
    struct Most;
    impl Task for Most {
        fn name(&self) -> &str {
            unreachable!()
        }
        fn is_done(&self, _: &Lot, _: &[Point]) -> bool {
            unreachable!()
        }
        fn is_safe(&self, _: &Lot, _: &[Point]) -> bool {
            unreachable!()
        }
        fn keeps_capacities(&self) -> bool {
            unreachable!()
        }
        fn needs_parking(&self) -> bool {
            unreachable!()
        }
        fn ignores_position(&self) -> bool {
            unreachable!()
        }
        fn fingerprint(&self) -> Option<String> {
            unreachable!()
        }
    }
    fn as_object(this: &dyn Task) -> &(impl Send + Sync + ?Sized) {
        this
    }
}
