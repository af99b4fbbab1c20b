//! From checked theorems to each later stage. Every stage passes its own checker before anyone sees it.

use super::checked::Checked;
use super::examination::{Examined, ExaminedEnding};
use super::lemmas::prove_lemmas;
use super::options::{Method, Options};
use crate::cyclic::Heads;
use crate::cyclic::{Components, CyclicProof, CyclicTree, InductionOrder, Inference};
use crate::derive::{Builder, Proof};
use crate::diagnostic::{Diagnostic, Error};
use crate::kernel::{Derivation, FactId, Termination};
use crate::limits::{self, Exhausted};
use crate::logic::{Logic, Sequent};
use crate::support::{Map, Set};
use crate::translate::data_inductions_as_cycles;
use crate::translate::{
    Depth, Evidence, Negative, Sha, by_invariants, direct, joint_lemma, primitive, unfold, with_fixed_traces,
    without_induction,
};

/// Takes the theorems of one input through the stages.
pub(crate) struct Translator {
    pub(crate) builder: Builder,
    /// That of the file.
    pub(crate) logic: Logic,
    pub(crate) options: Options,
    negative: Negative,
    /// The constructions of the paper know only numbers, so for them a datatype needs a ghost for its size.
    pub(crate) heads: Heads,
    has_giant_terms: bool,
    /// The theorems that an instance replays, and the proofs by induction of those that have been met.
    replayed: Set<FactId>,
    proofs: Map<FactId, Proof>,
    recursions: Vec<ExaminedEnding>,
}

/// One theorem with fixed traces.
pub(crate) struct Staged {
    pub(crate) fact: FactId,
    /// The logic of `proof`, which is intuitionistic after the negative translation.
    logic: Logic,
    pub(crate) proof: CyclicProof,
    pub(crate) components: Components,
}

impl Checked {
    /// Translates every theorem to induction, and has the kernel check the result.
    ///
    /// # Errors
    /// If a theorem is not accepted, or a budget runs out. Also if the file has another type than `nat`, as a back end
    /// that knows no types would take each term for a number.
    pub fn translate(self) -> Result<Derivation, Error> {
        let derivation = self.translate_with_types()?;
        let refusal =
            |error: Diagnostic| error.note("call `translate_with_types` for a back end that knows them");
        derivation.store().require_numbers("`translate`").map_err(refusal)?;
        Ok(derivation)
    }

    /// As [`Checked::translate`], for a back end that knows types. Each of this crate does.
    ///
    /// # Errors
    /// If a theorem is not accepted, or a budget runs out.
    pub fn translate_with_types(self) -> Result<Derivation, Error> {
        self.require_theorem()?;
        self.translate_module()
    }

    /// As [`Checked::translate_with_types`], for a file that may have only definitions.
    pub(crate) fn translate_module(self) -> Result<Derivation, Error> {
        self.require_accepted()?;
        let (translator, theorems) = Translator::of(self)?;
        Ok(translator.derivation(theorems)?)
    }

    /// With a proof of its own for each theorem.
    pub(crate) fn into_translator(self) -> Result<(Translator, Vec<Examined>), Error> {
        self.require_accepted()?;
        self.into_translator_even_if_rejected()
    }

    pub(crate) fn into_translator_even_if_rejected(self) -> Result<(Translator, Vec<Examined>), Error> {
        self.require_theorem()?;
        let (translator, theorems) = Translator::of(self)?;
        let separated =
            theorems.into_iter().flat_map(|examined| examined.separated(&translator.builder.store));
        let theorems = separated.collect();
        Ok((translator, theorems))
    }
}

/// The theorems that are cited at a predicate or a function, and those that they rest on.
fn replayed(theorems: &[Examined]) -> Set<FactId> {
    let mut replayed = Set::default();
    for examined in theorems.iter().rev() {
        replayed.extend(examined.theorem.instances.iter().map(|instance| instance.theorem));
        if examined.roots().iter().any(|(fact, _)| replayed.contains(fact)) {
            replayed.extend(&examined.theorem.cited);
        }
    }
    replayed
}

