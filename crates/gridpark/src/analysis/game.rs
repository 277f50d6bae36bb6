//! A game that no algorithm can play better than its best player. It shares no rule with `complete`.
//!
//! The player names an orbit of occupied nodes and a step. The scheduler moves every robot there,
//! and picks the side for each robot on a mirror. An ASYNC scheduler may do just that, since all those
//! robots can be shown the same snapshot. So no algorithm parks a start that the player loses, and
//! none can promise fewer moves than the player needs.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::budget::checkpoint;
use crate::geometry::{Centre, Group, Move, Point};
use crate::instance::Lot;
use crate::stack::one_level_deeper;

/// With more robots, even the choices of one position are too many to list.
const MOST_ROBOTS: usize = 200;
/// One search may meet this many new positions, divided by the number of robots.
const ROBOT_POSITIONS: usize = 1_500_000;
/// The search for the bound solves a flow in each, on at most this many nodes in all.
const FLOW_NODES: usize = 100_000_000;
/// It also stops at this many moves above the cheapest assignment.
const EXTRA_MOVES: u64 = 64;

type Position = usize;

/// A step that is safe whatever the scheduler does.
struct Choice {
    moves: u64,
    ends: Vec<Position>,
}

struct Facts {
    /// Sorted, and the least of its images under the lot's group.
    robots: Rc<[Point]>,
    choices: Option<Rc<[Choice]>>,
    /// Fewer moves lose.
    needs: Option<u64>,
    /// This many win.
    suffice: Option<u64>,
    is_lost: Option<bool>,
}

struct TooLarge;

pub(crate) struct Game<'a> {
    lot: &'a Lot,
    centre: Centre,
    group: Group,
    numbers: FxHashMap<Rc<[Point]>, Position>,
    facts: Vec<Facts>,
}

impl<'a> Game<'a> {
    /// `group` has the symmetries of the lot that robots cannot tell apart.
    pub fn new(lot: &'a Lot, group: Group) -> Game<'a> {
        let (numbers, facts) = Default::default();
        Game { lot, centre: lot.centre(), group, numbers, facts }
    }

    /// The moves that the best player needs, unless the search is too large.
    pub fn bound(&mut self, robots: &[Point]) -> Option<u64> {
        if robots.len() > MOST_ROBOTS {
            return None;
        }
        let lines = 2 * robots.len() + self.lot.parking().len() + 3 * self.lot.obstacles().len();
        let extent = robots.iter().fold(self.lot.extent(), |rect, &robot| rect.including(robot));
        let nodes = lines.min(extent.width() as usize) * lines.min(extent.height() as usize);
        let most = self.make_room((ROBOT_POSITIONS / robots.len()).min(FLOW_NODES / nodes));
        let start = self.position(robots);
        let least = self.needs(start);
        (least..least.saturating_add(EXTRA_MOVES)).find_map(|moves| {
            match self.wins(start, moves, most) {
                Ok(wins) => wins.then_some(Some(moves)),
                Err(TooLarge) => Some(None),
            }
        })?
    }

    /// Whether every play from `robots` was followed, on a finite floor, and the player loses.
    pub fn is_lost(&mut self, robots: &[Point]) -> bool {
        if robots.len() > MOST_ROBOTS {
            return false;
        }
        let most = ROBOT_POSITIONS / robots.len();
        self.make_room(most);
        let start = self.position(robots);
        if self.facts[start].is_lost.is_none()
            && let Ok(reached) = self.reachable(start, most)
        {
            self.settle(&reached);
        }
        self.facts[start].is_lost == Some(true)
    }

    /// The number of positions at which a search that may add `room` of them must stop.
    fn make_room(&mut self, room: usize) -> usize {
        if self.facts.len() > room {
            *self = Game::new(self.lot, self.group);
        }
        self.facts.len() + room
    }

    fn wins(&mut self, position: Position, moves: u64, most: usize) -> Result<bool, TooLarge> {
        if self.facts[position].suffice.is_some_and(|suffice| suffice <= moves) {
            return Ok(true);
        }
        if self.needs(position) > moves {
            return Ok(false);
        }
        if self.facts.len() > most {
            return Err(TooLarge);
        }
        'choices: for choice in self.choices(position).iter().filter(|it| it.moves <= moves) {
            for &end in &choice.ends {
                let wins = || self.wins(end, moves - choice.moves, most);
                if !one_level_deeper(wins)? {
                    continue 'choices;
                }
            }
            self.facts[position].suffice = Some(moves);
            return Ok(true);
        }
        self.facts[position].needs = Some(moves + 1);
        Ok(false)
    }

    fn needs(&mut self, position: Position) -> u64 {
        let Facts { robots, needs, .. } = &mut self.facts[position];
        *needs.get_or_insert_with(|| super::min_moves(self.lot, robots).unwrap_or(u64::MAX))
    }

