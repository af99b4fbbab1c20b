//! The rules that a step can name, and which code justifies each.

use super::attempt::Attempt;
use super::primitives::{EQUATION, PRIMITIVES, Primitive};
use crate::cyclic::{Inference, InferenceFault};
use crate::diagnostic::{Diagnostic, Problem, did_you_mean};
use crate::front::tree::ReaderRule;
use crate::front::{Argument, StatedForm};
use crate::kernel::{Fault, Rule};
use crate::logic::{Formula, Logic, Name, Store};
use crate::prover::Strength;

#[derive(Clone, Copy)]
pub(super) enum KnownRule {
    Primitive(Primitive),
    Case(Name),
    /// `ind` with its formula.
    Structural(Formula),
    EqL,
    Subst,
    Def,
    Auto,
    Arith,
    /// Only if it has failed. A proof that it finds has taken its place.
    Search,
    Sorry,
    Form(StatedForm),
    OfReader(ReaderRule),
}

const OTHERS: [(&str, KnownRule); 7] = [
    ("eq_l", KnownRule::EqL),
    ("subst", KnownRule::Subst),
    ("def", KnownRule::Def),
    ("auto", KnownRule::Auto),
    ("arith", KnownRule::Arith),
    ("search", KnownRule::Search),
    ("sorry", KnownRule::Sorry),
];

fn by_name() -> impl Iterator<Item = (&'static str, KnownRule)> {
    PRIMITIVES.iter().map(|&rule| (rule.name, KnownRule::Primitive(rule))).chain(OTHERS)
}

const FORMS: [&str; 6] = ["case", "have", "obtain", "use", "fix", "cases"];

fn instead_of_induction(store: &Store, argument: Argument) -> String {
    let variable = if let Argument::Variable(name) = argument { store.text(name) } else { "x" };
    format!(
        "a cycle does the induction: write `case {variable} from (…), (…)`, and cite this step in the second"
    )
}

pub(super) fn known_rule(store: &Store, name: Name, argument: Argument) -> Result<KnownRule, Diagnostic> {
    let name = store.text(name);
    let wrong = |message: String| Diagnostic::new(Problem::Step, message);
    let rule = by_name().find(|&(other, _)| other == name).map(|(_, rule)| rule);
    match (name, rule, argument) {
        ("case", _, Argument::Variable(variable)) => Ok(KnownRule::Case(variable)),
        ("case", ..) => Err(wrong("`case` needs its variable: `case x from …`".to_owned())),
        ("ind", _, Argument::Formula(claim)) => Ok(KnownRule::Structural(claim)),
        ("induction" | "induct", ..) => {
            Err(wrong(format!("there is no rule `{name}`")).note(instead_of_induction(store, argument)))
        }
        (_, None, _) => {
            let hint = did_you_mean(name, by_name().map(|(name, _)| name).chain(FORMS));
            Err(wrong(format!("there is no rule `{name}`")).notes_from(hint))
        }
        (_, Some(_), Argument::Variable(word)) if !["ex_l", "all_r"].contains(&name) => {
            let hint = if name == "ind" {
                instead_of_induction(store, argument)
            } else {
                "citations follow `from`, and the label of the next step needs its `:`".to_owned()
            };
            Err(wrong(format!("`{name}` takes no argument, but `{}` follows it", store.text(word)))
                .note(hint))
        }
        (_, Some(rule), _) => Ok(rule),
    }
}

impl Attempt<'_> {
    pub(super) fn justify(&mut self, rule: KnownRule) -> Result<Inference, Diagnostic> {
        match rule {
            KnownRule::Primitive(rule) => self.primitive(rule),
            KnownRule::Case(variable) => self.case(variable),
            KnownRule::Structural(claim) => self.structural(claim),
            KnownRule::EqL => self.eq_l(),
            KnownRule::Subst => self.weakening_of_instance(),
            KnownRule::Def if self.premises.is_empty() => {
                self.by_clause()?.map_or_else(|| self.primitive(EQUATION), Ok)
            }
            KnownRule::Def => self.def(),
            KnownRule::Auto => self.automatic("auto", Strength::Auto),
            KnownRule::Arith => self.automatic("arith", Strength::Arith),
            KnownRule::Search => {
                Err(self.wrong("search", "it cites only steps, theorems and assumptions, at terms"))
            }
            KnownRule::Sorry => Err(self.open_step()),
            KnownRule::Form(form) => self.form(form),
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
                Err(
                    InferenceFault::WrongCase(_)
                    | InferenceFault::MovedVariable(_)
                    | InferenceFault::WrongPatterns
                    | InferenceFault::CapturingField(_),
                ) => {}
            }
        }
        if rule.name == "or_r"
            && self.logic == Logic::Classical
            && self.argument == Argument::None
            && let Some(inference) = self.or_r_from_both()
        {
            return Ok(inference);
        }
        Err(self.explain_primitive(rule, &failures))
    }

    fn open_step(&self) -> Diagnostic {
        let store = &self.builder.store;
        Diagnostic::new(Problem::Step, format!("`{}` is left open by `sorry`", store.text(self.label)))
            .note(format!("the open sequent is {}", store.sequent_text(self.conclusion)))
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
