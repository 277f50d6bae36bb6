//! The caches against the solver.

use super::*;

#[test]
fn routes_give_the_solver_s_arcs() {
    let mut served = 0;
    for seed in 0..200 {
        let mut case = if seed % 8 == 0 { crowded_case(seed) } else { Case::random(seed) };
        let (mut routes, mut rng) = (Routes::default(), ChaCha8Rng::seed_from_u64(seed));
        let mut nodes: Vec<Point> =
            Rect { min: Point::new(-3, -2), max: Point::new(0, 1) }.nodes().collect();
        nodes.retain(|at| !case.obstacles.contains(at));
        let slots = -case.parking.iter().map(|node| node.1).sum::<i32>();
        for _ in 0..40 {
            case.robots = (0..slots).map(|_| nodes[rng.random_range(0..nodes.len())]).collect();
            let (balances, terrain) = (case.balances(), case.terrain());
            let flows = [
                cheapest_flow_cached(&mut routes, &balances, terrain),
                cheapest_flow(&balances, terrain),
            ];
            let [ours, solvers] = flows.map(|flow| flow.map(BTreeSet::from_iter));
            assert_eq!(ours, solvers, "seed {seed}");
        }
        served += u32::from(!routes.is_empty());
    }
    assert!(served > 80, "{served}");
}

#[test]
fn recalled_optima_are_those_that_the_solver_finds() {
    let (mut with_ties, mut unsolved) = (0, 0);
    for seed in 0..250 {
        let Some((group, first, obstacles)) = symmetric_case(seed) else { continue };
        let floor = SymmetricGrid::plain(group, Terrain { obstacles: &obstacles, bounds: None });
        let told = |optima: Optima| {
            let flows = group.members().map(|frame| optima.flow_in(frame).into_iter().collect());
            let unclear: BTreeSet<Point> = optima.unclear_nodes().collect();
            (optima.moves(), optima.is_clear(), unclear, flows.collect::<Vec<BTreeSet<Arc>>>())
        };
        let (mut recall, mut rng) = (OptimaCache::default(), ChaCha8Rng::seed_from_u64(seed));
        let mut balances = first.clone();
        for _ in 0..60 {
            let Some(fresh) = Optima::new(floor, &balances) else { break };
            let mut arcs = fresh.flow_in(group.members().last().unwrap());
            let expected = told(fresh);
            with_ties += u32::from(expected.3.windows(2).any(|pair| pair[0] != pair[1]));
            unsolved += u32::from(recall.rerouted(group, &balances).is_some());
            assert_eq!(recall.optima(floor, &balances).map(told), Some(expected), "seed {seed}");
            // Mostly one move on, as a search goes, and sometimes back to an image of the start.
            arcs.shuffle(&mut rng);
            match arcs.iter().find(|arc| balances.contains(&(arc.from, 1))) {
                Some(arc) if rng.random_ratio(5, 6) => {
                    balances.iter_mut().find(|entry| **entry == (arc.from, 1)).unwrap().0 = arc.to;
                }
                _ => {
                    let turn =
                        group.members().nth(rng.random_range(0..group.order() as usize)).unwrap();
                    balances.clone_from(&first);
                    balances
                        .iter_mut()
                        .filter(|it| it.1 > 0)
                        .for_each(|it| it.0 = turn.apply(it.0));
                }
            }
        }
    }
    assert!(with_ties > 200 && unsolved > 1000, "{with_ties}, {unsolved}");
}
