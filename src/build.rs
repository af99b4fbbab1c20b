//! Building a proof in memory, as a prover would.
//!
//! The pieces here spell a `.cyc` file, so a proof built from them means exactly what its text does,
//! and each error points at a line of [`Proofs::text`]. A name that is none is an error too.

use std::ops::{Add, Mul, Not};

use itertools::Itertools;

use crate::diagnostic::{Diagnostic, Error, Problem};
use crate::syntax::is_name;
use crate::{Input, logic::Logic};

/// Some text, or the first thing in it that should have been a name.
type Text = Result<String, String>;

fn name(text: &str) -> Text {
    if is_name(text) { Ok(text.to_owned()) } else { Err(text.to_owned()) }
}

fn joined<'t>(before: &str, parts: impl IntoIterator<Item = &'t Text>, between: &str, after: &str) -> Text {
    let parts: Vec<&String> = parts.into_iter().map(Result::as_ref).try_collect().map_err(String::clone)?;
    Ok(format!("{before}{}{after}", parts.iter().join(between)))
}

fn applied(head: &str, args: &[Term]) -> Text {
    joined(&(name(head)? + "("), args.iter().map(|arg| &arg.0), ", ", ")")
}

/// A term. `+` and `*` build sums and products.
#[derive(Clone, Debug)]
pub struct Term(Text);

impl Term {
    /// A variable.
    pub fn var(variable: &str) -> Term {
        Term(name(variable))
    }

    /// A numeral.
    pub fn numeral(value: u32) -> Term {
        Term(Ok(value.to_string()))
    }

    /// A declared function at its arguments.
    pub fn apply(function: &str, args: &[Term]) -> Term {
        Term(applied(function, args))
    }

    /// `S self`.
    pub fn succ(&self) -> Term {
        Term(joined("S ", [&self.0], "", ""))
    }

    /// `self = other`.
    pub fn equals(&self, other: &Term) -> Formula {
        Formula(joined("", [&self.0, &other.0], " = ", ""))
    }

    /// `self < other`.
    pub fn less_than(&self, other: &Term) -> Formula {
        Formula(joined("", [&self.0, &other.0], " < ", ""))
    }

    /// `self <= other`.
    pub fn at_most(&self, other: &Term) -> Formula {
        Formula(joined("", [&self.0, &other.0], " <= ", ""))
    }
}

impl Add for &Term {
    type Output = Term;

    fn add(self, other: &Term) -> Term {
        Term(joined("(", [&self.0, &other.0], " + ", ")"))
    }
}

impl Mul for &Term {
    type Output = Term;

    fn mul(self, other: &Term) -> Term {
        Term(joined("(", [&self.0, &other.0], " * ", ")"))
    }
}

/// A formula. `!` negates it.
#[derive(Clone, Debug)]
pub struct Formula(Text);

impl Formula {
    /// `true` or `false`.
    pub fn constant(truth: bool) -> Formula {
        Formula(Ok(truth.to_string()))
    }

    /// A declared predicate at its arguments.
    pub fn atom(predicate: &str, args: &[Term]) -> Formula {
        Formula(applied(predicate, args))
    }

    /// `self /\ other`.
    pub fn and(&self, other: &Formula) -> Formula {
        Formula(joined("(", [&self.0, &other.0], " /\\ ", ")"))
    }

    /// `self \/ other`.
    pub fn or(&self, other: &Formula) -> Formula {
        Formula(joined("(", [&self.0, &other.0], " \\/ ", ")"))
    }

    /// `self -> other`.
    pub fn implies(&self, other: &Formula) -> Formula {
        Formula(joined("(", [&self.0, &other.0], " -> ", ")"))
    }

    /// `forall variable. body`.
    pub fn forall(variable: &str, body: &Formula) -> Formula {
        Formula(joined("(forall ", [&name(variable), &body.0], ". ", ")"))
    }

    /// `exists variable. body`.
    pub fn exists(variable: &str, body: &Formula) -> Formula {
        Formula(joined("(exists ", [&name(variable), &body.0], ". ", ")"))
    }
}

