//! The configurations that the lookahead has met, each with what the rules say of it.
//!
//! This is a cache: everything in it is a function of one configuration.

use std::collections::VecDeque;
use std::sync::Arc as Shared;

use rustc_hash::FxHashMap;

use super::anchored::{Phase, anchored_phase};
use super::catch_up::completions;
use super::clear::clear_plan;
use super::one_orbit::steps;
use super::orders::{Hop, Hops, Orders, Rule, orbit_of, turned};
use super::site::Site;
use super::view::{Robots, View};
use crate::flow::Optima;
use crate::geometry::{Group, Symmetry};

/// How many configurations keep their flows, from which their successors' flows mostly follow.
const RECENT: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Position(u32);

/// The first rule that applies, and what it may do.
pub(super) enum Ruling {
    /// The moves allowed now.
    Clear(Hops),
    Anchored {
        moves: u64,
        end: Position,
    },
    /// The ways to complete a step.
    CatchUp(Vec<Hops>),
    /// Each step is the orbit of one of these hops.
    OneOrbit(Group, Vec<Hop>),
}

impl Ruling {
    /// Step number `index`: a set of moves, which all robots on their nodes make.
    pub fn step(&self, index: usize) -> Option<Orders> {
        let (rule, moves) = match self {
            Ruling::Clear(_) | Ruling::Anchored { .. } => return None,
            Ruling::CatchUp(ways) => (Rule::CatchUp, ways.get(index)?.clone()),
            Ruling::OneOrbit(group, hops) => (Rule::OneOrbit, orbit_of(*group, *hops.get(index)?)),
        };
        Some(Orders { moves, ..Orders::stay(rule) })
    }

    pub fn count_of_steps(&self) -> usize {
        match self {
            Ruling::Clear(_) | Ruling::Anchored { .. } => 0,
            Ruling::CatchUp(ways) => ways.len(),
            Ruling::OneOrbit(_, hops) => hops.len(),
        }
    }

    /// Whether a robot may make `hop` when step number `index` is taken.
    pub fn allows(&self, index: usize, hop: Hop) -> bool {
        match self {
            Ruling::Clear(allowed) => allowed.contains(&hop),
            Ruling::Anchored { .. } => false,
            Ruling::CatchUp(ways) => ways[index].contains(&hop),
            Ruling::OneOrbit(group, hops) => group.representative_move(hop.0, hop.1) == hops[index],
        }
    }
}

/// A configuration after one robot of a step has moved.
pub(super) struct Successor {
    pub position: Position,
    /// The moves that may still be pending, in its own frame.
    pub laggards: Hops,
}

struct Entry {
    view: Shared<View>,
    floor: Option<u64>,
    ruling: Option<Shared<Ruling>>,
}

pub(super) struct Positions {
    pub site: Site,
    numbers: FxHashMap<Robots, Position>,
    entries: Vec<Entry>,
    successors: FxHashMap<(Position, usize), Shared<[Successor]>>,
    recent: VecDeque<(Position, Shared<Optima>)>,
}

impl Positions {
    pub fn new(site: Site) -> Positions {
        let (numbers, entries, successors, recent) = Default::default();
        Positions { site, numbers, entries, successors, recent }
    }

    pub fn count(&self) -> usize {
        self.entries.len()
    }

    pub fn clear(&mut self) {
        (self.numbers, self.entries, self.successors, self.recent) = Default::default();
    }

    pub fn find(&self, view: &View) -> Option<Position> {
        self.numbers.get(&view.robots).copied()
    }

    /// The position of `view`. If it is new, `optima` may give its flows, to save solving them.
    pub fn enter(&mut self, view: View, optima: impl FnOnce(&View) -> Option<Optima>) -> Position {
        if let Some(position) = self.find(&view) {
            return position;
        }
        let position = Position(self.entries.len() as u32);
        let optima = optima(&view);
        let floor = floor(&self.site, &view, optima.as_ref());
        self.numbers.insert(view.robots.clone(), position);
        self.entries.push(Entry { view: Shared::new(view), floor, ruling: None });
        optima.map(|optima| self.remember(position, optima));
        position
    }

    /// No fewer moves will do. `None` if the position is unsafe, or plainly cannot be parked.
    pub fn floor(&self, position: Position) -> Option<u64> {
        self.entries[position.0 as usize].floor
    }

    /// Only for a position that has a floor.
    pub fn ruling(&mut self, position: Position) -> Shared<Ruling> {
        if let Some(ruling) = &self.entries[position.0 as usize].ruling {
            return ruling.clone();
        }
        let (view, optima) = (self.view(position), self.optima(position));
        let ruling = match clear_plan(&self.site, &view, &optima) {
            Some(plan) => {
                let allowed = |(at, _)| Some((at, plan.step_from(at).ok()?));
                Ruling::Clear(view.piles().filter_map(allowed).collect())
            }
            None => self.later_rule(position, anchored_phase(&self.site, &view, &optima).as_ref()),
        };
        self.entries[position.0 as usize].ruling.insert(Shared::new(ruling)).clone()
    }

