//! A counterexample in a few lines.

use gridpark::simulate::{Event, Scheduler, Trace};
use gridpark::{Move, Point};

use crate::output::wrapped;
use crate::summary::{Robots, boards};

/// How many lines to keep from the beginning and from the end of a long story.
const KEPT: (usize, usize) = (4, 10);

/// The start and the end, with the numbers and coordinates that the story uses.
pub(crate) fn scene(trace: &Trace) -> String {
    let mut end = trace.header.instance.robots().to_vec();
    for event in &trace.events {
        if let Event::Move { robot, to, .. } = *event {
            end[robot] = to;
        }
    }
    boards(&trace.header.instance, Some(&end), Robots::Numbered)
}

/// One line for each round, each walk of one robot, and each Look whose move comes later.
pub(crate) fn story(trace: &Trace) -> String {
    let mut lines: Vec<String> = Vec::new();
    let mut round: Vec<String> = Vec::new();
    // The robot that the last line walks, and the nodes of that walk.
    let mut walk: Option<(usize, Vec<Point>)> = None;
    let mut held: Vec<usize> = Vec::new();
    for (index, event) in trace.events.iter().enumerate() {
        match *event {
            Event::Move { robot, from, to, .. } if trace.header.scheduler != Scheduler::Async => {
                round.push(format!("robot {robot} {from} → {to}"));
            }
            Event::Light { robot, light, .. } if trace.header.scheduler != Scheduler::Async => {
                round.push(format!("robot {robot} shows colour {light}"));
            }
            Event::Light { robot, light, .. } => {
                lines.push(format!("robot {robot} shows colour {light}"));
                walk = None;
            }
            Event::Round if round.is_empty() => {
                lines.push("a round in which nobody moves".to_owned())
            }
            Event::Round => {
                lines.push(format!("at once: {}", std::mem::take(&mut round).join(", ")))
            }
            Event::Look { robot, step, light: Some(light), .. }
                if trace.header.scheduler == Scheduler::Async =>
            {
                let go = if step == Move::Stay { "" } else { "go " };
                lines.push(format!(
                    "robot {robot} looks and decides on colour {light}, and to {go}{step}"
                ));
                held.extend((step != Move::Stay).then_some(robot));
                walk = None;
            }
            Event::Look { robot, step, .. }
                if step != Move::Stay && trace.header.scheduler == Scheduler::Async =>
            {
                let next = trace.events.get(index + 1);
                if !matches!(next, Some(&Event::Move { robot: mover, .. }) if mover == robot) {
                    lines.push(format!("robot {robot} looks and decides to go {step}, but waits"));
                    held.push(robot);
                    walk = None;
                }
            }
            Event::Move { robot, from, to, .. } if held.contains(&robot) => {
                lines.push(format!("robot {robot} makes that move now: {from} → {to}"));
                held.retain(|&other| other != robot);
                walk = None;
            }
            Event::Move { robot, from, to, .. } => match (&mut walk, lines.last_mut()) {
                (Some((walker, nodes)), Some(line)) if *walker == robot => {
                    nodes.push(to);
                    *line = format!("robot {robot} walks {}", route(nodes));
                }
                _ => {
                    lines.push(format!("robot {robot} moves {from} → {to}"));
                    walk = Some((robot, vec![from, to]));
                }
            },
            Event::Mark => {
                lines.push("from here on, for ever:".to_owned());
                walk = None;
            }
            _ => {}
        }
    }
    if lines.len() > KEPT.0 + KEPT.1 + 1 {
        let cut = KEPT.0..lines.len() - KEPT.1;
        let loops = lines[cut.clone()].iter().any(|line| line.starts_with("from here on"));
        let gap = format!(
            "… {} more steps{} …",
            cut.len(),
            if loops { ", in which the loop begins" } else { "" }
        );
        lines.splice(cut, [gap]);
    }
    lines.iter().map(|line| textwrap::indent(&wrapped(line), "  ") + "\n").collect()
}

fn route(nodes: &[Point]) -> String {
    match nodes {
        [first, _, _, _, .., _, last] => format!("{first} → … → {last}"),
        _ => nodes.iter().map(Point::to_string).collect::<Vec<String>>().join(" → "),
    }
}
