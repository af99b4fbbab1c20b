//! Traces through inductive atoms, as traces through numbers.
//!
//! Each step of a cycle gets a copy that also assumes a height for each inductive hypothesis. A further node on
//! each citation says which heights the premise has: that of the same atom, a lower one under `cases`, or any.
//! The step itself then only enters its copy. So the trace check and the translations know nothing of rules.

use super::premises::variables;
use crate::cyclic::{Cycle, CyclicProof, Edge, Inference, InferenceFault, Node};
use crate::derive::{Builder, Direction, Lemma, Proof};
use crate::front::{Group, StatedForm, StatedRule, StatedStep};
use crate::kernel::Role;
use crate::limits::Budgets;
use crate::logic::{Args, Formula, FormulaKind, Logic, Name, Operation, Sequent, Symbol, Term, TermKind};
use crate::prover::{Given, Prover, Query, Strength};
use crate::support::{Map, OrderedMap, lookup};

/// A proof with heights. The nodes of the proof without them keep their indices.
#[derive(Clone, Debug)]
pub(crate) struct Measured {
    pub(crate) proof: CyclicProof,
    /// For each copy, its step.
    origins: Map<usize, usize>,
    size_without: usize,
    pub(crate) arcs: Vec<AtomArc>,
}

/// That a hypothesis of a step continues along one of its citations.
#[derive(Clone, Copy, Debug)]
pub(crate) struct AtomArc {
    pub(crate) edge: (usize, usize),
    pub(crate) atom: Formula,
    pub(crate) progresses: bool,
}

impl Measured {
    /// The same cycle in the proof without heights.
    pub(crate) fn as_written(&self, cycle: &Cycle) -> Cycle {
        let origin = |node: usize| {
            if node < self.size_without { Some(node) } else { self.origins.get(&node).copied() }
        };
        Cycle(cycle.0.iter().filter_map(|&(node, index)| Some((origin(node)?, index))).collect())
    }

    pub(super) fn rooted_at(mut self, root: usize) -> Measured {
        self.proof.root_at(root);
        for node in self.origins.values_mut().chain(self.arcs.iter_mut().map(|arc| &mut arc.edge.0)) {
            *node = CyclicProof::index_from(root, *node);
        }
        self
    }
}

/// An atom with a height, where a citation starts.
#[derive(Clone, Copy)]
struct Source {
    /// The hypothesis of the step that it comes from.
    origin: Formula,
    atom: Formula,
    height: Term,
    /// That its height is below that of the origin, if `cases` has given it.
    is_lower: Option<Formula>,
}

/// What may show two atoms the same: the equations of both sequents, and the assumptions that the step cites.
struct Known {
    equations: Vec<Formula>,
    facts: Vec<Given<'static>>,
}

/// The height of a hypothesis of a premise.
struct Carried {
    height: Term,
    has_height: Proof,
    /// That it is at most the height of each source.
    bounds: Vec<Proof>,
}

struct Measurer<'m> {
    builder: &'m mut Builder,
    prover: &'m mut Prover,
    budgets: &'m Budgets,
    logic: Logic,
    original: &'m CyclicProof,
    steps: &'m [StatedStep],
    /// For the first inductive hypothesis of a sequent, the second, and so on.
    heights: Vec<Name>,
    /// For each step of the set at hand.
    copies: Map<usize, usize>,
    measured: Measured,
}

fn inversion_at(steps: &[StatedStep], node: usize) -> Option<(Formula, Args)> {
    let StatedRule::Form { form: StatedForm::Inversion(atom, names), .. } = steps.get(node)?.rule else {
        return None;
    };
    Some((atom, names))
}

