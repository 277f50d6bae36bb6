//! What the second release added to `gridpark::formats`.

use std::fmt::Debug;
use std::path::{Path, PathBuf};

use gridpark::InputError;
use gridpark::formats::{Destination, Floor, Reader, Source, Waypoint};
use gridpark::geometry::Point;
use gridpark::instance::Instance;
use gridpark::tasks::AnyTask;
use serde::Serialize;

use crate::Plain;

fn destination() {
    let _: fn(PathBuf) -> Destination = Destination::File;
    let _: fn(u32) -> Destination = Destination::Descriptor;
    let _ = |this: Destination| match this {
        Destination::File(..) => {}
        Destination::Descriptor(..) => {}
        Destination::Stream => {}
    };
    let _: fn(&Path) -> Destination = Destination::of;
    implements!(Destination: Debug, PartialEq, Eq, Plain);
}

fn floor() {
    let _: fn(&Floor, [f64; 2]) -> Result<Point, InputError> = Floor::node;
    let _: fn(&Floor, Point) -> [f64; 2] = Floor::centre;
    implements!(Floor: Clone, Debug, Plain);
}

fn reader() {
    let _: fn() -> Reader = Reader::on_disk;
    let _: fn(Reader, AnyTask) -> Reader = Reader::for_task;
    let _: fn(&Reader) -> &[InputError] = Reader::warnings;
    let _: fn(&Reader) -> &[PathBuf] = Reader::opened;
    fn instance(this: &mut Reader, file: Source<'_>) -> Result<Instance, InputError> {
        Reader::instance(this, file)
    }
    fn movingai(
        this: &mut Reader,
        map: Source<'_>,
        scenario: Source<'_>,
        robots: usize,
    ) -> Result<Instance, InputError> {
        Reader::movingai(this, map, scenario, robots)
    }
    fn lists(
        this: &mut Reader,
        map: Option<Source<'_>>,
        docks: Source<'_>,
        fleet: Source<'_>,
    ) -> Result<Instance, InputError> {
        Reader::lists(this, map, docks, fleet)
    }
    fn floor(this: &mut Reader, map: Source<'_>, cell_size: f64) -> Result<Floor, InputError> {
        Reader::floor(this, map, cell_size)
    }
    fn lists_on(
        this: &mut Reader,
        floor: &Floor,
        docks: Source<'_>,
        fleet: Source<'_>,
    ) -> Result<Instance, InputError> {
        Reader::lists_on(this, floor, docks, fleet)
    }
    implements!(Reader: Debug, Default, Plain);
}

fn source() {
    fn new<'a>(bytes: &'a [u8], path: &'a (impl AsRef<Path> + ?Sized)) -> Source<'a> {
        Source::new(bytes, path)
    }
    implements!(Source<'static>: Clone, Copy, Debug, Plain);
}

fn waypoint() {
    field!(Waypoint, robot: usize);
    field!(Waypoint, step: usize);
    field!(Waypoint, x: f64);
    field!(Waypoint, y: f64);
    field!(Waypoint, node_x: i32);
    field!(Waypoint, node_y: i32);
    field!(Waypoint, order: usize);
    field!(Waypoint, after_robot: Option<usize>);
    field!(Waypoint, after_step: Option<usize>);
    implements!(Waypoint: Clone, Copy, Debug, PartialEq, Serialize, Plain);
}

fn functions_and_constants() {
    let _: fn(&Instance, &[(usize, Point)], Option<&Floor>) -> Result<Vec<Waypoint>, InputError> =
        gridpark::formats::waypoints;
    let _: fn(&[Waypoint], &mut dyn std::io::Write) -> std::io::Result<()> =
        gridpark::formats::write_waypoints;
    let _: fn() = gridpark::formats::abandon_drafts;
    let _: fn(&str) -> String = gridpark::formats::inert;
    let _: fn(&Instance, gridpark::formats::Format) -> Vec<&'static str> =
        gridpark::formats::losses;
}
