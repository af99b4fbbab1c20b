//! Terms as a person would write them, and what the search asks of terms and sequents.

use dashu_int::IBig;
use dashu_int::ops::UnsignedAbs;
use itertools::Itertools;

use crate::logic::{
    Bindings, Body, BuiltIn, Formula, FormulaKind, Name, Operation, Rebuilder, Sequent, Sort, SortKind,
    Store, Symbol, Term,
};
use crate::prover::{Monomial, Polynomial};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Head {
    Symbol(Symbol),
    Power,
}

/// A function, a predicate or `^` at its arguments. These are what needs induction.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Call {
    pub(super) head: Head,
    pub(super) arguments: Vec<Term>,
}

impl Call {
    pub(super) fn of_term(store: &Store, term: Term) -> Option<Call> {
        let is_power = store.operation_of(term) == Some(Operation::Power);
        let head = store.function_of(term).map(Head::Symbol).or(is_power.then_some(Head::Power))?;
        Some(Call { head, arguments: store.operands(term).to_vec() })
    }

    pub(super) fn of_atom(store: &Store, atom: Formula) -> Option<Call> {
        let predicate = store.predicate_of(atom).filter(|predicate| !predicate.is_natural_order())?;
        Some(Call { head: Head::Symbol(predicate), arguments: store.atom_terms(atom).to_vec() })
    }

    pub(super) fn all_in(store: &Store, formulas: &[Formula]) -> Vec<Call> {
        let terms = store
            .terms_in(formulas.iter().copied())
            .into_iter()
            .filter_map(|term| Call::of_term(store, term));
        let atoms = store
            .subformulas(formulas.iter().copied())
            .into_iter()
            .filter_map(|atom| Call::of_atom(store, atom));
        terms.chain(atoms).collect()
    }

    pub(super) fn symbol(&self) -> Option<Symbol> {
        if let Head::Symbol(symbol) = self.head { Some(symbol) } else { None }
    }

    pub(super) fn predicate(&self, store: &Store) -> Option<Symbol> {
        self.symbol().filter(|&symbol| store.is_predicate(symbol))
    }

    /// Of a function.
    pub(super) fn term(&self, store: &mut Store) -> Term {
        match self.head {
            Head::Symbol(function) => store.apply(function, &self.arguments),
            Head::Power => store.operation(Operation::Power, self.arguments[0], self.arguments[1]),
        }
    }

    pub(super) fn of(store: &Store, call: Body) -> Option<Call> {
        match call {
            Body::Term(term) => Call::of_term(store, term),
            Body::Formula(atom) => Call::of_atom(store, atom),
        }
    }

    pub(super) fn body(&self, store: &mut Store) -> Body {
        match self.predicate(store) {
            Some(predicate) => Body::Formula(store.atom(predicate, &self.arguments)),
            None => Body::Term(self.term(store)),
        }
    }

    pub(super) fn at(&self, arguments: Vec<Term>) -> Call {
        Call { head: self.head, arguments }
    }

    pub(super) fn with_argument(&self, index: usize, argument: Term) -> Call {
        let mut call = self.clone();
        call.arguments[index] = argument;
        call
    }

    pub(super) fn substituted(&self, store: &mut Store, pairs: &[(Name, Term)]) -> Call {
        self.at(self.arguments.iter().map(|&argument| store.substitute_term(argument, pairs)).collect())
    }

    pub(super) fn variables(&self, store: &Store) -> Vec<Name> {
        self.arguments.iter().flat_map(|&argument| store.free_in_term(argument)).copied().unique().collect()
    }

    /// Whether a quantifier around it binds a variable of its arguments.
    pub(super) fn is_loose(&self, store: &Store) -> bool {
        self.arguments.iter().any(|&argument| store.term_summary(argument).loose > 0)
    }

    pub(super) fn stem<'s>(&self, store: &'s Store) -> &'s str {
        self.symbol().map_or("power", |symbol| store.symbol_name(symbol))
    }
}

fn product(store: &mut Store, sort: Sort, monomial: &Monomial, coefficient: &IBig) -> Term {
    let mut factors = Vec::new();
    if !coefficient.is_one() || monomial.degree() == 0 {
        factors.push(store.number_of(sort, &coefficient.unsigned_abs()));
    }
    for (count, &factor) in monomial.factors().iter().dedup_with_count() {
        let factor = if store.is_int(sort) && store.is_natural(factor) { store.cast(factor) } else { factor };
        if count > 2 {
            let exponent = store.numeral(count as u32);
            factors.push(store.operation(Operation::Power, factor, exponent));
        } else {
            factors.extend(std::iter::repeat_n(factor, count));
        }
    }
    factors.into_iter().reduce(|left, right| store.mul(left, right)).unwrap_or(Term::ZERO)
}

/// The positive summands, from the highest degree. A variable plus a little is its successor, as traces follow those.
pub(super) fn written(store: &mut Store, polynomial: &Polynomial) -> Term {
    let constant = polynomial.constant_part();
    if let Some(variable) =
        as_atom(&polynomial.shifted(-&constant)).filter(|&atom| store.as_variable(atom).is_some())
        && let Ok(count @ 0..=3) = u8::try_from(&constant)
    {
        return store.successors(count.into(), variable);
    }
    positive_summands(store, Sort::NAT, polynomial)
}

