//! From the bytes of a map's image to its pixels.

use std::hash::BuildHasher;
use std::io::Cursor;

use image::{DynamicImage, ImageDecoder, ImageError, ImageFormat, ImageReader};
use rustc_hash::FxBuildHasher;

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
    let image = DynamicImage::from_decoder(decoder).map_err(explain)?;
    if format == ImageFormat::Jpeg { unless_cut_off(image, bytes) } else { Ok(image) }
}

/// Where the data of a JPEG ends too soon, its decoder makes up the rest. A whole image does not
/// depend on what follows its data, so it comes out the same with some filler there.
fn unless_cut_off(image: DynamicImage, mut jpeg: Vec<u8>) -> Result<DynamicImage, InputError> {
    const END_MARKER: [u8; 2] = [0xFF, 0xD9];
    let checksum = |image: &DynamicImage| FxBuildHasher.hash_one(image.as_bytes());
    let expected = checksum(&image);
    drop(image);
    let again = jpeg.windows(2).rposition(|pair| pair == END_MARKER).and_then(|end| {
        jpeg.splice(end..end, (0..255).map(|it: u8| it.wrapping_mul(151) % 0xFF));
        let decoder = ImageReader::with_format(Cursor::new(&jpeg), ImageFormat::Jpeg);
        decoder.into_decoder().and_then(DynamicImage::from_decoder).ok()
    });
    again
        .filter(|again| checksum(again) == expected)
        .ok_or_else(|| InputError::new("this JPEG image is cut off; copy or save it again"))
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
