//! Derived rules on equations.

use super::builder::{Builder, Proof};
use crate::kernel::Rule;
use crate::logic::{Formula, Term, Terms};

/// Which way an equation `s = t` is used.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Direction {
    /// From `s` to `t`.
    Forwards,
    Backwards,
}

impl Builder {
    /// The two sides of a proved equation or inequality.
    pub(crate) fn sides(&self, proof: Proof) -> (Term, Term) {
        let terms = self.store.atom_terms(self.goal(proof));
        (terms[0], terms[1])
    }

    pub(crate) fn left_side(&self, proof: Proof) -> Term {
        self.sides(proof).0
    }

    pub(crate) fn right_side(&self, proof: Proof) -> Term {
        self.sides(proof).1
    }

    pub(crate) fn reflexivity(&mut self, term: Term) -> Proof {
        self.apply(Rule::EqR(term), &[])
    }

    /// `φ(t)` from `s = t` and `φ(s)`, or backwards. The hole of their sort marks the place in `motive`.
    pub(crate) fn rewrite(
        &mut self,
        equation: Proof,
        direction: Direction,
        motive: Formula,
        proof: Proof,
    ) -> Proof {
        let (left, right) = self.sides(equation);
        if left == right {
            return proof;
        }
        let (hole, _) = self.store.hole_of(self.store.sort_of(left));
        let rule = match direction {
            Direction::Forwards => Rule::EqL(self.goal(equation), motive, hole),
            Direction::Backwards => Rule::EqLBack(self.goal(equation), motive, hole),
        };
        let used = self.apply(rule, &[proof]);
        self.feed(equation, used)
    }

    pub(crate) fn symmetry(&mut self, equation: Proof) -> Proof {
        let left = self.left_side(equation);
        let hole = self.store.hole_for(left);
        let motive = self.store.equal(hole, left);
        let start = self.reflexivity(left);
        self.rewrite(equation, Direction::Forwards, motive, start)
    }

    /// `term = other`, where `other` has the right side of each equation for the operand that is its left side.
    pub(crate) fn congruence(&mut self, term: Term, equations: &[Proof]) -> Proof {
        let start = self.reflexivity(term);
        self.with_operands_rewritten(start, equations)
    }

    /// Turns `s = term` into `s = other`, as [`Builder::congruence`] has them.
    pub(crate) fn with_operands_rewritten(&mut self, mut proof: Proof, equations: &[Proof]) -> Proof {
        let (left, term) = self.sides(proof);
        let mut operands: Terms = equations.iter().map(|&equation| self.left_side(equation)).collect();
        for (index, &equation) in equations.iter().enumerate() {
            operands[index] = self.store.hole_for(operands[index]);
            let context = self.store.with_operands(term, &operands);
            let motive = self.store.equal(left, context);
            proof = self.rewrite(equation, Direction::Forwards, motive, proof);
            operands[index] = self.right_side(equation);
        }
        proof
    }

    /// The same atom at other arguments, from an equation for each of its own.
    pub(crate) fn at_equal_arguments(&mut self, mut proof: Proof, equations: &[Proof]) -> Proof {
        for (index, &equation) in equations.iter().enumerate() {
            let atom = self.goal(proof);
            let mut arguments = self.store.atom_terms(atom);
            arguments[index] = self.store.hole_for(arguments[index]);
            let motive = self.store.with_children(atom, &arguments, &[]);
            proof = self.rewrite(equation, Direction::Forwards, motive, proof);
        }
        proof
    }

    /// `r = t` from `r = s` and `s = t`; or, backwards, from `r = s` and `t = s`.
    pub(crate) fn transitivity(&mut self, first: Proof, second: Proof, direction: Direction) -> Proof {
        let (left, middle) = self.sides(first);
        let hole = self.store.hole_for(left);
        if left == middle && direction == Direction::Forwards {
            return second;
        }
        let motive = self.store.equal(left, hole);
        self.rewrite(second, direction, motive, first)
    }
}
