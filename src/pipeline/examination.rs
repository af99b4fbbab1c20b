//! Checking every step and every trace of a document.

use itertools::Itertools;

use super::options::Traces;
use super::resolved::{Ending, Resolved};
use super::trace_check::{TraceCheck, TraceFailure};
use crate::cyclic::{Components, Cycle, CyclicProof};
use crate::derive::Builder;
use crate::diagnostic::{Diagnostic, Error, ErrorKind, Problem};
use crate::elaborate::{Context, Descents, Elaborated, declare, elaborate};
use crate::front::{Author, Group, Member, Sources, Span, groups};
use crate::kernel::{Fact, FactId, Role};
use crate::limits::Budgets;
use crate::logic::{Logic, Name, Store};
use crate::prover::Prover;
use crate::search::Statistics;
use crate::support::{Map, OrderedMap};

/// What the check says of one theorem.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Verdict {
    /// The theorem's name.
    pub theorem: String,
    /// Its statement, in the notation of `.cyc` files.
    pub statement: String,
    /// Why it is not accepted; `None` if it is.
    pub failure: Option<ErrorKind>,
    /// Its errors and warnings.
    pub diagnostics: Vec<Diagnostic>,
    /// Of its `search` steps, if it has any.
    pub(crate) search: Option<Statistics>,
}

impl Verdict {
    pub(crate) fn new(theorem: String, statement: String, diagnostics: Vec<Diagnostic>) -> Verdict {
        let failure = diagnostics.iter().filter_map(Diagnostic::kind).min();
        Verdict { theorem, statement, failure, diagnostics, search: None }
    }
}

/// The cyclic proof of a theorem.
#[derive(Clone, Debug)]
pub(crate) struct Examined {
    pub(crate) fact: FactId,
    /// The theorems that cite this one and that it cites, each with its node in the proof.
    pub(crate) others: Vec<(FactId, usize)>,
    pub(crate) theorem: Elaborated,
    pub(crate) components: Components,
    /// A cycle without a progressing trace.
    pub(crate) bad_cycle: Option<Cycle>,
}

impl Examined {
    /// Each of its theorems, with its node.
    pub(crate) fn roots(&self) -> Vec<(FactId, usize)> {
        [&[(self.fact, 0)], &self.others[..]].concat()
    }

    /// Each of its theorems with a copy of the proof, which starts there.
    pub(crate) fn separated(mut self, store: &Store) -> Vec<Examined> {
        let mut all = Vec::new();
        for (fact, root) in std::mem::take(&mut self.others) {
            let theorem = self.theorem.clone().rooted_at(root);
            let moved = |&(node, index): &(usize, usize)| (CyclicProof::index_from(root, node), index);
            let bad_cycle = self.bad_cycle.as_ref().map(|cycle| Cycle(cycle.0.iter().map(moved).collect()));
            let components = Components::of(store, &theorem.proof);
            all.push(Examined { fact, others: Vec::new(), theorem, components, bad_cycle });
        }
        all.insert(0, self);
        all
    }
}

/// Why a recursion ends, with the lemmas that `search` has found for that.
#[derive(Clone, Debug)]
pub(crate) struct ExaminedEnding {
    pub(crate) descents: Descents,
    pub(crate) lemmas: Vec<Examined>,
}

/// The theorems of a document, as cyclic proofs.
#[derive(Clone, Debug)]
pub(crate) struct Examination {
    pub(crate) builder: Builder,
    pub(crate) logic: Logic,
    /// Each after those that it cites.
    pub(crate) theorems: Vec<Examined>,
    pub(crate) recursions: Vec<ExaminedEnding>,
    /// The theorems and lemmas whose proofs `search` has found, and the check has refused.
    pub(crate) refused_proofs: Vec<String>,
}

/// What the groups that have been checked leave to the next.
struct Examiner<'e> {
    builder: Builder,
    prover: Prover,
    sources: &'e Sources,
    budgets: &'e Budgets,
    traces: Option<Traces>,
    scope: OrderedMap<Name, FactId>,
    failed: Map<FactId, ErrorKind>,
    theorems: Vec<Examined>,
    refused_proofs: Vec<String>,
    /// Each with the place of its theorem in the source.
    verdicts: Vec<(usize, Verdict)>,
}

