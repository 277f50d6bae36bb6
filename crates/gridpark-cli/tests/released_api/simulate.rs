//! `gridpark::simulate`, as released.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::str::FromStr;

use gridpark::algorithms::{Algorithm, Explanation};
use gridpark::analysis::{Class, Obstruction};
use gridpark::geometry::{Move, Point, Symmetry};
use gridpark::instance::{Instance, Lot};
use gridpark::simulate::{
    Adversary, Cause, Disturbance, Event, Execution, Failure, Header, Monitor, Outcome, Report,
    RunOptions, Scheduler, Trace, TraceReader,
};
use gridpark::{Error, InputError, Progress};
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::{Plain, is};

fn disturbance() {
    implements!(Disturbance: Clone, Debug, PartialEq, Eq, FromStr<Err = InputError>, Plain);
}

fn event() {
    let _ = |this: Event| match this {
        Event::Look { robot, frame, step, why, .. } => {
            is::<usize>(&robot);
            is::<Symmetry>(&frame);
            is::<Move>(&step);
            is::<Option<Box<Explanation>>>(&why);
        }
        Event::Move { robot, from, to, .. } => {
            is::<usize>(&robot);
            is::<Point>(&from);
            is::<Point>(&to);
        }
        Event::Round => {}
        Event::Mark => {}
        Event::Push { robot, to, .. } => {
            is::<usize>(&robot);
            is::<Point>(&to);
        }
        Event::Add { at, .. } => {
            is::<Point>(&at);
        }
        Event::Remove { robot, .. } => {
            is::<usize>(&robot);
        }
        Event::Close { at, .. } => {
            is::<Point>(&at);
        }
        Event::End { outcome, moves, looks, failure, .. } => {
            is::<Outcome>(&outcome);
            is::<u64>(&moves);
            is::<u64>(&looks);
            is::<Option<Box<Failure>>>(&failure);
        }
        _ => {}
    };
    let _: fn(&Event, &mut dyn std::io::Write) -> std::io::Result<()> = Event::write;
    implements!(Event: Clone, Debug, PartialEq, Eq, Serialize, DeserializeOwned);
    implements!(Event: Plain);
}

fn scheduler() {
    let _ = |this: Scheduler| match this {
        Scheduler::Fsync => {}
        Scheduler::Ssync => {}
        Scheduler::Async => {}
        _ => {}
    };
    implements!(Scheduler: Clone, Copy, Debug, Default, PartialEq, Eq);
    implements!(Scheduler: Hash, Serialize, DeserializeOwned, Display, FromStr<Err = InputError>, Plain);
}

fn execution() {
    fn new<'a>(
        instance: &Instance,
        algorithm: &'a dyn Algorithm,
        scheduler: Scheduler,
        audit: bool,
    ) -> Execution<'a> {
        Execution::new(instance, algorithm, scheduler, audit)
    }
    fn monitor<'s, 'a>(this: &'s Execution<'a>) -> &'s Monitor {
        Execution::monitor(this)
    }
    fn look<'a>(this: &mut Execution<'a>, robot: usize, frame: Symmetry) -> Result<Event, Error> {
        Execution::look(this, robot, frame)
    }
    fn advance<'a>(this: &mut Execution<'a>, robot: usize) -> Result<Event, Error> {
        Execution::advance(this, robot)
    }
    fn apply<'a>(this: &mut Execution<'a>, event: Event) -> Result<Event, Error> {
        Execution::apply(this, event)
    }
    fn choices<'a>(this: &mut Execution<'a>, robot: usize) -> Result<[Move; 8], Error> {
        Execution::choices(this, robot)
    }
    fn is_at_rest<'a>(this: &mut Execution<'a>) -> Result<bool, Error> {
        Execution::is_at_rest(this)
    }
    fn end<'a>(this: &mut Execution<'a>) -> Result<Event, Error> {
        Execution::end(this)
    }
    implements!(Execution<'static>: Send, Unpin);
}

fn monitor() {
    let _: fn(&Monitor) -> Scheduler = Monitor::scheduler;
    let _: fn(&Monitor) -> &Lot = Monitor::lot;
    let _: fn(&Monitor) -> bool = Monitor::compass;
    fn indices(this: &Monitor) -> impl Iterator<Item = usize> {
        Monitor::indices(this)
    }
    let _: fn(&Monitor, usize) -> Option<Point> = Monitor::position;
    let _: fn(&Monitor) -> Vec<Point> = Monitor::positions;
    let _: fn(&Monitor, usize) -> Option<Move> = Monitor::pending;
    let _: fn(&Monitor) -> bool = Monitor::is_calm;
    let _: fn(&Monitor) -> bool = Monitor::is_parked;
    let _: fn(&Monitor) -> Option<&Failure> = Monitor::failure;
    let _: fn(&Monitor) -> u64 = Monitor::moves;
    let _: fn(&Monitor) -> u64 = Monitor::looks;
    let _: fn(&Monitor) -> u64 = Monitor::epochs;
    let _: fn(&Instance, Scheduler) -> Monitor = Monitor::new;
    let _: fn(&mut Monitor, &Event) -> Result<(), InputError> = Monitor::apply;
    implements!(Monitor: Clone, Debug, Plain);
}

fn cause() {
    let _ = |this: Cause| match this {
        Cause::SharedNode => {}
        Cause::Obstacle => {}
        Cause::OverCapacity => {}
        Cause::NoMove => {}
        Cause::FairLoop => {}
        Cause::MovedAfterParking => {}
        _ => {}
    };
    let _: fn(Cause) -> Outcome = Cause::outcome;
    implements!(Cause: Clone, Copy, Debug, PartialEq, Eq, PartialOrd);
    implements!(Cause: Ord, Hash, Serialize, DeserializeOwned, Display, FromStr<Err = InputError>);
    implements!(Cause: Plain);
}

