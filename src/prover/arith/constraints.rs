//! Adding a constraint to a branch, which may close it.

use std::rc::Rc;

use dashu_int::IBig;

use super::bounds::Origin;
use super::branch::Branch;
use super::solver::Solver;
use super::sums::{Constraint, Multiples};
use crate::prover::linear::Conflict;
use crate::prover::ring::Polynomial;

impl Solver<'_> {
    pub(super) fn close_by_conflict(&mut self, branch: &mut Branch, conflict: Conflict) {
        let multiples = branch.bounds.multiples(conflict);
        self.close_by_sum(branch, multiples);
    }

    fn close_by_sum(&mut self, branch: &mut Branch, multiples: Multiples) {
        let contradiction = self.contradiction(multiples);
        branch.closed_by = Some(self.absurd(contradiction, branch.goal));
    }

    pub(super) fn constrain(&mut self, branch: &mut Branch, constraint: &Constraint, origin: Origin) {
        let polynomial = &constraint.polynomial;
        if branch.closed_by.is_some() || polynomial.is_zero() {
            return;
        }
        let constant = polynomial.constant_part();
        if polynomial.is_constant() {
            if constraint.is_equation || constant < IBig::ZERO {
                self.close_by_sum(
                    branch,
                    vec![(constraint.clone(), Polynomial::constant(-constant.signum()))],
                );
            }
            return;
        }
        if origin == Origin::Stated {
            branch.degree = branch.degree.max(polynomial.degree());
        }
        self.add_columns(branch, polynomial);
        let content = polynomial.content();
        if (constant % &content).is_zero() {
            if let Err(conflict) = branch.bounds.add(constraint, origin) {
                self.close_by_conflict(branch, conflict);
            }
            return;
        }
        let mut halves = vec![constraint.clone()];
        if constraint.is_equation {
            halves.push(self.sum(vec![(constraint.clone(), Polynomial::constant(-1))]));
        }
        for half in halves {
            let rounded = self.rounded(&half, content.clone());
            self.constrain(branch, &rounded, origin);
        }
    }

    /// Adds a consequence of the constraints, and returns whether it is new and within the limits.
    pub(super) fn derive(&mut self, branch: &mut Branch, constraint: &Constraint) -> bool {
        let is_new = constraint.polynomial.limit().is_none()
            && branch.derived.insert(Rc::clone(&constraint.polynomial));
        if is_new {
            self.constrain(branch, constraint, Origin::Derived);
        }
        is_new
    }
}
