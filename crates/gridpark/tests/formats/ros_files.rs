//! The images, YAML and tables that ROS tools write and read.

use std::fs;
use std::io::Cursor;

use gridpark::formats::{Reader, Source};
use gridpark::{InputError, Instance, Point};

use crate::floors::{DOCKS, FLEET, ROS_MAP, floor, on, pgm, yard};
use crate::samples::read;

/// Reads the two lists on the yard, with the warnings.
fn lists(docks: &str, fleet: &str) -> Result<(Instance, Vec<InputError>), InputError> {
    let mut reader = Reader::default();
    let [docks, fleet] = [docks, fleet].map(|text| Source::new(text.as_bytes(), "list"));
    Ok((reader.lists_on(&yard(), docks, fleet)?, reader.warnings().to_vec()))
}

#[test]
fn a_colour_is_free_only_if_every_release_of_nav2_says_so() {
    let cases = [
        ("negate: 0", [255, 150, 255], false, true),
        ("negate: 0", [255, 255, 0], false, true),
        ("negate: 0", [255, 250, 240], true, false),
        ("negate: 0", [255, 0, 0], false, false),
        ("negate: 1", [0, 105, 0], false, true),
        ("negate: 0\nmode: scale", [255, 150, 255], false, true),
        ("negate: 0\nmode: raw", [0, 1, 0], false, true),
    ];
    for (setting, colour, is_free, is_disputed) in cases {
        let mut png = Vec::new();
        let row = image::RgbImage::from_raw(3, 1, [[0; 3], colour, [255; 3]].concat()).unwrap();
        row.write_to(&mut Cursor::new(&mut png), image::ImageFormat::Png).unwrap();
        let (floor, reader) = floor(ROS_MAP.replace("negate: 0", setting), &png, 0.1).unwrap();
        assert_eq!(floor.node(floor.centre(Point::new(1, 0))).is_ok(), is_free, "{colour:?}");
        let warned = reader.warnings().iter().any(|it| it.message.contains("column 1 of row 0"));
        assert_eq!(warned, is_disputed, "{colour:?}");
    }
}

#[test]
fn an_image_is_refused_for_its_true_cause() {
    let rgba = |side: u32| {
        format!(
            "P7\nWIDTH {side}\nHEIGHT {side}\nDEPTH 4\nMAXVAL 255\nTUPLTYPE RGB_ALPHA\nENDHDR\n"
        )
    };
    let cases = [
        (rgba(12_000), "fill whole buffer"),
        (rgba(40_000), "40000 × 40000 pixels is past the limit of 1073741824 pixels"),
        ("GIF89a".to_owned(), "a GIF image; save it as"),
        ("P5 0 3 255\n".to_owned(), "is empty"),
    ];
    for (image, cause) in cases {
        let error = floor(ROS_MAP, image.as_bytes(), 0.1).unwrap_err();
        assert!(error.message.contains(cause), "{error}");
    }
}

#[test]
fn a_jpeg_that_is_cut_off_is_refused() {
    let stripes = |x: u32, y: u32| image::Luma([if (x + 2 * y) % 23 < 3 { 0 } else { 255 }]);
    let mut jpeg = Vec::new();
    let image = image::GrayImage::from_fn(64, 64, stripes);
    image.write_to(&mut Cursor::new(&mut jpeg), image::ImageFormat::Jpeg).unwrap();
    assert!(floor(ROS_MAP, &[&jpeg[..], b"a trailer"].concat(), 0.1).is_ok());
    for end in (jpeg.len() / 2..jpeg.len() - 16).step_by(37) {
        for marker in [&[][..], &[0xFF, 0xD9]] {
            assert!(floor(ROS_MAP, &[&jpeg[..end], marker].concat(), 0.1).is_err(), "{end}");
        }
    }
}

#[test]
fn rows_that_may_be_misread_are_pointed_out() {
    let (goals, starts) = ("goal_x,goal_y\n-0.5,2.1\n", "start_x,start_y\n-0.9,2.1\n");
    assert!(lists(goals, starts).is_ok());
    for (docks, fleet, cause) in [
        (DOCKS, goals, "\"goal_x\" does not seem"),
        (starts, FLEET, "\"start_x\" does not seem"),
        (DOCKS, "start_x,goal_y\n-0.5,2.1\n", "\"goal_y\" does not seem"),
        ("docks:\n  bay: {frame: [odom], pose: [-0.9, 2.1, 0]}\n", FLEET, "must be one name"),
    ] {
        assert!(lists(docks, fleet).unwrap_err().message.contains(cause), "{cause}");
    }
    for (fleet, warning) in [
        ("%time,x,y\n1,-0.5,2.1\n2,-0.7,2.1\n", "log over time"),
        ("name,x,y\na,-0.5,2.1\na,-0.7,2.1\n", "is called \"a\" too"),
    ] {
        assert!(lists(DOCKS, fleet).unwrap().1[0].message.contains(warning), "{warning}");
    }
}

#[test]
fn agents_need_no_goals_under_a_task_without_parking() {
    let text = b"map: {dimensions: [3, 1]}\nagents:\n- start: [0, 0]\n- start: [2, 0]\n";
    let read = |mut reader: Reader| reader.instance(Source::new(text, "start.yaml"));
    assert!(read(Reader::default()).unwrap_err().message.contains("--task gather"));
    assert!(read(Reader::default().for_task("gather".parse().unwrap())).is_ok());
}

