//! Making proof terms, with local facts that are named only if they are used twice, and spelling them.

use super::dialect::Local;
use super::expression::{Binder, Expr, Hypothesis, Let, applied, lambda};
use super::scope::{Scope, Shadowed, Usage};
use crate::logic::print::{BREAK, Level};
use crate::logic::{Formula, Name, Term};
use crate::support::deep;

/// The least text between two places where a line of a proof may end. Each place takes time to lay out.
const RUN: usize = 32;

impl Scope<'_, '_> {
    pub(super) fn formula(&mut self, formula: Formula) -> Expr {
        Expr::Atom(self.formula_at(formula, Level::Atomic))
    }

    pub(super) fn term(&mut self, term: Term) -> Expr {
        Expr::Atom(self.term_at(term, Level::Atomic))
    }

    pub(super) fn values_of(&self, variables: &[Name]) -> Vec<Expr> {
        variables.iter().map(|&variable| Expr::Atom(self.value_of(variable).to_owned())).collect()
    }

    /// `fun x => φ`, for a formula with `x` free.
    pub(super) fn motive(&mut self, formula: Formula, variable: Name) -> Expr {
        self.with_variable(variable, |scope, binder| {
            function_of(&binder, &scope.formula_at(formula, Level::Iff))
        })
    }

    /// `fun x => φ`, for a quantified formula.
    pub(super) fn predicate(&mut self, quantified: Formula) -> Expr {
        let binder = self.binder_like(self.store.binder_hint(quantified), &[]);
        function_of(&binder, &self.print(|printer| printer.body(quantified, &binder, Level::Iff)))
    }

    pub(super) fn new_hypothesis(&mut self) -> Hypothesis {
        self.usages.push(Usage::default());
        Hypothesis(self.usages.len() - 1)
    }

    pub(super) fn usage(&mut self, hypothesis: Hypothesis) -> &mut Usage {
        &mut self.usages[hypothesis.0]
    }

    pub(super) fn used(&mut self, hypothesis: Hypothesis) -> Expr {
        self.usage(hypothesis).count += 1;
        Expr::Hypothesis(hypothesis)
    }

    pub(super) fn name_of(&mut self, hypothesis: Hypothesis) -> &str {
        let name = self.usage(hypothesis).name.take().unwrap_or_else(|| self.fresh("h"));
        self.usage(hypothesis).name.insert(name)
    }

    /// The proof of a formula that is assumed here.
    pub(super) fn assumed(&mut self, formula: Formula) -> Expr {
        self.used(self.environment.hypotheses[&formula])
    }

    /// The proof that a conclusion, which is not the goal, fails.
    pub(super) fn refutation(&mut self, formula: Formula) -> Expr {
        if formula == Formula::FALSE {
            return self.assuming(formula, |scope| scope.assumed(formula));
        }
        self.used(self.environment.refutations[&formula])
    }

    /// `goal` from a proof of a conclusion of the step, or of `false`.
    pub(super) fn deliver(&mut self, proved: Formula, proof: Expr, goal: Formula) -> Expr {
        if proved == goal {
            return proof;
        }
        if proved == Formula::FALSE {
            let goal = self.formula(goal);
            return self.rule("absurd", [goal, proof]);
        }
        let refutation = self.refutation(proved);
        let contradiction = self.apply(refutation, [proof]);
        self.deliver(Formula::FALSE, contradiction, goal)
    }

    pub(super) fn apply(&mut self, head: Expr, arguments: impl IntoIterator<Item = Expr>) -> Expr {
        let mut words: Vec<Expr> = [head].into_iter().chain(arguments).collect();
        if words.len() == 1 {
            return words.remove(0);
        }
        self.needs_own_type(&words[0]);
        Expr::Apply(words)
    }

    fn needs_own_type(&mut self, head: &Expr) {
        if let Expr::Hypothesis(hypothesis) = *head {
            self.usage(hypothesis).needs_own_type = true;
        }
    }

