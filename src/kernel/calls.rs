//! The recursive calls of a group, each with the conditions under which it is made.

use super::signature::Signature;
use crate::logic::{Connective, Formula, Name, Rebuilder, Store, Symbol, Term, Value, Written, WrittenKind};
use crate::support::{deep, reachable};

/// A formula that is known where a call is made.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Guard {
    /// The part of the definition that holds or fails.
    pub(crate) condition: Written,
    /// That part, or its negation.
    pub(crate) written: Written,
    pub(crate) meaning: Formula,
}

#[derive(Clone, Debug)]
pub(crate) struct Call {
    pub(crate) caller: Symbol,
    pub(crate) case: usize,
    pub(crate) callee: Symbol,
    pub(crate) arguments: Vec<Term>,
    pub(crate) guards: Vec<Guard>,
    /// The arguments and the guards, with a variable for each call of the group in them.
    /// No clause tells its value before the recursion is known to end.
    pub(crate) open_arguments: Vec<Term>,
    pub(crate) open_guards: Vec<Formula>,
    /// Each of those variables, with its call.
    pub(crate) nested: Vec<(Name, Term)>,
    /// Those in its arguments. They are made under the same conditions, and before it.
    pub(crate) inner: Vec<InnerCall>,
}

#[derive(Clone, Debug)]
pub(crate) struct InnerCall {
    pub(crate) callee: Symbol,
    pub(crate) arguments: Vec<Term>,
    /// Its open arguments, and then the variable for its value.
    pub(crate) open_terms: Vec<Term>,
}

struct Walk<'w> {
    store: &'w mut Store,
    signature: &'w Signature,
    caller: Symbol,
    case: usize,
    guards: Vec<Guard>,
    calls: Vec<Call>,
    returns: Vec<Call>,
}

pub(crate) fn recursive_calls(store: &mut Store, signature: &Signature, member: Symbol) -> Vec<Call> {
    walk(store, signature, member).calls
}

/// Each value that a function of the group may return, as if it were the one argument of a call to that function.
pub(crate) fn returns(store: &mut Store, signature: &Signature, member: Symbol) -> Vec<Call> {
    walk(store, signature, member).returns
}

fn walk<'w>(store: &'w mut Store, signature: &'w Signature, member: Symbol) -> Walk<'w> {
    let mut walk = Walk {
        store,
        signature,
        caller: member,
        case: 0,
        guards: Vec::new(),
        calls: Vec::new(),
        returns: Vec::new(),
    };
    for caller in walk.store.group(member) {
        for (index, case) in walk.store.cases(caller).to_vec().iter().enumerate() {
            walk.caller = caller;
            walk.case = index;
            walk.value(&case.value);
        }
    }
    walk
}

