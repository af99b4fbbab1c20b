//! Derived rules on datatypes: induction and cases by their constructors, and the sizes of fields.

use itertools::Itertools;

use super::builder::{Builder, Proof};
use super::equations::Direction;
use super::library::Lemma;
use crate::kernel::Rule;
use crate::logic::{Formula, Name, Sequent, Term};
use crate::support::{Map, Set};

impl Builder {
    /// `φ(variable)`, from a proof of it at each pattern that may assume it of the fields of the variable's sort.
    /// The patterns are the constructors in order, each at variables of which its proof assumes nothing else.
    pub(crate) fn structural_induction(
        &mut self,
        motive: Formula,
        variable: Name,
        patterns: &[Term],
        cases: &[Proof],
    ) -> Proof {
        let mut steps = Vec::new();
        for (&pattern, &case) in patterns.iter().zip(cases) {
            let fields = self.store.operands(pattern);
            let mut step = case;
            for &field in fields.iter().rev() {
                if self.store.sort_of(field) == self.store.sort_of(pattern) {
                    let hypothesis = self.store.substitute(motive, &[(variable, field)]);
                    step = self.discharge(hypothesis, step);
                }
            }
            let names = fields.iter().filter_map(|&field| self.store.as_variable(field)).collect_vec();
            steps.push(self.generalise_each(&names, step));
        }
        let term = self.store.var(variable);
        self.apply(Rule::Structural(motive, variable, term), &steps)
    }

    /// The rule `case` on a datatype, for premises whose extra hypotheses mention neither the variable nor a field.
    pub(crate) fn data_case(
        &mut self,
        sequent: &Sequent,
        variable: Name,
        patterns: &[Term],
        premises: &[Proof],
    ) -> Proof {
        let mut moved = sequent.left().to_vec();
        moved.retain(|&formula| self.store.is_free(variable, formula));
        let mut cases = Vec::new();
        for (&pattern, &premise) in patterns.iter().zip(premises) {
            let left = self.store.substitute_each(&moved, &[(variable, pattern)]);
            let right = self.store.substitute_each(sequent.right(), &[(variable, pattern)]);
            cases.push(self.seal(premise, &left, &right));
        }
        let motive = self.as_formula(&moved, sequent.right());
        let whole = self.structural_induction(motive, variable, patterns, &cases);
        self.unseal(whole, &moved, sequent.right())
    }

    /// Joins a proof for each pattern, which may assume that the term equals that.
    pub(crate) fn by_constructors(
        &mut self,
        term: Term,
        patterns: &[Term],
        branches: &[Proof],
        conclusions: &[Formula],
    ) -> Proof {
        let (name, any) = self.store.fresh_variable_of("v", self.store.sort_of(term));
        let equation = self.store.equal(term, any);
        let of_any =
            self.data_case(&Sequent::new([equation], conclusions.iter().copied()), name, patterns, branches);
        // No step above a hole may substitute for a variable of its step, and this one is fresh.
        let of_term = self.substitute(of_any, &[(name, term)]);
        let itself = self.reflexivity(term);
        self.feed(itself, of_term)
    }

    /// That the fields of this index are equal, from an equation between terms with one constructor.
    pub(crate) fn equal_fields(&mut self, equation: Proof, index: usize) -> Proof {
        let (left, right) = self.sides(equation);
        let axiom = self.apply(Rule::Injective(left, right, index as u32), &[]);
        self.feed(equation, axiom)
    }

    /// `false`, from an equation between terms with different constructors.
    pub(crate) fn clash(&mut self, equation: Proof) -> Proof {
        let (left, right) = self.sides(equation);
        let axiom = self.apply(Rule::Distinct(left, right), &[]);
        self.modus_ponens(axiom, equation)
    }

    /// `false`, from equations `tᵢ = c(…)`, each with the left side of the next below its right side, and the last
    /// with that of the first.
    pub(crate) fn contains_itself(&mut self, equations: &[Proof]) -> Proof {
        let mut descents = Vec::new();
        for (&equation, &next) in equations.iter().circular_tuple_windows() {
            let (whole, constructed) = self.sides(equation);
            let below = self.below_constructor(self.left_side(next), constructed);
            let hole = self.store.hole_for(whole);
            let size = self.store.size(hole).expect("a constructor has a datatype");
            let motive = self.store.less(self.left_side(below), size);
            descents.push(self.rewrite(equation, Direction::Backwards, motive, below));
        }
        let circle = descents
            .into_iter()
            .reduce(|above, below| self.chain(below, above))
            .expect("a circle has a step");
        let apart = self.lemma(Lemma::NeOfLt, &[circle], &[]);
        let itself = self.reflexivity(self.left_side(circle));
        self.modus_ponens(apart, itself)
    }

    /// `size(part) < size(whole)`, for one of the [`crate::logic::Store::fields_below`] the whole.
    pub(crate) fn below_constructor(&mut self, part: Term, whole: Term) -> Proof {
        let mut parents: Map<Term, Term> = Map::default();
        let mut met = Set::default();
        let mut pending = vec![whole];
        while let Some(term) = pending.pop().filter(|_| !parents.contains_key(&part)) {
            let fields =
                self.store.constructor_of(term).map(|_| self.store.operands(term)).unwrap_or_default();
            for field in fields.into_iter().filter(|&field| met.insert(field)) {
                parents.insert(field, term);
                pending.push(field);
            }
        }
        let path = std::iter::successors(Some(part), |field| parents.get(field).copied());
        let steps = path.tuple_windows().map(|(field, parent)| self.field_below(field, parent)).collect_vec();
        steps
            .into_iter()
            .reduce(|below, above| self.chain(below, above))
            .expect("the part is below the whole")
    }

    fn field_below(&mut self, field: Term, whole: Term) -> Proof {
        let size = self.store.size_function(self.store.sort_of(whole)).expect("a constructor has a datatype");
        let (case, pairs) =
            self.store.matching_rule(size, &[whole]).expect("a size has a case for each constructor");
        let equation = self.case_at(size, case, &pairs);
        let summands =
            self.store.operands(whole).into_iter().filter_map(|own| self.store.size(own)).collect_vec();
        let own = self.store.size(field).expect("the field has a datatype");
        let below = if summands.len() == 1 {
            self.lemma(Lemma::LtSucc, &[], &[own])
        } else {
            let at_most = self.within_sum(&[own], &summands);
            self.unfolded(at_most)
        };
        let hole = self.store.hole();
        let motive = self.store.less(own, hole);
        self.rewrite(equation, Direction::Backwards, motive, below)
    }

    /// `small < large`, where that is plain from their forms: by successors, or as the sizes of a field and its whole.
    pub(crate) fn plainly_below(&mut self, small: Term, large: Term) -> Proof {
        match (self.store.as_size(small), self.store.as_size(large)) {
            (Some(part), Some(whole)) => self.below_constructor(part, whole),
            (_, _) => self.under_successors(small, large),
        }
    }
}