    /// The formula that a term proves, or `_` if the checker can read that off the term.
    pub(super) fn type_of(&mut self, proof: &Expr, formula: Formula) -> Expr {
        if proof.shows_its_type() { Expr::Atom("_".to_owned()) } else { self.formula(formula) }
    }

    /// The side `0` or `1` of a conjunction that is assumed. Checkers find the sides faster than they read them.
    pub(super) fn conjunct(&mut self, conjunction: Formula, side: usize) -> Expr {
        let whole = self.assumed(conjunction);
        self.needs_own_type(&whole);
        match self.dialect.conjunct_suffix(side) {
            Some(suffix) => Expr::Part(Box::new(whole), suffix),
            None => {
                self.rule(if side == 0 { "and_1" } else { "and_2" }, [Expr::Atom("_ _".to_owned()), whole])
            }
        }
    }

    /// An entry of the prelude, at its arguments.
    pub(super) fn rule(&mut self, name: &'static str, arguments: impl IntoIterator<Item = Expr>) -> Expr {
        self.state.rules_used.insert(name);
        self.apply(Expr::Atom(["HA.", name].concat()), arguments)
    }

    /// As [`Scope::rule`], on texts.
    pub(super) fn entry(&mut self, name: &'static str, arguments: &[String]) -> String {
        self.state.rules_used.insert(name);
        applied(&["HA.", name].concat(), arguments)
    }

    /// As [`Scope::entry`], with its implicit arguments too.
    pub(super) fn explicit_entry(&mut self, name: &'static str, arguments: &[String]) -> String {
        applied(&format!("@{}", self.entry(name, &[])), arguments)
    }

    /// A proof as an argument.
    pub(super) fn atomic_text(&mut self, expr: Expr) -> String {
        let mut words = Words::default();
        self.spell(expr, true, &mut words);
        words.text
    }

    fn with_hypothesis(
        &mut self,
        formula: Formula,
        hypothesis: Hypothesis,
        body: impl FnOnce(&mut Self) -> Expr,
    ) -> Expr {
        let outer = Shadowed::by(&mut self.environment.hypotheses, [(formula, hypothesis)]);
        let proof = body(self);
        outer.restore(&mut self.environment.hypotheses);
        proof
    }

    /// Runs `body` with a hypothesis that the formula fails.
    pub(super) fn with_refutation(
        &mut self,
        formula: Formula,
        hypothesis: Hypothesis,
        body: impl FnOnce(&mut Self) -> Expr,
    ) -> Expr {
        let outer = Shadowed::by(&mut self.environment.refutations, [(formula, hypothesis)]);
        let proof = body(self);
        outer.restore(&mut self.environment.refutations);
        proof
    }

    /// `fun h => body`, where `h` proves the formula.
    pub(super) fn assuming(&mut self, formula: Formula, body: impl FnOnce(&mut Self) -> Expr) -> Expr {
        let hypothesis = self.new_hypothesis();
        let body = self.with_hypothesis(formula, hypothesis, body);
        // `fun h => f h` is `f`.
        if let Expr::Apply(parts) = &body
            && let [Expr::Hypothesis(function), Expr::Hypothesis(argument)] = parts[..]
            && argument == hypothesis
            && self.usage(hypothesis).count == 1
        {
            // Its value, if that is to stand for its one use: the caller may use the result many times.
            return self.usage(function).inlined.take().unwrap_or(Expr::Hypothesis(function));
        }
        lambda(Binder::Hypothesis(hypothesis), body)
    }

    /// `body`, with `value` for the formula.
    pub(super) fn having(
        &mut self,
        formula: Formula,
        value: Expr,
        body: impl FnOnce(&mut Self) -> Expr,
    ) -> Expr {
        if let Expr::Hypothesis(same) = value {
            self.usage(same).count -= 1;
            return self.with_hypothesis(formula, same, body);
        }
        let hypothesis = self.new_hypothesis();
        let body = self.with_hypothesis(formula, hypothesis, body);
        if matches!(body, Expr::Hypothesis(only) if only == hypothesis) {
            return value;
        }
        let usage = self.usage(hypothesis);
        if usage.count == 0 {
            return body;
        }
        if usage.count == 1 && (!usage.needs_own_type || value.shows_its_type()) {
            usage.inlined = Some(value);
            return body;
        }
        self.let_fact(hypothesis, formula, value, body)
    }

