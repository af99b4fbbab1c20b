//! The user's definitions as real ones, their equations as lemmas, and names for large formulas.

use itertools::Itertools;

use super::declaration::Declaration;
use super::expression::{Binder, Expr, lambda};
use super::scope::Scope;
use super::writer::{Helper, Writer};
use crate::kernel::{Recursion, check_definition};
use crate::logic::print::Level;
use crate::logic::{
    Connective, Definition, Equation, Formula, Name, Relation, Store, Symbol, Term, TermKind, deep,
};

fn recursion(store: &Store, function: Symbol) -> Recursion {
    check_definition(store, function).expect("the kernel has accepted every definition")
}

impl Writer<'_> {
    pub(super) fn definition(&mut self, symbol: Symbol) {
        match (self.store.definition(symbol), self.store.written_body(symbol)) {
            (Definition::Function(equations), _) => self.declare(|scope| scope.function(symbol, equations)),
            (Definition::Predicate(parameters, _), Some(body)) => self.declare(|scope| {
                (scope.is_public, scope.is_in_context) = (true, false);
                let names = parameters.iter().map(|&name| scope.own_name(name)).collect_vec();
                let mut binders = scope.parameter_binders(symbol);
                binders.extend(scope.naturals(&names));
                let value = vec![scope.print(|printer| printer.written(body, Level::Iff))];
                let (form, name) = (scope.dialect.definition, scope.keep(scope.writer.names.symbol(symbol)));
                Declaration { form, name, binders, kind: "Prop", value }
            }),
            (Definition::Predicate(..), None) | (Definition::Uninterpreted, _) => {}
        }
    }

    pub(super) fn helper(&mut self, helper: Helper, name: String) {
        let store = self.store;
        match helper {
            Helper::Formula(formula) => {
                self.declare(|scope| scope.named_formula(&name, store.free(formula), formula))
            }
            Helper::Numeral(value) => self.declare(|scope| {
                let numerals = &mut scope.writer.numerals;
                numerals.resize(numerals.len().max(value as usize + 1), None);
                numerals[value as usize] = Some(name.clone());
                // A computation counts through its numerals, and this way each link is checked at once.
                let below = value
                    .checked_sub(1)
                    .map(Helper::Numeral)
                    .filter(|below| scope.writer.helpers.contains_key(below));
                let value = match below.map(|below| scope.helper(below)) {
                    Some(below) => scope.successors(1, below),
                    None => scope.keep(&value.to_string()),
                };
                let (form, kind) = (scope.dialect.abbreviation, scope.dialect.naturals);
                Declaration { form, name: scope.keep(&name), binders: Vec::new(), kind, value: vec![value] }
            }),
            Helper::Generated(symbol) => {
                if let Definition::Predicate(parameters, body) = store.definition(symbol) {
                    self.declare(|scope| scope.named_formula(&name, parameters, *body));
                }
            }
            Helper::Equation(function, index) => self
                .declare(|scope| scope.equation(&name, function, &store.equations(function)[index as usize])),
        }
    }
}

