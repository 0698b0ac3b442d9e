//! The statements in a text: theorems' headers, the infoview's goals, or bare terms.

use std::ops::Range;

use super::lexer::{Kind, Token};
use super::parser::Parser;
use super::terms::{Binder, Term, TermId};
use crate::Error;

const DECLARATIONS: [&str; 3] = ["theorem", "lemma", "example"];
const MODIFIERS: [&str; 6] = [
    "private",
    "protected",
    "public",
    "noncomputable",
    "nonrec",
    "@",
];
/// Other words that start a command, and so end the one before.
const COMMANDS: [&str; 20] = [
    "variable",
    "variables",
    "section",
    "namespace",
    "end",
    "include",
    "omit",
    "def",
    "abbrev",
    "instance",
    "open",
    "import",
    "set_option",
    "axiom",
    "universe",
    "structure",
    "class",
    "local",
    "attribute",
    "#",
];

/// How much a statement's text says of its context.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Form {
    Header,
    /// The infoview leaves out the types of numerals and casts.
    Infoview,
    Bare,
}

/// A hypothesis from `given` or `--given`.
pub(super) struct Given {
    pub(super) term: TermId,
    pub(super) multiplier: Option<TermId>,
    pub(super) text: usize,
}

pub(super) struct Theorem {
    pub(super) name: Option<String>,
    pub(super) form: Form,
    pub(super) binders: Vec<Binder>,
    pub(super) conclusion: TermId,
    pub(super) givens: Vec<Given>,
}

/// The place of the word that says which command starts at `place`, past any modifiers.
fn command_at(tokens: &[Token], mut place: usize) -> Option<usize> {
    // `open Real in theorem …` is two commands.
    let start =
        (tokens.get(place)).filter(|token| token.starts_line || tokens[place - 1].text == "in")?;
    loop {
        let token = tokens.get(place)?;
        if token.text == "@" {
            place = tokens.get(place + 1)?.closer?;
        } else if DECLARATIONS.contains(&token.text) {
            let next = tokens.get(place + 1)?;
            let is_example =
                token.text == "example" && matches!(next.text, ":" | "(" | "{" | "[" | "⦃");
            return (next.kind == Kind::Name || is_example).then_some(place);
        } else if !MODIFIERS.contains(&token.text) {
            let is_command =
                COMMANDS.contains(&token.text) && (start.column == 0 || token.text == "variable");
            return is_command.then_some(place);
        }
        place += 1;
    }
}

/// The place of the word of each `theorem`, `lemma` and `example`.
pub(super) fn declarations<'a>(tokens: &'a [Token]) -> impl Iterator<Item = usize> + 'a {
    (0..tokens.len())
        .filter_map(|place| command_at(tokens, place))
        .filter(|&place| DECLARATIONS.contains(&tokens[place].text))
}

/// Reads `--given` and `--multiplier`, while the names of a statement are in scope.
pub(super) type Finish<'f> = dyn FnMut(&mut Parser, Theorem) -> Result<(), Error> + 'f;

