//! The ways to read a configuration as a symmetric step that is partly made.
//!
//! A robot cannot remember the step, so it tries each group and each move, and undoes it.
//!
//! ```text
//!   a pair            off a mirror           a pair on a gate, which is a parking
//!   . R | . R         . R | .              node on a mirror, goes inward along it
//!     ^ |   ^             |                    [R]  one is still there
//!   moved   lags      . . R .  either way      [R]  one has gone on
//! ```

use crate::algorithms::complete::symmetric::model::{Hop, Hops, Robots, Site, View, orbit_of};
use crate::geometry::{Group, Move, Point};

/// A symmetric configuration, and a step that leads from it through the present one.
pub(crate) struct Reading {
    /// The configuration before the step. Its `turn` starts from the present frame.
    pub source: View,
    /// The whole step.
    pub step: Hops,
    /// What is left of it.
    pub laggards: Hops,
    pub group: Group,
}

/// A guess: the orbit of one move, made by `batch` robots from each node.
#[derive(Clone, Copy)]
struct Step {
    group: Group,
    from: Point,
    step: Move,
    batch: u32,
}

/// The largest group goes first: half of its step may look like the start of a smaller one.
pub(crate) fn readings(site: &Site, view: &View) -> Vec<Reading> {
    let groups = site.group.subgroups().filter(|group| !group.is_trivial());
    let read = |guess: Step| {
        let source = View::new(site, &guess.undo(view)?);
        let step = orbit_of(guess.group, (guess.from, guess.step));
        let laggards = step.iter().copied().filter(|&(from, _)| view.count(from) > 0).collect();
        let has_the_group = source.group == guess.group.seen_in(source.turn);
        (has_the_group && source.is_safe(site) && !source.is_parked(site)).then_some(Reading {
            source,
            step,
            laggards,
            group: guess.group,
        })
    };
    groups.flat_map(|group| guesses(site, view, group)).filter_map(read).collect()
}

/// Whether two robots that share `from` may take `step` together. No other pile ever moves.
pub(crate) fn leads_through_gate(site: &Site, group: Group, (from, step): Hop) -> bool {
    let to = from.centred_step(step);
    let stays_on_mirror = group.stabiliser(from).is_within(group.stabiliser(to));
    is_gate(site, group, from)
        && site.lets_pairs_go(from, to)
        && (stays_on_mirror || to.ring() < from.ring())
}

fn is_gate(site: &Site, group: Group, node: Point) -> bool {
    group.stabiliser(node).order() == 2 && site.capacity(node) > 1
}

/// The steps under `group` that could account for every orbit with uneven counts.
fn guesses(site: &Site, view: &View, group: Group) -> Vec<Step> {
    let mut uneven = Robots::new();
    for (node, count) in view.piles() {
        let orbit = group.representative(node);
        if !uneven.contains(&orbit) && group.members().any(|g| view.count(g.apply(node)) != count) {
            if uneven.len() == 2 {
                return Vec::new();
            }
            uneven.push(orbit);
        }
    }
    // Half of each pair on a gate may have gone on, which leaves every orbit even.
    let halves = view.piles().filter(|&(node, count)| {
        uneven.is_empty()
            && count == 1
            && is_gate(site, group, node)
            && group.representative(node) == node
    });
    let mut guesses = Vec::new();
    for from in uneven.iter().copied().chain(halves.map(|(node, _)| node)) {
        for step in Move::STEPS {
            let to = from.centred_step(step);
            let ends = [from, group.representative(to)];
            if ends[0] == ends[1] || !uneven.iter().all(|orbit| ends.contains(orbit)) {
                continue;
            }
            guesses.push(Step { group, from, step, batch: 1 });
            if leads_through_gate(site, group, (from, step)) {
                guesses.push(Step { group, from, step, batch: 2 });
            }
        }
    }
    guesses
}

impl Step {
    /// The robots before this step began, if some but not all of its moves explain the view.
    fn undo(self, view: &View) -> Option<Robots> {
        let to = self.from.centred_step(self.step);
        let (tails, heads) = (self.group.orbit(self.from), self.group.orbit(to));
        let gone = |tail: Point| self.batch.checked_sub(view.count(tail));
        let all_gone: u32 = tails.iter().map(|&tail| gone(tail)).sum::<Option<u32>>()?;
        if all_gone == 0 || all_gone == self.batch * tails.len() as u32 {
            return None;
        }
        let on_heads: u32 = heads.iter().map(|&head| view.count(head)).sum();
        let each_before = on_heads.checked_sub(all_gone)? / heads.len() as u32;
        let come = |head: Point| view.count(head).checked_sub(each_before);
        if heads.iter().map(|&head| come(head)).sum::<Option<u32>>()? != all_gone {
            return None;
        }

        // Several tails share a head, or several heads a tail. Each such knot must balance.
        let arcs = orbit_of(self.group, (self.from, self.step));
        let arcs = || arcs.iter().map(|&(tail, step)| (tail, tail.centred_step(step)));
        let balanced = match tails.len() >= heads.len() {
            true => heads.iter().all(|&head| {
                come(head) == arcs().filter(|arc| arc.1 == head).map(|arc| gone(arc.0)).sum()
            }),
            false => tails.iter().all(|&tail| {
                gone(tail) == arcs().filter(|arc| arc.0 == tail).map(|arc| come(arc.1)).sum()
            }),
        };
        balanced.then(|| {
            let mut robots = view.robots.clone();
            robots.retain(|robot| !tails.contains(robot) && !heads.contains(robot));
            (0..self.batch).for_each(|_| robots.extend_from_slice(&tails));
            (0..each_before).for_each(|_| robots.extend_from_slice(&heads));
            robots
        })
    }
}
