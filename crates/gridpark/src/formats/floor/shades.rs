//! Whether a pixel is free, by the rules of Nav2's map server.

use crate::InputError;
use crate::formats::Reader;
use crate::formats::yaml::Value;
use crate::words;

const MODES: &[&str] = &["trinary", "scale", "raw"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reading {
    Free,
    Blocked,
    /// Free to one release of the map server, and not to another.
    Disputed,
}

/// From a pixel to the map server's value 0.
pub(super) struct Rule {
    mode: &'static str,
    negate: bool,
    free_below: f64,
    occupied_above: f64,
}

impl Rule {
    pub fn read(reader: &mut Reader, root: Value) -> Result<Rule, InputError> {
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

    /// Humble takes the mean of the colours. Releases since Jazzy weight them as the eye does.
    pub fn reading(&self, [red, green, blue, alpha]: [u8; 4]) -> Reading {
        let [red, green, blue] = [red, green, blue].map(f64::from);
        let mean = (red + green + blue) / 3.0;
        let weighted = (0.299 * red + 0.587 * green + 0.114 * blue).round();
        match (self.is_free(mean, alpha), self.is_free(weighted, alpha)) {
            (true, true) => Reading::Free,
            (false, false) => Reading::Blocked,
            _ => Reading::Disputed,
        }
    }

    fn is_free(&self, shade: f64, alpha: u8) -> bool {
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
