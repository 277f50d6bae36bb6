//! A warm `decide` answers as a cold one does, whatever it was asked before.

use gridpark::algorithms::WarmComplete;
use gridpark::analysis::Class;
use gridpark::geometry::Rect;
use gridpark::instance::Axes;
use gridpark::simulate::{Event, Monitor, RunOptions, run_observed};
use gridpark::{Algorithm, Complete, Instance, Lot, Move, Parking, Point, Snapshot, Symmetry};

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

#[test]
fn a_target_behind_an_even_fork_does_not_depend_on_an_earlier_frame() {
    let snapshot = |parking: [[i32; 2]; 8], robots: [[i32; 2]; 8], corner: [i32; 2]| {
        let room = Rect { min: corner.into(), max: Point::from(corner) + Point::new(5, 5) };
        let parking = parking.map(|at| Parking::new(at, 1)).into();
        let lot = Lot::with_terrain(parking, Vec::new(), Some(room)).unwrap();
        Snapshot::take(&lot, &robots.map(Point::from), false, Point::ORIGIN, Symmetry::Identity)
    };
    let earlier = snapshot(
        [[-3, -2], [-3, 0], [-2, 1], [-1, -4], [0, 1], [1, -4], [2, -3], [2, -1]],
        [[-3, 0], [-2, 1], [-1, -3], [-1, -2], [0, 0], [1, -4], [1, -1], [2, -3]],
        [-3, -4],
    );
    let later = snapshot(
        [[-2, 0], [-2, 2], [-1, -1], [0, 4], [1, -1], [2, 4], [3, 1], [3, 3]],
        [[-2, 1], [-1, 1], [0, -1], [0, 0], [1, 3], [1, 4], [2, 2], [3, 2]],
        [-2, -1],
    );
    let warm = WarmComplete::default();
    warm.explain(&earlier).unwrap();
    assert_eq!(warm.explain(&later).unwrap(), Complete.explain(&later).unwrap());
}
