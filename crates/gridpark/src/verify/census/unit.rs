//! Verifying one unit of a census.

use super::enumerate::{board, lots, starts};
use super::{Census, CensusOptions, CensusSpec, Finding, Tally};
use crate::algorithms::Algorithm;
use crate::analysis::{Class, obstruction};
use crate::generate::nearly_symmetric;
use crate::geometry::{Point, Rect};
use crate::instance::{Instance, Lot};
use crate::verify::components::{Finish, Search};
use crate::verify::space::Space;
use crate::verify::{Limit, VerifyOptions};
use crate::{Error, InputError, Progress};

const SAMPLES_PER_UNIT: u64 = 50;

pub(super) struct Units<'s> {
    spec: &'s CensusSpec,
    lots: Vec<Lot>,
}

impl<'s> Units<'s> {
    pub fn new(spec: &'s CensusSpec) -> Result<Units<'s>, InputError> {
        spec.check()?;
        Ok(Units { spec, lots: if spec.sample.is_some() { Vec::new() } else { lots(spec)? } })
    }

    pub fn count(&self) -> u64 {
        self.spec.sample.map_or(self.lots.len() as u64, |count| count.div_ceil(SAMPLES_PER_UNIT))
    }

    /// Adds unit number `unit` to `census`.
    pub fn verify(
        &self,
        unit: u64,
        algorithm: &dyn Algorithm,
        options: &CensusOptions,
        census: &mut Census,
    ) -> Result<(), Error> {
        let spec = self.spec;
        let options = VerifyOptions {
            scheduler: spec.scheduler,
            partial_order_reduction: spec.partial_order_reduction,
            audit: options.audit,
            limits: spec.limits,
            progress: options.progress.clone(),
            ..VerifyOptions::default()
        };
        if let Some(count) = spec.sample {
            for number in unit * SAMPLES_PER_UNIT..count.min((unit + 1) * SAMPLES_PER_UNIT) {
                let robots = spec.min_robots.unwrap_or(spec.robots)..=spec.robots;
                let sides = [spec.lot_side, spec.board_side];
                let start =
                    nearly_symmetric(robots, sides, spec.symmetric_only, spec.seed, number)?;
                let (lot, robots) = (start.lot(), start.robots());
                LotCensus::new(spec, lot, robots.len(), start.extent(), algorithm, &options)
                    .verify(robots, census)?;
            }
        } else {
            let lot = &self.lots[unit as usize];
            let extent =
                board(lot, spec.board_side).into_iter().fold(lot.rectangle(), Rect::including);
            let mut on_lot =
                LotCensus::new(spec, lot, spec.robots as usize, extent, algorithm, &options);
            starts(lot, spec, |robots| on_lot.verify(robots, census))?;
        }
        census.done.insert(unit);
        Ok(())
    }
}

/// The searches that the starts on one lot share.
struct LotCensus<'a> {
    spec: &'a CensusSpec,
    lot: &'a Lot,
    progress: Progress,
    whole: Search<'a>,
    restricted: Option<Search<'a>>,
}

impl<'a> LotCensus<'a> {
    fn new(
        spec: &'a CensusSpec,
        lot: &'a Lot,
        robots: usize,
        extent: Rect,
        algorithm: &'a dyn Algorithm,
        options: &VerifyOptions,
    ) -> LotCensus<'a> {
        let search = |restricted: bool| {
            let mut space = Space::new(algorithm, lot, spec.compass, robots, extent, options);
            space.restricted = restricted;
            let mut search = Search::new(space, options);
            search.counts_states = false;
            search
        };
        LotCensus {
            spec,
            lot,
            progress: options.progress.clone(),
            whole: search(false),
            restricted: spec.restrict_above.map(|_| search(true)),
        }
    }

    fn verify(&mut self, robots: &[Point], census: &mut Census) -> Result<(), Error> {
        let (spec, lot) = (self.spec, self.lot);
        let class = Class::of(lot, robots);
        let mut tally = Tally { instances: 1, ..Tally::default() };
        let symmetric = !spec.compass && !matches!(class, Class::I1 | Class::I21 | Class::I31);
        if symmetric && obstruction::of_symmetry(lot, robots, lot.group_with(robots)).is_some() {
            census.count(class, Tally { unsolvable: 1, ..tally });
            return Ok(());
        }
        let budget = spec.limits.budget(&self.progress);
        let mut explore = |search: &mut Search<'_>, most: usize| {
            // What earlier starts left must not use up this one's memory.
            if search.bytes() > spec.limits.bytes / 2 {
                search.clear();
            }
            let before = search.space.states.count();
            let finish = search.explore(robots, most.min(spec.limits.states), budget.clone());
            census.states += (search.space.states.count() - before) as u64;
            finish
        };
        let mut finish = explore(&mut self.whole, spec.restrict_above.unwrap_or(usize::MAX))?;
        let mut passed = &mut tally.verified;
        if let Some(restricted) = &mut self.restricted
            && matches!(finish, Finish::Incomplete(Limit::States | Limit::Size))
        {
            (finish, passed) = (explore(restricted, usize::MAX)?, &mut tally.restricted);
        }
        match finish {
            Finish::Verified { .. } => *passed = 1,
            Finish::Incomplete(_) => tally.incomplete = 1,
            Finish::Failed(cause) => {
                tally.violated = 1;
                let instance =
                    Instance::new(lot.clone(), robots.to_vec())?.with_compass(spec.compass);
                census.note(Finding { class, kind: cause.outcome(), cause, count: 1, instance });
            }
        }
        census.count(class, tally);
        Ok(())
    }
}
