//! Bytes of a file to text.

use std::borrow::Cow;

use crate::{Error, Span};

/// Decodes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark.
///
/// Legacy code pages are refused, since the bytes do not say which one they are in.
/// The span of an error is an offset into `bytes`.
///
/// ```
/// assert_eq!(polycert_syntax::decode(b"\xff\xfex\0+\01\0").unwrap(), "x+1");
/// ```
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, Error> {
    // Text never holds NUL, so without a mark the zero bytes of ASCII give the encoding away.
    let zero_at = || bytes.iter().take(256).position(|&byte| byte == 0);
    let (width, big_endian) = match bytes {
        [_, _, 0, 0, ..] => (4, false),
        [0, 0, ..] => (4, true),
        [0xff, 0xfe, ..] => (2, false),
        [0xfe, 0xff, ..] => (2, true),
        _ => match zero_at() {
            Some(at) if bytes.len().is_multiple_of(2) => (2, at % 2 == 0),
            _ => return decode_utf8(bytes).map(|text| text.trim_start_matches('\u{feff}').into()),
        },
    };
    let units = bytes.chunks_exact(width).map(|unit| {
        let push = |value: u32, &byte: &u8| value << 8 | u32::from(byte);
        if big_endian {
            unit.iter().fold(0, push)
        } else {
            unit.iter().rev().fold(0, push)
        }
    });
    let text: Option<String> = if width == 2 {
        char::decode_utf16(units.map(|unit| unit as u16))
            .map(Result::ok)
            .collect()
    } else {
        units.map(char::from_u32).collect()
    };
    match text {
        Some(text) if bytes.len().is_multiple_of(width) => {
            Ok(text.trim_start_matches('\u{feff}').to_owned().into())
        }
        _ => Err(Error::new(
            Span::default(),
            format!(
                "this starts as UTF-{} text, but is damaged or cut short",
                8 * width
            ),
        )),
    }
}

fn decode_utf8(bytes: &[u8]) -> Result<&str, Error> {
    str::from_utf8(bytes).map_err(|error| {
        let at = error.valid_up_to();
        let line = 1 + bytes[..at].iter().filter(|&&byte| byte == b'\n').count();
        Error::new(
            Span::new(at, at + 1),
            format!(
                "line {line} is not UTF-8 text: it has the byte 0x{:02x}",
                bytes[at]
            ),
        )
        .with_help("save the file as UTF-8 or UTF-16")
    })
}
