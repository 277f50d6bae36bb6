//! The report of a run, for people.

mod boards;

pub(crate) use boards::{Robots, boards};

use gridpark::Instance;
use gridpark::analysis::Class;
use gridpark::simulate::{Outcome, Report, Scheduler};

use crate::Status;
use crate::output::{counted, headline, number, wrapped};

pub(crate) fn status(report: &Report) -> Status {
    match report.outcome {
        Outcome::Parked => Status::Yes,
        Outcome::Limit => Status::Limit,
        _ => Status::No,
    }
}

/// The end of a run beside its start, and its report.
pub(crate) fn illustrated(instance: &Instance, report: &Report) -> String {
    let slots_at_end = report.robots.len() + report.spare_slots - report.spare_robots;
    // A report does not say which nodes a disturbance closed, nor which robots it removed.
    let end = (slots_at_end == instance.lot().slots()).then_some(&report.robots[..]);
    let names_robots = report.failure.as_ref().is_some_and(|failure| !failure.robots.is_empty());
    let keeps_numbers = report.robots.len() == instance.robots().len();
    let robots = if names_robots && keeps_numbers { Robots::Numbered } else { Robots::Alike };
    boards(instance, end, robots) + &summary(report)
}

/// A class with its meaning.
pub(crate) fn class_in_words(class: Class) -> String {
    wrapped(&format!("class {class}: {}", class.meaning()))
}

/// A report for people.
pub(crate) fn summary(report: &Report) -> String {
    let word = headline(report.outcome, status(report));
    let reason = report.obstruction.as_ref().map(|found| wrapped(&found.reason));
    if report.outcome == Outcome::Unsolvable {
        return format!("{word}\n{}\n{}", reason.unwrap_or_default(), class_in_words(report.class));
    }
    let epoch = if report.scheduler == Scheduler::Fsync { "round" } else { "epoch" };
    let when = if report.outcome == Outcome::Parked { "in" } else { "after" };
    let (moves, epochs) = (counted(report.moves, "move"), counted(report.epochs, epoch));
    let fewest = report.min_moves.map(|moves| format!(" (the minimum is {})", number(moves)));
    let mut lines =
        vec![format!("{word} {when} {moves}{} and {epochs}", fewest.unwrap_or_default())];
    lines.extend(report.failure.as_ref().map(|failure| wrapped(&failure.message)));
    lines.extend(reason);
    lines.extend(spares(report.spare_robots, report.spare_slots));
    let Report { algorithm, scheduler, .. } = report;
    lines.push(class_in_words(report.class));
    lines.push(format!("algorithm {}, scheduler {scheduler}", algorithm.escape_debug()));
    lines.join("\n")
}

pub(crate) fn spares(robots: usize, slots: usize) -> Option<String> {
    match (robots as u64, slots as u64) {
        (0, 0) => None,
        (robots, 0) => Some(counted(robots, "spare robot")),
        (_, slots) => Some(counted(slots, "spare slot")),
    }
}
