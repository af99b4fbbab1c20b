//! A proof term for each rule of the kernel.
//!
//! A step is proved for one goal. Its other conclusions, which only PA has, are refuted by
//! hypotheses in scope, and excluded middle enters just where a proof needs to refute its own goal.

use crate::backends::proof_terms::definitions::{distinctness, induction, injectivity};
use crate::backends::proof_terms::file::Property;
use itertools::Itertools;
use smallvec::SmallVec;

use super::combinations::Row;
use super::identities::are_costly;
use super::plan::{Plan, Treatment};
use super::proof_scope::{ProofScope, Shadowed, as_head, discharged, is_used, shows_its_type};
use super::reflection::{combined, identity};
use super::statements::cite;
use crate::backends::proof_terms::language::{Expr, Node, entry, fun, hole, name};
use crate::backends::proof_terms::spelling::{Conversion, Premise, Spelling, Subject, convert};
use crate::kernel::{Role, Rule, Step};
use crate::logic::{Formula, IntegerOperator, Name, Substitution, Symbol, Term};
use crate::support::{Map, deep};

/// The conclusions that a lemma takes refutations of, and the one that it proves.
pub(super) fn split_goal(conclusions: &[Formula]) -> (&[Formula], Formula) {
    conclusions.split_last().map_or((&[], Formula::FALSE), |(last, others)| (others, *last))
}

