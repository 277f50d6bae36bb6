//! Rule 1: if the plan needs no frame and neither enters nor leaves a mirror, everyone follows it at
//! once.
//!
//! ```text
//!             1
//!   R > > 1   ^   1 < < R      Only by entering a mirror can a robot meet its own image,
//!   R > 1 .   R   . 1 < R      so this is safe even in a symmetric swarm.
//! ```
//!
//! What is left of such a plan is such a plan, so the rule lasts to the end. The flow may not even
//! end on a mirror: one side could then do the other's work, and a symmetric step that needs care
//! would fall under this rule when it is half made.

use crate::algorithms::complete::symmetric::model::{Site, View};
use crate::flow::{FixedOrder, Optima, Plan};
use crate::geometry::Symmetry;

pub(crate) fn clear_plan(site: &Site, view: &View, optima: &Optima) -> Option<Plan> {
    let plan = optima.is_clear().then(|| site.plan(view, optima))?;
    let order = FixedOrder::new(site.group, Symmetry::Identity, site.group);
    (!plan.splits_a_pile()).then(|| plan.in_fixed_order(order))
}