/// `failing` has the sets of nodes that fail the fixed check. `None` if none of them takes an inductive atom apart.
pub(crate) fn with_heights(
    builder: &mut Builder,
    prover: &mut Prover,
    budgets: &Budgets,
    group: &Group,
    original: &CyclicProof,
    failing: &[Vec<usize>],
) -> Result<Option<Measured>, InferenceFault> {
    let steps = &group.steps;
    let logic = group.logic();
    let inverts = |nodes: &&Vec<usize>| nodes.iter().any(|&node| inversion_at(steps, node).is_some());
    let sets: Vec<&Vec<usize>> = failing.iter().filter(inverts).collect();
    if sets.is_empty() {
        return Ok(None);
    }
    let size_without = original.nodes.len();
    let measured =
        Measured { proof: original.clone(), origins: Map::default(), size_without, arcs: Vec::new() };
    let mut measurer = Measurer {
        builder,
        prover,
        budgets,
        logic,
        original,
        steps,
        heights: Vec::new(),
        copies: Map::default(),
        measured,
    };
    for nodes in sets {
        measurer.copies = nodes.iter().map(|&node| (node, measurer.copy(node))).collect();
        for &node in nodes {
            measurer.connect(node)?;
        }
    }
    Ok(Some(measurer.measured))
}

