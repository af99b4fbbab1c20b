//! Symbols, terms and formulas at other sorts.
//!
//! Each symbol has fixed sorts. One whose sorts have parameters is *generic*, and has an *instance* for each choice of
//! them: a symbol of its own, whose definition is the image of the generic one. So only citations and certificates
//! know of parameters.

use itertools::Itertools;

use super::definition::{
    Alternative, Definition, Heights, Introduction, Lambda, Measures, Subderivation, Value,
};
use super::node::{Formula, FormulaKind, Name, Sort, Symbol, Term, TermKind};
use super::pattern::Pattern;
use super::sequent::Sequent;
use super::sort::{PastSortLimit, SortPairs};
use super::store::Store;
use super::written::{Statement, Written, WrittenKind};
use crate::limits;
use crate::support::{Map, deep};

type Mapped<T> = Result<T, PastSortLimit>;

/// Sorts being put for some parameters.
pub(crate) struct AtSorts<'a> {
    store: &'a mut Store,
    pairs: &'a [(Sort, Sort)],
    terms: Map<Term, Term>,
    formulas: Map<Formula, Formula>,
}

impl Store {
    pub(crate) fn at_sorts<'a>(&'a mut self, pairs: &'a [(Sort, Sort)]) -> AtSorts<'a> {
        AtSorts { store: self, pairs, terms: Map::default(), formulas: Map::default() }
    }

    /// The symbol that this is an instance of, or else itself.
    pub fn generic(&self, symbol: Symbol) -> Symbol {
        self.symbols[symbol.index()].generic
    }

    pub(crate) fn is_instance(&self, symbol: Symbol) -> bool {
        self.generic(symbol) != symbol
    }

    /// What it has for the parameters of its generic symbol.
    pub fn sort_arguments(&self, symbol: Symbol) -> &[Sort] {
        &self.symbols[symbol.index()].sort_arguments
    }

    /// Each of those parameters, with that sort.
    pub(crate) fn sort_pairs(&self, symbol: Symbol) -> SortPairs {
        self.sort_arguments(self.generic(symbol))
            .iter()
            .copied()
            .zip(self.sort_arguments(symbol).to_vec())
            .collect()
    }

    pub(super) fn set_origin(&mut self, symbol: Symbol, generic: Symbol, arguments: Vec<Sort>) {
        let declaration = &mut self.symbols[symbol.index()];
        declaration.generic = generic;
        declaration.sort_arguments = arguments;
    }

    /// The sorts that stand in some formulas and terms, by first occurrence.
    pub(crate) fn sorts_in(&self, formulas: Vec<Formula>, terms: Vec<Term>) -> Vec<Sort> {
        let formulas = self.subformulas(formulas);
        let terms = self.subterms(formulas.iter().flat_map(|&formula| self.atom_terms(formula)).chain(terms));
        let mut sorts = formulas.iter().map(|&formula| self.bound_sort(formula)).collect_vec();
        sorts.extend(terms.iter().map(|&term| self.sort_of(term)));
        for symbol in self.symbols_in(formulas, terms) {
            match self.as_lambda(symbol) {
                Some(lambda) => sorts.extend(deep(|| self.sorts_in(Vec::new(), vec![lambda.body]))),
                None => sorts.extend(self.sort_arguments(symbol)),
            }
        }
        sorts.into_iter().unique().collect()
    }

    /// Those of its variables come first.
    pub(crate) fn sorts_of_statement(&self, statement: &Statement) -> Vec<Sort> {
        let variables = statement.variables().iter().map(|&name| self.sort_of_name(name));
        let formulas = [statement.hypotheses(), statement.conclusions()].concat();
        variables.chain(self.sorts_in(formulas, Vec::new())).unique().collect()
    }

    /// The parameters that a statement holds for all values of.
    pub(crate) fn parameters_of_statement(&self, statement: &Statement) -> Vec<Sort> {
        if self.has_sorts() { self.parameters_in(self.sorts_of_statement(statement)) } else { Vec::new() }
    }

