//! A length on paper.

use std::str::FromStr;

use gridpark::InputError;

/// A figure is laid out in the pixels of CSS.
pub(crate) const PIXELS_PER_INCH: f32 = 96.0;
pub(crate) const TEX_POINTS_PER_INCH: f32 = 72.27;
pub(crate) const PDF_POINTS_PER_INCH: f32 = 72.0;

/// A length on paper, parsed from a number and one of TeX's units `cm`, `mm`, `in`, `pt` and `bp`.
///
/// ```
/// let mut options = gridpark_draw::Options::default();
/// options.width = Some("8.5cm".parse()?);
/// # Ok::<(), gridpark::InputError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Length {
    inches: f32,
}

impl Length {
    pub(crate) fn pixels(self) -> f32 {
        self.inches * PIXELS_PER_INCH
    }

    pub(crate) fn centimetres(self) -> f32 {
        self.inches * 2.54
    }
}

impl FromStr for Length {
    type Err = InputError;

    fn from_str(text: &str) -> Result<Length, InputError> {
        let units = [
            ("cm", 2.54),
            ("mm", 25.4),
            ("in", 1.0),
            ("pt", TEX_POINTS_PER_INCH),
            ("bp", PDF_POINTS_PER_INCH),
        ];
        let in_unit = |(unit, per_inch): (&str, f32)| {
            let number: f32 = text.trim().strip_suffix(unit)?.trim().parse().ok()?;
            (number.is_finite() && number > 0.0).then_some(Length { inches: number / per_inch })
        };
        units.into_iter().find_map(in_unit).ok_or_else(|| {
            InputError::new(format!(
                "{text:?} is no length; write a number and cm, mm, in, pt or bp, such as 8.5cm"
            ))
        })
    }
}
