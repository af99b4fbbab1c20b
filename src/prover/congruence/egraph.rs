//! Congruence closure with the laws of `S` and of constructors, which can prove each equation that it knows.

use itertools::Itertools;
use smallvec::SmallVec;

use super::signatures::Signatures;
use crate::derive::{Builder, Direction, Proof};
use crate::kernel::Rule;
use crate::logic::{Head, Name, Store, Symbol, Term};
use crate::prover::ring::Ring;
use crate::support::{Map, deep};

pub(crate) type Id = usize;
const ZERO: Id = 0;

/// Why two nodes are equal.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Reason {
    Proved(Proof),
    SamePolynomial,
    Congruent,
    /// Their successors, these two nodes, are equal.
    Injective(Id, Id),
    /// They are the fields of this index of these two nodes, which are equal.
    Fields(Id, Id, usize),
}

#[derive(Clone, Debug)]
pub(crate) struct ENode {
    pub(crate) term: Term,
    pub(crate) head: Head,
    pub(crate) children: SmallVec<[Id; 2]>,
    class: Id,
    /// Its edge in the forest of reasons.
    link: Option<(Id, Reason)>,
}

#[derive(Clone, Debug, Default)]
struct Class {
    members: SmallVec<[Id; 2]>,
    users: SmallVec<[Id; 2]>,
    successor: Option<Id>,
    constructed: Option<Id>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct EGraph {
    pub(crate) nodes: Vec<ENode>,
    classes: Vec<Class>,
    ids: Map<Term, Id>,
    signatures: Signatures<Id, Id>,
    explained: Map<(Id, Id), Proof>,
    /// Two equal nodes with different constructors.
    clash: Option<(Id, Id)>,
    /// Whether a class with a constructor has grown since the last look for one that contains itself.
    may_have_circle: bool,
    /// The fields that have been found equal, for whoever knows more of numbers.
    pub(crate) equal_fields: Vec<(Id, Id)>,
}

impl EGraph {
    pub(crate) fn new(store: &mut Store) -> EGraph {
        let mut graph = EGraph::default();
        graph.add(store, Term::ZERO);
        graph
    }

    pub(crate) fn class(&self, id: Id) -> Id {
        self.nodes[id].class
    }

    pub(crate) fn members(&self, id: Id) -> &[Id] {
        &self.classes[self.class(id)].members
    }

    pub(crate) fn find(&self, term: Term) -> Option<Id> {
        self.ids.get(&term).copied()
    }

    /// The class of an instance of a pattern, if that is congruent to a node.
    pub(crate) fn class_of_instance(
        &self,
        store: &mut Store,
        pattern: Term,
        pairs: &[(Name, Term)],
    ) -> Option<Id> {
        if let Some(&(_, value)) = pairs.iter().find(|(name, _)| store.as_variable(pattern) == Some(*name)) {
            return Some(self.class(self.find(value)?));
        }
        let mut classes = Vec::new();
        for child in store.children(pattern) {
            classes.push(deep(|| self.class_of_instance(store, child, pairs))?);
        }
        Some(self.class(self.signatures.find(store.head(pattern), classes)?))
    }

    pub(crate) fn is_zero(&self, id: Id) -> bool {
        self.class(id) == self.class(ZERO)
    }

    /// A node whose successor is equal to this one.
    pub(crate) fn predecessor(&self, id: Id) -> Option<Id> {
        let successor =
            if self.nodes[id].head == Head::Succ { id } else { self.classes[self.class(id)].successor? };
        Some(self.nodes[successor].children[0])
    }

    /// A node with a constructor that is equal to this one.
    pub(crate) fn constructed(&self, id: Id) -> Option<Id> {
        self.classes[self.class(id)].constructed
    }

    /// The fields of that node, if it has this constructor.
    pub(crate) fn fields(&self, id: Id, constructor: Symbol) -> Option<&[Id]> {
        let node = [id, self.constructed(id)?]
            .map(|own| &self.nodes[own])
            .into_iter()
            .find(|node| node.head == Head::Apply(constructor))?;
        Some(&node.children)
    }

