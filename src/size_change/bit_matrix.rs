//! A relation on up to eight positions, in two machine words.

use super::relation::Relation;

const POSITIONS: u32 = 8;

/// A byte for each source, with a bit for each target.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct BitMatrix(u64);

impl BitMatrix {
    const IDENTITY: BitMatrix = BitMatrix(0x8040_2010_0804_0201);

    fn insert(&mut self, from: u32, to: u32) {
        self.0 |= 1 << (from * POSITIONS + to);
    }

    fn union(self, other: BitMatrix) -> BitMatrix {
        BitMatrix(self.0 | other.0)
    }

    /// The arcs that end at `middle`, continued by those of `next` that start there.
    fn through(self, middle: u32, next: BitMatrix) -> BitMatrix {
        const FIRST_COLUMN: u64 = 0x0101_0101_0101_0101;
        let column = (self.0 >> middle) & FIRST_COLUMN;
        let row = (next.0 >> (POSITIONS * middle)) & 0xFF;
        BitMatrix(column * row)
    }

    fn then(self, next: BitMatrix) -> BitMatrix {
        (0..POSITIONS).fold(BitMatrix::default(), |sum, middle| sum.union(self.through(middle, next)))
    }

    fn transitive_closure(self) -> BitMatrix {
        (0..POSITIONS).fold(self, |reach, middle| reach.union(reach.through(middle, reach)))
    }

    fn has_loop(self) -> bool {
        self.0 & BitMatrix::IDENTITY.0 != 0
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct NarrowRelation {
    arcs: BitMatrix,
    descending: BitMatrix,
}

impl NarrowRelation {
    pub(super) const IDENTITY: NarrowRelation =
        NarrowRelation { arcs: BitMatrix::IDENTITY, descending: BitMatrix(0) };

    /// `None` if a position does not fit.
    pub(super) fn of(relation: &Relation) -> Option<NarrowRelation> {
        let mut narrow = NarrowRelation::default();
        for arc in relation.arcs() {
            if arc.from.max(arc.to) >= POSITIONS {
                return None;
            }
            narrow.arcs.insert(arc.from, arc.to);
            if arc.descends {
                narrow.descending.insert(arc.from, arc.to);
            }
        }
        Some(narrow)
    }

    pub(super) fn then(self, next: NarrowRelation) -> NarrowRelation {
        let descending = self.descending.then(next.arcs).union(self.arcs.then(next.descending));
        NarrowRelation { arcs: self.arcs.then(next.arcs), descending }
    }

    /// Whether going round this loop forever has a trace that descends infinitely often.
    pub(super) fn descends_forever(self) -> bool {
        self.descending.has_loop() || self.descending.then(self.arcs.transitive_closure()).has_loop()
    }
}
