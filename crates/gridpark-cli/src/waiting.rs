//! While long work runs: a progress bar, and Ctrl-C.

use std::io::IsTerminal;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use gridpark::{Error, Progress};
use indicatif::{ProgressBar, ProgressStyle};

const REFRESH: Duration = Duration::from_millis(250);

/// Does `work`, which a signal cancels through `progress`. With a `unit`, a terminal shows a bar.
pub(crate) fn wait_for<T>(
    progress: &Progress,
    unit: Option<&str>,
    work: impl FnOnce() -> Result<T, Error>,
) -> Result<T, Error> {
    let _cancellable = crate::signals::cancel_on_signal(progress);
    let result = std::thread::scope(|scope| {
        let (_working, finished) = channel::<()>();
        if let Some(unit) = unit.filter(|_| std::io::stderr().is_terminal()) {
            scope.spawn(move || {
                let (mut bar, mut searches_drawn) = (None, 0);
                while finished.recv_timeout(REFRESH) == Err(RecvTimeoutError::Timeout) {
                    let bar = bar.get_or_insert_with(ProgressBar::no_length);
                    let (searches, _) = progress.planning();
                    let has_begun = progress.done() > 0 || progress.total().is_some();
                    match searches > searches_drawn || !has_begun {
                        true => draw_planning(bar, progress),
                        false => draw(bar, progress, unit),
                    }
                    searches_drawn = searches;
                }
                bar.inspect(ProgressBar::finish_and_clear);
            });
        }
        progress.cancellable(work)
    });
    // A child that Ctrl-C killed is no failure of its algorithm.
    result.map_err(|error| progress.check().err().unwrap_or(error))
}

fn draw(bar: &ProgressBar, progress: &Progress, unit: &str) {
    let template = match progress.total() {
        Some(total) => {
            bar.set_length(total.max(progress.done()));
            format!("{{bar:30}} {{human_pos}}/{{human_len}} {unit}, {{elapsed}}")
        }
        None => format!("{{spinner}} {{human_pos}} {unit}, {{elapsed}}"),
    };
    show(bar, &template, progress.done());
}

/// A flow is solved in several passes, each of which routes all robots in some dozens of searches.
fn draw_planning(bar: &ProgressBar, progress: &Progress) {
    let (pass, (searches, unrouted)) = (progress.passes(), progress.planning());
    let stage = match searches {
        0 => String::new(),
        _ => format!(": pass {pass}, search {searches}, with {{human_pos}} left to route"),
    };
    let template = format!("{{spinner}} planning{stage}, {{elapsed}}");
    show(bar, &template, unrouted);
}

fn show(bar: &ProgressBar, template: &str, position: u64) {
    if let Ok(style) = ProgressStyle::with_template(template) {
        bar.set_style(style);
    }
    bar.set_position(position);
    bar.tick();
}
