//! The game and `complete` check each other.

use rand::seq::{IndexedRandom, SliceRandom};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::game::Game;
use super::*;
use crate::geometry::{Point, Rect};
use crate::instance::{Lot, Parking};
use crate::verify::Verdict;

/// A symmetric room with up to four robots, which are symmetric too half of the time.
fn room(seed: u64) -> Option<Instance> {
    let mut rng = ChaCha8Rng::seed_from_u64(seed);
    let floor = Rect { min: Point::ORIGIN, max: [0; 2].map(|_| rng.random_range(1..4)).into() };
    let centre = Centre::of(floor);
    let keeps_floor = |member| floor.mapped(|node| centre.image(member, node)) == floor;
    let groups: Vec<Group> = centre.grid_group().keeping(keeps_floor).subgroups().collect();
    let group = *groups[..groups.len() - 1].choose(&mut rng)?;
    let swarm_group = if rng.random() { group } else { Group::TRIVIAL };
    let mut draw = |group: Group, orbits: std::ops::Range<usize>| {
        let mut nodes: Vec<Point> = floor.nodes().map(|node| centre.centred(node)).collect();
        nodes.retain(|&node| group.representative(node) == node);
        nodes.shuffle(&mut rng);
        let drawn = nodes.iter().take(rng.random_range(orbits)).flat_map(|&it| group.orbit(it));
        drawn.map(|node| centre.node(node)).collect::<Vec<Point>>()
    };
    let capacity = 1 + seed as u32 % 2;
    let parking = draw(group, 1..3).into_iter().map(|at| Parking::new(at, capacity)).collect();
    let lot = Lot::with_terrain(parking, draw(group, 0..2), Some(floor)).ok()?;
    let robots = draw(swarm_group, 1..5);
    (robots.len() <= 4 && robots.len().abs_diff(lot.slots()) <= 1)
        .then(|| Instance::new(lot, robots).ok())?
}

#[test]
fn no_verdict_contradicts_the_game_and_no_execution_beats_it() {
    let (mut won, mut verified, mut kinds) = (0, 0, Vec::new());
    for start in (0..6_000).filter_map(room) {
        let (found, mut game) =
            (analyze(&start).unwrap(), Game::new(start.lot(), start.lot().group()));
        let is_lost = game.is_lost(start.robots());
        assert_eq!(found.verdict == Solvability::Unsolvable, is_lost, "{start:?}");
        kinds.extend(found.obstruction.map(|it| (it.kind, it.group.is_trivial())));
        won += u32::from(!is_lost);
        if found.solvable {
            let checked = crate::verify(&start, &crate::Complete, &Default::default()).unwrap();
            assert_eq!(checked.verdict, Verdict::Verified, "{start:?}");
            let bound = game.bound(start.robots());
            assert!(found.min_moves <= bound && bound <= checked.worst_moves, "{start:?}");
            verified += 1;
        }
    }
    assert!(won > 500 && verified * 100 >= won * 99, "{verified} of {won}");
    for kind in [ObstructionKind::Capacity, ObstructionKind::Access, ObstructionKind::Search] {
        assert!(kinds.contains(&(kind, false)), "{kind:?}");
    }
}
