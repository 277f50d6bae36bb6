//! A warm `decide` answers as a cold one does, whatever it was asked before.

use gridpark::algorithms::WarmComplete;
use gridpark::analysis::Class;
use gridpark::instance::Axes;
use gridpark::simulate::{Event, Monitor, RunOptions, run_observed};
use gridpark::{Algorithm, Complete, Instance, Move, Snapshot};

use crate::support::{generated, picture};

/// What one robot sees after each move of a run, in frames that keep changing.
fn snapshots(start: &Instance, robot: usize) -> Vec<Snapshot> {
    let (mut seen, mut frames) = (Vec::new(), start.axes().frames().members().cycle());
    let mut look = |event: &Event, monitor: &Monitor| {
        if let (Event::Move { .. }, Some(frame)) = (event, frames.next()) {
            let robots = monitor.positions();
            let snapshot = Snapshot::take(start.lot(), &robots, false, robots[robot], frame);
            seen.push(snapshot.with_axes(start.axes()));
        }
        Ok(())
    };
    run_observed(start, &Complete, &RunOptions::default(), &mut look).unwrap();
    seen
}

#[test]
fn warm_answers_are_the_cold_ones() {
    let mut starts = vec![picture("R . # . 1\n. R # . .\nR . . . 2\n")];
    for (seed, class) in (0..).zip([Class::I1, Class::I1, Class::I21, Class::I222, Class::I322]) {
        let start = generated(class, 8, 9, seed);
        let fewer = Instance::new(start.lot().clone(), start.robots()[2..].to_vec()).unwrap();
        let more = [start.robots(), &[[-3, 4].into(), [12, 1].into()]].concat();
        let more = Instance::new(start.lot().clone(), more).unwrap();
        starts.extend([fewer.with_compass(true), more.with_compass(true)]);
        starts.extend(
            [Axes::Chirality, Axes::OneAxis, Axes::None].map(|it| start.clone().with_axes(it)),
        );
    }
    let (warm, mut moves) = (WarmComplete::default(), 0);
    for start in &starts {
        let seen = [snapshots(start, 0), snapshots(start, 1)].concat();
        // Backward, no snapshot follows from the plan of the one before.
        for snapshot in seen.iter().chain(seen.iter().rev().step_by(3)) {
            let step = warm.decide(snapshot).unwrap();
            assert_eq!(step, Complete.decide(snapshot).unwrap(), "{snapshot:?}");
            let reasons =
                [&warm as &dyn Algorithm, &Complete].map(|it| it.explain(snapshot).unwrap());
            assert_eq!(reasons[0], reasons[1], "{snapshot:?}");
            moves += u32::from(step != Move::Stay);
        }
    }
    assert!(moves > 200, "{moves}");
}