impl Walk<'_> {
    fn is_member(&self, symbol: Symbol) -> bool {
        self.store.are_together(self.caller, symbol)
    }

    fn is_call(&self, term: Term) -> bool {
        self.store.function_of(term).is_some_and(|function| self.is_member(function))
    }

    fn value(&mut self, value: &Value) {
        match value {
            Value::Term(term) => {
                self.terms(vec![*term]);
                let returned = self.opened(self.caller, vec![*term]);
                self.returns.push(returned);
            }
            Value::Formula(body) => self.formula(*body),
            Value::If(condition, branches) => {
                self.formula(*condition);
                self.knowing(*condition, true, |walk| walk.value(&branches[0]));
                self.knowing(*condition, false, |walk| walk.value(&branches[1]));
            }
        }
    }

    /// The right side of a connective matters only where the left side has not settled it.
    fn formula(&mut self, formula: Written) {
        self.terms(self.store.written_terms(formula));
        deep(|| match self.store.written(formula) {
            WrittenKind::Atom(predicate, args) if self.is_member(predicate) => {
                self.call(predicate, self.store.args(args).to_vec());
            }
            WrittenKind::True
            | WrittenKind::False
            | WrittenKind::Compare(..)
            | WrittenKind::Divides(..)
            | WrittenKind::Atom(..) => {}
            WrittenKind::Not(inner) | WrittenKind::Quantified(_, _, inner) => self.formula(inner),
            WrittenKind::Binary(connective, left, right) => {
                self.formula(left);
                match connective {
                    Connective::And | Connective::Implies => {
                        self.knowing(left, true, |walk| walk.formula(right))
                    }
                    Connective::Or if self.signature.has_test(self.store, left) => {
                        self.knowing(left, false, |walk| walk.formula(right));
                    }
                    Connective::Or | Connective::Iff => self.formula(right),
                }
            }
        });
    }

    /// A condition is of no use if a variable cannot stand for all that it says of the group.
    fn knowing(&mut self, condition: Written, holds: bool, body: impl FnOnce(&mut Self)) {
        let written = if holds { condition } else { self.store.write(WrittenKind::Not(condition)) };
        let meaning = self.store.meaning(written);
        let is_bound_call = |term: Term| self.is_call(term) && self.store.term_summary(term).loose > 0;
        let is_useless = self.store.written_predicates(condition).any(|predicate| self.is_member(predicate))
            || self.store.terms_in([meaning]).into_iter().any(is_bound_call);
        let outer = self.guards.len();
        if !is_useless {
            self.guards.push(Guard { condition, written, meaning });
        }
        deep(|| body(self));
        self.guards.truncate(outer);
    }

    fn terms(&mut self, terms: Vec<Term>) {
        for term in self.store.subterms(terms) {
            if let Some(function) = self.store.function_of(term).filter(|&function| self.is_member(function))
            {
                self.call(function, self.store.operands(term).to_vec());
            }
        }
    }

    fn call(&mut self, callee: Symbol, arguments: Vec<Term>) {
        let call = self.opened(callee, arguments);
        self.calls.push(call);
    }

    /// The calls in some terms, with their symbols.
    fn calls_in(&self, terms: impl IntoIterator<Item = Term>) -> Vec<(Term, Symbol)> {
        let subterms = reachable(terms, |term| self.store.operands(term));
        let calls = subterms.into_iter().filter_map(|term| Some((term, self.store.function_of(term)?)));
        calls.filter(|&(_, function)| self.is_member(function)).collect()
    }

    fn opened(&mut self, callee: Symbol, arguments: Vec<Term>) -> Call {
        let guards = self.guards.clone();
        let in_guards = self.store.subformulas(guards.iter().map(|guard| guard.meaning));
        let in_guards = in_guards.into_iter().flat_map(|part| self.store.atom_terms(part));
        let all = self.calls_in(arguments.iter().copied().chain(in_guards));
        let in_arguments = self.calls_in(arguments.iter().copied());
        let store = &mut *self.store;
        let mut nested = Vec::new();
        for (index, (call, _)) in all.into_iter().enumerate() {
            let name = store.reserved_name("value", index);
            nested.push((store.with_sort(name, store.sort_of(call)), call));
        }
        let known = nested.iter().map(|&(name, call)| (call, store.var(name))).collect();
        let mut opened = Rebuilder { on_term: &mut |_, term| term, on_atom: &mut |_, atom| atom, known };
        let open_arguments = arguments.iter().map(|&argument| opened.term(store, argument)).collect();
        let open_guards = guards.iter().map(|guard| opened.formula(store, guard.meaning)).collect();
        let mut inner = Vec::new();
        for (call, callee) in in_arguments {
            let arguments = store.operands(call).to_vec();
            let open_terms = arguments.iter().chain([&call]).map(|&term| opened.term(store, term)).collect();
            inner.push(InnerCall { callee, arguments, open_terms });
        }
        let (caller, case) = (self.caller, self.case);
        Call { caller, case, callee, arguments, guards, open_arguments, open_guards, nested, inner }
    }
}
