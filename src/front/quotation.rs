//! Terms and formulas of a store as syntax trees, which outlive it. They show each type that might be inferred otherwise.

use itertools::Itertools;

use super::source::Span;
use super::tree::{self, Expression, Form, Quantified, Type, TypeForm, Word};
use crate::logic::print::{Proposition, Sign, Surface, has_open_type};
use crate::logic::{
    Arithmetic, Formula, IntegerOperator, Lambda, Name, Quantifier, Sequent, Sort, SortKind, Store, Symbol,
    Term, TermKind,
};
use crate::support::{Set, deep, descendants, lookup, with_underscores};

pub(crate) struct Quoter<'q> {
    store: &'q Store,
    /// The names of the quantified variables, from the outermost.
    binders: Vec<String>,
    /// What the variables of the `fun` at hand stand for.
    of_lambda: Vec<(Name, Expression<'static>)>,
    /// Set in a sequent, which must show the types of its variables. It has those that it has shown.
    annotated: Option<Set<Name>>,
}

impl<'q> Quoter<'q> {
    pub(crate) fn new(store: &'q Store) -> Quoter<'q> {
        Quoter { store, binders: Vec::new(), of_lambda: Vec::new(), annotated: None }
    }

    pub(crate) fn sequent(&mut self, sequent: &Sequent) -> tree::Sequent<'static> {
        let store = self.store;
        let calls = store
            .terms_in(sequent.formulas())
            .into_iter()
            .map(|term| (store.function_of(term), store.operands(term)));
        let atoms = store
            .subformulas(sequent.formulas())
            .into_iter()
            .map(|atom| (store.predicate_of(atom), store.atom_terms(atom)));
        let typing =
            calls.chain(atoms).filter(|(symbol, _)| symbol.is_some_and(|own| fixes_types(store, own)));
        self.annotated =
            Some(typing.flat_map(|(_, terms)| terms).filter_map(|term| store.as_variable(term)).collect());
        let [hypotheses, conclusions] = [sequent.left(), sequent.right()]
            .map(|side| side.iter().map(|&formula| self.formula(formula)).collect());
        tree::Sequent { hypotheses, conclusions, span: Span::NOWHERE }
    }