    fn reachable(&mut self, start: Position, most: usize) -> Result<Vec<Position>, TooLarge> {
        let mut reached = vec![start];
        let mut seen = rustc_hash::FxHashSet::from_iter([start]);
        let mut next = 0;
        while let Some(&position) = reached.get(next) {
            let choices = self.choices(position);
            let ends = choices.iter().flat_map(|choice| &choice.ends);
            reached.extend(ends.filter(|&&end| seen.insert(end)));
            if reached.len() > most {
                return Err(TooLarge);
            }
            next += 1;
        }
        Ok(reached)
    }

    /// A position is won if it is parked, or if some choice has only won ends. The others are lost.
    fn settle(&mut self, reached: &[Position]) {
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            checkpoint();
            for &position in reached.iter().rev() {
                let Facts { choices, suffice, is_lost, .. } = &self.facts[position];
                let is_won = |end: &Position| self.facts[*end].is_lost == Some(false);
                let mut choices = choices.iter().flat_map(|choices| choices.iter());
                if is_lost.is_none()
                    && (suffice.is_some() || choices.any(|it| it.ends.iter().all(is_won)))
                {
                    (self.facts[position].is_lost, has_grown) = (Some(false), true);
                }
            }
        }
        reached.iter().for_each(|&position| _ = self.facts[position].is_lost.get_or_insert(true));
    }

    fn choices(&mut self, position: Position) -> Rc<[Choice]> {
        if let Some(choices) = &self.facts[position].choices {
            return choices.clone();
        }
        checkpoint();
        let robots = self.facts[position].robots.clone();
        let symmetries = self.group.keeping(|member| self.image(member, &robots) == *robots);
        let mut hops: Vec<(Point, Move)> = robots
            .iter()
            .flat_map(|&robot| Move::STEPS.map(|step| (self.centre.centred(robot), step)))
            .map(|(from, step)| symmetries.representative_move(from, step))
            .collect();
        hops.sort_unstable();
        hops.dedup();
        let choices: Rc<[Choice]> =
            hops.into_iter().filter_map(|hop| self.choice(&robots, symmetries, hop)).collect();
        self.facts[position].choices.insert(choices).clone()
    }

    fn choice(
        &mut self,
        robots: &[Point],
        symmetries: Group,
        hop: (Point, Move),
    ) -> Option<Choice> {
        let (mut ends, mut moves) = (vec![Vec::new()], 0);
        for &robot in robots {
            let to_robot =
                symmetries.members().filter(|it| self.centre.node(it.apply(hop.0)) == robot);
            let mut sides: Vec<Point> = to_robot.map(|it| robot.step(it.turn(hop.1))).collect();
            sides.sort_unstable();
            sides.dedup();
            let Some((&first, others)) = sides.split_first() else {
                ends.iter_mut().for_each(|end| end.push(robot));
                continue;
            };
            moves += 1;
            // A large pile that splits has too many ends to list one by one.
            ends.iter_mut().for_each(|end| end.sort_unstable());
            ends.sort_unstable();
            ends.dedup();
            let with =
                |&side: &Point| ends.iter().map(move |end| [end.as_slice(), &[side]].concat());
            ends = others.iter().chain([&first]).flat_map(with).collect();
        }
        ends.iter_mut().for_each(|end| end.sort_unstable());
        let fits = |pile: &[Point]| {
            !self.lot.is_blocked(pile[0]) && pile.len() as u32 <= self.lot.capacity(pile[0]).max(1)
        };
        let is_safe = ends.iter().all(|end| end.chunk_by(Point::eq).all(fits));
        is_safe.then(|| Choice { moves, ends: ends.iter().map(|end| self.position(end)).collect() })
    }

    fn image(&self, symmetry: crate::Symmetry, robots: &[Point]) -> Vec<Point> {
        let mut image: Vec<Point> =
            robots.iter().map(|&it| self.centre.image(symmetry, it)).collect();
        image.sort_unstable();
        image
    }

    fn position(&mut self, robots: &[Point]) -> Position {
        let least = self.group.members().map(|member| self.image(member, robots)).min();
        let robots: Rc<[Point]> = least.unwrap_or_default().into();
        *self.numbers.entry(robots.clone()).or_insert_with(|| {
            let parked = robots.iter().filter(|&&robot| self.lot.capacity(robot) > 0).count();
            let is_parked = parked == robots.len().min(self.lot.slots());
            let (choices, suffice) = (is_parked.then(|| Rc::from([])), is_parked.then_some(0));
            self.facts.push(Facts { robots, choices, needs: None, suffice, is_lost: None });
            self.facts.len() - 1
        })
    }
}
