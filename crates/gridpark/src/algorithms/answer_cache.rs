//! An algorithm is a pure function, so a snapshot that comes again needs no second question.

use rustc_hash::FxHashMap;

use super::Action;
use crate::Snapshot;

pub(crate) struct AnswerCache {
    answers: FxHashMap<Snapshot, Action>,
    /// How many nodes the snapshots list in all. Past the most, all are forgotten.
    nodes: usize,
    most_nodes: usize,
}

impl AnswerCache {
    pub fn new(most_nodes: usize) -> AnswerCache {
        AnswerCache { answers: FxHashMap::default(), nodes: 0, most_nodes }
    }

    pub fn get(&self, snapshot: &Snapshot) -> Option<Action> {
        self.answers.get(snapshot).copied()
    }

    pub fn insert(&mut self, snapshot: &Snapshot, action: Action) {
        if self.nodes > self.most_nodes {
            self.answers.clear();
            self.nodes = 0;
        }
        let lot = snapshot.lot();
        self.nodes += snapshot.robots().len() + lot.parking().len() + lot.obstacles().len();
        self.answers.insert(snapshot.clone(), action);
    }
}
