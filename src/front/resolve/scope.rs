//! What the names of one file mean, and the variables of the declaration at hand.

use crate::diagnostic::{Diagnostic, Problem, did_you_mean};
use crate::front::source::{Located, Sources, Span};
use crate::front::tree::{Expression, Word};
use crate::limits;
use crate::logic::{Bindings, Datatype, Logic, Name, Sort, Store, Symbol, Term, Written};
use crate::support::{Map, OrderedMap};

pub(super) type Resolved<T> = Result<T, Located>;

pub(super) fn wrong(span: Span, message: String) -> Located {
    span.with(Diagnostic::new(Problem::Definition, message))
}

#[derive(Clone, Copy)]
pub(super) enum NamedType {
    Uninterpreted,
    Data(Datatype),
}

/// What inference has found a word to be.
#[derive(Clone, Copy)]
pub(super) enum Meaning {
    Variable(Sort),
    Symbol(Symbol),
    /// A numeral, a call of what is not yet declared, or a part of a `match`, with its sort unless it is a formula.
    Value(Option<Sort>),
}

impl Meaning {
    pub(super) fn sort(self) -> Option<Sort> {
        match self {
            Meaning::Variable(sort) => Some(sort),
            Meaning::Value(sort) => sort,
            Meaning::Symbol(_) => None,
        }
    }
}

/// What a file gives to one that includes it.
#[derive(Default)]
pub(super) struct FileScope {
    pub(super) logic: Logic,
    /// Only what the file declares or includes, so that it reads the same wherever it is included.
    pub(super) symbols: OrderedMap<Name, Symbol>,
    pub(super) types: OrderedMap<Name, NamedType>,
    /// By the text of their shape.
    pub(super) choice_functions: OrderedMap<String, Symbol>,
}

#[derive(Default)]
pub(super) struct Variables {
    /// Where each first stands, and the number of the last sequent that has it.
    seen: OrderedMap<Name, (Span, usize)>,
    sequent: usize,
    in_sequent: usize,
    /// Set while the body of a case is read.
    pub(super) body: Option<BodyState>,
    /// By the slots of the tree that was typed last.
    pub(super) meanings: Vec<Meaning>,
    /// The sort that each variable has last had in this theorem, unless that is the naturals.
    pub(super) sorts: Map<String, Sort>,
    /// Those of the step whose rule is being read, if there are sorts.
    pub(super) of_step: Vec<Name>,
    /// The name of the declaration at hand.
    pub(super) owner: String,
    /// Those that the kernel has yet to check, each with its place.
    pub(super) new_choice_functions: Vec<(Name, Span)>,
}

/// What is known while the body of a case is read.
#[derive(Default)]
pub(super) struct BodyState {
    /// What each variable stands for, the innermost last.
    pub(super) values: Bindings,
    /// Likewise those of the arms that have been chosen, by their slots.
    pub(super) of_arms: Map<u32, Term>,
    /// Whether no quantifier may hide a variable.
    pub(super) keeps_apart: bool,
    /// Each condition inside a formula, with its place.
    pub(super) conditions: Vec<(Written, Span)>,
    pub(super) choices: usize,
}

impl BodyState {
    pub(super) fn new(values: Bindings, keeps_apart: bool) -> BodyState {
        BodyState { values, keeps_apart, ..BodyState::default() }
    }
}

pub(super) struct Scope<'s> {
    pub(super) store: &'s mut Store,
    pub(super) sources: &'s Sources,
    pub(super) file: &'s mut FileScope,
    pub(super) variables: &'s mut Variables,
    /// The limits on size are for what someone wrote. A graph has limits of its own.
    pub(super) has_limits: bool,
}

