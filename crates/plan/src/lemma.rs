//! The lemmas that both support libraries prove.

use crate::proposition::Proposition::{self, *};
use crate::proposition::Sequent;
use crate::term::{Term, TermId, TermTable};
use std::cell::RefCell;
use std::ops;

/// What a lemma is about, which tells a back end where its library has it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    /// In any commutative ring, about terms that may have divisions.
    Equations,
    /// In any commutative ring. The last three arguments are `f`, `g` and `h` of `f * g = h`.
    Products,
    /// In any field.
    Fractions,
    /// In any commutative ring.
    Divisibility,
}

/// A term that Rust's operators combine, so that a lemma reads as its formula.
#[derive(Clone, Copy)]
struct Symbol<'a> {
    id: TermId,
    add: &'a dyn Fn(Term) -> TermId,
}

impl<'a> Symbol<'a> {
    fn new(id: TermId, add: &'a dyn Fn(Term) -> TermId) -> Self {
        Self { id, add }
    }

    fn with(self, term: Term) -> Self {
        Self::new((self.add)(term), self.add)
    }

    /// A numeral in the same table.
    fn natural(self, value: u8) -> Self {
        self.with(Term::Natural(value.into()))
    }

    fn pow(self, exponent: u64) -> Self {
        self.with(Term::Pow(self.id, exponent))
    }
}

macro_rules! operators {
    ($($name:ident $method:ident($($other:ident)?)),*) => {$(
        impl ops::$name for Symbol<'_> {
            type Output = Self;
            fn $method(self $(, $other: Self)?) -> Self {
                self.with(Term::$name(self.id $(, $other.id)?))
            }
        }
    )*};
}

operators!(Neg neg(), Add add(b), Sub sub(b), Mul mul(b), Div div(b));

/// Declares each lemma once: `Variant "name" [variables]: hypotheses => conclusion;`.
macro_rules! lemmas {
    ($($family:ident { $(
        $variant:ident $name:literal [$($variable:ident)* $(; $extra:ident: $type:ty)?]:
            $($hypothesis:expr),* => $conclusion:expr;
    )* })*) => {
        /// A lemma of the support libraries, with an argument for each of its variables.
        #[derive(Clone, Debug, PartialEq, Eq)]
        pub enum Lemma<A = TermId> {$($(
            #[doc = concat!("`", stringify!($($variable)*: $($hypothesis),* => $conclusion), "`")]
            $variant([A; 0 $(+ { let $variable = 1; $variable })*] $(, $type)?),
        )*)*}

        impl<A> Lemma<A> {
            /// The lemma's name in the libraries, in snake case.
            pub fn name(&self) -> &'static str {
                match self { $($(Self::$variant(..) => $name,)*)* }
            }

            /// What it is about.
            pub fn family(&self) -> Family {
                match self { $($(Self::$variant(..) => Family::$family,)*)* }
            }

            /// Its arguments, in order.
            pub fn arguments(&self) -> &[A] {
                match self { $($(Self::$variant(arguments, ..) => arguments,)*)* }
            }

            /// The same lemma with other arguments.
            pub fn map<B>(&self, change: impl FnMut(&A) -> B) -> Lemma<B> {
                match self {$($(
                    Self::$variant(arguments $(, $extra)?) =>
                        Lemma::$variant(arguments.each_ref().map(change) $(, *$extra)?),
                )*)*}
            }
        }

        impl<'a> Lemma<Symbol<'a>> {
            fn written(self) -> (Vec<Proposition<Symbol<'a>>>, Proposition<Symbol<'a>>) {
                match self {$($(
                    Self::$variant([$($variable),*] $(, $extra)?) =>
                        (vec![$($hypothesis),*], $conclusion),
                )*)*}
            }
        }
    };
}

