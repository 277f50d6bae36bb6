//! Whole executions: what the paper parks, and what no algorithm can.

use gridpark::algorithms::Paper;
use gridpark::analysis::Class;
use gridpark::simulate::{Adversary, Outcome, RunOptions, Scheduler};
use gridpark::{Algorithm, Complete};

use crate::support::example;

#[test]
fn it_parks_the_papers_figures_and_a_start_of_each_class() {
    let mut options = RunOptions::default();
    (options.scheduler, options.audit) = (Scheduler::Fsync, true);
    for (name, class) in [
        ("paper-leading-corner", Class::I1),
        ("mirror-lot-uneven-swarm", Class::I21),
        ("robot-on-axis-hemmed-in", Class::I221),
        ("paper-view-figure", Class::I222),
        ("even-node-on-axis", Class::I223),
        ("pinwheel-lot-uneven-swarm", Class::I31),
        ("packed-block", Class::I321),
        ("pinwheel", Class::I322),
        ("pinwheel-into-centre", Class::I323),
        ("square-lot-mirror-swarm", Class::I33),
    ] {
        let start = example(name);
        let off_the_lot = start.robots().iter().filter(|&&at| start.lot().capacity(at) == 0);
        assert!(off_the_lot.count() >= 2, "{name}");
        let report = gridpark::run(&start, &Paper, &options).unwrap();
        assert_eq!((report.class, report.outcome), (class, Outcome::Parked), "{name}");
    }
}

#[test]
fn keeping_the_symmetry_defeats_both_algorithms_on_an_unsolvable_start() {
    let mut options = RunOptions::default();
    (options.adversary, options.force) = (Adversary::Symmetry, true);
    for name in ["odd-nodes-on-axis", "centre-cut-off", "plus-cut-off"] {
        for algorithm in [&Paper as &dyn Algorithm, &Complete] {
            for scheduler in [Scheduler::Fsync, Scheduler::Ssync, Scheduler::Async] {
                options.scheduler = scheduler;
                let report = gridpark::run(&example(name), algorithm, &options).unwrap();
                assert!(report.failure.is_some(), "{name}: {report:?}");
            }
        }
    }
}