/// Their sum in a sort that has all their atoms, from the highest degree.
pub(super) fn positive_summands(store: &mut Store, sort: Sort, polynomial: &Polynomial) -> Term {
    let positive = polynomial.summands().filter(|(_, coefficient)| **coefficient > IBig::ZERO);
    let ordered = positive.sorted_by_key(|(monomial, _)| std::cmp::Reverse(monomial.degree()));
    let summands =
        ordered.map(|(monomial, coefficient)| product(store, sort, monomial, coefficient)).collect_vec();
    summands.into_iter().reduce(|left, right| store.add(left, right)).unwrap_or_else(|| store.zero(sort))
}

/// The positive summands of a difference, and then the negative ones.
pub(super) fn sides(store: &mut Store, difference: &Polynomial) -> (Term, Term) {
    (written(store, difference), written(store, &difference.negated()))
}

pub(super) fn as_atom(polynomial: &Polynomial) -> Option<Term> {
    let (monomial, coefficient) = polynomial.summands().exactly_one().ok()?;
    if coefficient.is_one() { monomial.as_atom() } else { None }
}

/// Plain names for naturals, that no symbol has and that are not taken.
pub(super) fn fresh_names(store: &mut Store, count: usize, taken: &[Name]) -> Vec<Name> {
    fresh_names_of(store, &vec![Sort::NAT; count], taken)
}

/// The same for variables of some sorts.
pub(super) fn fresh_names_of(store: &mut Store, sorts: &[Sort], taken: &[Name]) -> Vec<Name> {
    let mut names: Vec<Name> = Vec::new();
    for &sort in sorts {
        let stems = usual_names(store, sort);
        let mut texts = (0..).flat_map(|round| {
            stems
                .iter()
                .map(move |stem| if round == 0 { (*stem).to_owned() } else { format!("{stem}{round}") })
        });
        let is_free = |text: &String| {
            taken.iter().chain(&names).all(|&name| store.text(name) != text) && !is_symbol(store, text)
        };
        let text = texts.find(is_free).expect("there is no end to them");
        names.push(store.sorted_name(&text, sort));
    }
    names
}

fn usual_names(store: &Store, sort: Sort) -> &'static [&'static str] {
    match store.sort_kind(sort) {
        SortKind::Data(..) if store.built_in_of(sort) == Some(BuiltIn::List) => {
            &["xs", "ys", "zs", "us", "vs"]
        }
        SortKind::Data(..) => &["t", "s", "r", "q", "p"],
        SortKind::Function(..) => &["f", "g", "h"],
        SortKind::Nat | SortKind::Int | SortKind::Parameter(_) | SortKind::Uninterpreted(_) => {
            &["x", "y", "z", "u", "v", "w"]
        }
    }
}

pub(super) fn is_constant(store: &Store, symbol: Symbol) -> bool {
    store.arity(symbol) == 0 && store.is_uninterpreted(symbol)
}

pub(super) fn is_symbol(store: &Store, text: &str) -> bool {
    store.symbols().any(|symbol| store.symbol_name(symbol) == text)
}

/// By first occurrence, the conclusions first.
pub(super) fn variables_in_order(store: &Store, sequent: &Sequent) -> Vec<Name> {
    let terms = store.terms_in(sequent.right().iter().chain(sequent.left()).copied());
    terms.into_iter().filter_map(|term| store.as_variable(term)).collect()
}

/// Two sequents that differ only in the names of their variables mostly have the same one.
pub(super) fn canonical(store: &mut Store, sequent: &Sequent) -> (Sequent, Vec<Name>) {
    let variables = variables_in_order(store, sequent);
    let sorts = variables.iter().map(|&name| store.sort_of_name(name)).collect_vec();
    let names = fresh_names_of(store, &sorts, &[]);
    let pairs: Bindings = variables.iter().copied().zip(store.vars(&names)).collect();
    (store.substitute_sequent(sequent, &pairs), variables)
}

pub(super) fn replaced(store: &mut Store, sequent: &Sequent, pairs: &[(Term, Term)]) -> Sequent {
    let known = pairs.iter().copied().collect();
    let mut rebuilder = Rebuilder { on_term: &mut |_, term| term, on_atom: &mut |_, atom| atom, known };
    sequent.map(|formula| rebuilder.formula(store, formula))
}

/// The numerals of some formulas, up to a bound.
pub(super) fn numerals(store: &Store, formulas: impl IntoIterator<Item = Formula>) -> Vec<u32> {
    store.terms_in(formulas).into_iter().filter_map(|term| store.as_numeral(term)).sorted().collect()
}

pub(super) fn has_quantifier(store: &Store, sequent: &Sequent) -> bool {
    let is_quantified =
        |part: Formula| matches!(store.formula(part), FormulaKind::Forall(_) | FormulaKind::Exists(_));
    store.subformulas(sequent.formulas()).into_iter().any(is_quantified)
}

pub(super) fn size(store: &Store, sequent: &Sequent) -> u32 {
    sequent.formulas().fold(0, |size: u32, formula| size.saturating_add(store.summary(formula).size))
}

/// Whether the small term is a proper part of the large one, or else that itself. `None` if it is neither.
pub(super) fn falls_plainly(store: &Store, large: Term, small: Term) -> Option<bool> {
    let [(own, core), (others, other_core)] = [large, small].map(|term| store.peel(term));
    if core == other_core {
        return (others <= own).then_some(others < own);
    }
    store.fields_below(large).contains(&small).then_some(true)
}

pub(super) fn has_no_variable(store: &Store, sequent: &Sequent) -> bool {
    sequent.free(store).is_empty() && !has_quantifier(store, sequent)
}
