//! Functions and predicates that are defined by cases, with conditions and any recursion that ends.

use super::clause::{Clause, ClauseKind};
use super::{
    Bindings, Comparison, Connective, Definition, Formula, Name, Quantifier, Statement, Store, Symbol, Term,
    Terms, Written, WrittenKind,
};
use crate::support::deep;

/// What a case gives.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Value {
    /// The value of a function.
    Term(Term),
    /// The body of a predicate.
    Formula(Written),
    /// A condition, and the values of a function where it holds and where it fails.
    If(Written, Box<[Value; 2]>),
}

/// One case of a definition. No other case of it fits the same arguments.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Case {
    /// The variables of its patterns, in order.
    pub variables: Vec<Name>,
    /// One for each argument: a variable or `0`, under any number of successors.
    pub patterns: Vec<Term>,
    /// What the symbol is there.
    pub value: Value,
}

/// The terms after `decreasing`, as functions of the arguments.
#[derive(Clone, Debug, Default)]
pub(crate) struct Measures {
    pub(crate) parameters: Vec<Name>,
    pub(crate) terms: Vec<Term>,
}

/// A definition by cases.
#[derive(Clone, Debug)]
pub struct Cases {
    pub(crate) list: Vec<Case>,
    pub(crate) measures: Measures,
}

/// A [`Value`] with its abbreviations spelt out, and the index of the clause that speaks of it.
#[derive(Clone, Debug)]
pub(crate) struct Meaning {
    pub(crate) clause: u32,
    pub(crate) form: MeaningForm,
}

#[derive(Clone, Debug)]
pub(crate) enum MeaningForm {
    Term(Term),
    Formula(Formula),
    If(Formula, Box<[Meaning; 2]>),
}

/// The range of a bounded quantifier.
#[derive(Clone, Copy)]
pub(crate) struct Range {
    pub(crate) bound: Term,
    pub(crate) includes_bound: bool,
}

impl Cases {
    /// The cases. Together they cover all arguments.
    pub fn cases(&self) -> &[Case] {
        &self.list
    }
}

impl Measures {
    pub(crate) fn at(&self, store: &mut Store, arguments: &[Term]) -> Vec<Term> {
        let pairs: Bindings = self.parameters.iter().copied().zip(arguments.iter().copied()).collect();
        self.terms.iter().map(|&term| store.substitute_term(term, &pairs)).collect()
    }
}

impl Case {
    pub(crate) fn bindings(&self, values: &[Term]) -> Bindings {
        self.variables.iter().copied().zip(values.iter().copied()).collect()
    }
}

impl Meaning {
    /// Itself and all below it, parents first.
    pub(crate) fn parts(&self) -> Vec<&Meaning> {
        let mut parts = Vec::new();
        let mut pending = vec![self];
        while let Some(part) = pending.pop() {
            parts.push(part);
            if let MeaningForm::If(_, branches) = &part.form {
                pending.extend(branches.iter().rev());
            }
        }
        parts
    }
}

/// The clauses of one symbol being made.
struct Clauses<'c> {
    store: &'c mut Store,
    symbol: Symbol,
    /// The conditions on the way to the value at hand, each as it holds there.
    guards: Vec<Written>,
    made: Vec<Clause>,
}

impl Clauses<'_> {
    fn add(&mut self, kind: ClauseKind, hypotheses: Vec<Written>, conclusion: WrittenKind) -> u32 {
        let conclusion = self.store.write(conclusion);
        self.made.push(Clause { kind, statement: Statement::new(self.store, hypotheses, vec![conclusion]) });
        self.made.len() as u32 - 1
    }

    fn value(&mut self, patterns: &[Term], value: &Value) -> Meaning {
        match *value {
            Value::Term(term) => {
                let call = self.store.apply(self.symbol, patterns);
                let equation = WrittenKind::Compare(Comparison::Equal, call, term);
                let clause = self.add(ClauseKind::Case, self.guards.clone(), equation);
                Meaning { clause, form: MeaningForm::Term(term) }
            }
            Value::Formula(body) => {
                let arguments = self.store.list(patterns);
                let atom = self.store.write(WrittenKind::Atom(self.symbol, arguments));
                let equivalence = WrittenKind::Binary(Connective::Iff, atom, body);
                let clause = self.add(ClauseKind::Case, self.guards.clone(), equivalence);
                Meaning { clause, form: MeaningForm::Formula(self.store.meaning(body)) }
            }
            Value::If(condition, ref branches) => {
                let negation = self.store.write(WrittenKind::Not(condition));
                let either = WrittenKind::Binary(Connective::Or, condition, negation);
                let clause = self.add(ClauseKind::Decision, Vec::new(), either);
                let holds = self.guarded(condition, patterns, &branches[0]);
                let fails = self.guarded(negation, patterns, &branches[1]);
                let form = MeaningForm::If(self.store.meaning(condition), Box::new([holds, fails]));
                Meaning { clause, form }
            }
        }
    }

    fn guarded(&mut self, guard: Written, patterns: &[Term], value: &Value) -> Meaning {
        self.guards.push(guard);
        let meaning = deep(|| self.value(patterns, value));
        self.guards.pop();
        meaning
    }
}

