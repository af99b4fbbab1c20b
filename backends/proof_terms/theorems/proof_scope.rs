//! What is in scope at one place of a proof term.
//!
//! A term is moved only under binders, never out of one. So a binder captures nothing if it differs from those
//! around it. A local fact is named only if it is used twice.

use std::hash::Hash;

use smallvec::SmallVec;

use super::context::Context;
use crate::backends::proof_terms::file::{File, Helper};
use crate::backends::proof_terms::language::{
    Expr, Let, Local, Node, Wording, entry, fresh, fun, hole, name,
};
use crate::backends::proof_terms::spelling::{Spelling, Subject};
use crate::logic::{Formula, Name, Term};
use crate::support::{Map, deep};

/// A formula that prints more than this, beyond its variables, gets a name.
const WORTH_A_NAME: u32 = 60;

/// A checker that reads numerals as successors gets a name for a larger one even where people read the proof.
const LARGEST_PLAIN_NUMERAL: u32 = 100;

/// What some keys of a table had before they were bound anew.
pub(super) struct Shadowed<K, V>(SmallVec<[(K, Option<V>); 4]>);

impl<K: Copy + Eq + Hash, V> Shadowed<K, V> {
    pub(super) fn by(table: &mut Map<K, V>, bindings: impl IntoIterator<Item = (K, V)>) -> Self {
        Shadowed(bindings.into_iter().map(|(key, value)| (key, table.insert(key, value))).collect())
    }

    pub(super) fn restore(self, table: &mut Map<K, V>) {
        for (key, outer) in self.0.into_iter().rev() {
            match outer {
                Some(outer) => table.insert(key, outer),
                None => table.remove(&key),
            };
        }
    }
}

pub(super) struct ProofScope<'c, 'f> {
    pub(super) file: &'f File<'f>,
    pub(super) context: &'c Context<'f>,
    /// In the plain one, variables are named after the user's.
    pub(super) wording: Wording,
    /// One that is missing occurs only in a witness or a cut formula, and may as well be any value.
    pub(super) variables: Map<Name, Expr>,
    pub(super) hypotheses: Map<Formula, Expr>,
    /// The negations of the conclusions that are not the goal at hand.
    pub(super) refutations: Map<Formula, Expr>,
    /// While there are some, no formula goes by a name, which would hide them.
    pub(super) aliases: Map<Term, Expr>,
    /// Set while some variable stands for a term that the checker must not look into.
    pub(super) has_costly_values: bool,
    /// The variables that are bound here.
    bound: Vec<Expr>,
}

impl<'f> Spelling<'f> for ProofScope<'_, 'f> {
    fn file(&self) -> &'f File<'f> {
        self.file
    }

    fn stand_in(&self, subject: Subject) -> Option<Expr> {
        let Context { theorem, ref scope, ref symbols, .. } = *self.context;
        let store = self.file.store;
        match subject {
            Subject::Variable(variable) => Some(
                self.variables
                    .get(&variable)
                    .map_or_else(|| scope.some_value(store.sort_of_name(variable), &[]), Expr::clone),
            ),
            Subject::Term(term) => self
                .aliases
                .get(&term)
                .cloned()
                .or_else(|| self.named_numeral(term))
                .or_else(|| self.named_value(term)),
            Subject::Formula(formula) => self.has_name(formula).then(|| {
                let helper = self.file.mention(Helper::Formula(theorem, formula));
                helper.at(&symbols.arguments).at(self.variables(store.free(formula)))
            }),
            Subject::Symbol(symbol) if store.is_generated(symbol) => {
                Some(self.file.mention(Helper::Generated(theorem, symbol)).at(&symbols.arguments))
            }
            Subject::Sort(_)
            | Subject::Property(..)
            | Subject::Symbol(_)
            | Subject::Defined(_)
            | Subject::Part(..)
            | Subject::Operator(_)
            | Subject::Premise(_) => scope.stand_in(subject),
        }
    }

    fn variable_for(&self, quantified: Formula, bound: &[Expr]) -> Expr {
        self.variable_like(self.file.store.binder_hint(quantified), bound)
    }
}

fn local(hypothesis: &Expr) -> &Local {
    hypothesis.as_local().expect("a hypothesis is a local variable")
}

