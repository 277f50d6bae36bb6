//! `gridpark::generate`, as released.

use std::fmt::Debug;

use gridpark::InputError;
use gridpark::analysis::Class;
use gridpark::generate::Recipe;
use gridpark::instance::Instance;

use super::Plain;

fn recipe() {
    field!(Recipe, class: Class);
    field!(Recipe, robots: usize);
    field!(Recipe, side: Option<u32>);
    field!(Recipe, max_capacity: u32);
    field!(Recipe, solvable: bool);
    field!(Recipe, seed: u64);
    let _: fn(Class, usize) -> Recipe = Recipe::new;
    implements!(Recipe: Clone, Debug, PartialEq, Eq, Plain);
}

fn functions_and_constants() {
    let _: fn(&Recipe) -> Result<Instance, InputError> = gridpark::generate::generate;
}
