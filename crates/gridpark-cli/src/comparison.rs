//! The results of `gridpark compare`, and their three forms.

use std::collections::BTreeMap;

use gridpark::analysis::Class;
use gridpark::formats::inert;
use gridpark::simulate::{Adversary, Outcome, Report, Scheduler};
use gridpark::{Error, Instance};
use serde::Serialize;

use crate::output::{aligned, counted, number, printable};

/// The version of the JSON object.
const FORMAT: u32 = 1;

/// One run. Its fields are the columns of the CSV.
#[derive(Clone, Serialize)]
pub(crate) struct Row {
    instance: String,
    class: Class,
    robots: usize,
    seed: u64,
    algorithm: String,
    outcome: Outcome,
    moves: u64,
    min_moves: Option<u64>,
    epochs: u64,
    failure: Option<String>,
}

impl Row {
    pub fn new(name: &str, instance: &Instance, seed: u64, report: Report) -> Row {
        let Report { class, algorithm, outcome, moves, min_moves, epochs, failure, .. } = report;
        let (robots, failure) = (instance.robots().len(), failure.map(|it| it.message));
        let instance = name.to_owned();
        Row { instance, class, robots, seed, algorithm, outcome, moves, min_moves, epochs, failure }
    }
}

/// One algorithm's runs. The sums are over the runs that every algorithm parked, so that failing
/// on the hard starts earns nothing.
#[derive(Serialize)]
struct Total {
    algorithm: String,
    outcomes: BTreeMap<Outcome, u64>,
    moves: u64,
    min_moves: u64,
    epochs: u64,
}

#[derive(Serialize)]
pub(crate) struct Comparison {
    format: u32,
    scheduler: Scheduler,
    adversary: Adversary,
    /// By start, then seed, then algorithm.
    runs: Vec<Row>,
    parked_by_all: usize,
    totals: Vec<Total>,
}

impl Comparison {
    /// `columns` has each algorithm's runs, all in the same order. None is empty.
    pub fn new(scheduler: Scheduler, adversary: Adversary, columns: Vec<Vec<Row>>) -> Comparison {
        let across = |index: usize| columns.iter().map(move |column| &column[index]);
        let indices = 0..columns[0].len();
        let all_parked = |&index: &usize| across(index).all(|row| row.outcome == Outcome::Parked);
        let common: Vec<usize> = indices.clone().filter(all_parked).collect();
        let total = |column: &Vec<Row>| {
            let sum = |of: fn(&Row) -> u64| common.iter().map(|&index| of(&column[index])).sum();
            let mut outcomes = BTreeMap::new();
            column.iter().for_each(|row| *outcomes.entry(row.outcome).or_default() += 1);
            Total {
                algorithm: column[0].algorithm.clone(),
                outcomes,
                moves: sum(|row| row.moves),
                min_moves: sum(|row| row.min_moves.unwrap_or(0)),
                epochs: sum(|row| row.epochs),
            }
        };
        Comparison {
            format: FORMAT,
            scheduler,
            adversary,
            runs: indices.flat_map(across).cloned().collect(),
            parked_by_all: common.len(),
            totals: columns.iter().map(total).collect(),
        }
    }

    /// A line for each start and seed, with the algorithms side by side.
    pub fn runs_table(&self) -> String {
        let mut titles = ["instance", "class", "seed", "minimum"].map(str::to_owned).to_vec();
        for total in &self.totals {
            titles.extend([printable(&total.algorithm), "moves".to_owned(), "epochs".to_owned()]);
        }
        let line = |runs: &[Row]| {
            let Row { instance, class, seed, min_moves, .. } = &runs[0];
            let minimum = min_moves.map_or_else(|| "-".to_owned(), number);
            let mut cells = vec![printable(instance), class.to_string(), seed.to_string(), minimum];
            for run in runs {
                let was_run = !matches!(run.outcome, Outcome::Unsolvable | Outcome::Undecided);
                let cell = |count: u64| if was_run { number(count) } else { "-".to_owned() };
                cells.extend([run.outcome.to_string(), cell(run.moves), cell(run.epochs)]);
            }
            cells
        };
        let lines = self.runs.chunks(self.totals.len()).map(line);
        let rows: Vec<Vec<String>> = std::iter::once(titles).chain(lines).collect();
        aligned(&rows, |column| column >= 2 && column % 3 != 1)
    }

    pub fn totals_table(&self) -> String {
        let titles = ["algorithm", "moves", "× minimum", "epochs", "outcomes"];
        let line = |total: &Total| {
            let outcomes = total.outcomes.iter().map(|(it, &n)| format!("{} {it}", number(n)));
            let ratio = match total.min_moves {
                0 => "-".to_owned(),
                fewest => format!("{:.2}", total.moves as f64 / fewest as f64),
            };
            let (name, outcomes) = (printable(&total.algorithm), outcomes.collect::<Vec<_>>());
            vec![name, number(total.moves), ratio, number(total.epochs), outcomes.join(", ")]
        };
        let mut rows = vec![titles.map(str::to_owned).to_vec()];
        rows.extend(self.totals.iter().map(line));
        format!(
            "{}\n\nMoves and epochs are summed over the {} that every algorithm parked.\n\
             scheduler {}, adversary {}",
            aligned(&rows, |column| (1..4).contains(&column)),
            counted(self.parked_by_all as u64, "run"),
            self.scheduler,
            self.adversary
        )
    }

    pub fn csv(&self) -> Result<String, Error> {
        let mut writer = csv::Writer::from_writer(Vec::new());
        for mut row in self.runs.iter().cloned() {
            for text in [&mut row.instance, &mut row.algorithm].into_iter().chain(&mut row.failure)
            {
                *text = inert(text);
            }
            writer.serialize(row).map_err(std::io::Error::from)?;
        }
        let bytes = writer.into_inner().map_err(|error| error.into_error())?;
        Ok(String::from_utf8_lossy(&bytes).into_owned())
    }
}
