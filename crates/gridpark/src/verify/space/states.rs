//! The states met so far: each is a configuration, and a pending move for each of its robots.

use rustc_hash::FxHashMap;

use super::rows::Rows;
use super::{ConfigurationId, Robot};
use crate::geometry::Move;
use crate::verify::numbers::{List, Number, StateId, number};

number! {
    /// A pending move, or "stay", for each robot of a configuration.
    PendingId
}

/// A state is *calm* when no move is pending.
type State = (ConfigurationId, Option<PendingId>);

pub(in crate::verify) struct States {
    states: List<StateId, State>,
    /// With the partial-order reduction nearly every state is calm, so these skip the hashing.
    calm: List<ConfigurationId, Option<StateId>>,
    others: FxHashMap<State, StateId>,
    pending: Rows<PendingId, Move>,
    row: Vec<Move>,
}

impl States {
    pub fn new(robots: usize) -> States {
        let (states, calm, others, row) = Default::default();
        States { states, calm, others, pending: Rows::new(robots), row }
    }

    pub fn count(&self) -> usize {
        self.states.len()
    }

    pub fn bytes(&self) -> usize {
        let others = self.others.capacity() * (size_of::<(State, StateId)>() + 1);
        self.states.bytes() + self.calm.bytes() + others + self.pending.bytes()
    }

    /// A state's configuration and, unless it is calm, the pending moves by rank.
    #[inline]
    pub fn get(&self, state: StateId) -> (ConfigurationId, Option<&[Move]>) {
        let (configuration, pending) = self.states[state];
        (configuration, pending.map(|pending| self.pending.get(pending)))
    }

    /// The state of `configuration` in which no move is pending.
    #[inline]
    pub fn calm(&mut self, configuration: ConfigurationId) -> StateId {
        self.calm.grow(configuration.index() + 1, None);
        *self.calm[configuration].get_or_insert_with(|| self.states.push((configuration, None)))
    }

    /// The state of `robots`, which stand in `configuration` and are not all idle.
    pub fn with_pending(&mut self, configuration: ConfigurationId, robots: &[Robot]) -> StateId {
        self.row.clear();
        self.row.extend(robots.iter().map(|robot| robot.pending()));
        let pending = self.pending.find(&self.row).unwrap_or_else(|| self.pending.add(&self.row));
        let state = (configuration, Some(pending));
        *self.others.entry(state).or_insert_with(|| self.states.push(state))
    }
}
