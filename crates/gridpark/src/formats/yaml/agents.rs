//! From agents with goals to robots and a lot. Any robot may take any goal.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Value;
use crate::formats::Reader;
use crate::formats::draft::{Draft, WITHOUT_PARKING};
use crate::formats::roster::Spot;
use crate::tasks::AnyTask;
use crate::{InputError, Parking, Point};

const KEYS: &[&str] = &["start", "goal", "potentialGoals"];

/// The lot, as it grows.
struct Goals<'a> {
    draft: &'a mut Draft,
    origin: Point,
    indices: FxHashMap<Point, usize>,
}

impl Goals<'_> {
    /// The parking node that `goal` names. A new one has capacity 0.
    fn at(&mut self, goal: Value) -> Result<&mut Parking, InputError> {
        let node = self.origin + goal.pair("the goal")?;
        let index = *self.indices.entry(node).or_insert(self.draft.parking.len());
        if index == self.draft.parking.len() {
            self.draft.add_parking(Parking::new(node, 0), goal.line())?;
        }
        Ok(&mut self.draft.parking[index])
    }
}

pub(super) fn read(
    reader: &mut Reader,
    agents: Value,
    capacities: Option<Value>,
    origin: Point,
    draft: &mut Draft,
) -> Result<(), InputError> {
    let mut goals = Goals { draft, origin, indices: FxHashMap::default() };
    // Each agent's choice, with its line. A list that aliases repeat is read once.
    let (mut choices, mut lists) = (Vec::new(), FxHashSet::default());
    let mut all_have_goals = true;
    for agent in agents.entries("\"agents\"")? {
        let start = agent.require("start", "this agent")?;
        let at = origin + start.pair("the start")?;
        goals.draft.add_robot(at, start.line())?;
        let name = agent.pairs().find(|(key, _)| key.eq_ignore_ascii_case("name"));
        let name = name.and_then(|(_, name)| name.text()).map(String::from);
        reader.roster.add_robot(Spot::on(at, name));
        let list = agent.get("potentialGoals")?;
        let goal = match agent.get("goal")? {
            None if list.is_none() && reader.task.as_ref().is_none_or(AnyTask::needs_parking) => {
                let mut error = agent.require("goal", "this agent").err().unwrap_or_default();
                if goals.draft.parking.is_empty() {
                    error.message += &format!("; {WITHOUT_PARKING}");
                }
                return Err(error);
            }
            goal => goal,
        };
        all_have_goals &= goal.is_some();
        if let Some(goal) = goal {
            let parking = goals.at(goal)?;
            parking.capacity += 1;
            choices.extend(list.is_none().then(|| (BTreeSet::from([parking.at]), goal.line())));
        }
        if let Some(list) = list.filter(|list| lists.insert(list.identity())) {
            let nodes = list.entries("\"potentialGoals\"")?.map(|goal| Ok(goals.at(goal)?.at));
            choices.push((nodes.collect::<Result<_, InputError>>()?, start.line()));
        }
        agent.warn_of_other_keys(reader, KEYS);
    }
    let parking = &mut goals.draft.parking;
    if let Some((_, line)) = choices.iter().find(|(nodes, _)| nodes.len() < parking.len())
        && !lists.is_empty()
    {
        let message = "the agents' potentialGoals differ, but here any robot may take any of them: \
                       the lot is their union";
        reader.warn(*line, message);
    } else if all_have_goals && parking.iter().any(|parking| parking.capacity == 0) {
        let message = "some potentialGoals are nobody's goal; they are parking nodes too";
        reader.warn(agents.line(), message);
    }
    parking.iter_mut().for_each(|parking| parking.capacity = parking.capacity.max(1));
    for entry in
        capacities.map(|list| list.entries("\"capacities\"")).transpose()?.into_iter().flatten()
    {
        let capacity = entry.require("capacity", "this entry")?.capacity()?;
        goals.at(entry.require("at", "this entry")?)?.capacity = capacity;
    }
    Ok(())
}
