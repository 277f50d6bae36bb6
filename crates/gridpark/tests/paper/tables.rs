//! Every row of the paper's four tables.

use crate::support::{Node, Orders, lot, orders, orders_at_start, points};

/// l is the column x = 0. The inner nodes have the higher order.
fn mirrored(robots: &[Node]) -> Orders {
    orders(&lot(&[(-2, 0, 2), (2, 0, 2), (-1, 3, 1), (1, 3, 1)]), &points(robots))
}

/// c is the origin. A guard at (-9, -3) is added.
fn four_corners(robots: &[Node]) -> Orders {
    let corners = lot(&[(-2, -1, 2), (2, -1, 2), (-2, 1, 2), (2, 1, 2)]);
    orders(&corners, &points(&[robots, &[(-9, -3)]].concat()))
}

#[test]
fn table_1_a_guard_that_is_outside_and_the_farthest_stays() {
    let orders = mirrored(&[(-5, 1), (0, 5), (1, 1), (-1, 1), (1, 5), (3, 2)]).holding("C1 C3");
    assert_eq!(orders.why.guards, points(&[(-5, 1)]));
    orders.moves("CR", &[((1, 5), (1, 4))]);
}

#[test]
fn table_1_of_two_farthest_robots_outside_the_later_one_steps_away() {
    mirrored(&[(-4, 1), (4, 2), (0, 5), (1, 1), (-1, 1), (1, 5)])
        .holding("C1 ¬C3")
        .moves("GS", &[((4, 2), (5, 2))]);
}

#[test]
fn table_1_a_guard_inside_walks_out() {
    mirrored(&[(2, 1), (0, 1), (0, 2), (1, 1), (-1, 1), (1, 2)])
        .holding("C2 C3")
        .moves("GS", &[((2, 1), (3, 1))]);
}

#[test]
fn table_1_of_two_farthest_robots_inside_the_later_one_walks_out() {
    mirrored(&[(2, 1), (-2, 2), (0, 1), (0, 2), (1, 1), (-1, 1)])
        .holding("C2 ¬C3")
        .moves("GS", &[((-2, 2), (-3, 2))]);
}

#[test]
fn table_2_fewer_unsaturated_nodes_outweigh_more_robots() {
    mirrored(&[(-5, 0), (1, 3), (-1, 5), (-2, 5), (-3, 5), (0, 6)])
        .holding("C4 ¬C14 ¬C16")
        .aims_at(&[(2, 0)]);
}

#[test]
fn table_2_the_smaller_deficit_outweighs_more_robots() {
    mirrored(&[(-5, 0), (-2, 0), (1, 5), (2, 5), (3, 5), (0, 6)])
        .holding("¬C4 C5 K1<K2")
        .aims_at(&[(-1, 3)]);
    mirrored(&[(-5, 0), (2, 0), (-1, 5), (-2, 5), (-3, 5), (0, 6)])
        .holding("¬C4 C5 K2<K1")
        .aims_at(&[(1, 3)]);
}

#[test]
fn table_2_the_side_with_more_robots_begins() {
    mirrored(&[(-5, 0), (-1, 5), (-2, 5), (-3, 5), (1, 6), (2, 6)])
        .holding("¬C4 ¬C5 C6")
        .aims_at(&[(-1, 3)]);
}

#[test]
fn table_2_a_robot_on_the_line_tips_the_balance() {
    mirrored(&[(-5, 0), (-1, 6), (1, 6), (2, 6), (0, 5), (0, 8)])
        .holding("¬C4 ¬C5 ¬C6 C7")
        .moves("H+", &[((0, 8), (1, 8))]);
}

#[test]
fn table_2_in_balance_the_side_without_the_guard_begins() {
    mirrored(&[(-5, 0), (-1, 6), (-2, 6), (1, 6), (2, 6), (3, 6)])
        .holding("¬C4 ¬C5 ¬C6 ¬C7 C8")
        .aims_at(&[(1, 3)]);
}

#[test]
fn table_3_the_quadrant_with_the_fewest_unsaturated_nodes_is_the_first() {
    // That quadrant is full, so its neighbour is next, and not the one with the most robots.
    four_corners(&[(2, -1), (2, -1), (-1, 3), (-2, 3), (-3, 3), (-4, 3), (-1, 4)])
        .holding("C9 C17 C18 ¬C19")
        .aims_at(&[(2, 1)]);
}

#[test]
fn table_3_the_smallest_deficit_outweighs_more_robots() {
    four_corners(&[(2, -1), (-2, 4), (-1, 3), (-2, 3), (-3, 3), (-4, 3), (-1, 4)])
        .holding("¬C9 C10")
        .aims_at(&[(2, -1)]);
}

#[test]
fn table_3_the_quadrant_with_the_most_robots_begins() {
    four_corners(&[(2, -3), (2, 4), (-1, 3), (-2, 3), (-3, 3), (-4, 3), (-1, 4)])
        .holding("¬C9 ¬C10 C11")
        .aims_at(&[(-2, 1)]);
}

#[test]
fn table_3_a_robot_walks_along_the_line_and_tips_the_balance() {
    let with = |robot: Node| {
        four_corners(&[(1, 3), (2, 3), (3, 3), (1, -3), (2, -3), (3, -3), robot])
            .holding("¬C9 ¬C10 ¬C11 C12")
    };
    with((-4, 0)).moves("Q++", &[((-4, 0), (-3, 0))]);
    with((4, 0)).moves("Q++", &[((4, 0), (4, 1))]);
}

