//! The phase SB.

use crate::support::{Node, Orders, lot, orders, orders_at_start, points};

fn beside_the_line(robots: &[Node]) -> Orders {
    orders(&lot(&[(-2, 1, 2), (0, 3, 1), (2, 1, 2)]), &points(robots))
}

fn around_the_centre(robots: &[Node]) -> Orders {
    orders(&lot(&[(0, 0, 9)]), &points(robots))
}

#[test]
fn the_last_robot_on_the_line_steps_to_either_side() {
    beside_the_line(&[(0, -1), (0, 0), (0, 5), (-3, 0), (3, 0)])
        .holding("I221")
        .moves("SB: break", &[((0, 5), (-1, 5)), ((0, 5), (1, 5))]);
}

#[test]
fn the_ends_of_the_rows_make_room() {
    orders_at_start("robot-on-axis-hemmed-in")
        .moves("SB: make room", &[((-2, 0), (-3, 0)), ((2, 0), (3, 0))]);
}

#[test]
fn a_nearly_reflective_configuration_waits_for_the_robot_that_lags() {
    beside_the_line(&[(-3, 0), (-1, 0), (0, 0), (1, 0), (2, 0)])
        .holding("I21")
        .moves("SB: finish", &[((2, 0), (3, 0))]);
    // r has room on the left by now, but its right neighbour may have a move pending.
    beside_the_line(&[(-3, 0), (-2, 0), (0, 0), (1, 0), (3, 0)])
        .moves("SB: finish", &[((1, 0), (2, 0))]);
}

#[test]
fn nearly_equal_strings_in_a_swarm_that_was_never_symmetric_are_no_pending_move() {
    let orders = orders(
        &lot(&[(-2, 1, 2), (0, 3, 2), (2, 1, 2)]),
        &points(&[(-3, 0), (-1, 0), (0, 0), (1, 0), (2, 0), (7, 7)]),
    );
    assert!(orders.why.rule.starts_with("CR"), "{orders:?}");
}

#[test]
fn the_papers_strings_110_110_110_101_are_nearly_rotational() {
    let orders = around_the_centre(&[
        (0, 0),
        (1, 0),
        (3, 0),
        (-1, 0),
        (-2, 0),
        (0, 1),
        (0, 2),
        (0, -1),
        (0, -2),
    ]);
    assert!(orders.why.conditions.contains(&"nearly rotational".into()));
    orders.moves("SB: finish", &[((-2, 0), (-3, 0)), ((0, -2), (0, -3)), ((0, 2), (0, 3))]);
}

#[test]
fn the_robot_on_the_centre_steps_off_once_it_has_room() {
    assert_eq!(orders_at_start("packed-block").holding("I321").why.rule, "SB: make room");
    let ring = [(2, 0), (-2, 0), (0, 2), (0, -2), (1, 1), (1, -1), (-1, 1), (-1, -1)];
    let steps = [(-1, 0), (0, -1), (0, 1), (1, 0)].map(|node| ((0, 0), node));
    around_the_centre(&[&ring[..], &[(0, 0)]].concat()).moves("SB: break", &steps);
}