lemmas! {
    Equations {
        EqualSelf "equal_self" [a]: => Equal(a, a);
        SubAsAdd "sub_as_add" [a b]: => Equal(a - b, a + -b);
        AddTwice "add_twice" [p q r a b]: Equal(q, p + a), Equal(r, q + b) => Equal(r, p + (a + b));
        EqualTrans "equal_trans" [a b c]: Equal(a, b), Equal(b, c) => Equal(a, c);
    }
    // Premises come first, then side equations.
    Products {
        Split "karatsuba_split" [t f1 f2 g1 g2 s1 s2 p1 p2 p3 f g h]:
            Equal(f1*g1, p1), Equal(f2*g2, p2), Equal(s1*s2, p3),
            Equal(f, t*f1 + f2), Equal(g, t*g1 + g2), Equal(s1, f1 + f2), Equal(s2, g1 + g2),
            Equal(h, t*t*p1 + t*(p3 - p1 - p2) + p2) => Equal(f*g, h);
        EvenOdd "karatsuba_even_odd" [t f1 f2 g1 g2 s1 s2 p1 p2 p3 f g h]:
            Equal(f1*g1, p1), Equal(f2*g2, p2), Equal(s1*s2, p3),
            Equal(f, t*f1 + f2), Equal(g, t*g1 + g2), Equal(s1, f1 + f2), Equal(s2, g1 + g2),
            Equal(h, t*t*p1 + t*(p3 - p1 - p2) + p2) => Equal(f*g, h);
        PadLeft "pad_left" [t a p f g h]:
            Equal(a*g, p), Equal(a, f + t), Equal(h, p - t*g) => Equal(f*g, h);
        PadRight "pad_right" [t a p f g h]:
            Equal(f*a, p), Equal(a, g + t), Equal(h, p - t*f) => Equal(f*g, h);
        PeelLeft "peel_left" [t a p f g h]:
            Equal(a*g, p), Equal(f, t + a), Equal(h, t*g + p) => Equal(f*g, h);
        PeelRight "peel_right" [t a p f g h]:
            Equal(f*a, p), Equal(g, t + a), Equal(h, t*f + p) => Equal(f*g, h);
        CutLeft "cut_left" [t a b p q f g h]:
            Equal(a*g, p), Equal(b*g, q), Equal(f, t*a + b), Equal(h, t*p + q) => Equal(f*g, h);
        CutRight "cut_right" [t a b p q f g h]:
            Equal(f*a, p), Equal(f*b, q), Equal(g, t*a + b), Equal(h, t*p + q) => Equal(f*g, h);
        Swap "product_swap" [f g h]: Equal(g*f, h) => Equal(f*g, h);
        ProductOfEqual "product_of_equal" [a b p f g h]:
            Equal(a*b, p), Equal(f, a), Equal(g, b), Equal(h, p) => Equal(f*g, h);
    }
    Fractions {
        NonZeroOfFactor "nonzero_of_factor" [a b c]: NonZero(a), Equal(a, b*c) => NonZero(b);
        NonZeroOfProduct "nonzero_of_product" [a b c]:
            NonZero(a), NonZero(b), Equal(c, a*b) => NonZero(c);
        NonZeroMul "nonzero_mul" [a b]: NonZero(a), NonZero(b) => NonZero(a*b);
        NonZeroNeg "nonzero_neg" [a]: NonZero(a) => NonZero(-a);
        NonZeroPow "nonzero_pow" [a; k: u64]: NonZero(a) => NonZero(a.pow(k));
        NonZeroOfQuotient "nonzero_of_quotient" [e n d]: Quotient(e, n, d), NonZero(n) => NonZero(e);
        NonZeroNumerator "nonzero_numerator" [e n d]: Quotient(e, n, d), NonZero(e) => NonZero(n);
        NonZeroDenominator "nonzero_denominator" [e n d]: Quotient(e, n, d) => NonZero(d);
        QuotientSelf "quotient_self" [e]: => Quotient(e, e, e.natural(1));
        QuotientNeg "quotient_neg" [a n d]: Quotient(a, n, d) => Quotient(-a, -n, d);
        QuotientPow "quotient_pow" [a n d; k: u64]:
            Quotient(a, n, d) => Quotient(a.pow(k), n.pow(k), d.pow(k));
        QuotientAdd "quotient_add" [a b n1 d1 n2 d2 c n d]: Quotient(a, n1, d1), Quotient(b, n2, d2),
            Equal(n1*d2 + n2*d1, c*n), Equal(d1*d2, c*d) => Quotient(a + b, n, d);
        QuotientSub "quotient_sub" [a b n1 d1 n2 d2 c n d]: Quotient(a, n1, d1), Quotient(b, n2, d2),
            Equal(n1*d2 - n2*d1, c*n), Equal(d1*d2, c*d) => Quotient(a - b, n, d);
        QuotientMul "quotient_mul" [a b n1 d1 n2 d2 c n d]: Quotient(a, n1, d1), Quotient(b, n2, d2),
            Equal(n1*n2, c*n), Equal(d1*d2, c*d) => Quotient(a*b, n, d);
        QuotientDiv "quotient_div" [a b n1 d1 n2 d2 c n d]: Quotient(a, n1, d1), Quotient(b, n2, d2),
            NonZero(b), Equal(n1*d2, c*n), Equal(d1*n2, c*d) => Quotient(a/b, n, d);
        HenriciAdd "henrici_add" [a b n1 d1 n2 d2 g e1 e2 g1 h n d]:
            Quotient(a, n1, d1), Quotient(b, n2, d2), Equal(d1, g*e1), Equal(d2, g*e2),
            Equal(n1*e2 + n2*e1, g1*n), Equal(g, g1*h), Equal(d, e1*e2*h) => Quotient(a + b, n, d);
        HenriciSub "henrici_sub" [a b n1 d1 n2 d2 g e1 e2 g1 h n d]:
            Quotient(a, n1, d1), Quotient(b, n2, d2), Equal(d1, g*e1), Equal(d2, g*e2),
            Equal(n1*e2 - n2*e1, g1*n), Equal(g, g1*h), Equal(d, e1*e2*h) => Quotient(a - b, n, d);
        QuotientOfEqual "quotient_of_equal" [a b n d]: Equal(a, b), Quotient(b, n, d) => Quotient(a, n, d);
        QuotientReplace "quotient_replace" [e n1 d1 n d]:
            Quotient(e, n1, d1), NonZero(d), Equal(n1*d, n*d1) => Quotient(e, n, d);
        QuotientEqual "quotient_equal" [a b n1 d1 n2 d2]:
            Quotient(a, n1, d1), Quotient(b, n2, d2), Equal(n1*d2, n2*d1) => Equal(a, b);
        QuotientZero "quotient_zero" [a b n d]:
            Quotient(a - b, n, d), Equal(n, n.natural(0)) => Equal(a, b);
        NumeratorZero "numerator_zero" [a b n d]:
            Quotient(a - b, n, d), Equal(a, b) => Equal(n, n.natural(0));
    }
    Divisibility {
        DividesIntro "divides_intro" [d a q]: Equal(a, d*q) => Divides(d, a);
        BezoutIntro "bezout_intro" [a b u v]: Equal(u*a + v*b, a.natural(1)) => Bezout(a, b);
        BezoutScaled "bezout_scaled" [a b u v r]:
            Equal(u*a + v*b, r), Divides(r, r.natural(1)) => Bezout(a, b);
        BezoutNeg "bezout_neg" [a b]: Bezout(a, b) => Bezout(-a, b);
        BezoutCoprime "bezout_coprime" [a b]: Bezout(a, b) => Coprime(a, b);
        GcdIntro "gcd_intro" [g a b p q]: Equal(a, g*p), Equal(b, g*q), Bezout(p, q) => IsGcd(g, a, b);
        CommonIntro "common_intro" [a b u v w]: Equal(u*a + v*b, w) => CommonDivide(a, b, w);
        LowestSum "fsum_lowest" [n1 d1 n2 d2 g e1 e2 g1 h n d]:
            Equal(d1, g*e1), Equal(d2, g*e2), Equal(n1*e2 + n2*e1, g1*n), Equal(g, g1*h),
            Equal(d, e1*e2*h), Bezout(n1, d1), Bezout(n2, d2), Bezout(e1, e2), Bezout(n, h)
            => Bezout(n, d);
    }
}

