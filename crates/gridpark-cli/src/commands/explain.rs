//! `gridpark explain`

use clap::Args;
use gridpark::algorithms::{Explanation, Oracle, Paper};
use gridpark::analysis::{Class, Obstruction};
use gridpark::{Algorithm, Error, InputError, Instance, Move, Point, Progress, Symmetry};
use serde::Serialize;

use crate::Status;
use crate::arguments::{AlgorithmChoice, Input};
use crate::output::{aligned, print, print_json, printable, sketch, wrapped};
use crate::waiting::wait_for;

/// Say what each robot decides at the start, and why
#[derive(Args)]
#[command(after_help = "Examples:
  gridpark explain examples/mirror-lot-uneven-swarm.json
  gridpark explain examples/walled-in-node.json --algorithm paper --robot 5 --json

A trace has the same reasons for every later Look.")]
pub(crate) struct Explain {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    algorithm: AlgorithmChoice,
    /// Only this robot, counted from 0; may be repeated
    #[arg(long, value_name = "INDEX")]
    robot: Vec<usize>,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct Answer {
    algorithm: String,
    class: Class,
    solvable: bool,
    obstruction: Option<Obstruction>,
    robots: Vec<Decision>,
    /// The paper's conditions in words, in the order in which they were tested.
    meanings: Vec<Meaning>,
}

#[derive(Serialize)]
struct Decision {
    robot: usize,
    at: Point,
    /// More than one where the robot's frame decides.
    moves: Vec<Move>,
    why: Option<Explanation>,
}

#[derive(Serialize)]
struct Meaning {
    condition: String,
    words: &'static str,
}

impl Explain {
    pub fn execute(self) -> Result<Status, Error> {
        let instance = self.input.read()?;
        crate::overwriting::Files::reading(self.input.files()).check()?;
        let progress = Progress::default();
        let answer = wait_for(&progress, Some("robots"), || {
            self.algorithm.with(&progress, |algorithm| {
                self.ask(&instance, algorithm, &progress).map_err(|error| self.input.blame(error))
            })
        })?;
        match self.json {
            true => print_json(&answer)?,
            false => print(sketch(instance.lot(), instance.robots()) + &answer.text())?,
        }
        Ok(Status::Yes)
    }

    fn ask(
        &self,
        instance: &Instance,
        algorithm: &dyn Algorithm,
        progress: &Progress,
    ) -> Result<Answer, Error> {
        let count = instance.robots().len();
        if let Some(robot) = self.robot.iter().find(|&&robot| robot >= count) {
            let cause = format!("there is no robot {robot}; the robots are 0 to {}", count - 1);
            return Err(InputError::new(cause).into());
        }
        let analysis = gridpark::analyze(instance)?;
        let chosen = if self.robot.is_empty() { (0..count).collect() } else { self.robot.clone() };
        progress.set_total(chosen.len() as u64);
        let mut oracle =
            Oracle::of(algorithm, instance.lot(), instance.model(), instance.task(), false);
        oracle.reset(instance.robots());
        let decide = |robot: usize| -> Result<Decision, Error> {
            progress.check()?;
            progress.advance(1);
            let at = instance.robots()[robot];
            let mut moves = oracle.decide_in_every_frame(at)?.to_vec();
            moves.sort_unstable();
            moves.dedup();
            Ok(Decision { robot, at, moves, why: oracle.explain(at, Symmetry::Identity)? })
        };
        let robots: Vec<Decision> = chosen.into_iter().map(decide).collect::<Result<_, _>>()?;
        Ok(Answer {
            algorithm: algorithm.name().to_owned(),
            class: analysis.class,
            solvable: analysis.solvable,
            obstruction: analysis.obstruction,
            meanings: if algorithm.name() == Paper.name() { meanings(&robots) } else { Vec::new() },
            robots,
        })
    }
}

/// The paper gives every robot the same reasons.
fn meanings(robots: &[Decision]) -> Vec<Meaning> {
    let conditions = robots.iter().take(1).flat_map(|it| &it.why).flat_map(|why| &why.conditions);
    let in_words = conditions.filter_map(|condition| {
        Some(Meaning { condition: condition.to_string(), words: Paper::meaning(condition)? })
    });
    in_words.collect()
}

impl Answer {
    /// Reasons that all robots share stand once, above the table; the others get a column.
    fn text(&self) -> String {
        let mut lines = vec![format!("class {}: {}", self.class, self.class.meaning())];
        let reason = self.obstruction.iter().map(|found| format!("unsolvable: {}", found.reason));
        lines.extend(reason);
        lines.push(format!("algorithm: {}", printable(&self.algorithm)));
        let mut rows = vec![["robot", "at", "move"].map(str::to_owned).to_vec()];
        rows.extend(self.robots.iter().map(|Decision { robot, at, moves, .. }| {
            vec![robot.to_string(), at.to_string(), joined(moves, " or ")]
        }));
        for (title, describe) in REASONS {
            let cell = |it: &Decision| it.why.as_ref().map(describe).unwrap_or_default();
            let cells: Vec<String> = self.robots.iter().map(|it| printable(&cell(it))).collect();
            if cells.iter().any(|cell| *cell != cells[0]) {
                let column = std::iter::once(title.to_owned()).chain(cells);
                rows.iter_mut().zip(column).for_each(|(row, cell)| row.push(cell));
            } else if !cells[0].is_empty() {
                lines.push(format!("{title}: {}", cells[0]));
            }
        }
        if self.robots.iter().all(|decision| decision.why.is_none()) {
            lines.push("this algorithm gives no reasons".to_owned());
        }
        let lines: Vec<String> = lines.iter().map(|line| wrapped(line)).collect();
        let mut text = format!("{}\n\n{}", lines.join("\n"), aligned(&rows, |column| column == 0));
        if self.robots.iter().any(|decision| decision.moves.len() > 1) {
            text += "\n\nWhere a robot has several moves, its own frame picks one.";
        }
        if !self.meanings.is_empty() {
            let row = |it: &Meaning| vec![it.condition.clone(), it.words.to_owned()];
            let mut rows = vec![["condition", "meaning"].map(str::to_owned).to_vec()];
            rows.extend(self.meanings.iter().map(row));
            text += &format!("\n\n{}", aligned(&rows, |_| false));
        }
        text
    }
}

type Describe = fn(&Explanation) -> String;

const REASONS: [(&str, Describe); 5] = [
    ("rule", |why| why.rule.to_string()),
    ("conditions", |why| joined(&why.conditions, ", ")),
    ("guard", |why| joined(&why.guards, ", ")),
    ("target", |why| joined(&why.targets, ", ")),
    ("missing", |why| why.missing.as_deref().unwrap_or_default().to_owned()),
];

fn joined(items: &[impl ToString], separator: &str) -> String {
    items.iter().map(ToString::to_string).collect::<Vec<_>>().join(separator)
}
