//! The same system for the stateright crate, written without gridpark's search.

use std::collections::HashMap;
use std::sync::RwLock;

use gridpark::algorithms::Oracle;
use gridpark::{Algorithm, Instance, Move, Point, Symmetry};
use stateright::{Model, Property};

/// Each robot's node and pending move, sorted.
type State = Vec<(Point, Move)>;

/// ASYNC, with every Look and every move a step.
pub struct Swarm {
    start: Instance,
    /// The lot's symmetries, or the identity alone.
    turns: Vec<Symmetry>,
    oracle: std::sync::Mutex<Oracle<'static>>,
    /// The algorithm is asked once for each configuration, as in `verify`.
    choices: RwLock<HashMap<Vec<Point>, Vec<Vec<Move>>, rustc_hash::FxBuildHasher>>,
}

impl Swarm {
    pub fn new(start: &Instance, algorithm: &'static dyn Algorithm, symmetry: bool) -> Swarm {
        Swarm {
            start: start.clone(),
            turns: start.lot().group().members().take(if symmetry { 8 } else { 1 }).collect(),
            oracle: Oracle::new(algorithm, start.lot(), false, false).into(),
            choices: Default::default(),
        }
    }

    fn least(&self, mut state: State) -> State {
        state.sort_unstable();
        let images = self.turns[1..].iter().map(|&turn| {
            let centre = self.start.lot().centre();
            let mut image: State =
                state.iter().map(|&(at, step)| (centre.image(turn, at), turn.turn(step))).collect();
            image.sort_unstable();
            image
        });
        images.min().filter(|image| *image < state).unwrap_or(state)
    }

    fn learn(&self, nodes: &[Point]) {
        let mut oracle = self.oracle.lock().unwrap();
        oracle.reset(nodes);
        let choices = nodes.iter().map(|&at| {
            let steps = oracle.decide_in_every_frame(at).unwrap();
            Move::STEPS.into_iter().filter(|step| steps.contains(step)).collect()
        });
        self.choices.write().unwrap().insert(nodes.to_vec(), choices.collect());
    }

    fn is_safe(&self, state: &State) -> bool {
        let mut piles = state.chunk_by(|a, b| a.0 == b.0).filter(|pile| pile.len() > 1);
        piles.all(|pile| pile.len() <= self.start.lot().capacity(pile[0].0) as usize)
    }
}

impl Model for Swarm {
    type State = State;
    /// A robot's place, and the move that it decides or, for "stay", that it makes its pending move.
    type Action = (usize, Move);

    fn init_states(&self) -> Vec<State> {
        vec![self.least(self.start.robots().iter().map(|&at| (at, Move::Stay)).collect())]
    }

    fn actions(&self, state: &State, actions: &mut Vec<(usize, Move)>) {
        let nodes: Vec<Point> = state.iter().map(|robot| robot.0).collect();
        loop {
            if let Some(choices) = self.choices.read().unwrap().get(&nodes) {
                for (place, &(_, pending)) in state.iter().enumerate() {
                    match pending {
                        Move::Stay => {
                            actions.extend(choices[place].iter().map(|&step| (place, step)))
                        }
                        _ => actions.push((place, Move::Stay)),
                    }
                }
                return;
            }
            self.learn(&nodes);
        }
    }

    fn next_state(&self, state: &State, (place, decided): (usize, Move)) -> Option<State> {
        let mut next = state.clone();
        next[place] = (state[place].0.step(state[place].1), decided);
        Some(self.least(next))
    }

    fn properties(&self) -> Vec<Property<Swarm>> {
        vec![Property::always("safe", Swarm::is_safe)]
    }
}
