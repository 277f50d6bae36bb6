//! The `gridpark` command against the release's, on the same files and with the same flags.

use std::process::Command;

use gridpark::analysis::Class;
use gridpark::formats::{Format, write_instance};
use tempfile::NamedTempFile;

use crate::measure::{fastest, from_script, random};
use crate::table::{at_least, at_most, rounded, row, time};

/// Prints the row of a command that must succeed, and returns the release's time over ours.
fn times_as_fast(what: &str, command: &str, start: Option<&NamedTempFile>, tries: usize) -> f64 {
    let [theirs, ours] = ["RELEASED_GRIDPARK", "GRIDPARK"].map(|program| {
        let mut program = Command::new(from_script(program));
        program.args(command.split(' ')).args(start.map(NamedTempFile::path));
        let (seconds, output) = fastest(tries, || program.output().unwrap());
        assert!(output.status.success(), "{program:?}: {output:?}");
        seconds
    });
    row(&[&format!("`{command}`{what}"), &time(theirs), &time(ours), &rounded(theirs / ours)]);
    theirs / ours
}

fn file(class: Class, robots: usize, side: Option<u32>) -> NamedTempFile {
    let file = NamedTempFile::with_suffix(".json").unwrap();
    let text = write_instance(&random(class, robots, side, 0), Format::Json).unwrap();
    std::fs::write(&file, text).unwrap();
    file
}

fn verifying(command: &str, class: Class, robots: usize, side: u32) -> f64 {
    let what = format!(", {class}, {robots} robots, side {side}");
    times_as_fast(&what, command, Some(&file(class, robots, Some(side))), 3)
}

pub fn large_run() {
    let start = file(Class::I1, 100_000, None);
    let ratio = times_as_fast(", 100,000 robots", "run", Some(&start), 1);
    at_least("100,000 robots, times as fast as the release", ratio, 4.0);
}

pub fn default_flags() {
    let starts = [(Class::I1, 8, 24), (Class::I21, 8, 16), (Class::I222, 8, 24)];
    let verify = starts.map(|(class, robots, side)| verifying("verify", class, robots, side));
    let census = times_as_fast("", "census --robots 4 --lot-side 3 --board-side 5", None, 3);
    let least = verify.into_iter().fold(f64::MAX, f64::min);
    at_least("`verify`, times as fast as the release, at worst", least, 2.0);
    at_least("`census`, times as fast as the release", census, 2.0);
}

/// On an asymmetric lot the moves are the release's, so any loss here is the search's own.
pub fn price_of_other_tasks() {
    let ratios = [
        verifying("verify", Class::I1, 8, 20),
        verifying("verify", Class::I1, 10, 12),
        times_as_fast("", "census --robots 4 --lot-side 3 --board-side 4 --compass", None, 3),
    ];
    let least = ratios.into_iter().fold(f64::MAX, f64::min);
    at_most("Time to verify parking over the release's, at worst", 1.0 / least, 1.1);
}
