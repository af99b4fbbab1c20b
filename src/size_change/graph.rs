//! Nodes, each with a number of positions, and links between them.

use super::relation::{Arc, Relation, on_descending_cycle};

#[derive(Clone, Debug)]
pub(crate) struct Link {
    pub(crate) from: usize,
    pub(crate) to: usize,
    pub(crate) relation: Relation,
}

impl Link {
    pub(crate) fn new(from: usize, to: usize, arcs: impl IntoIterator<Item = Arc>) -> Link {
        Link { from, to, relation: Relation::new(arcs) }
    }
}

/// Two links with the same ends are two ways to go.
#[derive(Clone, Debug, Default)]
pub(crate) struct SizeChangeGraph {
    pub(crate) widths: Vec<usize>,
    pub(crate) links: Vec<Link>,
}

impl SizeChangeGraph {
    /// Drops the arcs that no progressing trace can take infinitely often.
    pub(crate) fn prune(&mut self) {
        let mut offsets: Vec<u32> = Vec::new();
        let mut size = 0;
        for width in &self.widths {
            offsets.push(size as u32);
            size += width;
        }
        let mut all_arcs = Vec::new();
        for link in &self.links {
            for arc in link.relation.arcs() {
                all_arcs.push(Arc {
                    from: offsets[link.from] + arc.from,
                    to: offsets[link.to] + arc.to,
                    ..*arc
                });
            }
        }
        let mut is_useful = on_descending_cycle(size, &all_arcs).into_iter();
        for link in &mut self.links {
            let flagged = link.relation.arcs().iter().zip(is_useful.by_ref());
            link.relation = Relation::new(flagged.filter(|&(_, is_useful)| is_useful).map(|(&arc, _)| arc));
        }
    }
}
