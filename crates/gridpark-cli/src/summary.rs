//! The report of a run, for people.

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

/// A report for people.
pub(crate) fn summary(report: &Report) -> String {
    let word = headline(report.outcome, status(report));
    let reason = report.obstruction.as_ref().map(|found| wrapped(&found.reason));
    if report.outcome == Outcome::Unsolvable {
        return format!("{word} (class {})\n{}", report.class, reason.unwrap_or_default());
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
    let Report { class, algorithm, scheduler, .. } = report;
    lines.push(format!(
        "class {class}, algorithm {}, scheduler {scheduler}",
        algorithm.escape_debug()
    ));
    lines.join("\n")
}

pub(crate) fn spares(robots: usize, slots: usize) -> Option<String> {
    match (robots as u64, slots as u64) {
        (0, 0) => None,
        (robots, 0) => Some(counted(robots, "spare robot")),
        (_, slots) => Some(counted(slots, "spare slot")),
    }
}
