//! The cheapest flows on a symmetric lot, in centred coordinates.
//!
//! An arc and its images under the lot's group cost the same, so robots need no frame to agree on
//! these flows. Mostly there is only one. Otherwise a frame picks one.

use std::ops::RangeInclusive;

use super::SymmetricGrid;
use crate::flow::costs::crowded;
use crate::flow::costs::ties::{ORBIT_WORDS, hash, orbit_tie_cost};
use crate::flow::plan::Arc;
use crate::flow::runs::Run;
use crate::flow::solver::unique::{ALL_WORDS, Cheapest, Flows, Way};
use crate::geometry::{Group, Move, Point, Symmetry};

#[derive(Clone, Debug)]
pub(crate) struct Optima {
    group: Group,
    has_spare_robots: bool,
    /// The flow that all optima share. Sorted.
    shared: Vec<Arc>,
    /// The arcs on which they differ, with the flow of one. A spare robot or slot is an arc that stays.
    tied: Vec<Arc>,
    moves: u64,
    /// How much of the shared flow enters or leaves a mirror.
    at_mirrors: u64,
}

impl Optima {
    /// `balances` is as for [`Grid::new`](crate::flow::Grid::new), but centred.
    pub fn new(grid: SymmetricGrid<'_>, balances: &[(Point, i32)]) -> Option<Optima> {
        // Mirrors cost extra, so the lines beside them matter, and the next, where those meet a diagonal.
        Optima::keeping(grid, balances, -2..=2)
    }

    /// The same with at least these rows and columns, in halved coordinates.
    pub(in crate::flow) fn keeping(
        grid: SymmetricGrid<'_>,
        balances: &[(Point, i32)],
        lines: RangeInclusive<i32>,
    ) -> Option<Optima> {
        let (group, like) = (grid.group, balances.first()?.0);
        let network = grid.network(balances, lines);
        let flows = network.cheapest_flows(ORBIT_WORDS, |word, run, ends_on_parking| {
            let run = Run { from: run.from.doubled(like), ..run };
            match grid.staircases {
                Some(area) if word == 1 => crowded::orbit_cost(group, area, run),
                _ => orbit_tie_cost(word, group, run, ends_on_parking),
            }
        })?;
        let centred =
            |arc: Arc| Arc { from: arc.from.doubled(like), to: arc.to.doubled(like), ..arc };
        let tied = network.arcs(flows.open.iter().map(|link| (link.way, link.flow as u32)));
        let [shared, tied] =
            [network.arcs(flows.decided), tied].map(|arcs| arcs.into_iter().map(centred).collect());
        let has_spare_robots = balances.iter().map(|it| it.1).sum::<i32>() > 0;
        Some(Optima::of(group, Cheapest { shared, tied }, has_spare_robots))
    }

    pub(in crate::flow) fn of(
        group: Group,
        Cheapest { shared, tied }: Cheapest,
        has_spare_robots: bool,
    ) -> Optima {
        let moves = total_flow(shared.iter().chain(&tied).filter(|arc| arc.step != Move::Stay));
        let mut optima = Optima { group, has_spare_robots, shared, tied, moves, at_mirrors: 0 };
        optima.tidy();
        optima
    }

    /// With another shared flow, and the same ties.
    pub(in crate::flow) fn with_shared(&self, shared: Vec<Arc>) -> Optima {
        Optima::of(self.group, Cheapest { shared, tied: self.tied.clone() }, self.has_spare_robots)
    }

    pub(in crate::flow) fn shared(&self) -> &[Arc] {
        &self.shared
    }

    pub(in crate::flow) fn into_arcs(self) -> Vec<Arc> {
        [self.shared, self.tied].concat()
    }

    /// To be called when `shared` has new arcs.
    fn tidy(&mut self) {
        self.shared.retain(|arc| arc.step != Move::Stay);
        self.shared.sort();
        self.at_mirrors =
            total_flow(self.shared.iter().filter(|arc| self.enters_or_leaves_mirror(arc)));
    }

