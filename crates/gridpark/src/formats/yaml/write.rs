//! Writing YAML that serves both `cbs`, which reads `goal`, and `cbs_ta`, which reads
//! `potentialGoals`.

use crate::formats::VERSION;
use crate::{Instance, Parking, Point};

pub(in crate::formats) fn write(instance: &Instance) -> String {
    let (lot, robots) = (instance.lot(), instance.robots());
    let area = lot.bounds().unwrap_or_else(|| instance.extent());
    let pair = |node: Point| format!("[{}, {}]", node.x - area.min.x, node.y - area.min.y);
    let has_goals = robots.len() == lot.slots();
    let slots = |parking: &Parking| std::iter::repeat_n(parking.at, parking.capacity as usize);
    let mut goals = lot.parking().iter().flat_map(slots).filter(|_| has_goals);
    let mut text = String::from("agents:\n");
    for (index, &start) in robots.iter().enumerate() {
        text += &format!("  - name: agent{index}\n    start: {}\n", pair(start));
        text.extend(goals.next().map(|goal| format!("    goal: {}\n", pair(goal))));
        // An alias keeps the file from growing with the square of the fleet.
        text +=
            if index == 0 { "    potentialGoals: &lot\n" } else { "    potentialGoals: *lot\n" };
        let listed = if index == 0 { lot.parking() } else { &[] };
        text.extend(listed.iter().map(|parking| format!("      - {}\n", pair(parking.at))));
    }
    text += &format!("map:\n  dimensions: [{}, {}]\n  obstacles:", area.width(), area.height());
    text += if lot.obstacles().is_empty() { " []\n" } else { "\n" };
    text.extend(lot.obstacles().iter().map(|&node| format!("    - {}\n", pair(node))));
    text += &format!("gridpark:\n  format: {VERSION}\n");
    if let Some(name) = instance.name() {
        text += &format!("  name: \"{}\"\n", name.chars().map(escaped).collect::<String>());
    }
    if area.min != Point::ORIGIN {
        text += &format!("  origin: [{}, {}]\n", area.min.x, area.min.y);
    }
    if lot.bounds().is_none() {
        text += "  bounded: false\n";
    }
    if instance.compass() {
        text += "  compass: true\n";
    }
    let shared = lot.parking().iter().filter(|parking| parking.capacity > 1 && !has_goals);
    for (index, Parking { at, capacity }) in shared.enumerate() {
        text += if index == 0 { "  capacities:\n" } else { "" };
        text += &format!("    - {{at: {}, capacity: {capacity}}}\n", pair(*at));
    }
    text
}

/// What other programs will not see in that file.
pub(in crate::formats) fn losses(instance: &Instance) -> Vec<&'static str> {
    let lot = instance.lot();
    let mut losses = Vec::new();
    if lot.slots() > lot.parking().len() {
        losses.push(
            "YAML has no capacities: other programs let one robot on a node, so they see another \
             problem; gridpark reads the capacities back",
        );
    }
    if lot.bounds().is_none() && lot.has_terrain() {
        losses.push("YAML has no infinite grid: other programs see walls around the instance");
    }
    losses
}

/// A letter inside a double-quoted YAML scalar.
fn escaped(letter: char) -> String {
    match letter {
        '"' | '\\' => format!("\\{letter}"),
        _ if letter.is_ascii_graphic() || letter == ' ' || letter.is_alphanumeric() => {
            letter.into()
        }
        _ => format!("\\U{:08X}", u32::from(letter)),
    }
}