/// The rules of all inductive predicates, by their names.
fn rules(builder: &mut Builder) -> OrderedMap<Name, FactId> {
    let mut rules = OrderedMap::default();
    for symbol in builder.store.symbols() {
        if builder.store.is_instance(symbol) {
            continue;
        }
        let names: Vec<Name> =
            builder.store.introductions(symbol).unwrap_or_default().iter().map(|rule| rule.name).collect();
        rules.extend(names.into_iter().zip(builder.rule_lemmas(symbol)));
    }
    rules
}

/// That says nothing of the user's statement.
fn fault_of_search(fault: &Diagnostic) -> Diagnostic {
    Diagnostic::new(Problem::Limit, "the proof that `search` finds is not accepted")
        .note(fault.message())
        .at(fault.place().cloned())
}

impl Examination {
    /// Without a trace condition only the steps are checked.
    pub(super) fn of(
        resolved: Resolved,
        budgets: &Budgets,
        traces: Option<Traces>,
    ) -> Result<(Examination, Vec<Verdict>), Error> {
        let Resolved { mut builder, sources, document, endings, mut statistics, .. } = resolved;
        let scope = rules(&mut builder);
        let mut examiner = Examiner {
            builder,
            prover: Prover::default(),
            sources: &sources,
            budgets,
            traces,
            scope,
            failed: Map::default(),
            theorems: Vec::new(),
            refused_proofs: Vec::new(),
            verdicts: Vec::new(),
        };
        for group in groups(document.items) {
            examiner.examine(group);
        }
        let theorems = std::mem::take(&mut examiner.theorems);
        let mut recursions = Vec::new();
        // No user wrote the cycles of these lemmas.
        examiner.traces = Some(Traces::General);
        for (first, ending) in endings {
            recursions.push(examiner.examine_ending(ending, document.case_spans[&first][0])?);
        }
        let Examiner { builder, refused_proofs, mut verdicts, .. } = examiner;
        verdicts.sort_by_key(|&(position, _)| position);
        let verdicts = verdicts
            .into_iter()
            .map(|(_, own)| Verdict { search: statistics.remove(&own.theorem), ..own })
            .collect();
        Ok((Examination { builder, logic: document.logic, theorems, recursions, refused_proofs }, verdicts))
    }
}

