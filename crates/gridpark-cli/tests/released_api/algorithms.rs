//! `gridpark::algorithms`, as released.

use std::fmt::{Debug, Display};

use gridpark::Error;
use gridpark::algorithms::{
    Algorithm, AlgorithmError, Complete, Explanation, Oracle, Paper, Shortcut,
};
use gridpark::geometry::{Move, Point, Symmetry};
use gridpark::instance::{Lot, Snapshot};
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::Plain;

fn complete() {
    let _: Complete = Complete;
    implements!(Complete: Clone, Copy, Debug, Default, Algorithm, Plain);
}

fn algorithm() {
    struct Least;
    impl Algorithm for Least {
        fn name(&self) -> &str {
            unreachable!()
        }
        fn decide(&self, _: &Snapshot) -> Result<Move, AlgorithmError> {
            unreachable!()
        }
    }
    struct Most;
    impl Algorithm for Most {
        fn name(&self) -> &str {
            unreachable!()
        }
        fn decide(&self, _: &Snapshot) -> Result<Move, AlgorithmError> {
            unreachable!()
        }
        fn explain(&self, _: &Snapshot) -> Result<Option<Explanation>, AlgorithmError> {
            unreachable!()
        }
        fn revision(&self) -> u32 {
            unreachable!()
        }
        fn shortcut(&self, _: &Lot, _: bool) -> Option<Box<dyn Shortcut + '_>> {
            unreachable!()
        }
    }
    fn as_object(this: &dyn Algorithm) -> &(impl Send + Sync + ?Sized) {
        this
    }
}

fn algorithm_error() {
    field!(AlgorithmError, message: String);
    field!(AlgorithmError, snapshot: Option<Box<Snapshot>>);
    field!(AlgorithmError, source: Option<Box<dyn std::error::Error + Send + Sync>>);
    fn new(message: impl Into<String>) -> AlgorithmError {
        AlgorithmError::new(message)
    }
    let _: fn(AlgorithmError, &Snapshot) -> AlgorithmError = AlgorithmError::on;
    fn caused_by(
        this: AlgorithmError,
        source: impl std::error::Error + Send + Sync + 'static,
    ) -> AlgorithmError {
        AlgorithmError::caused_by(this, source)
    }
    implements!(Error: From<AlgorithmError>);
    implements!(AlgorithmError: Send, Sync, Unpin, Debug, std::error::Error, Display);
}

fn shortcut() {
    struct Least;
    impl Shortcut for Least {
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
    }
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
        fn decide_in_every_frame(&mut self, _: Point) -> [Move; 8] {
            unreachable!()
        }
    }
    fn as_object(this: &dyn Shortcut) -> &(impl Send + ?Sized) {
        this
    }
}

fn explanation() {
    field!(Explanation, rule: std::borrow::Cow<'static, str>);
    field!(Explanation, conditions: Vec<std::borrow::Cow<'static, str>>);
    field!(Explanation, guards: Vec<Point>);
    field!(Explanation, targets: Vec<Point>);
    field!(Explanation, missing: Option<std::borrow::Cow<'static, str>>);
    fn new(rule: impl Into<std::borrow::Cow<'static, str>>) -> Explanation {
        Explanation::new(rule)
    }
    implements!(Explanation: Clone, Debug, Default, PartialEq, Eq, Serialize);
    implements!(Explanation: DeserializeOwned, Plain);
}

fn oracle() {
    fn new<'a>(algorithm: &'a dyn Algorithm, lot: &Lot, compass: bool, audit: bool) -> Oracle<'a> {
        Oracle::new(algorithm, lot, compass, audit)
    }
    fn reset<'a>(this: &mut Oracle<'a>, robots: &[Point]) {
        Oracle::reset(this, robots)
    }
    fn moved<'a>(this: &mut Oracle<'a>, from: Point, to: Point) {
        Oracle::moved(this, from, to)
    }
    fn decide<'a>(
        this: &mut Oracle<'a>,
        at: Point,
        frame: Symmetry,
    ) -> Result<Move, AlgorithmError> {
        Oracle::decide(this, at, frame)
    }
    fn decide_in_every_frame<'a>(
        this: &mut Oracle<'a>,
        at: Point,
    ) -> Result<[Move; 8], AlgorithmError> {
        Oracle::decide_in_every_frame(this, at)
    }
    fn explain<'a>(
        this: &mut Oracle<'a>,
        at: Point,
        frame: Symmetry,
    ) -> Result<Option<Explanation>, AlgorithmError> {
        Oracle::explain(this, at, frame)
    }
    implements!(Oracle<'static>: Send, Unpin);
}

fn paper() {
    let _: Paper = Paper;
    implements!(Paper: Clone, Copy, Debug, Default, Algorithm, Plain);
}
