//! Expressions as programs for a stack machine, with sums, products and exponents worked out.

use std::borrow::Cow;

use num_bigint::BigUint;

use crate::{Error, Expr, Limit, Node, NodeId};

/// One instruction of a stack machine. Binary ones pop the right operand first.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Op<'a> {
    /// Pushes a natural number.
    Integer(Cow<'a, BigUint>),
    /// Pushes the variable with this index in [`Expr::names`].
    Variable(usize),
    /// Replaces `a` by `-a`.
    Neg,
    /// Replaces `a b` by `a + b`.
    Add,
    /// Replaces `a b` by `a - b`.
    Sub,
    /// Replaces `a b` by `a*b`.
    Mul,
    /// Replaces `a b` by `a/b`.
    Div,
    /// Replaces `a` by its power; `a^0` is 1 for every `a`.
    Pow(u64),
    /// Replaces `rows * columns` entries, pushed row by row, by their matrix.
    Matrix {
        /// The number of rows.
        rows: usize,
        /// The number of columns.
        columns: usize,
    },
}

impl Op<'_> {
    /// How many values it takes off the stack.
    #[doc(hidden)]
    pub fn arity(&self) -> usize {
        match *self {
            Self::Integer(_) | Self::Variable(_) => 0,
            Self::Neg | Self::Pow(_) => 1,
            Self::Add | Self::Sub | Self::Mul | Self::Div => 2,
            Self::Matrix { rows, columns } => rows * columns,
        }
    }
}

/// The instructions of an expression, each with the node that it comes from. See [`Expr::unroll`].
#[derive(Clone, Debug)]
pub struct Unroll<'a> {
    machine: Machine<'a>,
    remaining: usize,
    integer_steps: u64,
}

impl Expr {
    /// The expression as at most `limit` instructions, made one at a time.
    ///
    /// A sum becomes `t1 t2 Add t3 Add …`, or `0` if it is empty, and a product likewise. An
    /// index becomes its value, followed by `Neg` if that is negative. `b^-n` becomes
    /// `1 b Pow(n) Div`. Certificates refer to positions in this stream, so it never changes.
    ///
    /// Exponents and bounds are evaluated in 128-bit integers, where division must be exact. That
    /// work is also held to `limit` steps. A dry run finds every error before this returns.
    ///
    /// ```
    /// use polycert_syntax::{Expr, Op};
    ///
    /// let expr = Expr::parse("sum(x^k, k, 1, 2)")?;
    /// let ops: Vec<Op> = expr.unroll(100)?.map(|(op, _node)| op).collect();
    /// assert_eq!(ops, [Op::Variable(0), Op::Pow(1), Op::Variable(0), Op::Pow(2), Op::Add]);
    /// assert!(expr.unroll(4).unwrap_err().is_limit());
    /// # Ok::<(), polycert_syntax::Error>(())
    /// ```
    pub fn unroll(&self, limit: u64) -> Result<Unroll<'_>, Error> {
        let machine = Machine {
            expr: self,
            limit,
            emitted: 0,
            integer_steps: 0,
            integer_depth: 0,
            integers: Vec::new(),
            index_values: vec![Vec::new(); self.names.len()],
            tasks: vec![(Task::Visit, self.root())],
        };
        let mut dry_run = machine.clone();
        let mut remaining = 0;
        while dry_run.next()?.is_some() {
            remaining += 1;
        }
        Ok(Unroll {
            machine,
            remaining,
            integer_steps: dry_run.integer_steps,
        })
    }
}

impl Unroll<'_> {
    /// The operations inside exponents and bounds, which take time but give no instruction.
    #[doc(hidden)]
    pub fn integer_steps(&self) -> u64 {
        self.integer_steps
    }
}

impl<'a> Iterator for Unroll<'a> {
    type Item = (Op<'a>, NodeId);

    fn next(&mut self) -> Option<Self::Item> {
        self.remaining = self.remaining.checked_sub(1)?;
        self.machine.next().expect("the dry run met no error")
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.remaining, Some(self.remaining))
    }
}

impl ExactSizeIterator for Unroll<'_> {}