impl Examiner<'_> {
    /// No verdict counts if a definition does not stand. So the error has all that is wrong.
    fn examine_ending(
        &mut self,
        Ending { descents, lemmas }: Ending,
        span: Span,
    ) -> Result<ExaminedEnding, Error> {
        let stated = self.verdicts.len();
        for group in groups(lemmas) {
            self.examine(group);
        }
        let lemmas = std::mem::take(&mut self.theorems);
        if self.verdicts.len() == stated {
            return Ok(ExaminedEnding { descents, lemmas });
        }
        let cited =
            lemmas.iter().flat_map(|lemma| &lemma.theorem.cited).map(|&fact| self.builder.at_own_sorts(fact));
        let facts = cited.chain(lemmas.iter().map(|lemma| lemma.fact));
        let cause = facts.sorted().find(|fact| self.failed.contains_key(fact)).expect("a lemma has failed");
        let problem =
            if self.failed[&cause] == ErrorKind::Rejected { Problem::Definition } else { Problem::Limit };
        let [name, cause] = [self.builder.store.symbol_name(descents.member), &self.builder.fact(cause).name];
        let message =
            format!("the recursion of `{name}` may not end: it rests on `{cause}`, which is not accepted");
        let mut diagnostics =
            self.verdicts.drain(..stated).flat_map(|(_, verdict)| verdict.diagnostics).collect_vec();
        diagnostics.push(Diagnostic::new(problem, message).at(self.sources.place(span)));
        Err(Error::of(diagnostics))
    }

    /// States a theorem under all that a search for its proof may have used.
    fn claim(&mut self, member: &Member) {
        let Builder { store, facts, .. } = &self.builder;
        let is_usable = |fact: &Fact| fact.role == Role::Assumption && member.item.logic.includes(fact.logic);
        let name = store.text(member.item.name).to_owned();
        let mut fact = Fact::new(name, Role::Theorem, member.item.logic, member.item.statement.clone());
        fact.symbols.extend(
            store.symbols().filter(|&symbol| store.is_uninterpreted(symbol) && !store.is_instance(symbol)),
        );
        fact.assumptions.extend(facts.iter().positions(is_usable).map(|index| FactId(index as u32)));
        let verdict = Verdict::new(fact.name.clone(), store.statement_text(&fact.statement), Vec::new());
        self.verdicts.push((member.position, verdict));
        self.builder.declare(fact);
    }

    fn examine(&mut self, mut group: Group) {
        if group.members[0].item.author == Author::Certificate {
            return group.members.iter().for_each(|member| self.claim(member));
        }
        let context = Context {
            builder: &mut self.builder,
            prover: &mut self.prover,
            sources: self.sources,
            scope: &self.scope,
            budgets: self.budgets,
        };
        let mut theorem = elaborate(context, group.logic(), &mut group.steps);
        let facts = declare(&mut self.builder, &group, &theorem);
        self.scope.extend(group.members.iter().map(|member| member.item.name).zip(facts.iter().copied()));
        if group.steps.is_empty() {
            return;
        }
        let components = Components::of(&self.builder.store, &theorem.proof);
        let bad_cycle = self.check_traces(&group, &mut theorem, &components);
        self.judge(&group, &facts, &mut theorem);
        let others =
            facts.iter().zip(&group.members).skip(1).map(|(&fact, member)| (fact, member.root)).collect();
        self.theorems.push(Examined { fact: facts[0], others, theorem, components, bad_cycle });
    }

    /// Returns a cycle without a progressing trace.
    fn check_traces(
        &mut self,
        group: &Group,
        theorem: &mut Elaborated,
        components: &Components,
    ) -> Option<Cycle> {
        let traces = self.traces?;
        let has_wrong_step = theorem.wrong.len() > theorem.open;
        if has_wrong_step {
            return None;
        }
        let mut check = TraceCheck {
            builder: &mut self.builder,
            prover: &mut self.prover,
            sources: self.sources,
            budgets: self.budgets,
            group,
            theorem,
        };
        let TraceFailure { step, diagnostic, cycle } = check.run(traces, &components.failing).err()?;
        theorem.diagnostics.push((step, diagnostic));
        cycle
    }

    /// Gives each theorem of a group its verdict. They stand or fall together.
    fn judge(&mut self, group: &Group, facts: &[FactId], theorem: &mut Elaborated) {
        let mut diagnostics: Vec<Vec<Diagnostic>> = vec![Vec::new(); facts.len()];
        for (step, diagnostic) in theorem.diagnostics.drain(..) {
            diagnostics[group.owner(step)].push(diagnostic);
        }
        for (&fact, member, own) in itertools::izip!(facts, &group.members, &mut diagnostics) {
            if member.item.author != Author::User {
                *own = own.iter().filter(|own| own.kind().is_some()).map(fault_of_search).collect();
                if !own.is_empty() {
                    self.refused_proofs.push(self.builder.fact(fact).name.clone());
                }
            }
            self.failed.extend(own.iter().filter_map(Diagnostic::kind).min().map(|kind| (fact, kind)));
        }
        let instantiated = theorem.instances.iter().map(|instance| &instance.theorem);
        let outside: Vec<FactId> = theorem.cited.iter().chain(instantiated).copied().collect();
        let worst_outside = self.worst(&outside);
        let worst = self.worst(&[&outside, facts].concat());
        for (&fact, member, mut own) in itertools::izip!(facts, &group.members, diagnostics) {
            let cause = if self.failed.contains_key(&fact) { worst_outside } else { worst };
            let place = || self.sources.place(theorem.stated[member.root].span);
            own.extend(cause.map(|cause| self.failed_citation(fact, cause).at(place())));
            let stated = self.builder.fact(fact);
            let statement = self.builder.store.statement_text(&stated.statement);
            let verdict = Verdict::new(stated.name.clone(), statement, own);
            self.failed.extend(verdict.failure.map(|kind| (fact, kind)));
            if member.item.author != Author::Search || verdict.failure.is_some() {
                self.verdicts.push((member.position, verdict));
            }
        }
    }

    fn worst(&self, facts: &[FactId]) -> Option<FactId> {
        facts
            .iter()
            .copied()
            .filter(|fact| self.failed.contains_key(fact))
            .min_by_key(|fact| self.failed[fact])
    }

    /// A theorem fails as the worst of those that it cites does.
    fn failed_citation(&self, fact: FactId, cited: FactId) -> Diagnostic {
        let problem = if self.failed[&cited] == ErrorKind::Rejected { Problem::Step } else { Problem::Limit };
        let [fact, cited] = [fact, cited].map(|id| &self.builder.fact(id).name);
        Diagnostic::new(problem, format!("`{fact}` cites `{cited}`, which is not accepted"))
    }
}
