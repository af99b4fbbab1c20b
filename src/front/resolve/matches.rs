//! `match` in the body of a definition.
//!
//! No term has a `match`. One on a variable of the patterns splits the case, until the patterns choose an arm. Any
//! other is the call of a function of its own, whose cases are the arms.

use itertools::Itertools;

use super::patterns::{Piece, split};
use super::scope::{Meaning, Resolved, Scope, wrong};
use crate::front::tree::{Body, Case, Expression, Form, Match, SymbolDeclaration, Word};
use crate::logic::{Bindings, Name, Pattern, Sort, Store, SymbolKind, Syntax, Term, fit};
use crate::support::{Set, deep, descendants, lookup};

/// A declaration with the sorts that have been inferred for it.
pub(super) struct Sorted<'t> {
    pub(super) declaration: SymbolDeclaration<'t>,
    pub(super) arguments: Vec<Sort>,
    pub(super) result: Option<Sort>,
}

/// What a piece of a case comes to.
pub(super) enum Chosen<'t> {
    /// Its value, with an arm for each `match`.
    Value(Expression<'t>),
    /// The pieces that it must first be split into.
    Pieces(Vec<Piece>),
}

fn words<'e, 't>(expression: &'e Expression<'t>) -> impl Iterator<Item = &'e Word<'t>> {
    descendants(expression, Expression::parts).into_iter().filter_map(Expression::as_name)
}

fn slots(expression: &Expression) -> Set<u32> {
    words(expression).filter_map(|word| word.slot).collect()
}

/// A variable of a term that a pattern looks into, with the part of the pattern that does.
fn looked_into<'p>(store: &Store, term: Term, pattern: &'p Pattern) -> Option<(Name, &'p Pattern)> {
    let (successors, core) = store.peel(term);
    if let Some(name) = store.as_variable(core) {
        return (pattern.depth() > successors).then_some((name, pattern));
    }
    let mut fields = store.operands(core).into_iter().zip(pattern.fields_of(store.function_of(core)?)?);
    fields.find_map(|(field, own)| deep(|| looked_into(store, field, own)))
}

