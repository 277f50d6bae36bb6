//! The cheapest flows of a few robots, put together from remembered routes.
//!
//! A cheapest flow sends each robot to its slot on a cheapest route, and a route depends on the lot
//! alone. A census asks for thousands of small flows on one lot. So the solver is asked once for each
//! route, and then every assignment of robots to slots is tried.

use rustc_hash::FxHashMap;

use super::costs::ties::ORBIT_WORDS;
use super::networks::grid::Terrain;
use super::plan::Arc;
use super::runs::Run;
use super::solver::unique::{Cheapest, Flows};
use crate::geometry::Point;

const MOST_ROBOTS: usize = 6;
/// Everything must be this near to the first parking node, so that routes are few and short.
const REACH: u32 = 16;
const MOST_OBSTACLES: usize = 16;
/// Routes pay only on a lot that has been asked for this many flows.
const ASKED_BEFORE: u32 = 16;
/// How many words of tie costs tell assignments apart: all that a symmetric lot has.
const WORDS: usize = ORBIT_WORDS as usize;

/// The moves, and then each word.
type Cost = [i32; 1 + WORDS];
/// For each robot, the index of its parking node.
type Assignment = [usize; MOST_ROBOTS];

type Solve<'a> = dyn Fn(&[(Point, i32)]) -> Option<Vec<Arc>> + 'a;

/// How one kind of flow is priced and solved.
pub(super) struct Pricing<'a> {
    /// As for [`Grid::cheapest_flows`](super::Grid::cheapest_flows).
    pub tie_cost: &'a dyn Fn(u32, Run, bool) -> i32,
    /// Every arc of a cheapest flow for some balances, with the flow of one of them.
    pub solve: &'a Solve<'a>,
}

struct Route {
    cost: Cost,
    /// One without flow is on another route that costs the same.
    arcs: Vec<Arc>,
}

/// A cache for one lot and one [`Pricing`].
#[derive(Default)]
pub(crate) struct Routes {
    asked: u32,
    /// From a node to each parking node that it can reach.
    from: FxHashMap<Point, Vec<Option<Route>>>,
}

impl Routes {
    /// `None` where the solver is the better way. `balances` has the robots and then the slots.
    pub(super) fn cheapest(
        &mut self,
        balances: &[(Point, i32)],
        terrain: Terrain<'_>,
        pricing: Pricing<'_>,
    ) -> Option<Cheapest> {
        let (piles, slots) = balances.split_at(balances.iter().position(|entry| entry.1 < 0)?);
        self.asked = self.asked.saturating_add(1);
        if self.asked <= ASKED_BEFORE || !is_small(piles, slots, terrain) {
            return None;
        }
        for &(at, _) in piles {
            let routes = || slots.iter().map(|slot| pricing.route(at, slot.0, slots)).collect();
            self.from.entry(at).or_insert_with(routes);
        }
        let mut trial = Trial::new(slots);
        for &(at, robots) in piles {
            (0..robots).for_each(|_| trial.add_robot(at, &self.from[&at]));
        }
        trial.assign(0, 0);
        trial.flows()
    }

    #[cfg(test)]
    pub fn is_empty(&self) -> bool {
        self.from.is_empty()
    }
}

fn is_small(piles: &[(Point, i32)], slots: &[(Point, i32)], terrain: Terrain<'_>) -> bool {
    let total = |entries: &[(Point, i32)]| entries.iter().map(|it| it.1.abs()).sum::<i32>();
    let is_near =
        |nodes: &[(Point, i32)]| nodes.iter().all(|it| it.0.distance(slots[0].0) <= REACH);
    total(piles) == total(slots)
        && total(piles) <= MOST_ROBOTS as i32
        && (is_near(piles) && is_near(slots) && terrain.obstacles.len() <= MOST_OBSTACLES)
}

impl Pricing<'_> {
    fn route(&self, start: Point, end: Point, slots: &[(Point, i32)]) -> Option<Route> {
        let one_slot = slots.iter().map(|&(at, _)| (at, -i32::from(at == end)));
        let arcs = (self.solve)(&[(start, 1)].into_iter().chain(one_slot).collect::<Vec<_>>())?;
        let mut cost = Cost::default();
        for &Arc { from, step, to, .. } in arcs.iter().filter(|arc| arc.flow > 0) {
            let (run, parks) = (Run { from, step, length: 1 }, slots.iter().any(|it| it.0 == to));
            cost[0] += 1;
            (0..)
                .zip(&mut cost[1..])
                .for_each(|(word, it)| *it += (self.tie_cost)(word, run, parks));
        }
        Some(Route { cost, arcs })
    }
}

