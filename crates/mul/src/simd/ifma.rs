//! AVX-512's products of 52-bit integers. They beat doubles only in Euclid's steps, whose residues
//! would have to be converted for each pass.

use std::arch::x86_64::__m512i;

use pulp::cast;

use super::Backend;

pulp::simd_type!({
    pub(crate) struct Ifma {
        avx512f: f!("avx512f"),
        avx512ifma: f!("avx512ifma"),
    }
});

impl Ifma {
    /// Below this modulus, four residues fit in 52 bits.
    const MODULI: u64 = 1 << 50;

    pub fn for_modulus(modulus: u64) -> Option<Self> {
        let is_wanted = modulus < Self::MODULI && matches!(Backend::current(), Backend::Avx512(_));
        is_wanted.then(Self::try_new).flatten()
    }

    /// Sets each entry of `target` to the sum of itself and those of `others`, each times its
    /// weight, modulo `m`.
    ///
    /// By Shoup's method each quotient falls short by less than 1.25, so the rest is below 4·m.
    pub fn combine(
        self,
        m: u64,
        target: &mut [[u64; 8]],
        others: [&[[u64; 8]]; 2],
        weights: [u64; 3],
    ) {
        let ratios = weights.map(|weight| ((u128::from(weight) << 52) / u128::from(m)) as u64);
        self.vectorize(
            #[inline(always)]
            move || {
                let (wide, ifma) = (self.avx512f, self.avx512ifma);
                let splat = |word: u64| -> __m512i { cast([word; 8]) };
                let (ratios, weights) = (ratios.map(splat), weights.map(splat));
                for ((a, b), c) in target.iter_mut().zip(others[0]).zip(others[1]) {
                    let (mut quotient, mut rest) = (splat(0), splat(0));
                    for (term, index) in [*a, *b, *c].into_iter().zip(0..3) {
                        quotient = ifma._mm512_madd52hi_epu64(quotient, cast(term), ratios[index]);
                        rest = ifma._mm512_madd52lo_epu64(rest, cast(term), weights[index]);
                    }
                    rest = ifma._mm512_madd52lo_epu64(rest, quotient, splat(m.wrapping_neg()));
                    rest = wide._mm512_and_si512(rest, splat((1 << 52) - 1));
                    rest = wide._mm512_min_epu64(rest, wide._mm512_sub_epi64(rest, splat(2 * m)));
                    *a = cast(wide._mm512_min_epu64(rest, wide._mm512_sub_epi64(rest, splat(m))));
                }
            },
        );
    }
}
