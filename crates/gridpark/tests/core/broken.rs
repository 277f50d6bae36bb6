//! Algorithms that are wrong on purpose, each in one way.

use gridpark::{Algorithm, AlgorithmError, Move, Point, Snapshot};

pub struct Rule(pub fn(&Snapshot) -> Move);

impl Algorithm for Rule {
    fn name(&self) -> &str {
        "broken"
    }

    fn decide(&self, snapshot: &Snapshot) -> Result<Move, AlgorithmError> {
        Ok(self.0(snapshot))
    }
}

const HERE: Point = Point::ORIGIN;

fn towards(target: Point) -> Move {
    Move::ALL.into_iter().min_by_key(|&step| HERE.step(step).distance(target)).unwrap()
}

fn away_from(target: Point) -> Move {
    Move::ALL.into_iter().max_by_key(|&step| HERE.step(step).distance(target)).unwrap()
}

fn nearest(nodes: impl Iterator<Item = Point>) -> Option<Point> {
    nodes.min_by_key(|node| node.distance(HERE))
}

fn parking(seen: &Snapshot) -> impl Iterator<Item = Point> {
    seen.lot().parking().iter().map(|node| node.at)
}

fn is_parked(seen: &Snapshot) -> bool {
    seen.lot().capacity(HERE) > 0
}

/// Walks to the nearest parking node, whoever is in the way.
pub const RECKLESS: Rule = Rule(|seen| towards(nearest(parking(seen)).unwrap()));

pub const IDLE: Rule = Rule(|_| Move::Stay);

/// Steps off its parking node, and comes back.
pub const RESTLESS: Rule =
    Rule(|seen| if is_parked(seen) { Move::Right } else { RECKLESS.0(seen) });

/// Comes up to its parking node, and backs away.
pub const SHY: Rule = Rule(|seen| match nearest(parking(seen)).unwrap() {
    home if home.distance(HERE) == 1 => away_from(home),
    home => towards(home),
});

/// Like [`SHY`], but only while the parking node of capacity 2 is empty.
pub const SHY_IN_COMPANY: Rule = Rule(|seen| {
    let home = nearest(parking(seen)).unwrap();
    let is_big = |at: Point| seen.lot().capacity(at) == 2;
    let big_is_empty = parking(seen).any(|at| is_big(at) && seen.count(at) == 0);
    if !is_big(home) && big_is_empty { SHY.0(seen) } else { towards(home) }
});

pub const RUNAWAY: Rule = Rule(|seen| away_from(nearest(parking(seen)).unwrap()));

/// Goes right in its own frame until it is parked.
pub const TRUSTS_ITS_FRAME: Rule =
    Rule(|seen| if is_parked(seen) { Move::Stay } else { Move::Right });

/// Moves only when the lot lies to its right.
pub const ONE_EYED: Rule = Rule(|seen| match RECKLESS.0(seen) {
    Move::Right => Move::Right,
    _ => Move::Stay,
});

/// Walks to the nearest open node. While two are open, a robot next to one enters it only if no
/// robot that is farther from the other is next to it too. Such a robot may arrive after the Look.
pub const GIVES_WAY: Rule = Rule(|seen| {
    let open = || parking(seen).filter(|&at| seen.count(at) == 0);
    let Some(home) = nearest(open()).filter(|_| !is_parked(seen)) else { return Move::Stay };
    let Some(other) = open().find(|&at| at != home) else {
        // The straightest line leads round a parked robot.
        let free = Move::STEPS.into_iter().filter(|&step| seen.count(HERE.step(step)) == 0);
        let gap =
            |&step: &Move| (step.offset().x - home.x).pow(2) + (step.offset().y - home.y).pow(2);
        return free.min_by_key(gap).unwrap_or_default();
    };
    let is_rival = |at: &Point| at.distance(home) == 1 && at.distance(other) > HERE.distance(other);
    let must_wait = home.distance(HERE) == 1 && seen.robots().iter().any(is_rival);
    if must_wait { Move::Stay } else { towards(home) }
});

/// Never parks and never collides: each robot goes back and forth between two fixed nodes.
pub const SHUTTLE: Rule = Rule(|seen| {
    let Point { x, y } = seen.lot().centre().centred(HERE);
    let (long, short) = (x.abs().max(y.abs()), x.abs().min(y.abs()));
    let outward = if long / 2 % 2 == 0 { 1 } else { -1 };
    let to = match x.abs() > y.abs() {
        true => Point::new(outward * x.signum(), 0),
        false => Point::new(0, outward * y.signum()),
    };
    let is_open = long > short && long + 2 * outward > short && seen.count(to) == 0;
    if is_open { towards(to) } else { Move::Stay }
});

/// Walks to the largest parking node, even from another.
pub const WANTS_MORE_ROOM: Rule =
    Rule(|seen| towards(seen.lot().parking().iter().max_by_key(|node| node.capacity).unwrap().at));

/// Steps off its parking node in some frames only, and comes back.
pub const FIDGETY: Rule = Rule(|seen| match parking(seen).find(|at| at.x > 1) {
    Some(_) if is_parked(seen) => Move::Left,
    _ => RECKLESS.0(seen),
});
