//! Long work on a thread of its own, while the calling thread stays with Python.
//!
//! The caller waits without the GIL and looks for signals, so Ctrl-C works. It also makes every
//! call of a Python algorithm, so that function needs no locks, can be debugged, and can be
//! interrupted in an endless loop.

use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender, SyncSender};
use std::thread;
use std::time::{Duration, Instant};

use gridpark::{Error, Move, Progress};
use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;

use crate::errors::raise;

const SIGNAL_CHECK: Duration = Duration::from_millis(50);
/// How long cancelled work is waited for. After that it ends in the background.
const WIND_DOWN: Duration = Duration::from_secs(1);
/// That of a program's main thread, which the command's work runs on.
const STACK_BYTES: usize = 8 << 20;

/// A snapshot as JSON, and where its move goes.
pub(crate) struct Question {
    pub snapshot: String,
    pub reply: SyncSender<Move>,
}

/// What the work has of its caller.
pub(crate) struct Caller {
    pub progress: Progress,
    pub questions: Sender<Question>,
}

/// Does `work`, and answers its questions with `ask`, which gives an index into [`Move::ALL`].
pub(crate) fn drive<T: Send + 'static>(
    py: Python<'_>,
    ask: Option<Py<PyAny>>,
    work: impl FnOnce(&Caller) -> Result<T, Error> + Send + 'static,
) -> PyResult<T> {
    let (questions, inbox) = mpsc::channel();
    let progress = Progress::default();
    let caller = Caller { progress: progress.clone(), questions };
    let worker = thread::Builder::new()
        .stack_size(STACK_BYTES)
        .spawn(move || caller.progress.cancellable(|| work(&caller)))?;
    py.detach(|| {
        if let Err(exception) = serve(inbox, ask.as_ref()) {
            progress.cancel();
            let cancelled = Instant::now();
            while !worker.is_finished() && cancelled.elapsed() < WIND_DOWN {
                thread::sleep(Duration::from_millis(1));
            }
            return Err(exception);
        }
        worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)).map_err(raise)
    })
}

/// Returns when the work has dropped its [`Caller`], or Python raises.
fn serve(inbox: Receiver<Question>, ask: Option<&Py<PyAny>>) -> PyResult<()> {
    loop {
        match (inbox.recv_timeout(SIGNAL_CHECK), ask) {
            (Err(RecvTimeoutError::Disconnected), _) => return Ok(()),
            (Ok(Question { snapshot, reply }), Some(ask)) => {
                let index: usize = Python::attach(|py| ask.call1(py, (snapshot,))?.extract(py))?;
                let step = Move::ALL.get(index).ok_or_else(|| PyIndexError::new_err("no move"))?;
                // The asking thread is gone only if the work has failed, which it reports itself.
                let _ = reply.send(*step);
            }
            _ => Python::attach(|py| py.check_signals())?,
        }
    }
}
