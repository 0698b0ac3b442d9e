//! Names of coefficient rings, and their canonical form.

use std::collections::HashSet;
use std::fmt;

use num_bigint::BigUint;

use crate::canonical::{not_canonical, require_printed_as};
use crate::{Error, Expr, Span, is_name, parse_decimal};

/// The ring at the bottom of a tower.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Base {
    /// `Z`.
    Integers,
    /// `Q`.
    Rationals,
    /// `Z/m`, for m ≥ 1.
    Residues(BigUint),
    /// `GF(p)`. The name claims that p is prime; nothing here tests it.
    PrimeField(BigUint),
}

/// One construction on the ring below it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Layer {
    /// `R[t]`, for any name but `i`.
    Generator(String),
    /// `R[i]`, with i² = −1.
    Gaussian,
    /// `R/(b)`, where b mentions only the generators below.
    Quotient(Expr),
    /// `Frac(R)`. Directly after generators it prints as `R(x,y)`.
    Fractions,
}

/// The name of a ring: a base, layers on it, and perhaps square matrices over the result.
///
/// ```
/// use polycert_syntax::RingName;
///
/// let ring = RingName::parse_canonical("GF(2)[a]/(a^2 + a + 1)")?;
/// assert_eq!(ring.generators().collect::<Vec<_>>(), ["a"]);
/// assert_eq!(RingName::parse_canonical("Mat(2,Q(x,y))")?.layers.len(), 3);
/// # Ok::<(), polycert_syntax::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct RingName {
    /// The innermost ring.
    pub base: Base,
    /// The constructions on it, innermost first.
    pub layers: Vec<Layer>,
    /// `n` for `Mat(n,R)`.
    pub matrix: Option<usize>,
}

impl From<Base> for RingName {
    fn from(base: Base) -> Self {
        Self {
            base,
            layers: Vec::new(),
            matrix: None,
        }
    }
}

impl RingName {
    /// The names that the layers introduce, innermost first, `i` included.
    pub fn generators(&self) -> impl Iterator<Item = &str> {
        self.layers.iter().filter_map(Layer::generator)
    }

    /// Reads exactly the form that `Display` prints, and nothing else.
    pub fn parse_canonical(text: &str) -> Result<Self, Error> {
        let mut rest = text;
        let ring = read(&mut rest).ok_or_else(|| not_canonical(text.len() - rest.len()))?;
        require_printed_as(&ring, text)?;
        ring.validate()
            .map_err(|message| Error::new(Span::new(0, text.len()), message))?;
        Ok(ring)
    }

    pub(crate) fn validate(&self) -> Result<(), String> {
        match &self.base {
            Base::Residues(m) if m.bits() == 0 => {
                return Err("the modulus must be at least 1".into());
            }
            Base::PrimeField(p) if p.bits() < 2 => {
                return Err(format!("there is no field with {p} elements"));
            }
            _ if self.matrix == Some(0) => return Err("matrices must have at least one row".into()),
            _ => {}
        }
        let mut generators = HashSet::new();
        for layer in &self.layers {
            match layer {
                Layer::Generator(name) if name == "i" => {
                    return Err("`i` is kept for the square root of -1".into());
                }
                Layer::Quotient(modulus) => {
                    if let Some(name) = modulus
                        .variables()
                        .iter()
                        .find(|&name| !generators.contains(name))
                    {
                        return Err(format!(
                            "the modulus mentions `{name}`, which is not a generator of the ring before it"
                        ));
                    }
                }
                _ => {}
            }
            if let Some(name) = layer.generator().filter(|&name| !generators.insert(name)) {
                return Err(format!("the generator `{name}` is introduced twice"));
            }
        }
        Ok(())
    }
}

impl Layer {
    fn generator(&self) -> Option<&str> {
        match self {
            Self::Generator(name) => Some(name),
            Self::Gaussian => Some("i"),
            Self::Quotient(_) | Self::Fractions => None,
        }
    }
}

