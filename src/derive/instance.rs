//! A theorem at a predicate or a function.
//!
//! The instance is a lemma. Its proof is that of the theorem, replayed with the replacements made, so neither the
//! kernel nor a back end needs a rule for it.

use itertools::Itertools;

use super::builder::{Builder, Proof};
use crate::kernel::{Fact, FactId, Role, Rule};
use crate::logic::{Bindings, Formula, Name, Replacements, Replacer, Statement, Symbol, Terms};
use crate::support::{Map, deep};

#[derive(Clone, Debug)]
pub(crate) struct Instance {
    pub(crate) theorem: FactId,
    pub(crate) lemma: FactId,
    /// For each outer variable of the replacements, its name in the lemma. That differs where the theorem has it too.
    pub(crate) renamed: Vec<(Name, Name)>,
    pub(crate) replacements: Replacements,
    replacer: Replacer,
}

/// What the lemma has for the variables that the replacer has made.
fn to_lemma(builder: &mut Builder, replacer: &Replacer, renamed: &[(Name, Name)]) -> Bindings {
    replacer
        .outer
        .iter()
        .zip(renamed)
        .map(|(&(_, fresh), &(_, name))| (fresh, builder.store.var(name)))
        .collect()
}

impl Builder {
    /// States the instance, with those of the theorem's assumptions as its hypotheses.
    pub(crate) fn state_instance(&mut self, theorem: FactId, replacements: &Replacements) -> Instance {
        let original = self.fact(theorem).clone();
        let mut replacer = Replacer::new(&mut self.store, replacements.clone());
        let mut taken = original.statement.variables().to_vec();
        let mut renamed = Vec::new();
        for &(name, _) in &replacer.outer {
            let stem = self.store.text(name).to_owned();
            let others = replacer.outer.iter().map(|&(outer, _)| outer).filter(|&outer| outer != name);
            let others = others.chain(taken.iter().copied()).collect_vec();
            let own = self.store.primed_beside(&stem, self.store.sort_of_name(name), &others);
            taken.push(own);
            renamed.push((name, own));
        }
        let closures = original.assumptions.iter().map(|&assumption| self.closure(assumption)).collect_vec();
        let general = original.statement.sequent().with_hypotheses(closures);
        let replaced = general.map(|formula| replacer.formula(&mut self.store, formula));
        let pairs = to_lemma(self, &replacer, &renamed);
        let sequent = self.store.substitute_sequent(&replaced, &pairs);
        let statement = Statement::of_sequent(&mut self.store, &sequent);
        let mut lemma =
            Fact::new(format!("{}_instance", original.name), Role::Lemma, original.logic, statement);
        lemma.symbols = self.symbols_after(&original.symbols, replacements);
        self.signature.admit_symbols(&mut self.store).expect("a copy of a definition is as good as that");
        Instance {
            theorem,
            lemma: self.declare(lemma),
            renamed,
            replacements: replacements.clone(),
            replacer,
        }
    }

    fn symbols_after(&mut self, symbols: &[Symbol], replacements: &Replacements) -> Vec<Symbol> {
        let image = |&symbol: &Symbol| match replacements.0.iter().find(|own| own.symbol == symbol) {
            Some(own) => own.symbols(&self.store),
            None => vec![symbol],
        };
        self.signature.parameters_of(symbols.iter().flat_map(image))
    }

    /// A fact as one formula without free variables.
    pub(crate) fn closure(&mut self, fact: FactId) -> Formula {
        let statement = self.fact(fact).statement.clone();
        let implication = self.as_formula(statement.hypotheses(), statement.conclusions());
        self.store.forall_each(statement.variables(), implication)
    }

    /// `proofs` has one by induction for the theorem, and for each that it rests on. Returns whether that is so.
    pub(crate) fn prove_instance(&mut self, instance: Instance, proofs: &Map<FactId, Proof>) -> bool {
        let Instance { theorem, lemma, renamed, replacer, .. } = instance;
        let pairs = to_lemma(self, &replacer, &renamed);
        let mut replay = Replay { builder: self, replacer, proofs, facts: Map::default() };
        let Some(proof) = replay.fact(theorem) else { return false };
        self.signature.admit_symbols(&mut self.store).expect("a copy of a definition is as good as that");
        let proof = self.substitute(proof, &pairs);
        self.lemma_proofs.insert(lemma, proof);
        true
    }
}

struct Replay<'r> {
    builder: &'r mut Builder,
    replacer: Replacer,
    proofs: &'r Map<FactId, Proof>,
    facts: Map<FactId, Proof>,
}

