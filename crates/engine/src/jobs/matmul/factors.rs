//! From the texts of two factors to matrices whose shapes fit.

use polycert_matrix::Matrix;
use polycert_syntax::{Builder, Node, Operand, TermList};

use super::{Factors, MatrixOperand};
use crate::jobs::operands::Operands;
use crate::setting::{Setting, Value, Variables};
use crate::{Arithmetic, Error, Options, Result, Source};

pub(super) enum Texts {
    Whole([Operand; 2]),
    /// Both factors are expanded, so the claim need not repeat them as written.
    Entries([Matrix<Operand>; 2]),
}

impl Texts {
    pub fn new(left: MatrixOperand, right: MatrixOperand) -> Result<Self> {
        let is_empty = |operand: &MatrixOperand| matches!(operand, MatrixOperand::Terms(matrix) if matrix.entries().is_empty());
        if is_empty(&left) || is_empty(&right) {
            return Err(Error::input("a matrix needs at least one entry"));
        }
        Ok(match [left, right] {
            [MatrixOperand::Terms(left), MatrixOperand::Terms(right)] => {
                Self::Entries([left.map(Operand::Terms), right.map(Operand::Terms)])
            }
            operands => Self::Whole(operands.map(|operand| match operand {
                MatrixOperand::Expr(expr) => Operand::Expr(expr),
                MatrixOperand::Terms(matrix) => literal(&matrix),
            })),
        })
    }

    pub fn setting(&self, options: &Options) -> Result<Setting> {
        let parts = match self {
            Self::Whole(operands) => [&operands[..], &[]],
            Self::Entries(matrices) => matrices.each_ref().map(Matrix::entries),
        };
        let mut variables = Variables::default();
        parts
            .into_iter()
            .flatten()
            .for_each(|operand| variables.add_operand(operand, &options.limits));
        let mut setting = Setting::new(options, variables.sorted())?;
        setting.set_arithmetic(Arithmetic::Henrici);
        Ok(setting)
    }

    /// The factors, and what states them in a claim. With `scalars`, one counts as a 1×1 matrix.
    pub fn evaluate(self, setting: &Setting, scalars: bool) -> Result<(Operands<'_>, Factors)> {
        let (operands, factors) = match self {
            Self::Whole(texts) => {
                let mut operands = Operands::new(setting, texts);
                let factors = [
                    matrix(&mut operands, 0, scalars)?,
                    matrix(&mut operands, 1, scalars)?,
                ];
                (operands, factors)
            }
            Self::Entries([left, right]) => {
                let mut operands =
                    Operands::new(setting, [left[(0, 0)].clone(), right[(0, 0)].clone()]);
                operands.are_entries = true;
                let mut values = |side: usize, matrix: Matrix<Operand>| {
                    matrix.try_map(|entry| {
                        operands.texts[side] = entry.clone();
                        operands.value(side)
                    })
                };
                let factors = [values(0, left)?, values(1, right)?];
                (operands, factors)
            }
        };
        let shapes = factors
            .each_ref()
            .map(|factor| format!("{}×{}", factor.rows(), factor.columns()));
        if let Err(error) = factors[0].product_sizes(&factors[1]) {
            let error = Error::from(error)
                .within(format!("cannot multiply {} by {}", shapes[0], shapes[1]));
            return Err(at_first_row(&operands, error));
        }
        let order = setting.name.matrix.unwrap_or(1);
        let is_uneven =
            |factor: &Matrix<Value>| factor.rows() % order + factor.columns() % order > 0;
        if let Some(side) = factors.iter().position(is_uneven) {
            let message = format!(
                "a {} matrix cannot be cut into elements of {}",
                shapes[side], setting.name
            );
            return Err(operands.blame(side, Error::input(message)));
        }
        Ok((operands, factors))
    }
}

fn literal(matrix: &Matrix<TermList>) -> Operand {
    let mut builder = Builder::new();
    for entry in matrix.entries() {
        builder.expr(&entry.to_expr());
    }
    builder.matrix(matrix.rows(), matrix.columns());
    Operand::Expr(builder.finish())
}

fn matrix(operands: &mut Operands<'_>, side: usize, scalars: bool) -> Result<Matrix<Value>> {
    let (value, setting) = (operands.value(side)?, operands.setting);
    let matrix = match (value, setting.name.matrix.or(scalars.then_some(1))) {
        (Value::Matrix(matrix), _) => matrix,
        (scalar, Some(order)) => setting.widen(&scalar, order)?,
        (scalar, None) => {
            let error = Error::input(format!("{} is not a matrix", setting.brief(&scalar)));
            return Err(operands.blame(side, error.with_help("write a matrix as [[a, b], [c, d]]")));
        }
    };
    let (rows, mut entries) = (matrix.rows(), matrix.entries.into_iter());
    Ok(Matrix::from_rows(
        (0..rows).map(|_| entries.by_ref().take(matrix.columns).collect()),
    )?)
}

/// Points at the first row of the left factor, or at all of it if it is no literal.
fn at_first_row(operands: &Operands<'_>, error: Error) -> Error {
    if let Operand::Expr(expr) = &operands.texts[0]
        && let Node::Matrix(rows) = &expr[expr.root()]
        && let Some((&first, &last)) = rows[0].first().zip(rows[0].last())
    {
        return error.at(Source::Operand(0), expr.span(first).join(expr.span(last)));
    }
    operands.blame(0, error)
}
