//! Every result that the page shows in words: `Report` in `api.js`.

use gridpark::InputError;
use gridpark::analysis::{Analysis, Obstruction};
use gridpark::simulate::{Failure, Outcome};
use gridpark::verify::{Verdict, Verification};
use serde::Serialize;

const INVITATION: &str = "Press “Be the algorithm”, and try it yourself";

#[derive(Serialize)]
pub(super) struct Card {
    tone: Tone,
    headline: String,
    detail: String,
}

#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "lowercase")]
enum Tone {
    Good,
    Bad,
    Unsure,
    Plain,
}

impl Card {
    /// `detail` becomes a sentence.
    fn new(tone: Tone, headline: &str, detail: &str) -> Card {
        let stop = if detail.ends_with('.') { "" } else { "." };
        Card { tone, headline: capitalised(headline), detail: capitalised(detail) + stop }
    }

    /// A drawing that is no instance yet.
    pub fn unfinished(error: &InputError) -> Card {
        Card::new(Tone::Unsure, "Not ready", &error.message.replace(" with --compass", ""))
    }

    /// What a reader passed over in a file, if anything.
    pub fn of_warnings(warnings: &[InputError]) -> Option<Card> {
        let lines: Vec<String> = warnings.iter().map(InputError::to_string).collect();
        let detail = format!("Not everything was read:\n{}", lines.join("\n"));
        (!lines.is_empty()).then(|| Card::new(Tone::Unsure, "Opened with a warning", &detail))
    }

    pub fn of_analysis(analysis: &Analysis) -> Card {
        let (class, meaning) = (analysis.class, analysis.class.meaning());
        match analysis.min_moves.filter(|_| analysis.solvable) {
            Some(fewest) => {
                let detail = format!("{meaning}. Fewest moves: {fewest}");
                Card::new(Tone::Good, &format!("Solvable, class {class}"), &detail)
            }
            None => Card::new(Tone::Bad, &format!("Unsolvable, class {class}"), meaning),
        }
    }

    /// The end of an execution. `tally` tells its length.
    pub fn of_outcome(outcome: Outcome, failure: Option<&Failure>, tally: &str) -> Card {
        match (outcome, failure) {
            (_, Some(failure)) => Card::new(Tone::Bad, &outcome.to_string(), &failure.message),
            (Outcome::Parked, _) => Card::new(Tone::Good, "Parked", tally),
            (Outcome::Unsolvable, _) => Card::unsolvable(),
            _ => Card::new(Tone::Unsure, "Stopped without an answer", tally),
        }
    }

    pub fn of_verification(found: &Verification) -> Card {
        let states = format!("States searched: {}", found.states);
        match (found.verdict, &found.violation) {
            (_, Some(failure)) => {
                let detail = format!("{}. Step through the counterexample with →", failure.message);
                Card::new(Tone::Bad, &format!("Violated: {}", failure.kind), &detail)
            }
            (Verdict::Verified, _) => {
                let moves = match (found.best_moves.unwrap_or(0), found.worst_moves) {
                    (best, Some(worst)) if best == worst => best.to_string(),
                    (best, Some(worst)) => format!("{best} to {worst}"),
                    (best, None) => format!("at least {best}"),
                };
                let detail = format!("Every fair execution parks. Moves: {moves}. {states}");
                Card::new(Tone::Good, "Verified", &detail)
            }
            (Verdict::Unsolvable, _) => Card::unsolvable(),
            _ => {
                let limit = found.limit.map(|limit| format!(" on {limit}")).unwrap_or_default();
                let detail = format!("No failure was found before the limit{limit}. {states}");
                Card::new(Tone::Unsure, "Incomplete", &detail)
            }
        }
    }

    fn unsolvable() -> Card {
        Card::new(Tone::Bad, "Unsolvable", &format!("No algorithm parks this start. {INVITATION}"))
    }

    pub fn for_scheduler() -> Card {
        let how = "Pick who Looks and who Moves, here or by clicking a robot. Where the frame \
                   matters, a robot has a Look for each decision";
        Card::new(Tone::Plain, "You are the ASYNC scheduler", how)
    }

    pub fn nothing_to_schedule() -> Card {
        let detail = format!("This start cannot be parked, so every robot stays. {INVITATION}");
        Card::new(Tone::Unsure, "Nothing to schedule", &detail)
    }

    /// The task of the user who is the algorithm, or how a try has failed.
    pub fn of_challenge(obstruction: &Obstruction, failure: Option<&Failure>) -> Card {
        let rule = match obstruction.group.is_trivial() {
            true => "",
            false => "The robot's images see what it sees, so they copy it",
        };
        match failure {
            None => {
                let detail = format!(
                    "Try to park, and mind the ringed node {}. Click a robot and then a node next \
                     to it, or use the arrows. {rule}",
                    obstruction.node
                );
                Card::new(Tone::Plain, "You are the algorithm", detail.trim_end())
            }
            Some(failure) => {
                let detail = format!("{}. Take it back, and try another way", failure.message);
                Card::new(Tone::Bad, &format!("This try fails: {}", failure.kind), &detail)
            }
        }
    }
}

fn capitalised(text: &str) -> String {
    let mut characters = text.chars();
    characters.next().into_iter().flat_map(char::to_uppercase).chain(characters).collect()
}