impl Translator {
    fn of(checked: Checked) -> Result<(Translator, Vec<Examined>), Error> {
        let options = checked.options.clone();
        let mut examination = checked.into_examination()?;
        // A verdict does not wait for these, as they are the same in every run.
        prove_lemmas(&mut examination.builder);
        let translator = Translator {
            has_giant_terms: examination.builder.store.largest_term() > limits::BUILT_TERM_SIZE,
            replayed: replayed(&examination.theorems),
            proofs: Map::default(),
            recursions: examination.recursions,
            builder: examination.builder,
            logic: examination.logic,
            options,
            negative: Negative::default(),
            heads: Heads::Numbers,
        };
        Ok((translator, examination.theorems))
    }

    pub(crate) fn derivation(mut self, mut theorems: Vec<Examined>) -> Result<Derivation, Diagnostic> {
        if self.options.method == Method::Direct {
            self.heads = Heads::Structural;
        }
        let mut roots = Vec::new();
        let mut evidence = Vec::new();
        for ending in std::mem::take(&mut self.recursions) {
            let grounds = self.take_grounds(&mut theorems, &ending.lemmas);
            self.prove_each(grounds, &mut roots)?;
            evidence.push(self.termination(ending, &mut roots)?);
        }
        self.prove_each(theorems, &mut roots)?;
        self.builder.finish(&roots, evidence)
    }

    /// Removes the theorems that some lemmas rest on.
    fn take_grounds(&self, theorems: &mut Vec<Examined>, lemmas: &[Examined]) -> Vec<Examined> {
        let cited_by = |Examined { theorem, .. }: &Examined| {
            let cited = theorem.cited.iter().copied().chain(theorem.instances.iter().map(|own| own.theorem));
            cited.map(|fact| self.builder.at_own_sorts(fact)).collect::<Vec<FactId>>()
        };
        let mut needed: Set<FactId> = lemmas.iter().flat_map(cited_by).collect();
        let is_among = |examined: &Examined, needed: &Set<FactId>| {
            examined.roots().iter().any(|(fact, _)| needed.contains(fact))
        };
        for examined in theorems.iter().rev() {
            if is_among(examined, &needed) {
                needed.extend(cited_by(examined));
            }
        }
        theorems.extract_if(.., |examined| is_among(examined, &needed)).collect()
    }

    fn prove_each(
        &mut self,
        theorems: Vec<Examined>,
        roots: &mut Vec<(FactId, Proof)>,
    ) -> Result<(), Diagnostic> {
        for examined in theorems {
            // The paper's method unfolds a tree from each theorem, so it has nothing to share.
            if !examined.others.is_empty() && self.options.method == Method::Direct {
                roots.extend(self.jointly(examined)?);
                continue;
            }
            for theorem in examined.separated(&self.builder.store) {
                let staged = self.fixed(theorem)?;
                roots.push((staged.fact, self.inductive(&staged, self.options.method)?));
            }
        }
        Ok(())
    }

    /// Proves theorems that cite each other from one lemma.
    fn jointly(&mut self, mut examined: Examined) -> Result<Vec<(FactId, Proof)>, Diagnostic> {
        self.prove_instances(&mut examined)?;
        let roots = examined.roots();
        let mut proof = examined.theorem.measured.map_or(examined.theorem.proof, |measured| measured.proof);
        let (lemma, proofs) = joint_lemma(&mut self.builder, &mut proof, &roots);
        let components = Components::of(&self.builder.store, &proof);
        let staged = self.without_general_traces(examined.fact, proof, components)?;
        let whole = self.inductive(&Staged { fact: lemma, ..staged }, Method::Direct)?;
        self.builder.lemma_proofs.insert(lemma, whole);
        self.proofs.extend(proofs.iter().copied());
        Ok(proofs)
    }

    /// Adds the lemmas that show a recursion to end. The direct method serves, as no user wrote their cycles.
    fn termination(
        &mut self,
        ExaminedEnding { descents, lemmas }: ExaminedEnding,
        roots: &mut Vec<(FactId, Proof)>,
    ) -> Result<Termination, Diagnostic> {
        let mut found = Map::default();
        for lemma in lemmas {
            found.insert(self.builder.fact(lemma.fact).statement.sequent(), lemma.fact);
            let staged = self.fixed(lemma)?;
            roots.push((staged.fact, self.inductive(&staged, Method::Direct)?));
        }
        let mut evidence = Evidence::new(&mut self.builder, &descents, &found);
        let order = evidence.order;
        let lemmas = [evidence.descents(), evidence.keepings()];
        let (induction, proof) = evidence.induction();
        let components = Components::of(&self.builder.store, &proof);
        let staged = self.without_general_traces(induction, proof, components)?;
        roots.extend(lemmas.iter().flatten());
        roots.push((induction, self.inductive(&staged, Method::Direct)?));
        let bounds = descents.kept.bounds;
        let [descents, keepings] = lemmas.map(|own| own.into_iter().map(|(fact, _)| fact).collect());
        Ok(Termination { order, induction, descents, bounds, keepings })
    }

