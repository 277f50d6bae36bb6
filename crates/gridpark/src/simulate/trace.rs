//! Traces as JSON Lines: a header, then one event a line. `docs/traces.md` defines the format.

use std::io::{self, BufRead, Read, Write};

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::{Adversary, Event, Monitor, RunOptions, Scheduler};
use crate::algorithms::Algorithm;
use crate::instance::Instance;
use crate::{Error, InputError};

/// The version of the format that this release writes. It reads all earlier ones.
pub const TRACE_FORMAT: u32 = 1;

/// A header with a million robots on a large map fits; an endless line does not.
const MAX_LINE_BYTES: u64 = 1 << 30;

/// The first line of a trace.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Header {
    /// The version of the format.
    pub format: u32,
    /// The start.
    pub instance: Instance,
    /// The algorithm's name, which is the user's text.
    pub algorithm: String,
    /// Its [`Algorithm::revision`].
    pub revision: u32,
    /// The scheduler.
    pub scheduler: Scheduler,
    /// The adversary, for a run.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub adversary: Option<Adversary>,
    /// The seed, for a run.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub seed: Option<u64>,
}

impl Header {
    /// The header of an execution that no seed produced.
    pub fn new(instance: &Instance, algorithm: &dyn Algorithm, scheduler: Scheduler) -> Header {
        Header {
            format: TRACE_FORMAT,
            instance: instance.clone(),
            algorithm: algorithm.name().to_owned(),
            revision: algorithm.revision(),
            scheduler,
            adversary: None,
            seed: None,
        }
    }

    /// The header of a run.
    pub fn of_run(instance: &Instance, algorithm: &dyn Algorithm, options: &RunOptions) -> Header {
        let (adversary, seed) = (Some(options.adversary), Some(options.seed));
        Header { adversary, seed, ..Header::new(instance, algorithm, options.scheduler) }
    }

    /// Writes the line.
    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        write_line(out, self)
    }
}

impl Event {
    /// Writes the line.
    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        write_line(out, self)
    }
}

fn write_line(out: &mut dyn Write, value: &impl Serialize) -> io::Result<()> {
    let mut line = serde_json::to_vec(value)?;
    line.push(b'\n');
    out.write_all(&line)
}

/// A whole trace in memory.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Trace {
    /// The first line.
    pub header: Header,
    /// The others. The last is [`Event::End`].
    pub events: Vec<Event>,
}

impl Trace {
    /// A trace with no event yet.
    pub fn new(header: Header) -> Trace {
        Trace { header, events: Vec::new() }
    }

    /// Reads a trace and checks that the model allows each event. [`replay`](super::replay) checks more.
    pub fn read(input: impl BufRead) -> Result<Trace, Error> {
        let mut reader = TraceReader::new(input)?;
        let mut trace = Trace::new(reader.header().clone());
        let mut monitor = Monitor::new(&trace.header.instance, trace.header.scheduler);
        while let Some(event) = reader.next_event()? {
            monitor.apply(&event).map_err(|error| error.at_line(reader.line()))?;
            trace.events.push(event);
        }
        Ok(trace)
    }

    /// Writes every line.
    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        self.header.write(out)?;
        self.events.iter().try_for_each(|event| event.write(out))
    }
}

/// Reads a trace a line at a time. It checks the syntax, and that the end line comes last.
pub struct TraceReader<R> {
    lines: Lines<R>,
    header: Header,
    ended: bool,
}

impl<R: BufRead> TraceReader<R> {
    /// Reads the header.
    pub fn new(input: R) -> Result<TraceReader<R>, Error> {
        #[derive(Deserialize)]
        struct Version {
            format: u32,
            #[serde(rename = "instance")]
            _instance: serde::de::IgnoredAny,
        }
        let mut lines = Lines { input, text: Vec::new(), number: 0 };
        if !lines.advance()? {
            return Err(InputError::new("the trace is empty").into());
        }
        let Version { format, .. } = lines.parse("a trace's header")?;
        if !(1..=TRACE_FORMAT).contains(&format) {
            let cause = format!("this release reads trace format {TRACE_FORMAT}, not {format}");
            return Err(InputError::new(cause).at_line(lines.number).into());
        }
        Ok(TraceReader { header: lines.parse("a trace's header")?, lines, ended: false })
    }

    /// The first line.
    pub fn header(&self) -> &Header {
        &self.header
    }

    /// The number of the line last read, from 1.
    pub fn line(&self) -> usize {
        self.lines.number
    }

    /// The next event, or `None` after the end line.
    pub fn next_event(&mut self) -> Result<Option<Event>, Error> {
        let cause = match (self.lines.advance()?, self.ended) {
            (false, true) => return Ok(None),
            (true, false) => {
                let event = self.lines.parse("an event")?;
                self.ended = matches!(event, Event::End { .. });
                return Ok(Some(event));
            }
            (false, false) => "the trace stops here, before its end line",
            (true, true) => "this line comes after the trace's end line",
        };
        Err(InputError::new(cause).at_line(self.line()).into())
    }
}

struct Lines<R> {
    input: R,
    text: Vec<u8>,
    number: usize,
}

impl<R: BufRead> Lines<R> {
    /// Moves to the next line that is not blank.
    fn advance(&mut self) -> io::Result<bool> {
        loop {
            self.text.clear();
            if self.input.by_ref().take(MAX_LINE_BYTES).read_until(b'\n', &mut self.text)? == 0 {
                return Ok(false);
            }
            self.number += 1;
            if !self.text.trim_ascii().is_empty() {
                return Ok(true);
            }
        }
    }

    fn parse<T: DeserializeOwned>(&self, what: &str) -> Result<T, InputError> {
        let text = self.text.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&self.text);
        serde_json::from_slice(text).map_err(|error| {
            let full = error.to_string();
            let cause = full.rsplit_once(" at line ").map_or(full.as_str(), |(cause, _)| cause);
            InputError::new(format!("this is not {what}: {cause}")).at_line(self.number)
        })
    }
}
