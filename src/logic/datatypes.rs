//! Declaring datatypes, and the symbols that come with a sort.

use itertools::Itertools;

use super::definition::{Definition, Value};
use super::node::{Datatype, Name, Sort, Symbol, Term};
use super::pattern::Pattern;
use super::sort::PastSortLimit;
use super::sort_kind::{BuiltIn, Constructor, DatatypeDeclaration, SortKind};
use super::store::Store;
use crate::support::{deep, reachable};

/// The names of the symbols of lists. No file can declare one of these.
pub(crate) const NIL: &str = "[]";
pub(crate) const CONS: &str = "::";
pub(crate) const APPEND: &str = "++";

impl Store {
    /// A group of datatypes with the same parameters, as yet without constructors.
    pub(crate) fn declare_datatypes(&mut self, names: &[Name], parameters: &[Sort]) -> Vec<Datatype> {
        self.add_datatypes(&names.iter().copied().map(Some).collect_vec(), parameters)
    }

    fn add_datatypes(&mut self, names: &[Option<Name>], parameters: &[Sort]) -> Vec<Datatype> {
        let together = self.datatypes.len()..self.datatypes.len() + names.len();
        self.datatypes.extend(names.iter().map(|&name| DatatypeDeclaration {
            name,
            parameters: parameters.to_vec(),
            constructors: Vec::new(),
            built_in: None,
            together: together.clone(),
        }));
        together.map(|index| Datatype(index as u32)).collect()
    }

    pub(crate) fn set_constructors(&mut self, datatype: Datatype, constructors: Vec<Constructor>) {
        let declaration = &mut self.datatypes[datatype.0 as usize];
        assert!(declaration.constructors.is_empty(), "a datatype never changes");
        declaration.constructors = constructors;
    }

    /// Declares the symbols of a group that has its constructors.
    pub(crate) fn complete_datatypes(&mut self, group: &[Datatype]) -> Result<(), PastSortLimit> {
        for &datatype in group {
            self.sort(SortKind::Data(datatype, self.datatype(datatype).parameters.clone()))?;
        }
        Ok(())
    }

    /// It is declared when it is first asked for, so a file of naturals has none.
    pub(crate) fn built_in(&mut self, built_in: BuiltIn) -> Result<Datatype, PastSortLimit> {
        if let Some(known) = self.datatypes().find(|&own| self.datatype(own).built_in == Some(built_in)) {
            return Ok(known);
        }
        let letter = self.name("a");
        let parameters = match built_in {
            BuiltIn::Bool => Vec::new(),
            BuiltIn::List => vec![self.sort(SortKind::Parameter(letter))?],
        };
        let datatype = self.add_datatypes(&[None], &parameters)[0];
        let own = self.bare_sort(SortKind::Data(datatype, parameters.clone()))?;
        let constructors = match built_in {
            BuiltIn::Bool => [("false", Vec::new()), ("true", Vec::new())],
            BuiltIn::List => [(NIL, Vec::new()), (CONS, vec![parameters[0], own])],
        };
        let constructors = constructors.map(|(name, fields)| Constructor { name: self.name(name), fields });
        self.set_constructors(datatype, constructors.into());
        self.datatypes[datatype.0 as usize].built_in = Some(built_in);
        self.complete_datatypes(&[datatype])?;
        if built_in == BuiltIn::List {
            self.define_append(own, parameters[0]);
        }
        Ok(datatype)
    }

    fn define_append(&mut self, list: Sort, element: Sort) {
        let name = self.name(APPEND);
        let append = self.declare_sorted(name, vec![list, list], Some(list));
        self.mark_as_made(append);
        let [nil, cons] = [0, 1].map(|index| self.constructors(list)[index]);
        let names =
            [("x", element), ("xs", list), ("ys", list)].map(|(text, sort)| self.sorted_name(text, sort));
        let [x, xs, ys] = names.map(|name| self.var(name));
        let [first, rest, second] = names.map(|name| Pattern::From(0, name));
        let appended = self.apply(append, &[xs, ys]);
        let cases = [
            (vec![Pattern::Constructed(nil, [].into()), second.clone()], Value::Term(ys)),
            (
                vec![Pattern::Constructed(cons, [first, rest].into()), second],
                Value::Term(self.apply(cons, &[x, appended])),
            ),
        ];
        self.define_plainly(append, &cases);
        self.generalise(&[append]);
    }

    /// `++` at its own parameter, once there are lists.
    pub(crate) fn append(&self) -> Option<Symbol> {
        self.symbols().find(|&symbol| self.symbol_name(symbol) == APPEND)
    }

    /// Those of a sort and of all that it is made of, unless it has them.
    pub(super) fn declare_symbols_of(&mut self, sort: Sort) -> Result<(), PastSortLimit> {
        let mut declared = Vec::new();
        self.declare_constructors(sort, &mut declared)?;
        for own in declared {
            self.define_size(own);
        }
        Ok(())
    }