/// Reads a superset of the canonical names; printing the result back refuses the rest.
fn read(rest: &mut &str) -> Option<RingName> {
    let mut matrix = None;
    if eat(rest, "Mat(") {
        matrix = Some(until(rest, ',')?.parse().ok()?);
        *rest = rest.strip_suffix(')')?;
    }
    while eat(rest, "Frac(") {}
    let base = if eat(rest, "GF(") {
        Base::PrimeField(parse_decimal(until(rest, ')')?)?)
    } else if eat(rest, "Q") {
        Base::Rationals
    } else if !eat(rest, "Z") {
        return None;
    } else if !rest.starts_with("/(") && eat(rest, "/") {
        let digits;
        (digits, *rest) = rest.split_at(rest.bytes().take_while(u8::is_ascii_digit).count());
        Base::Residues(parse_decimal(digits)?)
    } else {
        Base::Integers
    };
    let generator = |name: &str| is_name(name).then(|| Layer::Generator(name.to_owned()));
    let mut layers = Vec::new();
    while !rest.is_empty() {
        if eat(rest, "[i]") {
            layers.push(Layer::Gaussian);
        } else if eat(rest, "[") {
            layers.push(generator(until(rest, ']')?)?);
        } else if eat(rest, "/(") {
            let end = closing_bracket(rest)?;
            layers.push(Layer::Quotient(Expr::parse_canonical(&rest[..end]).ok()?));
            *rest = &rest[end + 1..];
        } else if eat(rest, "(") {
            for name in until(rest, ')')?.split(',') {
                layers.push(generator(name)?);
            }
            layers.push(Layer::Fractions);
        } else {
            eat(rest, ")").then(|| layers.push(Layer::Fractions))?;
        }
    }
    Some(RingName {
        base,
        layers,
        matrix,
    })
}

fn eat(rest: &mut &str, prefix: &str) -> bool {
    rest.strip_prefix(prefix)
        .map(|after| *rest = after)
        .is_some()
}

fn until<'a>(rest: &mut &'a str, end: char) -> Option<&'a str> {
    let before;
    (before, *rest) = rest.split_once(end)?;
    Some(before)
}

/// The offset of the `)` that closes a bracket opened just before `text`.
pub(crate) fn closing_bracket(text: &str) -> Option<usize> {
    let mut depth = 1_usize;
    text.bytes().position(|byte| {
        depth = depth + usize::from(byte == b'(') - usize::from(byte == b')');
        depth == 0
    })
}

impl fmt::Display for RingName {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        // A group is a run of generators with the layer after it, if there is one.
        let groups = || {
            self.layers
                .split_inclusive(|layer| !matches!(layer, Layer::Generator(_)))
        };
        if let Some(order) = self.matrix {
            write!(out, "Mat({order},")?;
        }
        for _ in groups().filter(|group| matches!(group, [Layer::Fractions])) {
            out.write_str("Frac(")?;
        }
        match &self.base {
            Base::Integers => out.write_str("Z")?,
            Base::Rationals => out.write_str("Q")?,
            Base::Residues(m) => write!(out, "Z/{m}")?,
            Base::PrimeField(p) => write!(out, "GF({p})")?,
        }
        for group in groups() {
            if let [generators @ .., Layer::Fractions] = group {
                for (position, name) in generators.iter().filter_map(Layer::generator).enumerate() {
                    write!(out, "{}{name}", if position == 0 { '(' } else { ',' })?;
                }
                out.write_str(")")?;
                continue;
            }
            for layer in group {
                match layer {
                    Layer::Quotient(modulus) => write!(out, "/({modulus})")?,
                    _ => write!(out, "[{}]", layer.generator().unwrap_or_default())?,
                }
            }
        }
        if self.matrix.is_some() {
            out.write_str(")")
        } else {
            Ok(())
        }
    }
}
