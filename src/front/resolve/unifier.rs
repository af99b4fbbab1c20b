//! Types that are not yet known in full, and making two of them equal.

use itertools::Itertools;

use crate::front::source::Span;
use crate::limits;
use crate::logic::{PastSortLimit, Sort, SortKind, Store};
use crate::support::{Map, Set, deep, lookup, reachable};

/// A longer type is cut short in a message.
const LONGEST_TEXT: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Inferred(usize);

#[derive(Clone)]
enum Node {
    Open,
    Same(Inferred),
    /// The naturals, unless something makes it the integers. The place is that of a numeral or a sign.
    Number(Span),
    /// The form has the naturals for its parts. The place is that which has brought it in.
    Known {
        form: SortKind,
        parts: Vec<Inferred>,
        origin: Span,
    },
}

/// Why two types cannot be equal.
pub(super) enum Clash {
    /// These parts of them differ.
    Forms([Inferred; 2]),
    /// One would be a part of itself.
    Endless,
    TooLarge,
}

#[derive(Default)]
pub(super) struct Unifier {
    nodes: Vec<Node>,
    /// What each changed node was before.
    trail: Vec<(Inferred, Node)>,
    sorts: Map<Inferred, Sort>,
}

impl Unifier {
    fn add(&mut self, node: Node) -> Inferred {
        self.nodes.push(node);
        Inferred(self.nodes.len() - 1)
    }

    pub(super) fn open(&mut self) -> Inferred {
        self.add(Node::Open)
    }

    pub(super) fn number(&mut self, origin: Span) -> Inferred {
        self.add(Node::Number(origin))
    }

    /// The outermost form of a kind, over some parts.
    pub(super) fn known(&mut self, kind: &SortKind, parts: Vec<Inferred>, origin: Span) -> Inferred {
        self.add(Node::Known { form: kind.with_parts(vec![Sort::NAT; parts.len()]), parts, origin })
    }

    /// A sort, with types for some of its parameters.
    pub(super) fn of_sort(
        &mut self,
        store: &Store,
        sort: Sort,
        pairs: &[(Sort, Inferred)],
        origin: Span,
    ) -> Inferred {
        if let Some(&given) = lookup(pairs, sort) {
            return given;
        }
        let kind = store.sort_kind(sort);
        let parts =
            kind.parts().into_iter().map(|part| deep(|| self.of_sort(store, part, pairs, origin))).collect();
        self.known(kind, parts, origin)
    }

    fn root(&self, mut own: Inferred) -> Inferred {
        while let Node::Same(other) = self.nodes[own.0] {
            own = other;
        }
        own
    }

    fn parts(&self, own: Inferred) -> Vec<Inferred> {
        let Node::Known { parts, .. } = &self.nodes[self.root(own).0] else { return Vec::new() };
        parts.iter().map(|&part| self.root(part)).collect()
    }

    pub(super) fn form(&self, own: Inferred) -> Option<&SortKind> {
        match &self.nodes[self.root(own).0] {
            Node::Known { form, .. } => Some(form),
            Node::Number(_) => Some(&SortKind::Nat),
            Node::Open | Node::Same(_) => None,
        }
    }

    pub(super) fn origin(&self, own: Inferred) -> Span {
        match self.nodes[self.root(own).0] {
            Node::Known { origin, .. } | Node::Number(origin) => origin,
            Node::Open | Node::Same(_) => Span::NOWHERE,
        }
    }

    /// Whether the first is some sort of numbers, and the second says which.
    fn settles_number(&self, own: Inferred, other: Inferred) -> bool {
        matches!(self.nodes[own.0], Node::Number(_))
            && matches!(self.nodes[other.0], Node::Known { form: SortKind::Nat | SortKind::Int, .. })
    }

    /// After a clash, both are as they were.
    pub(super) fn unify(&mut self, first: Inferred, second: Inferred) -> Result<(), Clash> {
        self.trail.clear();
        let unified = self.join(first, second);
        if unified.is_err() {
            for (changed, node) in self.trail.drain(..).rev() {
                self.nodes[changed.0] = node;
            }
        }
        unified
    }

