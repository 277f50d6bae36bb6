//! The ways in which a feasible flow can change, on every node that matters.

use rustc_hash::FxHashSet;

use super::{Flaw, FlowProblem};
use crate::budget::reserve;
use crate::geometry::{Move, Point, Rect};

/// Five changes, and the tables of the search for prices.
const BYTES_PER_NODE: usize = 5 * size_of::<Change>() + 48;

/// One more robot gets from one node to another.
#[derive(Clone, Copy)]
pub(super) struct Change {
    pub from: u32,
    pub to: u32,
    means: Means,
    /// Whether the opposite change is possible too, at the opposite cost.
    pub is_reversible: bool,
}

#[derive(Clone, Copy)]
enum Means {
    /// It takes this step.
    Step(Move),
    /// Another no longer takes this step, which is the opposite one.
    Undo(Move),
    /// It ends on a node, or no longer does. The last node stands for all such ends.
    Spare,
}

/// The rectangle one node beyond every robot, slot and obstacle, within the bounds. A flow that leaves
/// it gets shorter when pressed onto its rim, so no optimum does.
pub(super) struct Region {
    area: Rect,
    is_blocked: Vec<bool>,
}

impl Region {
    pub fn of(problem: &FlowProblem<'_>) -> Region {
        let things =
            problem.balances.iter().map(|entry| entry.0).chain(problem.obstacles.iter().copied());
        let area = Rect::enclosing(things).unwrap_or(Rect::at(Point::ORIGIN)).grown(1);
        reserve(area.width() as usize * area.height() as usize * BYTES_PER_NODE);
        let obstacles: FxHashSet<&Point> = problem.obstacles.iter().collect();
        let is_blocked =
            |node| obstacles.contains(&node) || problem.bounds.is_some_and(|it| !it.contains(node));
        let mut floor = Region { area, is_blocked: Vec::new() };
        let numbers = 0..area.width() * area.height();
        floor.is_blocked = numbers.map(|number| is_blocked(floor.place(number))).collect();
        floor
    }

    /// How many there are, with the one for the spares.
    pub fn nodes(&self) -> usize {
        self.is_blocked.len() + 1
    }

    /// The number of a node that robots may use.
    pub fn open(&self, node: Point) -> Result<u32, Flaw> {
        let Point { x, y } = node - self.area.min;
        let number = self.area.contains(node).then(|| y as u32 * self.area.width() + x as u32);
        number.filter(|&number| !self.is_blocked[number as usize]).ok_or(Flaw::Astray(node))
    }

    fn place(&self, number: u32) -> Point {
        let width = self.area.width();
        self.area.min + Point::new((number % width) as i32, (number / width) as i32)
    }

    pub fn cost(&self, change: &Change, of_step: impl Fn(Point, Move) -> i32) -> i64 {
        match change.means {
            Means::Step(step) => of_step(self.place(change.from), step).into(),
            Means::Undo(step) => -i64::from(of_step(self.place(change.to), step)),
            Means::Spare => 0,
        }
    }

    /// The robots less the slots, for each connected region that has either.
    pub fn surpluses(&self, problem: &FlowProblem<'_>) -> Result<Vec<i64>, Flaw> {
        let mut regions = vec![None; self.nodes()];
        let mut surpluses = Vec::new();
        for &(node, balance) in problem.balances {
            let first = self.open(node)?;
            let region = regions[first as usize].unwrap_or(surpluses.len());
            surpluses.resize(surpluses.len().max(region + 1), 0);
            surpluses[region] += i64::from(balance);
            let mut waiting = vec![first];
            while let Some(number) = waiting.pop() {
                if regions[number as usize].replace(region).is_none() {
                    let around = Move::STEPS.map(|step| self.open(self.place(number).step(step)));
                    waiting.extend(around.into_iter().flatten());
                }
            }
        }
        Ok(surpluses)
    }

    /// Fails unless `flow` fills every slot or, where slots are spare, parks every robot.
    pub fn changes(
        &self,
        problem: &FlowProblem<'_>,
        flow: &[(Point, Move, u32)],
    ) -> Result<Vec<Change>, Flaw> {
        let spare = self.is_blocked.len() as u32;
        let (mut ending, mut slots) = (vec![0; spare as usize], vec![0; spare as usize]);
        for &(node, balance) in problem.balances {
            let tally = if balance > 0 { &mut ending } else { &mut slots };
            tally[self.open(node)? as usize] += i64::from(balance.abs());
        }
        let slots_are_spare = ending.iter().sum::<i64>() < slots.iter().sum();
        let mut is_used = vec![[false; Move::ALL.len()]; spare as usize];
        for &(node, step, robots) in flow.iter().filter(|arc| arc.2 > 0) {
            let (from, to) = (self.open(node)? as usize, self.open(node.step(step))? as usize);
            if from == to {
                return Err(Flaw::Longer);
            }
            ending[from] -= i64::from(robots);
            ending[to] += i64::from(robots);
            is_used[from][step as usize] = true;
        }

        let mut changes = Vec::with_capacity(5 * spare as usize);
        for from in (0..spare).filter(|&from| !self.is_blocked[from as usize]) {
            let node = self.place(from);
            for (step, back) in Move::STEPS.into_iter().zip(Move::STEPS.iter().cycle().skip(2)) {
                let Ok(to) = self.open(node.step(step)) else { continue };
                // Where a step can be undone, the step against it is two moves dearer, and never free.
                let undoes = is_used[to as usize][*back as usize];
                let means = if undoes { Means::Undo(*back) } else { Means::Step(step) };
                let is_reversible = undoes || is_used[from as usize][step as usize];
                changes.push(Change { from, to, means, is_reversible });
            }
            let (robots, slots) = (ending[from as usize], slots[from as usize]);
            let allowed = if slots_are_spare { 0..=slots } else { slots..=i64::MAX };
            if !allowed.contains(&robots) {
                return Err(Flaw::Unbalanced(node));
            }
            let [one_more, one_fewer] = [1, -1].map(|by| allowed.contains(&(robots + by)));
            let is_reversible = one_more && one_fewer;
            let end = |from, to| Change { from, to, means: Means::Spare, is_reversible };
            changes.extend(one_more.then(|| end(from, spare)));
            changes.extend(one_fewer.then(|| end(spare, from)));
        }
        Ok(changes)
    }
}
