//! From the steps of a theorem to proof terms.
//!
//! A step is proved for one goal. Its other conclusions, which only PA has, are refuted by
//! hypotheses in scope, and excluded middle enters just where a proof needs to refute its own goal.

use itertools::Itertools;
use smallvec::SmallVec;

use super::bundles::{Part, Premise};
use super::declaration::Declaration;
use super::dialect::{Computation, Kind};
use super::expression::{Binder, Expr, Hypothesis, lambda};
use super::locals::Wording;
use super::plan::{Plan, Treatment};
use super::scope::{Scope, Shadowed, binding};
use super::state::Helper;
use super::statements::Conversion;
use crate::kernel::{Fact, Rule, Step};
use crate::logic::print::Level;
use crate::logic::{Args, Formula, Name, Substitution, Symbol, Term, TermKind};
use crate::support::{Map, deep};

/// The conclusions that a lemma takes refutations of, and the one that it proves.
fn split_goal(conclusions: &[Formula]) -> (&[Formula], Formula) {
    conclusions.split_last().map_or((&[], Formula::FALSE), |(last, others)| (others, *last))
}

/// Lets each formula stand for its image, where that has a hypothesis.
fn shadow_by_images(
    table: &mut Map<Formula, Hypothesis>,
    formulas: &[Formula],
    images: &[Formula],
) -> Shadowed<Formula, Hypothesis> {
    let pairs =
        formulas.iter().zip(images).filter_map(|(&formula, image)| Some((formula, *table.get(image)?)));
    let pairs: SmallVec<[(Formula, Hypothesis); 4]> = pairs.collect();
    Shadowed::by(table, pairs)
}

/// One step, and the goal that it is to prove.
#[derive(Clone, Copy)]
struct Task<'t> {
    plan: &'t Plan<'t>,
    step: &'t Step,
    goal: Formula,
}

impl Task<'_> {
    fn active(self, index: usize) -> Formula {
        self.step.active()[index]
    }
}

impl Scope<'_, '_> {
    /// The proof of the statement, where its symbols and assumptions are in scope.
    pub(super) fn whole_proof(&mut self, plan: &Plan, theorem: &Fact) -> Expr {
        let last = plan.steps.len() - 1;
        let (binders, proof) =
            self.prove_statement(&theorem.statement, &mut |scope, goal| scope.subgoal(plan, last, goal));
        binders.into_iter().rev().fold(self.with_bundles(proof), |body, binder| lambda(binder, body))
    }

    pub(super) fn lemma(&mut self, plan: &Plan, index: usize, name: &str, wording: Wording) -> Declaration {
        self.word_statement(wording);
        let step = &plan.steps[index];
        let (refuted, goal) = split_goal(step.sequent().right());
        let mut binders = Part::BOTH.into_iter().flat_map(|part| self.binders(part)).collect_vec();
        let variables = self.bind_variables(&step.sequent().free(self.store));
        binders.extend(self.naturals(&variables));
        for &formula in step.sequent().left() {
            let statement = self.formula_at(formula, Level::Iff);
            let hypothesis = self.new_hypothesis();
            self.environment.hypotheses.insert(formula, hypothesis);
            binders.push(binding(self.name_of(hypothesis), &statement));
        }
        for &formula in refuted {
            let statement =
                format!("{}{}", self.dialect.proof_notation().not, self.formula_at(formula, Level::Atomic));
            let hypothesis = self.new_hypothesis();
            self.environment.refutations.insert(formula, hypothesis);
            binders.push(binding(self.name_of(hypothesis), &statement));
        }
        let statement = self.formula_at(goal, Level::Iff);
        self.word_proof(wording);
        let proof = self.for_goal(plan, goal, |scope| scope.proof_of(plan, index, goal));
        let proof = self.text_of(proof);
        Declaration { kind: Kind::Lemma, name: name.to_owned(), binders, statement, value: vec![proof] }
    }

    /// Runs `body` for a new goal, which it may refute.
    fn for_goal(&mut self, plan: &Plan, goal: Formula, body: impl FnOnce(&mut Self) -> Expr) -> Expr {
        if !plan.is_classical || goal == Formula::FALSE {
            return body(self);
        }
        let refutation = self.new_hypothesis();
        let proof = self.with_refutation(goal, refutation, body);
        if self.usage(refutation).count == 0 {
            return proof;
        }
        let arguments = [self.formula(goal), lambda(Binder::Hypothesis(refutation), proof)];
        self.rule("by_contradiction", arguments)
    }

