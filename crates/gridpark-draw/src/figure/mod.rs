//! Laying out a figure: a title, panels with their captions, a caption for all, and a legend.

mod board;
mod legend;
mod marks;
mod state;

pub(crate) use state::Shot;

use board::Board;
use legend::Legend;

use crate::Options;
use crate::recording::{Moment, Recording};
use crate::scene::palette::{self, Colour};
use crate::scene::{Anchor, Scene, Spot, font};

const MARGIN: f32 = 16.0;
const GAP: f32 = 10.0;
/// The width that the panels share, unless the cell size is given.
const ROOM: f32 = 1040.0;
const LARGEST_CELL: f32 = 56.0;

/// Text broken into lines.
struct Paragraph {
    lines: Vec<String>,
    size: f32,
    colour: Colour,
}

impl Paragraph {
    const MOST_LINES: usize = 40;

    fn new(text: &str, size: f32, colour: Colour, room: f32) -> Paragraph {
        let mut lines = font::wrap(text, size, room);
        if lines.len() > Paragraph::MOST_LINES {
            lines.truncate(Paragraph::MOST_LINES);
            lines.push("…".to_owned());
        }
        Paragraph { lines, size, colour }
    }

    fn height(&self) -> f32 {
        if self.lines.is_empty() { 0.0 } else { self.lines.len() as f32 * self.size * 1.4 + GAP }
    }

    fn draw(&self, [x, y]: Spot, scene: &mut Scene) {
        for (row, line) in self.lines.iter().enumerate() {
            let at = [x, y + (row as f32 + 0.5) * self.size * 1.4];
            scene.text(line.clone(), at, Anchor::Start, self.size, self.colour);
        }
    }
}

/// Whether the moments stand side by side, or follow each other in one panel.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Arrangement {
    Panels,
    Frames,
}

/// A figure of some moments, with every part given its place.
pub(crate) struct Figure<'a> {
    recording: &'a Recording,
    options: &'a Options,
    /// Width and height in pixels.
    pub size: Spot,
    /// All that stays the same from moment to moment.
    pub backdrop: Scene,
    /// For each moment: its board, and its caption with that one's corner.
    panels: Vec<(Board, Paragraph, Spot)>,
}

impl<'a> Figure<'a> {
    pub fn new(
        recording: &'a Recording,
        moments: &[Moment],
        arrangement: Arrangement,
        options: &'a Options,
    ) -> Figure<'a> {
        let places = if arrangement == Arrangement::Panels { moments.len() } else { 1 };
        let (board, columns) = fit_boards(recording, places, options.cell);
        let least_width = match (options.bare, places) {
            (true, _) => 0.0,
            (false, 1) => 440.0,
            (false, _) => 220.0,
        };
        let panel_width = board.size()[0].max(least_width);
        let width = columns as f32 * (panel_width + GAP) - GAP;
        let shown = |text: Option<&str>, size, room| {
            Paragraph::new(text.filter(|_| !options.bare).unwrap_or(""), size, palette::INK, room)
        };
        let captions: Vec<Paragraph> = moments
            .iter()
            .map(|moment| {
                let is_replaced = options.caption.is_some() && moments.len() == 1;
                let text = (!is_replaced).then(|| recording.narrate(moment.step));
                shown(text.as_deref(), 13.0, panel_width - if places > 1 { GAP } else { 0.0 })
            })
            .collect();
        let tallest =
            |captions: &[Paragraph]| captions.iter().map(Paragraph::height).fold(0.0, f32::max);

        let mut backdrop = Scene::default();
        let title = shown(options.title.as_deref().or(recording.instance.name()), 17.0, width);
        title.draw([MARGIN, MARGIN], &mut backdrop);
        let mut top = MARGIN + title.height();
        let mut spots = Vec::new();
        let per_row = if arrangement == Arrangement::Panels { columns } else { captions.len() };
        for row in captions.chunks(per_row) {
            top += if spots.is_empty() { 0.0 } else { GAP };
            for column in 0..row.len().min(columns) {
                let left = MARGIN + column as f32 * (panel_width + GAP);
                let centred = (left + (panel_width - board.size()[0]) / 2.0).round();
                let board = Board { corner: [centred, top.round()], ..board };
                board.draw_ground(recording, &mut backdrop);
                spots.push((board, [left, top + board.size()[1] + GAP / 2.0]));
            }
            top += board.size()[1] + GAP / 2.0 + tallest(row);
        }
        let caption = shown(options.caption.as_deref(), 13.0, width);
        caption.draw([MARGIN, top], &mut backdrop);
        top += caption.height();
        if !options.bare {
            let legend = Legend::of(recording, moments, options.trails, board.cell, width);
            legend.draw([MARGIN, top - GAP / 2.0], &mut backdrop);
            top += legend.height() - GAP / 2.0;
        }
        let panels = spots.into_iter().cycle().zip(captions);
        Figure {
            recording,
            options,
            size: [(width + 2.0 * MARGIN).ceil(), (top + MARGIN - GAP / 2.0).ceil()],
            backdrop,
            panels: panels.map(|((board, corner), caption)| (board, caption, corner)).collect(),
        }
    }

    /// Draws `shot` in the place, and with the caption, of the moment with this index.
    pub fn draw(&self, index: usize, shot: &Shot, scene: &mut Scene) {
        let (board, caption, corner) = &self.panels[index];
        state::draw(self.recording, shot, board, self.options.trails, scene);
        caption.draw(*corner, scene);
    }
}

/// A whole still picture, and its size.
pub(crate) fn still(recording: &Recording, options: &Options) -> (Scene, Spot) {
    let last = [recording.steps()];
    let steps = if options.steps.is_empty() { &last[..] } else { &options.steps };
    let moments: Vec<Moment> = steps.iter().map(|&step| recording.moment(step)).collect();
    let mut figure = Figure::new(recording, &moments, Arrangement::Panels, options);
    let mut scene = std::mem::take(&mut figure.backdrop);
    for (index, moment) in moments.iter().enumerate() {
        figure.draw(index, &Shot { moment, towards: None }, &mut scene);
    }
    (scene, figure.size)
}

/// The board for each of `count` panels, and the number of them in a row.
fn fit_boards(recording: &Recording, count: usize, cell: Option<f32>) -> (Board, usize) {
    let nodes = recording.extent;
    let side = nodes.width().max(nodes.height()) as f32;
    let cell_with = |columns: usize| (ROOM / columns as f32 / side).min(LARGEST_CELL);
    let most = (3..=4).rev().find(|&columns| cell_with(columns) >= 42.0).unwrap_or(2);
    let columns = count.div_ceil(count.div_ceil(most));
    // Whole pixels keep the lines of a raster picture sharp.
    let fitted = Some(cell_with(columns).floor()).filter(|&whole| whole >= 2.0);
    let cell = cell.or(fitted).unwrap_or(cell_with(columns));
    (Board { nodes, cell, corner: [0.0; 2] }, columns)
}
