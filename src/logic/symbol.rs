//! Function and predicate symbols, and their definitions.

use super::definition::Declaration;
use super::node::Sort;
use super::{
    Clause, ClauseKind, Definition, Equation, Formula, FormulaKind, Heights, Introduction, Name, RewriteRule,
    Store, Symbol, SymbolKind, Term, Written,
};

/// What the cases of a definition are called wherever they are theorems or assumptions. They count from 1.
pub(crate) fn case_name(symbol: &str, number: usize) -> String {
    format!("{symbol}_case_{number}")
}

impl Store {
    pub(super) fn declare_orders(&mut self) {
        let [x, y, z] = ["x", "y", "z"].map(|text| self.name(text));
        let [left, right, gap] = [x, y, z].map(|name| self.var(name));
        let above_gap = self.succ(gap);
        let sum = self.add(left, above_gap);
        let equation = self.equal(right, sum);
        let less = self.exists(z, equation);
        let name = self.name("<");
        self.name_formula(name, vec![x, y], less);
        let above_right = self.succ(right);
        let at_most = self.less(left, above_right);
        let name = self.name("<=");
        self.name_formula(name, vec![x, y], at_most);
    }

    fn declaration(&self, symbol: Symbol) -> &Declaration {
        &self.symbols[symbol.index()]
    }

    /// A symbol of the source on numbers, which is uninterpreted until it is defined.
    pub(crate) fn declare(&mut self, name: Name, kind: SymbolKind, arity: usize) -> Symbol {
        self.declare_sorted(name, vec![Sort::NAT; arity], (kind == SymbolKind::Function).then_some(Sort::NAT))
    }

    /// The same on any sorts. A predicate has no result.
    pub(crate) fn declare_sorted(
        &mut self,
        name: Name,
        arguments: Vec<Sort>,
        result: Option<Sort>,
    ) -> Symbol {
        let index = self.symbols.len();
        let symbol = Symbol(index as u32);
        self.symbols.push(Declaration {
            name,
            arguments,
            result,
            generic: symbol,
            sort_arguments: Vec::new(),
            definition: Definition::Uninterpreted,
            written: None,
            is_in_source: true,
            clauses: Vec::new(),
            rules: Default::default(),
            together: index..index + 1,
        });
        symbol
    }

    pub(super) fn define(&mut self, symbol: Symbol, definition: Definition, rules: Vec<RewriteRule>) {
        assert!(self.is_uninterpreted(symbol), "a definition never changes");
        let declaration = &mut self.symbols[symbol.index()];
        declaration.definition = definition;
        declaration.rules = rules.into();
    }

    pub(crate) fn define_inductively(&mut self, symbol: Symbol, rules: Vec<Introduction>) {
        self.define(symbol, Definition::Inductive(rules), Vec::new());
    }

    pub(crate) fn define_heights(&mut self, symbol: Symbol, heights: Heights) {
        self.define(symbol, Definition::Height(heights), Vec::new());
    }

    /// Lets the definitions of symbols that were declared one after another mention each other.
    pub(crate) fn join_in_a_group(&mut self, members: &[Symbol]) {
        let first = members.first().map_or(0, |symbol| symbol.index());
        let together = first..first + members.len();
        for (index, symbol) in together.clone().zip(members) {
            assert_eq!(symbol.index(), index, "a group is declared in one piece");
            self.symbols[index].together = together.clone();
        }
    }

    /// The symbols that are defined together with this one, and itself, as declared.
    pub fn group(&self, symbol: Symbol) -> impl ExactSizeIterator<Item = Symbol> + use<> {
        self.declaration(symbol).together.clone().map(|index| Symbol(index as u32))
    }

    pub(crate) fn group_size(&self, symbol: Symbol) -> usize {
        self.declaration(symbol).together.len()
    }

    /// The place of a symbol in its group.
    pub(crate) fn index_in_group(&self, symbol: Symbol) -> usize {
        symbol.index() - self.declaration(symbol).together.start
    }

    pub(crate) fn are_together(&self, first: Symbol, second: Symbol) -> bool {
        self.declaration(first).together.contains(&second.index())
    }

    /// What holds by the definition of a symbol that has cases, rules or heights. Other symbols have none.
    pub fn clauses(&self, symbol: Symbol) -> &[Clause] {
        &self.declaration(symbol).clauses
    }

