//! Rule 3: while a symmetric step is partly made, only the robots that lag move.
//!
//! ```text
//!   . R . | . . R      Did the left robot step in, or the right one out? Both
//!   . R . | . R .      readings end symmetric, and the lookahead takes the one
//!   R . . | . . R      whose end is cheaper.
//! ```
//!
//! This makes ASYNC behave as lockstep while a symmetry lasts. The choice looks only ahead, never at
//! what the symmetric swarm would have done: that swarm takes only steps that are read right.

use super::guarded;
use super::orders::{Hop, Hops};
use super::readings::{Reading, readings};
use super::site::Site;
use super::view::View;

/// The ways to complete a step, or `None` if no step can be under way. `is_hopeless` is told the
/// hops that lead to the configuration in question, if it lies ahead.
pub(super) fn completions(
    site: &Site,
    view: &View,
    is_hopeless: impl Fn(&View, Option<&[Hop]>) -> bool,
) -> Option<Vec<Hops>> {
    let readings = readings(site, view);
    let is_possible = |reading: &&Reading| {
        view.group.is_within(reading.group)
            && !is_hopeless(&reading.source, None)
            && !ends(site, view, &reading.laggards)
                .iter()
                .any(|(end, hops)| is_hopeless(end, Some(hops)))
    };
    let mut ways: Vec<Hops> = Vec::new();
    for Reading { laggards, .. } in readings.iter().filter(is_possible) {
        // A way that covers this one serves both readings.
        if !ways.iter().any(|way| covers(way, laggards)) {
            ways.push(laggards.clone());
        }
    }
    match guarded::step_under_way(site, view, &readings) {
        Some((guards_step, _)) => Some(safe_beside(site, view, ways, guards_step)),
        None => (!ways.is_empty()).then_some(ways),
    }
}

/// The `ways` that are safe although the last resort may be in the middle of `guards_step`.
///
/// ```text
///   source  --guards_step-->  here  --way-->  end
/// ```
///
/// A way may allow that step's pending moves. Or its end may be the source: if the way wins, the
/// source wins too, so the last resort never began there.
fn safe_beside(site: &Site, view: &View, mut ways: Vec<Hops>, guards_step: &Reading) -> Vec<Hops> {
    let is_source = |(end, _): &(View, _)| end.robots == guards_step.source.robots;
    ways.retain(|way| {
        covers(way, &guards_step.laggards) || ends(site, view, way).iter().any(is_source)
    });
    ways
}

fn covers(way: &[Hop], laggards: &[Hop]) -> bool {
    laggards.iter().all(|hop| way.contains(hop))
}

/// The configurations after all `laggards` have moved, each with its choice of sides.
fn ends(site: &Site, view: &View, laggards: &[Hop]) -> Vec<(View, Hops)> {
    let mut choices: Vec<Hops> = vec![Hops::new()];
    for sides in laggards.chunk_by(|a, b| a.0 == b.0) {
        for _ in 0..view.count(sides[0].0) {
            let extended = |made: &Hops| {
                sides
                    .iter()
                    .map(|&side| made.iter().copied().chain([side]).collect::<Hops>())
                    .collect::<Vec<_>>()
            };
            choices = choices.iter().flat_map(extended).collect();
        }
    }
    choices.into_iter().map(|made| (view.after(site, &made), made)).collect()
}