impl Not for &Formula {
    type Output = Formula;

    fn not(self) -> Formula {
        Formula(joined("~(", [&self.0], "", ")"))
    }
}

/// A labelled sequent: an assumption, or with [`Step::by`] a step.
#[derive(Clone, Debug)]
pub struct Step {
    heading: Text,
    rule: Text,
    citations: Vec<Text>,
}

impl Step {
    /// `label: hypotheses |- conclusions`.
    pub fn new(label: &str, hypotheses: &[Formula], conclusions: &[Formula]) -> Step {
        let [left, right] =
            [hypotheses, conclusions].map(|side| joined("", side.iter().map(|formula| &formula.0), ", ", ""));
        let sequent = joined("", [&left, &right], " |- ", "");
        Step {
            heading: joined("", [&name(label), &sequent], ": ", ""),
            rule: Ok(String::new()),
            citations: Vec::new(),
        }
    }

    /// Names its rule as a file does: `"cut"`, `"auto"`, `"case x"`.
    pub fn by(self, rule: &str) -> Step {
        Step { rule: joined(" by ", &rule.split(' ').map(name).collect_vec(), " ", ""), ..self }
    }

    /// Cites its next premise, under a simultaneous substitution.
    pub fn citing(mut self, label: &str, substitution: &[(&str, Term)]) -> Step {
        let pairs = substitution
            .iter()
            .map(|(variable, term)| joined("", [&name(variable), &term.0], " := ", ""))
            .collect_vec();
        self.citations.push(if pairs.is_empty() {
            name(label)
        } else {
            name(label).and_then(|label| joined(&(label + "["), &pairs, ", ", "]"))
        });
        self
    }

    fn line(&self, keyword: &str) -> Text {
        let citations =
            joined(if self.citations.is_empty() { "" } else { " from " }, &self.citations, ", ", "");
        joined(keyword, [&self.heading, &self.rule, &citations], "", "")
    }
}

/// The declarations of one file, in order.
#[derive(Clone, Debug)]
pub struct Proofs(Vec<Text>);

impl Proofs {
    /// No declarations yet.
    pub fn new(logic: Logic) -> Proofs {
        Proofs(vec![Ok(format!("logic {}", logic.name()))])
    }

    fn symbol(&mut self, keyword: &str, symbol: &str, arity: usize) -> &mut Proofs {
        // With a prime in front, these are no one's symbols.
        let parameters = (0..arity).map(|index| Term::var(&format!("'{index}"))).collect_vec();
        self.0.push(joined(keyword, [&applied(symbol, &parameters)], "", ""));
        self
    }

    /// Declares an uninterpreted predicate.
    pub fn predicate(&mut self, predicate: &str, arity: usize) -> &mut Proofs {
        self.symbol("predicate ", predicate, arity)
    }

    /// Declares an uninterpreted function.
    pub fn function(&mut self, function: &str, arity: usize) -> &mut Proofs {
        self.symbol("function ", function, arity)
    }

    /// Adds an assumption.
    pub fn assume(&mut self, assumption: &Step) -> &mut Proofs {
        self.0.push(assumption.line("assume "));
        self
    }

    /// Adds a theorem. Its first step gives it its name and its statement.
    pub fn theorem(&mut self, steps: &[Step]) -> &mut Proofs {
        self.0.extend(
            steps
                .iter()
                .enumerate()
                .map(|(index, step)| step.line(if index == 0 { "theorem " } else { "  " })),
        );
        self
    }

    /// The `.cyc` file.
    ///
    /// # Errors
    /// If something was given as a name that is none.
    pub fn text(&self) -> Result<String, Error> {
        joined("", &self.0, "\n", "\n").map_err(|word| {
            Diagnostic::new(Problem::Syntax, format!("`{}` is no name", word.escape_debug())).into()
        })
    }

    /// The input to check.
    ///
    /// # Errors
    /// As [`Proofs::text`] and [`Input::parse`].
    pub fn input(&self) -> Result<Input, Error> {
        Input::parse("<built in memory>", self.text()?)
    }
}
