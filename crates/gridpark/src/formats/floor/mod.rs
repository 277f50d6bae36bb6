//! A robotics engineer's floor: a ROS occupancy map cut into cells, and Nav2's docks.

mod docks;
mod occupancy;
mod raster;
mod shades;

pub(super) use docks::{is_dock_database, read_docks};

use super::draft::Draft;
use super::{Reader, Source};
use crate::geometry::{Point, Rect};
use crate::instance::MAX_SIDE;
use crate::{InputError, Lot, memory};
use occupancy::Occupancy;

/// A share of a pixel that is a rounding error, and no overlap. Resolutions are often saved in
/// single precision.
const SLIVER: f64 = 1e-3;

/// A map cut into square cells from its lower left corner. Each whole cell is a node.
///
/// Nodes are numbered as the image shows them: x grows to the right, and y downward.
#[derive(Clone, Debug)]
pub struct Floor {
    cell_size: f64,
    /// The pose of the lower left corner: x, y and yaw.
    origin: [f64; 3],
    /// All whole cells.
    cells: Rect,
    /// For each of them, row by row, whether all its pixels are free.
    open: Vec<bool>,
}

pub(super) fn read(
    reader: &mut Reader,
    file: Source,
    text: &str,
    cell_size: f64,
) -> Result<Floor, InputError> {
    if !(cell_size.is_finite() && cell_size > 0.0) {
        let cause = format!("the cell size is {cell_size}; it must be a positive number of metres");
        return Err(InputError::new(cause));
    }
    let map = Occupancy::read(reader, file, text)?;
    let (origin, pixels_per_cell) = (map.origin, cell_size / map.resolution);
    let [columns, rows] = map.size.map(|side| ((side as f64 + SLIVER) / pixels_per_cell).floor());
    let [wide, high] = map.size.map(|side| rounded(side as f64 * map.resolution));
    let refuse = |cause: &str| {
        let sizes = format!("the map is {wide} m by {high} m, and with cells of {cell_size} m");
        Err(InputError::new(format!("{sizes} {cause}")))
    };
    if columns.min(rows) < 1.0 {
        return refuse("it has no whole cell; the cell size is in metres");
    } else if columns.max(rows) > f64::from(MAX_SIDE) {
        return refuse(&format!("it is past the limit of {MAX_SIDE} cells a side"));
    }
    let cells = Rect { min: Point::ORIGIN, max: Point::new(columns as i32 - 1, rows as i32 - 1) };
    let pixels = |cell: i32, side: usize| {
        let edge = |cell: i32| f64::from(cell) * pixels_per_cell;
        let first = ((edge(cell) + SLIVER) as usize).min(side - 1);
        first..((edge(cell + 1) - SLIVER).ceil() as usize).clamp(first + 1, side)
    };
    let is_open = |node: Point| {
        let mut upward = pixels(cells.max.y - node.y, map.size[1]);
        upward.all(|row| map.row(row)[pixels(node.x, map.size[0])].iter().all(|&free| free))
    };
    let (count, what) = (columns * rows, format!("a floor of {columns} × {rows} cells"));
    check_memory(count as u64, &what)?;
    let mut open = Vec::with_capacity(count as usize);
    open.extend(cells.nodes().map(is_open));
    drop(map);
    if !open.contains(&true) {
        return refuse("no cell is free throughout; check negate, or take a smaller cell size");
    }
    let floor = Floor { cell_size, origin, cells, open };
    // A run makes several copies of the obstacles before its planner asks for memory.
    check_memory(12 * (size_of::<Point>() * floor.walls().1.count()) as u64, &what)?;
    Ok(floor)
}

fn check_memory(bytes: u64, what: &str) -> Result<(), InputError> {
    /// For what is not counted. Less than this is not worth asking the system about.
    const SLACK: u64 = 1 << 20;
    if bytes < SLACK || usize::try_from(bytes + SLACK).is_ok_and(memory::has_room) {
        return Ok(());
    }
    Err(InputError::new(format!(
        "{what} needs about {} MiB of memory, which is more than is free",
        bytes.div_ceil(1 << 20)
    )))
}

