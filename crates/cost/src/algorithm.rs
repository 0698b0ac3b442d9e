//! The paper's algorithms, as combinations of parts.

use std::fmt;

/// How two numbers, or two polynomials, are multiplied.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Scheme {
    /// Each part by each part.
    Standard,
    /// Three products of halves, recursively.
    Karatsuba,
}

/// How two matrices are multiplied.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MatrixScheme {
    /// Rows by columns.
    Standard,
    /// Seven products of blocks, recursively.
    Strassen,
}

/// A way to multiply polynomials or matrices of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Algorithm {
    /// Works on the coefficients as they are.
    Direct {
        /// The scheme for matrices.
        matrices: MatrixScheme,
        /// The scheme for their entries.
        polynomials: Scheme,
        /// The scheme for coefficients of several words.
        numbers: Scheme,
    },
    /// Evaluates at points, multiplies the matrices of values and interpolates.
    Modular(MatrixScheme),
    /// The same, with roots of unity as points and the fast Fourier transform.
    Fourier,
}

impl Algorithm {
    /// The algorithm that the paper compares all others with.
    pub const STANDARD: Self = Self::Direct {
        matrices: MatrixScheme::Standard,
        polynomials: Scheme::Standard,
        numbers: Scheme::Standard,
    };

    /// The algorithms for a kind of product, in the order in which the paper numbers them.
    pub(crate) fn list(matrices: bool, integers: bool) -> Vec<Self> {
        let outer = &[MatrixScheme::Standard, MatrixScheme::Strassen][..=usize::from(matrices)];
        let schemes = [Scheme::Standard, Scheme::Karatsuba];
        let mut list = Vec::new();
        for &matrices in outer {
            for polynomials in schemes {
                for &numbers in &schemes[..=usize::from(integers)] {
                    list.push(Self::Direct {
                        matrices,
                        polynomials,
                        numbers,
                    });
                }
            }
        }
        if matrices {
            list.extend(outer.iter().copied().map(Self::Modular));
        }
        list.push(Self::Fourier);
        list
    }
}

impl fmt::Display for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (matrices, inner) = match *self {
            Self::Direct {
                matrices,
                polynomials,
                numbers,
            } => (matrices, (polynomials, numbers)),
            Self::Modular(MatrixScheme::Standard) => return f.pad("modular"),
            Self::Modular(MatrixScheme::Strassen) => return f.pad("modular-strassen"),
            Self::Fourier => return f.pad("ntt"),
        };
        let outer = match matrices {
            MatrixScheme::Standard => "standard",
            MatrixScheme::Strassen => "strassen",
        };
        let inner = match inner {
            (Scheme::Standard, Scheme::Standard) => "",
            (Scheme::Standard, Scheme::Karatsuba) => ", Karatsuba for numbers",
            (Scheme::Karatsuba, Scheme::Standard) => ", Karatsuba for polynomials",
            (Scheme::Karatsuba, Scheme::Karatsuba) => ", Karatsuba for both",
        };
        f.pad(&format!("{outer}{inner}"))
    }
}
