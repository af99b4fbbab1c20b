//! From the steps of a theorem to proof terms.
//!
//! A step is proved for one goal. Its other conclusions, which only PA has, are refuted by
//! hypotheses in scope, and excluded middle enters just where a proof needs to refute its own goal.

use itertools::Itertools;
use smallvec::SmallVec;

use super::declaration::Declaration;
use super::expression::{Binder, Expr, lambda};
use super::scope::{Scope, Shadowed};
use super::statements::Direction;
use super::writer::{Helper, Writer};
use crate::diagnostic::Error;
use crate::kernel::{Fact, Role, Rule, Step, Theorem};
use crate::logic::print::Level;
use crate::logic::{Formula, FormulaKind, Logic, Name, Symbol, Term, deep};

/// A shared step that is no larger than this is repeated rather than named.
const REPEATED_STEPS: u32 = 8;

/// The steps of a theorem, and the name of each that is a lemma.
struct Plan<'p> {
    steps: &'p [Step],
    lemmas: Vec<Option<Box<str>>>,
    is_classical: bool,
}

impl Writer<'_> {
    fn which_are_lemmas(&self, steps: &[Step]) -> Vec<bool> {
        let (store, count) = (self.store, steps.len());
        let (mut uses, mut is_lemma, mut weights) =
            (vec![0u32; count], vec![false; count], vec![0u32; count]);
        for step in steps {
            step.premises().for_each(|premise| uses[premise] += 1);
            // Inlining an instance repeats its terms, and a chain of those could double them at each link.
            if let (Rule::Subst(substitution), Some(premise)) = (step.rule(), step.premises().next()) {
                let is_large =
                    store.pairs(substitution).iter().any(|pair| store.term_measure(pair.1).size > 2);
                is_lemma[premise] |= is_large && !steps[premise].premises.is_empty();
            }
        }
        for (index, step) in steps.iter().enumerate() {
            let own = match step.rule() {
                Rule::Ax(_) => 0,
                Rule::Cite(id) => {
                    1 + (self.derivation.fact(id).assumptions.len() + self.derivation.fact(id).symbols.len())
                        as u32
                        / 4
                }
                _ => 1,
            };
            let weight = own + step.premises().map(|premise| weights[premise]).sum::<u32>();
            is_lemma[index] |= index + 1 < count
                && (self.lemmas.ends_at(step, weight) || uses[index] > 1 && weight > REPEATED_STEPS);
            weights[index] = if is_lemma[index] { 1 } else { weight };
        }
        is_lemma
    }

    pub(super) fn theorem(&mut self, theorem: &Theorem) -> Result<(), Error> {
        let (fact, steps) = (self.derivation.fact(theorem.fact), &theorem.steps[..]);
        let are_lemmas = self.which_are_lemmas(steps);
        self.enter(fact, are_lemmas.iter().filter(|&&is_lemma| is_lemma).count());
        let lemmas = are_lemmas
            .into_iter()
            .map(|is_lemma| is_lemma.then(|| self.fresh_declaration("step").into()))
            .collect();
        let plan = Plan { steps, lemmas, is_classical: fact.logic == Logic::Classical };
        for (index, name) in
            plan.lemmas.iter().enumerate().filter_map(|(index, name)| Some((index, name.as_ref()?)))
        {
            self.declare(|scope| scope.lemma(&plan, index, name));
            self.check_size()?;
        }
        let has_many_binders =
            fact.symbols.len() + fact.assumptions.len() > self.dialect.most_untyped_binders;
        let whole = has_many_binders.then(|| self.fresh_declaration("step"));
        if let Some(name) = &whole {
            self.declare(|scope| {
                let ((binders, kind), proof) =
                    (scope.unbundled(theorem.fact), scope.whole_proof(&plan, fact));
                let (form, name, value) =
                    (scope.dialect.lemma, scope.keep(name), vec![scope.expression(proof)]);
                Declaration { form, name, binders, kind, value }
            });
        }
        let name = self.fact_name(theorem.fact);
        self.declare(|scope| {
            let form = if fact.role == Role::Theorem { scope.dialect.theorem } else { scope.dialect.lemma };
            let kind = scope.theorem_type(theorem.fact);
            let proof = whole.map(|whole| Expr::Atom(scope.keep(&whole))).unwrap_or_else(|| {
                let proof = scope.whole_proof(&plan, fact);
                scope.with_entries(proof)
            });
            Declaration {
                form,
                name: scope.keep(&name),
                binders: Vec::new(),
                kind,
                value: vec![scope.expression(proof)],
            }
        });
        self.check_size()
    }
}

