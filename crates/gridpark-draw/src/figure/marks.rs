//! The look of each thing on the board. The legend draws the same marks.

use crate::scene::palette::{self, Colour};
use crate::scene::{Anchor, Scene, Shape, Spot, Style, font};

/// Below this cell size, marks are plain dots and squares.
pub(super) const DETAILED: f32 = 12.0;
/// Below this cell size, robots carry no number.
const LABELLED: f32 = 34.0;

/// Draws marks for cells of one size.
pub(super) struct Pen<'a> {
    pub scene: &'a mut Scene,
    unit: f32,
}

/// The state of a parking node.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Bay {
    Open,
    Full,
    Closed,
}

/// Who has a symmetry.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Holder {
    Lot,
    LotAndSwarm,
    /// The adversary keeps it for ever, and so the start is unsolvable.
    Adversary,
}

impl Holder {
    fn colour(self) -> Colour {
        if self == Holder::Adversary { palette::ALARM } else { palette::MUTED }
    }
}

impl<'a> Pen<'a> {
    pub fn new(scene: &'a mut Scene, cell: f32) -> Pen<'a> {
        // On a large map, a mark outgrows its cell so that it can still be seen.
        Pen { scene, unit: cell.max(8.0) }
    }

    pub fn is_detailed(&self) -> bool {
        self.unit >= DETAILED
    }

    fn is_labelled(&self) -> bool {
        self.unit >= LABELLED
    }

    fn weight(&self, share: f32) -> f32 {
        (share * self.unit).max(1.0)
    }

    fn circle(&mut self, centre: Spot, radius: f32, style: Style) {
        self.scene.shape(Shape::Circle { centre, radius: radius * self.unit }, style);
    }

    fn around(&self, [x, y]: Spot, offsets: &[Spot]) -> Vec<Spot> {
        offsets.iter().map(|[dx, dy]| [x + dx * self.unit, y + dy * self.unit]).collect()
    }

    pub fn parking(&mut self, at: Spot, bay: Bay) {
        let weight = self.weight(0.03);
        let style = match bay {
            Bay::Open => Style::filled(palette::OPEN).edged(palette::OPEN_EDGE, weight),
            Bay::Full => Style::filled(palette::FULL).edged(palette::FULL_EDGE, weight),
            Bay::Closed => Style::filled(palette::PAPER).edged(palette::MUTED, weight),
        };
        let side = self.unit * if self.is_detailed() { 0.74 } else { 0.62 };
        let corner = at.map(|coordinate| coordinate - side / 2.0);
        self.scene.shape(Shape::Rounded { corner, size: [side; 2], radius: side / 7.0 }, style);
        if bay == Bay::Closed {
            for slash in [[[-0.3, -0.3], [0.3, 0.3]], [[-0.3, 0.3], [0.3, -0.3]]] {
                let line = Shape::Line(self.around(at, &slash));
                self.scene.shape(line, Style::stroked(palette::MUTED, weight));
            }
        }
    }

    /// Count and capacity. They sit in the face to the upper right, which no move crosses.
    pub fn badge(&mut self, at: Spot, count: usize, capacity: u32) {
        // In small cells the badge keeps a readable size, and a capacity of 1 goes without saying.
        if !self.is_labelled() && (capacity == 1 || self.unit < 20.0) {
            return;
        }
        let (text, unit) = (format!("{count}/{capacity}"), self.unit.max(40.0));
        let room = (0.62 * unit).min(self.unit - 0.12 * unit - 1.0);
        let size = (room / font::width(&text, 1.0)).min(0.2 * unit);
        let (width, height) = (font::width(&text, size) + 0.12 * unit, 0.27 * unit);
        let corner = [at[0] + 0.14 * self.unit, at[1] - 0.27 * self.unit - height];
        let edge = match count.cmp(&(capacity as usize)) {
            std::cmp::Ordering::Less => palette::OPEN_EDGE,
            std::cmp::Ordering::Equal => palette::FULL_EDGE,
            std::cmp::Ordering::Greater => palette::ALARM,
        };
        let pill = Shape::Rounded { corner, size: [width, height], radius: height / 2.0 };
        self.scene.shape(pill, Style::filled(palette::PAPER).edged(edge, self.weight(0.016)));
        let middle = [corner[0] + width / 2.0, corner[1] + height / 2.0];
        self.scene.text(text, middle, Anchor::Middle, size, palette::INK);
    }

    pub fn robot(&mut self, at: Spot, label: String) {
        if !self.is_detailed() {
            return self.circle(at, 0.29, Style::filled(palette::ROBOT));
        }
        let style = Style::filled(palette::ROBOT).edged(palette::PAPER, self.weight(0.022));
        self.circle(at, 0.26, style);
        if self.is_labelled() && !label.is_empty() {
            let size = self.unit * (0.38 / font::width(&label, 1.0)).min(0.25);
            self.scene.text(label, at, Anchor::Middle, size, palette::PAPER);
        }
    }

    pub fn pile(&mut self, at: Spot, count: usize) {
        let spots = self.around(at, &[[-0.05, 0.05], [0.03, -0.02]]);
        self.robot(spots[0], String::new());
        self.robot(spots[1], format!("×{count}"));
    }

    pub fn guard(&mut self, at: Spot) {
        let reach = if self.is_detailed() { 0.44 } else { 0.8 };
        let corners = self.around(at, &[[0.0, -reach], [reach, 0.0], [0.0, reach], [-reach, 0.0]]);
        self.scene
            .shape(Shape::Polygon(corners), Style::stroked(palette::GUARD, self.weight(0.045)));
    }

    /// A move that is decided and not yet made.
    pub fn ghost(&mut self, from: Spot, to: Spot) {
        if self.is_detailed() {
            let dash = self.weight(0.07);
            let outline = Style::stroked(palette::GHOST, self.weight(0.028)).dashed(dash, dash);
            self.circle(to, 0.25, outline);
        }
        self.arrow(from, to, palette::GHOST);
    }

    /// An arrow that leaves room for a robot at each end.
    pub fn arrow(&mut self, from: Spot, to: Spot, colour: Colour) {
        let length = (to[0] - from[0]).hypot(to[1] - from[1]);
        let [x, y] = [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
        let (tip, head) = if self.is_detailed() { (0.73, 0.2) } else { (0.8, 0.36) };
        let (neck, wing) = (tip - head, 0.55 * head);
        let along = |ahead: f32, aside: f32| [x * ahead - y * aside, y * ahead + x * aside];
        let shaft = self.around(from, &[along(0.28, 0.0), along(neck + 0.02, 0.0)]);
        self.scene.shape(Shape::Line(shaft), Style::stroked(colour, self.weight(0.06)));
        let point = self.around(from, &[along(tip, 0.0), along(neck, wing), along(neck, -wing)]);
        self.scene.shape(Shape::Polygon(point), Style::filled(colour));
    }

    pub fn trail(&mut self, path: Vec<Spot>) {
        let start = path[0];
        self.scene.shape(Shape::Line(path), Style::stroked(palette::TRAIL, self.weight(0.08)));
        if self.is_detailed() {
            let style = Style::filled(palette::PAPER).edged(palette::TRAIL, self.weight(0.05));
            self.circle(start, 0.1, style);
        }
    }

    /// The node where something went wrong, or that cannot be filled.
    pub fn alarm(&mut self, at: Spot) {
        let radius = if self.is_detailed() { 0.54 } else { 1.3 };
        self.circle(at, radius, Style::stroked(palette::ALARM, self.weight(0.055).max(2.0)));
    }

    pub fn mirror(&mut self, ends: [Spot; 2], holder: Holder) {
        let style = match holder {
            Holder::Lot => Style::stroked(holder.colour(), 1.0).dashed(1.5, 4.0),
            Holder::LotAndSwarm => Style::stroked(holder.colour(), 1.3).dashed(8.0, 4.0),
            Holder::Adversary => Style::stroked(holder.colour(), 2.2).dashed(8.0, 4.0),
        };
        self.scene.shape(Shape::Line(ends.to_vec()), style);
    }

    pub fn centre(&mut self, [x, y]: Spot, holder: Holder) {
        let radius = (0.11 * self.unit).max(4.5);
        let style = Style::stroked(holder.colour(), 1.2);
        let ring = Shape::Circle { centre: [x, y], radius };
        self.scene.shape(ring, Style { fill: Some(palette::PAPER), ..style });
        self.scene.shape(Shape::Line(vec![[x - radius, y], [x + radius, y]]), style);
        self.scene.shape(Shape::Line(vec![[x, y - radius], [x, y + radius]]), style);
    }
}