/// What is still to be done for a node.
#[derive(Clone, Copy, Debug)]
enum Task {
    Visit,
    /// Evaluate the node as an integer, and leave its value on `integers`.
    Evaluate,
    EndEvaluate,
    /// The operands are done: give the node's own instruction.
    Apply,
    /// The exponent is on `integers`.
    StartPower,
    Power(u64),
    Negate,
    Divide,
    /// Both bounds are on `integers`.
    StartLoop,
    /// One term is done.
    Continue {
        terms_left: u64,
        first: bool,
    },
}

#[derive(Clone, Debug)]
struct Machine<'a> {
    expr: &'a Expr,
    limit: u64,
    emitted: u64,
    integer_steps: u64,
    /// How many exponents and bounds enclose the current node. Inside one, instructions are
    /// carried out on `integers` and not given to the caller.
    integer_depth: usize,
    integers: Vec<i128>,
    /// For each name, its value in each enclosing loop that binds it, innermost last.
    index_values: Vec<Vec<i128>>,
    tasks: Vec<(Task, NodeId)>,
}

fn small(value: u128) -> Op<'static> {
    Op::Integer(Cow::Owned(value.into()))
}

impl<'a> Machine<'a> {
    fn next(&mut self) -> Result<Option<(Op<'a>, NodeId)>, Error> {
        while let Some((task, node)) = self.tasks.pop() {
            let Some(op) = self.step(task, node)? else {
                continue;
            };
            if self.integer_depth == 0 {
                self.emitted += 1;
                self.require_room(self.emitted, self.expr.root())?;
                return Ok(Some((op, node)));
            }
            self.integer_steps += 1;
            self.require_room(self.integer_steps, self.expr.root())?;
            self.compute(&op, node)?;
        }
        Ok(None)
    }

