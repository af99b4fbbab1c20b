//! `case` on a datatype or on a term that is no variable, and `ind` on a datatype.

use itertools::Itertools;

use super::attempt::Attempt;
use super::premises::Found;
use crate::cyclic::Inference;
use crate::derive::{Proof, Split};
use crate::diagnostic::Diagnostic;
use crate::kernel::{Active, Rule};
use crate::logic::{Args, BuiltIn, Formula, FormulaKind, Name, Sequent, Sort, Store, Symbol, Term};

/// The patterns that a `case` has without `as`.
pub(crate) fn usual_patterns(
    store: &mut Store,
    step: &Sequent,
    subject: Term,
    is_symbol: &dyn Fn(Name) -> bool,
) -> Args {
    let sort = store.sort_of(subject);
    let mut namer = Namer { taken: step.free(store), variable: store.as_variable(subject), store, is_symbol };
    let patterns = if sort == Sort::NAT {
        let predecessor = namer.variable.unwrap_or_else(|| namer.fresh("n", sort, &[]));
        let predecessor = namer.store.var(predecessor);
        vec![Term::ZERO, namer.store.succ(predecessor)]
    } else {
        namer
            .store
            .constructors(sort)
            .to_vec()
            .into_iter()
            .map(|constructor| namer.pattern(constructor))
            .collect()
    };
    store.list(&patterns)
}

struct Namer<'n> {
    store: &'n mut Store,
    variable: Option<Name>,
    taken: Vec<Name>,
    is_symbol: &'n dyn Fn(Name) -> bool,
}

impl Namer<'_> {
    fn fresh(&mut self, stem: &str, sort: Sort, siblings: &[Name]) -> Name {
        let is_taken = |store: &Store, name: Name| {
            (self.is_symbol)(name)
                || self.taken.iter().chain(siblings).any(|&other| store.have_one_text(name, other))
        };
        let name = self.store.primed(stem, is_taken);
        self.store.with_sort(name, sort)
    }

    /// The first field of the variable's sort keeps its name. The first item of `ys` is `y`.
    fn pattern(&mut self, constructor: Symbol) -> Term {
        let sort = self.store.result_sort(constructor);
        let is_list = self.store.built_in_of(sort) == Some(BuiltIn::List);
        let own =
            self.variable.map_or(if is_list { "xs" } else { "t" }, |name| self.store.text(name)).to_owned();
        let other = own
            .strip_suffix('s')
            .filter(|item| is_list && item.chars().count() == 1 && *item != "S")
            .unwrap_or("x");
        let mut names: Vec<Name> = Vec::new();
        for field in self.store.argument_sorts(constructor).to_vec() {
            let kept = self.variable.filter(|variable| field == sort && !names.contains(variable));
            names.push(
                kept.unwrap_or_else(|| self.fresh(if field == sort { &own } else { other }, field, &names)),
            );
        }
        let fields = self.store.vars(&names);
        self.store.apply(constructor, &fields)
    }
}

/// Why some patterns are not those of a `case` on a term of this sequent.
fn check_patterns(store: &mut Store, step: &Sequent, subject: Term, patterns: &[Term]) -> Found<()> {
    let usual = usual_patterns(store, step, subject, &|_| false);
    let show = store.show();
    if store.args(usual).is_empty() {
        return Err(format!(
            "`{}` has the type `{}`, which has no constructors",
            show.term(subject),
            show.sort(store.sort_of(subject))
        ));
    }
    for pair in store.args(usual).iter().zip_longest(patterns) {
        let (Some(&wanted), Some(&pattern)) = pair.left_and_right() else {
            return Err(match pair.left() {
                Some(&missing) => format!("it has no pattern for `{}`", show.term(missing)),
                None => "it has more patterns than there are constructors".to_owned(),
            });
        };
        let fields: Option<Vec<Name>> =
            store.operands(pattern).into_iter().map(|own| store.as_variable(own)).collect();
        let is_alike = store.head(pattern) == store.head(wanted)
            && store.operands(pattern).len() == store.operands(wanted).len();
        let Some(fields) = fields.filter(|_| is_alike) else {
            return Err(format!(
                "`{}` stands where a pattern like `{}` is expected; each constructor comes once, in order, at variables",
                show.term(pattern),
                show.term(wanted)
            ));
        };
        if let Some(twice) = fields.iter().map(|&field| store.text(field)).duplicates().next() {
            return Err(format!("`{twice}` stands twice in `{}`", show.term(pattern)));
        }
        let captures = |field: &&Name| {
            step.variable_like(store, **field).is_some_and(|own| Some(own) != store.as_variable(subject))
        };
        if let Some(&field) = fields.iter().find(captures) {
            return Err(format!("the field `{}` is not fresh: it is free in the sequent", store.text(field)));
        }
        if let Some(variable) = store
            .as_variable(subject)
            .filter(|&own| store.is_natural(subject) && fields.iter().any(|&field| field != own))
        {
            return Err(format!("a number keeps its name: write `S {}`", store.text(variable)));
        }
    }
    Ok(())
}

