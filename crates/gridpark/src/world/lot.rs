//! Everything that stays fixed: parking nodes, obstacles and the map's bounds.

use serde::{Deserialize, Serialize};

use super::Axes;
use super::limits::{MAX_ROBOTS, MAX_SIDE, admit};
use crate::geometry::{Centre, Group, Point, Rect};
use crate::{InputError, Item};

/// A parking node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Parking {
    /// Where it is.
    pub at: Point,
    /// How many robots it takes.
    pub capacity: u32,
}

impl Parking {
    /// A parking node with `capacity` slots.
    pub fn new(at: impl Into<Point>, capacity: u32) -> Parking {
        Parking { at: at.into(), capacity }
    }
}

/// The parking nodes with their capacities, and the terrain around them.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Lot {
    parking: Vec<Parking>,
    obstacles: Vec<Point>,
    bounds: Option<Rect>,
}

impl Lot {
    /// A lot on the infinite, empty grid.
    pub fn new(parking: Vec<Parking>) -> Result<Lot, InputError> {
        Lot::with_terrain(parking, Vec::new(), None)
    }

    /// A lot where the `obstacles`, and all nodes outside `bounds`, are blocked.
    pub fn with_terrain(
        parking: Vec<Parking>,
        obstacles: Vec<Point>,
        bounds: Option<Rect>,
    ) -> Result<Lot, InputError> {
        let lot = Lot::perhaps_empty(parking, obstacles, bounds)?;
        lot.check_has_parking().map(|()| lot)
    }

    /// A grid with no parking node, for a task that needs none.
    pub fn without_parking(obstacles: Vec<Point>, bounds: Option<Rect>) -> Result<Lot, InputError> {
        Lot::perhaps_empty(Vec::new(), obstacles, bounds)
    }

    pub(crate) fn perhaps_empty(
        parking: Vec<Parking>,
        mut obstacles: Vec<Point>,
        bounds: Option<Rect>,
    ) -> Result<Lot, InputError> {
        let first = parking.first().map(|node| node.at).or(obstacles.first().copied());
        let mut extent = Rect::at(bounds.map(|bounds| bounds.min).or(first).unwrap_or_default());
        if let Some(bounds) = bounds {
            check_bounds(bounds, &mut extent).map_err(|error| error.about(Item::Bounds))?;
        }
        for (index, &node) in obstacles.iter().enumerate() {
            admit(&mut extent, node, MAX_SIDE, "the obstacle")
                .map_err(|error| error.about(Item::Obstacle(index)))?;
        }
        obstacles.sort_unstable();
        obstacles.dedup();
        let mut lot = Lot { parking, obstacles, bounds };
        lot.check_parking(extent)?;
        lot.parking.sort_unstable();
        Ok(lot)
    }

    pub(crate) fn check_has_parking(&self) -> Result<(), InputError> {
        self.parking.first().map(drop).ok_or_else(|| InputError::new("there is no parking node"))
    }

    fn check_parking(&self, mut extent: Rect) -> Result<(), InputError> {
        let mut seen = rustc_hash::FxHashSet::default();
        let mut slots = 0;
        for (index, &Parking { at, capacity, .. }) in self.parking.iter().enumerate() {
            let blame = |error: InputError| error.about(Item::Parking(index));
            self.check_open(at, "the parking node").map_err(blame)?;
            admit(&mut extent, at, MAX_SIDE, "the parking node").map_err(blame)?;
            slots += u64::from(capacity);
            let cause = if capacity == 0 {
                format!("the parking node at {at} has capacity 0; a capacity is at least 1")
            } else if slots > MAX_ROBOTS as u64 {
                format!("the parking node at {at} takes the slots past the limit of {MAX_ROBOTS}")
            } else if !seen.insert(at) {
                format!("the parking node at {at} is listed twice; list it once, with its capacity")
            } else {
                continue;
            };
            return Err(blame(InputError::new(cause)));
        }
        Ok(())
    }