    fn enters_or_leaves_mirror(&self, arc: &Arc) -> bool {
        self.group.stabiliser(arc.from) != self.group.stabiliser(arc.to)
    }

    /// The moves of each optimum.
    pub fn moves(&self) -> u64 {
        self.moves
    }

    /// Whether there is one optimum, and it neither enters nor leaves a mirror.
    pub fn is_clear(&self) -> bool {
        self.tied.is_empty() && self.at_mirrors == 0
    }

    /// The nodes that keep it from being so.
    pub fn unclear_nodes(&self) -> impl Iterator<Item = Point> {
        let exits =
            self.shared.iter().filter(|arc| arc.flow > 0 && self.enters_or_leaves_mirror(arc));
        exits.chain(&self.tied).map(|arc| arc.from)
    }

    /// Every arc that some optimum uses.
    pub fn arcs(&self) -> impl Iterator<Item = &Arc> {
        let shared = self.shared.iter().filter(|arc| arc.flow > 0);
        shared.chain(self.tied.iter().filter(|arc| arc.step != Move::Stay))
    }

    /// The optimum that is cheapest by hashes of the arcs as `frame` shows them.
    pub fn flow_in(&self, frame: Symmetry) -> Vec<Arc> {
        let mut arcs = self.shared.clone();
        if !self.tied.is_empty() {
            arcs.extend(self.chosen_in(frame));
        }
        arcs.retain(|arc| arc.flow > 0 && arc.step != Move::Stay);
        arcs
    }

    fn chosen_in(&self, frame: Symmetry) -> impl Iterator<Item = Arc> {
        let chosen = self.tied_flows().narrowed(ALL_WORDS, |word, way| {
            let Arc { from, step, .. } = self.tied[way.edge as usize];
            hash(word, frame.apply(from), frame.turn(step))
        });
        chosen.decided.into_iter().map(|(way, flow)| self.tied_arc(way, flow))
    }

    /// Becomes the optima after a robot's move: those that had the move, without it. Returns false,
    /// and changes nothing, if none has it.
    pub fn advance(&mut self, from: Point, step: Move) -> bool {
        let key = |arc: &Arc| (arc.from, arc.step);
        if let Ok(index) = self.shared.binary_search_by_key(&(from, step), key)
            && self.shared[index].flow > 0
        {
            self.shared[index].flow -= 1;
            self.at_mirrors -= u64::from(self.enters_or_leaves_mirror(&self.shared[index]));
        } else if let Some(index) = self.tied.iter().position(|arc| key(arc) == (from, step)) {
            let mut flows = self.tied_flows();
            flows.open[index].flow -= 1;
            let flows = flows.made_feasible().expect("some optimum has each tied arc");
            let settled: Vec<Arc> =
                flows.decided.iter().map(|&(way, flow)| self.tied_arc(way, flow)).collect();
            self.tied =
                flows.open.iter().map(|link| self.tied_arc(link.way, link.flow as u32)).collect();
            self.shared.extend(settled);
            self.tidy();
        } else {
            return false;
        }
        self.moves -= 1;
        true
    }

    /// The optima of the configuration after `turn`, a member of the group.
    pub fn turned(mut self, turn: Symmetry) -> Optima {
        self.shared.retain(|arc| arc.flow > 0);
        for arc in self.shared.iter_mut().chain(&mut self.tied) {
            (arc.from, arc.to) = (turn.apply(arc.from), turn.apply(arc.to));
            arc.step = turn.turn(arc.step);
        }
        self.shared.sort_unstable();
        self
    }

    pub(super) fn tied_arc(&self, way: Way, flow: u32) -> Arc {
        Arc { flow, ..self.tied[way.edge as usize] }
    }

    pub(super) fn tied_flows(&self) -> Flows {
        Flows::on_arcs(&self.tied, self.has_spare_robots)
    }
}

fn total_flow<'a>(arcs: impl Iterator<Item = &'a Arc>) -> u64 {
    arcs.map(|arc| u64::from(arc.flow)).sum()
}
