//! An algorithm in any language, run as a child process.

use std::path::PathBuf;
use std::process::Command;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use serde::Deserialize;

use super::command;
use super::worker::{Failure, Worker};
use crate::formats::words::quoted;
use crate::{Algorithm, AlgorithmError, Error, InputError, Move, Progress, Snapshot};

/// A program that speaks the protocol of `gridpark decide`: a snapshot on each line of its
/// standard input, and `{"move": [dx, dy]}` on a line of its standard output.
///
/// Threads that ask at the same time each get a process of their own. Every process ends with this
/// value. On Unix so does whatever it started and left in its process group, and they also end if
/// this process is killed. Wrap it in [`Rechecked`](super::Rechecked) to catch a program with memory.
pub struct Exec {
    name: String,
    words: Vec<String>,
    timeout: Duration,
    progress: Progress,
    idle: Mutex<Vec<Worker>>,
}

impl Exec {
    /// How long an answer may take, unless [`Exec::with_timeout`] says otherwise.
    pub const DEFAULT_TIMEOUT: Duration = Duration::from_secs(10);

    /// Starts `command`, which is split into words as a POSIX shell would, but run by no shell.
    /// The backslashes of a Windows path stay as they are.
    pub fn new(command: &str) -> Result<Exec, Error> {
        let name = format!("exec:{command}");
        let refuse = |cause: &str| Err(InputError::new(format!("{name}: {cause}")).into());
        let words = match command::words(command) {
            None => return refuse("a quote is not closed"),
            Some(words) if words.is_empty() => return refuse("the command is missing"),
            Some(words) if words.iter().any(|word| matches!(word.as_str(), "|" | "&&")) => {
                return refuse("no shell runs the command; write exec:sh -c '...' to have one");
            }
            Some(words) => words,
        };
        let (timeout, progress) = (Exec::DEFAULT_TIMEOUT, Progress::default());
        let exec = Exec { name, words, timeout, progress, idle: Mutex::default() };
        let first = exec.start().map_err(|error| InputError::new(error.message))?;
        exec.idle().push(first);
        Ok(exec)
    }

    /// The files that running `command` may read, as far as it names them.
    #[doc(hidden)]
    pub fn named_files(command: &str) -> Vec<PathBuf> {
        command::named_files(command).into_iter().chain(command::program_on_path(command)).collect()
    }

    /// Sets how long an answer may take. The first one includes the program's start.
    pub fn with_timeout(mut self, timeout: Duration) -> Exec {
        self.timeout = timeout;
        self
    }

    /// Stops waiting for an answer once `progress` is cancelled.
    pub fn cancelled_by(mut self, progress: &Progress) -> Exec {
        self.progress = progress.clone();
        self
    }

    fn idle(&self) -> MutexGuard<'_, Vec<Worker>> {
        self.idle.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn start(&self) -> Result<Worker, AlgorithmError> {
        let program = &self.words[0];
        Worker::start(Command::new(program).args(&self.words[1..]))
            .map_err(|error| self.error(&format!("cannot be started: {program}: {}", error.kind())))
    }

    fn error(&self, what: &str) -> AlgorithmError {
        AlgorithmError::new(format!("the algorithm {} {what}", self.name))
    }

    fn describe(&self, failure: Failure) -> AlgorithmError {
        self.error(&match failure {
            Failure::Ended(status) => format!("ended without an answer ({status})"),
            Failure::ClosedOutput => "closed its standard output without an answer".into(),
            Failure::Silent => format!(
                "timed out: no answer within {:?}. Does it end each answer with a line break, \
                 and flush it?",
                self.timeout
            ),
            Failure::Unasked(line) => format!(
                "wrote the line {} unasked. Write one line for each snapshot, and anything else \
                 to standard error",
                quoted(line.trim())
            ),
            Failure::Cancelled => "was cancelled".into(),
        })
    }

    fn parse(&self, line: &str) -> Result<Move, AlgorithmError> {
        #[derive(Deserialize)]
        struct Answer {
            r#move: [f64; 2],
        }
        let line = line.trim_start_matches('\u{FEFF}').trim();
        let Ok(Answer { r#move: [dx, dy] }) = serde_json::from_str(line) else {
            return Err(self.error(&format!(
                "wrote the line {}, which is not {{\"move\": [dx, dy]}}. Anything else belongs \
                 on standard error",
                quoted(line)
            )));
        };
        let is_answer = |step: &Move| <[i32; 2]>::from(*step).map(f64::from) == [dx, dy];
        Move::ALL.into_iter().find(is_answer).ok_or_else(|| {
            self.error(&format!(
                "gave the illegal move [{dx}, {dy}]: a robot crosses one edge or stays"
            ))
        })
    }

    fn ask(&self, snapshot: &Snapshot) -> Result<Move, AlgorithmError> {
        let question = serde_json::to_string(snapshot)
            .map_err(|error| self.error("cannot be asked").caused_by(error))?;
        let idle = self.idle().pop();
        let mut worker = idle.map_or_else(|| self.start(), Ok)?;
        let answer = worker.ask(question + "\n", self.timeout, &self.progress);
        let step = self.parse(&answer.map_err(|failure| self.describe(failure))?)?;
        // A worker that failed is out of step, and was dropped above.
        self.idle().push(worker);
        Ok(step)
    }
}

impl Algorithm for Exec {
    fn name(&self) -> &str {
        &self.name
    }

    fn decide(&self, snapshot: &Snapshot) -> Result<Move, AlgorithmError> {
        self.ask(snapshot).map_err(|error| error.on(snapshot))
    }

    fn fingerprint(&self) -> Option<String> {
        self.name.strip_prefix("exec:").map(command::fingerprint)
    }
}

impl Drop for Exec {
    fn drop(&mut self) {
        self.idle().drain(..).for_each(Worker::dismiss);
    }
}
