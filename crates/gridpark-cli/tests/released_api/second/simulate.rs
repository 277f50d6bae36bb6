//! What the second release added to `gridpark::simulate`.

use gridpark::instance::Model;
use gridpark::simulate::{Cause, Event, Monitor, Outcome, Report, RunOptions};
use gridpark::tasks::AnyTask;

use crate::is;

fn cause() {
    let _: Cause = Cause::Unsafe;
}

fn event() {
    let _ = |this: Event| match this {
        Event::Look { light, .. } => {
            is::<Option<u8>>(&light);
        }
        Event::Light { robot, light, .. } => {
            is::<usize>(&robot);
            is::<u8>(&light);
        }
        _ => {}
    };
}

fn monitor() {
    let _: fn(&Monitor) -> Model = Monitor::model;
    let _: fn(&Monitor) -> &AnyTask = Monitor::task;
    let _: fn(&Monitor, usize) -> u8 = Monitor::light;
    let _: fn(&Monitor, usize) -> Option<u8> = Monitor::pending_light;
}

fn outcome() {
    let _ = |this: Outcome| match this {
        Outcome::Undecided => {}
        Outcome::Unsafe => {}
        _ => {}
    };
}

fn report() {
    field!(Report, task: AnyTask);
    field!(Report, full_nodes: usize);
    field!(Report, audited: bool);
}

fn run_options() {
    field!(RunOptions, trust_shortcut: bool);
}
