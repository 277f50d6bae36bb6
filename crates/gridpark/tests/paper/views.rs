//! The corner strings and the set U.

use gridpark::analysis::views::{Corners, Views, in_set_u, under_mirrors_remark};
use gridpark::geometry::Rect;
use gridpark::{Instance, Lot, Move, Parking, Point};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::support::{example, start};

fn corners(of: &Corners) -> Vec<(Point, Move)> {
    of.corners.iter().map(|corner| (corner.at, corner.direction)).collect()
}

#[test]
fn the_view_string_is_the_one_that_the_paper_prints() {
    let views = Views::of(&example("paper-view-figure"));
    let printed = [
        "(0,0)(0,1)(0,0)(0,0)(0,0)",
        "(1,0)(0,0)(0,1)(0,0)(1,0)",
        "(0,0)(1,0)(0,0)(0,0)(0,1)",
        "(0,0)(0,0)(0,0)(0,0)(0,0)",
        "(0,0)(1,0)(0,0)(0,0)(0,1)",
        "(1,0)(0,0)(0,1)(0,0)(1,0)",
        "(0,0)(0,1)(0,0)(0,0)(0,0)",
    ];
    assert_eq!(views.key.string, Some(printed.join(" ")));
    assert_eq!(corners(&views.key), [((0, 0).into(), Move::Right), ((0, 6).into(), Move::Right)]);
    assert!(views.to_string().contains("key corners: (0, 0) reading right, (0, 6) reading right"));
}

#[test]
fn the_leading_string_is_the_one_that_the_paper_prints() {
    let views = Views::of(&example("paper-leading-corner"));
    let printed = "03000 00300 00000 20200 00000 00030 02000";
    assert_eq!(views.leading_on_mer.string.unwrap(), printed);
    // The last column of the printed string is outside M_P.
    assert_eq!(views.leading.string.as_ref().unwrap(), "0300 0030 0000 2020 0000 0003 0200");
    assert_eq!(corners(&views.leading), [(Point::ORIGIN, Move::Right)]);
}

#[test]
fn one_step_of_a_robot_turns_the_order_round_on_mer_but_not_on_the_lots_rectangle() {
    let parking = [(0, 0, 2), (1, 0, 1)];
    let before = Views::of(&start(&parking, &[(-1, 0), (0, 0), (2, 0)]));
    let after = Views::of(&start(&parking, &[(-1, 0), (0, 0), (1, 0)]));
    assert_eq!(before.leading_on_mer.string.unwrap(), "0 2 1 0");
    assert_eq!(after.leading_on_mer.string.unwrap(), "1 2 0");
    assert_eq!(before.leading, after.leading);
}

/// Every corner and direction with the greatest string, by writing all the strings out.
fn by_definition(rect: Rect, symbol: impl Fn(Point) -> (u32, u32)) -> Vec<(Point, Move)> {
    let mut strings = Vec::new();
    for (x, across) in [(rect.min.x, Move::Right), (rect.max.x, Move::Left)] {
        for (y, along) in [(rect.min.y, Move::Down), (rect.max.y, Move::Up)] {
            let ray = |from: Point, step: Move| {
                std::iter::successors(Some(from), move |node| Some(node.step(step)))
                    .take_while(move |&node| rect.contains(node))
            };
            let at = Point::new(x, y);
            for (first, then) in [(across, along), (along, across)] {
                if ray(at, first).count() <= ray(at, then).count() {
                    let nodes = ray(at, then).flat_map(|line| ray(line, first));
                    strings.push((nodes.map(&symbol).collect::<Vec<_>>(), (at, first)));
                }
            }
        }
    }
    let greatest = strings.iter().map(|(string, _)| string).max().unwrap().clone();
    strings.retain(|(string, _)| *string == greatest);
    let mut found: Vec<_> = strings.into_iter().map(|(_, corner)| corner).collect();
    found.sort_unstable();
    found
}

#[test]
fn the_corners_agree_with_strings_written_out_in_full() {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let mut ties = 0;
    for _ in 0..2000 {
        let board = Rect::at(Point::ORIGIN)
            .including(Point::new(random.random_range(1..4), random.random_range(1..4)));
        let mut parking = vec![Parking::new(board.min, 1), Parking::new(board.max, 1)];
        let mut robots = vec![board.min, board.max];
        for node in board.nodes().filter(|&node| node != board.min && node != board.max) {
            if random.random_bool(0.2) {
                parking.push(Parking::new(node, random.random_range(1..3)));
            }
            if random.random_bool(0.2) {
                robots.push(node);
            }
        }
        let lot = Lot::new(parking).unwrap();
        let views = Views::of(&Instance::new(lot.clone(), robots.clone()).unwrap());
        let pair = |node: Point| (u32::from(robots.contains(&node)), lot.capacity(node));
        assert_eq!(corners(&views.key), by_definition(board, pair));
        assert_eq!(corners(&views.leading), by_definition(board, |node| (0, lot.capacity(node))));
        ties += usize::from(views.key.corners.len() > 1);
    }
    assert!(ties > 100, "only {ties} symmetric samples");
}

#[test]
fn a_wide_rectangle_has_corners_but_no_string() {
    let views = Views::of(&start(&[(0, 0, 2)], &[(8000, 1), (3, 8191)]));
    assert_eq!(corners(&views.key), [(Point::ORIGIN, Move::Right)]);
    assert_eq!(views.key.string, None);
}

#[test]
fn the_set_u_is_lemma_3_and_corollary_1_without_the_remark_between_them() {
    for (name, in_u, under_remark) in [
        ("odd-nodes-on-axis", true, false),
        ("odd-nodes-on-axis-one-step-off", false, false),
        ("even-node-on-axis", false, false),
        ("pinwheel-into-centre", false, false),
        // Solvable.
        ("robots-on-one-of-two-axes", false, true),
        ("already-parked", false, true),
        // Unsolvable.
        ("centre-cut-off", false, false),
        ("plus-cut-off", false, false),
    ] {
        let start = example(name);
        assert_eq!(
            (in_set_u(&start), under_mirrors_remark(&start)),
            (in_u, under_remark),
            "{name}"
        );
    }
}
