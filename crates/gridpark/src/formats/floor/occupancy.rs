//! A ROS occupancy map: its YAML, and which pixels of its image are free.

use image::{DynamicImage, GenericImageView};

use super::raster;
use super::shades::{Reading, Rule};
use crate::InputError;
use crate::formats::yaml::{Tree, Value};
use crate::formats::{Reader, Source, foreign};

const KEYS: &[&str] =
    &["image", "resolution", "origin", "negate", "occupied_thresh", "free_thresh", "mode"];

/// The grey in which the map saver draws what was never seen.
const UNEXPLORED: [u8; 4] = [205, 205, 205, 255];

pub(super) struct Occupancy {
    /// Metres to a pixel.
    pub resolution: f64,
    pub origin: [f64; 3],
    /// The width and the height.
    pub size: [usize; 2],
    /// Row by row from the top.
    free: Vec<bool>,
}

impl Occupancy {
    pub fn read(reader: &mut Reader, file: Source, text: &str) -> Result<Occupancy, InputError> {
        let tree = Tree::parse(text)?;
        let root = tree.document()?;
        let name = root.require("image", "a ROS map's YAML, which this should be,");
        let name = name.map_err(|error| {
            foreign::refusal(text).filter(|it| it.message != foreign::ROS_MAP).unwrap_or(error)
        })?;
        let resolution = root.require("resolution", "the map")?;
        let origin = root.require("origin", "the map")?;
        let (metres, pose) = (resolution.real("the resolution")?, pose_of(origin)?);
        if metres <= 0.0 {
            return Err(resolution.error("the resolution must be a positive number of metres"));
        }
        if pose[2] != 0.0 {
            let message = "the origin has a yaw, so the cells are turned by it; much of ROS \
                           ignores that yaw";
            reader.warn(origin.line(), message);
        }
        let rule = Rule::read(reader, root)?;
        root.warn_of_other_keys(reader, KEYS);
        let (bytes, path) = reader
            .open(file, name.text().unwrap_or_default(), &[""])
            .map_err(|error| error.at_line(name.line()))?;
        let image = raster::decode(bytes).map_err(|it| it.in_file(path.display().to_string()))?;
        let survey = Survey::of(&image, &rule);
        if survey.frees_unexplored {
            let message = "the grey 205, which the map saver gives to unexplored space, counts as \
                           free here, as it does for the map server; free_thresh: 0.196 blocks it";
            reader.warn(root.require("free_thresh", "the map")?.line(), message);
        }
        if let Some((column, row, [red, green, blue, _])) = survey.first_disputed {
            let message = format!(
                "releases of Nav2 disagree on whether some colours are free, so these are blocked: \
                 Humble takes the mean of red, green and blue, and Jazzy weights them. That \
                 concerns {} of the pixels, first ({red}, {green}, {blue}) in column {column} of \
                 row {row}; paint them black or white",
                survey.disputed
            );
            reader.warn(name.line(), message);
        }
        let size = [image.width() as usize, image.height() as usize];
        Ok(Occupancy { resolution: metres, origin: pose, size, free: survey.free })
    }

    /// Whether each pixel of a row is free. Rows count from the bottom.
    pub fn row(&self, index: usize) -> &[bool] {
        let [width, height] = self.size;
        &self.free[(height - 1 - index) * width..][..width]
    }
}

fn pose_of(origin: Value) -> Result<[f64; 3], InputError> {
    let [x, y, yaw] = origin.pose("the origin")?;
    let (x, y) = (x.real("x")?, y.real("y")?);
    // Some map savers write nan for a map that is not turned.
    let advised = |error: InputError| {
        yaw.error(format!("{}; write 0 for the yaw, unless the map is turned", error.message))
    };
    Ok([x, y, yaw.real("the yaw").map_err(advised)?])
}

/// What one pass over the pixels finds.
#[derive(Default)]
struct Survey {
    free: Vec<bool>,
    frees_unexplored: bool,
    disputed: u64,
    /// Its column, its row from the top and its colour.
    first_disputed: Option<(u32, u32, [u8; 4])>,
}

impl Survey {
    fn of(image: &DynamicImage, rule: &Rule) -> Survey {
        let free = Vec::with_capacity(image.width() as usize * image.height() as usize);
        let mut survey = Survey { free, ..Survey::default() };
        // Most pixels are like the one before.
        let (mut colour, mut reading) = (UNEXPLORED, rule.reading(UNEXPLORED));
        for (column, row, pixel) in image.pixels() {
            if pixel.0 != colour {
                (colour, reading) = (pixel.0, rule.reading(pixel.0));
            }
            survey.free.push(reading == Reading::Free);
            survey.frees_unexplored |= reading == Reading::Free && colour == UNEXPLORED;
            if reading == Reading::Disputed {
                survey.disputed += 1;
                survey.first_disputed.get_or_insert((column, row, colour));
            }
        }
        survey
    }
}
