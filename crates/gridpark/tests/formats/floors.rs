//! ROS maps, lists of docks and poses, and waypoints.

use std::fs;
use std::io::Cursor;

use gridpark::formats::{Floor, Reader, Source, Waypoint, waypoints};
use gridpark::simulate::{Event, RunOptions, Scheduler, run_observed};
use gridpark::{Complete, InputError, Instance, Point};
use rand::SeedableRng;
use rand::seq::IndexedRandom;
use rand_chacha::ChaCha8Rng;

use crate::samples::*;

pub const ROS_MAP: &str = "image: image\nresolution: 0.1\norigin: [-1.0, 2.0, 0.0]\nnegate: 0\n\
                       occupied_thresh: 0.65\nfree_thresh: 0.196\n";
pub const DOCKS: &str = "docks:\n  a:\n    type: plug\n    frame: map\n    pose: [-0.95, 2.05, 3.14]\n  \
                     b: {type: plug, pose: [-0.85, 2.15, 0], id: '7'}\n";
pub const FLEET: &str = "name,x,y,yaw\nr1,-0.5,2.1,0\nr2,-0.7,2.3,1.5\n";

/// A PGM of these rows, in which `.` is free, `?` unexplored and `#` occupied.
pub fn pgm(rows: &str) -> Vec<u8> {
    let (width, height) = (rows.find(' ').unwrap_or(rows.len()), rows.split(' ').count());
    let shade =
        |letter| [(b'.', 254), (b'?', 205), (b'#', 0)].into_iter().find(|it| it.0 == letter);
    let pixels = rows.bytes().filter_map(shade).map(|(_, shade)| shade);
    format!("P5\n# a comment\n{width} {height}\n255\n").bytes().chain(pixels).collect()
}

pub fn floor(
    yaml: impl AsRef<[u8]>,
    image: &[u8],
    cell: f64,
) -> Result<(Floor, Reader), InputError> {
    let (folder, mut reader) = (tempfile::tempdir().unwrap(), Reader::on_disk());
    fs::write(folder.path().join("image"), image).unwrap();
    let floor = reader.floor(Source::new(yaml.as_ref(), &folder.path().join("map.yaml")), cell)?;
    Ok((floor, reader))
}

/// Three cells by two, and a strip at the top and the right that makes no whole cell.
pub fn yard() -> Floor {
    floor(ROS_MAP, &pgm("####### .....?# ......# ......# ......#"), 0.2).unwrap().0
}

pub fn on(floor: &Floor, docks: &[u8], fleet: &[u8]) -> Result<Instance, InputError> {
    Reader::default().lists_on(floor, Source::new(docks, "docks"), Source::new(fleet, "fleet"))
}

#[test]
fn cells_count_from_the_lower_left_and_docks_in_one_add_up() {
    let expected = read("bounded: yes\n. R #\n2 . R\n", "yard.txt");
    let parameters = "docking_server:\n  ros__parameters:\n    docks: [a, b]\n    \
                      a: {pose: [-0.9, 2.1, 0]}\n    b: {pose: [-1, 2, 0]}\n";
    let tables = ["X (m);Y (m);Bays\n-0,9;2,100;2\n", "Docks: x and y\nx y\n-1 2\n-0.81 2.19\n"];
    for docks in [DOCKS, parameters].into_iter().chain(tables) {
        for ((form, docks), (_, fleet)) in saved_forms(docks).into_iter().zip(saved_forms(FLEET)) {
            let found =
                on(&yard(), &docks, &fleet).unwrap_or_else(|error| panic!("{form}: {error}"));
            assert_eq!(found.lot(), expected.lot(), "{form}");
            assert_eq!(found.robots(), points(&[(2, 1), (1, 0)]), "{form}");
        }
    }
    assert_eq!(yard().centre(Point::new(1, 0)), [-0.7, 2.3]);
    assert_eq!(yard().node([-0.8, 2.2]), Ok(Point::new(1, 0)));
}

