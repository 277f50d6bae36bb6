//! The configurations met so far, each with what the algorithm lets its robots do.

use super::rows::Rows;
use super::{Moves, NodeId};
use crate::algorithms::Action;
use crate::geometry::Group;
use crate::tasks::Standing;
use crate::verify::numbers::{List, Number, number};

number! {
    /// The robots' nodes, sorted.
    ConfigurationId
}

/// What is known of a configuration as a whole.
#[derive(Clone, Copy)]
pub(in crate::verify) struct Facts {
    /// Its own symmetries.
    pub group: Group,
    pub standing: Standing,
}

pub(in crate::verify) struct Configurations {
    robots: usize,
    nodes: Rows<ConfigurationId, NodeId>,
    facts: List<ConfigurationId, Facts>,
    /// A row for each configuration.
    choices: Vec<Moves>,
    /// In its place, for robots with a persistent state.
    actions: Vec<[Action; 8]>,
}

impl Configurations {
    pub fn new(robots: usize) -> Configurations {
        let (facts, choices, actions) = Default::default();
        Configurations { robots, nodes: Rows::new(robots), facts, choices, actions }
    }

    pub fn count(&self) -> usize {
        self.facts.len()
    }

    pub fn bytes(&self) -> usize {
        let answers = size_of_val(self.choices.as_slice()) + size_of_val(self.actions.as_slice());
        self.nodes.bytes() + self.facts.bytes() + answers
    }

    #[inline]
    pub fn find(&self, nodes: &[NodeId]) -> Option<ConfigurationId> {
        self.nodes.find(nodes)
    }

    pub fn add(
        &mut self,
        nodes: &[NodeId],
        facts: Facts,
        choices: &[Moves],
        actions: &[[Action; 8]],
    ) -> ConfigurationId {
        self.actions.extend_from_slice(actions);
        self.choices.extend_from_slice(choices);
        self.facts.push(facts);
        self.nodes.add(nodes)
    }

    /// Each robot's node, by rank.
    #[inline]
    pub fn nodes(&self, configuration: ConfigurationId) -> &[NodeId] {
        self.nodes.get(configuration)
    }

    #[inline]
    pub fn facts(&self, configuration: ConfigurationId) -> Facts {
        self.facts[configuration]
    }

    /// What each robot with a persistent state decides in each frame, by rank.
    pub fn actions(&self, configuration: ConfigurationId) -> &[[Action; 8]] {
        &self.actions[configuration.index() * self.robots..][..self.robots]
    }

    /// What each robot may decide, over all frames, by rank.
    #[inline]
    pub fn choices(&self, configuration: ConfigurationId) -> &[Moves] {
        &self.choices[configuration.index() * self.robots..][..self.robots]
    }
}