impl<'a> Scope<'a, '_> {
    /// Binds uninterpreted symbols by their own names.
    pub(super) fn own_binders(&mut self, symbols: &[Symbol]) -> Vec<&'a str> {
        symbols
            .iter()
            .map(|&symbol| {
                let (name, kind) = (self.keep(self.writer.names.symbol(symbol)), self.symbol_type(symbol));
                self.binding(name, kind)
            })
            .collect()
    }

    fn parameter_binders(&mut self, defined: Symbol) -> Vec<&'a str> {
        let parameters = self.writer.parameters(defined);
        self.own_binders(&parameters)
    }

    /// The type of a defined symbol, which takes the uninterpreted symbols that it rests on first.
    pub(super) fn definition_type(&mut self, defined: Symbol) -> &'a str {
        let mut kinds = Vec::new();
        for parameter in self.writer.parameters(defined) {
            let kind = self.symbol_type(parameter);
            kinds.push(self.concat(&["(", kind, ")"]));
        }
        kinds.push(self.symbol_type(defined));
        self.connected(Connective::Implies, &kinds)
    }

    fn named_formula(&mut self, name: &str, parameters: &[Name], body: Formula) -> Declaration<'a> {
        let (mut binders, variables) =
            (self.symbol_binders(), parameters.iter().map(|&name| self.bind_variable(name)).collect_vec());
        binders.extend(self.naturals(&variables));
        let value = vec![self.print(|printer| printer.unabbreviated(body, Level::Iff))];
        Declaration { form: self.dialect.abbreviation, name: self.keep(name), binders, kind: "Prop", value }
    }

    fn function(&mut self, function: Symbol, equations: &[Equation]) -> Declaration<'a> {
        (self.is_public, self.is_in_context) = (true, false);
        let (dialect, smaller) = (self.dialect, recursion(self.store, function).argument);
        let args = (0..self.store.arity(function)).map(|_| self.fresh("arg")).collect_vec();
        let (mut binders, mut value) = (self.parameter_binders(function), Vec::new());
        binders.extend(self.naturals(&args));
        if args.is_empty() {
            value.push(self.term_at(equations[0].right, Level::Iff));
        } else {
            value.push(self.concat(&["match ", &args.join(", "), " with"]));
            for (index, case) in equations.iter().enumerate() {
                let case = self.case(function, case, smaller);
                value.push(
                    self.concat(&[case, if index + 1 == equations.len() { dialect.end_match } else { "" }]),
                );
            }
        }
        if let Some(position) = smaller {
            let ([before, after], is_binder) = dialect.structural;
            let remark = self.concat(&[before, args[position], after]);
            if is_binder { binders.push(remark) } else { value.push(remark) }
        }
        let form = if smaller.is_some() { dialect.recursive } else { dialect.definition };
        let name = self.keep(self.writer.names.symbol(function));
        Declaration { form, name, binders, kind: dialect.naturals, value }
    }

    /// `| patterns => value`. Its variables are renamed, as a pattern would take some names for constructors.
    fn case(&mut self, function: Symbol, case: &Equation, smaller: Option<usize>) -> &'a str {
        let store = self.store;
        let is_call = |term: &Term| matches!(store.term(*term), TermKind::Apply(head, _) if head == function);
        let calls = store.subterms([case.right]).into_iter().filter(is_call).collect_vec();
        let terms = store
            .subterms([case.left])
            .into_iter()
            .filter(|&term| matches!(store.term(term), TermKind::Var(_)));
        self.aliases.clear();
        for variable in terms {
            // Coq warns of a variable that a case does not use.
            let is_used = self
                .store
                .free_in_term(variable)
                .iter()
                .all(|name| store.free_in_term(case.right).contains(name));
            let name = if is_used { self.fresh("x") } else { "_" };
            self.aliases.insert(variable, name);
        }
        let (mut patterns, mut aliases) = (Vec::new(), Vec::new());
        for (position, pattern) in store.operands(case.left).into_iter().enumerate() {
            let is_aliased = |part: &Term| {
                self.dialect.needs_aliases && Some(position) == smaller && !self.aliases.contains_key(part)
            };
            let parts = calls
                .iter()
                .map(|&call| store.operands(call)[position])
                .filter(is_aliased)
                .unique()
                .collect_vec();
            if parts.is_empty() {
                patterns.push(self.term_at(pattern, Level::Iff));
                continue;
            }
            let (successors, core) = store.peel(pattern);
            let mut text = self.term_at(core, Level::Atomic);
            for depth in 0..successors {
                if let Some(&part) = parts.iter().find(|&&part| store.peel(part).0 == depth) {
                    let name = self.fresh("x");
                    text = self.concat(&["(", text, " as ", name, ")"]);
                    aliases.push((part, name));
                }
                text = self.successors(1, text);
            }
            patterns.push(text);
        }
        self.aliases.extend(aliases);
        let value = self.term_at(case.right, Level::Iff);
        self.concat(&["| ", &patterns.join(", "), " => ", value])
    }

    fn successors(&mut self, count: u32, term: &'a str) -> &'a str {
        let (open, count) = (format!("({} ", self.dialect.internal.succ), count as usize);
        self.concat(&[&open.repeat(count), term, &")".repeat(count)])
    }

    fn equation_type(&mut self, case: &Equation) -> &'a str {
        self.print(|printer| printer.compare(Relation::Equal, case.left, case.right, Level::Iff))
    }

    /// An equation holds by computation once each variable is split as far as any pattern looks.
    fn equation(&mut self, name: &str, function: Symbol, case: &Equation) -> Declaration<'a> {
        self.is_in_context = false;
        let (store, depths) = (self.store, recursion(self.store, function).depths);
        let (mut binders, variables) = (
            self.parameter_binders(function),
            case.variables.iter().map(|&name| self.bind_variable(name)).collect_vec(),
        );
        binders.extend(self.naturals(&variables));
        let patterns = store
            .operands(case.left)
            .into_iter()
            .zip(depths)
            .filter(|pair| !store.free_in_term(pair.0).is_empty());
        let depths = patterns.map(|(pattern, depth)| depth - store.peel(pattern).0);
        let splits = itertools::izip!(case.variables.iter().copied(), variables, depths).collect_vec();
        let (kind, proof) = (self.equation_type(case), self.by_splitting(case, &splits, 0, None));
        Declaration {
            form: self.dialect.lemma,
            name: self.keep(name),
            binders,
            kind,
            value: vec![self.expression(proof)],
        }
    }

    /// The first variable is known to be `successors` above `rest`, or is its own binder if that is `None`.
    fn by_splitting(
        &mut self,
        case: &Equation,
        splits: &[(Name, &'a str, u32)],
        successors: u32,
        rest: Option<&'a str>,
    ) -> Expr<'a> {
        let Some(((variable, binder, depth), others)) = splits.split_first() else {
            let call = self.term(case.left);
            return self.rule("eq_r", [call]);
        };
        let at = |scope: &mut Self, core: &'a str| {
            let value = scope.successors(successors, core);
            scope.environment.variables.insert(*variable, value);
        };
        let rest = rest.unwrap_or(binder);
        let proof = if successors == *depth {
            at(self, rest);
            self.by_splitting(case, others, 0, None)
        } else {
            let [any, smaller] = [(); 2].map(|()| self.fresh("x"));
            at(self, any);
            let claim = self.equation_type(case);
            let motive = self.function_of(any, |printer| printer.text(claim));
            at(self, self.dialect.zero);
            let zero = self.by_splitting(case, others, 0, None);
            let succ = deep(|| self.by_splitting(case, splits, successors + 1, Some(smaller)));
            let succ = lambda(Binder::Named(smaller), lambda(Binder::Named("_"), succ));
            self.rule("induction", [motive, zero, succ, Expr::Atom(rest)])
        };
        self.environment.variables.insert(*variable, binder);
        proof
    }
}