impl Scope<'_> {
    pub(super) fn start_sequent(&mut self) {
        self.variables.sequent += 1;
        self.variables.in_sequent = 0;
    }

    pub(super) fn note_variable(&mut self, name: Name, span: Span) -> Resolved<()> {
        let variables = &mut *self.variables;
        let (_, last_sequent) = variables.seen.entry(name).or_insert((span, usize::MAX));
        if *last_sequent != variables.sequent {
            *last_sequent = variables.sequent;
            variables.in_sequent += 1;
        }
        if self.has_limits && variables.in_sequent > limits::VARIABLES {
            return Err(span.with(limits::exceeded("variables in one sequent", limits::VARIABLES)));
        }
        Ok(())
    }

    /// A variable that a quantifier or a definition binds.
    pub(super) fn binder(&mut self, word: &Word) -> Resolved<Name> {
        let name = self.store.name(&word.text);
        if self.file.symbols.contains_key(&name) {
            return Err(word.span.error(format!("`{}` is a declared symbol, not a variable", word.text)));
        }
        self.note_variable(name, word.span)?;
        Ok(self.variable_name(word))
    }

    pub(super) fn meaning_of(&self, word: &Word) -> Option<Meaning> {
        Some(self.variables.meanings[word.slot? as usize])
    }

    /// With the sort that has been inferred for it.
    pub(super) fn variable_name(&mut self, word: &Word) -> Name {
        let name = self.store.name(&word.text);
        self.store.with_sort(name, self.meaning_of(word).and_then(Meaning::sort).unwrap_or(Sort::NAT))
    }

    pub(super) fn symbol_named(&self, text: &str) -> Option<Symbol> {
        self.file.symbols.get(&self.store.find_name(text)?).copied()
    }

    pub(super) fn undeclared(&self, word: &Word) -> Located {
        let hint = did_you_mean(&word.text, self.file.symbols.keys().map(|&name| self.store.text(name)));
        let error = word.span.error(format!("`{}` is not declared", word.text));
        hint.into_iter()
            .fold(error, Located::note)
            .note("declare it first with `predicate` or `function`; a product needs its `*`")
    }

    /// The error for a term where a formula is wanted.
    pub(super) fn no_formula(&self, expression: &Expression) -> Located {
        let text = self.sources.text(expression.span);
        let error = expression.span.error(format!("expected a formula, found the term `{text}`"));
        match expression.as_name() {
            Some(name) => error.note(format!("to use it as a formula, declare `predicate {}`", name.text)),
            None => error,
        }
    }

    pub(super) fn require_arity(&self, symbol: Symbol, found: usize, span: Span) -> Resolved<()> {
        let arity = self.store.arity(symbol);
        if found == arity {
            Ok(())
        } else {
            Err(self.wrong_arity(self.store.symbol_name(symbol), arity, found, span))
        }
    }

    pub(super) fn wrong_arity(&self, name: &str, arity: usize, found: usize, span: Span) -> Located {
        let plural = if arity == 1 { "" } else { "s" };
        span.error(format!("`{name}` takes {arity} argument{plural}, but has {found}"))
    }

    /// The name, if it is not among those that are declared already, which it then joins.
    pub(super) fn new_name(&mut self, word: &Word, declared: &mut Map<Name, Span>) -> Resolved<Name> {
        let name = self.store.name(&word.text);
        match declared.insert(name, word.span) {
            Some(first) => Err(self.declared_twice(word, first)),
            None => Ok(name),
        }
    }

    pub(super) fn declared_twice(&self, word: &Word, first: Span) -> Located {
        let error = word.span.error(format!("`{}` is declared twice", word.text));
        match self.sources.place(first) {
            Some(place) => error.note(format!("it is first declared at {}:{}", place.file, place.line)),
            None => error,
        }
    }

    /// Ends a declaration. The paper's `Sx` and `S0` would silently be new variables in it.
    pub(super) fn refuse_glued_successors(&mut self) -> Resolved<()> {
        let seen = std::mem::take(&mut self.variables.seen);
        self.variables.sorts.clear();
        self.variables.of_step.clear();
        self.start_sequent();
        let is_known = |name: Name| seen.contains_key(&name) || self.file.symbols.contains_key(&name);
        for (&name, &(span, _)) in &seen {
            let text = self.store.text(name);
            for count in 1..=text.len() - text.trim_start_matches('S').len() {
                let rest = &text[count..];
                let is_numeral = !rest.is_empty() && rest.bytes().all(|byte| byte.is_ascii_digit());
                if is_numeral || self.store.find_name(rest).is_some_and(is_known) {
                    let error = span.error(format!("`{text}` would be a new variable, not a successor"));
                    let spaced = format!("{}{rest}", "S ".repeat(count));
                    return Err(error.note(format!("write `{spaced}` with a space, or rename the variable")));
                }
            }
        }
        Ok(())
    }
}
