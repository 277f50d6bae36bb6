//! Judging the starts on one lot, which share their searches.

use super::{Census, CensusSpec, Finding, Tally};
use crate::analysis::{Class, Judge, Solvability};
use crate::geometry::Point;
use crate::instance::Instance;
use crate::verify::search::{Finish, Search};
use crate::verify::space::{Setting, Space};
use crate::verify::{Limit, VerifyOptions};
use crate::{Error, Progress};

pub(super) struct LotCensus<'a> {
    spec: &'a CensusSpec,
    setting: Setting<'a>,
    options: &'a VerifyOptions,
    judge: Judge<'a>,
    whole: Search<'a>,
    /// Made when a start first needs it.
    restricted: Option<Search<'a>>,
}

fn new_search<'a>(setting: Setting<'a>, options: &VerifyOptions, restricted: bool) -> Search<'a> {
    let mut space = Space::new(setting, options);
    space.restricted = restricted;
    // A census's own progress counts units, not states.
    Search::new(space, Progress::default())
}

impl<'a> LotCensus<'a> {
    pub fn new(
        spec: &'a CensusSpec,
        setting: Setting<'a>,
        options: &'a VerifyOptions,
    ) -> LotCensus<'a> {
        let whole = new_search(setting, options, false);
        let judge = Judge::new(setting.lot, crate::instance::Axes::of_compass(setting.compass));
        LotCensus { spec, setting, options, judge, whole, restricted: None }
    }

    /// Adds the start with these `robots` to `census`.
    pub fn verify(&mut self, robots: &[Point], census: &mut Census) -> Result<(), Error> {
        let LotCensus { spec, setting, options, .. } = *self;
        let lot = setting.lot;
        let class = Class::of(lot, robots);
        let mut tally = Tally { instances: 1, ..Tally::default() };
        let (verdict, _) = self.judge.verdict(robots);
        if !verdict.is_worth_a_try(setting.algorithm) {
            let is_decided = verdict == Solvability::Unsolvable;
            *if is_decided { &mut tally.unsolvable } else { &mut tally.undecided } = 1;
            census.count(class, tally);
            return Ok(());
        }
        let budget = spec.limits.budget(&options.progress);
        let mut explore = |search: &mut Search<'_>, new_states: usize| {
            // What earlier starts left must not use up this one's memory.
            if search.bytes() > spec.limits.bytes / 2 {
                search.clear();
            }
            let before = search.space.states.count();
            let finish = search.explore(robots, new_states.min(spec.limits.states), budget.clone());
            census.states += (search.space.states.count() - before) as u64;
            finish
        };
        let mut finish = explore(&mut self.whole, spec.restrict_above.unwrap_or(usize::MAX))?;
        let mut passed = &mut tally.verified;
        if spec.restrict_above.is_some()
            && matches!(finish, Finish::Incomplete(Limit::States | Limit::Size))
        {
            let search = self.restricted.get_or_insert_with(|| new_search(setting, options, true));
            (finish, passed) = (explore(search, usize::MAX)?, &mut tally.restricted);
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
        if let Finish::Verified { worst: Some(worst), .. } = finish
            && spec.bound
            && tally.verified == 1
        {
            tally.worst_moves = worst.into();
            let bound = self.judge.bound(robots, Some(tally.worst_moves));
            tally.at_bound = u64::from(bound == Some(tally.worst_moves));
            tally.bound_moves = bound.or_else(|| self.judge.min_moves(robots)).unwrap_or(0);
        }
        census.count(class, tally);
        Ok(())
    }
}
