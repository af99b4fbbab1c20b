//! Induction on an integer that no recursion suggests: it counts toward a term of the goal, from either side.

use itertools::Itertools;

use crate::logic::{IntegerOperator, Name, Operation, Sequent, Term};
use crate::search::plan::{Citation, Plan, Proof, Question};
use crate::search::searcher::Searcher;
use crate::search::terms::variables_in_order;

const MOST_ATTEMPTS: usize = 12;

impl Searcher<'_> {
    /// A hypothesis may keep the count from its end, so it also tries the conclusion alone.
    pub(super) fn by_counting(&mut self, goal: &Sequent) -> Option<Proof> {
        let proof = self.within_share(2, |searcher| searcher.by_some_count(goal));
        if proof.is_some() || goal.left().is_empty() {
            return proof;
        }
        let conclusion = Sequent::new([], goal.right().iter().copied());
        let proof = self.by_some_count(&conclusion)?;
        Some(Plan::Cite(self.proved("lemma", &conclusion, proof)).into())
    }

    fn by_some_count(&mut self, goal: &Sequent) -> Option<Proof> {
        let store = &self.builder.store;
        let mut variables = variables_in_order(store, goal);
        variables.retain(|&name| store.is_int(store.sort_of_name(name)));
        let mut bounds = store.terms_in(goal.right().iter().chain(goal.left()).copied());
        bounds.retain(|&term| store.is_integer(term) && store.term_summary(term).loose == 0);
        let is_plain = |term: Term| store.as_constant(term).is_some() || store.operands(term).is_empty();
        bounds.retain(|&term| is_plain(term));
        let pairs = variables.into_iter().cartesian_product(bounds);
        let pairs = pairs.filter(|&(name, bound)| store.as_variable(bound) != Some(name));
        let pairs = pairs.take(MOST_ATTEMPTS).collect_vec();
        pairs.into_iter().find_map(|(variable, bound)| self.by_counting_to(goal, variable, bound))
    }

    fn by_counting_to(&mut self, goal: &Sequent, name: Name, bound: Term) -> Option<Proof> {
        let store = &mut self.builder.store;
        let [variable, one] = [store.var(name), store.integer(1)];
        let cases = [store.equal(variable, bound), store.less(variable, bound), store.less(bound, variable)];
        let steps =
            [None, Some(store.add(variable, one)), Some(store.operation(Operation::Subtract, variable, one))];
        let known = self.assumptions.iter().copied().map(Citation::from);
        let facts = self.cited.iter().copied().chain(known).unique().collect_vec();
        let mut plans = Vec::new();
        for (case, step) in cases.into_iter().zip(steps) {
            let store = &mut self.builder.store;
            let bud = |next: Term| {
                (store.substitution(&[(name, next)]), store.substitute_sequent(goal, &[(name, next)]))
            };
            let buds = Vec::from_iter(step.map(bud));
            let question = Question { goal: goal.with_hypotheses([case]), buds, facts: facts.clone() };
            plans.push(Plan::Close(self.close(&question)?));
        }
        let store = &mut self.builder.store;
        let distance = store.operation(Operation::Subtract, variable, bound);
        let plan = Plan::Cases(store.disjunction(&cases), plans);
        let measures = Vec::from_iter(
            plan.has_buds().then(|| store.on_integers(IntegerOperator::Absolute, &[distance])),
        );
        Some(Proof { plan, measures })
    }
}