impl Measurer<'_> {
    /// The inductive hypotheses of a step, each with the variable for its height.
    fn atoms(&mut self, node: usize) -> Vec<(Formula, Name)> {
        let store = &mut self.builder.store;
        let mut atoms = self.original.nodes[node].sequent.left().to_vec();
        atoms.retain(|&formula| store.is_inductive_atom(formula));
        while self.heights.len() < atoms.len() {
            self.heights.push(store.fresh("h"));
        }
        atoms.into_iter().zip(self.heights.iter().copied()).collect()
    }

    fn at_height(&mut self, atom: Formula, height: Term) -> Formula {
        self.builder.store.at_height(atom, height).expect("the atom is inductive")
    }

    /// Makes the copy of a step, and lets the step enter it.
    fn copy(&mut self, node: usize) -> usize {
        let atoms = self.atoms(node);
        let mut copy = self.original.nodes[node].clone();
        for &(atom, name) in &atoms {
            let height = self.builder.store.var(name);
            copy.sequent = copy.sequent.with_hypotheses([self.at_height(atom, height)]);
        }
        let hole = self.builder.hole(0, copy.sequent.clone());
        let entry = atoms
            .into_iter()
            .fold(hole, |proof, (atom, name)| self.builder.at_some_height(atom, name, proof));
        let proof = &mut self.measured.proof;
        let index = proof.push(copy);
        proof.nodes[node].inference = Inference::Fragment(entry);
        proof.nodes[node].edges = [Edge::to(index)].into_iter().collect();
        proof.measures.extend(self.original.measures.get(&node).map(|measures| (index, measures.clone())));
        self.measured.origins.insert(index, node);
        index
    }

    fn connect(&mut self, node: usize) -> Result<(), InferenceFault> {
        let copy = self.copies[&node];
        let atoms = self.atoms(node);
        let inverted = inversion_at(self.steps, node).and_then(|(atom, names)| {
            let name = *lookup(&atoms, atom)?;
            let height = self.builder.store.var(name);
            Some((atom, self.builder.inversion(atom, height, &variables(&self.builder.store, names))))
        });
        for (index, edge) in self.original.nodes[node].edges.iter().enumerate() {
            if !self.copies.contains_key(&edge.target()) {
                continue;
            }
            let store = &mut self.builder.store;
            let value = self.original.case_value(store, node, index);
            let mut sources = Vec::new();
            for &(origin, name) in &atoms {
                let atom = store.substitute(origin, &value);
                sources.push(Source { origin, atom, height: store.var(name), is_lower: None });
            }
            if let Some((origin, inversion)) = &inverted {
                sources.extend(inversion.rules[index].lower.iter().map(|lower| Source {
                    origin: *origin,
                    atom: lower.atom,
                    height: lower.height,
                    is_lower: Some(lower.is_lower),
                }));
            }
            self.measured.proof.nodes[copy].edges[index] = Edge::to(self.crossing(node, index, &sources)?);
        }
        let Some((_, inversion)) = inverted else { return Ok(()) };
        let premises = self.measured.proof.premises(&mut self.builder.store, copy);
        let holes: Vec<Proof> =
            premises.into_iter().enumerate().map(|(index, own)| self.builder.hole(index, own)).collect();
        let goal = self.original.nodes[node].sequent.right().first().copied();
        self.measured.proof.nodes[copy].inference =
            Inference::Fragment(self.builder.invert(&inversion, &holes, goal));
        self.check(copy)
    }

    fn check(&mut self, index: usize) -> Result<(), InferenceFault> {
        let premises = self.measured.proof.premises(&mut self.builder.store, index);
        let node = &self.measured.proof.nodes[index];
        node.inference.check(self.builder, self.logic, &node.sequent, &premises)
    }

    /// Makes the node between the copy of a step and that of the step which it cites.
    fn crossing(&mut self, node: usize, index: usize, sources: &[Source]) -> Result<usize, InferenceFault> {
        let step = &self.original.nodes[node];
        let edge = step.edges[index];
        let store = &mut self.builder.store;
        let cited = store.owned_pairs(edge.substitution);
        let premise = self.original.premise(store, edge);
        let value = self.original.case_value(store, node, index);
        let mut equations =
            [store.substitute_each(step.sequent.left(), &value), premise.left().to_vec()].concat();
        equations.retain(|&formula| matches!(store.formula(formula), FormulaKind::Equal(..)));

        let as_given =
            |own: &Edge| Some(Given::Fact(self.original.nodes[own.target()].cited_fact()?, own.substitution));
        let is_assumption = |given: &Given| matches!(*given, Given::Fact(fact, _) if self.builder.fact(fact).role == Role::Assumption);
        let known = Known {
            equations,
            facts: step.edges.iter().filter_map(as_given).filter(is_assumption).collect(),
        };

        let mut pairs = cited.clone();
        let mut proved = Vec::new();
        let mut fresh = Vec::new();
        let mut descents = OrderedMap::default();
        for (general, name) in self.atoms(edge.target()) {
            let atom = self.builder.store.substitute(general, &cited);
            let Some(carried) = self.carried((node, index), atom, sources, &known) else {
                let (own, height) = self.builder.store.fresh_variable("k");
                pairs.push((name, height));
                fresh.push((atom, own));
                continue;
            };
            pairs.push((name, carried.height));
            proved.push(carried.has_height);
            descents.extend(carried.bounds.into_iter().map(|bound| (self.builder.goal(bound), bound)));
        }

        let citation = Edge::new(self.copies[&edge.target()], self.builder.store.substitution(&pairs));
        let instance = self.measured.proof.premise(&mut self.builder.store, citation);
        let mut proof = self.builder.hole(0, instance);
        for has_height in proved {
            proof = self.builder.feed(has_height, proof);
        }
        for (atom, name) in fresh {
            proof = self.builder.at_some_height(atom, name, proof);
        }
        let mut more = self.builder.sequent(proof).left().to_vec();
        more.retain(|formula| known.equations.contains(formula));
        for source in sources {
            more.push(self.at_height(source.atom, source.height));
            more.extend(source.is_lower);
        }
        let made =
            Node::new(step.label, premise.with_hypotheses(more), Inference::Fragment(proof), &[citation]);
        let crossing = self.measured.proof.push(made);
        if let Some(measures) = self.original.measures.get(&edge.target()) {
            let images = measures.iter().map(|&measure| self.builder.store.substitute_term(measure, &cited));
            self.measured.proof.measures.insert(crossing, images.collect());
        }
        self.measured.proof.descents.insert((crossing, 0), descents);
        self.check(crossing).map(|()| crossing)
    }

    /// The least height among the sources that are this atom, up to the equations. `None` if none is.
    fn carried(
        &mut self,
        edge: (usize, usize),
        atom: Formula,
        sources: &[Source],
        known: &Known,
    ) -> Option<Carried> {
        let mut found = Vec::new();
        for &source in sources {
            if let Some(has_height) = self.moved(source, atom, known) {
                self.measured.arcs.push(AtomArc {
                    edge,
                    atom: source.origin,
                    progresses: source.is_lower.is_some(),
                });
                found.push((source, has_height));
            }
        }
        let (&(first, has_height), others) = found.split_first()?;
        let mut carried = Carried { height: first.height, has_height, bounds: Vec::new() };
        if others.is_empty() {
            return Some(carried);
        }
        for &(source, has_height) in others {
            carried = self.smaller(atom, carried, source.height, has_height);
        }
        for (index, (source, _)) in found.iter().enumerate() {
            if let Some(is_lower) = source.is_lower {
                let assumed = self.builder.assume(is_lower);
                carried.bounds.push(self.builder.chain(carried.bounds[index], assumed));
            }
        }
        Some(carried)
    }

    /// That an atom has the height of a source.
    fn moved(&mut self, source: Source, atom: Formula, known: &Known) -> Option<Proof> {
        if !self.builder.store.same_form(source.atom, atom) {
            return None;
        }
        let mut equal_arguments = vec![self.builder.reflexivity(source.height)];
        for (from, to) in
            self.builder.store.atom_terms(source.atom).into_iter().zip(self.builder.store.atom_terms(atom))
        {
            equal_arguments.push(self.equal(from, to, known)?);
        }
        let has_height = self.at_height(source.atom, source.height);
        let assumed = self.builder.assume(has_height);
        Some(self.builder.at_equal_arguments(assumed, &equal_arguments))
    }

    fn equal(&mut self, left: Term, right: Term, known: &Known) -> Option<Proof> {
        if left == right {
            return Some(self.builder.reflexivity(left));
        }
        let store = &mut self.builder.store;
        let goal = Sequent::new(known.equations.iter().copied(), [store.equal(left, right)]);
        let is_arithmetic = |term: &Term| {
            matches!(
                store.term(*term),
                TermKind::Add(..) | TermKind::Mul(..) | TermKind::Operation(..) | TermKind::LargeNumeral(_)
            )
        };
        let has_arithmetic = store.terms_in(goal.formulas()).iter().any(is_arithmetic);
        let is_free = |symbol: &Symbol| store.is_uninterpreted(*symbol);
        if known.equations.is_empty()
            && !has_arithmetic
            && store.symbols_in([], [left, right]).iter().all(is_free)
        {
            return None;
        }
        let strength = if has_arithmetic { Strength::Comparison } else { Strength::Auto };
        let query = Query::new(&goal, &known.facts, self.logic, strength, self.budgets.for_brief_search());
        self.prover.proof(self.builder, query)
    }

    /// The smaller of `x` and `y` is `x - (x - y)`.
    fn smaller(&mut self, atom: Formula, mut carried: Carried, height: Term, has_height: Proof) -> Carried {
        let hole = self.builder.store.hole();
        let motive = self.at_height(atom, hole);
        let builder = &mut *self.builder;
        let both = [carried.height, height];
        let either = builder.lemma(Lemma::MinCases, &[], &both);
        let sides = builder.store.parts(builder.goal(either));
        let branches = [(sides[0], carried.has_height), (sides[1], has_height)].map(|(side, known)| {
            let equation = builder.assume(side);
            builder.rewrite(equation, Direction::Backwards, motive, known)
        });
        let below_first = builder.lemma(Lemma::MinLeft, &[], &both);
        let mut bounds: Vec<Proof> =
            carried.bounds.drain(..).map(|bound| builder.chain(below_first, bound)).collect();
        if bounds.is_empty() {
            bounds.push(below_first);
        }
        bounds.push(builder.lemma(Lemma::MinRight, &[], &both));
        let excess = builder.store.operation(Operation::Subtract, both[0], both[1]);
        let height = builder.store.operation(Operation::Subtract, both[0], excess);
        Carried { height, has_height: builder.by_cases(either, branches), bounds }
    }
}
