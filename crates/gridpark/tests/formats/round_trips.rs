//! What is written is read back, and users' text stays text.

use gridpark::formats::{Format, picture, read_snapshot, write_instance};
use gridpark::geometry::Rect;
use gridpark::{Instance, Lot, Parking, Point, Snapshot, Symmetry};
use proptest::collection::{btree_map, btree_set};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::samples::*;

pub const FORMATS: [Format; 4] = [Format::Json, Format::Picture, Format::Csv, Format::Yaml];

fn node() -> impl Strategy<Value = Point> {
    (-3..4, -3..4).prop_map(Point::from)
}

fn name() -> impl Strategy<Value = String> {
    let letters: Vec<char> = "=+-@'\",;:#/\\{[ \t\nxyR1é🚗\u{A0}\u{2028}".chars().collect();
    prop::collection::vec(prop::sample::select(letters), 0..8).prop_map(String::from_iter)
}

prop_compose! {
    /// Its robots are in reading order, which is the one order that a picture keeps.
    fn any_instance()(
        parking in btree_map(node(), 1..13u32, 1..4),
        obstacles in btree_set(node(), 0..5),
        nodes in Just(Rect::at(Point::ORIGIN).grown(3).nodes().collect::<Vec<_>>()).prop_shuffle(),
        name in prop::option::of(name()),
        bounded: bool,
        compass: bool,
    ) -> Instance {
        let obstacles = obstacles.into_iter().filter(|node| !parking.contains_key(node)).collect();
        let parking = parking.into_iter().map(|(at, slots)| Parking::new(at, slots)).collect();
        let bounds = bounded.then(|| Rect::at(Point::ORIGIN).grown(4));
        let lot = Lot::with_terrain(parking, obstacles, bounds).unwrap();
        let open = nodes.into_iter().filter(|&node| !lot.is_blocked(node));
        let mut robots: Vec<Point> = open.take(lot.slots()).collect();
        robots.sort_by_key(|robot| (robot.y, robot.x));
        let instance = Instance::new(lot, robots).unwrap().with_compass(compass);
        name.into_iter().fold(instance, Instance::with_name)
    }
}

proptest! {
    #![proptest_config(Config {
        rng_seed: RngSeed::Fixed(7),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn every_format_is_recognised_and_read_back(instance in any_instance()) {
        for format in FORMATS {
            let text = write_instance(&instance, format).unwrap();
            prop_assert_eq!(&read(&text, "standard input"), &instance, "{}", text);
        }
        let line = serde_json::to_string(&instance).unwrap();
        prop_assert_eq!(serde_json::from_str::<Instance>(&line).unwrap(), instance);
    }

    #[test]
    fn a_snapshot_is_read_back(instance in any_instance(), frame in 0..8usize) {
        let (robots, frame) = (instance.robots(), Symmetry::ALL[frame]);
        let seen = Snapshot::take(instance.lot(), robots, instance.compass(), robots[0], frame);
        prop_assert_eq!(read_snapshot(&serde_json::to_string(&seen).unwrap()).unwrap(), seen);
    }

    #[test]
    fn no_cell_of_a_table_is_a_formula(name in name()) {
        let text = write_instance(&instance().with_name(name), Format::Csv).unwrap();
        for separator in *b",;\t" {
            let mut table = csv::ReaderBuilder::new();
            for row in table.flexible(true).delimiter(separator).from_reader(text.as_bytes()).records() {
                let formula = |cell: &str| cell.trim_start().starts_with(['=', '+', '-', '@']);
                prop_assert!(!row.unwrap().iter().any(formula), "{}", text);
            }
        }
    }
}

#[test]
fn a_picture_of_one_column_keeps_a_capacity_of_two_digits() {
    let lot = Lot::new(vec![Parking::new((0, 0), 12)]).unwrap();
    let column = Instance::new(lot, (1..=12).map(|y| Point::new(0, y)).collect()).unwrap();
    assert_eq!(read(write_instance(&column, Format::Picture).unwrap(), "lot.txt"), column);
}

#[test]
fn a_table_with_a_control_character_in_its_name_can_be_read() {
    let text = write_instance(&instance().with_name("a\0b\r=c"), Format::Csv).unwrap();
    assert_eq!(read(text, "lot.csv"), instance().with_name("a\u{FFFD}b\u{FFFD}=c"));
}

#[test]
fn a_picture_shows_piles() {
    let robots = points(&[(0, 0), (0, 0), (2, 2), (2, 2)]);
    assert_eq!(picture(instance().lot(), &robots), "2R/2 .  . .\n   . #  . 1\n   . . 2R .\n");
}

#[test]
fn yaml_keeps_spare_slots_and_spare_robots() {
    for uneven in ["R 2 1", "R R R 2"].map(|text| read(text, "lot.txt")) {
        assert_eq!(read(write_instance(&uneven, Format::Yaml).unwrap(), "lot.yaml"), uneven);
    }
}
