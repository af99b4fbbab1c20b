//! Tables that give equal values one number. They are flat, so that a large proof stays in the cache longer.

use std::hash::{BuildHasher, Hash};

use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use rustc_hash::FxBuildHasher;

/// Finds numbers by hash. It keeps the hashes, so that it can grow without reading the values.
#[derive(Clone, Debug, Default)]
struct Index(HashTable<(u32, u32)>);

fn short_hash(value: &(impl Hash + ?Sized)) -> u32 {
    let hash = FxBuildHasher.hash_one(value);
    (hash ^ hash >> 32) as u32
}

/// The table reads both ends of a hash.
fn widen(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl Index {
    fn find(&self, hash: u32, is_same: impl Fn(usize) -> bool) -> Option<u32> {
        self.0.find(widen(hash), |entry| entry.0 == hash && is_same(entry.1 as usize)).map(|entry| entry.1)
    }

    /// The number of a value, and whether it is a new one: the next that is free.
    fn number(&mut self, hash: u32, is_same: impl Fn(usize) -> bool) -> (u32, bool) {
        let next = self.0.len() as u32;
        match self.0.entry(
            widen(hash),
            |entry| entry.0 == hash && is_same(entry.1 as usize),
            |entry| widen(entry.0),
        ) {
            Entry::Occupied(known) => (known.get().1, false),
            Entry::Vacant(free) => (free.insert((hash, next)).get().1, true),
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Values<T> {
    values: Vec<T>,
    index: Index,
}

impl<T: Copy + Eq + Hash> Values<T> {
    pub(super) fn new() -> Self {
        Values { values: Vec::new(), index: Index::default() }
    }

    pub(super) fn get(&self, number: u32) -> T {
        self.values[number as usize]
    }

    /// Also says whether the value is new.
    pub(super) fn intern(&mut self, value: T) -> (u32, bool) {
        let (number, is_new) = self.index.number(short_hash(&value), |other| self.values[other] == value);
        self.values.extend(is_new.then_some(value));
        (number, is_new)
    }
}

/// The empty slice has the number zero.
#[derive(Clone, Debug)]
pub(super) struct Slices<T> {
    items: Vec<T>,
    /// Where each slice starts, and then where the last one ends.
    bounds: Vec<usize>,
    index: Index,
}

impl<T: Copy + Eq + Hash> Slices<T> {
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
        let (number, is_new) = self.index.number(short_hash(slice), is_same);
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
        self.index.find(short_hash(text), |other| self.get(other as u32) == text)
    }

    /// Also says whether the text is new.
    pub(super) fn intern(&mut self, text: &str) -> (u32, bool) {
        let is_same = |other: usize| {
            // Names are short, and this loop is faster than a call to compare them.
            self.text.as_bytes()[self.bounds[other]..self.bounds[other + 1]].iter().eq(text.as_bytes())
        };
        let (number, is_new) = self.index.number(short_hash(text), is_same);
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
        u64::from(self.0.wrapping_mul(0x9E37_79B9)) << 32 | u64::from(self.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_with_one_hash_keep_numbers_of_their_own() {
        let mut first_with = std::collections::HashMap::new();
        let clash = (0u64..).map(|n| format!("n{}", n * n)).find_map(|text| {
            first_with.insert(short_hash(text.as_str()), text.clone()).map(|other| [other, text])
        });
        let (mut texts, [a, b]) = (Texts::new(), clash.unwrap());
        assert_eq!((texts.intern(&a), texts.find(&b)), ((0, true), None));
        assert_eq!([&b, &a, &b].map(|text| texts.intern(text)), [(1, true), (0, false), (1, false)]);
    }
}
