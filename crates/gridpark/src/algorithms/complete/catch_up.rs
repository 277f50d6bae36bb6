//! Rule 1: while a symmetric step is partly made, only the robots that lag move.
//!
//! A robot cannot remember the step, so it looks for a symmetric configuration whose own step,
//! partly made, gives what it sees. This makes ASYNC behave as lockstep while a symmetry lasts.

use super::orders::{Orders, Rule, orbit_of_move};
use super::site::Site;
use super::view::View;
use crate::analysis::obstruction::ring;
use crate::geometry::{Group, Move, Point};

/// A guess: the orbit of one move, made by `batch` robots from each node.
#[derive(Clone, Copy)]
struct Step {
    group: Group,
    from: Point,
    step: Move,
    batch: u32,
}

/// The moves of the laggards. `step_of` gives the orders of the other rules.
pub(super) fn catch_up(
    site: &Site,
    view: &View,
    mut step_of: impl FnMut(&View) -> Orders,
) -> Option<Orders> {
    // The largest group goes first: half of its step may look like the start of a smaller one.
    let groups = site.group.subgroups().filter(|group| !group.is_trivial());
    groups.flat_map(|group| guesses(site, view, group)).find_map(|guess| {
        let earlier = View::new(site, &guess.undo(view)?);
        if earlier.group != guess.group.seen_in(earlier.turn)
            || !earlier.is_safe(site)
            || !earlier.is_solvable(site)
            || earlier.is_parked(site)
        {
            return None;
        }
        let mut orders = step_of(&earlier).before(earlier.turn);
        if orders.moves != orbit_of_move(guess.group, guess.from, guess.step) {
            return None;
        }
        orders.moves.retain(|&(from, _)| view.count(from) > 0);
        Some(Orders { rule: Rule::CatchUp, planned: None, ..orders })
    })
}

/// The steps under `group` that could account for every orbit with uneven counts.
fn guesses(site: &Site, view: &View, group: Group) -> Vec<Step> {
    let mut uneven: Vec<Point> = Vec::new();
    for (node, count) in view.piles() {
        let orbit = group.representative(node);
        if !uneven.contains(&orbit) && group.members().any(|g| view.count(g.apply(node)) != count) {
            if uneven.len() == 2 {
                return Vec::new();
            }
            uneven.push(orbit);
        }
    }
    let is_gate = |node: Point| group.stabiliser(node).order() == 2 && site.capacity(node) > 1;
    // Half of each pair on a gate may have gone on, which leaves every orbit even.
    let halves = view.piles().filter(|&(node, count)| {
        uneven.is_empty() && count == 1 && is_gate(node) && group.representative(node) == node
    });
    let mut guesses = Vec::new();
    for from in uneven.iter().copied().chain(halves.map(|(node, _)| node)) {
        for step in Move::STEPS {
            let to = from.step(step).step(step);
            let ends = [from, group.representative(to)];
            if ends[0] == ends[1] || !uneven.iter().all(|orbit| ends.contains(orbit)) {
                continue;
            }
            guesses.push(Step { group, from, step, batch: 1 });
            if is_gate(from) && ring(to) < ring(from) {
                guesses.push(Step { group, from, step, batch: 2 });
            }
        }
    }
    guesses
}

impl Step {
    /// The robots before this step began, if some but not all of its moves explain the view.
    fn undo(self, view: &View) -> Option<Vec<Point>> {
        let to = self.from.step(self.step).step(self.step);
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

        // The moves form stars, around heads or around tails. Each star must balance by itself.
        let arcs = orbit_of_move(self.group, self.from, self.step);
        let arcs = || arcs.iter().map(|&(tail, step)| (tail, tail.step(step).step(step)));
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
            (0..self.batch).for_each(|_| robots.extend(&tails));
            (0..each_before).for_each(|_| robots.extend(&heads));
            robots
        })
    }
}