#[test]
fn a_pixel_blocks_every_cell_that_it_touches() {
    let open = |resolution: &str, cell: f64, cells: i32| -> Vec<bool> {
        let yaml = ROS_MAP.replace("0.1\n", resolution);
        let (floor, _) = floor(yaml, &pgm("...... ....#. ......"), cell).unwrap();
        (0..cells).map(|x| floor.node([-1.0 + (f64::from(x) + 0.5) * cell, 2.12]).is_ok()).collect()
    };
    assert_eq!(open("0.1\n", 0.15, 4), [true, true, false, false]);
    assert_eq!(open("0.1\n", 0.3, 2), [true, false]);
    assert_eq!(open("0.10000000149011612\n", 0.1, 7), [true, true, true, true, false, true, false]);
    assert_eq!(open("0.1\n", 0.05, 11)[7..], [true, false, false, true]);
}

#[test]
fn pixels_are_free_by_the_map_servers_rules() {
    let grey = |shade| [shade, shade, shade, 255];
    let pixels = [
        grey(254),
        grey(206),
        grey(205),
        grey(49),
        grey(0),
        [171, 170, 169, 255],
        [255, 255, 255, 9],
    ];
    let mut png = Vec::new();
    let row = image::RgbaImage::from_raw(7, 1, pixels.concat()).unwrap();
    row.write_to(&mut Cursor::new(&mut png), image::ImageFormat::Png).unwrap();
    let cases = [
        ("negate: 0", "negate: 0", "..#####", ""),
        ("negate: 0", "negate: true", "###..##", ""),
        ("negate: 0", "negate: 0\nmode: scale", "...####", "unexplored"),
        ("negate: 0", "negate: 0\nmode: raw", "####.##", ""),
        ("negate: 0", "negate: 1\nmode: raw", "####.##", "negate is ignored"),
        ("0.196", "0.34", "...##.#", "unexplored"),
    ];
    for (old, new, expected, warning) in cases {
        let (floor, reader) = floor(ROS_MAP.replace(old, new), &png, 0.1).unwrap();
        let letter = |x| if floor.node(floor.centre(Point::new(x, 0))).is_ok() { '.' } else { '#' };
        assert_eq!((0..7).map(letter).collect::<String>(), expected, "{new}");
        let said = reader.warnings().first().map_or("", |it| &it.message);
        assert!(said.contains(warning) && said.is_empty() == warning.is_empty(), "{new}: {said}");
    }
}

#[test]
fn a_yaw_turns_the_cells_about_the_origin() {
    let yaml = ROS_MAP.replace("0.0]", "1.5707963]");
    let (floor, reader) = floor(yaml, &pgm("...."), 0.1).unwrap();
    assert_eq!(floor.centre(Point::new(3, 0)), [-1.05, 2.35]);
    assert_eq!(floor.node([-1.05, 2.35]), Ok(Point::new(3, 0)));
    assert!(reader.warnings()[0].message.contains("yaw"));
}

#[test]
fn a_bad_map_is_refused() {
    let cases = [
        ("image: image", "image: gone.pgm", 0.1, "no such file"),
        ("0.1\n", "-0.1\n", 0.1, "positive"),
        (", 0.0]", "]", 0.1, "three numbers"),
        ("0.196", "19.6", 0.1, "from 0 to 1"),
        ("negate: 0\n", "", 0.1, "no \"negate\""),
        ("negate: 0", "negate: 0\nmode: binary", 0.1, "unknown mode"),
        ("negate: 0", "negate: 1", 0.1, "check negate"),
        ("", "", 50.0, "no whole cell"),
        ("", "", 1e-9, "past the limit"),
        ("", "", f64::NAN, "positive"),
    ];
    for (old, new, cell, cause) in cases {
        let error = floor(ROS_MAP.replace(old, new), &pgm(".. .."), cell).unwrap_err();
        assert!(error.message.contains(cause), "{error}");
    }
    let error = floor(ROS_MAP, b"P5\n9 9\n255\n..", 0.1).unwrap_err();
    assert!(error.file.unwrap().ends_with("image") && error.message.contains("no whole PGM"));
    let error =
        Reader::default().floor(Source::new(ROS_MAP.as_bytes(), "map.yaml"), 0.1).unwrap_err();
    assert!(error.message.contains("opened together"), "{error}");
}