/// The search through all assignments.
struct Trial<'a> {
    slots: &'a [(Point, i32)],
    /// The free slots of each parking node.
    room: [i32; MOST_ROBOTS],
    /// The routes of each robot that has to move.
    robots: Vec<&'a [Option<Route>]>,
    chosen: Assignment,
    least: Cost,
    cheapest: Vec<Assignment>,
}

impl<'a> Trial<'a> {
    fn new(slots: &'a [(Point, i32)]) -> Trial<'a> {
        let room = std::array::from_fn(|node| slots.get(node).map_or(0, |slots| -slots.1));
        let (robots, chosen, cheapest) = Default::default();
        Trial { slots, room, robots, chosen, least: [i32::MAX; _], cheapest }
    }

    /// A robot on a slot may as well keep it: handing it on makes the same flow.
    fn add_robot(&mut self, at: Point, routes: &'a [Option<Route>]) {
        match self.slots.iter().position(|slots| slots.0 == at) {
            Some(node) if self.room[node] > 0 => self.room[node] -= 1,
            _ => self.robots.push(routes),
        }
    }

    /// Tries every parking node for this `robot` and the later ones. The earlier make `moves`.
    fn assign(&mut self, robot: usize, moves: i32) {
        let Some(&routes) = self.robots.get(robot) else { return self.weigh_chosen() };
        for (node, route) in routes.iter().enumerate() {
            let Some(route) = route.as_ref().filter(|_| self.room[node] > 0) else { continue };
            if moves + route.cost[0] <= self.least[0] {
                self.chosen[robot] = node;
                self.room[node] -= 1;
                self.assign(robot + 1, moves + route.cost[0]);
                self.room[node] += 1;
            }
        }
    }

    fn weigh_chosen(&mut self) {
        let add = |sum: Cost, it: &Route| std::array::from_fn(|word| sum[word] + it.cost[word]);
        let cost = self.routes(self.chosen).fold(Cost::default(), add);
        if cost < self.least {
            self.least = cost;
            self.cheapest.clear();
        }
        self.cheapest.extend((cost == self.least).then_some(self.chosen));
    }

    fn routes(&self, assignment: Assignment) -> impl Iterator<Item = &'a Route> {
        self.robots.iter().zip(assignment).filter_map(|(routes, node)| routes[node].as_ref())
    }

    fn flow(&self, assignment: Assignment) -> Vec<Arc> {
        let mut arcs = Vec::with_capacity(self.least[0] as usize);
        self.routes(assignment).for_each(|route| arcs.extend_from_slice(&route.arcs));
        added_up(arcs)
    }

    fn flows(&self) -> Option<Cheapest> {
        let (&first, others) = self.cheapest.split_first()?;
        let first = self.flow(first);
        let has_one_route = |&it: &Assignment| self.routes(it).all(Route::is_alone);
        let mut others = others.iter().map(|&other| self.flow(other));
        // Robots whose routes meet can swap slots, which changes no arc.
        if self.cheapest.iter().all(has_one_route) && others.clone().all(|other| other == first) {
            return Some(Cheapest { shared: first, tied: Vec::new() });
        }
        let unused = others.by_ref().flatten().map(|arc| Arc { flow: 0, ..arc });
        let arcs = added_up(first.into_iter().chain(unused).collect());
        let Flows { decided, open, .. } = Flows::on_arcs(&arcs, false).without_leaves();
        Some(Cheapest {
            shared: decided.iter().map(|(way, _)| arcs[way.edge as usize]).collect(),
            tied: open.iter().map(|link| arcs[link.way.edge as usize]).collect(),
        })
    }
}

impl Route {
    fn is_alone(&self) -> bool {
        self.arcs.len() == self.cost[0] as usize
    }
}

/// Each arc once, with the sum of its flows.
fn added_up(mut arcs: Vec<Arc>) -> Vec<Arc> {
    arcs.sort_unstable_by_key(|arc| (arc.from, arc.step));
    arcs.dedup_by(|later, kept| {
        let is_same = (later.from, later.step) == (kept.from, kept.step);
        kept.flow += if is_same { later.flow } else { 0 };
        is_same
    });
    arcs
}
