//! What one branch knows of its atoms and its terms.

use std::rc::Rc;

use crate::derive::{Builder, Lemma, Proof};
use crate::kernel::{Law, Rule};
use crate::logic::{
    Arguments, Arithmetic, Bindings, Formula, FormulaKind, Head, Operation, Sort, Store, Symbol, Term,
    first_fitting,
};
use crate::prover::congruence::{EGraph, Id, Reason};
use crate::prover::ring::Polynomial;
use crate::support::{Map, OrderedSet};

/// What is known of atoms on one branch.
#[derive(Clone)]
pub(super) struct Theory {
    pub(super) graph: EGraph,
    /// The atoms and equations that hold.
    pub(super) literals: Vec<Proof>,
    /// Those that stand anywhere, true or not.
    pub(super) mentioned: OrderedSet<Formula>,
    /// The nodes that no axiom or definition has been applied to, and how many have been looked at.
    pub(super) stuck: Vec<Id>,
    pub(super) seen: usize,
    pub(super) by_polynomial: Map<(Sort, Rc<Polynomial>), Id>,
    /// The built-in lemmas on operators cannot serve in their own proofs.
    pub(super) may_use_lemmas: bool,
}

impl Theory {
    pub(super) fn new(store: &mut Store) -> Theory {
        let graph = EGraph::new(store);
        Theory {
            graph,
            literals: Vec::new(),
            mentioned: OrderedSet::default(),
            stuck: Vec::new(),
            seen: 0,
            by_polynomial: Map::default(),
            may_use_lemmas: true,
        }
    }

    /// Takes in the atoms and the terms of a formula that hold no bound variable.
    pub(super) fn mention(&mut self, store: &mut Store, formula: Formula) {
        for part in store.subformulas([formula]) {
            if matches!(store.formula(part), FormulaKind::Equal(..) | FormulaKind::Atom(..))
                && store.summary(part).loose == 0
            {
                self.mentioned.insert(part);
            }
        }
        for term in store.terms_in([formula]) {
            if store.term_summary(term).loose == 0 {
                self.graph.add(store, term);
            }
        }
    }

    pub(super) fn assert(&mut self, builder: &mut Builder, literal: Proof) {
        if let FormulaKind::Equal(left, right) = builder.store.formula(builder.goal(literal)) {
            let [left, right] = [left, right].map(|side| self.graph.add(&mut builder.store, side));
            self.graph.merge(left, right, Reason::Proved(literal));
        }
        self.literals.push(literal);
    }

    /// An equation that takes a node one step further, given what its operands are equal to.
    pub(super) fn computation(&self, builder: &mut Builder, id: Id) -> Option<Proof> {
        if let Some(rule) = self.axiom(id) {
            return Some(builder.apply(rule, &[]));
        }
        let graph = &self.graph;
        if let Head::Apply(function) = graph.nodes[id].head {
            if builder.store.is_application(function) {
                let lambda = graph.lambda(&builder.store, graph.nodes[id].children[0])?;
                return builder.beta(lambda, &builder.store.operands(graph.nodes[id].term)[1..]);
            }
            let (case, pairs) = self.applicable_case(&builder.store, function, &graph.nodes[id].children)?;
            let has_no_condition = builder.store.rules(function)[case].body().is_some();
            return has_no_condition.then(|| builder.case_at(function, case, &pairs));
        }
        let (Head::Arithmetic(Arithmetic::Operation(operation)), &[left, right]) =
            (graph.nodes[id].head, &graph.nodes[id].children[..])
        else {
            return None;
        };
        let (lemma, operands) = match operation {
            Operation::Remainder if graph.is_zero(right) => (Lemma::ModZero, vec![left]),
            Operation::Subtract if graph.is_zero(right) => (Lemma::SubZero, vec![left]),
            Operation::Subtract if graph.is_zero(left) => (Lemma::ZeroSub, vec![right]),
            Operation::Subtract => {
                (Lemma::SuccSubSucc, vec![graph.predecessor(left)?, graph.predecessor(right)?])
            }
            Operation::Divide | Operation::Remainder | Operation::Power => return None,
        };
        let terms: Vec<Term> = operands.into_iter().map(|operand| graph.nodes[operand].term).collect();
        self.may_use_lemmas.then(|| builder.lemma(lemma, &[], &terms))
    }

    fn axiom(&self, id: Id) -> Option<Rule> {
        let graph = &self.graph;
        let operands = &graph.nodes[id].children;
        let term = |id: Id| graph.nodes[id].term;
        match graph.nodes[id].head {
            Head::Leaf(_) | Head::Succ | Head::Apply(_) => None,
            Head::Arithmetic(Arithmetic::Sum) if graph.is_zero(operands[1]) => {
                Some(Rule::AddZero(term(operands[0])))
            }
            Head::Arithmetic(Arithmetic::Product) if graph.is_zero(operands[1]) => {
                Some(Rule::MulZero(term(operands[0])))
            }
            Head::Arithmetic(Arithmetic::Sum) => {
                Some(Rule::AddSucc(term(operands[0]), term(graph.predecessor(operands[1])?)))
            }
            Head::Arithmetic(Arithmetic::Product) => {
                Some(Rule::MulSucc(term(operands[0]), term(graph.predecessor(operands[1])?)))
            }
            Head::Arithmetic(Arithmetic::Operation(operation)) => {
                let (law, second) = match (operation, graph.is_zero(operands[1])) {
                    (Operation::Power, true) => (Law::PowerZero, Term::ZERO),
                    (Operation::Power, false) => (Law::PowerSucc, term(graph.predecessor(operands[1])?)),
                    (Operation::Divide, true) => (Law::DivideByZero, Term::ZERO),
                    (Operation::Divide | Operation::Remainder | Operation::Subtract, _) => return None,
                };
                Some(Rule::Law(law, term(operands[0]), second))
            }
        }
    }

    /// The index of the case that the arguments are known to fit, and the values of its variables.
    pub(super) fn applicable_case(
        &self,
        store: &Store,
        symbol: Symbol,
        arguments: &[Id],
    ) -> Option<(usize, Bindings)> {
        let chains = arguments.iter().map(|&argument| vec![argument]).collect();
        first_fitting(store.rules(symbol), Predecessors { graph: &self.graph, chains })
    }
}

/// Each argument with its predecessors, as far as a pattern has asked for them.
struct Predecessors<'p> {
    graph: &'p EGraph,
    chains: Vec<Vec<Id>>,
}

impl Predecessors<'_> {
    fn below(&mut self, position: usize, successors: u32) -> Option<Id> {
        let chain = &mut self.chains[position];
        while chain.len() <= successors as usize {
            chain.push(self.graph.predecessor(*chain.last()?)?);
        }
        Some(chain[successors as usize])
    }
}

impl Arguments for Predecessors<'_> {
    type Value = Term;

    fn is(&mut self, position: usize, number: u32) -> bool {
        self.below(position, number).is_some_and(|id| self.graph.is_zero(id))
    }

    fn lowered(&mut self, position: usize, successors: u32) -> Option<Term> {
        Some(self.graph.nodes[self.below(position, successors)?].term)
    }

    fn fields(&mut self, position: usize, constructor: Symbol) -> Option<usize> {
        let first = self.chains.len();
        let fields = self.graph.fields(self.chains[position][0], constructor)?;
        self.chains.extend(fields.iter().map(|&field| vec![field]));
        Some(first)
    }
}
