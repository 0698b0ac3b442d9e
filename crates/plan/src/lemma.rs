//! The lemmas that both support libraries prove.

/// Declares each lemma once: its variant, its name, and its statement as documentation.
macro_rules! lemmas {
    ($($variant:ident $name:literal $statement:literal)*) => {
        /// A lemma of the support libraries. Each is given as
        /// `variables: hypotheses ⊢ conclusion`; operators associate to the left, and
        /// `1` is [`Term::Natural`](crate::Term::Natural).
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Lemma {
            $(#[doc = concat!("`", $statement, "`")] $variant,)*
        }

        impl Lemma {
            /// The lemma's name in the libraries, in snake case.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }

            /// The statement, as in the documentation.
            pub fn statement(self) -> &'static str {
                match self {
                    $(Self::$variant => $statement,)*
                }
            }
        }
    };
}

lemmas! {
    // Products, in any commutative ring. Premises come first, then side equations.
    Split "karatsuba_split"
        "t f1 f2 g1 g2 s1 s2 p1 p2 p3 f g h: f1*g1 = p1, f2*g2 = p2, s1*s2 = p3, f = t*f1 + f2, g = t*g1 + g2, s1 = f1 + f2, s2 = g1 + g2, h = t*t*p1 + t*(p3 - p1 - p2) + p2 ⊢ f*g = h"
    EvenOdd "karatsuba_even_odd"
        "t f1 f2 g1 g2 s1 s2 p1 p2 p3 f g h: f1*g1 = p1, f2*g2 = p2, s1*s2 = p3, f = t*f1 + f2, g = t*g1 + g2, s1 = f1 + f2, s2 = g1 + g2, h = t*t*p1 + t*(p3 - p1 - p2) + p2 ⊢ f*g = h"
    PadLeft "pad_left" "t a p f g h: a*g = p, a = f + t, h = p - t*g ⊢ f*g = h"
    PadRight "pad_right" "t a p f g h: f*a = p, a = g + t, h = p - t*f ⊢ f*g = h"
    PeelLeft "peel_left" "t a p f g h: a*g = p, f = t + a, h = t*g + p ⊢ f*g = h"
    PeelRight "peel_right" "t a p f g h: f*a = p, g = t + a, h = t*f + p ⊢ f*g = h"
    CutLeft "cut_left" "t a b p q f g h: a*g = p, b*g = q, f = t*a + b, h = t*p + q ⊢ f*g = h"
    CutRight "cut_right" "t a b p q f g h: f*a = p, f*b = q, g = t*a + b, h = t*p + q ⊢ f*g = h"
    Swap "product_swap" "f g h: g*f = h ⊢ f*g = h"
    ProductOfEqual "product_of_equal" "a b p f g h: a*b = p, f = a, g = b, h = p ⊢ f*g = h"

    // Fractions, in any field.
    NonZeroOfFactor "nonzero_of_factor" "a b c: NonZero(a), a = b*c ⊢ NonZero(b)"
    NonZeroOfProduct "nonzero_of_product" "a b c: NonZero(a), NonZero(b), c = a*b ⊢ NonZero(c)"
    NonZeroOfQuotient "nonzero_of_quotient" "e n d: Quotient(e, n, d), NonZero(n) ⊢ NonZero(e)"
    NonZeroNumerator "nonzero_numerator" "e n d: Quotient(e, n, d), NonZero(e) ⊢ NonZero(n)"
    NonZeroDenominator "nonzero_denominator" "e n d: Quotient(e, n, d) ⊢ NonZero(d)"
    QuotientSelf "quotient_self" "e:  ⊢ Quotient(e, e, 1)"
    QuotientNeg "quotient_neg" "a n d: Quotient(a, n, d) ⊢ Quotient(-a, -n, d)"
    QuotientPow "quotient_pow" "a n d: Quotient(a, n, d) ⊢ Quotient(a^k, n^k, d^k); k is read off the conclusion"
    QuotientAdd "quotient_add"
        "a b n1 d1 n2 d2 c n d: Quotient(a, n1, d1), Quotient(b, n2, d2), n1*d2 + n2*d1 = c*n, d1*d2 = c*d ⊢ Quotient(a + b, n, d)"
    QuotientSub "quotient_sub"
        "a b n1 d1 n2 d2 c n d: Quotient(a, n1, d1), Quotient(b, n2, d2), n1*d2 - n2*d1 = c*n, d1*d2 = c*d ⊢ Quotient(a - b, n, d)"
    QuotientMul "quotient_mul"
        "a b n1 d1 n2 d2 c n d: Quotient(a, n1, d1), Quotient(b, n2, d2), n1*n2 = c*n, d1*d2 = c*d ⊢ Quotient(a*b, n, d)"
    QuotientDiv "quotient_div"
        "a b n1 d1 n2 d2 c n d: Quotient(a, n1, d1), Quotient(b, n2, d2), NonZero(b), n1*d2 = c*n, d1*n2 = c*d ⊢ Quotient(a/b, n, d)"
    HenriciAdd "henrici_add"
        "a b n1 d1 n2 d2 g e1 e2 g1 h n d: Quotient(a, n1, d1), Quotient(b, n2, d2), d1 = g*e1, d2 = g*e2, n1*e2 + n2*e1 = g1*n, g = g1*h, d = e1*e2*h ⊢ Quotient(a + b, n, d)"
    HenriciSub "henrici_sub"
        "a b n1 d1 n2 d2 g e1 e2 g1 h n d: Quotient(a, n1, d1), Quotient(b, n2, d2), d1 = g*e1, d2 = g*e2, n1*e2 - n2*e1 = g1*n, g = g1*h, d = e1*e2*h ⊢ Quotient(a - b, n, d)"
    QuotientReplace "quotient_replace"
        "e n1 d1 n d: Quotient(e, n1, d1), NonZero(d), n1*d = n*d1 ⊢ Quotient(e, n, d)"
    QuotientEqual "quotient_equal"
        "a b n1 d1 n2 d2: Quotient(a, n1, d1), Quotient(b, n2, d2), n1*d2 = n2*d1 ⊢ a = b"
    QuotientZero "quotient_zero" "a b n d: Quotient(a - b, n, d), n = 0 ⊢ a = b"
    NumeratorZero "numerator_zero" "a b n d: Quotient(a - b, n, d), a = b ⊢ n = 0"

    // Divisibility, in any commutative ring.
    DividesIntro "divides_intro" "d a q: a = d*q ⊢ Divides(d, a)"
    BezoutIntro "bezout_intro" "a b u v: u*a + v*b = 1 ⊢ Bezout(a, b)"
    BezoutScaled "bezout_scaled" "a b u v r: u*a + v*b = r, Divides(r, 1) ⊢ Bezout(a, b)"
    BezoutNeg "bezout_neg" "a b: Bezout(a, b) ⊢ Bezout(-a, b)"
    BezoutCoprime "bezout_coprime" "a b: Bezout(a, b) ⊢ Coprime(a, b)"
    GcdIntro "gcd_intro" "g a b p q: a = g*p, b = g*q, Bezout(p, q) ⊢ IsGcd(g, a, b)"
    CommonIntro "common_intro" "a b u v w: u*a + v*b = w ⊢ CommonDivide(a, b, w)"
    LowestSum "fsum_lowest"
        "n1 d1 n2 d2 g e1 e2 g1 h n d: d1 = g*e1, d2 = g*e2, n1*e2 + n2*e1 = g1*n, g = g1*h, d = e1*e2*h, Bezout(n1, d1), Bezout(n2, d2), Bezout(e1, e2), Bezout(n, h) ⊢ Bezout(n, d)"
}