#[test]
fn a_bad_list_is_refused_with_its_file_and_line() {
    let nearest = "blocked cell; the nearest open cell has its centre at (-0.5, 2.1), 0.15 m away";
    let cases = [
        ("fleet", "-0.5,2.1", "-0.5,2.25", 2, nearest),
        ("fleet", "-0.5,2.1", "1e300,2.1", 2, "outside the map"),
        ("fleet", "-0.5,2.1", "-0.75,2.35", 3, "one cell with that of line 2"),
        ("fleet", "x,y", "x (mm),y (mm)", 1, "not in metres"),
        ("fleet", "x,y", "x (in),y (in)", 1, "not in metres"),
        ("fleet", "x,y", "gridX,gridY", 1, "not in metres"),
        ("fleet", "yaw\nr1,-0.5,2.1,0", "unit\nr1,-0.5,2.1,ft", 2, "not in metres"),
        ("fleet", "yaw\nr1,-0.5,2.1,0", "header.frame_id\nr1,-0.5,2.1,odom", 2, "\"odom\""),
        ("fleet", "name,x,y,yaw", "pose.position.x,pose.position.y,x,y,z,w", 1, "both be meant"),
        ("docks", "docks:", "dock_database: all.yaml\ndocks:", 1, "\"all.yaml\""),
        ("docks", "docks:", "other: {docks: []}\ndocks:", 1, "keep one list"),
        ("fleet", "name,x,y,yaw\n", "", 1, "no header above"),
        ("fleet", "yaw\nr1,-0.5,2.1,0", "frame_id\nr1,-0.5,2.1,odom", 2, "\"odom\""),
        ("fleet", "yaw\nr1,-0.5,2.1,0", "count\nr1,-0.5,2.1,3", 2, "has capacity 3"),
        ("fleet", "name,x,y,yaw\nr1", "kind,x,y,yaw\ndock", 2, "kind parking"),
        ("fleet", "r2", "Total", 3, "a row of totals"),
        ("docks", "frame: map", "frame: odom", 4, "\"odom\""),
        ("docks", "b:", "a:", 6, "two docks"),
        ("docks", "-0.85, 2.15", "-0.45, 2.35", 6, "the dock at (-0.45, 2.35) is in a blocked"),
    ];
    for (file, old, new, line, cause) in cases {
        let [docks, fleet] = [DOCKS, FLEET].map(|text| text.replacen(old, new, 1));
        let error = on(&yard(), docks.as_bytes(), fleet.as_bytes()).unwrap_err();
        assert!(error.message.contains(cause), "{error}");
        assert_eq!((error.file.as_deref(), error.line), (Some(file), Some(line)), "{error}");
    }
}

/// Robots go as they like, heeding nothing but their waits. One between two nodes takes up both.
fn drive(start: &Instance, rows: &[Waypoint], dice: &mut ChaCha8Rng) {
    let ways: Vec<&[Waypoint]> = rows.chunk_by(|a, b| a.robot == b.robot).collect();
    let mut half_steps = vec![0_usize; ways.len()];
    loop {
        let may_go = |&robot: &usize| {
            ways[robot].get(half_steps[robot] / 2 + 1).is_some_and(|next| {
                let wait = next.after_robot.zip(next.after_step);
                wait.is_none_or(|(other, step)| half_steps[other] / 2 >= step)
            })
        };
        let ready: Vec<usize> = (0..ways.len()).filter(may_go).collect();
        let Some(&robot) = ready.choose(dice) else { break };
        half_steps[robot] += 1;
        let spans =
            ways.iter().zip(&half_steps).flat_map(|(way, at)| &way[at / 2..=at.div_ceil(2)]);
        let held: Vec<Point> = spans.map(|row| Point::new(row.node_x, row.node_y)).collect();
        for node in &held {
            let count = held.iter().filter(|&other| other == node).count();
            assert!(count <= start.lot().capacity(*node).max(1) as usize, "{node}");
        }
    }
    assert!(ways.iter().zip(half_steps).all(|(way, at)| at / 2 + 1 == way.len()), "a deadlock");
}

