//! Which pixels of a ROS map are free, by the rules of Nav2's map server.

use std::io::Cursor;

use image::{DynamicImage, GenericImageView, ImageReader};

use crate::InputError;
use crate::formats::yaml::{Tree, Value};
use crate::formats::{Reader, Source, foreign, words};

const KEYS: &[&str] =
    &["image", "resolution", "origin", "negate", "occupied_thresh", "free_thresh", "mode"];
const MODES: &[&str] = &["trinary", "scale", "raw"];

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
        let (metres, pose) = (resolution.real("the resolution")?, origin.pose("the origin")?);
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
        let image = decode(&bytes).map_err(|error| Source::new(&bytes, &path).blame(error))?;
        let pixels = || image.pixels().map(|(_, _, pixel)| pixel.0);
        if rule.is_free(UNEXPLORED) && pixels().any(|pixel| pixel == UNEXPLORED) {
            let message = "the grey 205, which the map saver gives to unexplored space, counts as \
                           free here, as it does for the map server; free_thresh: 0.196 blocks it";
            reader.warn(root.require("free_thresh", "the map")?.line(), message);
        }
        Ok(Occupancy {
            resolution: metres,
            origin: pose,
            size: [image.width() as usize, image.height() as usize],
            free: pixels().map(|pixel| rule.is_free(pixel)).collect(),
        })
    }

    /// Whether each pixel of a row is free. Rows count from the bottom.
    pub fn row(&self, index: usize) -> &[bool] {
        let [width, height] = self.size;
        &self.free[(height - 1 - index) * width..][..width]
    }
}

fn decode(bytes: &[u8]) -> Result<DynamicImage, InputError> {
    let refuse = |cause: String| {
        let cause = cause.escape_debug();
        InputError::new(format!("this is no whole PGM, PNG or BMP image: {cause}"))
    };
    let reader = ImageReader::new(Cursor::new(bytes)).with_guessed_format();
    let image = reader.map_err(|error| refuse(error.to_string()))?.decode();
    match image.map_err(|error| refuse(error.to_string()))? {
        image if image.width() == 0 || image.height() == 0 => Err(refuse("it is empty".into())),
        image => Ok(image),
    }
}

/// From a pixel to the map server's value 0.
struct Rule {
    mode: &'static str,
    negate: bool,
    free_below: f64,
    occupied_above: f64,
}

impl Rule {
    fn read(reader: &mut Reader, root: Value) -> Result<Rule, InputError> {
        let threshold = |key| {
            let value = root.require(key, "the map")?;
            let share = Some(value.real(key)?).filter(|share| (0.0..=1.0).contains(share));
            share.ok_or_else(|| value.error(format!("{key} must be from 0 to 1")))
        };
        let mode = match root.get("mode")? {
            None => MODES[0],
            Some(value) => {
                let name = value.text().unwrap_or_default();
                let mode = MODES.iter().find(|mode| mode.eq_ignore_ascii_case(name));
                *mode.ok_or_else(|| words::unknown("mode", name, MODES).at_line(value.line()))?
            }
        };
        let flag = root.require("negate", "the map")?;
        let negate = flag.whole("negate").map(|it| it != 0).or_else(|_| flag.switch("negate"))?;
        if negate && mode == "raw" {
            reader.warn(flag.line(), "negate is ignored in raw mode, as Nav2 ignores it");
        }
        let (free_below, occupied_above) =
            (threshold("free_thresh")?, threshold("occupied_thresh")?);
        Ok(Rule { mode, negate, free_below, occupied_above })
    }

    fn is_free(&self, [red, green, blue, alpha]: [u8; 4]) -> bool {
        let shade = (f64::from(red) + f64::from(green) + f64::from(blue)) / 3.0;
        let occupancy = if self.negate { shade } else { 255.0 - shade } / 255.0;
        match self.mode {
            "raw" => shade < 0.5,
            _ if alpha < 255 || occupancy > self.occupied_above => false,
            // Between the thresholds it gives a percentage, and the lowest round to 0.
            "scale" => {
                occupancy < self.free_below + (self.occupied_above - self.free_below) / 200.0
            }
            _ => occupancy < self.free_below,
        }
    }
}
