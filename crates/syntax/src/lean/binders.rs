//! Whatever introduces a name: binders, `∀`, `let` and `∑`.

use super::lexer::Kind;
use super::parser::Parser;
use super::terms::{Binder, LOOP_BODY, LocalId, RELATION, Term, TermId, infix};
use crate::Error;

impl<'a> Parser<'a> {
    pub(super) fn names(&mut self) -> Vec<&'a str> {
        let names = std::iter::from_fn(|| {
            let name = self.peek(0).filter(|token| token.kind == Kind::Name)?.text;
            self.at += 1;
            Some(name)
        });
        names.collect()
    }

    /// The place of a `:=` that belongs to no `let`, or of the second brace of `{{x : T}}`.
    pub(super) fn end_of_type(&self, end: usize) -> Option<usize> {
        let mut lets = 0_usize;
        self.outermost(self.at..end)
            .find(|&place| match self.tokens[place].text {
                "let" | "have" => {
                    lets += 1;
                    false
                }
                ":=" => lets.checked_sub(1).inspect(|&fewer| lets = fewer).is_none(),
                text => text == "}",
            })
    }

    /// Reads a type or a hypothesis. One in unknown notation is kept, so that it can be skipped.
    pub(super) fn type_up_to(&mut self, end: usize) -> Result<TermId, Error> {
        let (start, mark) = (self.at, self.scope.mark());
        match self.up_to(end, |parser| parser.term(0)) {
            Err(error) if !error.is_limit() && start < end => {
                self.scope.release(mark);
                self.at = start;
                self.opaque(end)
            }
            outcome => outcome,
        }
    }

    pub(super) fn declare(&mut self, names: &[&str], kind: Option<TermId>) -> Binder {
        let names = names
            .iter()
            .map(|name| self.scope.bind(name, kind, None))
            .collect();
        Binder {
            names,
            kind,
            is_instance: false,
            is_optional: false,
        }
    }

    /// Reads binders in brackets and bare names, for as long as they come.
    pub(super) fn binders(&mut self) -> Result<Vec<Binder>, Error> {
        let mut binders = Vec::new();
        loop {
            match self.next_text() {
                "(" | "{" | "⦃" | "[" => binders.extend(self.bracketed_binder()?),
                _ => match &self.names()[..] {
                    [] => return Ok(binders),
                    names => binders.push(self.declare(names, None)),
                },
            }
        }
    }

    /// `None` for `variable (x)`, which only changes the brackets of a known name.
    pub(super) fn bracketed_binder(&mut self) -> Result<Option<Binder>, Error> {
        let (is_instance, closer) = (self.next_text() == "[", self.closer()?);
        self.at += 1;
        while self.eat("{") {}
        let start = self.at;
        let mut names = self.names();
        let has_type = self.eat(":");
        if is_instance && !has_type {
            (self.at, names) = (start, Vec::new());
        }
        let binder = if has_type || is_instance {
            let end = self.end_of_type(closer);
            let kind = self.type_up_to(end.unwrap_or(closer))?;
            Some(Binder {
                is_instance,
                ..self.declare(&names, Some(kind))
            })
        } else if names.is_empty() {
            return Err(self.expected("a name"));
        } else {
            names.retain(|name| !self.scope.is_bound(name));
            (!names.is_empty()).then(|| self.declare(&names, None))
        };
        self.at = closer + 1;
        Ok(binder)
    }

    /// `∀ x y : T, P`, `∀ (x : T) [C], P` or `∀ x > 0, P`.
    pub(super) fn forall(&mut self) -> Result<TermId, Error> {
        let (start, mark) = (self.at, self.scope.mark());
        self.at += 1;
        let names = self.names();
        let kind = self.eat(":").then(|| self.term(0)).transpose()?;
        let mut binders = vec![self.declare(&names, kind)];
        if let Some((RELATION, operator)) = infix(self.next_text()) {
            self.at += 1;
            let bound = self.term(RELATION + 1)?;
            for name in binders[0].names.clone() {
                let subject = self.add(Term::Local(name), start)?;
                let condition = self.add(
                    Term::Chain(RELATION, subject, vec![(operator, bound)]),
                    start,
                )?;
                binders.push(self.declare(&[], Some(condition)));
            }
        }
        binders.retain(|binder| binder.kind.is_some() || !binder.names.is_empty());
        binders.extend(self.binders()?);
        self.expect(",")?;
        let body = self.term(0)?;
        self.scope.release(mark);
        self.add(Term::Forall(binders, body), start)
    }

    /// `let x := v` any number of times, and the term in which each name stands for its value.
    pub(super) fn definitions(&mut self) -> Result<TermId, Error> {
        let mark = self.scope.mark();
        while let Some(keyword) = self
            .peek(0)
            .filter(|token| matches!(token.text, "let" | "have"))
        {
            self.at += 1;
            let name = self.peek(0).filter(|token| token.kind == Kind::Name);
            let name = name.ok_or_else(|| self.expected("a name"))?.text;
            self.at += 1;
            let own = self.scope.mark();
            let is_function = !self.binders()?.is_empty();
            let kind = self.eat(":").then(|| self.term(0)).transpose()?;
            self.expect(":=")?;
            let outer = self.margin.replace(keyword.column);
            let value = self.term(0)?;
            self.margin = outer;
            self.scope.release(own);
            if is_function {
                self.scope.bind(name, None, None);
            } else {
                self.define(name, kind, value)?;
            }
            self.eat(";");
        }
        let body = self.term(0)?;
        self.scope.release(mark);
        Ok(body)
    }

    pub(super) fn define(
        &mut self,
        name: &str,
        kind: Option<TermId>,
        value: TermId,
    ) -> Result<LocalId, Error> {
        let span = self.scope.terms.span(value);
        let typed = kind.map(|kind| self.scope.terms.add(Term::Typed(value, kind), span));
        let value = typed.transpose()?.unwrap_or(value);
        Ok(self.scope.bind(name, kind, Some(value)))
    }

    /// `∑ i ∈ s, f`, `∑ i : T, f` or `∑ i, f`, and `∏` alike.
    pub(super) fn big_operator(&mut self) -> Result<TermId, Error> {
        let (start, mark, is_sum) = (self.at, self.scope.mark(), self.next_text() == "∑");
        self.at += 1;
        let is_bracketed = self.eat("(");
        let [name] = self.names()[..] else {
            return Err(Error::new(
                self.span_from(start),
                "only a sum or product over one index is read",
            ));
        };
        let mut kind = self.eat(":").then(|| self.term(RELATION + 1)).transpose()?;
        if is_bracketed {
            self.expect(")")?;
        }
        let set = (self.eat("∈") || self.eat("in"))
            .then(|| self.term(0))
            .transpose()?;
        self.expect(",")?;
        if let Some(set) = set.filter(|_| kind.is_none()) {
            kind = self.index_type(set)?;
        }
        let index = self.scope.bind(name, kind, None);
        let body = self.term(LOOP_BODY)?;
        self.scope.release(mark);
        self.add(
            Term::Loop {
                is_sum,
                index,
                set,
                body,
            },
            start,
        )
    }

    /// ℕ, if `set` is a range, or an interval between plain numbers.
    fn index_type(&mut self, set: TermId) -> Result<Option<TermId>, Error> {
        let terms = &self.scope.terms;
        let (head, arguments) = terms.application(set);
        let is_number = |&bound: &TermId| matches!(terms[bound], Term::Number(_));
        let is_natural = match terms.constant(head) {
            Some("range") => true,
            Some("Icc" | "Ico") => arguments.iter().all(is_number),
            _ => false,
        };
        let span = terms.span(set);
        is_natural
            .then(|| self.scope.resolve("ℕ", span))
            .transpose()
    }
}