    pub(super) fn let_fact(
        &mut self,
        hypothesis: Hypothesis,
        formula: Formula,
        value: Expr,
        body: Expr,
    ) -> Expr {
        let statement = self.formula_at(formula, Level::Atomic);
        Expr::Let(Box::new(Let {
            local: Local::Fact,
            binder: Binder::Hypothesis(hypothesis),
            statement,
            value,
            body,
        }))
    }

    pub(super) fn text_of(&mut self, expr: Expr) -> String {
        let mut words = Words::default();
        self.spell(expr, false, &mut words);
        words.text
    }

    fn spell_binder(&mut self, binder: Binder, words: &mut Words) {
        match binder {
            Binder::Named(name) => words.text += &name,
            Binder::Hypothesis(hypothesis) if self.usage(hypothesis).count == 0 => words.text += "_",
            Binder::Hypothesis(hypothesis) => words.text += self.name_of(hypothesis),
        }
    }

    fn spell(&mut self, expr: Expr, is_argument: bool, words: &mut Words) {
        if is_argument && expr.needs_brackets() {
            words.text.push('(');
            self.spell(expr, false, words);
            words.text.push(')');
            return;
        }
        match expr {
            Expr::Atom(text) => words.text += &text,
            Expr::Hypothesis(hypothesis) => match self.usage(hypothesis).inlined.take() {
                Some(value) => deep(|| self.spell(value, is_argument, words)),
                None => words.text += self.name_of(hypothesis),
            },
            Expr::Apply(parts) => deep(|| self.spell_application(parts, words)),
            Expr::Part(whole, suffix) => {
                deep(|| self.spell(*whole, true, words));
                words.text += suffix;
            }
            Expr::Lambda(binders, body) => deep(|| self.spell_lambda(binders, *body, words)),
            Expr::Let(local) => deep(|| self.spell_let(*local, words)),
        }
    }

    /// `(f a) b` is `f a b`.
    fn spell_application(&mut self, parts: Vec<Expr>, words: &mut Words) {
        let mut parts = parts.into_iter();
        let mut head = parts.next().expect("an application has a head");
        while let Expr::Hypothesis(hypothesis) = head
            && let Some(value) = self.usage(hypothesis).inlined.take()
        {
            head = value;
        }
        let is_application = matches!(head, Expr::Apply(_));
        self.spell(head, !is_application, words);
        for part in parts {
            words.space();
            self.spell(part, true, words);
        }
    }

    fn spell_lambda(&mut self, binders: Vec<Binder>, body: Expr, words: &mut Words) {
        words.text += "fun";
        for binder in binders.into_iter().rev() {
            words.space();
            self.spell_binder(binder, words);
        }
        words.text += " =>";
        words.space();
        self.spell(body, false, words);
    }

    /// Lean reads the parts of a `have` by their columns, unless they are in brackets.
    fn spell_let(&mut self, Let { local, binder, statement, value, body }: Let, words: &mut Words) {
        words.text += self.dialect.local_keyword(local);
        self.spell_binder(binder, words);
        words.text.extend([" : ", &statement, " := "]);
        self.spell(value, true, words);
        words.text += self.dialect.after_local();
        words.space();
        self.spell(body, true, words);
    }
}

/// `(fun binder => body)`.
pub(super) fn function_of(binder: &str, body: &str) -> Expr {
    Expr::Atom(format!("(fun {binder} => {body})"))
}

#[derive(Default)]
struct Words {
    text: String,
    last_break: usize,
}

impl Words {
    fn space(&mut self) {
        if self.text.len() < self.last_break + RUN {
            self.text.push(' ');
        } else {
            self.text.push(BREAK);
            self.last_break = self.text.len();
        }
    }
}