impl<'t> Scope<'_> {
    /// Adds a function for each `match` of some definitions that is on no variable of their patterns.
    pub(super) fn with_match_functions(&mut self, mut group: Vec<Sorted<'t>>) -> Vec<Sorted<'t>> {
        let mut next = 0;
        while let Some(Sorted { declaration, .. }) = group.get_mut(next) {
            next += 1;
            let Body::Cases(cases, _) = &mut declaration.body else { continue };
            let mut made = Vec::new();
            for Case { call, value } in cases {
                self.lift_matches(value, &mut slots(call), &declaration.name.text, &mut made);
            }
            group.extend(made);
        }
        group
    }

    /// `in_patterns` has the slots of the variables that stand for parts of the arguments.
    fn lift_matches(
        &mut self,
        expression: &mut Expression<'t>,
        in_patterns: &mut Set<u32>,
        owner: &str,
        made: &mut Vec<Sorted<'t>>,
    ) {
        if let Form::Match(own) = &mut expression.form {
            if !own
                .subject
                .as_name()
                .and_then(|word| word.slot)
                .is_some_and(|slot| in_patterns.contains(&slot))
            {
                let (function, call) = self.match_function(own, owner);
                made.push(function);
                expression.form = call;
            } else {
                in_patterns.extend(own.arms.iter().flat_map(|[pattern, _]| slots(pattern)));
            }
        }
        for part in expression.parts_mut() {
            deep(|| self.lift_matches(part, in_patterns, owner, made));
        }
    }

    /// The function, and its call. It takes the subject, and then the variables that the arms share with what is around.
    fn match_function(&mut self, own: &mut Match<'t>, owner: &str) -> (Sorted<'t>, Form<'t>) {
        let first_inner = own.keyword.slot.expect("a `match` has been typed");
        let [result, subject] =
            [first_inner, first_inner + 1].map(|slot| self.variables.meanings[slot as usize].sort());
        let outer_sort = |word: &Word| match self.meaning_of(word)? {
            Meaning::Variable(sort) if word.slot < Some(first_inner) => Some(sort),
            Meaning::Variable(_) | Meaning::Symbol(_) | Meaning::Value(_) => None,
        };
        let inner = own.arms.iter().flat_map(|[_, value]| words(value)).unique_by(|word| word.slot);
        let (shared, sorts): (Vec<Word>, Vec<Sort>) =
            inner.filter_map(|word| Some((word.clone(), outer_sort(word)?))).unzip();
        let name = self.store.primed(&format!("{owner}_match"), |_, _| true);
        let name = Word { slot: own.keyword.slot, ..Word::at(self.store.text(name), own.keyword.span) };
        let mut cases = Vec::new();
        for [pattern, value] in std::mem::take(&mut own.arms) {
            let span = pattern.span;
            let hidden = words(&pattern).map(|word| word.text.clone()).collect_vec();
            let argument = |(index, word): (usize, &Word<'t>)| {
                let text =
                    if hidden.contains(&word.text) { format!("_'{index}").into() } else { word.text.clone() };
                Expression::name(Word { text, ..word.clone() })
            };
            let patterns = [pattern].into_iter().chain(shared.iter().enumerate().map(argument)).collect();
            cases.push(Case { call: Expression { form: Form::Call(name.clone(), patterns), span }, value });
        }
        let arguments =
            [own.subject.take()].into_iter().chain(shared.into_iter().map(Expression::name)).collect_vec();
        let declaration = SymbolDeclaration {
            kind: if result.is_some() { SymbolKind::Function } else { SymbolKind::Predicate },
            name: name.clone(),
            patterns: cases[0].call.parts().into_iter().cloned().collect(),
            result: None,
            body: Body::Cases(cases, Vec::new()),
        };
        (
            Sorted { declaration, arguments: subject.into_iter().chain(sorts).collect(), result },
            Form::Call(name, arguments),
        )
    }

    /// For the piece whose body is being read. The variables of the chosen arms get their values there.
    pub(super) fn choose_arms(&mut self, value: &Expression<'t>, piece: &Piece) -> Resolved<Chosen<'t>> {
        let mut chosen = value.clone();
        let mut pending = vec![&mut chosen];
        while let Some(expression) = pending.pop() {
            let Form::Match(own) = &mut expression.form else {
                pending.extend(expression.parts_mut());
                continue;
            };
            match self.choose_arm(own, piece)? {
                Chosen::Value(arm) => *expression = arm,
                pieces @ Chosen::Pieces(_) => return Ok(pieces),
            }
            pending.push(expression);
        }
        Ok(Chosen::Value(chosen))
    }

    fn choose_arm(&mut self, own: &mut Match<'t>, piece: &Piece) -> Resolved<Chosen<'t>> {
        let subject = self.term(&own.subject)?;
        let shape = self.store.as_pattern(subject).expect("the subject is a part of the patterns");
        for [written, value] in &mut own.arms {
            let body = self.variables.body.take();
            let patterns = self.patterns("match", std::slice::from_ref(written));
            self.variables.body = body;
            let patterns = patterns?;
            let mut values = Bindings::new();
            if fit(&patterns, &mut Syntax(self.store, [subject][..].into()), |pair| values.push(pair)).is_ok()
            {
                self.bind_arm(written, &values);
                return Ok(Chosen::Value(value.take()));
            }
            if let Some((variable, hint)) =
                shape.common(&patterns[0]).and_then(|_| looked_into(self.store, subject, &patterns[0]))
            {
                return Ok(Chosen::Pieces(split(self.store, piece, variable, hint)));
            }
        }
        Err(wrong(
            own.keyword.span,
            format!("the `match` has a gap: no arm covers `{}`", self.store.show().term(subject)),
        ))
    }

    fn bind_arm(&mut self, pattern: &Expression, values: &[(Name, Term)]) {
        for word in words(pattern) {
            let name = self.variable_name(word);
            if let (Some(body), Some(slot), Some(&value)) =
                (&mut self.variables.body, word.slot, lookup(values, name))
            {
                body.of_arms.insert(slot, value);
            }
        }
    }
}