    /// A `fun` that is equal to this node.
    pub(crate) fn lambda(&self, store: &Store, id: Id) -> Option<Term> {
        let mut terms = self.members(id).iter().map(|&member| self.nodes[member].term);
        terms
            .find(|&term| store.function_of(term).is_some_and(|function| store.as_lambda(function).is_some()))
    }

    pub(crate) fn add(&mut self, store: &mut Store, term: Term) -> Id {
        if let Some(id) = self.find(term) {
            return id;
        }
        let head = store.head(term);
        let operands = store.children(term);
        let children: SmallVec<[Id; 2]> =
            deep(|| operands.into_iter().map(|operand| self.add(store, operand)).collect());
        let id = self.nodes.len();
        for &child in &children {
            self.classes[self.nodes[child].class].users.push(id);
        }
        self.nodes.push(ENode { term, head, children, class: id, link: None });
        let successor = (head == Head::Succ).then_some(id);
        self.classes.push(Class {
            members: [id].into_iter().collect(),
            users: SmallVec::new(),
            successor,
            constructed: store.constructor_of(term).map(|_| id),
        });
        self.ids.insert(term, id);
        let twin = self.congruent_node(id);
        self.merge(id, twin, Reason::Congruent);
        id
    }

    fn congruent_node(&mut self, id: Id) -> Id {
        let node = &self.nodes[id];
        self.signatures.enter(id, node.head, node.children.iter().map(|&child| self.nodes[child].class))
    }

    pub(crate) fn merge(&mut self, left: Id, right: Id, reason: Reason) {
        let mut pending: SmallVec<[(Id, Id, Reason); 4]> = [(left, right, reason)].into_iter().collect();
        while let Some((mut small, mut large, reason)) = pending.pop() {
            if self.class(small) == self.class(large) {
                continue;
            }
            if self.members(small).len() > self.members(large).len() {
                std::mem::swap(&mut small, &mut large);
            }
            self.relink(small, (large, reason));
            let absorbed = self.class(small);
            let class = self.class(large);
            let absorbed = std::mem::take(&mut self.classes[absorbed]);
            for &member in &absorbed.members {
                self.nodes[member].class = class;
            }
            match (absorbed.successor, self.classes[class].successor) {
                (Some(a), Some(b)) => pending.push((
                    self.nodes[a].children[0],
                    self.nodes[b].children[0],
                    Reason::Injective(a, b),
                )),
                (a, b) => self.classes[class].successor = a.or(b),
            }
            match (absorbed.constructed, self.classes[class].constructed) {
                (Some(a), Some(b)) if self.nodes[a].head != self.nodes[b].head => {
                    self.clash = self.clash.or(Some((a, b)))
                }
                (Some(a), Some(b)) => {
                    for (index, (&own, &other)) in
                        self.nodes[a].children.iter().zip(&self.nodes[b].children).enumerate()
                    {
                        pending.push((own, other, Reason::Fields(a, b, index)));
                        self.equal_fields.push((own, other));
                    }
                }
                (a, b) => self.classes[class].constructed = a.or(b),
            }
            self.may_have_circle |= self.classes[class].constructed.is_some();
            pending.extend(
                absorbed.users.iter().map(|&user| (user, self.congruent_node(user), Reason::Congruent)),
            );
            self.classes[class].members.extend(absorbed.members);
            self.classes[class].users.extend(absorbed.users);
        }
    }

    /// Makes a node the root of its tree of reasons, and then hangs it on a link.
    fn relink(&mut self, mut node: Id, mut link: (Id, Reason)) {
        while let Some((next, reason)) = self.nodes[node].link.replace(link) {
            link = (node, reason);
            node = next;
        }
    }

    fn ancestors(&self, id: Id) -> Vec<Id> {
        std::iter::successors(Some(id), |&id| self.nodes[id].link.map(|(next, _)| next)).collect()
    }

