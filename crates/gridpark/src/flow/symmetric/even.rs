//! The optimum that fills the parking nodes on a group's mirrors evenly from all sides.
//!
//! ```text
//!   R R > > 2 < < R R      It costs the same if the left pair fills the upper node and the
//!         v | v            right pair the lower. Mirror images cannot agree on that, but
//!         > 2 <            they can on one robot from each side.
//! ```
//!
//! An *entry* is an arc onto a mirror. The entries of one orbit are made in *batches* of one robot for
//! each member of the group. So they all carry the same flow, apart from the robots of a batch that
//! have yet to follow.

use rustc_hash::FxHashMap;

use super::Optima;
use crate::flow::costs::ties::{ORBIT_WORDS, hash};
use crate::flow::plan::Arc;
use crate::geometry::{Group, Move, Point, Symmetry};

type Entries = FxHashMap<(Point, Move), i32>;

impl Optima {
    /// The even optimum under `fold`, if there is one. `frame` settles all other ties, and need be
    /// known only up to `fold`.
    pub fn even_flow(
        &self,
        fold: Group,
        frame: Symmetry,
        robots_on: impl Fn(Point) -> u32,
    ) -> Option<Vec<Arc>> {
        if fold.is_trivial() {
            return Some(self.flow_in(frame));
        }
        let fold_in_frame = fold.seen_in(frame);
        let mut flows = self.tied_flows().narrowed(ORBIT_WORDS, |word, way| {
            let Arc { from, step, .. } = self.tied_arc(way, 0);
            let (from, step) =
                fold_in_frame.representative_move(frame.apply(from), frame.turn(step));
            hash(word, from, step)
        });
        // The optima that are left differ only in sides, so any of them gives each orbit's total.
        let decided = std::mem::take(&mut flows.decided);
        let mut arcs = self.shared().to_vec();
        arcs.extend(decided.into_iter().map(|(way, flow)| self.tied_arc(way, flow)));
        let open = flows.open.iter().map(|link| self.tied_arc(link.way, link.flow as u32));
        let mut owed = even_entries(fold, arcs.iter().copied().chain(open), robots_on)?;

        for link in &mut flows.open {
            let arc = self.tied_arc(link.way, 0);
            if let Some(&flow) = owed.get(&(arc.from, arc.step)) {
                link.flow -= flow;
                arcs.push(Arc { flow: flow as u32, ..arc });
            }
        }
        let rest = flows.made_feasible().filter(|rest| rest.open.is_empty())?;
        arcs.extend(rest.decided.into_iter().map(|(way, flow)| self.tied_arc(way, flow)));
        arcs.retain(|arc| arc.flow > 0 && arc.step != Move::Stay);
        for arc in arcs.iter().filter(|arc| fold.has_on_mirror(arc.to)) {
            *owed.entry((arc.from, arc.step)).or_default() -= arc.flow as i32;
        }
        owed.values().all(|&left| left == 0).then_some(arcs)
    }
}

/// What each entry must carry, for each orbit to carry as much as it does in `arcs`.
fn even_entries(
    fold: Group,
    arcs: impl Iterator<Item = Arc>,
    robots_on: impl Fn(Point) -> u32,
) -> Option<Entries> {
    let mut totals = Entries::default();
    for arc in arcs.filter(|arc| arc.step != Move::Stay && fold.has_on_mirror(arc.to)) {
        *totals.entry(fold.representative_move(arc.from, arc.step)).or_default() += arc.flow as i32;
    }
    let mut entries = Entries::default();
    for ((from, step), total) in totals {
        let (batches, laggards) = (total / fold.order() as i32, total % fold.order() as i32);
        let lagging_on = |tail: Point| if laggards > 0 { robots_on(tail) as i32 } else { 0 };
        if fold.orbit(from).into_iter().map(lagging_on).sum::<i32>() != laggards {
            return None;
        }
        let each = batches * fold.stabiliser(from).order() as i32;
        let images = fold.members().map(|member| (member.apply(from), member.turn(step)));
        entries.extend(images.map(|image| (image, each + lagging_on(image.0))));
    }
    Some(entries)
}
