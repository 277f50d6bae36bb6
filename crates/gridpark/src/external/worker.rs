//! One child process that answers a line with a line.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::process::{Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread;
use std::time::{Duration, Instant};

use super::family::Family;
use crate::Progress;
use crate::budget::checkpoint;

const LONGEST_LINE: u64 = 1 << 20;
/// How often a wait looks up to see whether the child died or the work was cancelled.
const GLANCE: Duration = Duration::from_millis(50);
/// How long a child gets to end by itself once one of its pipes is closed.
const GRACE: Duration = Duration::from_millis(500);

/// Threads do the writing and the reading, since either can block for ever.
pub(super) struct Worker {
    questions: Sender<String>,
    answers: Receiver<String>,
    family: Family,
}

pub(super) enum Failure {
    Ended(ExitStatus),
    ClosedOutput,
    Silent,
    Unasked(String),
    Cancelled,
}

impl Worker {
    pub fn start(command: &mut Command) -> io::Result<Worker> {
        let mut family = Family::start(command.stdin(Stdio::piped()).stdout(Stdio::piped()))?;
        let pipes = family.child.stdin.take().zip(family.child.stdout.take());
        let (mut input, output) = pipes.ok_or(io::ErrorKind::BrokenPipe)?;
        let (questions, to_write) = mpsc::channel::<String>();
        let (read, answers) = mpsc::sync_channel(1);
        thread::Builder::new()
            .spawn(move || to_write.iter().try_for_each(|line| input.write_all(line.as_bytes())))?;
        thread::Builder::new().spawn(move || {
            let mut output = BufReader::new(output);
            let mut line = Vec::new();
            while matches!(output.by_ref().take(LONGEST_LINE).read_until(b'\n', &mut line), Ok(1..))
            {
                if read.send(String::from_utf8_lossy(&line).into_owned()).is_err() {
                    break;
                }
                line.clear();
            }
        })?;
        Ok(Worker { questions, answers, family })
    }

    /// Sends `question`, which ends in a line break, and waits for one line.
    pub fn ask(
        &mut self,
        question: String,
        timeout: Duration,
        progress: &Progress,
    ) -> Result<String, Failure> {
        // A spare line would pass for the answer to this question.
        if let Ok(spare) = self.answers.try_recv() {
            return Err(Failure::Unasked(spare));
        }
        // This fails only if the child has stopped reading, which the wait below reports.
        let _ = self.questions.send(question);
        let asked = Instant::now();
        let mut ended = None;
        loop {
            match self.answers.recv_timeout(GLANCE.min(timeout)) {
                Ok(answer) => return Ok(answer),
                Err(RecvTimeoutError::Disconnected) => {
                    let status = self.family.ended_within(GRACE);
                    return Err(status.map_or(Failure::ClosedOutput, Failure::Ended));
                }
                Err(RecvTimeoutError::Timeout) if progress.check().is_err() => {
                    return Err(Failure::Cancelled);
                }
                Err(RecvTimeoutError::Timeout) => checkpoint(),
            }
            // A grandchild can hold the pipe open after a crash. One more glance lets a last
            // answer arrive.
            if let Some(status) = ended {
                return Err(Failure::Ended(status));
            }
            ended = self.family.ended_within(Duration::ZERO);
            if ended.is_none() && asked.elapsed() >= timeout {
                return Err(Failure::Silent);
            }
        }
    }

    /// Closes the child's input and lets it finish. Dropping a worker kills the child at once.
    pub fn dismiss(self) {
        let Worker { questions, mut family, .. } = self;
        drop(questions);
        family.ended_within(GRACE);
    }
}
