//! Guessing what a function or a predicate is, in the operators of arithmetic or in other functions.

use itertools::Itertools;

use super::fitting::{Fit, products};
use super::searcher::{Effort, Means, Searcher};
use super::statistics::Source;
use super::terms::{Call, Head, fresh_names, numerals, sides, size, written};
use super::theory::patterns;
use crate::logic::{
    Bindings, Body, Formula, FormulaKind, Ground, Operation, Rebuilder, RewriteRule, Sequent, Sort, Store,
    Symbol, Syntax, Term, first_fitting,
};
use crate::prover::{Monomial, Polynomial};
use crate::support::Map;

const MOST_CALLS_OF_ANOTHER: usize = 12;

/// A call at variables and numerals, its value, and the formula that says so.
struct ClosedForm {
    value: Body,
    formula: Formula,
}

/// `multiplier * target + negative summands = positive summands`.
pub(super) fn equation(store: &mut Store, target: Term, fit: &Fit) -> Formula {
    let left = Polynomial::atom(target).scaled(&fit.multiplier);
    let (positive, negative) = sides(store, &fit.value);
    let left = written(store, &left);
    let left = if negative == Term::ZERO { left } else { store.add(left, negative) };
    store.equal(left, positive)
}

fn solved(store: &mut Store, fit: &Fit) -> Term {
    let (mut value, negative) = sides(store, &fit.value);
    if negative != Term::ZERO {
        value = store.operation(Operation::Subtract, value, negative);
    }
    let divisor = written(store, &Polynomial::constant(fit.multiplier.clone()));
    if fit.multiplier.is_one() { value } else { store.operation(Operation::Divide, value, divisor) }
}

/// That of a polynomial in so many variables, whose coefficients the sample points still determine.
pub(super) fn highest_degree(variables: usize) -> usize {
    match variables {
        0 => 0,
        1 => 7,
        2 => 5,
        3 => 4,
        4 => 3,
        _ => 2,
    }
}

/// Each product of a few of the atoms with a few of the variables, the shortest first.
pub(super) fn mixed(variables: &[Term], degree: usize, atoms: &[Term], atom_degree: usize) -> Vec<Monomial> {
    let all = itertools::iproduct!(products(atoms, atom_degree), products(variables, degree))
        .map(|(left, right)| left.times(&right));
    all.sorted_by_key(Monomial::degree).collect()
}

/// Differences, and quotients and remainders by small numerals and by variables.
fn piecewise_terms(store: &mut Store, variables: &[Term]) -> Vec<Term> {
    let mut operations = Vec::new();
    let pairs = || variables.iter().copied().permutations(2).map(|pair| (pair[0], pair[1]));
    operations.extend(pairs().map(|(left, right)| (Operation::Subtract, left, right)));
    for &variable in variables {
        let [one, two, three] = [1, 2, 3].map(|value| store.numeral(value));
        operations.extend([(Operation::Subtract, variable, one), (Operation::Subtract, variable, two)]);
        operations.extend(
            itertools::iproduct!([two, three], [Operation::Remainder, Operation::Divide])
                .map(|(divisor, own)| (own, variable, divisor)),
        );
    }
    operations.extend(
        itertools::iproduct!([Operation::Remainder, Operation::Divide], pairs().collect_vec())
            .map(|(own, (left, right))| (own, left, right)),
    );
    let terms =
        operations.into_iter().map(|(operation, left, right)| store.operation(operation, left, right));
    // With the remainder first, a quotient would be written as half of a difference.
    let terms = terms.collect_vec();
    terms.into_iter().sorted_by_key(|&term| store.operation_of(term) == Some(Operation::Remainder)).collect()
}

/// The comparisons that a predicate of these variables may be, the plainest first.
pub(super) fn comparisons(store: &mut Store, variables: &[Term]) -> Vec<Formula> {
    let mut formulas = Vec::new();
    let mut operands = variables.iter().copied().permutations(2).map(|pair| (pair[0], pair[1])).collect_vec();
    for (&variable, value) in itertools::iproduct!(variables, 0..3) {
        let numeral = store.numeral(value);
        operands.extend([(variable, numeral), (numeral, variable)]);
    }
    for terms in variables.iter().copied().permutations(3).take(24) {
        operands
            .extend([(store.add(terms[0], terms[1]), terms[2]), (store.mul(terms[0], terms[1]), terms[2])]);
    }
    for (left, right) in operands {
        let equal = store.equal(left, right);
        formulas.extend([
            equal,
            store.less(left, right),
            store.at_most(left, right),
            store.not(equal),
            store.divides(left, right),
        ]);
    }
    formulas.retain(|&formula| {
        store.as_divisibility(formula).is_none_or(|(divisor, _)| store.as_numeral(divisor).is_none())
    });
    for (&variable, modulus) in itertools::iproduct!(variables, 2..6) {
        let divisor = store.numeral(modulus);
        let remainder = store.operation(Operation::Remainder, variable, divisor);
        for value in 0..modulus {
            let value = store.numeral(value);
            formulas.push(store.equal(remainder, value));
        }
    }
    formulas
}