pub(super) fn is_used(hypothesis: &Expr) -> bool {
    local(hypothesis).uses.get() > 0
}

pub(super) fn used(hypothesis: &Expr) -> Expr {
    local(hypothesis).uses.update(|uses| uses + 1);
    hypothesis.clone()
}

/// `fun h => body`, once all uses of `h` are known.
pub(super) fn discharged(hypothesis: Expr, body: Expr) -> Expr {
    fun([if is_used(&hypothesis) { hypothesis } else { hole() }], body)
}

/// A proof that is to be applied or taken apart.
pub(super) fn as_head(proof: Expr) -> Expr {
    if let Some(local) = proof.as_local() {
        local.needs_own_type.set(true);
    }
    proof
}

/// Whether the checker can read its type off a proof.
pub(super) fn shows_its_type(proof: &Expr) -> bool {
    !matches!(proof.node(), Node::Local(_) | Node::Function(..) | Node::Let(_))
}

impl<'c, 'f> ProofScope<'c, 'f> {
    pub(super) fn new(context: &'c Context<'f>, wording: Wording) -> Self {
        ProofScope {
            file: context.scope.file,
            context,
            wording,
            variables: Map::default(),
            hypotheses: Map::default(),
            refutations: Map::default(),
            aliases: Map::default(),
            has_costly_values: false,
            bound: Vec::new(),
        }
    }

    fn named_numeral(&self, term: Term) -> Option<Expr> {
        let value = self.file.store.as_numeral(term).filter(|_| self.file.dialect.habits().names_numerals)?;
        let is_plain = self.wording == Wording::Plain && value <= LARGEST_PLAIN_NUMERAL;
        (!is_plain).then(|| self.file.mention(Helper::Numeral(value)))
    }

    /// A computation meets each tail of a list, and with names the certificate stays linear in its length.
    fn named_value(&self, term: Term) -> Option<Expr> {
        let store = self.file.store;
        let is_large = store.term_summary(term).size > WORTH_A_NAME && !store.is_number(term);
        (is_large && self.file.is_plain_value(term)).then(|| self.file.mention(Helper::Value(term)))
    }

    fn has_name(&self, formula: Formula) -> bool {
        let store = self.file.store;
        let summary = store.summary(formula);
        let is_repeated = self.wording == Wording::Machine && self.context.repeated_goals.contains(&formula);
        let is_large = || {
            summary.size > WORTH_A_NAME
                && summary.loose == 0
                && self.weight(formula) > WORTH_A_NAME + 2 * store.free(formula).len() as u32
        };
        self.aliases.is_empty() && (is_repeated || is_large())
    }

    fn weight(&self, formula: Formula) -> u32 {
        let size = self.file.store.summary(formula).size;
        let parts = self.file.store.parts(formula);
        if size <= WORTH_A_NAME || parts.is_empty() {
            return size;
        }
        if let Some(&known) = self.context.weights.borrow().get(&formula) {
            return known;
        }
        let mut weight: u32 = 1;
        for part in parts {
            let is_named = deep(|| self.has_name(part));
            let part_weight = if is_named {
                1 + self.file.store.free(part).len() as u32
            } else {
                deep(|| self.weight(part))
            };
            weight = weight.saturating_add(part_weight);
        }
        self.context.weights.borrow_mut().insert(formula, weight);
        weight
    }

    /// A new variable, like `text` if the wording is plain. `inner` has those of a formula around it.
    fn variable_like(&self, text: &str, inner: &[Expr]) -> Expr {
        if self.wording == Wording::Machine {
            return fresh("x");
        }
        // The names that no source can have stand for their stems.
        let stem =
            text.split(|char: char| !char.is_alphanumeric() && !"_'".contains(char)).next().unwrap_or("");
        let stem = if stem.starts_with(char::is_alphabetic) { stem } else { "x" };
        let is_bound = |text: &str| self.bound.iter().chain(inner).any(|variable| variable.is_named(text));
        name(self.file.names.borrow().local(stem, is_bound))
    }

    fn bind(&mut self, variable: Name) -> Expr {
        let bound = self.variable_like(self.file.store.text(variable), &[]);
        self.bound.push(bound.clone());
        bound
    }