    pub(crate) fn check_open(&self, node: Point, what: &str) -> Result<(), InputError> {
        let cause = match self.bounds {
            Some(Rect { min, max }) if !(Rect { min, max }).contains(node) => {
                format!("{what} at {node} is outside the map, which runs from {min} to {max}")
            }
            _ if self.is_blocked(node) => format!("{what} at {node} is on an obstacle"),
            _ => return Ok(()),
        };
        Err(InputError::new(cause))
    }

    /// The parking nodes, sorted by position.
    pub fn parking(&self) -> &[Parking] {
        &self.parking
    }

    /// The obstacles, sorted.
    pub fn obstacles(&self) -> &[Point] {
        &self.obstacles
    }

    /// The map, outside which every node is blocked. `None` is the infinite grid.
    pub fn bounds(&self) -> Option<Rect> {
        self.bounds
    }

    /// Whether any node is blocked.
    pub fn has_terrain(&self) -> bool {
        self.bounds.is_some() || !self.obstacles.is_empty()
    }

    /// Whether nothing tells one node from another.
    pub(crate) fn is_blank(&self) -> bool {
        self.parking.is_empty() && !self.has_terrain()
    }

    /// The capacity of `node`; 0 if it is no parking node.
    pub fn capacity(&self, node: Point) -> u32 {
        let found = self.parking.binary_search_by_key(&node, |parking| parking.at);
        found.map_or(0, |index| self.parking[index].capacity)
    }

    /// Whether no robot may stand on `node`.
    pub fn is_blocked(&self, node: Point) -> bool {
        self.bounds.is_some_and(|bounds| !bounds.contains(node))
            || self.obstacles.binary_search(&node).is_ok()
    }

    /// The sum of the capacities.
    pub fn slots(&self) -> usize {
        self.parking.iter().map(|parking| parking.capacity as usize).sum()
    }

    /// The smallest rectangle around the parking nodes. Without any, it is that around the
    /// terrain, or else the origin.
    pub fn rectangle(&self) -> Rect {
        Rect::enclosing(self.parking.iter().map(|parking| parking.at))
            .or_else(|| Rect::enclosing(self.terrain()))
            .unwrap_or(Rect::at(Point::ORIGIN))
    }

    /// The corners of the bounds, and the obstacles.
    fn terrain(&self) -> impl Iterator<Item = Point> {
        let corners = self.bounds.into_iter().flat_map(|bounds| [bounds.min, bounds.max]);
        corners.chain(self.obstacles.iter().copied())
    }

    /// The smallest rectangle around the parking nodes, the obstacles and the bounds.
    pub fn extent(&self) -> Rect {
        self.terrain().fold(self.rectangle(), Rect::including)
    }

    /// The smallest rectangle around those and `robots`.
    pub fn extent_with(&self, robots: &[Point]) -> Rect {
        let first = robots.first().filter(|_| self.is_blank());
        let extent = first.map_or_else(|| self.extent(), |&robot| Rect::at(robot));
        robots.iter().copied().fold(extent, Rect::including)
    }

    /// The centre of [`Lot::rectangle`], which every symmetry of the lot fixes.
    pub fn centre(&self) -> Centre {
        Centre::of(self.rectangle())
    }

    /// The symmetries, about [`Lot::centre`], of the capacities and the terrain. One that moves no
    /// open node, such as the mirror along a corridor, does not count.
    pub fn group(&self) -> Group {
        self.group_under(Axes::None)
    }

