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
                let mut bar = None;
                while finished.recv_timeout(REFRESH) == Err(RecvTimeoutError::Timeout) {
                    draw(bar.get_or_insert_with(ProgressBar::no_length), progress, unit);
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
    if let Ok(style) = ProgressStyle::with_template(&template) {
        bar.set_style(style);
    }
    bar.set_position(progress.done());
    bar.tick();
}