/// The conclusions that a lemma takes refutations of, and the one that it proves.
fn split_goal(conclusions: &[Formula]) -> (&[Formula], Formula) {
    conclusions.split_last().map_or((&[], Formula::FALSE), |(last, others)| (others, *last))
}

impl<'a> Scope<'a, '_> {
    /// The proof of the statement, where its symbols and assumptions are in scope.
    fn whole_proof(&mut self, plan: &Plan, theorem: &Fact) -> Expr<'a> {
        self.prove_statement(&theorem.statement, &mut |scope, goal| {
            scope.subgoal(plan, plan.steps.len() - 1, goal)
        })
    }

    fn lemma(&mut self, plan: &Plan, index: usize, name: &str) -> Declaration<'a> {
        let sequent = plan.steps[index].sequent();
        let (mut binders, (refuted, goal)) = (self.context_binders(), split_goal(sequent.right()));
        let variables =
            sequent.free(self.store).into_iter().map(|name| self.bind_variable(name)).collect_vec();
        binders.extend(self.naturals(&variables));
        for (position, &formula) in sequent.left().iter().chain(refuted).enumerate() {
            let (local, is_hypothesis) = (self.new_local(), position < sequent.left().len());
            let kind =
                if is_hypothesis { self.formula_at(formula, Level::Iff) } else { self.negation(formula) };
            let known = &mut self.environment;
            (if is_hypothesis { &mut known.hypotheses } else { &mut known.refutations })
                .insert(formula, local);
            let name = self.local_name(local);
            binders.push(self.binding(name, kind));
        }
        let proof = self.for_goal(plan, goal, |scope| scope.inference(plan, index, goal));
        let (kind, proof) = (self.formula_at(goal, Level::Iff), self.expression(proof));
        Declaration { form: self.dialect.lemma, name: self.keep(name), binders, kind, value: vec![proof] }
    }

    /// Runs `body` for a new goal, which it may refute.
    fn for_goal(&mut self, plan: &Plan, goal: Formula, body: impl FnOnce(&mut Self) -> Expr<'a>) -> Expr<'a> {
        if !plan.is_classical || goal == Formula::FALSE {
            return body(self);
        }
        let local = self.new_local();
        let proof = self.with_local(|known| &mut known.refutations, goal, local, body);
        if self.locals[local].uses == 0 {
            return proof;
        }
        let args = [self.formula(goal), lambda(Binder::Local(local), proof)];
        self.rule("by_contradiction", args)
    }

    fn refutation(&mut self, formula: Formula) -> Expr<'a> {
        match formula {
            Formula::FALSE => self.assuming(formula, |scope| scope.hypothesis(formula)),
            _ => self.local(self.environment.refutations[&formula]),
        }
    }

    /// `goal` from a proof of a conclusion of the step, or of `false`.
    pub(super) fn deliver(&mut self, proved: Formula, proof: Expr<'a>, goal: Formula) -> Expr<'a> {
        match (proved, goal) {
            _ if proved == goal => proof,
            (Formula::FALSE, _) => {
                let goal = self.formula(goal);
                self.rule("absurd", [goal, proof])
            }
            _ => {
                let refutation = self.refutation(proved);
                let contradiction = self.apply(refutation, [proof]);
                self.deliver(Formula::FALSE, contradiction, goal)
            }
        }
    }

    fn step(&mut self, plan: &Plan, index: usize, goal: Formula) -> Expr<'a> {
        let sequent = plan.steps[index].sequent();
        // An eigenvariable of the step may be free in a goal that it does not conclude.
        if goal != Formula::FALSE && !sequent.concludes(goal) {
            let contradiction = self.step(plan, index, Formula::FALSE);
            return self.deliver(Formula::FALSE, contradiction, goal);
        }
        let Some(name) = &plan.lemmas[index] else { return deep(|| self.inference(plan, index, goal)) };
        let (refuted, proved) = split_goal(sequent.right());
        let mut args =
            sequent.free(self.store).into_iter().map(|name| Expr::Atom(self.value_of(name))).collect_vec();
        args.extend(sequent.left().iter().map(|&formula| self.hypothesis(formula)));
        args.extend(refuted.iter().map(|&formula| self.refutation(formula)));
        let call = self.call_lemma(name, args);
        self.deliver(proved, call, goal)
    }

    fn subgoal(&mut self, plan: &Plan, index: usize, goal: Formula) -> Expr<'a> {
        self.for_goal(plan, goal, |scope| scope.step(plan, index, goal))
    }

    /// The premise of a substitution, under names that stand for their instances.
    fn instance(&mut self, plan: &Plan, step: &Step, pairs: &[(Name, Term)], goal: Formula) -> Expr<'a> {
        let premise = step.premises[0] as usize;
        let sequent = plan.steps[premise].sequent();
        let (left, right) = step.active().split_at(sequent.left().len());
        let mut terms: SmallVec<[(Name, &str); 8]> = SmallVec::new();
        for &(name, term) in pairs {
            terms.push((name, self.term_at(term, Level::Atomic)));
        }
        let known = &mut self.environment;
        let [hypotheses, refutations] =
            [(&mut known.hypotheses, sequent.left(), left), (&mut known.refutations, sequent.right(), right)]
                .map(|(table, own, images)| {
                    let locals =
                        own.iter().zip(images).filter_map(|(&own, image)| Some((own, *table.get(image)?)));
                    let locals: SmallVec<[(Formula, usize); 4]> = locals.collect();
                    Shadowed::by(table, locals)
                });
        let variables = Shadowed::by(&mut known.variables, terms);
        let own_goal = right
            .iter()
            .position(|&image| image == goal)
            .map_or(Formula::FALSE, |position| sequent.right()[position]);
        let proof = self.step(plan, premise, own_goal);
        variables.restore(&mut self.environment.variables);
        hypotheses.restore(&mut self.environment.hypotheses);
        refutations.restore(&mut self.environment.refutations);
        proof
    }

    fn inference(&mut self, plan: &Plan, index: usize, goal: Formula) -> Expr<'a> {
        let step = &plan.steps[index];
        let active = step.active();
        let premise = |position: usize| step.premises[position] as usize;
        let onward = |position: usize| move |scope: &mut Self| scope.step(plan, premise(position), goal);
        match step.rule() {
            Rule::Wk => onward(0)(self),
            Rule::Subst(substitution) => self.instance(plan, step, self.store.pairs(substitution), goal),
            Rule::Cite(id) => self.cite(id, goal),
            Rule::FalseL(_) => {
                let contradiction = self.hypothesis(Formula::FALSE);
                self.deliver(Formula::FALSE, contradiction, goal)
            }
            Rule::Cut(formula) => {
                let value = self.subgoal(plan, premise(0), formula);
                self.having(formula, value, onward(1))
            }
            Rule::ImpL(formula) => {
                let (function, argument) =
                    (self.hypothesis(formula), self.subgoal(plan, premise(0), active[1]));
                let value = self.apply(function, [argument]);
                self.having(active[2], value, onward(1))
            }
            Rule::AllL(formula, term) => {
                let (function, argument) = (self.hypothesis(formula), self.term(term));
                let value = self.apply(function, [argument]);
                self.having(active[1], value, onward(0))
            }
            Rule::AndL(formula) => {
                let part = |scope: &mut Self, side: usize, body: &mut dyn FnMut(&mut Self) -> Expr<'a>| {
                    if !plan.steps[premise(0)].sequent().assumes(active[1 + side]) {
                        return body(scope);
                    }
                    let value = scope.conjunct(formula, side);
                    scope.having(active[1 + side], value, body)
                };
                part(self, 0, &mut |scope| part(scope, 1, &mut onward(0)))
            }
            Rule::OrL(formula) => {
                let [left, right] = [0, 1].map(|side| self.assuming(active[1 + side], onward(side)));
                let args = [
                    self.formula(active[1]),
                    self.formula(active[2]),
                    self.formula(goal),
                    self.hypothesis(formula),
                    left,
                    right,
                ];
                self.rule("or_e", args)
            }
            Rule::ExL(formula, name) => {
                let user = self.with_variable(name, |scope, binder| {
                    lambda(Binder::Named(binder), scope.assuming(active[1], onward(0)))
                });
                let args = [self.predicate(formula), self.formula(goal), self.hypothesis(formula), user];
                self.rule("ex_e", args)
            }
            _ => {
                let (proved, proof) = self.introduction(plan, step);
                self.deliver(proved, proof, goal)
            }
        }
    }

    /// A rule that proves one formula on the right, and that formula.
    fn introduction(&mut self, plan: &Plan, step: &Step) -> (Formula, Expr<'a>) {
        let active = step.active();
        let premise = |scope: &mut Self, position: usize, goal: Formula| {
            scope.subgoal(plan, step.premises[position] as usize, goal)
        };
        let rule = step.rule();
        let (proved, name, args) = match rule {
            Rule::Ax(formula) => return (formula, self.hypothesis(formula)),
            Rule::ImpR(formula) => {
                return (formula, self.assuming(active[1], |scope| premise(scope, 0, active[2])));
            }
            Rule::AllR(formula, name) => {
                return (
                    formula,
                    self.with_variable(name, |scope, binder| {
                        lambda(Binder::Named(binder), premise(scope, 0, active[1]))
                    }),
                );
            }
            Rule::Unfold(atom) => return (active[1], self.definition(atom, active[1], Direction::ToMeaning)),
            Rule::Fold(atom) => return (atom, self.definition(atom, active[0], Direction::ToWritten)),
            Rule::Equation(function, index, values) => {
                let parameters = self.writer.parameters(function).into_iter();
                let mut args = parameters
                    .map(|symbol| Expr::Atom(self.keep(self.writer.context.symbol(symbol))))
                    .collect_vec();
                args.extend(self.store.args(values).iter().map(|&value| self.term(value)));
                let lemma = Expr::Atom(self.helper(Helper::Equation(function, index)));
                return (active[0], self.apply(lemma, args));
            }
            Rule::AndR(formula) => {
                let proofs = [0, 1].map(|side| premise(self, side, active[1 + side]));
                let sides = [0, 1].map(|side| self.type_of(&proofs[side], active[1 + side]));
                (formula, "and_i", sides.into_iter().chain(proofs).collect())
            }
            Rule::OrR1(formula) | Rule::OrR2(formula) => {
                let mut args =
                    self.store.parts(formula).into_iter().map(|part| self.formula(part)).collect_vec();
                args.push(premise(self, 0, active[1]));
                (formula, if let Rule::OrR1(_) = rule { "or_1" } else { "or_2" }, args)
            }
            Rule::ExR(formula, term) => {
                (formula, "ex_i", vec![self.predicate(formula), self.term(term), premise(self, 0, active[1])])
            }
            Rule::EqL(equation, motive, hole) | Rule::EqLBack(equation, motive, hole) => {
                let sides = self.store.atom_terms(equation);
                let args = vec![
                    self.motive(motive, hole),
                    self.term(sides[0]),
                    self.term(sides[1]),
                    self.hypothesis(equation),
                    premise(self, 0, active[2]),
                ];
                (active[1], if let Rule::EqL(..) = rule { "rewrite" } else { "rewrite_back" }, args)
            }
            Rule::Ind(motive, variable, term) => (
                active[2],
                "induction",
                vec![
                    self.motive(motive, variable),
                    self.hypothesis(active[0]),
                    self.hypothesis(active[1]),
                    self.term(term),
                ],
            ),
            Rule::SuccInj(s, t) => {
                (active[1], rule.name(), vec![self.term(s), self.term(t), self.hypothesis(active[0])])
            }
            Rule::AddSucc(s, t) | Rule::MulSucc(s, t) => {
                (active[0], rule.name(), vec![self.term(s), self.term(t)])
            }
            Rule::EqR(t) | Rule::ZeroNeSucc(t) | Rule::AddZero(t) | Rule::MulZero(t) => {
                (active[0], rule.name(), vec![self.term(t)])
            }
            _ => unreachable!("the rules on the left are lowered by the caller"),
        };
        (proved, self.rule(name, args))
    }

    /// Folds or unfolds a defined atom. Only the orders and abbreviations need more than the checker's own unfolding.
    fn definition(&mut self, atom: Formula, body: Formula, direction: Direction) -> Expr<'a> {
        let unfolds = direction == Direction::ToMeaning;
        let given = self.hypothesis(if unfolds { atom } else { body });
        let FormulaKind::Atom(symbol, args) = self.store.formula(atom) else { return given };
        let name = match symbol {
            Symbol::LESS => ["lt_fold", "lt_unfold"][usize::from(unfolds)],
            Symbol::AT_MOST => ["le_fold", "le_unfold"][usize::from(unfolds)],
            _ => return self.convert(direction, self.store.written_body(symbol).as_slice(), &[body], given),
        };
        let sides = self.store.args(args).iter().map(|&side| self.term(side)).collect_vec();
        self.rule(name, sides.into_iter().chain([given]))
    }
}
