//! Expressions in Lean's own notation, with the fewest brackets that keep the tree.

/// How tightly an expression binds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    Sum,
    Product,
    Negation,
    Power,
    Application,
    Atom,
}

/// A binary operator; all associate to the left.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Sub,
    Mul,
    Div,
}

impl Operator {
    /// Its word in the libraries' constructors and lemmas.
    pub fn name(self) -> &'static str {
        ["add", "sub", "mul", "div"][self as usize]
    }
}

/// An expression with the level of its outermost operator.
#[derive(Clone, Debug)]
pub struct Notation {
    text: String,
    level: Level,
    /// Whether Lean can tell its type, and so that of the numerals in it.
    pub is_typed: bool,
}

impl Notation {
    pub fn new(text: impl Into<String>, level: Level) -> Self {
        Self {
            text: text.into(),
            level,
            is_typed: false,
        }
    }

    /// The same, with or without something in it that tells its type.
    pub fn known(self, is_typed: bool) -> Self {
        Self { is_typed, ..self }
    }

    /// `function a b …`, which has a type if one of them does.
    pub fn call(function: String, arguments: impl IntoIterator<Item = Self>) -> Self {
        let mut call = Self::new(function, Level::Application);
        for argument in arguments {
            call.is_typed |= argument.is_typed;
            call.text += &format!(" {}", argument.at(Level::Atom));
        }
        call
    }

    pub fn text(self) -> String {
        self.text
    }

    /// The text for a place that needs at least this level.
    pub fn at(self, level: Level) -> String {
        if self.level < level {
            format!("({})", self.text)
        } else {
            self.text
        }
    }

    pub fn typed(self, of_type: &str) -> Self {
        Self::new(format!("({} : {of_type})", self.text), Level::Atom).known(true)
    }

    /// With its type, unless Lean can tell that.
    pub fn within(self, of_type: &str) -> Self {
        if self.is_typed {
            self
        } else {
            self.typed(of_type)
        }
    }

    /// The operand of a second minus gets brackets, since `--` starts a comment.
    pub fn negated(self) -> Self {
        let is_typed = self.is_typed;
        Self::new(format!("-{}", self.at(Level::Power)), Level::Negation).known(is_typed)
    }

    pub fn power(self, exponent: Self) -> Self {
        let (is_typed, base) = (self.is_typed, self.at(Level::Application));
        Self::new(base + " ^ " + &exponent.at(Level::Atom), Level::Power).known(is_typed)
    }

    pub fn binary(self, operator: Operator, right: Self) -> Self {
        let (symbol, level, right_level) = match operator {
            Operator::Add => (" + ", Level::Sum, Level::Product),
            Operator::Sub => (" - ", Level::Sum, Level::Product),
            Operator::Mul => (" * ", Level::Product, Level::Negation),
            Operator::Div => (" / ", Level::Product, Level::Negation),
        };
        let is_typed = self.is_typed || right.is_typed;
        Self::new(self.at(level) + symbol + &right.at(right_level), level).known(is_typed)
    }
}

/// Breaks a long formula into lines at its spaces, before a `+`, `-` or `=` where there is one.
pub fn wrap(text: &str) -> String {
    const WIDTH: usize = 80;
    let mut wrapped = String::new();
    let mut column = 0;
    for (at, word) in text.split(' ').enumerate() {
        let is_break = matches!(word, "+" | "-" | "=") && column > WIDTH
            || column > 2 * WIDTH && word.starts_with('*');
        if is_break {
            wrapped.push_str("\n      ");
            column = 0;
        } else if at > 0 {
            wrapped.push(' ');
        }
        wrapped.push_str(word);
        column = if word.contains('\n') {
            0
        } else {
            column + word.chars().count() + 1
        };
    }
    wrapped
}

#[cfg(test)]
mod tests {
    use super::{Operator::*, *};

    #[test]
    fn brackets_keep_the_tree() {
        let x = || Notation::new("x", Level::Atom);
        assert_eq!(
            x().binary(Sub, x())
                .binary(Sub, x().binary(Sub, x()))
                .text(),
            "x - x - (x - x)"
        );
        assert_eq!(x().binary(Div, x().binary(Mul, x())).text(), "x / (x * x)");
        assert_eq!(x().negated().power(x()).power(x()).text(), "((-x) ^ x) ^ x");
        assert_eq!(x().power(x()).negated().negated().text(), "-(-x ^ x)");
        assert_eq!(x().binary(Mul, x()).negated().text(), "-(x * x)");
    }
}
