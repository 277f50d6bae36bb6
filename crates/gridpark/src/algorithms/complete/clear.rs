//! Rule 1: if the plan needs no frame and is clear of the walls, everyone follows it at once.
//!
//! ```text
//!   R > > 1 | 1 < < R      Only on a wall can a robot meet its own image, so
//!   R > 1 . | . 1 < R      this is safe even in a symmetric swarm.
//! ```
//!
//! What is left of such a plan is such a plan, so the rule lasts to the end. The flow may not even
//! end on a wall: one side could then do the other's work, and a symmetric step that needs care
//! would fall under this rule when it is half made.

use super::site::Site;
use super::view::View;
use crate::flow::{Optima, Plan};
use crate::geometry::Symmetry;

pub(super) fn clear_plan(site: &Site, view: &View, optima: &Optima) -> Option<Plan> {
    let plan = optima.is_clear().then(|| site.plan(view, optima, Symmetry::Identity));
    plan.filter(|plan| !plan.splits_a_pile())
}
