//! Prints figures as the rows of the page's tables, and holds them against their targets.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

static MISSED: AtomicU32 = AtomicU32::new(0);

/// How many figures have missed their targets so far.
pub fn missed() -> u32 {
    MISSED.load(Relaxed)
}

pub fn row(cells: &[&str]) {
    println!("| {} |", cells.join(" | "));
}

pub fn at_most(what: &str, figure: f64, target: f64) {
    judge(what, figure, &format!("at most {}", rounded(target)), figure <= target);
}

pub fn at_least(what: &str, figure: f64, target: f64) {
    judge(what, figure, &format!("at least {}", rounded(target)), figure >= target);
}

fn judge(what: &str, figure: f64, target: &str, holds: bool) {
    MISSED.fetch_add(u32::from(!holds), Relaxed);
    row(&[what, &rounded(figure)]);
    if !holds {
        println!("MISSED: that should be {target}");
    }
}

/// Three digits, or all before the point, with commas between thousands.
pub fn rounded(figure: f64) -> String {
    if figure < 100.0 {
        let decimals = 1 + usize::from(figure < 10.0) + usize::from(figure < 0.01);
        let text = format!("{figure:.decimals$}");
        return text.trim_end_matches('0').trim_end_matches('.').to_owned();
    }
    let digits = format!("{figure:.0}");
    let groups = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy);
    groups.collect::<Vec<_>>().join(",")
}

pub fn time(seconds: f64) -> String {
    match seconds < 1.0 {
        true => format!("{} ms", rounded(seconds * 1e3)),
        false => format!("{} s", rounded(seconds)),
    }
}

pub fn memory(mib: f64) -> String {
    format!("{} MiB", rounded(mib))
}
