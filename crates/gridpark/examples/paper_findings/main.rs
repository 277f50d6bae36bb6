//! Regenerates the tables of `docs/findings.md` and the traces in `docs/findings/`.
//!
//! Run it from the repository's root, through `scripts/findings`, which draws the pictures too.

mod causes;
mod exhibits;
mod search;
mod survey;

use std::path::Path;

use gridpark::formats::{Format, write_instance};
use gridpark::simulate::Trace;
use gridpark::{Error, InputError};

const PAGE: &str = "docs/findings.md";
const FOLDER: &str = "docs/findings";

fn main() -> Result<(), Error> {
    let page = std::fs::read_to_string(PAGE).map_err(|error| {
        InputError::new(format!("{error}; run this in the repository's root")).in_file(PAGE)
    })?;
    std::fs::create_dir_all(FOLDER)?;
    for (name, trace) in exhibits::all()? {
        save(name, &trace)?;
    }
    let survey = survey::Survey::take()?;
    // A runaway has two exhibits of its own, since it matters whether frames change.
    for (cause, trace) in survey.smallest().filter(|&(cause, _)| cause != causes::Cause::Runaway) {
        save(cause.name(), trace)?;
    }
    let page = with_table(&page, "census", &survey.class_table())?;
    let page = with_table(&page, "causes", &survey.cause_table())?;
    Ok(gridpark::save(Path::new(PAGE), |out| out.write_all(page.as_bytes()))?)
}

/// The start is in the trace too, but `verify` and `run` take it from a file of its own.
fn save(name: &str, trace: &Trace) -> Result<(), Error> {
    let path = Path::new(FOLDER).join(name);
    // A start with a name is in `examples/` already.
    if trace.header.instance.name().is_none() {
        let start = write_instance(&trace.header.instance, Format::Json)?;
        gridpark::save(&path.with_extension("json"), |out| out.write_all(start.as_bytes()))?;
    }
    Ok(gridpark::save(&path.with_extension("jsonl"), |out| trace.write(out))?)
}

/// `page` with `table` between the two comments that carry its name.
fn with_table(page: &str, name: &str, table: &str) -> Result<String, InputError> {
    let marker = format!("<!-- {name} -->");
    match page.split(&marker).collect::<Vec<_>>()[..] {
        [before, _, after] => Ok(format!("{before}{marker}\n\n{table}\n\n{marker}{after}")),
        _ => Err(InputError::new(format!("{marker} must stand twice")).in_file(PAGE)),
    }
}
