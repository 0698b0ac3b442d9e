//! A list of coefficients whose zeros need not be stored.

use std::borrow::Cow;

/// Dense products read sparse polynomials through this, so that a few gaps cost no copy.
#[derive(Debug, PartialEq)]
pub(crate) struct List<'a, E> {
    pub values: &'a [E],
    /// Where the values stand, ascending, the first being at index 0 whatever its number.
    /// `None` if they have no gaps.
    positions: Option<&'a [u64]>,
}

impl<E> Clone for List<'_, E> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<E> Copy for List<'_, E> {}

impl<'a, E> From<&'a [E]> for List<'a, E> {
    fn from(values: &'a [E]) -> Self {
        Self {
            values,
            positions: None,
        }
    }
}

impl<'a, E: Clone> List<'a, E> {
    pub fn new(positions: &'a [u64], values: &'a [E]) -> Self {
        let gapped = Self {
            values,
            positions: Some(positions),
        };
        if gapped.len() == values.len() {
            values.into()
        } else {
            gapped
        }
    }

    /// The length, gaps included.
    pub fn len(self) -> usize {
        self.values
            .len()
            .checked_sub(1)
            .map_or(0, |last| self.index(last) + 1)
    }

    /// The index of `values[number]`.
    #[inline]
    pub fn index(self, number: usize) -> usize {
        self.positions.map_or(number, |positions| {
            (positions[number] - positions[0]) as usize
        })
    }

    pub fn filled(self, zero: E) -> Cow<'a, [E]> {
        if self.positions.is_none() {
            return Cow::Borrowed(self.values);
        }
        let mut list = vec![zero; self.len()];
        for (number, value) in self.values.iter().enumerate() {
            list[self.index(number)] = value.clone();
        }
        Cow::Owned(list)
    }
}

impl List<'_, u64> {
    /// Fills `out` by calling `convert` on pieces of the list from `start`, gaps included.
    pub fn convert(self, start: usize, out: &mut [f64], convert: &dyn Fn(&[u64], &mut [f64])) {
        const PIECE: usize = 256;
        let Some(positions) = self.positions else {
            return convert(&self.values[start..][..out.len()], out);
        };
        let mut next =
            positions.partition_point(|&position| position - positions[0] < start as u64);
        for (out, start) in out.chunks_mut(PIECE).zip((start..).step_by(PIECE)) {
            let end = start + out.len();
            let is_inside = |number: usize| number < positions.len() && self.index(number) < end;
            if is_inside(next + out.len() - 1) {
                convert(&self.values[next..][..out.len()], out);
                next += out.len();
            } else {
                let mut piece = [0; PIECE];
                while is_inside(next) {
                    piece[self.index(next) - start] = self.values[next];
                    next += 1;
                }
                convert(&piece[..out.len()], out);
            }
        }
    }
}
