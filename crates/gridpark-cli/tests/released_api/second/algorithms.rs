//! What the second release added to `gridpark::algorithms`.

use std::fmt::{Debug, Display};

use gridpark::algorithms::{
    Action, Algorithm, AlgorithmError, Explanation, FillNodes, Oracle, Paper, Shortcut,
    WarmComplete,
};
use gridpark::geometry::{Move, Point, Symmetry};
use gridpark::instance::{Lot, Model, Snapshot};
use gridpark::tasks::AnyTask;
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::Plain;

fn action() {
    field!(Action, step: Move);
    field!(Action, light: Option<u8>);
    let _: fn(Move, Option<u8>) -> Action = Action::new;
    implements!(Action: Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, DeserializeOwned);
    implements!(Action: From<Move>, Display, Plain);
}

/// `own_type` is left out: no other crate can name its argument.
fn algorithm() {
    struct Most;
    impl Algorithm for Most {
        fn name(&self) -> &str {
            unreachable!()
        }
        fn decide(&self, _: &Snapshot) -> Result<Move, AlgorithmError> {
            unreachable!()
        }
        fn act(&self, _: &Snapshot) -> Result<Action, AlgorithmError> {
            unreachable!()
        }
        fn fingerprint(&self) -> Option<String> {
            unreachable!()
        }
    }
}

fn fill_nodes() {
    let _: FillNodes = FillNodes;
    implements!(FillNodes: Clone, Copy, Debug, Default, Algorithm, Plain);
}

fn oracle() {
    fn of<'a>(
        algorithm: &'a dyn Algorithm,
        lot: &Lot,
        model: Model,
        task: &AnyTask,
        audit: bool,
    ) -> Oracle<'a> {
        Oracle::of(algorithm, lot, model, task, audit)
    }
    fn set_lights<'a>(this: &mut Oracle<'a>, lights: &[u8]) {
        Oracle::set_lights(this, lights)
    }
    fn act<'a>(
        this: &mut Oracle<'a>,
        robot: (Point, u8),
        frame: Symmetry,
    ) -> Result<Action, AlgorithmError> {
        Oracle::act(this, robot, frame)
    }
    fn explain_action<'a>(
        this: &mut Oracle<'a>,
        robot: (Point, u8),
        frame: Symmetry,
    ) -> Result<Option<Explanation>, AlgorithmError> {
        Oracle::explain_action(this, robot, frame)
    }
}

fn paper() {
    let _: fn(&str) -> Option<&'static str> = Paper::meaning;
}

fn shortcut() {
    struct Most;
    impl Shortcut for Most {
        fn reset(&mut self, _: &[Point]) {
            unreachable!()
        }
        fn moved(&mut self, _: Point, _: Point) {
            unreachable!()
        }
        fn decide(&mut self, _: Point, _: Symmetry) -> Move {
            unreachable!()
        }
        fn explain(&mut self, _: Point, _: Symmetry) -> Option<Explanation> {
            unreachable!()
        }
        fn moves_left(&self) -> Option<u64> {
            unreachable!()
        }
        fn check_premise(&self) -> Result<(), AlgorithmError> {
            unreachable!()
        }
    }
}

fn warm_complete() {
    fn in_place_of<'a>(this: &'a WarmComplete, algorithm: &'a dyn Algorithm) -> &'a dyn Algorithm {
        WarmComplete::in_place_of(this, algorithm)
    }
    implements!(WarmComplete: Default, Algorithm, Plain);
}
