//! Integers, which the format writes as strings so that no JSON reader rounds them.

use serde::{Deserialize, Serialize};
use std::fmt;

/// An integer of any size, held as its decimal digits.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(try_from = "String")]
pub struct Integer(String);

impl Integer {
    /// The digits, after a `-` if the integer is negative.
    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl TryFrom<String> for Integer {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        expect_integer(&text)?;
        Ok(Self(text))
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// An exponent, a degree or a number of points: an integer in `0..2^64`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Count(pub u64);

impl TryFrom<String> for Count {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        parse_count(&text).map(Self)
    }
}

impl From<Count> for String {
    fn from(count: Count) -> Self {
        count.0.to_string()
    }
}

/// Each integer has one spelling, so that equal values have equal text.
pub(crate) fn expect_integer(text: &str) -> Result<(), String> {
    match text.strip_prefix('-').unwrap_or(text).as_bytes() {
        [b'1'..=b'9', rest @ ..] if rest.iter().all(u8::is_ascii_digit) => Ok(()),
        _ if text == "0" => Ok(()),
        _ => Err(format!(
            "\"{:.40}\" is not a decimal integer without leading zeros",
            text.escape_debug().to_string()
        )),
    }
}

pub(crate) fn parse_count(text: &str) -> Result<u64, String> {
    expect_integer(text)?;
    text.parse()
        .map_err(|_| format!("{text:.40} is not between 0 and 2^64 - 1"))
}
