//! What each kind of operation costs in this crate's kernels.
//!
//! `tests/bench/matrices.py --fit` measures these: it minimises the relative error of the
//! estimates over timings of every algorithm, on one thread of an AMD EPYC (Zen 4).
//! Its shapes do not reach `PlainOperation` and `LongRemainder`, which are guesses.

/// Defines the kinds of operation, each with its nanoseconds.
macro_rules! weights {
    ($($(#[$about:meta])* $Kind:ident = $nanoseconds:literal,)*) => {
        #[derive(Clone, Copy)]
        pub(super) enum Kind {
            $($(#[$about])* $Kind,)*
        }

        pub(super) const WEIGHTS: [(&str, f64); [$($nanoseconds),*].len()] =
            [$((stringify!($Kind), $nanoseconds)),*];
    };
}

weights! {
    /// A product of two entries, whatever their size.
    EntryProduct = 162.0,
    /// A pair of entries that is skipped because one is zero.
    ZeroProduct = 4.93,
    /// A pair of terms in a sparse product of entries.
    SparsePair = 1.1,
    /// A term of its result.
    SparseTerm = 25.3,
    /// A nanosecond that `polycert-mul` expects for the products of long integers there.
    SparseIntegers = 0.74,
    /// One that it expects for a dense product of entries over words.
    DenseWords = 0.492,
    /// The same over long integers.
    DenseIntegers = 0.618,
    /// A coefficient of a dense product of entries.
    DenseTerm = 1.91,
    /// A transform of one entry modulo one prime, whatever its length.
    EntryTransform = 252.0,
    /// One level of it at one point.
    EntryStep = 0.274,
    /// A point of it, on the way from or to long integers, for each prime.
    EntryDigit = 0.404,
    /// A value of such a transform, when they do not fit the cache.
    EntryFar = 1.41,
    /// A coefficient that goes into or comes out of one.
    EntryTerm = 1.21,
    /// A long integer that goes into one.
    EntryInteger = 8.71,
    /// A product of values in a sum of products of transformed entries.
    SpectrumProduct = 0.625,
    /// One such product of two transformed entries, whatever their length.
    SpectrumPair = 2.49,
    /// Any operation of the standard or Karatsuba product of entries; only a rough guide.
    PlainOperation = 3.0,
    /// A coefficient in a sum of entries, when it is a word.
    WordSum = 6.09,
    /// The same for a long integer.
    IntegerSum = 17.6,
    /// A word of such a sum.
    LimbSum = 2.58,
    /// An entry that Strassen's algorithm adds or copies.
    BlockEntry = 55.1,
    /// A block that it makes.
    Block = 64.9,
    /// A coefficient of a result that is a long integer.
    NewInteger = 12.7,
    /// A word in the division of such a coefficient by a long modulus.
    LongRemainder = 5.0,
    /// Setting up a modular product.
    Setup = 616.0,
    /// Setting up one modulus.
    Modulus = 727.0,
    /// An entry modulo one number, whatever its length.
    ImageEntry = 39.8,
    /// The remainder of a coefficient.
    Remainder = 12.1,
    /// A word of that coefficient.
    RemainderWord = 1.18,
    /// A number in a table of powers or of Lagrange's basis.
    TableEntry = 26.4,
    /// A multiplication and addition on the matrix kernel, for a modulus below 2^25.
    NarrowProduct = 0.104,
    /// The same for a larger modulus.
    WideProduct = 0.205,
    /// An addition of values in Strassen's algorithm.
    ValueSum = 1.58,
    /// One level of a transform at one point.
    Step = 0.0785,
    /// A point of the next power of two, if the transform is truncated.
    Truncation = 1.25,
    /// A value on its way between the stages.
    Value = 3.04,
    /// A value of a product whose values do not fit the cache.
    FarValue = 3.02,
    /// A quad of points, whatever the size of the matrices.
    Quad = 7.31,
    /// A residue that enters the Chinese remainder theorem.
    Digit = 17.2,
    /// A pair of moduli for one coefficient there.
    DigitPair = 0.588,
}