    /// The sorts in the declarations and the definitions of some symbols, by first occurrence.
    pub(crate) fn sorts_of_definitions(&self, symbols: &[Symbol]) -> Vec<Sort> {
        let mut sorts = symbols.iter().flat_map(|&symbol| self.signature_sorts(symbol)).collect_vec();
        for &symbol in symbols {
            let (formulas, terms) = self.definition_parts(symbol);
            sorts.extend(self.sorts_in(formulas, terms));
        }
        sorts
    }

    /// Makes a group that has just been defined generic in all the parameters that it has.
    pub(crate) fn generalise(&mut self, members: &[Symbol]) {
        if self.has_sorts() {
            let parameters = self.parameters_in(self.sorts_of_definitions(members));
            members.iter().for_each(|&member| self.set_origin(member, member, parameters.clone()));
        }
    }

    /// Gives a definition by cases other measures, and its instances too.
    pub(crate) fn set_measures(&mut self, generic: Symbol, measures: &Measures) -> Mapped<()> {
        for symbol in self.symbols().filter(|&own| self.generic(own) == generic).collect_vec() {
            let pairs = self.sort_pairs(symbol);
            let own = self.at_sorts(&pairs).measures(measures)?;
            if let Definition::Cases(cases) = &mut self.symbols[symbol.index()].definition {
                cases.measures = own;
            }
        }
        Ok(())
    }

    /// Makes a symbol generic in the parameters of another.
    pub(crate) fn generalise_as(&mut self, symbol: Symbol, other: Symbol) {
        self.set_origin(symbol, symbol, self.sort_arguments(other).to_vec());
    }
}