impl Parser<'_> {
    /// Reads each theorem's header, and passes over proofs and other commands.
    pub(super) fn headers(&mut self, finish: &mut Finish) -> Result<(), Error> {
        let tokens = self.tokens;
        let mut commands: Vec<_> = (0..tokens.len())
            .filter_map(|place| Some((place, command_at(tokens, place)?)))
            .collect();
        commands.dedup_by_key(|(_, word)| *word);
        let ends = commands
            .iter()
            .skip(1)
            .map(|(start, _)| *start)
            .chain([tokens.len()]);
        let (mut variables, mut sections) = (Vec::<Binder>::new(), Vec::new());
        // Where `variable … in` or `include … in` began, which lasts for one command.
        let mut temporary = None;
        for (&(_, word), end) in commands.iter().zip(ends) {
            (self.at, self.end) = (word + 1, end);
            let before = (variables.clone(), self.scope.mark());
            match tokens[word].text {
                "variable" | "variables" => {
                    let binders = self.binders()?.into_iter();
                    variables.extend(binders.map(|binder| Binder {
                        is_optional: true,
                        ..binder
                    }));
                }
                command @ ("include" | "omit") => {
                    let words: Vec<_> = tokens[self.at..end]
                        .iter()
                        .map(|token| token.text)
                        .collect();
                    let terms = &self.scope.terms;
                    let is_named = |binder: &Binder| {
                        binder
                            .names
                            .iter()
                            .all(|&name| words.contains(&&*terms[name].name))
                    };
                    if command == "omit" {
                        let class = |binder: &Binder| {
                            terms.full_constant(terms.application(binder.kind?).0)
                        };
                        variables.retain(|binder| {
                            let is_omitted = class(binder)
                                .is_some_and(|class| words.contains(&class))
                                || (!binder.names.is_empty() && is_named(binder));
                            !(binder.is_instance && is_omitted)
                        });
                    }
                    for binder in variables.iter_mut().filter(|binder| is_named(binder)) {
                        binder.is_optional = command == "omit";
                    }
                }
                "section" | "namespace" => sections.push(before.clone()),
                "end" => temporary = sections.pop(),
                command if DECLARATIONS.contains(&command) => {
                    let mut theorem = self.header(command != "example")?;
                    theorem.binders.splice(0..0, variables.iter().cloned());
                    finish(self, theorem)?;
                    self.scope.release(before.1);
                }
                _ => {}
            }
            if tokens[end - 1].text == "in" {
                temporary.get_or_insert(before);
            } else if let Some((outer, mark)) = temporary.take() {
                variables = outer;
                self.scope.release(mark);
            }
        }
        Ok(())
    }

    fn header(&mut self, has_name: bool) -> Result<Theorem, Error> {
        let name = has_name.then(|| self.next_text().to_owned());
        self.at += usize::from(has_name);
        // Universe levels.
        if self.eat(".") && self.next_text() == "{" {
            self.at = self.closer()? + 1;
        }
        let binders = self.binders()?;
        self.expect(":")?;
        let conclusion = self.term(0)?;
        if !matches!(self.next_text(), "" | ":=" | "by") {
            return Err(self.expected("an operator or `:=`"));
        }
        Ok(Theorem {
            name,
            form: Form::Header,
            binders,
            conclusion,
            givens: Vec::new(),
        })
    }

    /// Reads each goal of the infoview: lines of `names : type`, and one that starts with `⊢`.
    pub(super) fn infoview(&mut self, finish: &mut Finish) -> Result<(), Error> {
        let entries = self.entries();
        let last_goal = entries
            .iter()
            .rposition(|entry| self.tokens[entry.start].text == "⊢");
        let (mut name, mut binders) = (None, Vec::new());
        for (place, entry) in entries.iter().enumerate() {
            (self.at, self.end) = (entry.start, entry.end);
            if last_goal.is_none_or(|last| place > last) {
                return Err(self.expected("a goal with `⊢` after this"));
            }
            if self.eat("⊢") {
                let conclusion = self.up_to(entry.end, |parser| parser.term(0))?;
                let (name, binders) = (name.take(), std::mem::take(&mut binders));
                finish(
                    self,
                    Theorem {
                        name,
                        form: Form::Infoview,
                        binders,
                        conclusion,
                        givens: Vec::new(),
                    },
                )?;
                self.scope.release(0);
                continue;
            }
            let names = self.names();
            if self.eat(":") || self.next_text() == ":=" {
                binders.extend(self.entry(&names)?);
            } else if let ["case", case, ..] = names[..] {
                name = Some(case.to_owned());
            } else if (self.tokens[entry.clone()].iter())
                .any(|token| matches!(token.text, "=" | "≠"))
            {
                self.at = entry.start;
                let hypothesis = self.up_to(entry.end, |parser| parser.term(0))?;
                binders.push(self.declare(&[], Some(hypothesis)));
            }
            // Anything else is a heading, such as `1 goal`.
        }
        Ok(())
    }

    fn entries(&self) -> Vec<Range<usize>> {
        let (tokens, mut entries) = (self.tokens, Vec::<Range<usize>>::new());
        for place in self.outermost(0..tokens.len()) {
            let token = &tokens[place];
            let follows_comma = place > 0 && tokens[place - 1].text == ",";
            let declares = || {
                let mut rest = tokens[place..].iter().enumerate();
                let after = rest.find(|(ahead, next)| {
                    next.kind != Kind::Name || (*ahead > 0 && next.starts_line)
                });
                after.is_some_and(|(ahead, next)| ahead > 0 && matches!(next.text, ":" | ":="))
            };
            let is_start = place == 0
                || token.text == "⊢"
                || (token.starts_line && token.text == "case")
                || ((token.starts_line || follows_comma) && declares());
            if is_start {
                if let Some(last) = entries.last_mut() {
                    last.end = place - usize::from(follows_comma && place > last.start + 1);
                }
                entries.push(place..tokens.len());
            }
        }
        entries
    }

    /// What follows `names :`, which is a type and perhaps a value.
    fn entry(&mut self, names: &[&str]) -> Result<Option<Binder>, Error> {
        let value = self.end_of_type(self.end);
        let end = value.unwrap_or(self.end);
        let kind = (value != Some(self.at))
            .then(|| self.type_up_to(end))
            .transpose()?;
        let is_hypothesis = kind.is_some_and(|kind| self.scope.terms.is_proposition(kind));
        if let (Some(_), [name], false) = (value, names, is_hypothesis) {
            self.at += 1;
            let value = self.type_up_to(self.end)?;
            // A function keeps its name.
            if !matches!(self.scope.terms[value], Term::Opaque(_)) {
                return self.define(name, kind, value).map(|_| None);
            }
        }
        let is_instance = names.iter().all(|name| name.starts_with("inst"));
        Ok(Some(Binder {
            is_instance,
            ..self.declare(names, kind)
        }))
    }

    /// `P`, then any number of `given H times M`.
    pub(super) fn bare(&mut self, name: Option<String>) -> Result<Theorem, Error> {
        self.up_to(self.end, |parser| {
            let mut theorem = Theorem {
                name,
                form: Form::Bare,
                binders: Vec::new(),
                conclusion: parser.term(0)?,
                givens: Vec::new(),
            };
            parser.open_quantifiers(theorem.conclusion);
            while parser.eat("given") || (!theorem.givens.is_empty() && parser.eat(",")) {
                theorem.givens.push(parser.given(0)?);
            }
            if parser.eat(":=") {
                parser.at = parser.end;
            }
            Ok(theorem)
        })
    }

    pub(super) fn given(&mut self, text: usize) -> Result<Given, Error> {
        // A hypothesis may be pasted with its name.
        if self.peek(1).is_some_and(|token| token.text == ":") && self.names().len() == 1 {
            self.at += 1;
        }
        let term = self.term(0)?;
        let multiplier = self.eat("times").then(|| self.term(0)).transpose()?;
        Ok(Given {
            term,
            multiplier,
            text,
        })
    }

    /// Brings the variables of a leading `∀` back into scope, for further hypotheses.
    pub(super) fn open_quantifiers(&mut self, conclusion: TermId) {
        let (binders, _) = self.scope.terms.introduce(conclusion);
        (binders.iter().flat_map(|binder| &binder.names)).for_each(|&name| self.scope.reopen(name));
    }
}