fn premise(store: &mut Store, step: &Sequent, subject: Term, pattern: Term) -> Sequent {
    match store.as_variable(subject) {
        Some(variable) => store.substitute_sequent(step, &[(variable, pattern)]),
        None => step.with_hypotheses([store.equal(subject, pattern)]),
    }
}

pub(super) fn case_premises(
    store: &mut Store,
    step: &Sequent,
    subject: Term,
    patterns: &[Term],
) -> Found<Vec<Sequent>> {
    check_patterns(store, step, subject, patterns)?;
    Ok(patterns.iter().map(|&pattern| premise(store, step, subject, pattern)).collect())
}

/// The rule that `ind forall x. φ` names: a conclusion of the step is `φ` at some term.
pub(super) fn structural_rule(store: &mut Store, step: &Sequent, claim: Formula) -> Found<Rule> {
    let sort = store.bound_sort(claim);
    if !matches!(store.formula(claim), FormulaKind::Forall(_)) || store.constructors(sort).is_empty() {
        return Err("its formula must start with `forall`, on a datatype".to_owned());
    }
    let (variable, hole) = store.hole_of(sort);
    let motive = store.open(claim, hole);
    let at_term = |&conclusion: &Formula| {
        if conclusion == motive {
            Some(store.fresh_variable_of("t", sort).1)
        } else {
            store.term_for_hole(motive, sort, conclusion)
        }
    };
    let term = step.right().iter().find_map(at_term);
    term.map(|term| Rule::Structural(motive, variable, term))
        .ok_or_else(|| format!("no conclusion is an instance of `{}`", store.show().formula(claim)))
}

impl Attempt<'_> {
    pub(super) fn structural(&mut self, claim: Formula) -> Result<Inference, Diagnostic> {
        let store = &mut self.builder.store;
        let rule =
            structural_rule(store, self.conclusion, claim).map_err(|cause| self.wrong("ind", cause))?;
        let shape = rule.shape(&mut self.builder.store, &[]).expect("its term has a datatype");
        self.expect_premises("ind", shape.premises.len())?;
        self.check(Inference::Rule(rule)).map_err(|_| {
            let others =
                self.conclusion.right().iter().copied().filter(|own| !shape.conclusion.right.contains(own));
            let allowed = |gained: &Active| {
                Sequent::new(
                    self.conclusion.left().iter().copied(),
                    others.clone().chain(gained.right.clone()),
                )
            };
            let allowed = shape.premises.iter().map(allowed).collect_vec();
            let index = allowed
                .iter()
                .zip(self.premises)
                .position(|(allowed, own)| !own.weakens_to(allowed))
                .unwrap_or(0);
            self.wrong_premise("ind", index, &allowed[index])
        })
    }

    pub(super) fn data_case(
        &mut self,
        subject: Term,
        patterns: Args,
        is_named: bool,
    ) -> Result<Inference, Diagnostic> {
        let rule = format!("case {}", self.builder.store.show().term(subject));
        let mut patterns = self.builder.store.args(patterns).to_vec();
        check_patterns(&mut self.builder.store, self.conclusion, subject, &patterns)
            .map_err(|cause| self.wrong(&rule, cause))?;
        self.expect_premises(&rule, patterns.len())?;
        for index in 0..patterns.len() {
            let allowed = premise(&mut self.builder.store, self.conclusion, subject, patterns[index]);
            let fits = self.premises[index].weakens_to(&allowed)
                || !is_named && self.rename_fields(subject, &mut patterns, index);
            if !fits {
                return Err(self.wrong_premise(&rule, index, &allowed));
            }
        }
        let store = &mut self.builder.store;
        let inference = match store.as_variable(subject) {
            Some(variable) if store.is_natural(subject) => Inference::Case(variable),
            Some(variable) => Inference::DataCase(variable, store.list(&patterns)),
            None => Inference::Fragment(self.with_equations(subject, &patterns)),
        };
        self.check(inference)
            .map_err(|fault| Diagnostic::internal(format!("the kernel refuses `{rule}`: {fault:?}")))
    }

    /// Gives the fields of a pattern the names that its premise has for them. Returns whether it has some that fit.
    fn rename_fields(&mut self, subject: Term, patterns: &mut [Term], index: usize) -> bool {
        let store = &mut self.builder.store;
        let own = &self.premises[index];
        let head = store.head(patterns[index]);
        for candidate in store.terms_in(own.formulas()) {
            patterns[index] = candidate;
            if store.head(candidate) == head
                && check_patterns(store, self.conclusion, subject, patterns).is_ok()
                && own.weakens_to(&premise(store, self.conclusion, subject, candidate))
            {
                return true;
            }
        }
        false
    }

    fn with_equations(&mut self, subject: Term, patterns: &[Term]) -> Proof {
        let branches = (0..patterns.len()).map(|index| self.hole(index)).collect_vec();
        if !self.builder.store.is_natural(subject) {
            return self.builder.by_constructors(subject, patterns, &branches, self.conclusion.right());
        }
        let predecessor = self.builder.store.free_in_term(patterns[1])[0];
        self.builder.join(subject, Split { zero: branches[0], succ: branches[1], predecessor })
    }
}
