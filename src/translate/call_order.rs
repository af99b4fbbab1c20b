//! From the arcs of a recursion to the evidence that the kernel asks for.
//!
//! One call is below another if their arguments compare as along some way. That induction on this order is
//! sound has a cyclic proof with the shape of the calls, which is translated as any other.

use itertools::Itertools;

use crate::cyclic::{CyclicProof, Edge, Inference, Node};
use crate::derive::{Builder, Proof};
use crate::elaborate::{Descents, Reason, Way};
use crate::kernel::{Call, CallOrder, Fact, FactId, Role, Rule, position_count};
use crate::logic::{
    Bindings, Formula, Logic, Measures, Name, Sequent, Statement, Store, Symbol, SymbolKind, Term, Value,
};
use crate::support::{Map, OrderedMap};

pub(crate) struct Evidence<'e> {
    builder: &'e mut Builder,
    descents: &'e Descents,
    /// The lemmas that `search` has found, by their statements.
    found: &'e Map<Sequent, FactId>,
    pub(crate) order: CallOrder,
    /// For each node, the indices of the ways that start there.
    leaving: Vec<Vec<usize>>,
}

fn declare(store: &mut Store, member: Symbol, suffix: &str, arity: usize) -> Symbol {
    let stem = format!("{}_{suffix}", store.symbol_name(member));
    let name = store.primed(&stem, |_, _| true);
    let symbol = store.declare(name, SymbolKind::Predicate, arity);
    store.mark_as_made(symbol);
    symbol
}

impl<'e> Evidence<'e> {
    /// Defines the order.
    pub(crate) fn new(
        builder: &'e mut Builder,
        descents: &'e Descents,
        found: &'e Map<Sequent, FactId>,
    ) -> Evidence<'e> {
        let Descents { member, is_indexed, .. } = *descents;
        let store = &mut builder.store;