impl Store {
    pub(super) fn clauses_of_cases(&mut self, symbol: Symbol, cases: &Cases) -> (Vec<Clause>, Vec<Meaning>) {
        let mut clauses = Clauses { store: self, symbol, guards: Vec::new(), made: Vec::new() };
        let meanings = cases.list.iter().map(|case| clauses.value(&case.patterns, &case.value)).collect();
        (clauses.made, meanings)
    }

    pub(crate) fn by_cases(&self, symbol: Symbol) -> Option<&Cases> {
        if let Definition::Cases(cases) = self.definition(symbol) { Some(cases) } else { None }
    }

    pub(crate) fn cases(&self, symbol: Symbol) -> &[Case] {
        self.by_cases(symbol).map_or(&[], Cases::cases)
    }

    /// The patterns of each equation or case, whichever the symbol has.
    pub(crate) fn patterns(&self, symbol: Symbol) -> impl Iterator<Item = Terms> + '_ {
        let of_equations = self.equations(symbol).iter().map(|equation| self.operands(equation.left));
        of_equations.chain(self.cases(symbol).iter().map(|case| Terms::from_slice(&case.patterns)))
    }

    /// The index of the case whose patterns these terms have as they stand, and the values of its variables.
    pub(crate) fn matching_case(&mut self, symbol: Symbol, arguments: &[Term]) -> Option<(usize, Vec<Term>)> {
        for index in 0..self.cases(symbol).len() {
            let patterns = self.cases(symbol)[index].patterns.clone();
            let mut bindings = Bindings::new();
            let mut pairs = patterns.into_iter().zip(arguments);
            if pairs.all(|(pattern, &argument)| self.match_term(pattern, argument, &mut bindings)) {
                return Some((index, bindings.into_iter().map(|(_, value)| value).collect()));
            }
        }
        None
    }

    /// As [`Store::unfold`], and also by a case that the atom fits, if going on in that way comes to an end.
    pub(crate) fn definiens(&mut self, atom: Formula) -> Option<Formula> {
        let predicate = self.predicate_of(atom)?;
        if self.by_cases(predicate).is_none() {
            return self.unfold(atom);
        }
        let (index, values) = self.matching_case(predicate, &self.atom_terms(atom))?;
        let MeaningForm::Formula(body) = self.meanings(predicate)[index].form else { return None };
        let case = &self.cases(predicate)[index];
        let pairs = case.bindings(&values);
        let shrinks = self.subformulas([body]).into_iter().all(|part| {
            let is_recursive =
                self.predicate_of(part).is_some_and(|other| self.are_together(other, predicate));
            !is_recursive || self.are_shorter(&self.atom_terms(part), &case.patterns)
        });
        shrinks.then(|| self.substitute(body, &pairs))
    }

    /// Whether some terms start with fewer successors than some patterns, whatever stands for the variables of those.
    fn are_shorter(&self, terms: &[Term], patterns: &[Term]) -> bool {
        let successors = |terms: &[Term]| terms.iter().map(|&term| u64::from(self.peel(term).0)).sum::<u64>();
        let mut unused: Vec<Term> = patterns.iter().map(|&pattern| self.peel(pattern).1).collect();
        for core in
            terms.iter().map(|&term| self.peel(term).1).filter(|&core| self.as_variable(core).is_some())
        {
            let Some(index) = unused.iter().position(|&variable| variable == core) else { return false };
            unused.swap_remove(index);
        }
        successors(terms) < successors(patterns)
    }

    /// The range of `forall x. x < t -> φ` or `exists x. x < t /\ φ`, with any sign that puts `x` below `t`.
    pub(crate) fn written_range(&self, written: Written) -> Option<Range> {
        let WrittenKind::Quantified(quantifier, variable, body) = self.written(written) else { return None };
        let WrittenKind::Binary(connective, guard, _) = self.written(body) else { return None };
        let WrittenKind::Compare(comparison, left, right) = self.written(guard) else { return None };
        let guarding = match quantifier {
            Quantifier::Forall => Connective::Implies,
            Quantifier::Exists => Connective::And,
        };
        let (small, bound) = match comparison {
            Comparison::Less | Comparison::AtMost => (left, right),
            Comparison::Greater | Comparison::AtLeast => (right, left),
            Comparison::Equal | Comparison::Unequal => return None,
        };
        let is_bound = connective == guarding
            && self.as_variable(small) == Some(variable)
            && !self.free_in_term(bound).contains(&variable);
        let includes_bound = matches!(comparison, Comparison::AtMost | Comparison::AtLeast);
        is_bound.then_some(Range { bound, includes_bound })
    }
}
