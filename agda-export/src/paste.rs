//! The text that the macro `polycert-by` takes. `Polycert/Macro/Certificate.agda` reads it.

use polycert_plan::goal::{Numbered, Step};
use polycert_plan::{Conclusion, TermId, Theorem};

use crate::data;

struct Words<'a> {
    theorem: &'a Theorem,
    /// The macro's number for each variable.
    places: Vec<usize>,
    words: Vec<String>,
}

impl Words<'_> {
    fn push(&mut self, number: impl ToString) {
        self.words.push(number.to_string());
    }

    fn polynomial(&mut self, term: TermId) {
        let id = self.theorem.terms.data_of(term);
        let mut terms = self.theorem.terms[id].monomials();
        for (_, exponents) in &mut terms {
            let mut moved = vec![0; self.places.iter().max().map_or(0, |last| last + 1)];
            for (&place, &exponent) in self.places.iter().zip(&*exponents) {
                moved[place] = exponent;
            }
            *exponents = moved;
        }
        let parts = data::scattered(&terms);
        self.push(parts.len());
        for part in parts {
            self.push(format_args!("{} {}", part.format, part.packed));
        }
    }

    fn chain(&mut self, links: &[Numbered]) {
        self.push(links.len() - 1);
        for (at, numbered) in links.iter().enumerate() {
            let link = numbered.link;
            if at + 1 < links.len() {
                self.polynomial(link.polynomial);
            }
            self.push(&link.scale);
            self.push(numbered.exponents.len());
            numbered.exponents.iter().for_each(|each| self.push(each));
            self.push(link.power);
            self.push(link.multiples.len());
            for &(place, multiplier) in &numbered.multiples {
                self.push(numbered.zeros - 1 - place);
                self.polynomial(multiplier);
            }
        }
    }
}

/// The call of the macro that proves a goal, whose variables are `x1`, `x2`, … as the macro
/// names them. `None` for any other theorem.
pub fn macro_call(theorem: &Theorem) -> Option<String> {
    let Conclusion::Goal(goal) = &theorem.conclusion else {
        return None;
    };
    let place = |name: &String| {
        let number: u16 = name.strip_prefix('x')?.parse().ok()?;
        let is_plain = *name == format!("x{number}");
        usize::from(number).checked_sub(1).filter(|_| is_plain)
    };
    let mut text = Words {
        theorem,
        places: theorem.variables.iter().map(place).collect::<Option<_>>()?,
        words: Vec::new(),
    };
    let (steps, links) = goal.numbered(|_| true, false);
    text.push(steps.len());
    for (step, links) in goal.steps.iter().zip(steps) {
        match *step {
            Step::Hypothesis(at) => text.push(at + 1),
            Step::Nonzero { polynomial, .. } => {
                text.push(0);
                text.polynomial(polynomial);
                text.chain(&links);
            }
        }
    }
    text.chain(&links);
    Some(format!("polycert-by \"{}\"", text.words.join(" ")))
}