        let length = position_count(store, member) + usize::from(is_indexed);
        let relation = declare(store, member, "below", 2 * length);
        let claim = declare(store, member, "claim", length);
        let mut leaving = vec![Vec::new(); if is_indexed { store.group_size(member) } else { 1 }];
        for (index, way) in descents.ways.iter().enumerate() {
            leaving[way.from].push(index);
        }
        let order = CallOrder { member, relation, is_indexed, claim };
        let mut evidence = Evidence { builder, descents, found, order, leaving };
        evidence.define_order(length);
        evidence
    }

    /// What a way says of two tuples.
    fn conjuncts(&mut self, way: usize, smaller: &[Term], larger: &[Term]) -> Vec<Formula> {
        let Way { to, arcs, .. } = &self.descents.ways[way];
        let store = &mut self.builder.store;
        let start = self.order.first_argument();
        let before = &larger[start..];
        let after = &smaller[start..];
        let mut conjuncts = Vec::new();
        if self.order.is_indexed {
            let callee = store.numeral(*to as u32);
            conjuncts.push(store.equal(smaller[0], callee));
        }
        for arc in arcs {
            conjuncts.push(Way::comparison(
                store,
                arc.descends,
                after[arc.to as usize],
                before[arc.from as usize],
            ));
        }
        conjuncts
    }

    fn disjuncts(&mut self, node: usize, smaller: &[Term], larger: &[Term]) -> Vec<Formula> {
        let mut disjuncts = Vec::new();
        for way in self.leaving.get(node).cloned().unwrap_or_default() {
            let conjuncts = self.conjuncts(way, smaller, larger);
            disjuncts.push(self.builder.store.conjunction(&conjuncts));
        }
        disjuncts
    }

    /// A tuple at a node. The one after the last stands for all further indices.
    fn at_node(&mut self, node: usize, tuple: &[Term]) -> Vec<Term> {
        let mut tuple = tuple.to_vec();
        if self.order.is_indexed {
            let core = if node < self.leaving.len() { Term::ZERO } else { tuple[0] };
            tuple[0] = self.builder.store.successors(node as u32, core);
        }
        tuple
    }

    fn define_order(&mut self, length: usize) {
        let store = &mut self.builder.store;
        let [smaller, any] =
            ["y", "x"].map(|stem| (0..length).map(|_| store.fresh_variable(stem).1).collect_vec());
        let nodes = if self.order.is_indexed { self.leaving.len() + 1 } else { self.leaving.len() };
        let mut list = Vec::new();
        for node in 0..nodes {
            let larger = self.at_node(node, &any);
            let disjuncts = self.disjuncts(node, &smaller, &larger);
            let store = &mut self.builder.store;
            let body = store.disjunction(&disjuncts);
            let patterns = smaller.iter().chain(&larger).filter_map(|&term| store.as_pattern(term)).collect();
            list.push((patterns, Value::Formula(store.spell(body))));
        }
        let Builder { store, signature, .. } = self.builder;
        store.define_by_cases(self.order.relation, &list, Measures::default());
        signature.admit_symbols(store).expect("the cases of an order cover all tuples once");
    }

    fn lemma(
        &mut self,
        suffix: &str,
        hypotheses: &[Formula],
        conclusion: Formula,
        cited: &[FactId],
    ) -> FactId {
        let Builder { store, signature, facts, .. } = self.builder;
        let mentioned = store.symbols_in(hypotheses.iter().copied().chain([conclusion]), []);
        let name = format!("{}_{suffix}", store.symbol_name(self.order.member));
        let statement = Statement::of_formulas(store, hypotheses, &[conclusion]);
        let mut fact = Fact::new(name, Role::Lemma, Logic::Intuitionistic, statement);
        let inherited = cited.iter().flat_map(|own| &facts[own.index()].symbols).copied();
        fact.symbols = signature.parameters_of(mentioned.into_iter().chain(inherited));
        if cited.iter().any(|own| facts[own.index()].logic == Logic::Classical) {
            fact.logic = Logic::Classical;
        }
        self.builder.declare(fact)
    }

    /// The lemma of a call or of a returned value, with its proof from all that is known there.
    fn lemma_at<'r>(
        &mut self,
        suffix: &str,
        site: &Call,
        proof: Proof,
        reasons: impl IntoIterator<Item = &'r Reason>,
    ) -> (FactId, Proof) {
        let known = self.descents.kept.bounds.known_at(&mut self.builder.store, site);
        let cited = reasons.into_iter().filter_map(|reason| match reason {
            Reason::Arith(_) => None,
            Reason::Search(claim) => Some(self.found[claim]),
        });
        (self.lemma(suffix, &known, self.builder.goal(proof), &cited.collect_vec()), proof)
    }

    fn proof_by(&mut self, reason: &Reason) -> Proof {
        match reason {
            Reason::Arith(proof) => *proof,
            Reason::Search(claim) => self.builder.cite(self.found[claim]),
        }
    }

    fn conjoined(&mut self, proofs: Vec<Proof>) -> Proof {
        let all = proofs.into_iter().rev().reduce(|rest, first| self.builder.pair(first, rest));
        all.expect("a way or a bound says something")
    }

    /// For each returned value, the lemma that it is within its bound, with its proof.
    pub(crate) fn keepings(&mut self) -> Vec<(FactId, Proof)> {
        let mut lemmas = Vec::new();
        for ((returned, reasons), number) in self.descents.kept.returns.iter().zip(1..) {
            let each = reasons.iter().map(|reason| self.proof_by(reason)).collect();
            let proof = self.conjoined(each);
            lemmas.push(self.lemma_at(&format!("bounded_{number}"), returned, proof, reasons));
        }
        lemmas
    }

    /// For each call, the lemma that it descends, with its proof.
    pub(crate) fn descents(&mut self) -> Vec<(FactId, Proof)> {
        let calls = self.descents.calls.iter().zip(1..);
        calls.map(|((call, way, reasons), number)| self.descent(call, *way, reasons, number)).collect()
    }

    fn descent(
        &mut self,
        call: &Call,
        way: usize,
        reasons: &OrderedMap<Formula, Reason>,
        number: usize,
    ) -> (FactId, Proof) {
        let atom = self.order.descent(&mut self.builder.store, call);
        let tuples = self.builder.store.atom_terms(atom);
        let (smaller, larger) = tuples.split_at(tuples.len() / 2);
        let conjuncts = self.conjuncts(way, smaller, larger);
        let each = conjuncts.into_iter().map(|own| match reasons.get(&own) {
            Some(reason) => self.proof_by(reason),
            None => self.evident(own),
        });
        let each = each.collect();
        let mut proof = self.conjoined(each);
        let node = self.descents.ways[way].from;
        let place = self.leaving[node].partition_point(|&other| other < way);
        let disjuncts = self.disjuncts(node, smaller, larger);
        for start in (0..=place).rev().filter(|start| start + 1 < disjuncts.len()) {
            let disjunction = self.builder.store.disjunction(&disjuncts[start..]);
            let side = if start == place { 0 } else { 1 };
            proof = self.builder.inject(disjunction, side, proof);
        }
        let proof = self.builder.folded(atom, proof);
        self.lemma_at(&format!("descends_{number}"), call, proof, reasons.values())
    }

    /// A comparison between a term and the same under some successors or constructors.
    fn evident(&mut self, comparison: Formula) -> Proof {
        let sides = self.builder.store.atom_terms(comparison);
        match self.builder.store.predicate_of(comparison) {
            None => self.builder.reflexivity(sides[0]),
            Some(Symbol::AT_MOST) => self.builder.at_most_itself(sides[0]),
            Some(_) => self.builder.plainly_below(sides[0], sides[1]),
        }
    }

    /// The lemma on induction, and its cyclic proof. The nodes are one for each way, after one for each symbol,
    /// and before those the cases of the index if there is one.
    pub(crate) fn induction(&mut self) -> (FactId, CyclicProof) {
        let statement = self.order.induction(&mut self.builder.store);
        let step = statement.left()[0];
        let claim = statement.right()[0];
        let larger = self.order.variables(&mut self.builder.store, "x");
        let tuple = self.builder.store.vars(&larger);
        let count = self.leaving.len();
        let first_symbol = if self.order.is_indexed { count + 1 } else { 0 };
        let mut proof = CyclicProof::default();
        if self.order.is_indexed {
            let mut sequent = statement;
            for node in 0..count {
                let next = self.builder.store.case_premise(&sequent, larger[0], 1);
                let edges = [Edge::to(first_symbol + node), Edge::to(node + 1)];
                proof.push(Node::new(Name::STEP, sequent, Inference::Case(larger[0]), &edges));
                sequent = next;
            }
            proof.push(self.by_step(step, count, &tuple, 0));
        }
        for node in 0..count {
            let index = proof.push(self.by_step(step, node, &tuple, first_symbol + count));
            proof.measures.insert(index, tuple[self.order.first_argument()..].to_vec());
        }
        for (way, Way { to, .. }) in self.descents.ways.iter().enumerate() {
            let smaller = self.smaller();
            let pairs: Bindings = larger.iter().copied().zip(smaller).collect();
            let citation = Edge::new(first_symbol + to, self.builder.store.substitution(&pairs));
            proof.push(Node::new(
                Name::STEP,
                self.along(step, way, &tuple),
                Inference::Rule(Rule::Wk),
                &[citation],
            ));
        }
        (self.lemma("induction", &[step], claim, &[]), proof)
    }

    fn smaller(&mut self) -> Vec<Term> {
        let names = self.order.variables(&mut self.builder.store, "y");
        self.builder.store.vars(&names)
    }

    /// That the claim holds at the end of a way.
    fn along(&mut self, step: Formula, way: usize, larger: &[Term]) -> Sequent {
        let smaller = self.smaller();
        let comparisons = self.conjuncts(way, &smaller, larger).split_off(self.order.first_argument());
        let callee = self.at_node(self.descents.ways[way].to, &smaller);
        Sequent::new(
            comparisons.into_iter().chain([step]),
            [self.builder.store.atom(self.order.claim, &callee)],
        )
    }

    /// The claim at a node, from the step of the induction and the claim along each way that leaves it.
    fn by_step(&mut self, step: Formula, node: usize, tuple: &[Term], first_way: usize) -> Node {
        let larger = self.at_node(node, tuple);
        let names = self.order.variables(&mut self.builder.store, "y");
        let smaller = self.smaller();
        let claim = self.builder.store.atom(self.order.claim, &smaller);
        let ways = self.leaving.get(node).cloned().unwrap_or_default();
        let mut rest: Option<(Formula, Proof)> = None;
        for (index, &way) in ways.iter().enumerate().rev() {
            let conjuncts = self.conjuncts(way, &smaller, &larger);
            let premise = self.along(step, way, tuple);
            let builder = &mut *self.builder;
            let mut proof = builder.hole(index, premise);
            if self.order.is_indexed {
                proof = builder.apply(Rule::EqLBack(conjuncts[0], claim, names[0]), &[proof]);
            }
            let own =
                (builder.store.conjunction(&conjuncts), builder.assuming_conjunction(&conjuncts, proof));
            rest = Some(rest.map_or(own, |(others, by_others)| {
                let disjunction = builder.store.or(own.0, others);
                (disjunction, builder.apply(Rule::OrL(disjunction), &[own.1, by_others]))
            }));
        }
        let builder = &mut *self.builder;
        let is_below = builder.store.atom(self.order.relation, &[&smaller[..], &larger[..]].concat());
        let guarded = builder.supposing(is_below, |builder, assumed| {
            let by_some_way = builder.unfolded(assumed);
            match rest {
                Some((_, user)) => builder.feed(by_some_way, user),
                None => builder.absurd(by_some_way, Some(claim)),
            }
        });
        let of_all_below = builder.generalise_each(&names, guarded);
        let assumed = builder.assume(step);
        let at_tuple = builder.specialise_each(assumed, &larger);
        let proof = builder.modus_ponens(at_tuple, of_all_below);
        let edges = ways.iter().map(|way| Edge::to(first_way + way)).collect_vec();
        Node::new(Name::STEP, Sequent::new([step], [builder.goal(proof)]), Inference::Fragment(proof), &edges)
    }
}
