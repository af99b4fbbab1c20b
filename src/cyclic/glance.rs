//! A first look at a small trace graph: its shortest walks, with each relation in two machine words.
//!
//! Most graphs that a prover asks about are small, and fail on a short cycle. The look can only
//! reject: where it finds nothing, the full check decides.

use smallvec::SmallVec;

const MOST_NODES: usize = u128::BITS as usize;
const MOST_WALKS: usize = 200;
const POSITIONS: u32 = 8;
const NONE: u16 = u16::MAX;

// A matrix of bits has a byte for each row.
const COLUMN: u64 = 0x0101_0101_0101_0101;
const DIAGONAL: u64 = 0x8040_2010_0804_0201;

/// The arcs of `first` that end at `middle`, continued by those of `second` that start there.
fn through(first: u64, middle: u32, second: u64) -> u64 {
    (first >> middle & COLUMN) * (second >> (POSITIONS * middle) & 0xFF)
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct Relation {
    arcs: u64,
    descending: u64,
}

impl Relation {
    /// Arcs meet only at the first `width` positions.
    fn then(self, next: Relation, width: u32) -> Relation {
        (0..width).fold(Relation { arcs: 0, descending: 0 }, |sum, middle| Relation {
            arcs: sum.arcs | through(self.arcs, middle, next.arcs),
            descending: sum.descending
                | through(self.descending, middle, next.arcs)
                | through(self.arcs, middle, next.descending),
        })
    }

    /// Whether going round a loop forever has a trace that descends infinitely often.
    fn descends_forever(self, width: u32) -> bool {
        if self.descending == 0 || self.descending & DIAGONAL != 0 {
            return self.descending != 0;
        }
        let reach = (0..width).fold(self.arcs, |reach, middle| reach | through(reach, middle, reach));
        (0..width).any(|middle| through(self.descending, middle, reach) & DIAGONAL != 0)
    }
}

#[derive(Clone, Copy)]
struct Link {
    relation: Relation,
    from: u8,
    /// Another link into the same node.
    sibling: u16,
}

/// A walk that passes no node below its last. It grows backwards, where a proof has no dead ends.
#[derive(Clone, Copy)]
struct Walk {
    relation: Relation,
    first: u8,
    last: u8,
    /// The walk that it grew from, and the link that leads into that.
    shorter: u16,
    link: u16,
}

struct Graph {
    links: SmallVec<[Link; 64]>,
    /// A link into each node.
    into: [u16; MOST_NODES],
    /// The nodes that a link enters from one that is no less. The least node of each cycle is one.
    companions: u128,
    width: u32,
}

impl Graph {
    /// A link and those before it, for as long as there is no choice.
    fn backwards(&self, link: u16) -> impl Iterator<Item = &Link> {
        std::iter::successors(self.links.get(usize::from(link)), |link| {
            let before = self.links.get(usize::from(self.into[usize::from(link.from)]))?;
            (before.sibling == NONE && self.companions >> link.from & 1 == 0).then_some(before)
        })
    }

    fn nodes_of(&self, walks: &[Walk], whole: Walk) -> Vec<usize> {
        let mut nodes = Vec::with_capacity(32);
        for walk in std::iter::successors(Some(&whole), |walk| walks.get(usize::from(walk.shorter))) {
            let start = nodes.len();
            nodes.extend(self.backwards(walk.link).map(|link| usize::from(link.from)));
            nodes[start..].reverse();
        }
        nodes
    }

    fn bad_cycle(&self) -> Option<Vec<usize>> {
        let (mut walks, mut companions) = (SmallVec::<[Walk; 32]>::new(), self.companions);
        while companions != 0 {
            let (node, relation) =
                (companions.trailing_zeros() as u8, Relation { arcs: DIAGONAL, descending: 0 });
            walks.push(Walk { relation, first: node, last: node, shorter: NONE, link: NONE });
            companions &= companions - 1;
        }
        let mut index = 0;
        while index < walks.len() && walks.len() < MOST_WALKS {
            let shorter = walks[index];
            let mut link = self.into[usize::from(shorter.first)];
            while link != NONE {
                let mut walk = Walk { shorter: index as u16, link, ..shorter };
                for link in self.backwards(link) {
                    (walk.relation, walk.first) = (link.relation.then(walk.relation, self.width), link.from);
                }
                if walk.first == walk.last && !walk.relation.descends_forever(self.width) {
                    return Some(self.nodes_of(&walks, walk));
                }
                let is_same = |other: &Walk| {
                    (other.relation, other.first, other.last) == (walk.relation, walk.first, walk.last)
                };
                if walk.first >= walk.last && !walks.iter().any(is_same) {
                    walks.push(walk);
                }
                link = self.links[usize::from(link)].sibling;
            }
            index += 1;
        }
        None
    }
}

/// The nodes of a cycle without descent, from the least. No two links have the same ends. Each comes with
/// the matrices of its arcs and of those that descend, unless its positions do not fit.
pub(crate) fn short_bad_cycle(
    nodes: usize,
    links: impl Iterator<Item = ((usize, usize), Option<[u64; 2]>)>,
) -> Option<Vec<usize>> {
    if nodes > MOST_NODES {
        return None;
    }
    let (mut graph, mut all) =
        (Graph { links: SmallVec::new(), into: [NONE; MOST_NODES], companions: 0, width: 0 }, 0);
    for ((from, to), matrices) in links {
        let ([arcs, descending], sibling) =
            (matrices?, std::mem::replace(&mut graph.into[to], graph.links.len() as u16));
        graph.links.push(Link { relation: Relation { arcs, descending }, from: from as u8, sibling });
        graph.companions |= u128::from(to <= from) << to;
        all |= arcs;
    }
    // A position that no arc leaves lies in the middle of no path.
    graph.width = POSITIONS - all.leading_zeros() / POSITIONS;
    graph.bad_cycle()
}