    fn step(&mut self, plan: &Plan, index: usize, goal: Formula) -> Expr {
        let step = &plan.steps[index];
        let sequent = step.sequent();
        // An eigenvariable of the step may be free in a goal that it does not conclude.
        if goal != Formula::FALSE && !sequent.concludes(goal) {
            let contradiction = self.step(plan, index, Formula::FALSE);
            return self.deliver(Formula::FALSE, contradiction, goal);
        }
        let Some(name) = &plan.lemmas[index] else {
            return deep(|| self.proof_of(plan, index, goal));
        };
        let (refuted, proved) = split_goal(sequent.right());
        let mut arguments = self.values_of(&sequent.free(self.store));
        arguments.extend(sequent.left().iter().map(|&formula| self.assumed(formula)));
        arguments.extend(refuted.iter().map(|&formula| self.refutation(formula)));
        let call = self.call_lemma(name, arguments);
        self.deliver(proved, call, goal)
    }

    pub(super) fn subgoal(&mut self, plan: &Plan, index: usize, goal: Formula) -> Expr {
        self.for_goal(plan, goal, |scope| scope.step(plan, index, goal))
    }

    /// A premise, for the goal of its step.
    fn onward(&mut self, task: Task, position: usize) -> Expr {
        self.step(task.plan, task.step.premise(position), task.goal)
    }

    /// A premise, for an active formula.
    fn premise(&mut self, task: Task, position: usize, active: usize) -> Expr {
        self.subgoal(task.plan, task.step.premise(position), task.active(active))
    }

    /// The goal, from a proof of an active formula.
    fn conclude(&mut self, task: Task, active: usize, proof: Expr) -> Expr {
        self.deliver(task.active(active), proof, task.goal)
    }

    /// The goal, from an entry of the prelude that proves an active formula.
    fn conclude_by(&mut self, task: Task, active: usize, name: &'static str, arguments: Vec<Expr>) -> Expr {
        let proof = self.rule(name, arguments);
        self.conclude(task, active, proof)
    }

    fn terms(&mut self, terms: &[Term]) -> Vec<Expr> {
        terms.iter().map(|&term| self.term(term)).collect()
    }

    fn proof_of(&mut self, plan: &Plan, index: usize, goal: Formula) -> Expr {
        let step = &plan.steps[index];
        let proof = match &plan.treatments[index] {
            Treatment::Replayed | Treatment::Omitted => return self.inference(Task { plan, step, goal }),
            Treatment::Computed => self.identity(step.sequent().right()[0]),
            Treatment::Combined(combination) => self.combined(plan, combination),
        };
        self.deliver(step.sequent().right()[0], proof, goal)
    }

    fn inference(&mut self, task: Task) -> Expr {
        let rule = task.step.rule();
        match rule {
            Rule::Wk => self.onward(task, 0),
            Rule::Subst(substitution) => self.instance(task, substitution),
            Rule::Cite(id) => self.cite(id, task.goal),
            Rule::Clause(symbol, index) => self.cite_clause(symbol, index, task.goal),
            Rule::Ax(_) | Rule::FalseL(_) => {
                let assumed = self.assumed(task.active(0));
                self.conclude(task, 0, assumed)
            }
            Rule::Cut(formula) => {
                let value = self.premise(task, 0, 0);
                self.having(formula, value, |scope| scope.onward(task, 1))
            }
            Rule::ImpL(formula) => {
                let function = self.assumed(formula);
                let argument = self.premise(task, 0, 1);
                let value = self.apply(function, [argument]);
                self.having(task.active(2), value, |scope| scope.onward(task, 1))
            }
            Rule::ImpR(_) => {
                let function = self.assuming(task.active(1), |scope| scope.premise(task, 0, 2));
                self.conclude(task, 0, function)
            }
            Rule::AndL(_) => self.with_conjunct(task, 0),
            Rule::AndR(_) => self.and_r(task),
            Rule::OrL(formula) => self.or_l(task, formula),
            Rule::OrR1(formula) => self.or_r(task, formula, "or_1"),
            Rule::OrR2(formula) => self.or_r(task, formula, "or_2"),
            Rule::AllL(formula, term) => {
                let function = self.assumed(formula);
                let argument = self.term(term);
                let value = self.apply(function, [argument]);
                self.having(task.active(1), value, |scope| scope.onward(task, 0))
            }
            Rule::AllR(_, name) => {
                let function = self.with_variable(name, |scope, binder| {
                    lambda(Binder::Named(binder), scope.premise(task, 0, 1))
                });
                self.conclude(task, 0, function)
            }
            Rule::ExL(formula, name) => self.ex_l(task, formula, name),
            Rule::ExR(formula, term) => {
                let arguments = vec![self.predicate(formula), self.term(term), self.premise(task, 0, 1)];
                self.conclude_by(task, 0, "ex_i", arguments)
            }
            Rule::EqL(_, motive, hole) => self.eq_l(task, motive, hole, "rewrite"),
            Rule::EqLBack(_, motive, hole) => self.eq_l(task, motive, hole, "rewrite_back"),
            Rule::Ind(motive, variable, term) => {
                let motive = self.motive(motive, variable);
                let arguments =
                    vec![motive, self.assumed(task.active(0)), self.assumed(task.active(1)), self.term(term)];
                self.conclude_by(task, 2, "induction", arguments)
            }
            Rule::SuccInj(s, t) => {
                let arguments = vec![self.term(s), self.term(t), self.assumed(task.active(0))];
                self.conclude_by(task, 1, rule.name(), arguments)
            }
            Rule::AddSucc(s, t) | Rule::MulSucc(s, t) => {
                let arguments = self.terms(&[s, t]);
                self.conclude_by(task, 0, rule.name(), arguments)
            }
            Rule::EqR(t) | Rule::ZeroNeSucc(t) | Rule::AddZero(t) | Rule::MulZero(t) => {
                let arguments = self.terms(&[t]);
                self.conclude_by(task, 0, rule.name(), arguments)
            }
            Rule::Unfold(atom) => self.fold_or_unfold(task, atom, task.active(1), Conversion::ToMeaning),
            Rule::Fold(atom) => self.fold_or_unfold(task, atom, task.active(0), Conversion::ToWritten),
            Rule::Equation(function, index, values) => self.equation_instance(task, function, index, values),
            Rule::Law(law, s, t) => {
                let arguments = self.terms(&[s, t]);
                let premise = Premise::of(self.derivation, rule);
                let proof = match premise.and_then(|premise| self.state.context.premise(premise)) {
                    Some(hypothesis) => self.apply(hypothesis, arguments),
                    None => self.rule(law.name(), arguments),
                };
                self.conclude(task, 0, proof)
            }
            Rule::Compute(term) => self.computation(task, term),
        }
    }