    /// Whether proofs know the symbol by its clauses alone.
    pub(crate) fn is_given_by_clauses(&self, symbol: Symbol) -> bool {
        match self.definition(symbol) {
            Definition::Uninterpreted
            | Definition::Predicate(..)
            | Definition::Function(_)
            | Definition::Constructor(_)
            | Definition::Application => false,
            Definition::Cases(_)
            | Definition::Inductive(_)
            | Definition::Height(_)
            | Definition::Lambda(_)
            | Definition::Integer(_) => true,
        }
    }

    /// The kernel makes them when it admits the symbol.
    pub(crate) fn set_clauses(&mut self, symbol: Symbol, clauses: Vec<Clause>) {
        self.symbols[symbol.index()].clauses = clauses;
    }

    /// Says that no user wrote a symbol.
    pub(crate) fn mark_as_made(&mut self, symbol: Symbol) {
        self.symbols[symbol.index()].is_in_source = false;
    }

    /// Gives a symbol that no user wrote a name like its own, which nothing else has.
    pub(crate) fn rename_apart(&mut self, symbol: Symbol, stem: &str) {
        let name = self.primed(stem, |_, _| true);
        for declaration in self.symbols.iter_mut().filter(|own| own.generic == symbol) {
            declaration.name = name;
        }
    }

    /// Takes back a definition that the kernel has refused, so that the rest of a file can still be read.
    pub(crate) fn undefine(&mut self, symbol: Symbol) {
        let declaration = &mut self.symbols[symbol.index()];
        declaration.definition = Definition::Uninterpreted;
        declaration.written = None;
        declaration.clauses.clear();
        declaration.rules = Default::default();
        declaration.together = symbol.index()..symbol.index() + 1;
    }

    /// Every symbol, as declared.
    pub fn symbols(&self) -> impl DoubleEndedIterator<Item = Symbol> + use<> {
        (0..self.symbols.len() as u32).map(Symbol)
    }

    pub(crate) fn symbols_from(&self, first: usize) -> impl Iterator<Item = Symbol> + use<> {
        (first as u32..self.symbols.len() as u32).map(Symbol)
    }

    /// The name of a symbol.
    pub fn symbol_name(&self, symbol: Symbol) -> &str {
        self.text(self.declaration(symbol).name)
    }

    /// How many arguments a symbol takes.
    pub fn arity(&self, symbol: Symbol) -> usize {
        self.argument_sorts(symbol).len()
    }

    /// The sorts of its arguments.
    pub fn argument_sorts(&self, symbol: Symbol) -> &[Sort] {
        &self.declaration(symbol).arguments
    }

    /// The sort of its values. That of a predicate is taken to be the naturals, as it has 0 and 1 for values.
    pub fn result_sort(&self, symbol: Symbol) -> Sort {
        self.declaration(symbol).result.unwrap_or(Sort::NAT)
    }

    /// Those of its arguments, and then that of a function's value.
    pub(crate) fn signature_sorts(&self, symbol: Symbol) -> Vec<Sort> {
        self.argument_sorts(symbol).iter().copied().chain(self.declaration(symbol).result).collect()
    }

    /// Whether it takes only numbers, and gives no other value.
    pub(crate) fn is_on_numbers(&self, symbol: Symbol) -> bool {
        self.result_sort(symbol) == Sort::NAT
            && self.argument_sorts(symbol).iter().all(|&sort| sort == Sort::NAT)
    }

    pub(crate) fn kind(&self, symbol: Symbol) -> SymbolKind {
        if self.is_predicate(symbol) { SymbolKind::Predicate } else { SymbolKind::Function }
    }

    /// Whether a symbol is a predicate rather than a function.
    pub fn is_predicate(&self, symbol: Symbol) -> bool {
        self.declaration(symbol).result.is_none()
    }

    /// What a symbol means.
    pub fn definition(&self, symbol: Symbol) -> &Definition {
        &self.declaration(symbol).definition
    }

    /// The body of a defined predicate, as it was written. The orders have none, and nor has a predicate
    /// that a translation made to name a formula, which no statement mentions.
    pub fn written_body(&self, symbol: Symbol) -> Option<Written> {
        self.declaration(symbol).written
    }

    pub(crate) fn equations(&self, symbol: Symbol) -> &[Equation] {
        if let Definition::Function(equations) = self.definition(symbol) { equations } else { &[] }
    }

