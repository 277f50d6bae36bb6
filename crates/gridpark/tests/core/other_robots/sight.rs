//! What a snapshot shows.

use gridpark::formats::{Format, read_instance, read_snapshot, write_instance};
use gridpark::{Point, Symmetry};
use serde_json::{Value, json};

use super::{model, start};

fn seen(kind: Value, robots: &[[i32; 2]], lights: &[u8]) -> Value {
    let bounds = json!({"min": [-1, -9], "max": [9, 9]});
    let lot = start(json!({"parking": [[1, 1], [2, 1]], "obstacles": [[0, -2], [0, -3]],
        "bounds": bounds, "robots": [[0, 0]]}));
    let robots: Vec<Point> = robots.iter().map(|&at| at.into()).collect();
    let seer = (robots[0], lights.first().copied().unwrap_or(0));
    let snapshot = model(kind).look(lot.lot(), &robots, lights, seer, Symmetry::Identity);
    assert_eq!(read_snapshot(&json!(snapshot).to_string()).unwrap(), snapshot);
    json!(snapshot)
}

#[test]
fn a_pile_is_listed_as_often_as_the_robot_can_count() {
    let robots = [[0, 0], [0, 0], [0, 0], [3, 0], [3, 0], [3, 0]];
    for (kind, own, other) in [
        ("global-strong", 3, 3),
        ("global-weak", 2, 2),
        ("local-strong", 3, 1),
        ("local-weak", 2, 1),
        ("none", 1, 1),
    ] {
        let listed = [vec![[0, 0]; own], vec![[3, 0]; other]].concat();
        assert_eq!(seen(json!({"multiplicity": kind}), &robots, &[])["robots"], json!(listed));
    }
}

#[test]
fn a_range_hides_robots_parking_obstacles_and_walls() {
    assert_eq!(
        seen(json!({"range": 2}), &[[0, 0], [-1, 1], [-1, 2]], &[]),
        json!({"parking": [{"at": [1, 1], "capacity": 1}], "robots": [[-1, 1], [0, 0]],
            "obstacles": [[0, -2]], "bounds": {"min": [-1, -2], "max": [2, 2]}})
    );
    let blind = seen(json!({"range": 1}), &[[0, 0]], &[]);
    assert_eq!(blind, json!({"parking": [], "robots": [[0, 0]]}));
}

#[test]
fn an_opaque_robot_hides_those_on_its_ray() {
    let robots = [[0, 0], [4, 2], [6, 3], [6, 4], [0, 5], [0, 1], [0, 1], [0, -4]];
    let listed = json!([[0, -4], [0, 0], [0, 1], [0, 1], [4, 2], [6, 4]]);
    assert_eq!(seen(json!({"opaque": true}), &robots, &[])["robots"], listed);
}

#[test]
fn lights_follow_the_order_of_the_robots() {
    let (robots, lights) = ([[0, 0], [3, 0], [3, 0], [3, 0], [-1, 0]], [1, 2, 0, 1, 2]);
    for (kind, shown) in [
        ("global-strong", &[2, 1, 0, 1, 2][..]),
        ("global-weak", &[2, 1, 0, 2]),
        ("none", &[2, 1, 2]),
    ] {
        let seen = seen(json!({"colours": 3, "multiplicity": kind}), &robots, &lights);
        assert_eq!((&seen["lights"], &seen["light"]), (&json!(shown), &json!(1)));
    }
}

#[test]
fn only_json_holds_a_model_and_it_holds_all_of_it() {
    let start = start(json!({"task": "gather", "robots": [[0, 0], [1, 0]], "lights": [0, 2],
        "axes": "one-axis", "frames": "fixed", "multiplicity": "none", "range": 4, "opaque": true,
        "colours": 3}));
    for text in [write_instance(&start, Format::Json).unwrap(), json!(start).to_string()] {
        assert_eq!(read_instance(text.as_bytes(), "again.json").unwrap(), start);
    }
    assert!(write_instance(&start, Format::Csv).unwrap_err().message.contains("only JSON"));
}
