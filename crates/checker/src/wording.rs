//! What a claim says, in words, with all that it assumes.

use crate::atoms;
use crate::printer::Printer;
use polycert_certificate::claimed::{Claimed, Division, Evaluation, Gcd, Identity};
use polycert_certificate::{Claim, Conclusion, Domain, Goal, Hypothesis, Value, ValueId};
use polycert_syntax::{Expr, Node, Op};

/// A statement lists up to this many divisors, of up to this many bytes each.
const LISTED_DIVISORS: (usize, usize) = (6, 80);

/// What a checked claim says.
pub fn statement(printer: &Printer<'_>, claim: &Claim) -> String {
    let (show, factor) = (|id| printer.value(id), |id| printer.factor(id));
    let operands = |left, right| claim.written.unwrap_or((left, right));
    let ring = printer.text(&printer.pool.certificate.ring);
    let claimed = claim.statement.claimed().expect("the claim was checked");
    let (equation, remark) = match claimed {
        Claimed::Product(product) => {
            let (f, g) = operands(product.left, product.right);
            (
                format!("{}*{} = {}", factor(f), factor(g), show(product.result)),
                String::new(),
            )
        }
        Claimed::Evaluation(Evaluation {
            expression,
            result,
            lowest_terms,
        }) => (
            format!("{} = {}", show(expression), show(result)),
            if lowest_terms {
                in_lowest_terms(printer)
            } else {
                String::new()
            },
        ),
        Claimed::Identity(Identity {
            left,
            right,
            givens,
        }) => {
            let given = |&(p, q)| format!(", given {} = {}", show(p), show(q));
            (
                format!("{} = {}", show(left), show(right)),
                givens.iter().map(given).collect(),
            )
        }
        Claimed::Gcd(Gcd {
            operands: [left, right],
            gcd,
            cofactors,
        }) => {
            let (f, g) = operands(left, right);
            (
                format!("gcd({}, {}) = {}", show(f), show(g), show(gcd)),
                format!(
                    ", with cofactors {} and {}",
                    show(cofactors[0]),
                    show(cofactors[1])
                ),
            )
        }
        Claimed::Division(Division {
            dividend,
            divisor,
            quotient,
            remainder,
        }) => {
            let (f, g) = operands(dividend, divisor);
            let equation = format!(
                "{} = {}*{} + {}",
                show(f),
                factor(quotient),
                factor(g),
                factor(remainder)
            );
            (equation, reduced_remainder(printer))
        }
        // A goal's proof shows its divisors to be nonzero, so it assumes nothing of them.
        Claimed::Goal(stated) => return goal(stated, &ring, show) + &atoms::wording(claim),
    };
    let written = claim.written.iter().flat_map(|&(f, g)| [f, g]);
    format!(
        "{equation} over {ring}{remark}{}{}{}",
        invertible_divisors(printer, written.chain(claim.statement.values())),
        commuting_variables(printer),
        atoms::wording(claim)
    )
}

fn goal(goal: &Goal, ring: &str, show: impl Fn(ValueId) -> String) -> String {
    let relation = |p, sign, q| format!("{} {sign} {}", show(p), show(q));
    let conclusion = match &goal.conclusion {
        Conclusion::Any(cases) if cases.is_empty() => "False".into(),
        Conclusion::Any(cases) => {
            let cases = cases.iter().map(|&(p, q)| relation(p, '=', q));
            cases.collect::<Vec<_>>().join(" ∨ ")
        }
        &Conclusion::Unequal(p, q) => relation(p, '≠', q),
    };
    let mut text = match ring {
        "Z" => format!("{conclusion} in every field"),
        "Q" => format!("{conclusion} in every field of characteristic 0"),
        _ => format!("{conclusion} in every field over {ring}"),
    };
    for hypothesis in &goal.hypotheses {
        text += ", given ";
        text += &match *hypothesis {
            Hypothesis::Equal(p, q) => relation(p, '=', q),
            Hypothesis::Unequal(p, q) => relation(p, '≠', q),
        };
    }
    text
}

/// `a`, `a and b`, or `a, b and c`.
fn list(items: &[String]) -> String {
    match items {
        [most @ .., last] if !most.is_empty() => format!("{} and {last}", most.join(", ")),
        _ => items.concat(),
    }
}

fn names(printer: &Printer<'_>, is_chosen: impl Fn(usize) -> bool) -> Vec<String> {
    let (ring, mut names) = (&printer.pool.ring, Vec::new());
    for (column, name) in ring.names.iter().enumerate() {
        if !printer.take(1 + ring.relations.len() / 64) {
            names.push("…".into());
            break;
        }
        names.extend(is_chosen(column).then(|| printer.text(name)));
    }
    names
}

