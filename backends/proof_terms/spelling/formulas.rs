//! From the kernel's syntax to the term language.

use itertools::Itertools;

use super::sorts::{across_instance, datatype_variables, family_generics};
use super::subject::{Premise, Subject, clause_parameters};
use crate::backends::proof_terms::file::{
    Examples, File, Generics, Helper, OfSort, Part, Property, entry_for, sort_variables,
};
use crate::backends::proof_terms::language::{
    Binder, Expr, Node, Word, arrows, entry, fresh, fresh_list, hole, infix, literal, name, naturals, not,
    numeral, quantified, successors, two_ways, typed, typed_fun, word,
};
use crate::kernel::{FactId, Role};
use crate::logic::print::{Proposition, Sign, Surface};
use crate::logic::{
    Arithmetic, ClauseKind, Comparison, Formula, IntegerOperator, Lambda, NIL, Name, Operation, Sort,
    SortKind, Store, Symbol, Term, TermKind, Written,
};
use crate::support::{deep, lookup};

/// A list called `bound` has the variables of the quantifiers around a place, from the outermost.
pub(crate) trait Spelling<'f> {
    fn file(&self) -> &'f File<'f>;

    fn stand_in(&self, subject: Subject) -> Option<Expr>;

    /// A variable for a quantified formula, which captures nothing.
    fn variable_for(&self, _quantified: Formula, _bound: &[Expr]) -> Expr {
        fresh("x")
    }

    fn spell(&self, subject: Subject) -> Expr {
        self.stand_in(subject).unwrap_or_else(|| self.itself(subject))
    }

    /// A subject by its own name or text. Only its parts have stand-ins.
    fn itself(&self, subject: Subject) -> Expr {
        let file = self.file();
        match subject {
            Subject::Variable(variable) => name(file.names.borrow_mut().variable(variable)),
            Subject::Term(term) => self.compound_term(term, &[]),
            Subject::Formula(formula) => self.compound_formula(Proposition::Meant(formula), &mut Vec::new()),
            Subject::Sort(sort) => self.compound_sort(sort),
            Subject::Property(sort, property) => self.evidence(sort, property),
            Subject::Symbol(symbol) if file.store.is_uninterpreted(symbol) => {
                let generic = file.store.generic(symbol);
                if file.store.sort_arguments(generic).is_empty() {
                    return name(file.symbol(symbol));
                }
                let own = file.generics.of_symbol(file.store, symbol).of_parameters(file.store);
                self.spell(Subject::Defined(generic))
                    .at(self.generic_arguments(&own, &file.store.sort_pairs(symbol)))
            }
            Subject::Symbol(symbol) => self.spell(Subject::Defined(symbol)).at(self.parameters(symbol)),
            Subject::Defined(symbol) if file.store.is_uninterpreted(symbol) => name(file.symbol(symbol)),
            Subject::Defined(symbol) => self.at_sorts(name(file.used_symbol(symbol)), symbol),
            Subject::Part(symbol, part) => self.at_generics(
                name(file.full_name(symbol, part)),
                part_generics(file, symbol, part),
                &file.store.sort_pairs(symbol),
            ),
            Subject::Operator(operator) => word(Word::Operator(operator)),
            Subject::Premise(premise) => self.real_premise(premise),
        }
    }

    fn real_premise(&self, premise: Premise) -> Expr {
        let file = self.file();
        match premise {
            Premise::Fact(id) if file.derivation.fact(id).role == Role::Assumption => name(file.fact(id)),
            Premise::Fact(id) => self.fact_at_sorts(id, &[]),
            Premise::Clause(symbol, index)
                if let ClauseKind::Law(law) = file.store.clauses(symbol)[index as usize].kind =>
            {
                entry(law)
            }
            Premise::Clause(symbol, index) => {
                let clause = self.spell(Subject::Part(symbol, Part::Clause(index)));
                // A constructor may have its parameters implicit.
                let clause =
                    if file.store.introductions(symbol).is_some() { clause.explicit() } else { clause };
                clause.at(self.symbols(&clause_parameters(file.derivation, symbol, index)))
            }
            Premise::Equation(function, index) => self
                .at_sorts(file.mention(Helper::Equation(file.store.generic(function), index)), function)
                .at(self.parameters(function)),
            Premise::Unfolding(symbol) => self
                .at_sorts(file.mention(Helper::Unfolding(file.store.generic(symbol))), symbol)
                .at(self.parameters(symbol)),
            Premise::Law(law) => entry(law.name()),
        }
    }

    /// A fact before its variables, at sorts for some of its parameters.
    fn fact_at_sorts(&self, id: FactId, pairs: &[(Sort, Sort)]) -> Expr {
        let file = self.file();
        let generics = file.generics.of_fact(id);
        match file.derivation.fact(id) {
            fact if let Some(lemma) = entry_for(fact) => entry(lemma),
            fact if fact.role == Role::Assumption => self
                .premise(Premise::Fact(id))
                .at(self.generic_arguments(&generics.of_parameters(file.store), pairs)),
            fact => {
                let (symbols, assumptions) = file.unit.taken_by(fact);
                let assumptions = assumptions.iter().map(|&own| self.premise(Premise::Fact(own)));
                self.at_generics(name(file.fact(id)), generics, pairs)
                    .at(self.symbols(symbols))
                    .at(assumptions)
            }
        }
    }

    fn sort(&self, sort: Sort) -> Expr {
        if sort == Sort::NAT { naturals() } else { self.spell(Subject::Sort(sort)) }
    }

    fn compound_sort(&self, sort: Sort) -> Expr {
        let file = self.file();
        let spelt = |sorts: &[Sort]| sorts.iter().map(|&own| deep(|| self.sort(own))).collect_vec();
        match file.store.sort_kind(sort) {
            SortKind::Nat => naturals(),
            SortKind::Int => file.integer_sort(),
            SortKind::Parameter(_) | SortKind::Uninterpreted(_) => {
                name(file.names.borrow().sort_variable(sort))
            }
            SortKind::Data(datatype, arguments) => {
                let uninterpreted = datatype_variables(file.store, *datatype).split_off(arguments.len());
                name(file.used_datatype(*datatype)).at(spelt(arguments)).at(spelt(&uninterpreted))
            }
            SortKind::Function(arguments, result) => arrows(spelt(arguments), self.sort(*result)),
        }
    }

    fn evidence(&self, sort: Sort, property: Property) -> Expr {
        let file = self.file();
        if file.store.is_opaque(sort) {
            let stem = match property {
                Property::Inhabited => "inhabited",
                Property::Decidable => "decidable",
            };
            return name(file.numbered(stem, file.store.sorts().position(|own| own == sort).unwrap_or(0)));
        }
        match property {
            Property::Inhabited => {
                across_instance(file, "Inhabited.mk", self.sort(sort), self.some_value(sort, &[]))
            }
            Property::Decidable => self.at_generics(
                name(file.of_sort(sort, OfSort::Equality)),
                &family_generics(file.store, sort),
                &[],
            ),
        }
    }

    /// Always the same one, which may be made of some that are at hand.
    fn some_value(&self, sort: Sort, at_hand: &[(Sort, Expr)]) -> Expr {
        if sort == Sort::NAT {
            return literal(0);
        }
        let sorts = at_hand.iter().map(|&(own, _)| own).collect_vec();
        self.example(sort, &Examples::of(self.file().store, sort, &sorts), at_hand)
    }

    fn example(&self, sort: Sort, examples: &Examples, at_hand: &[(Sort, Expr)]) -> Expr {
        let store = self.file().store;
        let parts = || {
            examples
                .parts(store, sort)
                .into_iter()
                .map(|part| deep(|| self.example(part, examples, at_hand)))
                .collect_vec()
        };
        match store.sort_kind(sort) {
            SortKind::Nat => literal(0),
            SortKind::Int => self.file().integer_numeral("0".to_owned()),
            _ if let Some(value) = lookup(at_hand, sort) => value.clone(),
            SortKind::Parameter(_) | SortKind::Uninterpreted(_) => {
                let evidence = self.spell(Subject::Property(sort, Property::Inhabited));
                across_instance(self.file(), "Inhabited.default", self.sort(sort), evidence)
            }
            SortKind::Data(..) => self.symbol(examples.constructors[&sort]).at(parts()),
            SortKind::Function(arguments, _) => {
                typed_fun(self.binders(&fresh_list("x", arguments.len()), arguments), parts().remove(0))
            }
        }
    }

    /// What something with these generics is given, where some sorts stand for its parameters.
    fn generic_arguments(&self, generics: &Generics, pairs: &[(Sort, Sort)]) -> Vec<Expr> {
        let image = |sort: Sort| lookup(pairs, sort).copied().unwrap_or(sort);
        let evidence = generics
            .properties
            .iter()
            .map(|&(sort, property)| self.spell(Subject::Property(image(sort), property)));
        generics.sorts.iter().map(|&sort| self.sort(image(sort))).chain(evidence).collect()
    }

    fn at_generics(&self, declared: Expr, generics: &Generics, pairs: &[(Sort, Sort)]) -> Expr {
        if generics.sorts.is_empty() {
            declared
        } else {
            declared.explicit().at(self.generic_arguments(generics, pairs))
        }
    }

    /// What is declared for a generic symbol, at the sorts of an instance.
    fn at_sorts(&self, declared: Expr, symbol: Symbol) -> Expr {
        let file = self.file();
        self.at_generics(
            declared,
            file.generics.of_symbol(file.store, symbol),
            &file.store.sort_pairs(symbol),
        )
    }

    /// A binder for each run of variables of one sort.
    fn binders(&self, variables: &[Expr], sorts: &[Sort]) -> Vec<Binder> {
        let runs = variables.iter().zip(sorts).chunk_by(|(_, sort)| **sort);
        runs.into_iter()
            .map(|(sort, run)| typed(run.map(|(variable, _)| variable), self.sort(sort)))
            .collect()
    }

    /// Binds some variables, as these terms.
    fn binders_as(&self, variables: &[Name], spelt: &[Expr]) -> Vec<Binder> {
        self.binders(
            spelt,
            &variables.iter().map(|&variable| self.file().store.sort_of_name(variable)).collect_vec(),
        )
    }

    fn variable_binders(&self, variables: &[Name]) -> Vec<Binder> {
        self.binders_as(variables, &self.variables(variables))
    }

    fn argument_binders(&self, symbol: Symbol, arguments: &[Expr]) -> Vec<Binder> {
        self.binders(arguments, self.file().store.argument_sorts(symbol))
    }

    /// The entry of the prelude for numbers, or that for any type at this one.
    fn sorted_entry(&self, [of_numbers, of_any]: [&'static str; 2], sort: Sort) -> Expr {
        if sort == Sort::NAT { entry(of_numbers) } else { entry(of_any).at([self.sort(sort)]) }
    }

    fn reflexivity(&self, sort: Sort, term: Expr) -> Expr {
        self.sorted_entry(["eq_r", "eq_r_of"], sort).at([term])
    }

    fn premise(&self, premise: Premise) -> Expr {
        self.spell(Subject::Premise(premise))
    }

    fn variable(&self, variable: Name) -> Expr {
        self.spell(Subject::Variable(variable))
    }

    fn variables(&self, variables: &[Name]) -> Vec<Expr> {
        variables.iter().map(|&variable| self.variable(variable)).collect()
    }

    fn symbol(&self, symbol: Symbol) -> Expr {
        self.spell(Subject::Symbol(symbol))
    }

    /// As a definition or a fact takes them.
    fn symbols(&self, symbols: &[Symbol]) -> Vec<Expr> {
        symbols.iter().map(|&symbol| self.spell(Subject::of_parameter(self.file().store, symbol))).collect()
    }

    fn parameters(&self, defined: Symbol) -> Vec<Expr> {
        self.symbols(self.file().derivation.parameters(defined))
    }

    /// A part of a definition, at its parameters.
    fn part(&self, symbol: Symbol, part: Part) -> Expr {
        self.spell(Subject::Part(symbol, part)).at(self.parameters(symbol))
    }

    fn term(&self, term: Term) -> Expr {
        self.term_under(term, &[])
    }

    fn terms(&self, terms: &[Term]) -> Vec<Expr> {
        terms.iter().map(|&term| self.term(term)).collect()
    }

    /// A term whose place may not give it a type.
    fn lone_term(&self, term: Term, bound: &[Expr]) -> Expr {
        let spelt = self.term_under(term, bound);
        if is_untyped(self.file().store, term) { Node::Settled(spelt).into() } else { spelt }
    }

    fn term_under(&self, term: Term, bound: &[Expr]) -> Expr {
        self.stand_in(Subject::Term(term)).unwrap_or_else(|| deep(|| self.compound_term(term, bound)))
    }

    fn compound_term(&self, term: Term, bound: &[Expr]) -> Expr {
        let store = self.file().store;
        let (operator, left, right) = match store.term(term) {
            TermKind::Var(variable) => return self.variable(variable),
            TermKind::Bound(index) => {
                return bound.iter().rev().nth(index as usize).map_or_else(hole, Expr::clone);
            }
            TermKind::Numeral(value) => return numeral(value),
            TermKind::LargeNumeral(digits) => return Node::LargeNumeral(store.digits(digits)).into(),
            TermKind::Integer(digits) => return self.file().integer_numeral(store.digits(digits)),
            TermKind::Succ(inner) => return successors(1, self.term_under(inner, bound)),
            TermKind::Apply(symbol, args) => return self.call(symbol, store.args(args), bound),
            TermKind::Add(left, right) => (Arithmetic::Sum, left, right),
            TermKind::Mul(left, right) => (Arithmetic::Product, left, right),
            TermKind::Operation(operation, left, right) => (Arithmetic::Operation(operation), left, right),
        };
        if let Some(function) = self.stand_in(Subject::Operator(operator)) {
            return function.at([left, right].map(|operand| self.term_under(operand, bound)));
        }
        let is_power = operator == Arithmetic::Operation(Operation::Power);
        let spell = if is_power { Self::lone_term } else { Self::term_under };
        let operands = [left, right].map(|operand| spell(self, operand, bound));
        // It is closed too if numerals stand in for its variables.
        let is_closed = store.free_in_term(term).is_empty() && store.term_summary(term).loose == 0
            || operands.iter().all(Expr::is_constant);
        let whole = Node::Infix(Sign::Arithmetic(operator), operands).into();
        if is_closed { Node::Settled(whole).into() } else { whole }
    }

    fn call(&self, symbol: Symbol, arguments: &[Term], bound: &[Expr]) -> Expr {
        let file = self.file();
        let mut spelt = arguments.iter().map(|&argument| self.term_under(argument, bound)).collect_vec();
        if let Some(operator) = file.store.integer_operator(symbol) {
            if operator == IntegerOperator::Power {
                spelt[1] = self.lone_term(arguments[1], bound);
            }
            return file.integer_call(operator, arguments, spelt);
        }
        if file.store.is_application(symbol) {
            return spelt[0].at(&spelt[1..]);
        }
        if let Some(lambda) = file.store.as_lambda(symbol) {
            return self.lambda(lambda, spelt);
        }
        let in_full = self.symbol(symbol).at(&spelt);
        self.with_sorts_left_out(symbol, arguments, spelt)
            .map_or(in_full.clone(), |plain| two_ways(plain, in_full))
    }

    /// A call of a generic symbol as people write it, if the checker can find its sorts.
    fn with_sorts_left_out(&self, symbol: Symbol, arguments: &[Term], mut spelt: Vec<Expr>) -> Option<Expr> {
        let file = self.file();
        let store = file.store;
        let generics = file.generics.of_symbol(store, symbol);
        let has_stand_in = || {
            [Subject::Symbol(symbol), Subject::Defined(symbol)]
                .into_iter()
                .any(|own| self.stand_in(own).is_some())
        };
        if generics.sorts.is_empty()
            || !generics.properties.is_empty()
            || store.is_uninterpreted(symbol)
            || file.unit.binds(store, symbol)
            || has_stand_in()
        {
            return None;
        }
        let has_notation = file.dialect.habits().is_overloaded;
        let nil =
            || name(if has_notation { "[]".to_owned() } else { file.global(file.dialect.words().data.nil) });
        let is_nil = |own: Symbol| store.symbol_name(own) == NIL;
        if has_notation && store.sign_of(symbol) == Some(Sign::Append) {
            // The checker cannot unfold an overloaded sign before it knows the types of the numerals beside it.
            let settled = |(&term, own): (&Term, Expr)| {
                let has_numeral =
                    store.subterms([term]).into_iter().any(|part| store.as_number(part).is_some());
                if has_numeral {
                    Node::Annotated(own, ":", self.sort(store.sort_of(term))).into()
                } else {
                    own
                }
            };
            let (left, right) = arguments.iter().zip(spelt).map(settled).collect_tuple()?;
            return Some(infix(Sign::Append, left, right));
        }
        if let Some(sign) = store.sign_of(symbol) {
            let right = spelt
                .pop()
                .filter(|_| !store.function_of(arguments[1]).is_some_and(is_nil))
                .unwrap_or_else(nil);
            return Some(infix(sign, spelt.pop()?, right));
        }
        let head = if is_nil(symbol) { nil() } else { name(file.used_symbol(symbol)) };
        let call = head.at(self.parameters(symbol)).at(spelt);
        let shown = sort_variables(store, store.argument_sorts(store.generic(symbol)).iter().copied());
        if generics.sorts.iter().all(|sort| shown.contains(sort)) {
            return Some(call);
        }
        (has_notation && store.is_constructor(symbol))
            .then(|| Node::Annotated(call, ":", self.sort(store.result_sort(symbol))).into())
    }

    fn lambda(&self, lambda: &Lambda, captured: Vec<Expr>) -> Expr {
        let variables = fresh_list("x", lambda.parameters.len());
        let names = lambda.captures.iter().chain(&lambda.parameters).copied();
        let values = names.zip(captured.into_iter().chain(variables.clone())).collect();
        let inside = InsideLambda { file: self.file(), outside: &|subject| self.stand_in(subject), values };
        typed_fun(self.binders_as(&lambda.parameters, &variables), inside.term(lambda.body))
    }

    fn related(&self, sign: Sign, [left, right]: [Term; 2], bound: &[Expr]) -> Expr {
        let file = self.file();
        let spell = if is_untyped(file.store, left) { Self::lone_term } else { Self::term_under };
        let sides = [self.term_under(left, bound), spell(self, right, bound)];
        if file.store.is_integer(left) {
            return file.integer_relation(sign, sides);
        }
        let plain = Node::Infix(sign, sides.clone()).into();
        if file.store.is_natural(left) || !file.dialect.habits().is_overloaded {
            return plain;
        }
        let relation = name(if sign == Sign::Comparison(Comparison::Equal) { "Eq" } else { "Ne" });
        two_ways(plain, relation.explicit().at([self.sort(file.store.sort_of(left))]).at(sides))
    }

    fn formula(&self, formula: Formula) -> Expr {
        self.spell(Subject::Formula(formula))
    }

    fn formula_under(&self, proposition: Proposition, bound: &mut Vec<Expr>) -> Expr {
        match proposition {
            Proposition::Meant(formula) if let Some(name) = self.stand_in(Subject::Formula(formula)) => name,
            Proposition::Meant(_) | Proposition::Written(_) => {
                deep(|| self.compound_formula(proposition, bound))
            }
        }
    }

    fn compound_formula(&self, proposition: Proposition, bound: &mut Vec<Expr>) -> Expr {
        match self.file().store.surface(proposition, false) {
            Surface::Truth(truth) => word(Word::Truth(truth)),
            Surface::Related(sign, operands) => self.related(sign, operands, bound),
            Surface::Atom(predicate, args) => self.call(predicate, args, bound),
            Surface::Not(inner) => not(self.formula_under(inner, bound)),
            Surface::Connected(sign, parts) => {
                Node::Infix(sign, parts.map(|part| self.formula_under(part, bound))).into()
            }
            Surface::Named(quantifier, variable, body) => quantified(
                quantifier,
                self.variable(variable),
                self.sort(self.file().store.sort_of_name(variable)),
                self.formula_under(body, bound),
            ),
            Surface::Indexed(quantifier, formula, _) => {
                let (variable, body) = self.opened(formula, bound);
                quantified(quantifier, variable, self.sort(self.file().store.bound_sort(formula)), body)
            }
        }
    }

    /// The variable and the body of a quantified formula.
    fn opened(&self, quantified: Formula, bound: &mut Vec<Expr>) -> (Expr, Expr) {
        let variable = self.variable_for(quantified, bound);
        bound.push(variable.clone());
        let body = self.formula_under(Proposition::Meant(self.file().store.parts(quantified)[0]), bound);
        bound.pop();
        (variable, body)
    }

    fn written(&self, written: Written) -> Expr {
        self.formula_under(Proposition::Written(written), &mut Vec::new())
    }

    fn written_side(&self, side: &[Written]) -> Vec<Expr> {
        side.iter().map(|&written| self.written(written)).collect()
    }
}

