//! Verifying one unit of a census.

use super::enumerate::{board, lots, starts};
use super::lot::LotCensus;
use super::{Census, CensusOptions, CensusSpec};
use crate::algorithms::Algorithm;
use crate::generate::nearly_symmetric;
use crate::geometry::Rect;
use crate::instance::Lot;
use crate::verify::VerifyOptions;
use crate::verify::space::Setting;
use crate::{Error, InputError};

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
        let (spec, compass) = (self.spec, self.spec.compass);
        let options = VerifyOptions {
            scheduler: spec.scheduler,
            partial_order_reduction: spec.partial_order_reduction,
            audit: options.audit,
            trust_shortcut: options.trust_shortcut,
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
                let (lot, robots, extent) = (start.lot(), start.robots().len(), start.extent());
                LotCensus::new(spec, Setting { algorithm, lot, compass, robots, extent }, &options)
                    .verify(start.robots(), census)?;
            }
        } else {
            let lot = &self.lots[unit as usize];
            let extent =
                board(lot, spec.board_side).into_iter().fold(lot.rectangle(), Rect::including);
            let setting = Setting { algorithm, lot, compass, robots: spec.robots as usize, extent };
            let mut on_lot = LotCensus::new(spec, setting, &options);
            starts(lot, spec, |robots| on_lot.verify(robots, census))?;
        }
        census.done.insert(unit);
        Ok(())
    }
}