    fn computation(&mut self, task: Task, term: Term) -> Expr {
        let value = self.store.atom_terms(task.active(0))[1];
        let mut numerals = self.store.operands(term);
        numerals.push(value);
        let is_long = |&numeral: &Term| {
            self.store.as_numeral(numeral).is_none_or(|value| self.state.is_worth_digits(value))
        };
        if numerals.iter().any(is_long) {
            let values = numerals.iter().filter_map(|&numeral| self.store.as_number(numeral));
            let digits = values.map(|value| value.to_string()).collect();
            let is_sum = matches!(self.store.term(term), TermKind::Add(..));
            if let Some((name, words)) = self.dialect.computing(&Computation { is_sum, digits }) {
                return self.conclude_by(task, 0, name, words.into_iter().map(Expr::Atom).collect());
            }
        }
        let arguments = self.terms(&[value]);
        self.conclude_by(task, 0, "eq_r", arguments)
    }

    /// The premise of a substitution, under names that stand for their instances.
    fn instance(&mut self, task: Task, substitution: Substitution) -> Expr {
        let premise = task.step.premise(0);
        let sequent = task.plan.steps[premise].sequent();
        let (left, right) = task.step.active().split_at(sequent.left().len());
        let pairs = self.store.pairs(substitution).iter();
        let values = pairs.map(|&(name, term)| (name, self.lone_word(term))).collect_vec();
        let hypotheses = shadow_by_images(&mut self.environment.hypotheses, sequent.left(), left);
        let refutations = shadow_by_images(&mut self.environment.refutations, sequent.right(), right);
        let variables = Shadowed::by(&mut self.environment.variables, values);
        let had_costly_values = self.has_costly_values;
        let is_cited = matches!(
            (task.plan.steps[premise].rule(), &task.plan.treatments[premise]),
            (Rule::Cite(_), Treatment::Replayed)
        );
        let terms = self.store.pairs(substitution).iter().map(|&(_, term)| term);
        self.has_costly_values |= !is_cited && self.state.are_costly(terms);
        let position = right.iter().position(|&image| image == task.goal);
        let proof = self.step(
            task.plan,
            premise,
            position.map_or(Formula::FALSE, |position| sequent.right()[position]),
        );
        self.has_costly_values = had_costly_values;
        variables.restore(&mut self.environment.variables);
        hypotheses.restore(&mut self.environment.hypotheses);
        refutations.restore(&mut self.environment.refutations);
        proof
    }

    /// The premise of `and_l`, with those sides from this one on that it assumes.
    fn with_conjunct(&mut self, task: Task, side: usize) -> Expr {
        if side == 2 {
            return self.onward(task, 0);
        }
        let conjunct = task.active(1 + side);
        if !task.plan.steps[task.step.premise(0)].sequent().assumes(conjunct) {
            return self.with_conjunct(task, side + 1);
        }
        let value = self.conjunct(task.active(0), side);
        self.having(conjunct, value, |scope| scope.with_conjunct(task, side + 1))
    }