    /// The same among the frames that `axes` leave to the adversary.
    pub(crate) fn group_under(&self, axes: Axes) -> Group {
        let centre = self.centre();
        let group = axes.leave_of(centre.grid_group()).keeping(|symmetry| {
            let image = |node: Point| centre.image(symmetry, node);
            self.parking.iter().all(|parking| self.capacity(image(parking.at)) == parking.capacity)
                && self.bounds.is_none_or(|bounds| bounds.mapped(image) == bounds)
                && self
                    .obstacles
                    .iter()
                    .all(|&node| self.obstacles.binary_search(&image(node)).is_ok())
        });
        let Some(line) = self.open_line(group) else { return group };
        // All that is left is the mirror across the line.
        let reverses = |symmetry| line.iter().any(|&node| centre.image(symmetry, node) != node);
        let across = group.members().find(|&member| member.is_mirror() && reverses(member));
        group.keeping(|member| Some(member) == across)
    }

    /// The open nodes, if a member of `group` fixes them all.
    fn open_line(&self, group: Group) -> Option<Vec<Point>> {
        let bounds = self.bounds.filter(|_| !group.is_trivial())?;
        let (width, height) = (bounds.width() as usize, bounds.height() as usize);
        if width * height > width.max(height) + self.obstacles.len() {
            return None;
        }
        let open: Vec<Point> = bounds.nodes().filter(|&node| !self.is_blocked(node)).collect();
        let centre = self.centre();
        let fixes_all = |member| open.iter().all(|&node| centre.image(member, node) == node);
        group.members().skip(1).any(fixes_all).then_some(open)
    }

    /// The symmetries of the lot that also keep the number of `robots` on every node.
    pub fn group_with(&self, robots: &[Point]) -> Group {
        self.keeping(self.group(), robots)
    }

    /// The members of `group` that keep the number of `robots` on every node.
    pub(crate) fn keeping(&self, group: Group, robots: &[Point]) -> Group {
        let centre = self.centre();
        let sorted_image = |symmetry| {
            let mut image: Vec<Point> =
                robots.iter().map(|&robot| centre.image(symmetry, robot)).collect();
            image.sort_unstable();
            image
        };
        let original = std::cell::LazyCell::new(|| sorted_image(Default::default()));
        // Most symmetries already fail to take the first robot to another.
        let may_keep = |symmetry| {
            robots.first().is_none_or(|&it| robots.contains(&centre.image(symmetry, it)))
        };
        group.keeping(|symmetry| may_keep(symmetry) && sorted_image(symmetry) == *original)
    }

    /// What lies within `range` edges of the origin. A side of the map that is out of sight is put
    /// just out of sight, and a map with no side in sight is none.
    pub(super) fn within(mut self, range: u32) -> Lot {
        let in_sight = |node: Point| node.distance(Point::ORIGIN) <= range;
        self.parking.retain(|parking| in_sight(parking.at));
        self.obstacles.retain(|&node| in_sight(node));
        let edge = range.min(i32::MAX as u32) as i32;
        let clipped =
            |node: Point| Point::new(node.x.clamp(-edge, edge), node.y.clamp(-edge, edge));
        let bounds = self.bounds.map(|bounds| bounds.mapped(clipped));
        self.bounds = bounds.filter(|&bounds| bounds != Rect::at(Point::ORIGIN).grown(edge));
        self
    }

    /// The image under an isometry of the grid.
    pub(crate) fn mapped(&self, isometry: impl Fn(Point) -> Point) -> Lot {
        let moved = |parking: &Parking| Parking::new(isometry(parking.at), parking.capacity);
        let mut parking: Vec<Parking> = self.parking.iter().map(moved).collect();
        let mut obstacles: Vec<Point> = self.obstacles.iter().map(|&node| isometry(node)).collect();
        parking.sort_unstable();
        obstacles.sort_unstable();
        Lot { parking, obstacles, bounds: self.bounds.map(|bounds| bounds.mapped(&isometry)) }
    }
}

fn check_bounds(Rect { min, max }: Rect, extent: &mut Rect) -> Result<(), InputError> {
    if min.x > max.x || min.y > max.y {
        return Err(InputError::new(format!("the bounds from {min} to {max} hold no node")));
    }
    admit(extent, min, MAX_SIDE, "the map's corner")?;
    admit(extent, max, MAX_SIDE, "the map's corner")
}