    fn join(&mut self, first: Inferred, second: Inferred) -> Result<(), Clash> {
        let [first, second] = [first, second].map(|own| self.root(own));
        // The older one stays, so chains are short and an origin is the earliest.
        let [older, younger] = if first.0 < second.0 { [first, second] } else { [second, first] };
        let [from, to] = match (self.form(younger), self.form(older)) {
            _ if first == second => return Ok(()),
            (None, _) => self.unless_inside(younger, older)?,
            (_, None) => self.unless_inside(older, younger)?,
            _ if self.settles_number(older, younger) => [older, younger],
            _ if self.settles_number(younger, older) => [younger, older],
            (Some(own), Some(other)) if own != other => return Err(Clash::Forms([first, second])),
            (Some(_), Some(_)) => {
                for (own, other) in self.parts(first).into_iter().zip(self.parts(second)) {
                    deep(|| self.join(own, other))?;
                }
                [younger, older]
            }
        };
        let node = std::mem::replace(&mut self.nodes[from.0], Node::Same(to));
        self.trail.push((from, node));
        Ok(())
    }

    fn unless_inside(&self, open: Inferred, whole: Inferred) -> Result<[Inferred; 2], Clash> {
        let parts = reachable([whole], |own| self.parts(own));
        match parts.len() {
            _ if parts.contains(&open) => Err(Clash::Endless),
            length if length > limits::SORT_SIZE => Err(Clash::TooLarge),
            _ => Ok([open, whole]),
        }
    }

    /// The open types in some others that stand inside a type somewhere, by first occurrence.
    pub(super) fn open_inside_others(&self, roots: &[Inferred]) -> Vec<Inferred> {
        let inner: Set<Inferred> =
            (0..self.nodes.len()).flat_map(|index| self.parts(Inferred(index))).collect();
        let all = reachable(roots.iter().map(|&own| self.root(own)), |own| self.parts(own));
        all.into_iter().filter(|own| self.form(*own).is_none() && inner.contains(own)).collect()
    }

    pub(super) fn settle(&mut self, open: Inferred, sort: Sort) {
        self.sorts.insert(open, sort);
    }

    /// A type that is open, and has not been settled, is the naturals.
    pub(super) fn sort(&mut self, store: &mut Store, own: Inferred) -> Result<Sort, PastSortLimit> {
        let own = self.root(own);
        if let Some(&known) = self.sorts.get(&own) {
            return Ok(known);
        }
        let Some(form) = self.form(own).cloned() else { return Ok(Sort::NAT) };
        let parts = self.parts(own).into_iter().map(|part| deep(|| self.sort(store, part))).try_collect()?;
        let sort = store.sort(form.with_parts(parts))?;
        Ok(*self.sorts.entry(own).or_insert(sort))
    }

    /// With `_` for what is open.
    pub(super) fn text(&self, store: &Store, own: Inferred) -> String {
        let mut text = String::new();
        self.write(store, own, &mut text);
        text
    }

    fn write(&self, store: &Store, own: Inferred, text: &mut String) {
        let parts = self.parts(own);
        match self.form(own) {
            _ if text.len() > LONGEST_TEXT => text.push('…'),
            None => text.push('_'),
            Some(SortKind::Nat) => *text += "nat",
            Some(SortKind::Int) => *text += "int",
            Some(SortKind::Parameter(name) | SortKind::Uninterpreted(name)) => *text += store.text(*name),
            Some(SortKind::Data(datatype, _)) => {
                *text += store.datatype_name(*datatype);
                self.write_all(store, &parts, text);
            }
            Some(SortKind::Function(arguments, _)) => {
                self.write_all(store, &parts[..arguments.len()], text);
                *text += " -> ";
                self.write(store, parts[arguments.len()], text);
            }
        }
    }

    fn write_all(&self, store: &Store, types: &[Inferred], text: &mut String) {
        for (index, &own) in types.iter().enumerate() {
            *text += if index == 0 { "(" } else { ", " };
            self.write(store, own, text);
        }
        *text += if types.is_empty() { "" } else { ")" };
    }
}