    /// Binds some variables for the rest of the declaration.
    pub(super) fn bind_variables(&mut self, variables: &[Name]) -> Vec<Expr> {
        let bound: Vec<Expr> = variables.iter().map(|&variable| self.bind(variable)).collect();
        self.variables.extend(variables.iter().copied().zip(bound.clone()));
        bound
    }

    /// `fun x => body`.
    pub(super) fn for_any(&mut self, variable: Name, body: impl FnOnce(&mut Self) -> Expr) -> Expr {
        let bound = self.bind(variable);
        let outer = Shadowed::by(&mut self.variables, [(variable, bound.clone())]);
        let body = body(self);
        outer.restore(&mut self.variables);
        self.bound.pop();
        fun([bound], body)
    }

    /// The proof of a formula that is assumed here.
    pub(super) fn assumed(&self, formula: Formula) -> Expr {
        used(&self.hypotheses[&formula])
    }

    /// The proof that a conclusion, which is not the goal, fails.
    pub(super) fn refutation(&mut self, formula: Formula) -> Expr {
        if formula == Formula::FALSE {
            return self.assuming(formula, |scope| scope.assumed(formula));
        }
        used(&self.refutations[&formula])
    }

    /// `goal` from a proof of a conclusion of the step, or of `false`.
    pub(super) fn deliver(&mut self, proved: Formula, proof: Expr, goal: Formula) -> Expr {
        if proved == goal {
            return proof;
        }
        if proved == Formula::FALSE {
            return entry("absurd").at([self.formula(goal), proof]);
        }
        let contradiction = self.refutation(proved).at([proof]);
        self.deliver(Formula::FALSE, contradiction, goal)
    }

    fn with_hypothesis(
        &mut self,
        formula: Formula,
        hypothesis: &Expr,
        body: impl FnOnce(&mut Self) -> Expr,
    ) -> Expr {
        let outer = Shadowed::by(&mut self.hypotheses, [(formula, hypothesis.clone())]);
        let proof = body(self);
        outer.restore(&mut self.hypotheses);
        proof
    }

    /// A hypothesis that the formula fails, and what `body` makes under that.
    pub(super) fn refuting(
        &mut self,
        formula: Formula,
        body: impl FnOnce(&mut Self) -> Expr,
    ) -> (Expr, Expr) {
        let hypothesis = fresh("h");
        let outer = Shadowed::by(&mut self.refutations, [(formula, hypothesis.clone())]);
        let proof = body(self);
        outer.restore(&mut self.refutations);
        (hypothesis, proof)
    }

    /// `fun h => body`, where `h` proves the formula.
    pub(super) fn assuming(&mut self, formula: Formula, body: impl FnOnce(&mut Self) -> Expr) -> Expr {
        let hypothesis = fresh("h");
        let body = self.with_hypothesis(formula, &hypothesis, body);
        // `fun h => f h` is `f`.
        if let Node::Apply(function, arguments) = body.node()
            && let (Some(own), [argument]) = (function.as_local(), &arguments[..])
            && argument.is(&hypothesis)
            && local(&hypothesis).uses.get() == 1
        {
            // Its value, if that is to stand for its one use: the caller may use the result many times.
            return own.inlined.get().unwrap_or(function).clone();
        }
        discharged(hypothesis, body)
    }

    /// `body`, with `value` for the formula.
    pub(super) fn having(
        &mut self,
        formula: Formula,
        value: Expr,
        body: impl FnOnce(&mut Self) -> Expr,
    ) -> Expr {
        if let Some(same) = value.as_local() {
            same.uses.update(|uses| uses - 1);
            return self.with_hypothesis(formula, &value, body);
        }
        let hypothesis = fresh("h");
        let body = self.with_hypothesis(formula, &hypothesis, body);
        let usage = local(&hypothesis);
        match usage.uses.get() {
            _ if body.is(&hypothesis) => value,
            0 => body,
            1 if !usage.needs_own_type.get() || shows_its_type(&value) => {
                usage.inlined.get_or_init(|| value);
                body
            }
            _ => self.let_fact(hypothesis, formula, value, body),
        }
    }

    pub(super) fn let_fact(&self, variable: Expr, formula: Formula, value: Expr, body: Expr) -> Expr {
        Node::Let(Box::new(Let { is_fact: true, variable, kind: self.formula(formula), value, body })).into()
    }
}
