//! The census of `paper` under each scheduler, and the cause of each failure in it.

use std::collections::BTreeMap;

use gridpark::algorithms::Paper;
use gridpark::analysis::Class;
use gridpark::simulate::{Scheduler, Trace};
use gridpark::verify::{CensusOptions, CensusSpec, Limit, Shard, Tally, VerifyOptions, census};
use gridpark::{Error, Instance, Lot, Point};
use rayon::prelude::*;

use crate::causes::{Cause, rests_on_r15};
use crate::search::{self, Frames};

const MOST_ROBOTS: u32 = 4;
const LOT_SIDE: u32 = 3;
const BOARD_SIDE: u32 = 5;
/// The mildest first. Each allows every execution of those before it.
const SCHEDULERS: [Scheduler; 3] = [Scheduler::Fsync, Scheduler::Ssync, Scheduler::Async];

#[derive(Default)]
pub struct Survey {
    /// For each size and class, a tally for each scheduler.
    classes: BTreeMap<(u32, Class), [Tally; 3]>,
    /// For each cause, its failures: those that need no reading R15 first, and then by size.
    causes: BTreeMap<Cause, Vec<Failure>>,
}

struct Failure {
    trace: Trace,
    /// The start fails although each robot keeps one frame.
    in_fixed_frames: bool,
    rests_on_r15: bool,
}

impl Survey {
    pub fn take() -> Result<Survey, Error> {
        let mut survey = Survey::default();
        for robots in 2..=MOST_ROBOTS {
            for (column, scheduler) in SCHEDULERS.into_iter().enumerate() {
                let (classes, failing_lots) = census_by_lot(robots, scheduler)?;
                for (class, tally) in classes {
                    survey.classes.entry((robots, class)).or_default()[column] = tally;
                }
                eprintln!("{robots} robots, {scheduler}: failures on {} lots", failing_lots.len());
                if scheduler == Scheduler::Async {
                    failing_lots.iter().try_for_each(|lot| survey.find_causes(lot))?;
                }
            }
        }
        let failing = survey.classes.values().map(|[.., tally]| tally.violated + tally.incomplete);
        let explained = survey.causes.values().map(|failures| failures.len() as u64);
        assert_eq!(failing.sum::<u64>(), explained.sum::<u64>(), "each failure has one cause");
        for failures in survey.causes.values_mut() {
            failures.sort_by_key(|Failure { trace, rests_on_r15, .. }| {
                let (start, area) = (&trace.header.instance, trace.header.instance.extent());
                let parking = start.lot().parking().len();
                let size = (start.robots().len(), area.width() * area.height(), parking);
                (*rests_on_r15, size, trace.events.len())
            });
        }
        Ok(survey)
    }

    fn find_causes(&mut self, lot: &Lot) -> Result<(), Error> {
        let found = starts(lot).into_par_iter().map(|robots| {
            let start = Instance::new(lot.clone(), robots)?;
            let Some(under_async) = counterexample(&start, Scheduler::Async)? else {
                return Ok(None);
            };
            let milder = counterexample(&start, Scheduler::Fsync)?;
            Ok(milder.or(counterexample(&start, Scheduler::Ssync)?).or(Some(under_async)))
        });
        for trace in found.collect::<Result<Vec<_>, Error>>()?.into_iter().flatten() {
            let cause = Cause::of(&trace)?;
            self.causes.entry(cause).or_default().push(Failure {
                in_fixed_frames: search::fails_in_fixed_frames(&trace.header.instance)?,
                rests_on_r15: rests_on_r15(&trace)?,
                trace,
            });
        }
        Ok(())
    }

    pub fn smallest(&self) -> impl Iterator<Item = (Cause, &Trace)> {
        self.causes.iter().map(|(&cause, failures)| (cause, &failures[0].trace))
    }

    pub fn class_table(&self) -> String {
        let row = |(&(robots, class), tallies): (&(u32, Class), &[Tally; 3])| {
            let failing = tallies.map(|tally| match tally.incomplete {
                0 => tally.violated.to_string(),
                open => format!("{} (+{open})", tally.violated),
            });
            let Tally { instances, unsolvable, .. } = tallies[0];
            format!("| {robots} | {class} | {instances} | {unsolvable} | {} |", failing.join(" | "))
        };
        let titles = "| robots | class | starts | unsolvable | fail under FSYNC | SSYNC | ASYNC |\n\
                      | --: | --- | --: | --: | --: | --: | --: |";
        self.classes.iter().map(row).fold(titles.to_owned(), |table, row| table + "\n" + &row)
    }

