//! Starts for the tests.

use gridpark::{Instance, Lot, Parking, Point};

pub fn points(nodes: &[(i32, i32)]) -> Vec<Point> {
    nodes.iter().map(|&node| node.into()).collect()
}

/// Each parking node is (x, y, capacity).
pub fn lot(parking: &[(i32, i32, u32)]) -> Lot {
    Lot::new(parking.iter().map(|&(x, y, slots)| Parking::new((x, y), slots)).collect()).unwrap()
}

pub fn start(parking: &[(i32, i32, u32)], robots: &[(i32, i32)]) -> Instance {
    Instance::new(lot(parking), points(robots)).unwrap()
}

pub fn example(name: &str) -> Instance {
    let path = format!("{}/../../examples/{name}.json", env!("CARGO_MANIFEST_DIR"));
    let json: serde_json::Value = serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap();
    let lot = Lot::new(serde_json::from_value(json["parking"].clone()).unwrap()).unwrap();
    Instance::new(lot, serde_json::from_value(json["robots"].clone()).unwrap()).unwrap()
}