    fn and_r(&mut self, task: Task) -> Expr {
        let left = self.premise(task, 0, 1);
        let right = self.premise(task, 1, 2);
        let arguments =
            vec![self.type_of(&left, task.active(1)), self.type_of(&right, task.active(2)), left, right];
        self.conclude_by(task, 0, "and_i", arguments)
    }

    fn or_l(&mut self, task: Task, disjunction: Formula) -> Expr {
        let left = self.assuming(task.active(1), |scope| scope.onward(task, 0));
        let right = self.assuming(task.active(2), |scope| scope.onward(task, 1));
        let [a, b, goal] = [task.active(1), task.active(2), task.goal].map(|formula| self.formula(formula));
        let either = self.assumed(disjunction);
        self.rule("or_e", [a, b, goal, either, left, right])
    }

    fn or_r(&mut self, task: Task, disjunction: Formula, name: &'static str) -> Expr {
        let mut arguments =
            self.store.parts(disjunction).into_iter().map(|part| self.formula(part)).collect_vec();
        arguments.push(self.premise(task, 0, 1));
        self.conclude_by(task, 0, name, arguments)
    }

    fn ex_l(&mut self, task: Task, existential: Formula, witness: Name) -> Expr {
        let user = self.with_variable(witness, |scope, binder| {
            lambda(Binder::Named(binder), scope.assuming(task.active(1), |scope| scope.onward(task, 0)))
        });
        let arguments =
            [self.predicate(existential), self.formula(task.goal), self.assumed(existential), user];
        self.rule("ex_e", arguments)
    }

    fn eq_l(&mut self, task: Task, motive: Formula, hole: Name, name: &'static str) -> Expr {
        let equation = task.active(0);
        let mut arguments = vec![self.motive(motive, hole)];
        arguments.extend(self.terms(&self.store.atom_terms(equation)));
        arguments.push(self.assumed(equation));
        arguments.push(self.premise(task, 0, 2));
        self.conclude_by(task, 1, name, arguments)
    }

    fn equation_instance(&mut self, task: Task, function: Symbol, index: u32, values: Args) -> Expr {
        let (lemma, mut arguments) = match self.state.context.premise(Premise::Equation(function, index)) {
            Some(hypothesis) => (hypothesis, Vec::new()),
            None => {
                let lemma = Expr::Atom(self.mention(Helper::Equation(function, index)).to_owned());
                (lemma, self.context_symbols(self.derivation.parameters(function)))
            }
        };
        arguments.extend(self.terms(self.store.args(values)));
        let proof = self.apply(lemma, arguments);
        self.conclude(task, 0, proof)
    }

    /// Only the orders and abbreviations need more than the checker's own unfolding.
    fn fold_or_unfold(&mut self, task: Task, atom: Formula, body: Formula, conversion: Conversion) -> Expr {
        let given = self.assumed(task.active(0));
        let predicate = self.store.predicate_of(atom).expect("the kernel folds and unfolds atoms only");
        let name = match (predicate, conversion) {
            (Symbol::LESS, Conversion::ToWritten) => "lt_fold",
            (Symbol::LESS, Conversion::ToMeaning) => "lt_unfold",
            (Symbol::AT_MOST, Conversion::ToWritten) => "le_fold",
            (Symbol::AT_MOST, Conversion::ToMeaning) => "le_unfold",
            (_, Conversion::ToWritten | Conversion::ToMeaning) => {
                let proof = self.through_body(predicate, atom, body, conversion, given);
                return self.conclude(task, 1, proof);
            }
        };
        let mut arguments = self.terms(&self.store.atom_terms(atom));
        arguments.push(given);
        self.conclude_by(task, 1, name, arguments)
    }

    /// From an atom to the meaning of its body, or back.
    fn through_body(
        &mut self,
        predicate: Symbol,
        atom: Formula,
        body: Formula,
        conversion: Conversion,
        given: Expr,
    ) -> Expr {
        let written = self.store.written_body(predicate);
        let Some(law) = self.state.context.premise(Premise::Unfolding(predicate)) else {
            return self.convert(conversion, written.as_slice(), &[body], given);
        };
        let terms = self.terms(&self.store.atom_terms(atom));
        let equivalence = self.apply(law, terms);
        let any = Expr::Atom("_".to_owned());
        match conversion {
            Conversion::ToMeaning => {
                let unfolded = self.rule("meant", [any, equivalence, given]);
                self.convert(conversion, written.as_slice(), &[body], unfolded)
            }
            Conversion::ToWritten => {
                let as_written = self.convert(conversion, written.as_slice(), &[body], given);
                self.rule("written", [any, equivalence, as_written])
            }
        }
    }
}