    fn stopped(&self, work: &str, fact: FactId, exhausted: Exhausted) -> Diagnostic {
        exhausted.during(&format!("{work} `{}`", self.builder.fact(fact).name))
    }

    pub(crate) fn refused(&self, stage: &str, fact: FactId, why: impl std::fmt::Debug) -> Diagnostic {
        Diagnostic::internal(format!(
            "{stage} of `{}` fails its check: {why:?}",
            self.builder.fact(fact).name
        ))
    }

    fn staged(
        &self,
        fact: FactId,
        logic: Logic,
        proof: CyclicProof,
        components: Components,
    ) -> Result<Staged, Diagnostic> {
        match components.failing.first() {
            Some(nodes) => Err(self.refused("the reduction to fixed traces", fact, nodes)),
            None => Ok(Staged { fact, logic, proof, components }),
        }
    }

    pub(crate) fn analysed(
        &self,
        fact: FactId,
        logic: Logic,
        proof: CyclicProof,
    ) -> Result<Staged, Diagnostic> {
        let components = Components::of(&self.builder.store, &proof);
        self.staged(fact, logic, proof, components)
    }

    /// The store shares the parts of a term, so a search can build one that no output could hold.
    fn refuse_giant_terms(&self, fact: FactId, proof: &CyclicProof) -> Result<(), Diagnostic> {
        let store = &self.builder.store;
        if !self.has_giant_terms {
            return Ok(());
        }
        for node in &proof.nodes {
            let Inference::Fragment(fragment) = node.inference else { continue };
            let steps = self.builder.steps_where(fragment, |_| true);
            let terms = store.terms_in(steps.iter().flat_map(|&step| self.builder.sequent(step).formulas()));
            if terms.iter().any(|&term| store.term_summary(term).size > limits::BUILT_TERM_SIZE) {
                let note = format!(
                    "the step `{}` of `{}` needs such a term",
                    store.text(node.label),
                    self.builder.fact(fact).name
                );
                return Err(limits::exceeded("the size of a term in a certificate", limits::BUILT_TERM_SIZE)
                    .note(note));
            }
        }
        Ok(())
    }

    fn prove_instances(&mut self, examined: &mut Examined) -> Result<(), Diagnostic> {
        for instance in std::mem::take(&mut examined.theorem.instances) {
            let is_proved = self.builder.lemma_proofs.contains_key(&instance.lemma);
            if !is_proved && !self.builder.prove_instance(instance, &self.proofs) {
                return Err(self.refused("an instance", examined.fact, "its theorem has no translation"));
            }
        }
        Ok(())
    }

    /// Reduces general traces to fixed ones, and applies the negative translation if it is asked for.
    pub(crate) fn fixed(&mut self, mut examined: Examined) -> Result<Staged, Diagnostic> {
        self.prove_instances(&mut examined)?;
        let (components, proof) = match examined.theorem.measured {
            Some(measured) => (Components::of(&self.builder.store, &measured.proof), measured.proof),
            None => (examined.components, examined.theorem.proof),
        };
        let staged = self.without_general_traces(examined.fact, proof, components)?;
        if self.replayed.contains(&staged.fact) {
            let proof = self.inductive(&staged, self.options.method)?;
            self.proofs.insert(staged.fact, proof);
        }
        Ok(staged)
    }

