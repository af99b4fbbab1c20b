//! The user's definitions as real ones, their equations as lemmas, and names for large formulas.

use itertools::Itertools;
use pretty::DocAllocator;

use super::expression::{Binder, Expr, lambda};
use super::scope::Scope;
use super::writer::{Helper, Writer};
use crate::kernel::{Recursion, check_definition};
use crate::logic::print::{Doc, Level, Naming, Operator};
use crate::logic::{Definition, Equation, Formula, Name, Store, Symbol, Term, TermKind, deep};

fn recursion(store: &Store, function: Symbol) -> Recursion {
    check_definition(store, function).expect("the kernel has accepted every definition")
}

impl Writer<'_> {
    pub(super) fn definitions(&mut self) {
        for symbol in self.store.symbols() {
            match (self.store.definition(symbol), self.store.written_body(symbol)) {
                (Definition::Function(equations), _) => {
                    self.declare(|scope| scope.function(symbol, equations))
                }
                (Definition::Predicate(parameters, _), Some(body)) => self.declare(|scope| {
                    (scope.is_public, scope.is_in_context) = (true, false);
                    let (mut binders, names) = (
                        scope.parameter_binders(symbol),
                        parameters.iter().map(|&name| scope.variable(name)).collect(),
                    );
                    binders.extend(scope.naturals(names));
                    let body = scope.printer().written(body, Level::Iff);
                    scope.declaration(
                        scope.dialect.definition,
                        scope.writer.names.symbol(symbol),
                        binders,
                        scope.text("Prop"),
                        body,
                    )
                }),
                _ => {}
            }
        }
    }

    pub(super) fn helper(&mut self, helper: Helper, name: String) {
        let store = self.store;
        match helper {
            Helper::Formula(formula) => {
                self.declare(|scope| scope.named_formula(&name, store.free(formula), formula))
            }
            Helper::Numeral(value) => self.declare(|scope| {
                // A computation counts through its numerals, and this way each link is checked at once.
                let below = value
                    .checked_sub(1)
                    .map(Helper::Numeral)
                    .filter(|below| scope.writer.helpers.contains_key(below));
                let value = below
                    .map(|below| scope.helper(below))
                    .map_or_else(|| scope.text(value.to_string()), |below| scope.successors(1, below));
                let kind = scope.text(scope.dialect.naturals);
                scope.declaration(scope.dialect.abbreviation, &name, Vec::new(), kind, value)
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
    pub(super) fn own_binders(&mut self, symbols: &[Symbol]) -> Vec<Doc<'a>> {
        symbols
            .iter()
            .map(|&symbol| {
                self.binding(self.text(self.writer.names.symbol(symbol).to_owned()), self.symbol_type(symbol))
            })
            .collect()
    }

    fn parameter_binders(&mut self, defined: Symbol) -> Vec<Doc<'a>> {
        let parameters = self.writer.parameters(defined);
        self.own_binders(&parameters)
    }

    fn named_formula(&mut self, name: &str, parameters: &[Name], body: Formula) -> Doc<'a> {
        let (mut binders, variables) =
            (self.symbol_binders(), parameters.iter().map(|&name| self.bind_variable(name)).collect());
        binders.extend(self.naturals(variables));
        let body = self.printer().unabbreviated(body);
        self.declaration(self.dialect.abbreviation, name, binders, self.text("Prop"), body)
    }

    fn function(&mut self, function: Symbol, equations: &[Equation]) -> Doc<'a> {
        (self.is_public, self.is_in_context) = (true, false);
        let (dialect, smaller) = (self.dialect, recursion(self.store, function).argument);
        let args = (0..self.store.arity(function)).map(|_| self.arena.text(self.fresh("arg"))).collect_vec();
        let mut binders = self.parameter_binders(function);
        binders.extend(self.naturals(args.clone()));
        let mut body = if args.is_empty() {
            self.printer().term(equations[0].right, Level::Iff)
        } else {
            let cases = self.arena.concat(
                equations.iter().map(|case| self.arena.hardline() + self.case(function, case, smaller)),
            );
            self.text("match ")
                + self.arena.intersperse(args.iter().cloned(), ", ")
                + " with"
                + cases
                + dialect.end_match
        };
        if let Some(position) = smaller {
            let ([before, after], is_binder) = dialect.structural;
            let remark = self.text(before) + args[position].clone() + after;
            if is_binder { binders.push(remark) } else { body = body + self.arena.hardline() + remark }
        }
        let form = if smaller.is_some() { dialect.recursive } else { dialect.definition };
        self.declaration(form, self.writer.names.symbol(function), binders, self.text(dialect.naturals), body)
    }

    /// `| patterns => value`. Its variables are renamed, as a pattern would take some names for constructors.
    fn case(&mut self, function: Symbol, case: &Equation, smaller: Option<usize>) -> Doc<'a> {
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
            let name = if is_used { self.fresh("x") } else { "_".to_owned() };
            self.aliases.insert(variable, self.text(name));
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
                patterns.push(self.printer().term(pattern, Level::Iff));
                continue;
            }
            let (successors, core) = store.peel(pattern);
            let mut doc = self.printer().term(core, Level::Atomic);
            for depth in 0..successors {
                if let Some(&part) = parts.iter().find(|&&part| store.peel(part).0 == depth) {
                    let name = self.fresh("x");
                    doc = (doc + " as " + name.clone()).parens();
                    aliases.push((part, self.text(name)));
                }
                doc = self.successors(1, doc);
            }
            patterns.push(doc);
        }
        self.aliases.extend(aliases);
        self.text("| ")
            + self.arena.intersperse(patterns, ", ")
            + " => "
            + self.printer().term(case.right, Level::Iff)
    }

    fn successors(&self, count: u32, term: Doc<'a>) -> Doc<'a> {
        (0..count).fold(term, |inner, _| (self.text(self.dialect.internal.succ) + " " + inner).parens())
    }

    fn equation_type(&mut self, case: &Equation) -> Doc<'a> {
        let [left, right] = [case.left, case.right].map(|side| self.printer().term(side, Level::Atomic));
        match self.dialect.internal.relations[0] {
            Operator::Prefix(name) => self.text(name) + " " + left + " " + right,
            Operator::Infix(sign) => left + sign + right,
        }
    }

    /// An equation holds by computation once each variable is split as far as any pattern looks.
    fn equation(&mut self, name: &str, function: Symbol, case: &Equation) -> Doc<'a> {
        self.is_in_context = false;
        let (store, depths) = (self.store, recursion(self.store, function).depths);
        let (mut binders, variables) = (
            self.parameter_binders(function),
            case.variables.iter().map(|&name| self.bind_variable(name)).collect_vec(),
        );
        binders.extend(self.naturals(variables.clone()));
        let patterns = store
            .operands(case.left)
            .into_iter()
            .zip(depths)
            .filter(|pair| !store.free_in_term(pair.0).is_empty());
        let depths = patterns.map(|(pattern, depth)| depth - store.peel(pattern).0);
        let splits = itertools::izip!(case.variables.iter().copied(), variables, depths).collect_vec();
        let (kind, proof) = (self.equation_type(case), self.by_splitting(case, &splits, 0, None));
        let proof = self.expression(proof, false);
        self.declaration(self.dialect.lemma, name, binders, kind, proof)
    }

    /// The first variable is known to be `successors` above `rest`, or is its own binder if that is `None`.
    fn by_splitting(
        &mut self,
        case: &Equation,
        splits: &[(Name, Doc<'a>, u32)],
        successors: u32,
        rest: Option<Doc<'a>>,
    ) -> Expr<'a> {
        let Some(((variable, binder, depth), others)) = splits.split_first() else {
            let call = self.term(case.left);
            return self.rule("eq_r", [call]);
        };
        let at = |scope: &mut Self, core: Doc<'a>| {
            _ = scope.environment.variables.insert(*variable, scope.successors(successors, core))
        };
        let rest = rest.unwrap_or_else(|| binder.clone());
        let proof = if successors == *depth {
            at(self, rest);
            self.by_splitting(case, others, 0, None)
        } else {
            let [any, smaller] = [(); 2].map(|()| self.fresh("x")).map(|name| self.text(name));
            at(self, any.clone());
            let motive = Expr::Atom((self.text("fun ") + any + " => " + self.equation_type(case)).parens());
            at(self, self.text(self.dialect.zero));
            let zero = self.by_splitting(case, others, 0, None);
            let succ = deep(|| self.by_splitting(case, splits, successors + 1, Some(smaller.clone())));
            let succ = lambda(Binder::Named(smaller), lambda(Binder::Named(self.text("_")), succ));
            self.rule("induction", [motive, zero, succ, Expr::Atom(rest)])
        };
        self.environment.variables.insert(*variable, binder.clone());
        proof
    }
}