impl Lemma {
    /// What the lemma says of its arguments.
    pub(crate) fn statement(&self, terms: &mut TermTable) -> Sequent {
        let terms = RefCell::new(terms);
        let add = |term| terms.borrow_mut().add(term);
        let (hypotheses, conclusion) = self.map(|&id| Symbol::new(id, &add)).written();
        let plain = |proposition: Proposition<Symbol>| proposition.map(|symbol| symbol.id);
        Sequent {
            hypotheses: hypotheses.into_iter().map(plain).collect(),
            conclusion: plain(conclusion),
        }
    }
}

impl<A> Lemma<A> {
    /// What the lemma says of variables. Its argument number `n` is the term and variable `n`.
    pub(crate) fn pattern(&self) -> (TermTable, Sequent) {
        let mut terms = TermTable::default();
        let lemma = self.map(|_| terms.add(Term::Variable(terms.ids().len())));
        let statement = lemma.statement(&mut terms);
        (terms, statement)
    }

    /// Its arguments, with `None` for those that a prover can read off the conclusion.
    pub fn explicit_arguments(&self) -> impl Iterator<Item = Option<&A>> {
        let (terms, statement) = self.pattern();
        let concluded = terms.subterms(statement.conclusion.terms());
        let explicit = move |(id, argument)| (!concluded.contains(&id)).then_some(argument);
        terms.ids().zip(self.arguments()).map(explicit)
    }
}

#[cfg(test)]
mod tests {
    use super::Lemma;

    #[test]
    fn arguments_in_the_conclusion_are_inferred() {
        let explicit = [Some(&'t'), Some(&'a'), Some(&'p'), None, None, None];
        let pad = Lemma::PadLeft(['t', 'a', 'p', 'f', 'g', 'h']);
        assert_eq!(Vec::from_iter(pad.explicit_arguments()), explicit);
        let power = Lemma::QuotientPow(['a', 'n', 'd'], 5);
        assert_eq!(Vec::from_iter(power.explicit_arguments()), [None; 3]);
    }
}
