//! One theorem, after its records and lemmas.
//!
//! A small one is written for people. Each step of `auto` or `arith` is then a lemma under its label, and all else
//! has the user's notation and variables.

use super::context::{Context, Wanted};
use super::helpers::declare;
use super::plan::{Lemmas, Plan, Standing, Treated, Treatment, repeated_goals, standings, which_are_lemmas};
use super::proof_scope::ProofScope;
use super::statements::prove_statement;
use super::steps::split_goal;
use crate::backends::proof_terms::file::{File, Unit, Writer};
use crate::backends::proof_terms::language::{
    Audience, Declaration, Expr, Kind, Wording, all_explicit, bound_by, fresh, fun, name, not, typed,
    typed_fun,
};
use crate::backends::proof_terms::spelling::{Scope, Spelling};
use crate::diagnostic::Error;
use crate::kernel::{Fact, Role, Theorem};
use crate::limits::within_output_limit;
use crate::logic::Logic;

/// The most steps of a small proof, beside those that `auto` and `arith` have found.
const MOST_OWN_STEPS: usize = 500;

/// The machine's wording shows every type argument, which doubles a proof. Only a long one is worth that.
const MOST_PLAIN_STEPS: usize = 100;

pub(crate) fn write_theorem(
    writer: &mut Writer,
    theorem: &Theorem,
    Treated { abstraction, treatments }: Treated,
    lemmas: Lemmas,
) -> Result<(), Error> {
    let file = writer.file;
    let (derivation, steps) = (file.derivation, &theorem.steps);
    let fact = derivation.fact(theorem.fact);
    let mut standings = standings(theorem, &treatments);
    let own_steps = standings.iter().filter(|&&standing| standing != Standing::Hidden).count();
    let is_small = writer.has_few_theorems && own_steps <= MOST_OWN_STEPS;
    writer.audience = if is_small { Audience::People } else { Audience::Checker };
    let is_read = is_small && !fact.is_built_in;
    if !is_read {
        standings.fill(Standing::Hidden);
    }
    let are_lemmas = which_are_lemmas(derivation, steps, &treatments, &standings, lemmas);
    let replayed =
        steps.iter().zip(&treatments).filter(|(_, treatment)| matches!(treatment, Treatment::Replayed));
    let is_abstract = !abstraction.is_empty();
    let is_short_on_data = file.store.has_sorts() && replayed.clone().count() <= MOST_PLAIN_STEPS;
    let wanted = Wanted {
        premises: abstraction.premises(file, replayed.map(|(step, _)| step.rule())),
        abstraction,
        lemmas: are_lemmas.iter().filter(|&&is_lemma| is_lemma).count(),
        has_own_names: is_read,
    };
    let context = Context {
        repeated_goals: repeated_goals(derivation, steps),
        ..Context::new(writer, theorem.fact, wanted)
    };
    let lemmas = lemma_names(file, fact, &are_lemmas, &standings);
    let plan = Plan { steps, lemmas, treatments: &treatments, is_classical: fact.logic == Logic::Classical };

    for (index, name) in plan.lemmas.iter().enumerate() {
        if let Some(name) = name {
            declare(
                writer,
                &context,
                lemma(&context, &plan, index, name.clone(), wordings(standings[index], is_short_on_data)),
            );
            within_output_limit(&writer.out)?;
        }
    }
    let has_many_binders =
        fact.symbols.len() + fact.assumptions.len() > file.dialect.habits().most_untyped_binders;
    let [_, wording] = wordings(standings[steps.len() - 1], is_short_on_data);
    conclude(writer, &context, &plan, wording, has_many_binders || is_abstract);
    writer.audience = Audience::People;
    Ok(within_output_limit(&writer.out)?)
}

/// That of the statement of a step, and that of its proof.
fn wordings(standing: Standing, is_short_on_data: bool) -> [Wording; 2] {
    match standing {
        Standing::Hidden => [Wording::Machine; 2],
        Standing::Labelled(_) if !is_short_on_data => [Wording::Plain, Wording::Machine],
        Standing::Labelled(_) | Standing::Own | Standing::Inductive => [Wording::Plain; 2],
    }
}

