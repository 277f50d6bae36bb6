//! The sparse networks against the whole grid.

use super::*;

#[test]
fn legs_give_the_grid_s_arcs() {
    let mut compared = 0;
    let cases = (0..3000).map(Case::random).chain((0..48).map(open_case));
    for (number, case) in cases.enumerate() {
        let (balances, terrain) =
            (case.balances(), Terrain { obstacles: &[], bounds: case.bounds });
        let direct = DirectNetwork::new(&balances, terrain).filter(|_| case.obstacles.is_empty());
        let Some(direct) = direct else { continue };
        let mut arcs = direct.unique_flow();
        arcs.iter_mut().for_each(|arcs| arcs.sort_unstable());
        assert_eq!(arcs, case.flow(&balances), "case {number}");
        assert_eq!(direct.fewest_moves(), case.grid(&balances).fewest_moves(), "case {number}");
        compared += 1;
    }
    assert!(compared > 1400, "{compared}");
}

#[test]
fn a_way_that_many_share_is_made_once() {
    let crowd = Rect { min: Point::ORIGIN, max: Point::new(29, 29) }.nodes().map(|at| (at, 1));
    let balances: Vec<(Point, i32)> = crowd.chain([(Point::new(4_000, 4_000), -900)]).collect();
    let budget = crate::budget::Budget { bytes: Some(32 << 20), ..Default::default() };
    let arcs = budget.spend(|| cheapest_flow(&balances, Terrain::default())).unwrap().unwrap();
    assert_eq!(arcs.iter().map(|arc| arc.flow).sum::<u32>(), 900 * (8_000 - 29));
}

#[test]
fn a_crowd_that_faces_a_staircase_has_too_many_legs() {
    let crowd = Rect { min: Point::ORIGIN, max: Point::new(39, 39) }.nodes().map(|at| (at, 1));
    let stairs = (0..40).map(|step| (Point::new(40 + step, 79 - step), -40));
    let balances: Vec<(Point, i32)> = crowd.chain(stairs).collect();
    assert!(DirectNetwork::new(&balances, Terrain::default()).is_none());
    assert_eq!(fewest_moves(&balances, Terrain::default()), Some(1600 * (119 - 39)));
}

#[test]
fn leaving_rows_out_changes_no_arc() {
    for seed in 0..150 {
        let case = Case::random(seed);
        let terrain = Terrain { obstacles: &case.obstacles, bounds: case.bounds };
        let whole = Rect::at(Point::ORIGIN).grown(30);
        let mut expected = Grid::keeping(&case.balances(), terrain, whole.nodes()).unique_flow();
        expected.iter_mut().for_each(|arcs| arcs.sort_unstable());
        assert_eq!(case.flow(&case.balances()), expected, "seed {seed}");
    }
}

#[test]
fn leaving_rows_out_changes_no_folded_arc() {
    let mut compared = 0;
    for seed in 0..400 {
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        let group = Group::FULL.subgroups().nth(seed as usize % 9).unwrap();
        let far = Point::new(rng.random_range(24..26), rng.random_range(24..26));
        let area = Rect { min: Point::ORIGIN, max: far };
        let centre = Centre::of(area);
        if !group.is_within(centre.grid_group()) {
            continue;
        }
        let mut nodes: Vec<Point> = area.nodes().map(|node| centre.centred(node)).collect();
        nodes.retain(|&node| group.representative(node) == node);
        nodes.shuffle(&mut rng);
        let count = rng.random_range(1..4);
        let parking = &nodes[..count];
        let robots = nodes.iter().rev().filter(|&&node| !group.has_on_mirror(node)).take(count);
        let balances: Vec<_> =
            robots.map(|&at| (at, 1)).chain(parking.iter().map(|&at| (at, -1))).collect();
        let is_parking = |node: Point| parking.contains(&group.representative(node));
        let has_arc = |from, to| takes_batches_along(group, from, to, &is_parking);
        let whole = area.grown(1).nodes().map(|node| centre.centred(node));
        let mut flows = [
            folded_flow(group, &balances, [].into_iter(), has_arc),
            symmetric::folded_flow_keeping(group, &balances, has_arc, whole),
        ];
        flows.iter_mut().flatten().for_each(|arcs| arcs.sort_unstable());
        assert_eq!(flows[0], flows[1], "seed {seed}");
        compared += u32::from(flows[0].is_some());
    }
    assert!(compared > 200);
}