    /// Saves [`Positions::ruling`] some work, where rule 1 does not apply and rule 2 gives `phase`.
    pub fn rule_after(&mut self, position: Position, phase: Option<&Phase>) {
        let entry = &self.entries[position.0 as usize];
        if entry.floor.is_some() && entry.ruling.is_none() {
            let ruling = self.later_rule(position, phase);
            self.entries[position.0 as usize].ruling = Some(Shared::new(ruling));
        }
    }

    fn later_rule(&mut self, position: Position, phase: Option<&Phase>) -> Ruling {
        let (view, optima) = (self.view(position), self.optima(position));
        if let Some(phase) = phase {
            let end = View::new(&self.site, &phase.end);
            let end = self.enter(end, |end| advanced(&optima, &phase.hops, end));
            return Ruling::Anchored { moves: phase.hops.len() as u64, end };
        }
        let is_hopeless = |view: &View, hops: Option<&[Hop]>| match self.find(view) {
            Some(known) => self.floor(known).is_none(),
            None if !(view.is_safe(&self.site) && self.site.has_flow(view)) => true,
            None => {
                let optima = || hops.and_then(|hops| advanced(&optima, hops, view));
                !view.group.is_trivial()
                    && folded_floor(&self.site, view, optima().as_ref()).is_none()
            }
        };
        match completions(&self.site, &view, is_hopeless) {
            Some(ways) => Ruling::CatchUp(ways),
            None => Ruling::OneOrbit(view.group, steps(&self.site, &view, &optima)),
        }
    }

    /// What the adversary can make of step number `index` of the position's ruling, by one move.
    pub fn successors(&mut self, position: Position, index: usize) -> Shared<[Successor]> {
        if let Some(known) = self.successors.get(&(position, index)) {
            return known.clone();
        }
        let (view, optima) = (self.view(position), self.optima(position));
        let step = self.ruling(position).step(index).map_or(Hops::new(), |orders| orders.moves);
        let stands_for_its_images =
            |&&(from, step): &&Hop| view.group.representative_move(from, step) == (from, step);
        let successor = |&hop: &Hop| {
            let after = view.after(&self.site, &[hop]);
            let still_there = |other: &Hop| other.0 != hop.0 || view.count(hop.0) > 1;
            let laggards: Hops = step.iter().copied().filter(still_there).collect();
            let laggards = turned(&laggards, after.turn);
            Successor {
                position: self.enter(after, |after| advanced(&optima, &[hop], after)),
                laggards,
            }
        };
        let found: Shared<[Successor]> =
            step.iter().filter(stands_for_its_images).map(successor).collect();
        self.successors.insert((position, index), found.clone());
        found
    }

    fn view(&self, position: Position) -> Shared<View> {
        self.entries[position.0 as usize].view.clone()
    }

    fn optima(&mut self, position: Position) -> Shared<Optima> {
        if let Some((_, optima)) = self.recent.iter().find(|recent| recent.0 == position) {
            return optima.clone();
        }
        let optima = self.site.optima(&self.view(position));
        self.remember(position, optima.expect("a position with a floor has a flow"))
    }

    fn remember(&mut self, position: Position, optima: Optima) -> Shared<Optima> {
        self.recent.truncate(RECENT - 1);
        self.recent.push_front((position, Shared::new(optima)));
        self.recent[0].1.clone()
    }
}

/// The flows of `after`, if `hops` lead there along one of `optima`.
fn advanced(optima: &Optima, hops: &[Hop], after: &View) -> Option<Optima> {
    let mut left = optima.clone();
    hops.iter().all(|&(from, step)| left.advance(from, step)).then(|| left.turned(after.turn))
}

/// The moves of the cheapest flow, also on each grid that the adversary can keep folded.
fn floor(site: &Site, view: &View, optima: Option<&Optima>) -> Option<u64> {
    if !view.is_safe(site) {
        return None;
    }
    let unfolded = optima.map(Optima::moves).or_else(|| site.fewest_moves(view))?;
    Some(unfolded.max(folded_floor(site, view, optima)?))
}

/// The most moves on one of those grids, leaving out those on which `optima` will do.
fn folded_floor(site: &Site, view: &View, optima: Option<&Optima>) -> Option<u64> {
    let mut folds = view.free_groups();
    folds.retain(|&fold| {
        !optima.is_some_and(|it| site.can_fold(fold, &it.flow_in(Symmetry::Identity)))
    });
    folds.into_iter().try_fold(0, |floor, fold| {
        Some(floor.max(site.folded_plan(fold, view)?.moves_left() * u64::from(fold.order())))
    })
}