impl Replay<'_> {
    fn formula(&mut self, formula: Formula) -> Formula {
        self.replacer.formula(&mut self.builder.store, formula)
    }

    fn fact(&mut self, id: FactId) -> Option<Proof> {
        if let Some(&known) = self.facts.get(&id) {
            return Some(known);
        }
        let fact = self.builder.fact(id).clone();
        let changes = fact.symbols.iter().any(|&symbol| self.replacer.changes(&self.builder.store, symbol));
        let proof = if fact.role == Role::Assumption {
            self.assumption(id, &fact.statement)
        } else if changes || !fact.assumptions.is_empty() {
            let root = *self.proofs.get(&id).or(self.builder.lemma_proofs.get(&id))?;
            deep(|| self.proof(root))?
        } else {
            self.builder.cite(id)
        };
        Some(*self.facts.entry(id).or_insert(proof))
    }

    /// From its closure, which rides along to the end.
    fn assumption(&mut self, id: FactId, statement: &Statement) -> Proof {
        let closure = self.builder.closure(id);
        let closure = self.formula(closure);
        let left = statement.hypotheses().iter().map(|&formula| self.formula(formula)).collect_vec();
        let right = statement.conclusions().iter().map(|&formula| self.formula(formula)).collect_vec();
        let variables = self.builder.store.vars(statement.variables());
        let assumed = self.builder.assume(closure);
        let implication = self.builder.specialise_each(assumed, &variables);
        self.builder.unseal(implication, &left, &right)
    }

    fn proof(&mut self, root: Proof) -> Option<Proof> {
        let mut images: Map<Proof, Proof> = Map::default();
        for step in self.builder.steps_where(root, |_| true) {
            let draft = self.builder.draft(step);
            let premises = draft.premises.iter().map(|premise| images[premise]).collect_vec();
            let image = if let Rule::Cite(fact) = draft.rule {
                self.fact(fact)?
            } else {
                let rule = self.rule(draft.rule);
                self.builder.apply(rule, &premises)
            };
            images.insert(step, image);
        }
        Some(images[&root])
    }

    fn rule(&mut self, rule: Rule) -> Rule {
        let replacer = &mut self.replacer;
        let store = &mut self.builder.store;
        match rule {
            Rule::Unfold(atom) | Rule::Fold(atom)
                if store.predicate_of(atom).is_some_and(|predicate| replacer.changes(store, predicate)) =>
            {
                Rule::Ax(replacer.formula(store, atom))
            }
            Rule::Equation(mut function, index, values) => {
                let mut values = replacer.terms(store, &Terms::from_slice(store.args(values)));
                if replacer.changes(store, function) {
                    values.extend(replacer.outer_terms(store));
                    function = replacer.copy(store, function);
                }
                Rule::Equation(function, index, store.list(&values))
            }
            Rule::Subst(substitution) => {
                let mut pairs = store.owned_pairs(substitution);
                for (_, term) in &mut pairs {
                    *term = replacer.term(store, *term);
                }
                Rule::Subst(store.substitution(&pairs))
            }
            Rule::Ax(f) => Rule::Ax(replacer.formula(store, f)),
            Rule::FalseL(goal) => Rule::FalseL(goal.map(|f| replacer.formula(store, f))),
            Rule::ImpL(f) => Rule::ImpL(replacer.formula(store, f)),
            Rule::ImpR(f) => Rule::ImpR(replacer.formula(store, f)),
            Rule::AndL(f) => Rule::AndL(replacer.formula(store, f)),
            Rule::AndR(f) => Rule::AndR(replacer.formula(store, f)),
            Rule::OrL(f) => Rule::OrL(replacer.formula(store, f)),
            Rule::OrR1(f) => Rule::OrR1(replacer.formula(store, f)),
            Rule::OrR2(f) => Rule::OrR2(replacer.formula(store, f)),
            Rule::Cut(f) => Rule::Cut(replacer.formula(store, f)),
            Rule::Unfold(f) => Rule::Unfold(replacer.formula(store, f)),
            Rule::Fold(f) => Rule::Fold(replacer.formula(store, f)),
            Rule::AllL(f, t) => Rule::AllL(replacer.formula(store, f), replacer.term(store, t)),
            Rule::ExR(f, t) => Rule::ExR(replacer.formula(store, f), replacer.term(store, t)),
            Rule::AllR(f, y) => Rule::AllR(replacer.formula(store, f), y),
            Rule::ExL(f, y) => Rule::ExL(replacer.formula(store, f), y),
            Rule::EqL(f, motive, x) => {
                Rule::EqL(replacer.formula(store, f), replacer.formula(store, motive), x)
            }
            Rule::EqLBack(f, motive, x) => {
                Rule::EqLBack(replacer.formula(store, f), replacer.formula(store, motive), x)
            }
            Rule::Ind(motive, x, t) => Rule::Ind(replacer.formula(store, motive), x, replacer.term(store, t)),
            Rule::Structural(motive, x, t) => {
                Rule::Structural(replacer.formula(store, motive), x, replacer.term(store, t))
            }
            Rule::Distinct(s, t) => Rule::Distinct(replacer.term(store, s), replacer.term(store, t)),
            Rule::Decide(s, t) => Rule::Decide(replacer.term(store, s), replacer.term(store, t)),
            Rule::Injective(s, t, index) => {
                Rule::Injective(replacer.term(store, s), replacer.term(store, t), index)
            }
            Rule::EqR(t) => Rule::EqR(replacer.term(store, t)),
            Rule::ZeroNeSucc(t) => Rule::ZeroNeSucc(replacer.term(store, t)),
            Rule::AddZero(t) => Rule::AddZero(replacer.term(store, t)),
            Rule::MulZero(t) => Rule::MulZero(replacer.term(store, t)),
            Rule::SuccInj(s, t) => Rule::SuccInj(replacer.term(store, s), replacer.term(store, t)),
            Rule::AddSucc(s, t) => Rule::AddSucc(replacer.term(store, s), replacer.term(store, t)),
            Rule::MulSucc(s, t) => Rule::MulSucc(replacer.term(store, s), replacer.term(store, t)),
            Rule::Law(law, s, t) => Rule::Law(law, replacer.term(store, s), replacer.term(store, t)),
            Rule::Wk | Rule::Cite(_) | Rule::CiteAt(..) | Rule::Compute(_) | Rule::Clause(..) => rule,
        }
    }
}