    /// The parameters and the body of a defined predicate.
    pub(crate) fn predicate_definition(&self, symbol: Symbol) -> Option<(&[Name], Formula)> {
        let Definition::Predicate(parameters, body) = self.definition(symbol) else { return None };
        Some((parameters, *body))
    }

    pub(crate) fn is_uninterpreted(&self, symbol: Symbol) -> bool {
        matches!(self.definition(symbol), Definition::Uninterpreted)
    }

    /// Whether files and certificates call it by a name of its own. An instance has that of its generic symbol.
    pub(crate) fn has_a_name(&self, symbol: Symbol) -> bool {
        let is_built_in = symbol.is_natural_order()
            || self.integer_operator(symbol).is_some()
            || self.sign_of(symbol).is_some()
            || self.is_constructor(symbol) && self.built_in_of(self.result_sort(symbol)).is_some();
        let is_unnamed =
            self.is_application(symbol) || self.as_lambda(symbol).is_some() || self.is_size(symbol);
        !is_built_in && !is_unnamed && !self.is_instance(symbol)
    }

    /// Its name in a syntax tree that no one reads. A size has one there, which no file can have.
    pub(crate) fn quoted_name(&self, symbol: Symbol) -> String {
        let name = self.symbol_name(symbol);
        if self.is_size(symbol) { format!("{name}?{}", symbol.index()) } else { name.to_owned() }
    }

    pub(crate) fn has_a_quoted_name(&self, symbol: Symbol) -> bool {
        self.has_a_name(symbol) || self.is_size(symbol)
    }

    /// Whether its arguments are naturals, and its value too.
    pub(crate) fn is_on_naturals(&self, symbol: Symbol) -> bool {
        self.argument_sorts(symbol)
            .iter()
            .copied()
            .chain([self.result_sort(symbol)])
            .all(|sort| sort == Sort::NAT)
    }

    /// The name of each rule of an inductive predicate, with that predicate.
    pub(crate) fn rule_names(&self) -> impl Iterator<Item = (Name, Symbol)> {
        let of_predicate =
            |own: Symbol| self.introductions(own).into_iter().flatten().map(move |rule| (rule.name, own));
        self.symbols().filter(|&symbol| !self.is_instance(symbol)).flat_map(of_predicate)
    }

    pub(crate) fn is_in_source(&self, symbol: Symbol) -> bool {
        self.declaration(symbol).is_in_source
    }

    pub(crate) fn is_defined_in_source(&self, symbol: Symbol) -> bool {
        self.declaration(symbol).is_in_source && !self.is_uninterpreted(symbol)
    }

    /// Whether a translation made this predicate, to name part of an invariant.
    pub(crate) fn is_generated(&self, symbol: Symbol) -> bool {
        let declaration = self.declaration(symbol);
        let is_unspelt =
            matches!(declaration.definition, Definition::Predicate(..)) && declaration.written.is_none();
        is_unspelt && !declaration.is_in_source && !symbol.is_natural_order()
    }

    /// The predicate of an atom.
    pub(crate) fn predicate_of(&self, formula: Formula) -> Option<Symbol> {
        if let FormulaKind::Atom(predicate, _) = self.formula(formula) { Some(predicate) } else { None }
    }

    /// The definition of a defined atom, at its arguments.
    pub(crate) fn unfold(&mut self, atom: Formula) -> Option<Formula> {
        let (parameters, body) = self.predicate_definition(self.predicate_of(atom)?)?;
        let pairs: Vec<(Name, Term)> = parameters.iter().copied().zip(self.atom_terms(atom)).collect();
        Some(self.substitute(body, &pairs))
    }

    /// What every certificate would like to call a clause.
    pub(crate) fn clause_name(&self, symbol: Symbol, index: usize) -> String {
        let name = self.symbol_name(symbol);
        let clauses = &self.clauses(symbol)[..=index];
        let number = clauses.iter().filter(|clause| clause.kind == clauses[index].kind).count();
        match clauses[index].kind {
            ClauseKind::Introduction => {
                self.introductions(symbol).map_or(name, |rules| self.text(rules[index].name)).to_owned()
            }
            ClauseKind::Law(law) => law.to_owned(),
            ClauseKind::Case => case_name(name, number),
            ClauseKind::Decision => format!("{name}_condition_{number}"),
            ClauseKind::HasHeight => format!("{name}_exists"),
            ClauseKind::Inversion => format!("{name}_inversion"),
        }
    }
}