    fn step(&mut self, task: Task, node: NodeId) -> Result<Option<Op<'a>>, Error> {
        match (task, &self.expr[node]) {
            (Task::Visit, _) => return Ok(self.visit(node)),
            (Task::Evaluate, _) => {
                self.integer_depth += 1;
                self.tasks
                    .extend([(Task::EndEvaluate, node), (Task::Visit, node)]);
            }
            (Task::EndEvaluate, _) => self.integer_depth -= 1,
            (Task::Negate, _) => return Ok(Some(Op::Neg)),
            (Task::Divide, _) => return Ok(Some(Op::Div)),
            (Task::Power(exponent), _) => return Ok(Some(Op::Pow(exponent))),
            (Task::StartPower, &Node::Pow(base, exponent_node)) => {
                let exponent = self.pop();
                let size = u64::try_from(exponent.unsigned_abs())
                    .map_err(|_| self.too_large(exponent_node))?;
                self.tasks
                    .extend((exponent < 0).then_some((Task::Divide, node)));
                self.tasks
                    .extend([(Task::Power(size), node), (Task::Visit, base)]);
                return Ok((exponent < 0).then(|| small(1)));
            }
            (_, &Node::Sum { body, index, .. }) => {
                return self.step_loop(task, node, body, index, 0, Op::Add);
            }
            (_, &Node::Product { body, index, .. }) => {
                return self.step_loop(task, node, body, index, 1, Op::Mul);
            }
            (_, Node::Add(..)) => return Ok(Some(Op::Add)),
            (_, Node::Sub(..)) => return Ok(Some(Op::Sub)),
            (_, Node::Mul(..)) => return Ok(Some(Op::Mul)),
            (_, Node::Matrix(rows)) => {
                return Ok(Some(Op::Matrix {
                    rows: rows.len(),
                    columns: rows[0].len(),
                }));
            }
            _ => unreachable!("each task is made for its kind of node"),
        }
        Ok(None)
    }

    fn visit(&mut self, node: NodeId) -> Option<Op<'a>> {
        use Task::{Apply, Evaluate, Visit};
        let tasks = &mut self.tasks;
        match self.expr[node] {
            Node::Integer(ref value) => return Some(Op::Integer(Cow::Borrowed(value))),
            Node::Variable(name) => {
                let Some(&value) = self.index_values[name].last() else {
                    return Some(Op::Variable(name));
                };
                tasks.extend((value < 0).then_some((Task::Negate, node)));
                return Some(small(value.unsigned_abs()));
            }
            Node::Neg(a) => tasks.extend([(Task::Negate, node), (Visit, a)]),
            Node::Div(a, b) => tasks.extend([(Task::Divide, node), (Visit, b), (Visit, a)]),
            Node::Add(a, b) | Node::Sub(a, b) | Node::Mul(a, b) => {
                tasks.extend([(Apply, node), (Visit, b), (Visit, a)])
            }
            Node::Pow(_, exponent) => {
                tasks.extend([(Task::StartPower, node), (Evaluate, exponent)])
            }
            Node::Sum { from, to, .. } | Node::Product { from, to, .. } => {
                tasks.extend([(Task::StartLoop, node), (Evaluate, to), (Evaluate, from)]);
            }
            Node::Matrix(ref rows) => {
                tasks.push((Apply, node));
                tasks.extend(rows.iter().flatten().rev().map(|&entry| (Visit, entry)));
            }
        }
        None
    }

    fn step_loop(
        &mut self,
        task: Task,
        node: NodeId,
        body: NodeId,
        index: usize,
        empty: u128,
        combine: Op<'a>,
    ) -> Result<Option<Op<'a>>, Error> {
        match task {
            Task::StartLoop => {
                let (to, from) = (self.pop(), self.pop());
                if to < from {
                    return Ok(Some(small(empty)));
                }
                let terms_left = u64::try_from(to.abs_diff(from)).unwrap_or(u64::MAX);
                self.require_room(terms_left.saturating_mul(2), node)?;
                self.index_values[index].push(from);
                self.tasks.extend([
                    (
                        Task::Continue {
                            terms_left,
                            first: true,
                        },
                        node,
                    ),
                    (Task::Visit, body),
                ]);
                Ok(None)
            }
            Task::Continue { terms_left, first } => {
                let value = self.index_values[index]
                    .pop()
                    .expect("the loop has started");
                if let Some(terms_left) = terms_left.checked_sub(1) {
                    self.index_values[index].push(value + 1);
                    self.tasks.extend([
                        (
                            Task::Continue {
                                terms_left,
                                first: false,
                            },
                            node,
                        ),
                        (Task::Visit, body),
                    ]);
                }
                Ok((!first).then_some(combine))
            }
            _ => unreachable!("each task is made for its kind of node"),
        }
    }

    /// Carries out an instruction inside an exponent or a bound.
    fn compute(&mut self, op: &Op, node: NodeId) -> Result<(), Error> {
        let value = match *op {
            Op::Integer(ref value) => i128::try_from(value.as_ref()).ok(),
            Op::Variable(name) => {
                let name = &self.expr.names[name];
                return Err(self.not_an_integer(node, &format!("`{name}` is a variable")));
            }
            Op::Matrix { .. } => return Err(self.not_an_integer(node, "this is a matrix")),
            Op::Neg => self.pop().checked_neg(),
            Op::Pow(exponent) => match self.pop() {
                // Only the parity of a large exponent matters to these.
                base @ -1..=1 if exponent > 0 => {
                    Some(if exponent % 2 == 0 { base * base } else { base })
                }
                base => u32::try_from(exponent)
                    .ok()
                    .and_then(|exponent| base.checked_pow(exponent)),
            },
            Op::Add | Op::Sub | Op::Mul | Op::Div => {
                let (b, a) = (self.pop(), self.pop());
                match op {
                    Op::Add => a.checked_add(b),
                    Op::Sub => a.checked_sub(b),
                    Op::Mul => a.checked_mul(b),
                    _ if b != 0 && a.wrapping_rem(b) == 0 => a.checked_div(b),
                    _ => return Err(self.not_an_integer(node, &format!("this is {a}/{b}"))),
                }
            }
        };
        let value = value.ok_or_else(|| self.too_large(node))?;
        self.integers.push(value);
        Ok(())
    }

    fn pop(&mut self) -> i128 {
        self.integers.pop().expect("the operand was evaluated")
    }

    fn require_room(&self, count: u64, node: NodeId) -> Result<(), Error> {
        if count <= self.limit {
            return Ok(());
        }
        let message = format!(
            "written out, this takes more than the limit of {} operations",
            self.limit
        );
        Err(Error::over(
            Limit::Operations,
            self.expr.span(node),
            message,
        ))
    }

    fn too_large(&self, node: NodeId) -> Error {
        Error::limit(
            self.expr.span(node),
            "too large: exponents must be below 2^64, and bounds below 2^127",
        )
    }

    fn not_an_integer(&self, node: NodeId, reason: &str) -> Error {
        Error::new(
            self.expr.span(node),
            format!("exponents and bounds must be integers, but {reason}"),
        )
    }
}