fn failure() {
    field!(Failure, kind: Outcome);
    field!(Failure, cause: Cause);
    field!(Failure, node: Option<Point>);
    field!(Failure, robots: Vec<usize>);
    field!(Failure, message: String);
    implements!(Failure: Clone, Debug, PartialEq, Eq, Serialize, DeserializeOwned);
    implements!(Failure: Plain);
}

fn outcome() {
    let _ = |this: Outcome| match this {
        Outcome::Parked => {}
        Outcome::Unsolvable => {}
        Outcome::Collision => {}
        Outcome::Overflow => {}
        Outcome::Deadlock => {}
        Outcome::Livelock => {}
        Outcome::Limit => {}
        _ => {}
    };
    implements!(Outcome: Clone, Copy, Debug, PartialEq, Eq, PartialOrd);
    implements!(Outcome: Ord, Hash, Serialize, DeserializeOwned, Display, FromStr<Err = InputError>);
    implements!(Outcome: Plain);
}

fn report() {
    field!(Report, outcome: Outcome);
    field!(Report, moves: u64);
    field!(Report, min_moves: Option<u64>);
    field!(Report, epochs: u64);
    field!(Report, looks: u64);
    field!(Report, class: Class);
    field!(Report, algorithm: String);
    field!(Report, scheduler: Scheduler);
    field!(Report, spare_robots: usize);
    field!(Report, spare_slots: usize);
    field!(Report, obstruction: Option<Obstruction>);
    field!(Report, failure: Option<Failure>);
    field!(Report, recomputed: Option<bool>);
    field!(Report, robots: Vec<Point>);
    implements!(Report: Clone, Debug, PartialEq, Eq, Serialize, Plain);
}

fn run_options() {
    field!(RunOptions, scheduler: Scheduler);
    field!(RunOptions, adversary: Adversary);
    field!(RunOptions, seed: u64);
    field!(RunOptions, audit: bool);
    field!(RunOptions, force: bool);
    field!(RunOptions, max_moves: Option<u64>);
    field!(RunOptions, disturbances: Vec<Disturbance>);
    field!(RunOptions, disturb_abruptly: bool);
    field!(RunOptions, progress: Progress);
    implements!(RunOptions: Clone, Debug, Default, Plain);
}

fn adversary() {
    let _ = |this: Adversary| match this {
        Adversary::Random => {}
        Adversary::Symmetry => {}
        Adversary::Delay => {}
        Adversary::Starve => {}
        _ => {}
    };
    implements!(Adversary: Clone, Copy, Debug, Default, PartialEq, Eq);
    implements!(Adversary: Hash, Serialize, DeserializeOwned, Display, FromStr<Err = InputError>, Plain);
}

fn header() {
    field!(Header, format: u32);
    field!(Header, instance: Instance);
    field!(Header, algorithm: String);
    field!(Header, revision: u32);
    field!(Header, scheduler: Scheduler);
    field!(Header, adversary: Option<Adversary>);
    field!(Header, seed: Option<u64>);
    let _: fn(&Instance, &dyn Algorithm, Scheduler) -> Header = Header::new;
    let _: fn(&Instance, &dyn Algorithm, &RunOptions) -> Header = Header::of_run;
    let _: fn(&Header, &mut dyn std::io::Write) -> std::io::Result<()> = Header::write;
    implements!(Header: Clone, Debug, PartialEq, Eq, Serialize, DeserializeOwned);
    implements!(Header: Plain);
}

fn trace() {
    field!(Trace, header: Header);
    field!(Trace, events: Vec<Event>);
    let _: fn(Header) -> Trace = Trace::new;
    fn read(input: impl std::io::BufRead) -> Result<Trace, Error> {
        Trace::read(input)
    }
    let _: fn(&Trace, &mut dyn std::io::Write) -> std::io::Result<()> = Trace::write;
    implements!(Trace: Clone, Debug, PartialEq, Eq, Plain);
}

fn trace_reader() {
    fn new<R: std::io::BufRead>(input: R) -> Result<TraceReader<R>, Error> {
        TraceReader::new(input)
    }
    fn header<R: std::io::BufRead>(this: &TraceReader<R>) -> &Header {
        TraceReader::header(this)
    }
    fn line<R: std::io::BufRead>(this: &TraceReader<R>) -> usize {
        TraceReader::line(this)
    }
    fn next_event<R: std::io::BufRead>(this: &mut TraceReader<R>) -> Result<Option<Event>, Error> {
        TraceReader::next_event(this)
    }
    implements!(TraceReader<&'static [u8]>: Plain);
}

fn functions_and_constants() {
    fn replay(
        input: impl std::io::BufRead,
        algorithms: &[&dyn Algorithm],
    ) -> Result<Report, Error> {
        gridpark::simulate::replay(input, algorithms)
    }
    let _: fn(&Instance, &dyn Algorithm, &RunOptions) -> Result<Report, Error> =
        gridpark::simulate::run;
    let _: fn(
        &Instance,
        &dyn Algorithm,
        &RunOptions,
        &mut dyn FnMut(&Event, &Monitor) -> Result<(), Error>,
    ) -> Result<Report, Error> = gridpark::simulate::run_observed;
    let _: fn(
        &Instance,
        &dyn Algorithm,
        &RunOptions,
        &mut dyn std::io::Write,
    ) -> Result<Report, Error> = gridpark::simulate::run_traced;
    let _: u32 = gridpark::simulate::TRACE_FORMAT;
}
