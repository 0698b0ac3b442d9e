//! The canonical form of an expression.
//!
//! `+ -` bind loosest, then `* /`, both to the left; then the minus sign; then `^`. Brackets are
//! the fewest that keep the tree, with two additions that other systems need: a minus sign is
//! bare only at the start (`a*(-b)`), and an exponent is a single item (`x^(2^3)`).

use std::fmt;

use crate::{Equation, Expr, Node, NodeId};

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Sum,
    Product,
    Sign,
    Power,
    Atom,
}

enum Task<'a> {
    Text(&'a str),
    /// A node, bracketed if it binds looser than `context`. `leading` allows a bare minus sign.
    Node {
        node: NodeId,
        context: Binding,
        leading: bool,
    },
}

fn whole<'a>(node: NodeId) -> Task<'a> {
    Task::Node {
        node,
        context: Binding::Sum,
        leading: true,
    }
}

fn later<'a>(node: NodeId, context: Binding) -> Task<'a> {
    Task::Node {
        node,
        context,
        leading: false,
    }
}

fn binding(node: &Node) -> Binding {
    match node {
        Node::Add(..) | Node::Sub(..) => Binding::Sum,
        Node::Mul(..) | Node::Div(..) => Binding::Product,
        Node::Neg(_) => Binding::Sign,
        Node::Pow(..) => Binding::Power,
        _ => Binding::Atom,
    }
}

impl Expr {
    /// The part of the expression under `node`, in canonical form.
    pub fn display(&self, node: NodeId) -> impl fmt::Display {
        fmt::from_fn(move |out| self.print(node, out))
    }

    fn print(&self, root: NodeId, out: &mut fmt::Formatter) -> fmt::Result {
        use Task::Text;
        // A stack, so each node's parts are pushed last to first.
        let mut tasks = vec![whole(root)];
        while let Some(task) = tasks.pop() {
            let (id, context, leading) = match task {
                Text(text) => {
                    out.write_str(text)?;
                    continue;
                }
                Task::Node {
                    node,
                    context,
                    leading,
                } => (node, context, leading),
            };
            let own = binding(&self[id]);
            if own < context || (own == Binding::Sign && !leading) {
                tasks.extend([Text(")"), whole(id), Text("(")]);
                continue;
            }
            let first = |node, context| Task::Node {
                node,
                context,
                leading,
            };
            match self[id] {
                Node::Integer(ref value) => write!(out, "{value}")?,
                Node::Variable(name) => out.write_str(&self.names[name])?,
                Node::Neg(a) => tasks.extend([later(a, Binding::Power), Text("-")]),
                Node::Add(a, b) => {
                    tasks.extend([later(b, Binding::Product), Text(" + "), first(a, own)])
                }
                Node::Sub(a, b) => {
                    tasks.extend([later(b, Binding::Product), Text(" - "), first(a, own)])
                }
                Node::Mul(a, b) => {
                    tasks.extend([later(b, Binding::Power), Text("*"), first(a, own)])
                }
                Node::Div(a, b) => {
                    tasks.extend([later(b, Binding::Power), Text("/"), first(a, own)])
                }
                Node::Pow(a, b) => {
                    tasks.extend([later(b, Binding::Atom), Text("^"), first(a, Binding::Atom)])
                }
                Node::Sum {
                    body,
                    index,
                    from,
                    to,
                }
                | Node::Product {
                    body,
                    index,
                    from,
                    to,
                } => {
                    out.write_str(if matches!(self[id], Node::Sum { .. }) {
                        "sum("
                    } else {
                        "prod("
                    })?;
                    tasks.extend([Text(")"), whole(to), Text(", "), whole(from), Text(", ")]);
                    tasks.extend([Text(&self.names[index]), Text(", "), whole(body)]);
                }
                Node::Matrix(ref rows) => {
                    tasks.push(Text("]]"));
                    for (i, row) in rows.iter().enumerate().rev() {
                        for (j, &entry) in row.iter().enumerate().rev() {
                            let before = match (i, j) {
                                (0, 0) => "[[",
                                (_, 0) => "], [",
                                _ => ", ",
                            };
                            tasks.extend([whole(entry), Text(before)]);
                        }
                    }
                }
            }
        }
        Ok(())
    }
}

impl fmt::Display for Expr {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.print(self.root(), out)
    }
}

impl fmt::Display for Equation {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{} = {}", self.left, self.right)
    }
}
