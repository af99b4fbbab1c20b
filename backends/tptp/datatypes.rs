//! The axioms of a datatype.

use itertools::Itertools;

use super::formulas::Formulas;
use crate::logic::{Formula, Name, Sort, Symbol};

/// The variable for a field. The 0 keeps it from those that a formula binds.
fn field(index: usize) -> String {
    format!("B0{index}")
}

fn for_all(binders: &[String], body: String) -> String {
    if binders.is_empty() { body } else { format!("! [{}] : ({body})", binders.join(", ")) }
}

impl Formulas<'_> {
    /// The binders of a constructor's fields, numbered from `first`, and the constructor at those.
    fn pattern(&mut self, constructor: Symbol, first: usize) -> (Vec<String>, String) {
        let sorts = self.store.argument_sorts(constructor);
        let binders = (first..).zip(sorts).map(|(index, &sort)| self.annotated(field(index), sort)).collect();
        let instance = self.instance(constructor);
        let name = self.types.name(instance);
        let fields = (first..first + sorts.len()).map(field).join(", ");
        (binders, if sorts.is_empty() { name.to_owned() } else { format!("{name}({fields})") })
    }

    /// The binders of two patterns, and the patterns.
    fn two_patterns(&mut self, [first, second]: [Symbol; 2]) -> (Vec<String>, [String; 2]) {
        let (own, left) = self.pattern(first, 0);
        let (others, right) = self.pattern(second, own.len());
        ([own, others].concat(), [left, right])
    }

    pub(super) fn distinctness(&mut self, constructors: [Symbol; 2]) -> String {
        let (binders, [left, right]) = self.two_patterns(constructors);
        for_all(&binders, format!("{left} != {right}"))
    }

    pub(super) fn injectivity(&mut self, constructor: Symbol, index: usize) -> String {
        let (binders, [left, right]) = self.two_patterns([constructor; 2]);
        for_all(
            &binders,
            format!("{left} = {right} => {} = {}", field(index), field(binders.len() / 2 + index)),
        )
    }

    /// `holds` gives the motive at a term.
    pub(super) fn scheme(&mut self, sort: Sort, holds: &dyn Fn(&mut Self, String) -> String) -> String {
        let store = self.store;
        let mut steps = Vec::new();
        for &constructor in store.constructors(sort) {
            let (binders, whole) = self.pattern(constructor, 0);
            let mut step = holds(self, whole);
            for index in store.argument_sorts(constructor).iter().positions(|&own| own == sort).rev() {
                step = format!("({} => {step})", holds(self, field(index)));
            }
            steps.push(binders.iter().rev().fold(step, |body, binder| format!("(! [{binder}] : {body})")));
        }
        let any = self.annotated(field(0), sort);
        format!("({}) => (! [{any}] : {})", steps.join(" & "), holds(self, field(0)))
    }

    pub(super) fn structural_induction(&mut self, motive: Formula, variable: Name) -> String {
        let store = self.store;
        let mut binders = Vec::new();
        for &parameter in store.free(motive).iter().filter(|&&name| name != variable) {
            let text = self.names.variable(parameter).to_owned();
            binders.push(self.annotated(text, store.sort_of_name(parameter)));
        }
        let holds = |formulas: &mut Self, term: String| formulas.formula_at(motive, variable, term);
        for_all(&binders, self.scheme(store.sort_of_name(variable), &holds))
    }
}