/// `gauss_2` for the premise `gauss.2`, and `hydra_a` for the step `a` of `hydra`.
fn lemma_names(
    file: &File,
    theorem: &Fact,
    are_lemmas: &[bool],
    standings: &[Standing],
) -> Vec<Option<String>> {
    let mut parts = 0;
    let mut name = |standing: Standing| match standing {
        Standing::Hidden => file.fresh_declaration("step"),
        Standing::Labelled(label) => {
            let label = file.store.text(label);
            let rest =
                label.strip_prefix(&theorem.name).and_then(|rest| rest.strip_prefix('.')).unwrap_or(label);
            // The theorem's own label is on a lemma only where `cases` has shown that there is no other case.
            let rest = if label == theorem.name { "cases" } else { rest };
            file.word(&format!("{}_{}", theorem.name, rest.replace('.', "_")))
        }
        Standing::Own | Standing::Inductive => {
            parts += 1;
            file.word(&format!("{}_part{parts}", theorem.name))
        }
    };
    are_lemmas.iter().zip(standings).map(|(is_lemma, &standing)| is_lemma.then(|| name(standing))).collect()
}

fn lemma(context: &Context, plan: &Plan, index: usize, name: String, wordings: [Wording; 2]) -> Declaration {
    let mut scope = ProofScope::new(context, wordings[0]);
    let sequent = plan.steps[index].sequent();
    let (refuted, goal) = split_goal(sequent.right());
    let free = sequent.free(scope.file.store);
    let variables = scope.bind_variables(&free);
    let mut binders =
        [&context.symbols.binders[..], &context.premises.binders, &scope.binders_as(&free, &variables)]
            .concat();
    for &formula in sequent.left() {
        let hypothesis = fresh("h");
        binders.push(typed([&hypothesis], scope.formula(formula)));
        scope.hypotheses.insert(formula, hypothesis);
    }
    for &formula in refuted {
        let hypothesis = fresh("h");
        binders.push(typed([&hypothesis], not(scope.formula(formula))));
        scope.refutations.insert(formula, hypothesis);
    }
    let statement = scope.formula(goal);
    scope.wording = wordings[1];
    let proof = scope.lemma_proof(plan, index, goal);
    Declaration { wordings, ..Declaration::new(Kind::Lemma, name, binders, statement, proof) }
}

/// The theorem itself. If it `is_general`, its proof is a lemma with a typed binder for each entry of the context.
fn conclude(writer: &mut Writer, context: &Context, plan: &Plan, wording: Wording, is_general: bool) {
    let file = writer.file;
    let fact = file.derivation.fact(context.theorem);
    let last = plan.steps.len() - 1;
    let mut scope = ProofScope::new(context, wording);
    let proof = prove_statement(&mut scope, &fact.statement, &|scope, goal| scope.subgoal(plan, last, goal))
        .worded(wording);
    let generics = Scope::new(file).generic_binders(file.generics.of_fact(context.theorem));
    let proof = if is_general {
        let lemma = file.word(&format!("{}_general", fact.name));
        let unbundled = Scope::new(file).with(context.entries().chain(&context.stray).cloned());
        let entries = context.entries().map(|&(subject, _)| unbundled.binder(subject));
        let binders = all_explicit(generics.clone()).into_iter().chain(entries).collect();
        let statement = unbundled.statement(Vec::new(), &fact.statement);
        declare(writer, context, Declaration::new(Kind::Lemma, lemma.clone(), binders, statement, proof));
        at_real_definitions(context, name(lemma).at(bound_by(&generics)))
    } else {
        fun(context.entries().map(|(_, variable)| variable), proof)
    };
    let proof = typed_fun(generics, proof);
    let is_public = fact.role == Role::Theorem || matches!(file.unit, Unit::Shared);
    let kind = if is_public { Kind::Theorem } else { Kind::Lemma };
    let statement = Scope::new(file).theorem_type(context.theorem, fact);
    declare(
        writer,
        context,
        Declaration::new(kind, file.fact(context.theorem), Vec::new(), statement, proof),
    );
}

/// The proof of a theorem, from the lemma that takes each entry of its context.
fn at_real_definitions(context: &Context, lemma: Expr) -> Expr {
    let file = context.scope.file;
    let (symbols, assumptions) = file.unit.taken_by(file.derivation.fact(context.theorem));
    let kept =
        [&context.symbols.entries[..symbols.len()], &context.premises.entries[..assumptions.len()]].concat();
    if kept.len() == context.entries().count() {
        return lemma;
    }
    let real = Scope::new(file).with(kept.iter().chain(&context.stray).cloned());
    let values = context.entries().map(|&(subject, _)| real.spell(subject));
    fun(kept.into_iter().map(|(_, variable)| variable), lemma.at(values))
}
