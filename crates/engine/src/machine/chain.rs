//! Long sums and products, combined as a balanced tree so that they take near-linear time.

use polycert_ring::Result;

use crate::setting::{Setting, Value};

/// A value on the stack: the sum or product of its members.
pub(super) struct Chain {
    is_product: bool,
    /// Earlier members, each with the number of terms or factors in it; the numbers descend.
    earlier: Vec<(u64, Value)>,
    last: (u64, Value),
    is_whole: bool,
}

impl From<Value> for Chain {
    fn from(value: Value) -> Self {
        let is_whole = value.denominator().is_none();
        Self {
            is_product: false,
            earlier: Vec::new(),
            last: (1, value),
            is_whole,
        }
    }
}

impl Chain {
    /// The number of terms or factors.
    pub fn len(&self) -> u64 {
        self.last.0 + self.earlier.iter().map(|member| member.0).sum::<u64>()
    }

    pub fn first(&self) -> &Value {
        &self.earlier.first().unwrap_or(&self.last).1
    }

    /// Whether no member had a denominator.
    pub fn is_whole(&self) -> bool {
        self.is_whole
    }

    /// Whether this is a sum that has been put off already.
    pub fn is_sum(&self) -> bool {
        !self.is_product && !self.is_whole && self.len() > 1
    }

    pub fn push(mut self, setting: &Setting, is_product: bool, member: Value) -> Result<Self> {
        if self.is_product != is_product {
            self = Self {
                is_product,
                ..self.finish(setting)?.into()
            };
        }
        self.is_whole &= member.denominator().is_none();
        let mut before = Some(std::mem::replace(&mut self.last, (1, member)));
        while let Some(earlier) = before.take_if(|earlier| earlier.0 <= self.last.0) {
            self.absorb(setting, earlier)?;
            before = self.earlier.pop();
        }
        self.earlier.extend(before);
        Ok(self)
    }

    pub fn finish(mut self, setting: &Setting) -> Result<Value> {
        while let Some(earlier) = self.earlier.pop() {
            self.absorb(setting, earlier)?;
        }
        Ok(self.last.1)
    }

    fn absorb(&mut self, setting: &Setting, (count, earlier): (u64, Value)) -> Result<()> {
        let combine = if self.is_product {
            Setting::mul
        } else {
            Setting::add
        };
        self.last = (
            count + self.last.0,
            combine(setting, &earlier, &self.last.1)?,
        );
        if count > 1 && !self.is_product {
            setting.budget().hold(self.last.1.bytes())?;
        }
        Ok(())
    }
}
