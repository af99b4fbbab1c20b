//! The cases of an atom by a small modulus. In each, the products of that atom are multiples of the modulus.

use dashu_int::IBig;
use itertools::Itertools;

use super::branch::Branch;
use super::guesses::{LARGEST_MODULUS, MOST_CLASSES};
use super::solver::Solver;
use crate::limits::Exhausted;
use crate::logic::Term;
use crate::prover::ring::Polynomial;

/// On one branch.
const MOST_SPLITS: usize = 4;

/// Each case multiplies its powers out, which makes a long proof where the factors would make a short one.
fn is_worth_its_cases(modulus: u32) -> bool {
    modulus <= LARGEST_MODULUS || (2..=LARGEST_MODULUS).all(|factor| !modulus.is_multiple_of(factor))
}

/// Those of the products that are no multiples of the modulus, unless they would make too many cases.
fn open_atoms(polynomial: &Polynomial, modulus: u32) -> Vec<Term> {
    let products = polynomial.summands().filter(|(monomial, _)| monomial.degree() > 1);
    let open = products.filter(|(_, coefficient)| !(*coefficient % IBig::from(modulus)).is_zero());
    let atoms = open.flat_map(|(monomial, _)| monomial.factors()).copied().unique().collect_vec();
    let are_few = modulus.checked_pow(atoms.len() as u32).is_some_and(|classes| classes <= MOST_CLASSES);
    if are_few { atoms } else { Vec::new() }
}

impl Solver<'_> {
    /// Returns whether it has added the cases of an atom.
    pub(super) fn split_on_residues(&mut self, branch: &mut Branch) -> Result<bool, Exhausted> {
        if branch.residue_splits.len() >= MOST_SPLITS {
            return Ok(false);
        }
        for (divisor, dividend) in self.divisions(branch) {
            let numeral = self.builder.store.as_constant(divisor).and_then(|own| u32::try_from(own).ok());
            let modulus = numeral.filter(|&own| own > 1 && is_worth_its_cases(own));
            let (Some(modulus), Some(dividend)) = (modulus, self.polynomial(dividend)) else { continue };
            // The ideal would take away all that a hypothesis says to be a multiple.
            let solved = branch.rules.solved_form(&dividend, self.budget)?;
            // Where a hypothesis has put a witness for the products, those are in an equation.
            let equations = branch.rules.others.iter().map(|(_, equation)| &*equation.polynomial);
            let related =
                equations.filter(|equation| equation.atoms().any(|atom| solved.atoms().contains(&atom)));
            let atoms =
                [&solved].into_iter().chain(related).flat_map(|own| open_atoms(own, modulus)).collect_vec();
            if let Some(atom) = atoms.into_iter().find(|&atom| branch.residue_splits.insert((atom, modulus)))
            {
                self.force_remainders(branch, atom, modulus);
                return Ok(true);
            }
        }
        Ok(false)
    }
}
