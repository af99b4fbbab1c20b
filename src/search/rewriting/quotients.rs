//! The normal form of a quotient or a remainder by a numeral has no multiple of that numeral inside.

use super::polynomials::{divided, expanded, written};
use super::rewriter::Rewriter;
use super::state::QuotientLaw;
use crate::logic::{Arithmetic, Bindings, Operation, Sequent, Term};
use crate::prover::Strength;
use crate::search::plan::{Citation, Plan, Question};
use crate::search::searcher::Searcher;
use crate::search::terms::fresh_names_of;

impl Searcher<'_> {
    fn quotient_law(&mut self, operation: Operation, divisor: Term) -> Option<QuotientLaw> {
        if let Some(known) = self.rewriting.quotient_laws.get(&(operation, divisor)) {
            return known.clone();
        }
        let store = &mut self.builder.store;
        let variables = fresh_names_of(store, &[store.sort_of(divisor); 2], &[]);
        let [quotient, rest] = [variables[0], variables[1]].map(|name| store.var(name));
        let multiple = store.mul(divisor, quotient);
        let whole = store.add(multiple, rest);
        let [left, of_rest] = [whole, rest].map(|own| store.operation(operation, own, divisor));
        let right = if operation == Operation::Divide { store.add(quotient, of_rest) } else { of_rest };
        let claim = Sequent::new([], [store.equal(left, right)]);
        let law =
            self.tidy_closing(&Question::new(&claim, Vec::new()), Strength::Arith).ok().map(|closing| {
                let fact = self.restate(
                    if operation == Operation::Divide { "quotient" } else { "remainder" },
                    &claim,
                    Plan::Close(closing),
                );
                QuotientLaw { fact, variables, right }
            });
        self.rewriting.quotient_laws.insert((operation, divisor), law.clone());
        law
    }
}

impl Rewriter<'_, '_> {
    /// `None` for any other term, and if there is no multiple.
    pub(super) fn without_multiples(&mut self, term: Term) -> Option<Term> {
        let store = self.store();
        let (
            Arithmetic::Operation(operation @ (Operation::Divide | Operation::Remainder)),
            dividend,
            divisor,
        ) = store.as_arithmetic(term)?
        else {
            return None;
        };
        let modulus = store.as_constant(divisor).filter(|value| *value > 0.into())?;
        let whole = expanded(store, dividend);
        let quotient = Some(divided(&whole, &modulus)).filter(|own| !own.is_zero())?;
        let sort = store.sort_of(term);
        let parts = [
            written(store, sort, &quotient)?,
            written(store, sort, &whole.minus(&quotient.scaled(&modulus)))?,
        ];
        let QuotientLaw { fact, variables, right } = self.searcher.quotient_law(operation, divisor)?;
        let pairs: Bindings = variables.into_iter().zip(parts).collect();
        let substitution = self.store().substitution(&pairs);
        self.used.insert(Citation { fact, substitution });
        Some(self.store().substitute_term(right, &pairs))
    }
}