#[test]
fn waypoints_are_safe_at_any_speeds() {
    let start = read("bounded: yes\ncompass: yes\nRRR#...\nRR.2..3\nRR.#.11\n", "lot.txt");
    let mut dice = ChaCha8Rng::seed_from_u64(1);
    for (seed, scheduler) in (0..).zip([Scheduler::Fsync, Scheduler::Ssync, Scheduler::Async]) {
        let (mut options, mut moves) = (RunOptions::default(), Vec::new());
        (options.seed, options.scheduler) = (seed, scheduler);
        run_observed(&start, &Complete, &options, &mut |event: &Event, _: &_| {
            if let Event::Move { robot, to, .. } = *event {
                moves.push((robot, to));
            }
            Ok(())
        })
        .unwrap();
        let rows = waypoints(&start, &moves, None).unwrap();
        assert_eq!(rows.len(), 7 + moves.len());
        (0..100).for_each(|_| drive(&start, &rows, &mut dice));
    }
}

#[test]
fn robots_may_follow_each_other_in_one_round_but_not_go_round_a_ring() {
    let start = read("R R/1 1\nR R .", "lot.txt");
    let moves = |list: &[(usize, (i32, i32))]| -> Vec<_> {
        list.iter().map(|&(robot, to)| (robot, to.into())).collect()
    };
    let rows = waypoints(&start, &moves(&[(0, (1, 0)), (1, (2, 0))]), None).unwrap();
    assert_eq!((rows[1].order, rows[1].after_robot, rows[1].after_step), (1, Some(1), Some(1)));
    let ring = moves(&[(0, (1, 0)), (1, (1, 1)), (3, (0, 1)), (2, (0, 0))]);
    assert!(waypoints(&start, &ring, None).unwrap_err().message.contains("ring"));
}

#[test]
fn what_a_list_passes_over_is_named() {
    let server = "ros__parameters: {docks: [a], a: {pose: [-0.9, 2.1, 0]}";
    let cases = [
        ("x,y,yaw,units,header.frame_id\n-0.9,2.1,0,m,map\n".to_owned(), ""),
        ("x,y,floor\n-0.9,2.1,2\n".to_owned(), "\"floor\" is ignored"),
        ("x,y,type\n-0.9,2.1,pillar\n".to_owned(), "\"type\" is ignored"),
        ("name,x,y\n# 1,-0.7,2.1\n#2,-0.9,2.1\n".to_owned(), "\"# 1\" has a position"),
        ("name,x,y\n# by the gate, north\n#2,-0.9,2.1\n".to_owned(), ""),
        (format!("/**:\n  {server}}}\n"), ""),
        (format!("/**:\n  docking_server:\n    {server}, dock_database: ''}}\n"), ""),
        (format!("docking_server:\n  {server}, b: {{pose: [0, 0, 0]}}}}\n"), "\"b\" is ignored"),
    ];
    for (docks, part) in cases {
        let mut reader = Reader::default();
        let [list, fleet] = [&docks[..], FLEET].map(|text| Source::new(text.as_bytes(), "list"));
        assert_eq!(reader.lists_on(&yard(), list, fleet).unwrap().lot().slots(), 1, "{docks}");
        let said: Vec<&String> = reader.warnings().iter().map(|it| &it.message).collect();
        assert_eq!(said.len(), usize::from(!part.is_empty()), "{docks}: {said:?}");
        assert!(said.iter().all(|it| it.contains(part)), "{docks}: {said:?}");
    }
}

#[test]
fn metres_are_not_taken_for_nodes() {
    for text in ["x (m),y (m)\n1,1\n", "x_m,y_m\n1,1\n", "x,y,unit\n1,1,m\n"] {
        let list = Source::new(text.as_bytes(), "list");
        let error = Reader::default().lists(None, list, list).unwrap_err();
        assert!(error.message.contains("not in nodes"), "{error}");
    }
}

#[test]
fn waypoints_need_the_floor_of_their_instance() {
    let start = on(&yard(), DOCKS.as_bytes(), FLEET.as_bytes()).unwrap();
    assert_eq!(waypoints(&start, &[], Some(&yard())).unwrap().len(), 2);
    for (rows, cell) in [("....#. ...... ...... ......", 0.1), ("#..... ...... ...... ......", 0.2)]
    {
        let (other, _) = floor(ROS_MAP, &pgm(rows), cell).unwrap();
        let error = waypoints(&start, &[], Some(&other)).unwrap_err();
        assert!(error.message.contains("not on this floor"), "{error}");
    }
}