fn in_lowest_terms(printer: &Printer<'_>) -> String {
    let ring = &printer.pool.ring;
    let from = ring.field_of(Domain::Numerators).unwrap_or(ring.width());
    let constants = names(printer, |column| {
        column >= from || ring.relations.iter().any(|r| r.column == column)
    });
    match &constants[..] {
        [] => ", in lowest terms".into(),
        [only] => format!(", in lowest terms, counting {only} as a constant"),
        several => format!(", in lowest terms, counting {} as constants", list(several)),
    }
}

fn reduced_remainder(printer: &Printer<'_>) -> String {
    let is_variable = printer.pool.ring.division_variables();
    let sense = match &names(printer, |column| is_variable[column])[..] {
        [only] if is_variable.len() > 1 => format!(" as a polynomial in {only}"),
        [] | [_] => String::new(),
        several => format!(" in the lexicographic order {}", several.join(" > ")),
    };
    format!(", with a reduced remainder{sense}")
}

fn commuting_variables(printer: &Printer<'_>) -> String {
    let ring = &printer.pool.ring;
    if ring.matrix.is_none() {
        return String::new();
    }
    match &names(printer, |column| column < ring.variables)[..] {
        [] => String::new(),
        [only] => format!(", where {only} is a scalar, and commutes with everything"),
        several => format!(
            ", where {} are scalars, and commute with everything",
            list(several)
        ),
    }
}

/// The divisors with variables in them. The others are units of the ring, as is every divisor
/// unless the ring is a field.
fn invertible_divisors(printer: &Printer<'_>, ids: impl Iterator<Item = ValueId>) -> String {
    let ring = &printer.pool.ring;
    if !ring.is_field() || ring.variables == 0 {
        return String::new();
    }
    let mut divisors = Divisors {
        printer,
        found: Vec::new(),
    };
    match (
        ids.into_iter().try_for_each(|id| divisors.of_value(id)),
        &divisors.found[..],
    ) {
        (None, _) => ", where every divisor is invertible".into(),
        (_, []) => String::new(),
        (_, [only]) => format!(", where the divisor {only} is invertible"),
        (_, several) => format!(", where the divisors {} are invertible", list(several)),
    }
}

/// Collects divisors. Each method gives `None` once they are too many or too long to list.
struct Divisors<'a> {
    printer: &'a Printer<'a>,
    found: Vec<String>,
}

impl Divisors<'_> {
    fn add(&mut self, divisor: String) -> Option<()> {
        let is_short = divisor.len() <= LISTED_DIVISORS.1 && !divisor.contains('…');
        if !self.found.contains(&divisor) {
            self.found.push(divisor);
        }
        (is_short && self.found.len() <= LISTED_DIVISORS.0).then_some(())
    }

    fn of_value(&mut self, id: ValueId) -> Option<()> {
        let (printer, pool) = (self.printer, self.printer.pool);
        printer.take(1).then_some(())?;
        match &pool.certificate.values[id.0] {
            Value::Matrix(rows) => rows
                .iter()
                .flatten()
                .try_for_each(|&entry| self.of_value(entry)),
            Value::Fraction(_, denominator) => {
                let Value::Polynomial(f) = &pool.certificate.values[denominator.0] else {
                    return None;
                };
                // The first term has a variable if any term has.
                let mut exponents = f.terms().next()?.skip(1).take(pool.ring.variables);
                match exponents.all(|exponent| exponent == "0") {
                    true => Some(()),
                    false => self.add(printer.value(*denominator)),
                }
            }
            Value::Expression(text) => {
                printer.budget.read(text).ok()?;
                self.of_expression(&Expr::parse_canonical(text).ok()?)
            }
            _ => Some(()),
        }
    }

    fn of_expression(&mut self, expression: &Expr) -> Option<()> {
        let variables = &self.printer.pool.certificate.variables;
        let is_variable: Vec<bool> = expression
            .names()
            .iter()
            .map(|name| variables.contains(name))
            .collect();
        // For each value on the machine's stack, whether a variable went into it.
        let (mut stack, mut is_listed) = (Vec::new(), vec![false; expression.nodes().len()]);
        for (op, node) in self.printer.budget.unroll(expression).ok()? {
            let operands = op.arity();
            let own = matches!(op, Op::Variable(name) if is_variable[name]);
            if let (Op::Div, Some(true)) = (&op, stack.last())
                && let Node::Div(_, divisor) | Node::Pow(divisor, _) = expression[node]
                && !std::mem::replace(&mut is_listed[divisor.index()], true)
            {
                self.add(self.printer.text(expression.display(divisor)))?;
            }
            let has_variable = stack
                .drain(stack.len() - operands..)
                .fold(own, |any, has| any | has);
            stack.push(has_variable);
        }
        Some(())
    }
}
