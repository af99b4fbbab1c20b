//! The text of a definition that has cases, and the lemma that it computes to each.

use super::splitting::spelt;
use crate::support::deep;
use itertools::Itertools;

use super::conditions::{Tests, computing, computing_subject};
use super::splitting::{Argument, Splitting, fitted};
use crate::backends::proof_terms::file::{File, Part};
use crate::backends::proof_terms::language::{
    Binder, Declaration, Expr, Kind, Match, Node, entry, equal, fresh, fresh_list, hole, name, numeral,
    successors, typed,
};
use crate::backends::proof_terms::spelling::{Scope, Spelling, Subject};
use crate::kernel::Recursion;
use crate::logic::{Body, Name, RewriteRule, Store, Symbol, Term, Value};

/// A rule of a definition, with its right side as it was written.
pub(super) struct Case<'c> {
    pub(super) symbol: Symbol,
    pub(super) index: usize,
    pub(super) rule: &'c RewriteRule,
    pub(super) value: Value,
}

impl<'c> Case<'c> {
    pub(super) fn of(store: &'c Store, symbol: Symbol, index: usize) -> Case<'c> {
        let value = store.written_value(symbol, index);
        Case { symbol, index, rule: &store.rules(symbol)[index], value }
    }

    pub(super) fn all(store: &'c Store, symbol: Symbol) -> Vec<Case<'c>> {
        (0..store.rules(symbol).len()).map(|index| Case::of(store, symbol, index)).collect()
    }

    pub(super) fn variables(&self, scope: &Scope) -> Vec<Expr> {
        scope.variables(&self.rule.variables())
    }

    fn cell(&self, scope: &Scope) -> Vec<Argument> {
        self.rule.patterns.iter().map(|pattern| Argument::of_pattern(scope, pattern)).collect()
    }

    pub(super) fn patterns(&self, scope: &Scope) -> Vec<Expr> {
        spelt(scope, &self.cell(scope))
    }

    /// What has the cases at these patterns, and the value.
    pub(super) fn sides(&self, scope: &Scope) -> [Expr; 2] {
        [
            cases_of(scope, self.symbol).at(self.patterns(scope)),
            Tests::of(scope, self.symbol).value(&self.value),
        ]
    }

    /// The lemma on a test leads from the formula to its name.
    fn equation(&self, scope: &Scope) -> Expr {
        let [call, value] = self.sides(scope);
        if scope.file.store.written_body(self.symbol).is_some() {
            equal(value, call)
        } else {
            equal(call, value)
        }
    }

    /// It holds for any functions in place of the group, so the checker has no recursion to unfold.
    pub(super) fn claim(&self, scope: &Scope) -> (Vec<Binder>, Expr) {
        let (scope, callees) = bind_callees(scope, self.symbol);
        let binders = [callees, scope.variable_binders(&self.rule.variables())].concat();
        (scope.after_parameters_of_test(self.symbol, binders), self.equation(&scope))
    }

    /// The claim holds by computation once each variable is split as far as any pattern looks.
    pub(super) fn proof(&self, scope: &Scope) -> Expr {
        let store = scope.file.store;
        let (scope, _) = bind_callees(scope, self.symbol);
        let at = |cell: &[Argument]| fitted(&scope, std::slice::from_ref(self.rule), cell).1;
        let prove = |cell: &[Argument]| {
            let [call, value] = self.sides(&at(cell));
            if store.equations(self.symbol).is_empty() {
                entry("itself").at([value])
            } else {
                scope.reflexivity(store.result_sort(self.symbol), call)
            }
        };
        let state = |cell: &[Argument]| self.equation(&at(cell));
        Splitting { scope: &scope, rules: store.rules(self.symbol), state: &state, prove: &prove }
            .proof(self.cell(&scope))
    }

    /// `| patterns => value`. Its variables are renamed, as a pattern would take some names for constructors.
    fn arm(&self, scope: &Scope, smaller: Option<usize>) -> (Vec<Expr>, Expr) {
        let store = scope.file.store;
        let parts = self.rule.parts();
        // Coq warns of a variable that a case does not use.
        let renamed = |variable: Name| {
            let is_used = parts.iter().any(|&part| store.free_in_body(part).contains(&variable));
            (Subject::Variable(variable), if is_used { fresh("x") } else { hole() })
        };
        let mut scope = scope.with(self.rule.variables().into_iter().map(renamed));
        let mut aliased = vec![Vec::new(); self.rule.patterns.len()];
        if let (Some(position), Some(Body::Term(right))) = (smaller, self.rule.body())
            && scope.file.dialect.habits().recurses_by_fix
        {
            let arguments =
                store.calls(right, self.symbol).into_iter().map(|call| store.operands(call)[position]);
            aliased[position] = arguments.filter(|&argument| store.as_variable(argument).is_none()).collect();
        }
        let terms = store.patterns(self.symbol).nth(self.index).expect("the case has patterns");
        let patterns = terms
            .into_iter()
            .zip(aliased)
            .map(|(term, parts)| with_aliases(&mut scope, term, &parts))
            .collect();
        (patterns, Tests::of(&scope, self.symbol).value(&self.value))
    }
}

/// A pattern that gives each of some parts of it a name, which then stands in for that part.
fn with_aliases(scope: &mut Scope, pattern: Term, parts: &[Term]) -> Expr {
    let store = scope.file.store;
    let (count, core) = store.peel(pattern);
    let mut spelt = match store.constructor_of(core) {
        Some(constructor) => {
            let fields = store
                .operands(core)
                .into_iter()
                .map(|field| deep(|| with_aliases(scope, field, parts)))
                .collect_vec();
            scope.file.pattern(constructor, fields)
        }
        None if core == Term::ZERO && parts.is_empty() => return numeral(count),
        None => scope.compound_term(core, &[]),
    };
    let mut reached = 0;
    for (depth, part) in parts
        .iter()
        .filter(|&&part| store.peel(part).1 == core)
        .map(|&part| (store.peel(part).0, part))
        .sorted()
        .dedup()
    {
        let alias = fresh("x");
        spelt = Node::Annotated(successors(depth - reached, spelt), "as", alias.clone()).into();
        scope.stand_ins.insert(Subject::Term(part), alias);
        reached = depth;
    }
    successors(count - reached, spelt)
}

/// The symbols of its group that the step of a symbol takes. A structural recursion has no step.
pub(super) fn callees(file: &File, symbol: Symbol) -> Vec<Symbol> {
    if file.derivation.recursion(symbol) != Recursion::WellFounded {
        return Vec::new();
    }
    let mut mentioned = file.store.mentioned_by(symbol);
    mentioned.retain(|&other| file.store.are_together(symbol, other));
    mentioned
}

pub(super) fn computing_callees(scope: &Scope, symbol: Symbol) -> Vec<Expr> {
    callees(scope.file, symbol).into_iter().map(|callee| computing(scope, callee)).collect()
}

/// Binds a function for each of the callees, under the name of what computes that.
fn bind_callees<'f>(scope: &Scope<'f>, symbol: Symbol) -> (Scope<'f>, Vec<Binder>) {
    let mut inner = scope.clone();
    let mut binders = Vec::new();
    for callee in callees(scope.file, symbol) {
        let function = name(declared_name(scope.file, callee, computing_subject(scope.file, callee)));
        binders.push(typed([&function], scope.computing_type(callee)));
        inner.stand_ins.insert(Subject::Symbol(callee), function);
    }
    (inner, binders)
}

/// What has the cases of a symbol: its step, or else what computes it.
pub(super) fn defining_subject(file: &File, symbol: Symbol) -> Subject {
    let has_step = file.derivation.recursion(symbol) == Recursion::WellFounded;
    if has_step { Subject::Part(symbol, Part::Step) } else { computing_subject(file, symbol) }
}

/// The name under which a symbol or a part is declared.
pub(super) fn declared_name(file: &File, symbol: Symbol, subject: Subject) -> String {
    if let Subject::Part(_, part) = subject { file.full_name(symbol, part) } else { file.symbol(symbol) }
}

/// What has the cases of a symbol, before its arguments.
pub(super) fn cases_of(scope: &Scope, symbol: Symbol) -> Expr {
    let defining = scope.spell(defining_subject(scope.file, symbol));
    defining.at(scope.parameters(symbol)).at(computing_callees(scope, symbol))
}

/// The declaration of [`defining_subject`].
pub(super) fn defining_text(scope: &Scope, symbol: Symbol) -> Declaration {
    let file = scope.file;
    let (scope, callees) = bind_callees(scope, symbol);
    let equations = file.store.equations(symbol);
    let position =
        if let Recursion::Structural(own) = file.derivation.recursion(symbol) { Some(own) } else { None };
    let (arguments, mut value) = match &Case::all(file.store, symbol)[..] {
        [only]
            if only.rule.patterns.iter().all(|own| own.depth() == 0)
                && (equations.is_empty() || only.rule.patterns.is_empty()) =>
        {
            (only.variables(&scope), Tests::of(&scope, symbol).value(&only.value))
        }
        cases => {
            let subjects = fresh_list("arg", file.store.arity(symbol));
            let cases = cases.iter().map(|case| case.arm(&scope, position)).collect();
            (subjects.clone(), Node::Match(Box::new(Match { subjects, motive: None, cases })).into())
        }
    };
    let binders = scope
        .after_parameters_of_test(symbol, [callees, scope.argument_binders(symbol, &arguments)].concat());
    if let Some(shield) = file.dialect.words().shield
        && binders.is_empty()
        && equations.iter().all(|equation| file.risks.is_costly(equation.right))
    {
        value = name(shield).at([value]);
    }
    let kind = if file.needs.reduced.contains(&symbol) { Kind::Reduced } else { Kind::Definition };
    let name = declared_name(file, symbol, defining_subject(file, symbol));
    let declaration = Declaration::new(kind, name, binders, scope.value_type(symbol), value);
    Declaration { smaller: position.map(|position| arguments[position].clone()), ..declaration }
}
