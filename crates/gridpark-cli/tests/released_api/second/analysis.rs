//! What the second release added to `gridpark::analysis`.

use std::fmt::{Debug, Display};
use std::str::FromStr;

use gridpark::InputError;
use gridpark::analysis::{Analysis, ObstructionKind, Solvability};
use gridpark::instance::Instance;
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::Plain;

fn analysis() {
    field!(Analysis, verdict: Solvability);
}

fn obstruction_kind() {
    let _: ObstructionKind = ObstructionKind::Search;
}

fn solvability() {
    let _ = |this: Solvability| match this {
        Solvability::Solvable => {}
        Solvability::Unsolvable => {}
        Solvability::Undecided => {}
        _ => {}
    };
    implements!(Solvability: Clone, Copy, Debug, PartialEq, Eq, Serialize, DeserializeOwned);
    implements!(Solvability: Display, FromStr<Err = InputError>, Plain);
}

fn functions_and_constants() {
    let _: fn(&Instance) -> bool = gridpark::analysis::views::under_mirrors_remark;
    let _: fn(&Instance) -> Result<Option<u64>, InputError> = gridpark::analysis::bound;
}