#[test]
fn table_3_in_balance_the_guard_decides() {
    let adjacent = [(-1, -3), (-2, -3), (1, -3), (2, -3), (3, -3), (1, 3), (-1, 3)];
    four_corners(&adjacent).holding("¬C9 ¬C10 ¬C11 ¬C12 C13").aims_at(&[(2, -1)]);
    let opposite = [(-1, -3), (-2, -3), (1, 3), (2, 3), (3, 3), (1, -3), (-1, 3)];
    four_corners(&opposite).holding("¬C9 ¬C10 ¬C11 ¬C12 C13").aims_at(&[(2, 1)]);
}

#[test]
fn table_4_an_asymmetric_lot_fills_from_the_end_of_its_string() {
    let lot = lot(&[(0, 0, 2), (1, 0, 1), (0, 2, 1)]);
    let aim = |robots: &[Node]| orders(&lot, &points(robots)).holding("I1");
    aim(&[(-1, 0), (5, 5), (6, 5), (7, 5)]).aims_at(&[(0, 2)]);
    aim(&[(-1, 0), (0, 2), (6, 5), (7, 5)]).aims_at(&[(1, 0)]);
}

#[test]
fn table_4_nodes_on_the_line_come_first() {
    let lot = lot(&[(0, 0, 1), (0, 2, 1), (-1, -1, 1), (1, -1, 1)]);
    let robots = points(&[(-5, -1), (1, 0), (2, 4), (2, -2)]);
    orders(&lot, &robots).holding("I21 C14").aims_at(&[(0, 2)]);
    orders_at_start("even-node-on-axis").holding("I223 C14").aims_at(&[(0, 0)]);
}

#[test]
fn table_4_the_second_half_plane_follows_and_the_guards_node_is_last() {
    mirrored(&[(-5, 0), (1, 3), (2, 0), (2, 0), (0, 6), (0, 7)])
        .holding("¬C14 C16 ¬C16'")
        .aims_at(&[(-1, 3)]);
    mirrored(&[(-5, 0), (1, 3), (2, 0), (2, 0), (-1, 3), (-2, 7)])
        .holding("p_guard")
        .moves("CR", &[((-2, 7), (-2, 6))]);
    mirrored(&[(-5, 0), (1, 3), (2, 0), (2, 0), (-1, 3), (-2, 0)])
        .moves("GM", &[((-5, 0), (-4, 0))]);
}

#[test]
fn table_4_a_mirror_symmetric_swarm_has_two_targets() {
    mirrored(&[(-3, 5), (3, 5), (-4, 5), (4, 5), (-5, 5), (5, 5)])
        .holding("I222 ¬C14")
        .aims_at(&[(-1, 3), (1, 3)]);
}

#[test]
fn table_4_the_centre_comes_first() {
    let orders = orders_at_start("pinwheel-into-centre").holding("I323 C15");
    orders.aims_at(&[(0, 0)]);
    assert_eq!(orders.moves.len(), 4);
}

#[test]
fn table_4_quadrants_and_wedge_boundaries_fill_in_turn() {
    let turns = [
        ("¬C17", (3, 1)),
        ("C17 ¬C18", (0, 2)),
        ("C17 ¬C18", (4, 0)),
        ("C17 ¬C18", (5, 0)),
        ("C17 C18 ¬C19", (3, -1)),
        ("C17 C18 C19 ¬C20", (0, -2)),
        ("C17 C18 C19 C20 ¬C21", (-3, 1)),
        ("C17 C18 C19 C20 C21 ¬C22", (-4, 0)),
        ("C17 C18 C19 C20 C21 C22 ¬C23", (-3, -1)),
    ];
    let nodes = turns.iter().map(|&(_, node)| node).chain([(-5, 0)]);
    let lot = lot(&nodes.map(|(x, y)| (x, y, 1)).collect::<Vec<_>>());
    let mut robots: Vec<Node> = (0..9).map(|index| (1 + index / 3, 4 + index % 3)).collect();
    robots.push((-12, -1));
    for (index, (row, target)) in turns.into_iter().enumerate() {
        orders(&lot, &points(&robots)).holding("I31 ¬C15").holding(row).aims_at(&[target]);
        robots[index] = target;
    }
    orders(&lot, &points(&robots)).aims_at(&[(-5, 0)]);
}

#[test]
fn table_4_a_turning_swarm_has_two_or_four_targets() {
    orders_at_start("robots-on-one-of-two-axes").holding("I322 ¬C15").aims_at(&[(-1, 0), (1, 0)]);
    orders_at_start("pinwheel").holding("I322 ¬C15").aims_at(&[(-2, -1), (-1, 2), (1, -2), (2, 1)]);
}

#[test]
fn a_mirror_on_a_turning_lot_takes_the_rows_of_one_mirror() {
    let corners = lot(&[(-1, -1, 1), (1, -1, 1), (-1, 1, 1), (1, 1, 1)]);
    let swarm = points(&[(-1, -2), (1, -2), (-2, 4), (2, 4)]);
    let pair = orders(&corners, &swarm).holding("I33 ¬C15 ¬C14");
    assert_eq!((pair.why.targets.len(), pair.moves.len()), (2, 2), "{pair:?}");

    let plus = lot(&[(0, -1, 2), (0, 1, 2), (-1, 0, 1), (1, 0, 1)]);
    let swarm = points(&[(-2, 0), (2, 0), (-1, -3), (1, -3), (-3, 4), (3, 4)]);
    let on_the_mirror = orders(&plus, &swarm).holding("I33 ¬C15 C14");
    assert!(matches!(on_the_mirror.why.targets[..], [target] if target.x == 0));
}