    fn without_general_traces(
        &mut self,
        fact: FactId,
        mut proof: CyclicProof,
        mut components: Components,
    ) -> Result<Staged, Diagnostic> {
        self.refuse_giant_terms(fact, &proof)?;
        if self.builder.store.has_sorts() {
            proof.heads = self.heads;
            if self.heads == Heads::Numbers {
                data_inductions_as_cycles(&mut self.builder.store, &mut proof);
            }
            components = Components::of(&self.builder.store, &proof);
        }
        let reduced =
            with_fixed_traces(&mut self.builder, proof, components, &mut self.options.budgets.for_traces());
        let (proof, components) =
            reduced.map_err(|exhausted| self.stopped("reducing the general traces of", fact, exhausted))?;
        prove_lemmas(&mut self.builder);
        let logic = self.builder.fact(fact).logic;
        if logic == Logic::Intuitionistic || !self.options.via_negative {
            return self.staged(fact, logic, proof, components);
        }
        let cyclic = without_induction(&mut self.builder.store, proof);
        let negative = self.negative.translate(&mut self.builder, &cyclic);
        negative
            .check(&mut self.builder, Logic::Intuitionistic)
            .map_err(|why| self.refused("the negative translation", fact, why))?;
        self.analysed(fact, Logic::Intuitionistic, negative)
    }

    /// The proof in CHA or CPA proper, as the paper's constructions take it.
    pub(crate) fn cyclic(&mut self, staged: &Staged) -> Result<Staged, Diagnostic> {
        let proof = primitive(&mut self.builder, &staged.proof, Depth::Open);
        let proof = without_induction(&mut self.builder.store, proof);
        self.analysed(staged.fact, staged.logic, proof)
    }

    pub(crate) fn sha(&mut self, staged: &Staged) -> Result<Sha, Diagnostic> {
        let Staged { fact, logic, proof, components } = self.cyclic(staged)?;
        let sha =
            unfold(&mut self.builder.store, &proof, &components, &mut self.options.budgets.for_unfolding());
        let sha = sha.map_err(|exhausted| self.stopped("unfolding", fact, exhausted))?;
        sha.check(&mut self.builder, logic).map_err(|why| self.refused("the SHA proof", fact, why))?;
        Ok(sha)
    }

    fn ordered(
        &self,
        fact: FactId,
        ordered: Result<(CyclicTree, InductionOrder), Exhausted>,
    ) -> Result<(CyclicTree, InductionOrder), Diagnostic> {
        let (tree, order) =
            ordered.map_err(|exhausted| self.stopped("ordering the buds of", fact, exhausted))?;
        order
            .check(&self.builder.store, &tree)
            .map_err(|why| self.refused("the induction order", fact, why))?;
        Ok((tree, order))
    }

    /// The normal form, with `⊑*`.
    pub(crate) fn normal(&self, fact: FactId, sha: &Sha) -> Result<(CyclicTree, InductionOrder), Diagnostic> {
        let (tree, variables) = sha.normal_form();
        let order = InductionOrder::structural(&tree, variables, &mut self.options.budgets.for_unfolding());
        self.ordered(fact, order.map(|order| (tree, order)))
    }

    /// The cycle normal form, with the induction order that the trace check gives it.
    pub(crate) fn induction_order(
        &self,
        staged: &Staged,
    ) -> Result<(CyclicTree, InductionOrder), Diagnostic> {
        let mut budget = self.options.budgets.for_unfolding();
        let ordered = CyclicTree::of(&staged.proof, &mut budget).and_then(|tree| {
            InductionOrder::from_components(&tree, &staged.components, &mut budget).map(|order| (tree, order))
        });
        self.ordered(staged.fact, ordered)
    }

    /// The proof by induction of the theorem's own statement.
    pub(crate) fn inductive(&mut self, staged: &Staged, method: Method) -> Result<Proof, Diagnostic> {
        let proof = match method {
            Method::Direct => direct(&mut self.builder, &staged.proof, &staged.components).0,
            Method::Paper => {
                let sha = self.sha(staged)?;
                let proof = by_invariants(&mut self.builder, &sha, &mut self.options.budgets.for_unfolding());
                proof
                    .map_err(|exhausted| self.stopped("building the invariants of", staged.fact, exhausted))?
            }
        };
        prove_lemmas(&mut self.builder);
        let fact = self.builder.fact(staged.fact);
        if fact.logic == staged.logic {
            return Ok(proof);
        }
        let statement: Sequent = fact.statement.sequent();
        self.builder
            .check(proof, Logic::Intuitionistic)
            .map_err(|why| self.refused("the HA proof", staged.fact, why))?;
        let restored = self.negative.restore(&mut self.builder, &statement, proof);
        prove_lemmas(&mut self.builder);
        Ok(restored)
    }
}
