//! The rules that a step can name, and which code justifies each.

use super::attempt::Attempt;
use super::primitives::{EQUATION, PRIMITIVES, Primitive};
use crate::cyclic::{Inference, InferenceFault};
use crate::diagnostic::{Diagnostic, Problem, did_you_mean};
use crate::front::tree::ReaderRule;
use crate::kernel::{Fault, Rule};
use crate::logic::{Formula, Logic, Name, Store};
use crate::prover::Strength;

#[derive(Clone, Copy)]
pub(super) enum KnownRule {
    Primitive(Primitive),
    Case(Name),
    EqL,
    Subst,
    Def,
    Auto,
    Arith,
    OfReader(ReaderRule),
}

const OTHERS: [(&str, KnownRule); 5] = [
    ("eq_l", KnownRule::EqL),
    ("subst", KnownRule::Subst),
    ("def", KnownRule::Def),
    ("auto", KnownRule::Auto),
    ("arith", KnownRule::Arith),
];

fn without_argument() -> impl Iterator<Item = (&'static str, KnownRule)> {
    PRIMITIVES.iter().map(|&rule| (rule.name, KnownRule::Primitive(rule))).chain(OTHERS)
}

pub(super) fn known_rule(store: &Store, name: Name, argument: Option<Name>) -> Result<KnownRule, Diagnostic> {
    let name = store.text(name);
    if name == "case" {
        let missing = || Diagnostic::new(Problem::Step, "`case` needs its variable: `case x from …`");
        return argument.map(KnownRule::Case).ok_or_else(missing);
    }
    let Some((_, rule)) = without_argument().find(|&(other, _)| other == name) else {
        let hint = did_you_mean(name, without_argument().map(|(name, _)| name).chain(["case"]));
        return Err(Diagnostic::new(Problem::Step, format!("there is no rule `{name}`")).notes_from(hint));
    };
    if let Some(word) = argument {
        let message = format!("`{name}` takes no argument, but `{}` follows it", store.text(word));
        let hint = "citations follow `from`, and the label of the next step needs its `:`";
        return Err(Diagnostic::new(Problem::Step, message).note(hint));
    }
    Ok(rule)
}

impl Attempt<'_> {
    pub(super) fn justify(&mut self, rule: KnownRule) -> Result<Inference, Diagnostic> {
        match rule {
            KnownRule::Primitive(rule) => self.primitive(rule),
            KnownRule::Case(variable) => self.case(variable),
            KnownRule::EqL => self.eq_l(),
            KnownRule::Subst => self.weakening_of_instance(),
            KnownRule::Def if self.premises.is_empty() => self.primitive(EQUATION),
            KnownRule::Def => self.def(),
            KnownRule::Auto => self.automatic("auto", Strength::Auto),
            KnownRule::Arith => self.automatic("arith", Strength::Arith),
            KnownRule::OfReader(rule) => self.reader_rule(rule),
        }
    }

    fn primitive(&mut self, rule: Primitive) -> Result<Inference, Diagnostic> {
        self.expect_premises(rule.name, rule.premises)?;
        let mut failures: Vec<(Rule, Fault)> = Vec::new();
        for candidate in (rule.candidates)(self) {
            match self.check(Inference::Rule(candidate)) {
                Ok(inference) => return Ok(inference),
                Err(InferenceFault::Kernel(fault)) => failures.push((candidate, fault)),
                Err(InferenceFault::WrongCase(_) | InferenceFault::MovedVariable(_)) => {}
            }
        }
        if rule.name == "or_r"
            && self.logic == Logic::Classical
            && let Some(inference) = self.or_r_from_both()
        {
            return Ok(inference);
        }
        Err(self.explain_primitive(rule, &failures))
    }

    /// In PA, the premise may hold both disjuncts.
    fn or_r_from_both(&mut self) -> Option<Inference> {
        let disjunctions: Vec<Formula> = self.disjunctions().collect();
        disjunctions.into_iter().find_map(|disjunction| {
            let hole = self.hole(0);
            let first = self.builder.inject(disjunction, 0, hole);
            let both = self.builder.inject(disjunction, 1, first);
            self.check(Inference::Fragment(both)).ok()
        })
    }

    fn case(&mut self, variable: Name) -> Result<Inference, Diagnostic> {
        self.expect_premises("case", 2)?;
        self.check(Inference::Case(variable)).map_err(|fault| {
            let InferenceFault::WrongCase(index) = fault else {
                return Diagnostic::internal(format!("{fault:?}"));
            };
            let allowed = self.builder.store.case_premise(self.conclusion, variable, index);
            self.wrong_premise(&format!("case {}", self.builder.store.text(variable)), index, &allowed)
        })
    }
}
