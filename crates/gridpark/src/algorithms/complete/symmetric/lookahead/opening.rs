//! Where the lookahead gives up and guards cannot help, one robot may open with a step of its own.
//!
//! ```text
//!   R . | . R      To show that stepping off the mirror must cost a move may take more
//!   . . R . .      patience than the lookahead has. From either side it wins at once.
//! ```
//!
//! The four rules lead to no such position, so it is a start, and nothing is pending. One robot's
//! step is never partly made.

use crate::algorithms::complete::symmetric::model::{Hops, Site, View, orbit_of};
use crate::algorithms::complete::symmetric::rules::steps;
use crate::flow::Optima;

/// The steps of rule 4 that move one robot alone, each with where it may end.
pub(crate) fn openings(site: &Site, view: &View, optima: &Optima) -> Vec<(Hops, Vec<View>)> {
    let moves_one =
        |step: &Hops| view.count(step[0].0) == 1 && step.iter().all(|hop| hop.0 == step[0].0);
    let with_ends = |step: Hops| {
        let ends = step.iter().map(|&hop| view.after(site, &[hop])).collect();
        (step, ends)
    };
    let orbits = steps(site, view, optima).into_iter().map(|hop| orbit_of(view.group, hop));
    orbits.filter(moves_one).map(with_ends).collect()
}