impl Searcher<'_> {
    /// The call at a new variable for each argument that `is_kept` does not keep.
    pub(super) fn shape(&mut self, call: &Call, is_kept: impl Fn(&Store, Term) -> bool) -> Call {
        let store = &mut self.builder.store;
        let mut names = fresh_names(store, call.arguments.len(), &[]).into_iter();
        let argument = |&own: &Term| {
            if is_kept(store, own) { Some(own) } else { names.next().map(|name| store.var(name)) }
        };
        call.at(call.arguments.iter().filter_map(argument).collect())
    }

    /// For each symbol that a goal rests on, from the innermost. One that only restates the goal is left out.
    pub(super) fn find_closed_forms(&mut self, goal: &Sequent, means: Means) {
        for symbol in self.symbols_on_naturals() {
            let arguments = vec![Term::ZERO; self.builder.store.arity(symbol)];
            let shape = self.shape(&Call { head: Head::Symbol(symbol), arguments }, |_, _| false);
            self.find_closed_form(&shape, goal, means, Effort::FOR_A_CLOSED_FORM);
        }
    }

    /// Those that neither have another sort nor rest on a symbol that has.
    pub(super) fn symbols_on_naturals(&mut self) -> Vec<Symbol> {
        let store = &mut self.builder.store;
        let mut symbols = self.symbols.clone();
        if store.has_sorts() {
            symbols.retain(|&symbol| {
                let closure = self.theory.closure(store, [symbol]);
                store.sorts_of_definitions(&closure).into_iter().all(|sort| sort == Sort::NAT)
            });
        }
        symbols
    }

    /// Returns whether the call has a new one.
    pub(super) fn find_closed_form(
        &mut self,
        shape: &Call,
        goal: &Sequent,
        means: Means,
        effort: Effort,
    ) -> bool {
        let store = &self.builder.store;
        let (Some(symbol), Some(patterns)) = (shape.symbol(), patterns(store, &shape.arguments)) else {
            return false;
        };
        let is_open = !self.theory.cases(symbol).is_empty()
            && (store.introductions(symbol).is_none() || means == Means::OtherFunctions)
            && store.predicate_definition(symbol).is_none();
        if !is_open
            || self.theory.has_closed_form(symbol)
            || shape.variables(store).is_empty()
            || !self.guessed_shapes.insert((shape.clone(), means))
        {
            return false;
        }
        let guess = if store.is_predicate(symbol) {
            self.predicate_form(symbol, shape)
        } else {
            self.function_form(symbol, shape, means)
        };
        let Some(ClosedForm { value, formula }) =
            guess.filter(|form| !self.restates(goal, shape, form.formula))
        else {
            return false;
        };
        let suffix = if matches!(value, Body::Term(_)) { "eq" } else { "iff" };
        let stem = format!("{}_{suffix}", shape.stem(&self.builder.store));
        let Some(lemma) = self.conjecture(&stem, &Sequent::new([], [formula]), &[], Source::ClosedForm)
        else {
            return false;
        };
        let is_proved = self.prove_lemma(lemma.fact, effort);
        if is_proved {
            self.theory.add_closed_form(
                symbol,
                RewriteRule::new(patterns, Vec::new(), value, Ground::ClosedForm(lemma.fact)),
            );
        }
        is_proved
    }

    fn restates(&mut self, goal: &Sequent, shape: &Call, form: Formula) -> bool {
        let store = &mut self.builder.store;
        let ([], &[conclusion]) = (goal.left(), goal.right()) else { return false };
        let calls = Call::all_in(store, &[conclusion]);
        let Ok(call) = calls.iter().filter(|call| call.head == shape.head).exactly_one() else {
            return false;
        };
        if !call.arguments.iter().all_unique() {
            return false;
        }
        let mut pairs = Bindings::new();
        for (&own, &other) in shape.arguments.iter().zip(&call.arguments) {
            match (store.as_variable(own), store.as_variable(other)) {
                _ if own == other => {}
                (Some(name), Some(_)) => pairs.push((name, other)),
                _ => return false,
            }
        }
        let form = store.substitute(form, &pairs);
        let (FormulaKind::Equal(a, b), FormulaKind::Equal(c, d)) =
            (store.formula(form), store.formula(conclusion))
        else {
            return form == conclusion;
        };
        let mut multiplier = self.multiplier();
        let own = multiplier.difference(a, b);
        let other = multiplier.difference(c, d);
        other.over(&own).is_some_and(|quotient| quotient.is_constant())
    }

    fn predicate_form(&mut self, predicate: Symbol, shape: &Call) -> Option<ClosedForm> {
        let store = &mut self.builder.store;
        let atom = store.atom(predicate, &shape.arguments);
        let variables = store.vars(&shape.variables(store));
        let constants = [(Formula::TRUE, atom), (Formula::FALSE, store.not(atom))];
        let others = comparisons(store, &variables)
            .into_iter()
            .map(|value| (value, store.equivalence(atom, value)))
            .collect_vec();
        let (value, formula) = constants
            .into_iter()
            .chain(others)
            .find(|&(_, formula)| self.is_borne_out(&Sequent::new([], [formula])))?;
        Some(ClosedForm { value: Body::Formula(value), formula })
    }

    fn function_form(&mut self, function: Symbol, shape: &Call, means: Means) -> Option<ClosedForm> {
        let store = &mut self.builder.store;
        let target = shape.term(store);
        let variables = store.vars(&shape.variables(store));
        let families = match means {
            Means::Operators => {
                let plain = [
                    products(&variables, highest_degree(variables.len())),
                    mixed(&variables, 1, &piecewise_terms(store, &variables), 1),
                ];
                plain
                    .into_iter()
                    .chain(
                        self.powers(function, &variables)
                            .iter()
                            .map(|powers| mixed(&variables, 2, powers, 1)),
                    )
                    .collect_vec()
            }
            Means::OtherFunctions => self
                .calls_of_others(function, &variables)
                .iter()
                .map(|calls| mixed(&variables, 2, calls, 2))
                .collect(),
        };
        let fit = families.iter().find_map(|candidates| self.express(target, candidates))?;
        let store = &mut self.builder.store;
        Some(ClosedForm { value: Body::Term(solved(store, &fit)), formula: equation(store, target, &fit) })
    }

    /// For each base, its powers by the variables.
    fn powers(&mut self, function: Symbol, variables: &[Term]) -> Vec<Vec<Term>> {
        let store = &mut self.builder.store;
        let mut bodies = Vec::new();
        for part in self.theory.cases(function).iter().flat_map(RewriteRule::parts) {
            if let Body::Term(term) = part {
                bodies.push(store.equal(term, term));
            }
        }
        let values =
            [2, 3].into_iter().chain(numerals(store, bodies)).filter(|&value| value > 1).unique().take(5);
        let bases = variables.iter().copied().chain(values.map(|value| store.numeral(value))).collect_vec();
        let mut powers = |&base: &Term| {
            variables
                .iter()
                .filter(|&&own| own != base)
                .map(|&exponent| store.operation(Operation::Power, base, exponent))
                .collect_vec()
        };
        bases.iter().map(&mut powers).filter(|powers| !powers.is_empty()).collect()
    }

    /// For each other function that does not rest on this one, its calls at the variables and their successors.
    fn calls_of_others(&mut self, function: Symbol, variables: &[Term]) -> Vec<Vec<Term>> {
        let others = self.symbols_on_naturals();
        let store = &mut self.builder.store;
        let mut groups = Vec::new();
        for other in others {
            let is_plain =
                store.is_predicate(other) || self.theory.has_closed_form(other) || store.arity(other) == 0;
            if is_plain || self.theory.closure(store, [other]).contains(&function) {
                continue;
            }
            let mut operands = variables.to_vec();
            if store.arity(other) == 1 {
                operands.extend(variables.iter().map(|&variable| store.succ(variable)));
            }
            let tuples = operands.into_iter().permutations(store.arity(other)).take(MOST_CALLS_OF_ANOTHER);
            groups.push(tuples.map(|arguments| store.apply(other, &arguments)).collect_vec());
        }
        groups.retain(|calls| !calls.is_empty());
        groups
    }

    /// With each call replaced that has a closed form, and then multiplied out if that is shorter.
    pub(super) fn in_closed_forms(&mut self, sequent: &Sequent) -> Sequent {
        let value = |store: &mut Store, call: Call| {
            let rules = self.theory.closed_forms(call.symbol().filter(|_| !call.is_loose(store))?);
            let (index, pairs): (usize, Bindings) =
                first_fitting(rules, Syntax(store, call.arguments[..].into()))?;
            Some(store.substitute_body(rules[index].body()?, &pairs))
        };
        let on_term = &mut |store: &mut Store, term: Term| {
            let body = Call::of_term(store, term).and_then(|call| value(store, call));
            if let Some(Body::Term(own)) = body { own } else { term }
        };
        let on_atom = &mut |store: &mut Store, atom: Formula| {
            let body = Call::of_atom(store, atom).and_then(|call| value(store, call));
            if let Some(Body::Formula(own)) = body { own } else { atom }
        };
        let mut rebuilder = Rebuilder { on_term, on_atom, known: Map::default() };
        let rewritten = sequent.map(|formula| rebuilder.formula(&mut self.builder.store, formula));
        if rewritten == *sequent {
            return rewritten;
        }
        let collected = self.multiplier().sequent(&rewritten);
        std::cmp::min_by_key(rewritten, collected, |own| size(&self.builder.store, own))
    }
}
