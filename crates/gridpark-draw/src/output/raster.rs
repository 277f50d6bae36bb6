//! Pixels, for PNG and for the frames of a GIF.

use std::io::{self, Write};

use gridpark::{Error, InputError};
use tiny_skia::{
    Color, FillRule, LineJoin, Paint, Path, PathBuilder, Pixmap, Stroke, StrokeDash, Transform,
};

use crate::length::PIXELS_PER_INCH;
use crate::scene::palette::{self, Colour};
use crate::scene::{Item, Picture, Scene, Spot, Text, font};

const MOST_PIXELS: f32 = 64e6;
const LONGEST_SIDE: f32 = 16_384.0;

#[derive(Clone)]
pub(crate) struct Canvas {
    pub pixels: Pixmap,
    transform: Transform,
}

impl Canvas {
    /// Blank paper for a scene of this size.
    pub fn new(size: Spot, scale: f32) -> Result<Canvas, InputError> {
        let [width, height] = size.map(|length| (length * scale).ceil());
        let fits = width * height <= MOST_PIXELS && width.max(height) <= LONGEST_SIDE;
        let mut pixels =
            fits.then(|| Pixmap::new(width as u32, height as u32)).flatten().ok_or_else(|| {
                InputError::new(format!(
                    "the picture would be {width} by {height} pixels; the limits are \
                     {LONGEST_SIDE} a side and {MOST_PIXELS} in all, so choose a smaller cell or scale"
                ))
            })?;
        pixels.fill(opaque(palette::PAPER));
        Ok(Canvas { pixels, transform: Transform::from_scale(scale, scale) })
    }

    pub fn draw(&mut self, scene: &Scene) {
        for item in &scene.items {
            match item {
                Item::Text(text) => self.fill(lettering(text).as_ref(), Some(text.colour)),
                Item::Shape(shape, style) => {
                    let path = shape.outline();
                    self.fill(path.as_ref(), style.fill);
                    if let (Some(path), Some((colour, width))) = (path, style.stroke) {
                        let dash = style.dash.and_then(|dash| StrokeDash::new(dash.to_vec(), 0.0));
                        let line_join = LineJoin::Round;
                        let stroke = Stroke { width, dash, line_join, ..Stroke::default() };
                        self.pixels.stroke_path(
                            &path,
                            &paint(colour),
                            &stroke,
                            self.transform,
                            None,
                        );
                    }
                }
            }
        }
    }

    fn fill(&mut self, path: Option<&Path>, colour: Option<Colour>) {
        if let (Some(path), Some(colour)) = (path, colour) {
            self.pixels.fill_path(path, &paint(colour), FillRule::Winding, self.transform, None);
        }
    }
}

/// Writes a PNG. One that is meant for print says its resolution, and so its size on paper.
pub(crate) fn write_png(
    picture: &Picture,
    scale: f32,
    is_for_print: bool,
    out: &mut dyn Write,
) -> Result<(), Error> {
    super::pdf::warn_of_boxes(picture);
    let &Picture { ref scene, size } = picture;
    let mut canvas = Canvas::new(size, scale)?;
    canvas.draw(scene);
    let (pixels, mut bytes) = (canvas.pixels, Vec::new());
    let per_metre = (pixels.width() as f32 / size[0] * PIXELS_PER_INCH / 0.0254).round() as u32;
    let density = png::PixelDimensions { xppu: per_metre, yppu: per_metre, unit: png::Unit::Meter };
    let mut encoder = png::Encoder::new(&mut bytes, pixels.width(), pixels.height());
    // Every pixel is opaque, so premultiplied colours are plain ones.
    encoder.set_color(png::ColorType::Rgba);
    encoder.set_pixel_dims(is_for_print.then_some(density));
    let encoded =
        encoder.write_header().and_then(|mut image| image.write_image_data(pixels.data()));
    encoded.map_err(io::Error::other)?;
    Ok(out.write_all(&bytes)?)
}

fn opaque(Colour { rgb: [red, green, blue], .. }: Colour) -> Color {
    Color::from_rgba8(red, green, blue, u8::MAX)
}

fn paint(colour: Colour) -> Paint<'static> {
    let mut paint = Paint::default();
    paint.set_color(opaque(colour));
    paint
}

fn lettering(text: &Text) -> Option<Path> {
    let scale = text.size / f32::from(font::METRICS.units_per_em);
    let mut glyphs = Glyphs { path: PathBuilder::new(), origin: [text.left(), text.at[1]], scale };
    for character in text.content.chars() {
        let (id, advance) = font::glyph(character);
        font::trace(id, &mut glyphs);
        glyphs.origin[0] += advance * text.size;
    }
    glyphs.path.finish()
}

/// Collects outlines from the font, where y grows upward.
struct Glyphs {
    path: PathBuilder,
    origin: Spot,
    scale: f32,
}

impl Glyphs {
    fn place(&self, x: f32, y: f32) -> (f32, f32) {
        (self.origin[0] + x * self.scale, self.origin[1] - y * self.scale)
    }
}

impl skrifa::outline::OutlinePen for Glyphs {
    fn move_to(&mut self, x: f32, y: f32) {
        let (x, y) = self.place(x, y);
        self.path.move_to(x, y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        let (x, y) = self.place(x, y);
        self.path.line_to(x, y);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        let ((x1, y1), (x, y)) = (self.place(x1, y1), self.place(x, y));
        self.path.quad_to(x1, y1, x, y);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        let ((x1, y1), (x2, y2), (x, y)) =
            (self.place(x1, y1), self.place(x2, y2), self.place(x, y));
        self.path.cubic_to(x1, y1, x2, y2, x, y);
    }

    fn close(&mut self) {
        self.path.close();
    }
}
