//! Captions.

use gridpark::analysis::{Analysis, Solvability};
use gridpark::{Instance, Move};

use super::Recording;
use super::track::{Cause, Track};

pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// What is said of a start.
pub(super) fn opening(instance: &Instance, analysis: Option<&Analysis>) -> String {
    let robots = counted(instance.robots().len(), "robot");
    if !instance.task().is_parking() {
        return format!("{robots}, with the task {}.", instance.task());
    }
    let sizes = format!("{robots} and {}", counted(instance.lot().slots(), "slot"));
    match analysis {
        Some(Analysis { solvable: true, min_moves: Some(fewest), .. }) => {
            format!("{sizes}. Parking takes at least {}.", counted(*fewest as usize, "move"))
        }
        Some(Analysis { verdict: Solvability::Undecided, .. }) => {
            format!("{sizes}. Undecided: neither a way to park nor an obstruction was found.")
        }
        _ => format!("{sizes}."),
    }
}

impl Recording {
    /// The caption of `step`: what happens in it, and how the run ends if it ends there.
    pub(crate) fn narrate(&self, step: usize) -> String {
        let mut sentences = vec![match step {
            0 => self.opening.clone(),
            _ => format!("Step {step} of {}: {}.", self.steps, self.event_at(step)),
        }];
        if self.loop_start == Some(step) {
            sentences.push("The loop starts here.".to_owned());
        }
        match self.finding_at(step) {
            Some(finding) => sentences.push(finding.text.clone()),
            None if step == self.steps => sentences.push(self.ending.clone()),
            None => {}
        }
        sentences.join(" ")
    }

    /// The robot that the caption of `step` names, if it is one alone that acts.
    pub(crate) fn actor_at(&self, step: usize) -> Option<usize> {
        let acts = |track: &Track| {
            track.last_look(step).is_some_and(|look| look.step == step)
                || track.places_until(step).last().is_some_and(|place| place.step == step)
        };
        let mut actors =
            (0..self.tracks.len()).filter(|&robot| step > 0 && acts(&self.tracks[robot]));
        actors.next().filter(|_| actors.next().is_none())
    }

    fn event_at(&self, step: usize) -> String {
        if let Some((_, node)) = self.closings.iter().find(|(when, _)| *when == step) {
            return format!("the parking node at {node} closes");
        }
        let (mut looks, mut places) = (Vec::new(), Vec::new());
        for (robot, track) in self.tracks.iter().enumerate() {
            looks.extend(
                track.last_look(step).filter(|look| look.step == step).map(|look| (robot, look)),
            );
            let place = track.places_until(step).last().filter(|place| place.step == step);
            places.extend(place.map(|place| (robot, place)));
        }
        let lit = |(robot, track): (usize, &Track)| {
            track.light(step).filter(|&(from, _)| from == step).map(|(_, light)| (robot, light))
        };
        let lights: Vec<(usize, u8)> = self.tracks.iter().enumerate().filter_map(lit).collect();
        match (&looks[..], &places[..]) {
            ([], _) if !lights.is_empty() => match (&lights[..], places.len()) {
                ([(robot, light)], 0) => format!("robot {robot} shows colour {light}"),
                (_, moves) => {
                    let changes = counted(lights.len(), "change");
                    format!("{changes} of colour and {} at once", counted(moves, "move"))
                }
            },
            ([(robot, look)], []) => {
                // A picture cannot explain a bare code, as the player does.
                let rule = look.reason.map(|reason| &self.reasons[reason].rule);
                let rule = rule.filter(|rule| rule.contains(' ')).map(|rule| format!(" ({rule})"));
                let go = if look.decided == Move::Stay { "" } else { "go " };
                let (decided, rule) = (look.decided, rule.unwrap_or_default());
                let show = look.light.map(|light| format!("show colour {light} and "));
                let show = show.unwrap_or_default();
                format!("robot {robot} looks and decides to {show}{go}{decided}{rule}")
            }
            ([], [(robot, place)]) => {
                let verb = match place.cause {
                    Cause::Move => "moves to",
                    Cause::Push => "is pushed to",
                    Cause::Start | Cause::Added => "is added on",
                    Cause::Removed => "is removed from",
                };
                format!("robot {robot} {verb} {}", place.at)
            }
            (_, []) => format!("{} look at once", counted(looks.len(), "robot")),
            _ => format!("{} move at once", counted(places.len(), "robot")),
        }
    }
}
