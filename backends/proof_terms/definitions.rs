//! The user's definitions as real ones, their equations as lemmas, and names for large formulas.

use itertools::Itertools;

use super::bundles::Part;
use super::declaration::Declaration;
use super::dialect::Kind;
use super::expression::Expr;
use super::scope::Scope;
use super::shapes::Claim;
use super::splitting::Task;
use super::state::Helper;
use super::writer::Writer;
use crate::kernel::Recursion;
use crate::logic::print::Level;
use crate::logic::{
    Comparison, Connective, Definition, Equation, Formula, Name, Pattern, Symbol, Term, Written,
};

impl Writer<'_> {
    pub(super) fn declare_helper(&mut self, helper: Helper, name: &str) {
        let store = self.state.derivation.store();
        match helper {
            Helper::Formula(formula) => {
                self.declare(&mut |scope| scope.named_formula(name, store.free(formula), formula))
            }
            Helper::Generated(symbol) => {
                let (parameters, body) =
                    store.predicate_definition(symbol).expect("a generated symbol has a body");
                self.declare(&mut |scope| scope.named_formula(name, parameters, body))
            }
            Helper::Numeral(value) => self.declare(&mut |scope| scope.named_numeral(name, value)),
            Helper::Equation(function, index) => self.declare_by_unfolding(
                function,
                name,
                &|scope| {
                    let parameters = scope.own_binders(scope.derivation.parameters(function));
                    scope.equation_claim(function, index, parameters)
                },
                &|scope| scope.equation_proof(function, &store.equations(function)[index as usize]),
            ),
            Helper::Unfolding(predicate) => {
                let defined = self.state.names.symbol(predicate).to_owned();
                self.declare_unfolding_first(&[defined], |scope| scope.unfolding(predicate, name.to_owned()))
            }
        }
    }
}

impl Scope<'_, '_> {
    /// `None` for a symbol that is not one declaration, or that statements mention at most as a bound variable.
    pub(super) fn definition(&mut self, symbol: Symbol) -> Option<Declaration> {
        self.is_public = true;
        self.is_in_context = false;
        match self.store.definition(symbol) {
            Definition::Uninterpreted
            | Definition::Cases(_)
            | Definition::Inductive(_)
            | Definition::Height(_) => None,
            Definition::Function(_) => Some(self.defining_text(symbol)),
            Definition::Predicate(parameters, _) => {
                let body = self.store.written_body(symbol)?;
                Some(self.defined_predicate(symbol, parameters, body))
            }
        }
    }

    /// The type of a defined symbol, which takes the uninterpreted symbols that it rests on first.
    pub(super) fn definition_type(&mut self, defined: Symbol) -> String {
        let own = self.symbol_type(defined);
        self.after_parameters(defined, own)
    }

    pub(super) fn after_parameters(&mut self, defined: Symbol, rest: String) -> String {
        let parameters = self.derivation.parameters(defined).iter();
        let mut types =
            parameters.map(|&parameter| format!("({})", self.symbol_type(parameter))).collect_vec();
        types.push(rest);
        self.connected(Connective::Implies, &types)
    }

    pub(super) fn definition_binders(&mut self, defined: Symbol, arguments: &[String]) -> Vec<String> {
        let mut binders = self.own_binders(self.derivation.parameters(defined));
        binders.extend(self.naturals(arguments));
        binders
    }

    fn defined_predicate(&mut self, predicate: Symbol, parameters: &[Name], body: Written) -> Declaration {
        let arguments = self.own_names(parameters);
        Declaration {
            kind: Kind::Definition,
            name: self.state.names.symbol(predicate).to_owned(),
            binders: self.definition_binders(predicate, &arguments),
            statement: "Prop".to_owned(),
            value: vec![self.print(|printer| printer.written(body, Level::Iff))],
        }
    }

    fn named_formula(&mut self, name: &str, parameters: &[Name], body: Formula) -> Declaration {
        let mut binders = self.binders(Part::Symbols);
        let variables = self.bind_variables(parameters);
        binders.extend(self.naturals(&variables));
        let value = vec![self.print(|printer| printer.unabbreviated(body, Level::Iff))];
        Declaration {
            kind: Kind::Abbreviation,
            name: name.to_owned(),
            binders,
            statement: "Prop".to_owned(),
            value,
        }
    }

    /// A computation counts through its numerals, and as successors each link is checked at once.
    fn named_numeral(&mut self, name: &str, value: u32) -> Declaration {
        let text = match value.checked_sub(1).filter(|&below| self.state.has_numeral(below)) {
            None if self.state.is_worth_digits(value) => self.dialect.numeral(value as usize),
            Some(below) => {
                let below = self.mention(Helper::Numeral(below)).to_owned();
                self.successors(1, &below)
            }
            None => value.to_string(),
        };
        let statement = self.dialect.naturals().to_owned();
        Declaration {
            kind: Kind::Abbreviation,
            name: name.to_owned(),
            binders: Vec::new(),
            statement,
            value: vec![text],
        }
    }

    pub(super) fn kind_of_definition(&self, symbol: Symbol) -> Kind {
        if self.state.parts.reduced.contains(&symbol) { Kind::Reduced } else { Kind::Definition }
    }

