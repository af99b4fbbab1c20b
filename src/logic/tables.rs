//! Tables that give equal values one number.
//!
//! A lookup in a table of millions waits for memory, which would make a huge proof slower by the step
//! than a small one. So the tables are flat, and keep together what is met together.

use std::hash::{BuildHasher, Hash};

use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use rustc_hash::FxBuildHasher;

/// Finds numbers by hash. It keeps the hashes, so that it can grow without reading the values.
#[derive(Clone, Debug, Default)]
struct Index(HashTable<(u32, u32)>);

/// Values that differ only a little in `last` get neighbouring hashes.
fn hash_of(rest: impl Hash, last: u32) -> u32 {
    const NEIGHBOURS: u32 = 16;
    let hash = FxBuildHasher.hash_one((rest, last / NEIGHBOURS));
    ((hash ^ hash >> 32) as u32).wrapping_add(last % NEIGHBOURS)
}

/// A table takes the place from the low bits of a hash, and tells neighbours apart by the high ones.
fn widen(hash: u32) -> u64 {
    u64::from(hash.wrapping_mul(0x9E37_79B9)) << 32 | u64::from(hash)
}

impl Index {
    fn find(&self, hash: u32, is_same: impl Fn(usize) -> bool) -> Option<u32> {
        self.0.find(widen(hash), |entry| entry.0 == hash && is_same(entry.1 as usize)).map(|entry| entry.1)
    }

    /// The number of a value, which is `next` if it has none yet.
    fn number(&mut self, hash: u32, next: usize, is_same: impl Fn(usize) -> bool) -> (u32, bool) {
        match self.0.entry(
            widen(hash),
            |entry| entry.0 == hash && is_same(entry.1 as usize),
            |entry| widen(entry.0),
        ) {
            Entry::Occupied(known) => (known.get().1, false),
            Entry::Vacant(free) => (free.insert((hash, next as u32)).get().1, true),
        }
    }
}

/// A term or a formula.
pub(super) trait Node: Copy + Eq + Hash {
    /// A kind of id, below [`KINDS`], and its youngest child of that kind.
    fn anchor(self) -> Option<(usize, u32)>;
}

const KINDS: usize = 4;
const NONE: u32 = u32::MAX;

#[derive(Clone, Debug)]
pub(super) struct Nodes<T> {
    nodes: Vec<T>,
    /// The first node of each anchor. Most anchors have no other.
    first: [Vec<u32>; KINDS],
    /// The other nodes.
    index: Index,
}

impl<T: Node> Nodes<T> {
    pub(super) fn new() -> Self {
        Nodes { nodes: Vec::new(), first: Default::default(), index: Index::default() }
    }

    pub(super) fn get(&self, number: u32) -> T {
        self.nodes[number as usize]
    }

    /// Also says whether the node is new.
    #[inline]
    pub(super) fn intern(&mut self, node: T) -> (u32, bool) {
        let first = node.anchor().and_then(|(kind, id)| self.first[kind].get(id as usize).copied());
        match first {
            Some(first) if self.nodes.get(first as usize) == Some(&node) => (first, false),
            _ => self.intern_other(node),
        }
    }

    fn intern_other(&mut self, node: T) -> (u32, bool) {
        let (anchor, next) = (node.anchor(), self.nodes.len());
        let first = anchor.map(|(kind, id)| {
            let table = &mut self.first[kind];
            table.resize(table.len().max(id as usize + 1), NONE);
            &mut table[id as usize]
        });
        let (number, is_new) = match first {
            Some(first) if *first == NONE => {
                *first = next as u32;
                (*first, true)
            }
            _ => self.index.number(hash_of(node, 0), next, |other| self.nodes[other] == node),
        };
        self.nodes.extend(is_new.then_some(node));
        (number, is_new)
    }
}

/// What a slice may hold.
pub(super) trait Item: Copy + Eq + Hash {
    /// An id, and all else that tells it from other items.
    fn split(self) -> (u32, u32);
}

/// The empty slice has the number zero.
#[derive(Clone, Debug)]
pub(super) struct Slices<T> {
    items: Vec<T>,
    /// Where each slice starts, and then where the last one ends.
    bounds: Vec<usize>,
    index: Index,
}

impl<T: Item> Slices<T> {
    pub(super) fn new() -> Self {
        let mut slices = Slices { items: Vec::new(), bounds: vec![0], index: Index::default() };
        slices.intern(&[]);
        slices
    }

    pub(super) fn get(&self, number: u32) -> &[T] {
        &self.items[self.bounds[number as usize]..self.bounds[number as usize + 1]]
    }

    pub(super) fn intern(&mut self, slice: &[T]) -> u32 {
        let is_same = |other: usize| self.items[self.bounds[other]..self.bounds[other + 1]] == *slice;
        let hash =
            slice.split_last().map_or(0, |(last, rest)| hash_of((rest, last.split().1), last.split().0));
        let (number, is_new) = self.index.number(hash, self.bounds.len() - 1, is_same);
        if is_new {
            self.items.extend_from_slice(slice);
            self.bounds.push(self.items.len());
        }
        number
    }
}

#[derive(Clone, Debug)]
pub(super) struct Texts {
    text: String,
    /// As in [`Slices`].
    bounds: Vec<usize>,
    index: Index,
}

fn text_hash(text: &str) -> u32 {
    text.as_bytes().split_last().map_or(0, |(&last, rest)| hash_of(rest, last.into()))
}

impl Texts {
    pub(super) fn new() -> Texts {
        Texts { text: String::new(), bounds: vec![0], index: Index::default() }
    }

    pub(super) fn get(&self, number: u32) -> &str {
        &self.text[self.bounds[number as usize]..self.bounds[number as usize + 1]]
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &str> {
        self.bounds.windows(2).map(|ends| &self.text[ends[0]..ends[1]])
    }

    pub(super) fn find(&self, text: &str) -> Option<u32> {
        self.index.find(text_hash(text), |other| self.get(other as u32) == text)
    }

    /// Also says whether the text is new.
    pub(super) fn intern(&mut self, text: &str) -> (u32, bool) {
        let is_same = |other: usize| {
            // Names are short, and this loop is faster than a call to compare them.
            self.text.as_bytes()[self.bounds[other]..self.bounds[other + 1]].iter().eq(text.as_bytes())
        };
        let (number, is_new) = self.index.number(text_hash(text), self.bounds.len() - 1, is_same);
        if is_new {
            self.text += text;
            self.bounds.push(self.text.len());
        }
        (number, is_new)
    }
}

/// Hashes one id so that close ids lie close in a table. Ids are mostly met in order.
#[derive(Clone, Copy, Default)]
pub(crate) struct IdHasher(u32);

impl std::hash::Hasher for IdHasher {
    fn write(&mut self, bytes: &[u8]) {
        self.0 = bytes.iter().fold(self.0, |hash, &byte| hash.rotate_left(8) ^ u32::from(byte));
    }

    fn write_u32(&mut self, id: u32) {
        self.0 ^= id;
    }

    fn finish(&self) -> u64 {
        widen(self.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_with_one_hash_keep_numbers_of_their_own() {
        let mut first_with = std::collections::HashMap::new();
        let clash = (0u64..)
            .map(|n| format!("n{}", n * n))
            .find_map(|text| first_with.insert(text_hash(&text), text.clone()).map(|other| [other, text]));
        let (mut texts, [a, b]) = (Texts::new(), clash.unwrap());
        assert_eq!((texts.intern(&a), texts.find(&b)), ((0, true), None));
        assert_eq!([&b, &a, &b].map(|text| texts.intern(text)), [(1, true), (0, false), (1, false)]);
    }
}