#[test]
fn comments_may_stand_anywhere_in_a_plain_image() {
    for image in
        ["P1 2 1 # 1 1\n0 # a\n1", "P2 2 1 255\r# 0\r254# a\r0", "P3 2 1 9\n9 9 9 #\n0 0 0"]
    {
        let (floor, _) = floor(ROS_MAP, image.as_bytes(), 0.1).unwrap();
        assert_eq!([-0.95, -0.85].map(|x| floor.node([x, 2.05]).is_ok()), [true, false], "{image}");
    }
}

#[test]
fn yaml_is_read_as_yaml_cpp_reads_it() {
    let heads = ["%YAML:1.0\n", "%YAML:1.0\n---\n", "# by: hand\n%YAML 1.2\n---\n"];
    let tabbed = [ROS_MAP.replace(": ", ":\t"), ROS_MAP.replace(' ', "\t\t").replace('\n', "\t\n")];
    for yaml in heads.map(|head| head.to_owned() + ROS_MAP).into_iter().chain(tabbed) {
        let (floor, _) = floor(&yaml, &pgm(".."), 0.1).unwrap_or_else(|it| panic!("{yaml}{it}"));
        assert_eq!(floor.centre(Point::new(1, 0)), [-0.85, 2.05]);
    }
    let docks = DOCKS.replace(": ", ":\t");
    assert_eq!(on(&yard(), docks.as_bytes(), FLEET.as_bytes()).unwrap().lot().slots(), 2);
}

#[test]
fn a_moved_or_renamed_image_is_pointed_out() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("hall.pgm"), pgm(".")).unwrap();
    let cases = [
        ("map.yaml", "/old/hall.pgm", true),
        ("map.yaml", r"C:\maps\Hall.PGM", true),
        ("hall.yaml", "map.pgm", true),
        ("map.yaml", "yard.pgm", false),
    ];
    for (file, image, is_found) in cases {
        let (yaml, path) =
            (ROS_MAP.replace(": image", &format!(": {image}")), folder.path().join(file));
        let error = Reader::on_disk().floor(Source::new(yaml.as_bytes(), &path), 0.1).unwrap_err();
        assert_eq!(error.message.contains("\"hall.pgm\" lies beside"), is_found, "{error}");
    }
}

#[test]
fn a_servers_dock_may_mix_both_spellings() {
    let server = "ros__parameters:\n  docks: [a, b.1]\n  a: {capacity: 2}\n  \
                  a.pose: [-0.9, 2.1, 0]\n  b.1.pose: [-0.9, 2.3, 0]\n  controller.k_phi: 3\n";
    let (start, warnings) = lists(server, FLEET).unwrap();
    assert_eq!((start.lot().slots(), warnings), (3, vec![]));
    for (line, part) in
        [("c.pose: [0, 0, 0]", "\"c\" is ignored"), ("a.size: 2", "\"size\" is ignored")]
    {
        let (_, warnings) = lists(&format!("{server}  {line}\n"), FLEET).unwrap();
        assert!(warnings[0].message.contains(part), "{warnings:?}");
    }
    for (line, part) in [("a.capacity: 3", "given twice"), ("a.frame: cart/odom", "\"cart/odom\"")]
    {
        let error = lists(&format!("{server}  {line}\n"), FLEET).unwrap_err();
        assert!(error.message.contains(part) && error.line == Some(7), "{error}");
    }
}

#[test]
fn coordinates_may_say_whose_they_are() {
    let headers = [
        ("start_x,start_y", ""),
        ("X Initial (m),Y Initial (m)", ""),
        ("robot_pose_x,robot_pose_y", ""),
        ("/amcl_pose/pose/pose/position/x,/amcl_pose/pose/pose/position/y", ""),
        ("field.transform.translation.x,field.transform.translation.y", ""),
        ("x,y,goal_x,goal_y", "\"goal_x\" is ignored"),
        ("pos_x,pos_y,goal_x,goal_y", "\"goal_x\" is ignored"),
        ("x,y,frame", "\"cart/map\" is taken for"),
    ];
    for (header, warning) in headers {
        let cells = ["-0.5", "2.1", "cart/map", "0"];
        let row = cells[..header.split(',').count()].join(",");
        let (start, warnings) = lists(DOCKS, &format!("{header}\n{row}\n")).unwrap();
        assert_eq!(start.robots(), [Point::new(2, 1)], "{header}");
        let said = warnings.first().map_or("", |it| &it.message);
        assert!(
            said.contains(warning) && said.is_empty() == warning.is_empty(),
            "{header}: {said}"
        );
    }
}

#[test]
fn a_header_that_is_not_understood_has_its_columns_named() {
    let cases = [
        ("Fleet\neast;north\n1;2\n", 2, "the columns found are \"east\", \"north\", but"),
        ("size_x,size_y\n", 1, "\"size_x\", \"size_y\""),
        ("/odom/pose/position/x,/odom/pose/position/y\n1,2\n", 1, "the columns found"),
        ("start_x,start_y,goal_x,goal_y\n1,2,3,4\n", 1, "may both be meant"),
    ];
    for (fleet, line, cause) in cases {
        let error = lists(DOCKS, fleet).unwrap_err();
        assert!(error.message.contains(cause) && error.line == Some(line), "{error}");
    }
}

#[test]
fn a_yaml_instance_may_name_its_map() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("row.map"), "height 2\nwidth 3\nmap\n.@.\n...\n").unwrap();
    let (text, path) =
        ("agents: [{start: [0, 0], goal: [2, 0]}]\nmap: row.map\n", folder.path().join("a.yaml"));
    let source = Source::new(text.as_bytes(), &path);
    assert_eq!(Reader::on_disk().instance(source), Ok(read("bounded: yes\nR#1\n...", "a.txt")));
    assert!(Reader::default().instance(source).unwrap_err().message.contains("opened together"));
}