impl AtSorts<'_> {
    pub(crate) fn sort(&mut self, sort: Sort) -> Mapped<Sort> {
        self.store.sort_at(sort, self.pairs)
    }

    fn all<T: Copy>(&mut self, items: &[T], map: fn(&mut Self, T) -> Mapped<T>) -> Mapped<Vec<T>> {
        items.iter().map(|&item| deep(|| map(self, item))).collect()
    }

    pub(crate) fn name(&mut self, name: Name) -> Mapped<Name> {
        let sort = self.sort(self.store.sort_of_name(name))?;
        Ok(self.store.with_sort(name, sort))
    }

    /// A size has no instances: that of a list counts its items too, if they have one.
    pub(crate) fn symbol(&mut self, symbol: Symbol) -> Mapped<Symbol> {
        let signature = self.store.signature_sorts(symbol);
        if self.store.is_application(symbol) {
            let sort = self.sort(signature[0])?;
            return Ok(self.store.application_of(sort).expect("the image of a function sort is one"));
        }
        if let Some(lambda) = self.store.as_lambda(symbol).cloned() {
            return self.lambda(&lambda);
        }
        if let Definition::Constructor(index) = *self.store.definition(symbol) {
            let sort = self.sort(signature[signature.len() - 1])?;
            return Ok(self.store.constructors(sort)[index]);
        }
        let generic = self.store.generic(symbol);
        let own = self.store.sort_arguments(symbol).to_vec();
        let arguments = self.all(&own, Self::sort)?;
        if arguments == self.store.sort_arguments(generic) || self.store.is_size(symbol) {
            return Ok(generic);
        }
        let key = (generic, arguments);
        if !self.store.instances.contains_key(&key) {
            let pairs = self.store.sort_arguments(generic).iter().copied().zip(key.1.clone()).collect_vec();
            self.store.at_sorts(&pairs).instantiate(generic, &key.1)?;
        }
        Ok(self.store.instances[&key])
    }

    fn lambda(&mut self, lambda: &Lambda) -> Mapped<Symbol> {
        let image = Lambda {
            captures: self.all(&lambda.captures, Self::name)?,
            parameters: self.all(&lambda.parameters, Self::name)?,
            body: self.term(lambda.body)?,
        };
        self.store.lambda_symbol(image, self.store.lambda_hints(lambda).to_vec())
    }

    /// Declares and defines the instances of a symbol's group, after all that they mention.
    fn instantiate(&mut self, generic: Symbol, arguments: &[Sort]) -> Mapped<()> {
        if self.store.instances.len() > limits::INSTANCES {
            return Err(PastSortLimit::Instances);
        }
        // The heights of an inductive group stand right after it.
        let member = self.store.heights(generic).map_or(generic, Heights::predicate);
        let groups = [Some(member), self.store.height_predicate(member)].into_iter().flatten();
        let groups = groups.map(|own| self.store.group(own).collect_vec()).collect_vec();
        let members = groups.concat();
        let mentioned = members.iter().flat_map(|&own| self.store.mentioned_by(own));
        self.all(&mentioned.filter(|other| !members.contains(other)).collect_vec(), Self::symbol)?;
        self.all(&self.store.sorts_of_definitions(&members), Self::sort)?;
        for group in &groups {
            let instances: Vec<Symbol> =
                group.iter().map(|&own| self.declare(own, arguments)).try_collect()?;
            self.store.join_in_a_group(&instances);
        }
        members.into_iter().try_for_each(|own| self.define(own))
    }

    fn declare(&mut self, generic: Symbol, arguments: &[Sort]) -> Mapped<Symbol> {
        let declaration = self.store.symbols[generic.index()].clone();
        let result = declaration.result.map(|sort| self.sort(sort)).transpose()?;
        let argument_sorts = self.all(&declaration.arguments, Self::sort)?;
        let instance = self.store.declare_sorted(declaration.name, argument_sorts, result);
        self.store.mark_as_made(instance);
        self.store.set_origin(instance, generic, arguments.to_vec());
        self.store.instances.insert((generic, arguments.to_vec()), instance);
        Ok(instance)
    }

    fn define(&mut self, generic: Symbol) -> Mapped<()> {
        let instance = self.symbol(generic)?;
        match self.store.definition(generic).clone() {
            Definition::Uninterpreted
            | Definition::Constructor(_)
            | Definition::Application
            | Definition::Lambda(_)
            | Definition::Integer(_) => {}
            Definition::Predicate(..) | Definition::Function(_) => {
                let cases = self.cases(generic)?;
                self.store.define_plainly(instance, &cases);
            }
            Definition::Cases(own) => {
                let cases = self.cases(generic)?;
                let measures = self.measures(&own.measures)?;
                self.store.define_by_cases(instance, &cases, measures);
            }
            Definition::Inductive(mut rules) => {
                for Introduction { statement, .. } in &mut rules {
                    *statement = self.statement(statement)?;
                }
                self.store.define_inductively(instance, rules);
            }
            Definition::Height(heights) => {
                let heights = self.heights(&heights)?;
                self.store.define_heights(instance, heights);
            }
        }
        Ok(())
    }

    fn measures(&mut self, measures: &Measures) -> Mapped<Measures> {
        let parameters = self.all(&measures.parameters, Self::name)?;
        Ok(Measures { parameters, terms: self.all(&measures.terms, Self::term)?, ..*measures })
    }

    fn cases(&mut self, generic: Symbol) -> Mapped<Vec<(Vec<Pattern>, Value)>> {
        let mut cases = Vec::new();
        for (index, rule) in self.store.rules(generic).clone().iter().enumerate() {
            let value = self.store.written_value(generic, index);
            cases.push((self.patterns(&rule.patterns)?, self.value(&value)?));
        }
        Ok(cases)
    }

    fn patterns(&mut self, patterns: &[Pattern]) -> Mapped<Vec<Pattern>> {
        let image = |pattern: &Pattern| {
            Ok(match pattern {
                Pattern::Exactly(value) => Pattern::Exactly(*value),
                Pattern::From(least, name) => Pattern::From(*least, self.name(*name)?),
                Pattern::Constructed(constructor, fields) => {
                    Pattern::Constructed(self.symbol(*constructor)?, deep(|| self.patterns(fields))?.into())
                }
            })
        };
        patterns.iter().map(image).collect()
    }

    fn value(&mut self, value: &Value) -> Mapped<Value> {
        Ok(match value {
            Value::Term(term) => Value::Term(self.term(*term)?),
            Value::Formula(body) => Value::Formula(self.written(*body)?),
            Value::If(condition, branches) => {
                let branches = deep(|| Ok([self.value(&branches[0])?, self.value(&branches[1])?]))?;
                Value::If(self.written(*condition)?, Box::new(branches))
            }
        })
    }

    fn heights(&mut self, heights: &Heights) -> Mapped<Heights> {
        let mut alternatives = Vec::new();
        for alternative in &heights.alternatives {
            let mut subderivations = Vec::new();
            for &own in &alternative.subderivations {
                subderivations.push(Subderivation { has_height: self.formula(own.has_height)?, ..own });
            }
            alternatives.push(Alternative {
                variables: self.all(&alternative.variables, Self::name)?,
                equations: self.all(&alternative.equations, Self::formula)?,
                hypotheses: self.all(&alternative.hypotheses, Self::formula)?,
                subderivations,
            });
        }
        let parameters = self.all(&heights.parameters, Self::name)?;
        Ok(Heights {
            predicate: self.symbol(heights.predicate)?,
            height: heights.height,
            parameters,
            alternatives,
        })
    }

    pub(crate) fn term(&mut self, term: Term) -> Mapped<Term> {
        if let Some(&known) = self.terms.get(&term) {
            return Ok(known);
        }
        let operands = self.all(&self.store.operands(term), Self::term)?;
        let image = match self.store.term(term) {
            TermKind::Var(name) => self.name(name).map(|name| self.store.var(name))?,
            TermKind::Bound(index) => {
                self.sort(self.store.sort_of(term)).map(|sort| self.store.bound(index, sort))?
            }
            TermKind::Apply(function, _) => {
                self.symbol(function).map(|own| self.store.apply(own, &operands))?
            }
            TermKind::Numeral(_)
            | TermKind::LargeNumeral(_)
            | TermKind::Integer(_)
            | TermKind::Succ(_)
            | TermKind::Add(..)
            | TermKind::Mul(..)
            | TermKind::Operation(..) => self.store.with_operands(term, &operands),
        };
        Ok(*self.terms.entry(term).or_insert(image))
    }

    pub(crate) fn formula(&mut self, formula: Formula) -> Mapped<Formula> {
        if let Some(&known) = self.formulas.get(&formula) {
            return Ok(known);
        }
        let terms = self.all(&self.store.atom_terms(formula), Self::term)?;
        let parts = self.all(&self.store.parts(formula), Self::formula)?;
        let image = if let FormulaKind::Atom(predicate, _) = self.store.formula(formula) {
            self.symbol(predicate).map(|own| self.store.atom(own, &terms))?
        } else {
            let sort = self.sort(self.store.bound_sort(formula))?;
            self.store.with_children_and_sort(formula, &terms, &parts, sort)
        };
        Ok(*self.formulas.entry(formula).or_insert(image))
    }

    fn written(&mut self, written: Written) -> Mapped<Written> {
        let terms = self.all(&self.store.written_terms(written), Self::term)?;
        let parts = self.all(&self.store.written_children(written).1, Self::written)?;
        let kind = match self.store.written(written) {
            kind @ (WrittenKind::True | WrittenKind::False) => kind,
            WrittenKind::Compare(comparison, ..) => WrittenKind::Compare(comparison, terms[0], terms[1]),
            WrittenKind::Divides(..) => WrittenKind::Divides(terms[0], terms[1]),
            WrittenKind::Atom(predicate, _) => {
                WrittenKind::Atom(self.symbol(predicate)?, self.store.list(&terms))
            }
            WrittenKind::Not(_) => WrittenKind::Not(parts[0]),
            WrittenKind::Binary(connective, ..) => WrittenKind::Binary(connective, parts[0], parts[1]),
            WrittenKind::Quantified(quantifier, name, _) => {
                WrittenKind::Quantified(quantifier, self.name(name)?, parts[0])
            }
        };
        Ok(self.store.write(kind))
    }

    pub(crate) fn sequent(&mut self, sequent: &Sequent) -> Mapped<Sequent> {
        Ok(Sequent::new(self.all(sequent.left(), Self::formula)?, self.all(sequent.right(), Self::formula)?))
    }

    pub(crate) fn statement(&mut self, statement: &Statement) -> Mapped<Statement> {
        let hypotheses = self.all(statement.written_hypotheses(), Self::written)?;
        let conclusions = self.all(statement.written_conclusions(), Self::written)?;
        Ok(Statement::new(self.store, hypotheses, conclusions))
    }
}
