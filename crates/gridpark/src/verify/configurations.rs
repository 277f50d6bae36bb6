//! The configurations met so far, each with what the algorithm lets its robots do.

use super::moves::Moves;
use super::numbers::{ConfigurationId, List, NodeId, Number};
use super::rows::Rows;
use crate::geometry::Group;

/// What is known of a configuration as a whole.
#[derive(Clone, Copy)]
pub(super) struct Facts {
    /// Its own symmetries.
    pub group: Group,
    /// Whether the task is done if the robots rest here.
    pub done: bool,
}

pub(super) struct Configurations {
    robots: usize,
    nodes: Rows<ConfigurationId, NodeId>,
    facts: List<ConfigurationId, Facts>,
    /// A row for each configuration.
    choices: Vec<Moves>,
}

impl Configurations {
    pub fn new(robots: usize) -> Configurations {
        let (facts, choices) = Default::default();
        Configurations { robots, nodes: Rows::new(robots), facts, choices }
    }

    pub fn bytes(&self) -> usize {
        self.nodes.bytes() + self.facts.bytes() + size_of_val(self.choices.as_slice())
    }

    #[inline]
    pub fn find(&self, nodes: &[NodeId]) -> Option<ConfigurationId> {
        self.nodes.find(nodes)
    }

    pub fn add(&mut self, nodes: &[NodeId], facts: Facts, choices: &[Moves]) -> ConfigurationId {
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

    /// What each robot may decide, over all frames, by rank.
    #[inline]
    pub fn choices(&self, configuration: ConfigurationId) -> &[Moves] {
        &self.choices[configuration.index() * self.robots..][..self.robots]
    }
}
