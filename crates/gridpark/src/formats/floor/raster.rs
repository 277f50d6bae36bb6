//! From the bytes of a map's image to its pixels.

use std::io::Cursor;

use image::{DynamicImage, ImageDecoder, ImageError, ImageFormat, ImageReader};

use super::check_memory;
use crate::InputError;
use crate::formats::text;

/// As many as in a square with a side of 32,768.
const MAX_PIXELS: u64 = 1 << 30;

const READ: &str = "PGM, PNG, BMP or JPEG";

/// Refuses an image unless there is memory for it, and for one more byte to each pixel.
pub(super) fn decode(mut bytes: Vec<u8>) -> Result<DynamicImage, InputError> {
    text::refuse_lfs_pointer(&bytes)?;
    if let [b'P', b'1'..=b'3', ..] = bytes[..] {
        blank_comments(&mut bytes);
    }
    let format = image::guess_format(&bytes).map_err(explain)?;
    if !format.reading_enabled() {
        let name = format!("{format:?}").to_uppercase();
        return Err(InputError::new(format!("this is a {name} image; save it as {READ}")));
    }
    // The decoder of JPEG copies the file, and may keep two bytes for each sample.
    let (copied, buffers) = if format == ImageFormat::Jpeg { (bytes.len(), 3) } else { (0, 1) };
    check_memory(2 * copied as u64, "the image")?;
    let decoder = ImageReader::with_format(Cursor::new(&bytes), format).into_decoder();
    let decoder = decoder.map_err(explain)?;
    let (width, height) = decoder.dimensions();
    let (pixels, what) =
        (u64::from(width) * u64::from(height), format!("the image of {width} × {height} pixels"));
    if pixels == 0 {
        return Err(InputError::new(format!("{what} is empty")));
    } else if pixels > MAX_PIXELS {
        return Err(InputError::new(format!(
            "{what} is past the limit of {MAX_PIXELS} pixels; crop it, or scale it down"
        )));
    }
    let rows_in_work = decoder.total_bytes() / u64::from(height) * 4;
    check_memory(buffers * decoder.total_bytes() + rows_in_work + pixels, &what)?;
    DynamicImage::from_decoder(decoder).map_err(explain)
}

/// In the formats that are plain text, the map server takes a comment among the rows too.
fn blank_comments(bytes: &mut [u8]) {
    for line in bytes.split_mut(|&byte| byte == b'\n' || byte == b'\r') {
        if let Some(start) = line.iter().position(|&byte| byte == b'#') {
            line[start..].fill(b' ');
        }
    }
}

fn explain(error: ImageError) -> InputError {
    InputError::new(match error {
        ImageError::Limits(_) => {
            "one row or note of the image is past the limit of 512 MiB".to_owned()
        }
        _ => format!("this is no whole {READ} image: {}", error.to_string().escape_debug()),
    })
}