    fn declare_constructors(&mut self, sort: Sort, declared: &mut Vec<Sort>) -> Result<(), PastSortLimit> {
        if self.sorts[sort.0 as usize].symbols.is_some() {
            return Ok(());
        }
        let kind = self.sort_kind(sort).clone();
        let symbols = match &kind {
            SortKind::Nat | SortKind::Parameter(_) | SortKind::Uninterpreted(_) => Vec::new(),
            SortKind::Int => self.declare_integer_operators(sort),
            SortKind::Data(datatype, arguments) => self.constructors_at(sort, *datatype, arguments)?,
            SortKind::Function(arguments, result) => {
                let name = self.name("@");
                let symbol = self.declare_sorted(name, [&[sort], &arguments[..]].concat(), Some(*result));
                self.define(symbol, Definition::Application, Vec::new());
                self.mark_as_made(symbol);
                vec![symbol]
            }
        };
        self.sorts[sort.0 as usize].symbols = Some(symbols);
        declared.push(sort);
        for part in [kind.parts(), self.field_sorts(sort)].concat() {
            deep(|| self.declare_constructors(part, declared))?;
        }
        Ok(())
    }

    fn constructors_at(
        &mut self,
        sort: Sort,
        datatype: Datatype,
        arguments: &[Sort],
    ) -> Result<Vec<Symbol>, PastSortLimit> {
        let DatatypeDeclaration { parameters, constructors, .. } = self.datatype(datatype).clone();
        let pairs = parameters.iter().copied().zip(arguments.iter().copied()).collect_vec();
        let mut symbols = Vec::new();
        for (index, Constructor { name, fields }) in constructors.into_iter().enumerate() {
            let fields = fields.into_iter().map(|field| self.bare_sort_at(field, &pairs)).try_collect()?;
            let symbol = self.declare_sorted(name, fields, Some(sort));
            self.define(symbol, Definition::Constructor(index), Vec::new());
            self.mark_as_made(symbol);
            let generic = if arguments == parameters {
                symbol
            } else {
                self.constructors(self.generic_sort(datatype))[index]
            };
            self.set_origin(symbol, generic, arguments.to_vec());
            symbols.push(symbol);
        }
        Ok(symbols)
    }

    /// The datatypes whose values hold those of this one and are held by them, the smallest first.
    pub(crate) fn family(&self, sort: Sort) -> Vec<Sort> {
        let mut family = self.held_sorts([sort]);
        family.retain(|&other| self.held_sorts([other]).contains(&sort));
        family.sort_by_key(|&member| (self.sort_size(member), member));
        family
    }

    /// A value is one more than its fields of datatypes together, and 0 if it has none.
    fn define_size(&mut self, sort: Sort) {
        if self.datatype_of(sort).is_none() || self.size_function(sort).is_some() {
            return;
        }
        let family = self.family(sort);
        let fields = family.iter().flat_map(|&member| self.field_sorts(member)).collect_vec();
        for field in fields.into_iter().filter(|field| !family.contains(field)) {
            deep(|| self.define_size(field));
        }
        let name = self.name("size");
        let sizes = family
            .iter()
            .map(|&member| self.declare_sorted(name, vec![member], Some(Sort::NAT)))
            .collect_vec();
        for (&member, &size) in family.iter().zip(&sizes) {
            self.sorts[member.0 as usize].size_function = Some(size);
            self.mark_as_made(size);
        }
        for (&member, &size) in family.iter().zip(&sizes) {
            let cases =
                self.constructors(member).to_vec().into_iter().map(|own| self.size_case(own)).collect_vec();
            self.define_plainly(size, &cases);
        }
        self.join_in_a_group(&sizes);
        self.generalise(&sizes);
    }

    fn size_case(&mut self, constructor: Symbol) -> (Vec<Pattern>, Value) {
        let names = self.argument_names(constructor, "x");
        let sizes = self.vars(&names).into_iter().filter_map(|field| self.size(field)).collect_vec();
        let sum = sizes.into_iter().reduce(|sum, size| self.add(sum, size));
        let fields = names.into_iter().map(|name| Pattern::From(0, name)).collect();
        (
            vec![Pattern::Constructed(constructor, fields)],
            Value::Term(sum.map_or(Term::ZERO, |sum| self.succ(sum))),
        )
    }

    pub(crate) fn size_function(&self, sort: Sort) -> Option<Symbol> {
        self.sorts[sort.0 as usize].size_function
    }

    pub(crate) fn is_size(&self, symbol: Symbol) -> bool {
        matches!(self.argument_sorts(symbol), &[sort] if self.size_function(sort) == Some(symbol))
    }

    /// The size of a term of a datatype.
    pub(crate) fn size(&mut self, term: Term) -> Option<Term> {
        let size = self.size_function(self.sort_of(term))?;
        Some(self.apply(size, &[term]))
    }

    /// The natural that traces follow for a term: itself, `nat` of it, or its size. A term of any other sort has none.
    pub(crate) fn position(&mut self, term: Term) -> Option<Term> {
        if self.is_natural(term) {
            Some(term)
        } else if self.is_integer(term) {
            Some(self.truncation(term))
        } else {
            self.size(term)
        }
    }

    /// The term whose size this is.
    pub(crate) fn as_size(&self, term: Term) -> Option<Term> {
        self.function_of(term).filter(|&function| self.is_size(function)).map(|_| self.operands(term)[0])
    }

    pub(crate) fn is_constructor(&self, symbol: Symbol) -> bool {
        matches!(self.definition(symbol), Definition::Constructor(_))
    }

    /// The constructor that a term has outermost.
    pub(crate) fn constructor_of(&self, term: Term) -> Option<Symbol> {
        self.function_of(term).filter(|&function| self.is_constructor(function))
    }

    /// The fields of a term, and theirs, as far as it shows its constructors.
    pub(crate) fn fields_below(&self, term: Term) -> Vec<Term> {
        let fields = |own: Term| self.constructor_of(own).map(|_| self.operands(own)).unwrap_or_default();
        reachable(fields(term), fields)
    }
}