fn is_untyped(store: &Store, term: Term) -> bool {
    deep(|| match store.term(term) {
        TermKind::Numeral(_) | TermKind::LargeNumeral(_) => true,
        TermKind::Operation(Operation::Power, base, _) => is_untyped(store, base),
        TermKind::Add(a, b) | TermKind::Mul(a, b) | TermKind::Operation(_, a, b) => {
            is_untyped(store, a) && is_untyped(store, b)
        }
        TermKind::Var(_)
        | TermKind::Bound(_)
        | TermKind::Succ(_)
        | TermKind::Apply(..)
        | TermKind::Integer(_) => false,
    })
}

/// The test of a predicate that one formula defines may take more than the predicate does.
fn part_generics<'g>(file: &'g File, symbol: Symbol, part: Part) -> &'g Generics {
    if matches!(part, Part::Test | Part::Tells | Part::WholeCase(_)) {
        file.generics.of_test(file.store, symbol)
    } else {
        file.generics.of_symbol(file.store, symbol)
    }
}

/// The body of a `fun`, whose variables are its own.
struct InsideLambda<'i, 'f> {
    file: &'f File<'f>,
    outside: &'i dyn Fn(Subject) -> Option<Expr>,
    values: Vec<(Name, Expr)>,
}

impl<'f> Spelling<'f> for InsideLambda<'_, 'f> {
    fn file(&self) -> &'f File<'f> {
        self.file
    }

    fn stand_in(&self, subject: Subject) -> Option<Expr> {
        if let Subject::Variable(variable) = subject {
            lookup(&self.values, variable).cloned()
        } else {
            (self.outside)(subject)
        }
    }
}
