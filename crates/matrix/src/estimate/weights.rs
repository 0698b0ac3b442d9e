//! What each kind of operation costs in this crate's kernels.
//!
//! `tests/bench/matrices.py --fit` measures these: it minimises the relative error of the
//! estimates over timings of every algorithm, on one thread of an AMD EPYC with AVX2.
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
    EntryProduct = 312.0,
    /// A pair of entries that is skipped because one is zero.
    ZeroProduct = 3.0,
    /// A pair of terms in a sparse product of entries.
    SparsePair = 2.5,
    /// A term of its result.
    SparseTerm = 49.4,
    /// A nanosecond that `polycert-mul` expects for the products of long integers there.
    SparseIntegers = 1.21,
    /// One that it expects for a dense product of entries over words.
    DenseWords = 1.63,
    /// The same over long integers.
    DenseIntegers = 1.62,
    /// A coefficient of a dense product of entries.
    DenseTerm = 8.28,
    /// A transform of one entry modulo one prime, whatever its length.
    EntryTransform = 437.0,
    /// One level of it at one point.
    EntryStep = 0.798,
    /// A point of it, on the way from or to long integers, for each prime.
    EntryDigit = 0.62,
    /// A value of such a transform, when they do not fit the cache.
    EntryFar = 1.82,
    /// A coefficient that goes into or comes out of one.
    EntryTerm = 3.29,
    /// A long integer that goes into one.
    EntryInteger = 18.0,
    /// A product of values in a sum of products of transformed entries.
    SpectrumProduct = 1.36,
    /// One such product of two transformed entries, whatever their length.
    SpectrumPair = 24.7,
    /// Any operation of the standard or Karatsuba product of entries; only a rough guide.
    PlainOperation = 3.0,
    /// A coefficient in a sum of entries, when it is a word.
    WordSum = 7.73,
    /// The same for a long integer.
    IntegerSum = 25.0,
    /// A word of such a sum.
    LimbSum = 0.5,
    /// An entry that Strassen's algorithm adds or copies.
    BlockEntry = 210.0,
    /// A block that it makes.
    Block = 63.1,
    /// A coefficient of a result that is a long integer.
    NewInteger = 40.2,
    /// A word in the division of such a coefficient by a long modulus.
    LongRemainder = 5.0,
    /// Setting up a modular product.
    Setup = 1500.0,
    /// Setting up one modulus.
    Modulus = 5610.0,
    /// An entry modulo one number, whatever its length.
    ImageEntry = 92.8,
    /// The remainder of a coefficient.
    Remainder = 24.1,
    /// A word of that coefficient.
    RemainderWord = 0.766,
    /// A number in a table of powers or of Lagrange's basis.
    TableEntry = 41.1,
    /// A multiplication and addition on the matrix kernel, for a modulus below 2^25.
    NarrowProduct = 0.146,
    /// The same for a larger modulus.
    WideProduct = 0.669,
    /// An addition of values in Strassen's algorithm.
    ValueSum = 2.74,
    /// One level of a transform at one point.
    Step = 0.243,
    /// A value on its way between the stages.
    Value = 7.18,
    /// A value of a product whose values do not fit the cache.
    FarValue = 5.61,
    /// A quad of points, whatever the size of the matrices.
    Quad = 25.0,
    /// A residue that enters the Chinese remainder theorem.
    Digit = 23.6,
    /// A pair of moduli for one coefficient there.
    DigitPair = 0.692,
}