    pub fn cause_table(&self) -> String {
        let row = |(cause, failures): (&Cause, &Vec<Failure>)| {
            let (name, header) = (cause.name(), &failures[0].trace.header);
            let starts = failures.iter().map(|failure| &failure.trace.header.instance);
            let fewest = starts.clone().map(|it| it.robots().len()).min().unwrap_or_default();
            let mut classes: Vec<Class> =
                starts.map(|it| Class::of(it.lot(), it.robots())).collect();
            classes.sort_unstable();
            classes.dedup();
            format!(
                "| [{name}](#{name}) | {} | {} | {} | {} | {} | {fewest} |",
                header.scheduler.to_string().to_uppercase(),
                failures.len(),
                failures.iter().filter(|failure| failure.in_fixed_frames).count(),
                failures.iter().filter(|failure| failure.rests_on_r15).count(),
                classes.iter().map(Class::to_string).collect::<Vec<_>>().join(", "),
            )
        };
        let titles = "| cause | needs | starts | in fixed frames | rest on R15 | classes | fewest robots |\n\
                      | --- | --- | --: | --: | --: | --- | --: |";
        self.causes.iter().map(row).fold(titles.to_owned(), |table, row| table + "\n" + &row)
    }
}

/// A census in shards of one lot each, which also shows the lots that have a failure.
fn census_by_lot(
    robots: u32,
    scheduler: Scheduler,
) -> Result<(BTreeMap<Class, Tally>, Vec<Lot>), Error> {
    let mut spec = CensusSpec::new(robots, LOT_SIDE, BOARD_SIDE);
    spec.scheduler = scheduler;
    let shard = |index: u64, count: u64| {
        let mut options = CensusOptions::default();
        (options.shard, options.threads) = (Shard::new(index, count)?, Some(1));
        census(&spec, &Paper, &options)
    };
    // This shard is empty, and tells the number of lots.
    let mut whole = shard(u64::MAX, u64::MAX)?;
    let lots = whole.units;
    let mut failing_lots = Vec::new();
    let parts = (1..=lots).into_par_iter().map(|index| shard(index, lots));
    for part in parts.collect::<Result<Vec<_>, Error>>()? {
        failing_lots.extend(part.failures.first().map(|found| found.instance.lot().clone()));
        whole.merge(part)?;
    }
    Ok((whole.classes, failing_lots))
}

/// The starts of the census on `lot`, each once up to its symmetries.
fn starts(lot: &Lot) -> Vec<Vec<Point>> {
    let (centre, group) = (lot.centre(), lot.group());
    let mut sets = vec![Vec::new()];
    for node in lot.rectangle().grown(BOARD_SIDE as i32).nodes() {
        let doubled = centre.centred(node);
        if doubled.x.unsigned_abs().max(doubled.y.unsigned_abs()) < BOARD_SIDE {
            let short = sets.iter().filter(|set: &&Vec<Point>| set.len() < lot.slots());
            let longer: Vec<_> = short.map(|set| [&set[..], &[node]].concat()).collect();
            sets.extend(longer);
        }
    }
    let image = |set: &[Point], symmetry| {
        let mut image: Vec<Point> = set.iter().map(|&node| centre.image(symmetry, node)).collect();
        image.sort_unstable();
        image
    };
    let whole = sets.iter().filter(|set| set.len() == lot.slots());
    let mut least: Vec<Vec<Point>> =
        whole.filter_map(|set| group.members().map(|member| image(set, member)).min()).collect();
    least.sort_unstable();
    least.dedup();
    least
}

/// A shortest execution of `paper` that fails or runs away, if there is one.
pub fn counterexample(start: &Instance, scheduler: Scheduler) -> Result<Option<Trace>, Error> {
    let mut options = VerifyOptions::default();
    options.scheduler = scheduler;
    match gridpark::verify(start, &Paper, &options)? {
        found if found.limit == Some(Limit::Distance) => search::runaway(start, Frames::Changing),
        found => Ok(found.counterexample),
    }
}