    pub(super) fn function(&mut self, function: Symbol, name: String) -> Declaration {
        let equations = self.store.equations(function);
        let arguments = (0..self.store.arity(function)).map(|_| self.fresh("arg")).collect_vec();
        let mut binders = self.definition_binders(function, &arguments);
        let (kind, smaller) = match self.derivation.recursion(function) {
            Recursion::None | Recursion::WellFounded | Recursion::Inductive => {
                (self.kind_of_definition(function), None)
            }
            Recursion::Structural(position) if self.state.parts.reduced.contains(&function) => {
                (Kind::ReducedRecursion, Some(position))
            }
            Recursion::Structural(position) => (Kind::RecursiveDefinition, Some(position)),
        };
        let mut value = Vec::new();
        if arguments.is_empty() {
            value.push(self.term_at(equations[0].right, Level::Iff));
        } else {
            value.push(format!("match {} with", arguments.join(", ")));
            value.extend(equations.iter().map(|case| self.case(function, case, smaller)));
            value[equations.len()] += self.dialect.after_last_case();
        }
        if let Some(position) = smaller {
            self.dialect.mark_structural(&arguments[position], &mut binders, &mut value);
        }
        Declaration { kind, name, binders, statement: self.dialect.naturals().to_owned(), value }
    }

    /// `| patterns => value`. Its variables are renamed, as a pattern would take some names for constructors.
    fn case(&mut self, function: Symbol, case: &Equation, smaller: Option<usize>) -> String {
        let store = self.store;
        self.aliases.clear();
        for term in store.subterms([case.left]) {
            if let Some(variable) = store.as_variable(term) {
                // Coq warns of a variable that a case does not use.
                let is_used = store.free_in_term(case.right).contains(&variable);
                let name = if is_used { self.fresh("x") } else { "_".to_owned() };
                self.aliases.insert(term, name);
            }
        }
        let mut patterns = Vec::new();
        let mut aliases = Vec::new();
        for (position, pattern) in store.operands(case.left).into_iter().enumerate() {
            let mut parts = Vec::new();
            if self.dialect.needs_aliases() && Some(position) == smaller {
                let arguments =
                    store.calls(case.right, function).into_iter().map(|call| store.operands(call)[position]);
                parts.extend(arguments.filter(|argument| !self.aliases.contains_key(argument)));
            }
            patterns.push(self.pattern(pattern, &parts, &mut aliases));
        }
        self.aliases.extend(aliases);
        format!("| {} => {}", patterns.join(", "), self.term_at(case.right, Level::Iff))
    }

    /// Gives each of some parts of the pattern a name, which joins `aliases`.
    fn pattern(&mut self, pattern: Term, parts: &[Term], aliases: &mut Vec<(Term, String)>) -> String {
        if parts.is_empty() {
            return self.term_at(pattern, Level::Iff);
        }
        let (successors, core) = self.store.peel(pattern);
        let mut text = self.term_at(core, Level::Atomic);
        let mut written = 0;
        let with_depths = parts.iter().map(|&part| (self.store.peel(part).0, part));
        for (depth, part) in with_depths.sorted().dedup() {
            let name = self.fresh("x");
            text = format!("({} as {name})", self.successors(depth - written, &text));
            aliases.push((part, name));
            written = depth;
        }
        self.successors(successors - written, &text)
    }

    pub(super) fn successors(&self, count: u32, term: &str) -> String {
        let open = format!("({} ", self.dialect.proof_notation().succ);
        format!("{}{term}{}", open.repeat(count as usize), ")".repeat(count as usize))
    }

    fn equation_type(&mut self, case: &Equation) -> String {
        self.print(|printer| printer.compare(Comparison::Equal, case.left, case.right, Level::Iff))
    }

    pub(super) fn pattern_depths(&mut self, function: Symbol) -> Vec<u32> {
        let store = self.store;
        let deepest = |position: usize| {
            let patterns = store.patterns(function).map(|patterns| patterns[position]);
            patterns.filter_map(|pattern| store.as_pattern(pattern)).map(Pattern::depth).max().unwrap_or(0)
        };
        let depths = self.state.pattern_depths.entry(function);
        depths.or_insert_with(|| (0..store.arity(function)).map(deepest).collect()).clone()
    }

    /// An equation for all values of its variables, after some binders.
    pub(super) fn equation_claim(&mut self, function: Symbol, index: u32, mut binders: Vec<String>) -> Claim {
        let case = &self.store.equations(function)[index as usize];
        let variables = self.own_names(&case.variables);
        binders.extend(self.naturals(&variables));
        Claim { binders, statement: self.equation_type(case) }
    }

    /// An equation holds by computation once each variable is split as far as any pattern looks.
    fn equation_proof(&mut self, function: Symbol, case: &Equation) -> String {
        let patterns = self.store.operands(case.left);
        let variables = self.own_names(&case.variables);
        let proof =
            self.by_splitting(function, self.cell_of(&patterns, &variables), &mut |scope, cell, task| {
                scope.locals = scope.values_in(&patterns, cell).into_iter().collect();
                match task {
                    Task::State => Expr::Atom(scope.equation_type(case)),
                    Task::Prove => {
                        let call = scope.term(case.left);
                        scope.rule("eq_r", [call])
                    }
                }
            });
        self.text_of(proof)
    }
}
