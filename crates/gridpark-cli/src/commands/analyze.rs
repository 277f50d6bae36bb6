//! `gridpark analyze`

use clap::Args;
use gridpark::analysis::views::{Views, in_set_u};
use gridpark::analysis::{Analysis, describe};
use gridpark::{Error, Instance, Progress};
use serde::Serialize;

use crate::Status;
use crate::arguments::Input;
use crate::output::{headline, number, print, print_json, wrapped};
use crate::summary::{Robots, boards, class_in_words, spares};
use crate::waiting::wait_for;

/// Say whether a start can be parked, and why
#[derive(Args)]
#[command(after_help = "Examples:
  gridpark analyze examples/centre-cut-off.json
  gridpark analyze examples/paper-leading-corner.json --paper
  gridpark analyze --map Paris_1_256.map --scen Paris_1_256-random-1.scen --robots 1000 --json")]
pub(crate) struct Analyze {
    #[command(flatten)]
    input: Input,
    /// Also print the paper's rectangles and corners, which the JSON always has
    #[arg(long)]
    paper: bool,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct Findings {
    #[serde(flatten)]
    analysis: Analysis,
    /// Whether the paper's own test calls the start unsolvable.
    in_set_u: bool,
    views: Views,
}

impl Analyze {
    pub fn execute(self) -> Result<Status, Error> {
        let instance = self.input.read()?;
        let analysis = wait_for(&Progress::default(), Some("flows solved"), || {
            gridpark::analyze(&instance).map_err(|error| self.input.blame(error))
        })?;
        let findings =
            Findings { analysis, in_set_u: in_set_u(&instance), views: Views::of(&instance) };
        if self.json {
            print_json(&findings)
        } else {
            print(text(&instance, &findings, self.paper))
        }?;
        Ok(Status::Yes)
    }
}

fn text(
    instance: &Instance,
    Findings { analysis, in_set_u, views }: &Findings,
    shows_views: bool,
) -> String {
    let mut lines = vec![match &analysis.obstruction {
        None => {
            let fewest = number(analysis.min_moves.unwrap_or(0));
            format!("{}\nfewest moves: {fewest}", headline("solvable", Status::Yes))
        }
        Some(found) => {
            format!("{}\n{}", headline("unsolvable", Status::No), wrapped(&found.reason))
        }
    }];
    lines.extend(spares(analysis.spare_robots, analysis.spare_slots));
    lines.push(format!("\n{}\n", boards(instance, None, Robots::Alike).trim_end()));
    lines.push(class_in_words(analysis.class));
    lines.push(wrapped(&format!("the lot has {}", describe(analysis.lot_group, analysis.centre))));
    lines.push(wrapped(&match analysis.group {
        _ if analysis.lot_group.is_trivial() => {
            "so the lot gives every robot the same frame".to_owned()
        }
        group if group == analysis.lot_group => "the swarm keeps all of that".to_owned(),
        group => format!("the swarm keeps {}", describe(group, analysis.centre)),
    }));
    lines.extend(shows_views.then(|| views.to_string()));
    let outside_model = instance.compass() || instance.lot().has_terrain();
    lines.push(wrapped(match (in_set_u, analysis.solvable) {
        _ if outside_model => "the paper's test does not cover a compass or obstacles",
        (true, false) => "the paper's test agrees: the start is in its set U",
        (false, true) => "the paper's test agrees: the start is outside its set U",
        (true, true) => "the paper's test DIFFERS: the start is in its set U, yet it can be parked",
        (false, false) => {
            "the paper's test DIFFERS: the start is outside its set U, yet it cannot be parked"
        }
    }));
    lines.join("\n")
}