impl Floor {
    /// The node whose cell holds this position, in metres in the map's frame.
    ///
    /// For a blocked cell, the error names the nearest open one.
    pub fn node(&self, position: [f64; 2]) -> Result<Point, InputError> {
        self.open_node(position, "the position")
    }

    /// The centre of a node's cell, in metres in the map's frame.
    pub fn centre(&self, node: Point) -> [f64; 2] {
        let [x, y, yaw] = self.origin;
        let cell = [f64::from(node.x), f64::from(self.cells.max.y) - f64::from(node.y)];
        let [dx, dy] = turned(cell.map(|index| (index + 0.5) * self.cell_size), yaw);
        [x + dx, y + dy].map(rounded)
    }

    pub(super) fn open_node(&self, [x, y]: [f64; 2], what: &str) -> Result<Point, InputError> {
        if !(x.is_finite() && y.is_finite()) {
            return Err(InputError::new(format!("{what} at ({x}, {y}) is no pair of numbers")));
        }
        let offset = turned([x - self.origin[0], y - self.origin[1]], -self.origin[2]);
        // On the line between two cells, a position is in the one to the right or above.
        let cell = |metres: f64| rounded(metres / self.cell_size).floor().clamp(-1.0, 1e6) as i32;
        let node = Point::new(cell(offset[0]), self.cells.max.y - cell(offset[1]));
        if self.is_open(node) {
            return Ok(node);
        }
        let fault = match self.cells.contains(node) {
            true => "in a blocked cell",
            false => "outside the map's whole cells",
        };
        let distance = |[to_x, to_y]: [f64; 2]| (to_x - x).hypot(to_y - y);
        let centres = self.open_nodes().map(|node| self.centre(node));
        let nearest = centres.min_by(|&a, &b| distance(a).total_cmp(&distance(b)));
        let nearest @ [near_x, near_y] = nearest.unwrap_or_default();
        Err(InputError::new(format!(
            "{what} at ({x}, {y}) is {fault}; the nearest open cell has its centre at \
             ({near_x}, {near_y}), {:.2} m away",
            distance(nearest)
        )))
    }

    fn is_open(&self, node: Point) -> bool {
        self.cells.contains(node)
            && self.open[node.y as usize * self.cells.width() as usize + node.x as usize]
    }

    fn open_nodes(&self) -> impl Iterator<Item = Point> {
        self.cells.nodes().filter(|&node| self.is_open(node))
    }

    /// Refuses a lot that has other edges or walls than this floor.
    pub(super) fn check_is_under(&self, lot: &Lot) -> Result<(), InputError> {
        let mut ours = Draft::default();
        self.lay_under(&mut ours);
        if lot.bounds() == ours.bounds
            && lot.obstacles().len() == ours.obstacles.len()
            && lot.obstacles().iter().all(|&node| !self.is_open(node))
        {
            return Ok(());
        }
        Err(InputError::new(format!(
            "the run was not on this floor with cells of {} m, since the walls differ; give the \
             floor that its start was made on",
            self.cell_size
        )))
    }

    /// The area of the open cells and the walls around them, and the blocked cells in it. Most of a
    /// recorded map is unexplored, and would only shrink the pictures.
    fn walls(&self) -> (Option<Rect>, impl Iterator<Item = Point>) {
        let walled = Rect::enclosing(self.open_nodes()).map_or(self.cells, |open| open.grown(1));
        let area = Rect::enclosing(walled.nodes().filter(|&node| self.cells.contains(node)));
        (area, area.into_iter().flat_map(Rect::nodes).filter(|&node| !self.is_open(node)))
    }

    pub(super) fn lay_under(&self, draft: &mut Draft) {
        let (area, blocked) = self.walls();
        (draft.bounds, draft.obstacles) = (area, blocked.collect());
    }
}

fn turned([x, y]: [f64; 2], angle: f64) -> [f64; 2] {
    let (sin, cos) = angle.sin_cos();
    [x * cos - y * sin, x * sin + y * cos]
}

/// To six decimals, so that 0.1 + 0.2 is 0.3. Adding zero turns -0 into 0.
fn rounded(number: f64) -> f64 {
    (number * 1e6).round() / 1e6 + 0.0
}