/// Lets each formula stand for its image, where that has a hypothesis.
fn shadow_by_images(
    table: &mut Map<Formula, Expr>,
    formulas: &[Formula],
    images: &[Formula],
) -> Shadowed<Formula, Expr> {
    let pairs = formulas
        .iter()
        .zip(images)
        .filter_map(|(&formula, image)| Some((formula, table.get(image)?.clone())));
    let pairs: SmallVec<[(Formula, Expr); 4]> = pairs.collect();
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

impl ProofScope<'_, '_> {
    /// Runs `body` for a new goal, which it may refute.
    fn for_goal(&mut self, plan: &Plan, goal: Formula, body: impl FnOnce(&mut Self) -> Expr) -> Expr {
        if !plan.is_classical || goal == Formula::FALSE {
            return body(self);
        }
        let (refutation, proof) = self.refuting(goal, body);
        if !is_used(&refutation) {
            return proof;
        }
        entry("by_contradiction").at([self.formula(goal), discharged(refutation, proof)])
    }

    /// The proof of a step that is a lemma, for the goal of that lemma.
    pub(super) fn lemma_proof(&mut self, plan: &Plan, index: usize, goal: Formula) -> Expr {
        self.for_goal(plan, goal, |scope| scope.proof_of(plan, index, goal))
    }

    fn step(&mut self, plan: &Plan, index: usize, goal: Formula) -> Expr {
        let step = &plan.steps[index];
        let sequent = step.sequent();
        // An eigenvariable of the step may be free in a goal that it does not conclude.
        if goal != Formula::FALSE && !sequent.concludes(goal) {
            let contradiction = self.step(plan, index, Formula::FALSE);
            return self.deliver(Formula::FALSE, contradiction, goal);
        }
        let Some(lemma) = &plan.lemmas[index] else {
            return deep(|| self.proof_of(plan, index, goal));
        };
        let (refuted, proved) = split_goal(sequent.right());
        let mut arguments = [&self.context.symbols.arguments[..], &self.context.premises.arguments].concat();
        arguments.extend(self.variables(&sequent.free(self.file.store)));
        arguments.extend(sequent.left().iter().map(|&formula| self.assumed(formula)));
        arguments.extend(refuted.iter().map(|&formula| self.refutation(formula)));
        self.deliver(proved, name(lemma).at(arguments), goal)
    }

    pub(super) fn subgoal(&mut self, plan: &Plan, index: usize, goal: Formula) -> Expr {
        self.for_goal(plan, goal, |scope| scope.step(plan, index, goal))
    }

    /// A premise, for the goal of its step.
    fn onward(&mut self, task: Task, position: usize) -> Expr {
        self.step(task.plan, task.step.premise(position), task.goal)
    }

    /// A premise, for an active formula.
    fn proved(&mut self, task: Task, position: usize, active: usize) -> Expr {
        self.subgoal(task.plan, task.step.premise(position), task.active(active))
    }

    fn proof_of(&mut self, plan: &Plan, index: usize, goal: Formula) -> Expr {
        let step = &plan.steps[index];
        let proof = match &plan.treatments[index] {
            Treatment::Replayed if let Some(proof) = self.evident(plan.steps, index) => proof,
            Treatment::Replayed | Treatment::Omitted => return self.inference(Task { plan, step, goal }),
            Treatment::Computed => identity(self, step.sequent().right()[0]),
            Treatment::Evaluated => {
                let value = self.file.store.atom_terms(step.sequent().right()[0])[1];
                self.reflexivity(self.file.store.sort_of(value), self.term(value))
            }
            Treatment::Combined(combination) => {
                let proof = |Row { source, .. }: &Row| match source.step {
                    Some(step) => self.subgoal(plan, step, source.formula),
                    None => self.assumed(source.formula),
                };
                let proofs = combination.rows.iter().map(proof).collect();
                combined(self, combination, proofs)
            }
        };
        self.deliver(step.sequent().right()[0], proof, goal)
    }

    fn inference(&mut self, task: Task) -> Expr {
        let (derivation, store) = (self.file.derivation, self.file.store);
        let rule = task.step.rule();
        // Most rules prove an active formula. The others return the goal.
        let (active, proof) = match rule {
            Rule::Wk => return self.onward(task, 0),
            Rule::Subst(substitution) => return self.instance(task, substitution),
            Rule::Cite(id) => {
                let fact = derivation.fact(id);
                let premise = if fact.role == Role::Assumption {
                    self.fact_at_sorts(id, &[])
                } else {
                    self.premise(Premise::Fact(id))
                };
                return cite(self, premise, &fact.statement, task.goal);
            }
            Rule::CiteAt(id, sorts) => {
                let premise = self.fact_at_sorts(id, store.pairs_of_sorts(sorts));
                return cite(self, premise, &derivation.fact(self.context.theorem).statement, task.goal);
            }
            Rule::Clause(symbol, _) if let Some(lambda) = store.as_lambda(symbol) => {
                (0, self.reflexivity(store.sort_of(lambda.body), self.term(lambda.body)))
            }
            Rule::Structural(motive, variable, term) => {
                let motive = self.for_any(variable, |scope| scope.formula(motive));
                let cases = (0..task.step.premises().len())
                    .map(|index| self.proved(task, index, index + 1))
                    .collect();
                (0, induction(self, store.sort_of(term), motive, cases, self.term(term)))
            }
            Rule::Distinct(s, t) => (
                0,
                distinctness(
                    self,
                    store.constructor_of(s).expect("the kernel has seen it"),
                    [s, t].map(|side| self.term(side)),
                ),
            ),
            Rule::Injective(s, t, index) => {
                let [own, other] = [s, t].map(|side| self.terms(&store.operands(side)));
                (
                    1,
                    injectivity(
                        self,
                        store.constructor_of(s).expect("the kernel has seen it"),
                        index as usize,
                        [&own, &other],
                        self.assumed(task.active(0)),
                    ),
                )
            }
            Rule::Decide(s, t) => {
                let sort = store.sort_of(s);
                let tells = entry("tells_equal")
                    .at([self.sort(sort), self.spell(Subject::Property(sort, Property::Decidable))]);
                (0, entry("decided").at([tells.at(self.terms(&[s, t]))]))
            }
            Rule::EqR(t) => (0, self.reflexivity(store.sort_of(t), self.term(t))),
            Rule::Clause(symbol, index) => {
                let statement = &store.clauses(symbol)[index as usize].statement;
                return cite(self, self.premise(Premise::Clause(symbol, index)), statement, task.goal);
            }
            Rule::Ax(_) | Rule::FalseL(_) => (0, self.assumed(task.active(0))),
            Rule::Cut(formula) => {
                let value = self.proved(task, 0, 0);
                return self.having(formula, value, |scope| scope.onward(task, 1));
            }
            Rule::ImpL(formula) => {
                let value = as_head(self.assumed(formula)).at([self.proved(task, 0, 1)]);
                return self.having(task.active(2), value, |scope| scope.onward(task, 1));
            }
            Rule::ImpR(_) => (0, self.assuming(task.active(1), |scope| scope.proved(task, 0, 2))),
            Rule::AndL(_) => return self.with_conjunct(task, 1),
            Rule::AndR(_) => (0, self.and_r(task)),
            Rule::OrL(formula) => return self.or_l(task, formula),
            Rule::OrR1(formula) => (0, self.or_r(task, formula, "or_1")),
            Rule::OrR2(formula) => (0, self.or_r(task, formula, "or_2")),
            Rule::AllL(formula, term) => {
                let value = as_head(self.assumed(formula)).at([self.term(term)]);
                return self.having(task.active(1), value, |scope| scope.onward(task, 0));
            }
            Rule::AllR(_, variable) => (0, self.for_any(variable, |scope| scope.proved(task, 0, 1))),
            Rule::ExL(formula, witness) => return self.ex_l(task, formula, witness),
            Rule::ExR(formula, term) => (
                0,
                self.sorted_entry(["ex_i", "ex_i_of"], store.sort_of(term)).at([
                    self.predicate(formula),
                    self.term(term),
                    self.proved(task, 0, 1),
                ]),
            ),
            Rule::EqL(_, motive, hole) => (1, self.eq_l(task, motive, hole, ["rewrite", "rewrite_of"])),
            Rule::EqLBack(_, motive, hole) => {
                (1, self.eq_l(task, motive, hole, ["rewrite_back", "rewrite_back_of"]))
            }
            Rule::Ind(motive, variable, term) => {
                let motive = self.for_any(variable, |scope| scope.formula(motive));
                let [zero, step] = [0, 1].map(|index| self.assumed(task.active(index)));
                (2, entry("induction").at([motive, zero, step, self.term(term)]))
            }
            Rule::SuccInj(s, t) => {
                (1, entry(rule.name()).at([self.term(s), self.term(t), self.assumed(task.active(0))]))
            }
            Rule::AddSucc(s, t) | Rule::MulSucc(s, t) => (0, entry(rule.name()).at(self.terms(&[s, t]))),
            Rule::ZeroNeSucc(t) | Rule::AddZero(t) | Rule::MulZero(t) => {
                (0, entry(rule.name()).at([self.term(t)]))
            }
            Rule::Unfold(atom) => (1, self.fold_or_unfold(task, atom, task.active(1), Conversion::ToMeaning)),
            Rule::Fold(atom) => (1, self.fold_or_unfold(task, atom, task.active(0), Conversion::ToWritten)),
            Rule::Equation(function, index, values) => {
                (0, self.premise(Premise::Equation(function, index)).at(self.terms(store.args(values))))
            }
            Rule::Law(law, s, t) => (0, self.premise(Premise::Law(law)).at(self.terms(&[s, t]))),
            Rule::Compute(term) => (0, self.computation(term, store.atom_terms(task.active(0))[1])),
        };
        self.deliver(task.active(active), proof, task.goal)
    }

    /// `fun x => φ`, for a quantified formula.
    fn predicate(&self, quantified: Formula) -> Expr {
        let (variable, body) = self.opened(quantified, &mut Vec::new());
        fun([variable], body)
    }

    fn computation(&self, term: Term, value: Term) -> Expr {
        let store = self.file.store;
        if let Some(natural) = store.operand_under(IntegerOperator::FromNatural, term) {
            let digits = store.as_number(natural).filter(|_| store.is_large_numeral(natural));
            let by_digits = digits.and_then(|own| self.file.dialect.cast(&own.to_string(), self.term(value)));
            return by_digits.unwrap_or_else(|| self.reflexivity(store.sort_of(value), self.term(value)));
        }
        let mut numerals = store.operands(term);
        numerals.push(value);
        let is_long =
            |&numeral: &Term| store.as_numeral(numeral).is_none_or(|own| self.file.is_worth_digits(own));
        if let Some(operator) = store.arithmetic_of(term).filter(|_| numerals.iter().any(is_long)) {
            let values = numerals.iter().filter_map(|&numeral| store.as_number(numeral));
            let digits = values.map(|value| value.to_string()).collect_vec();
            if let Some(proof) = self.file.dialect.computation(operator, &digits) {
                return proof;
            }
        }
        entry("eq_r").at([self.term(value)])
    }

    /// The premise of a substitution, under names that stand for their instances.
    fn instance(&mut self, task: Task, substitution: Substitution) -> Expr {
        let premise = task.step.premise(0);
        let sequent = task.plan.steps[premise].sequent();
        let (left, right) = task.step.active().split_at(sequent.left().len());
        let pairs = self.file.store.pairs(substitution).iter();
        let values = pairs.map(|&(name, term)| (name, self.lone_term(term, &[]))).collect_vec();
        let hypotheses = shadow_by_images(&mut self.hypotheses, sequent.left(), left);
        let refutations = shadow_by_images(&mut self.refutations, sequent.right(), right);
        let variables = Shadowed::by(&mut self.variables, values);
        let had_costly_values = self.has_costly_values;
        let is_cited = matches!(
            (task.plan.steps[premise].rule(), &task.plan.treatments[premise]),
            (Rule::Cite(_), Treatment::Replayed)
        );
        let terms = self.file.store.pairs(substitution).iter().map(|&(_, term)| term);
        self.has_costly_values |= !is_cited && are_costly(self.file, terms);
        let position = right.iter().position(|&image| image == task.goal);
        let proof = self.step(
            task.plan,
            premise,
            position.map_or(Formula::FALSE, |position| sequent.right()[position]),
        );
        self.has_costly_values = had_costly_values;
        variables.restore(&mut self.variables);
        hypotheses.restore(&mut self.hypotheses);
        refutations.restore(&mut self.refutations);
        proof
    }

    /// The premise of `and_l`, with those sides from this one on that it assumes. Checkers find the sides of a
    /// conjunction faster than they read them.
    fn with_conjunct(&mut self, task: Task, side: usize) -> Expr {
        if side > 2 {
            return self.onward(task, 0);
        }
        let conjunct = task.active(side);
        if !task.plan.steps[task.step.premise(0)].sequent().assumes(conjunct) {
            return self.with_conjunct(task, side + 1);
        }
        let whole = as_head(self.assumed(task.active(0)));
        let value = if self.file.dialect.habits().has_numbered_fields {
            Node::Field(whole, side).into()
        } else {
            entry(if side == 1 { "and_1" } else { "and_2" }).at([hole(), hole(), whole])
        };
        self.having(conjunct, value, |scope| scope.with_conjunct(task, side + 1))
    }

    fn and_r(&mut self, task: Task) -> Expr {
        let proofs = [self.proved(task, 0, 1), self.proved(task, 1, 2)];
        let type_of = |side: usize| {
            if shows_its_type(&proofs[side]) { hole() } else { self.formula(task.active(side + 1)) }
        };
        entry("and_i").at([0, 1].map(type_of)).at(proofs)
    }

    fn or_l(&mut self, task: Task, disjunction: Formula) -> Expr {
        let left = self.assuming(task.active(1), |scope| scope.onward(task, 0));
        let right = self.assuming(task.active(2), |scope| scope.onward(task, 1));
        let [a, b, goal] = [task.active(1), task.active(2), task.goal].map(|formula| self.formula(formula));
        entry("or_e").at([a, b, goal, self.assumed(disjunction), left, right])
    }

    fn or_r(&mut self, task: Task, disjunction: Formula, name: &'static str) -> Expr {
        let parts = self.file.store.parts(disjunction).into_iter().map(|part| self.formula(part));
        entry(name).at(parts).at([self.proved(task, 0, 1)])
    }

    fn ex_l(&mut self, task: Task, existential: Formula, witness: Name) -> Expr {
        let user =
            self.for_any(witness, |scope| scope.assuming(task.active(1), |scope| scope.onward(task, 0)));
        self.sorted_entry(["ex_e", "ex_e_of"], self.file.store.sort_of_name(witness)).at([
            self.predicate(existential),
            self.formula(task.goal),
            self.assumed(existential),
            user,
        ])
    }

    fn eq_l(&mut self, task: Task, motive: Formula, hole: Name, entries: [&'static str; 2]) -> Expr {
        let equation = task.active(0);
        let motive = self.for_any(hole, |scope| scope.formula(motive));
        let sides = self.terms(&self.file.store.atom_terms(equation));
        self.sorted_entry(entries, self.file.store.sort_of_name(hole))
            .at([motive])
            .at(sides)
            .at([self.assumed(equation), self.proved(task, 0, 2)])
    }

    /// From an atom to the meaning of its body, or back. Only the orders, abbreviations and abstract predicates need
    /// more than the checker's own unfolding.
    fn fold_or_unfold(&self, task: Task, atom: Formula, body: Formula, conversion: Conversion) -> Expr {
        let store = self.file.store;
        let given = self.assumed(task.active(0));
        let predicate = store.predicate_of(atom).expect("the kernel folds and unfolds atoms only");
        let at_terms = |lemma: Expr| lemma.at(self.terms(&store.atom_terms(atom)));
        let by_body =
            |proof: Expr| convert(self, conversion, store.written_body(predicate).as_slice(), &[body], proof);
        let by_law = |proof: Expr| match self.stand_in(Subject::Premise(Premise::Unfolding(predicate))) {
            Some(law) => conversion.entry().at([hole(), at_terms(law), proof]),
            None => proof,
        };
        match (predicate, conversion) {
            (Symbol::LESS, Conversion::ToWritten) => at_terms(entry("lt_fold")).at([given]),
            (Symbol::LESS, Conversion::ToMeaning) => at_terms(entry("lt_unfold")).at([given]),
            (Symbol::AT_MOST, Conversion::ToWritten) => at_terms(entry("le_fold")).at([given]),
            (Symbol::AT_MOST, Conversion::ToMeaning) => at_terms(entry("le_unfold")).at([given]),
            (_, Conversion::ToWritten) => by_law(by_body(given)),
            (_, Conversion::ToMeaning) => by_body(by_law(given)),
        }
    }
}