    pub(crate) fn term(&mut self, term: Term) -> Expression<'static> {
        let store = self.store;
        let needs_type = match store.as_variable(term) {
            Some(name) if let Some(value) = lookup(&self.of_lambda, name) => return value.clone(),
            Some(name) => {
                !store.is_natural(term) && self.annotated.as_mut().is_some_and(|shown| shown.insert(name))
            }
            None => has_open_type(store, term),
        };
        let bare = self.bare_term(term);
        if needs_type { bare.annotated(self.type_of(store.sort_of(term))) } else { bare }
    }

    /// A constructor at variables, whose place shows its type.
    pub(crate) fn pattern(&mut self, pattern: Term) -> Expression<'static> {
        self.bare_term(pattern)
    }

    pub(crate) fn type_of(&self, sort: Sort) -> Type<'static> {
        let kind = self.store.sort_kind(sort);
        let parts = kind.parts().into_iter().map(|part| deep(|| self.type_of(part))).collect();
        let form = match *kind {
            SortKind::Nat => TypeForm::Named(Word::made("nat"), parts),
            SortKind::Int => TypeForm::Named(Word::made("int"), parts),
            SortKind::Parameter(name) | SortKind::Uninterpreted(name) => {
                TypeForm::Named(Word::made(self.store.text(name)), parts)
            }
            SortKind::Data(datatype, _) => {
                TypeForm::Named(Word::made(self.store.datatype_name(datatype)), parts)
            }
            SortKind::Function(..) => TypeForm::Function(parts),
        };
        Type { form, span: Span::NOWHERE }
    }

    fn bare_term(&mut self, term: Term) -> Expression<'static> {
        let store = self.store;
        Expression::made(deep(|| match store.term(term) {
            TermKind::Var(name) => Form::Name(Word::made(store.text(name))),
            TermKind::Bound(index) => {
                Form::Name(Word::made(&self.binders[self.binders.len() - 1 - index as usize]))
            }
            TermKind::Numeral(value) => Form::Numeral(Word::made(value.to_string())),
            TermKind::LargeNumeral(digits) | TermKind::Integer(digits) => {
                Form::Numeral(Word::made(store.digits(digits)))
            }
            TermKind::Succ(inner) => Form::Succ(Box::new(self.term(inner))),
            TermKind::Add(a, b) => self.between(Sign::Arithmetic(Arithmetic::Sum), [a, b]),
            TermKind::Mul(a, b) => self.between(Sign::Arithmetic(Arithmetic::Product), [a, b]),
            TermKind::Operation(operation, a, b) => {
                self.between(Sign::Arithmetic(Arithmetic::Operation(operation)), [a, b])
            }
            TermKind::Apply(..)
                if let Some(operand) = store.operand_under(IntegerOperator::Negation, term) =>
            {
                Form::Negative(Box::new(self.operand(operand, true)))
            }
            TermKind::Apply(..) if let Some(items) = store.list_items(term) => {
                Form::List(Word::made("["), self.terms(&items))
            }
            TermKind::Apply(function, arguments) => self.call(function, store.args(arguments)),
        }))
    }

    /// With the abbreviations that it has the shape of.
    pub(crate) fn formula(&mut self, formula: Formula) -> Expression<'static> {
        self.proposition(Proposition::Meant(formula))
    }

    fn proposition(&mut self, proposition: Proposition) -> Expression<'static> {
        let store = self.store;
        Expression::made(match store.surface(proposition, true) {
            Surface::Truth(truth) => Form::Truth(truth),
            Surface::Related(sign, operands) => self.between(sign, operands),
            Surface::Atom(predicate, arguments) => self.call(predicate, arguments),
            Surface::Not(inner) => Form::Not(Box::new(deep(|| self.proposition(inner)))),
            Surface::Connected(sign, parts) => {
                Form::Infix(sign, Box::new(parts.map(|part| deep(|| self.proposition(part)))))
            }
            Surface::Named(..) => unreachable!("a meaning has its bound variables by index"),
            Surface::Indexed(quantifier, formula, body) => {
                return deep(|| self.quantified(quantifier, formula, body));
            }
        })
    }

    fn terms(&mut self, terms: &[Term]) -> Vec<Expression<'static>> {
        terms.iter().map(|&term| self.term(term)).collect()
    }

    fn call(&mut self, symbol: Symbol, arguments: &[Term]) -> Form<'static> {
        let store = self.store;
        let name = Word::made(store.quoted_name(symbol));
        match (store.as_lambda(symbol), store.sign_of(symbol)) {
            (Some(lambda), _) => self.lambda(lambda, arguments),
            (_, Some(sign)) => self.between(sign, [arguments[0], arguments[1]]),
            _ if store.is_application(symbol) => Form::Applied(self.terms(arguments)),
            _ if store.is_constructor(symbol) && store.built_in_of(store.result_sort(symbol)).is_some() => {
                Form::Truth(name.text == "true")
            }
            _ if arguments.is_empty() => Form::Name(name),
            _ => Form::Call(
                name,
                arguments.iter().map(|&own| self.operand(own, fixes_types(store, symbol))).collect(),
            ),
        }
    }

    fn lambda(&mut self, lambda: &Lambda, captured: &[Term]) -> Form<'static> {
        let store = self.store;
        let mut values = lambda.captures.iter().copied().zip(self.terms(captured)).collect_vec();
        let mut parts = Vec::new();
        for (&parameter, &hint) in lambda.parameters.iter().zip(store.lambda_hints(lambda)) {
            let inner = values.iter().flat_map(|(_, value)| descendants(value, Expression::parts));
            let words = inner.filter_map(Expression::as_name).map(|word| &*word.text);
            let taken: Set<&str> =
                words.chain(store.symbols().map(|symbol| store.symbol_name(symbol))).collect();
            let variable =
                Expression::name(Word::made(with_underscores(store.text(hint), |name| taken.contains(name))));
            parts.push(variable.clone().annotated(self.type_of(store.sort_of_name(parameter))));
            values.push((parameter, variable));
        }
        let outer = std::mem::replace(&mut self.of_lambda, values);
        parts.push(self.term(lambda.body));
        self.of_lambda = outer;
        Form::Lambda(parts)
    }

    fn between(&mut self, infix: Sign, operands: [Term; 2]) -> Form<'static> {
        let [left, right] = self.store.are_typed_by_place(infix, operands);
        Form::Infix(infix, Box::new([self.operand(operands[0], left), self.operand(operands[1], right)]))
    }

    /// `is_typed` says that its place shows a numeral to be an integer.
    fn operand(&mut self, term: Term, is_typed: bool) -> Expression<'static> {
        if is_typed && self.store.as_integer_numeral(term).is_some() {
            self.bare_term(term)
        } else {
            self.term(term)
        }
    }

    fn quantified(
        &mut self,
        quantifier: Quantifier,
        formula: Formula,
        body: Proposition,
    ) -> Expression<'static> {
        let name = self.store.show().binder(formula, &self.binders);
        let variables = vec![Word::made(&name)];
        self.binders.push(name);
        let quoted = match self.store.as_written_divisibility(formula) {
            Some(operands) => Expression::made(self.between(Sign::Divides, operands)),
            None => {
                let sort = self.store.bound_sort(formula);
                let annotation = (sort != Sort::NAT).then(|| self.type_of(sort));
                let body = self.proposition(body);
                Expression::made(Form::Quantified(Box::new(Quantified {
                    quantifier,
                    variables,
                    annotation,
                    bound: None,
                    body,
                })))
            }
        };
        self.binders.pop();
        quoted
    }
}

/// Whether the name of a symbol tells the types of its arguments.
fn fixes_types(store: &Store, symbol: Symbol) -> bool {
    let is_generic =
        store.is_instance(symbol) || !store.parameters_in(store.signature_sorts(symbol)).is_empty();
    store.has_a_name(symbol)
        && !is_generic
        && store.sign_of(symbol).is_none()
        && store.integer_operator(symbol).is_none()
}