    /// Proves `left = right` for two nodes of one class.
    pub(crate) fn explain(&mut self, builder: &mut Builder, ring: &mut Ring, left: Id, right: Id) -> Proof {
        if let Some(&known) = self.explained.get(&(left, right)) {
            return known;
        }
        let up = self.ancestors(left);
        let down = self.ancestors(right);
        let shared = up.iter().rev().zip(down.iter().rev()).take_while(|(a, b)| a == b).count();
        let path = up[..=up.len() - shared].iter().chain(down[..down.len() - shared].iter().rev()).copied();
        let start = builder.reflexivity(self.nodes[left].term);
        let proof = path
            .tuple_windows()
            .fold(start, |proof, (from, to)| deep(|| self.extend(builder, ring, proof, from, to)));
        *self.explained.entry((left, right)).or_insert(proof)
    }

    /// Turns `t = from` into `t = to`, for two neighbours in the forest.
    fn extend(&mut self, builder: &mut Builder, ring: &mut Ring, proof: Proof, from: Id, to: Id) -> Proof {
        let link = self.nodes[from].link.filter(|&(next, _)| next == to).or(self.nodes[to].link);
        let from_term = self.nodes[from].term;
        let to_term = self.nodes[to].term;
        let equation = match link.map_or(Reason::Congruent, |(_, reason)| reason) {
            Reason::Proved(equation) => equation,
            Reason::SamePolynomial => ring.identity(builder, from_term, to_term),
            Reason::Injective(a, b) => {
                let successors = self.explain(builder, ring, a, b);
                let [s, t] = [a, b].map(|id| self.nodes[self.nodes[id].children[0]].term);
                let axiom = builder.apply(Rule::SuccInj(s, t), &[]);
                builder.feed(successors, axiom)
            }
            Reason::Fields(a, b, index) => {
                let wholes = self.explain(builder, ring, a, b);
                builder.equal_fields(wholes, index)
            }
            Reason::Congruent => {
                let children =
                    self.nodes[from].children.clone().into_iter().zip(self.nodes[to].children.clone());
                let equations =
                    children.map(|(old, new)| self.explain(builder, ring, old, new)).collect_vec();
                return builder.with_operands_rewritten(proof, &equations);
            }
        };
        let direction =
            if builder.left_side(equation) == from_term { Direction::Forwards } else { Direction::Backwards };
        builder.transitivity(proof, equation, direction)
    }

    pub(crate) fn is_absurd(&self) -> bool {
        self.classes[self.class(ZERO)].successor.is_some() || self.clash.is_some()
    }

    /// Some nodes, each equal to a constructor with the next for a field, and the last with one equal to the first.
    fn circle(&self) -> Option<Vec<Id>> {
        let mut is_finished = vec![false; self.nodes.len()];
        let mut places: Map<Id, usize> = Map::default();
        for start in 0..self.nodes.len() {
            let mut path: Vec<(Id, usize)> = vec![(start, 0)];
            while let Some(&(id, next)) = path.last() {
                let (class, place) = (self.class(id), path.len() - 1);
                let field = self
                    .constructed(id)
                    .filter(|_| !is_finished[class])
                    .and_then(|own| self.nodes[own].children.get(next));
                let Some(&field) = field else {
                    is_finished[class] = true;
                    path.pop();
                    continue;
                };
                let first = *places.entry(class).or_insert(place);
                if first < place {
                    return Some(path[first + 1..].iter().map(|&(own, _)| own).collect());
                }
                path[place].1 += 1;
                path.push((field, 0));
            }
        }
        None
    }

    /// Proves `false`, if zero is a successor, two constructors meet, or a value contains itself.
    pub(crate) fn contradiction(&mut self, builder: &mut Builder, ring: &mut Ring) -> Option<Proof> {
        if let Some((a, b)) = self.clash {
            let equation = self.explain(builder, ring, a, b);
            return Some(builder.clash(equation));
        }
        if self.may_have_circle
            && let Some(circle) = self.circle()
        {
            let equations: Option<Vec<Proof>> = circle
                .into_iter()
                .map(|id| Some(self.explain(builder, ring, id, self.constructed(id)?)))
                .collect();
            return Some(builder.contains_itself(&equations?));
        }
        self.may_have_circle = false;
        let successor = self.classes[self.class(ZERO)].successor?;
        let equation = self.explain(builder, ring, ZERO, successor);
        let axiom = builder.apply(Rule::ZeroNeSucc(self.nodes[self.nodes[successor].children[0]].term), &[]);
        Some(builder.modus_ponens(axiom, equation))
    }
}
