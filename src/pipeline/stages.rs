//! From checked theorems to each later stage. Every stage passes its own checker before anyone sees it.

use super::{Checked, Examined, Method, Options, text};
use crate::cyclic::{Components, CyclicProof, CyclicTree, Edge, InductionOrder, Inference, Node};
use crate::derive::{Builder, Proof};
use crate::diagnostic::{Diagnostic, Error};
use crate::kernel::{Derivation, FactId, Rule, Theorem};
use crate::limits::Exhausted;
use crate::logic::{Logic, Name, Sequent};
use crate::translate::{
    Depth, Negative, Sha, by_invariants, direct, primitive, unfold, with_fixed_traces, without_induction,
};

/// A stage of the translation that can be printed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// Primitive rules and fixed traces, with a cycle for each `ind`.
    Cha,
    /// That, unfolded into an injective tree whose induction order is `⊑*`.
    Normal,
    /// The stack-labelled proof.
    Sha,
    /// Induction and no cycles.
    Ha,
}

/// Takes the theorems of one input through the stages.
pub(crate) struct Translator {
    pub(crate) builder: Builder,
    pub(crate) options: Options,
    negative: Negative,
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
    /// If a theorem is not accepted, or a budget runs out.
    pub fn translate(self) -> Result<Derivation, Error> {
        let (mut translator, theorems) = self.into_translator()?;
        let mut roots = Vec::new();
        translator
            .builder
            .make_room(theorems.iter().map(|examined| examined.theorem.proof.nodes.len()).sum());
        for examined in theorems {
            let staged = translator.fixed(examined)?;
            roots.push((staged.fact, translator.inductive(&staged, translator.options.method)?));
        }
        Ok(translator.builder.finish(&roots)?)
    }

    /// Prints one stage. All but [`Stage::Sha`] are `.cyc` files of primitive rules.
    ///
    /// # Errors
    /// As [`Checked::translate`].
    pub fn stage_text(mut self, stage: Stage) -> Result<String, Error> {
        let logic = self.logic;
        if stage == Stage::Ha {
            let derivation = self.translate()?;
            let proofs =
                derivation.theorems().iter().map(|theorem| (theorem.fact, as_graph(&derivation, theorem)));
            return text::cyc_file(
                derivation.store(),
                derivation.facts(),
                logic,
                &proofs.collect::<Vec<_>>(),
            );
        }
        // A `.cyc` file proves the statements as written, and those of the negative translation are others.
        self.options.via_negative &= stage == Stage::Sha;
        let (mut translator, theorems) = self.into_translator()?;
        let (mut proofs, mut shas) = (Vec::new(), Vec::new());
        for examined in theorems {
            let staged = translator.fixed(examined)?;
            let fact = staged.fact;
            match stage {
                Stage::Sha => shas.push((fact, translator.sha(&staged)?)),
                Stage::Normal => proofs.push((
                    fact,
                    translator.sha(&staged).and_then(|sha| translator.normal(fact, &sha))?.0.proof,
                )),
                _ => proofs.push((fact, staged.proof)),
            }
        }
        if stage == Stage::Sha {
            return text::sha_file(&translator.builder, &shas);
        }
        let proofs = translator.printable(proofs)?;
        text::cyc_file(&translator.builder.store, &translator.builder.facts, logic, &proofs)
    }

    pub(crate) fn into_translator(self) -> Result<(Translator, Vec<Examined>), Error> {
        self.require_accepted()?;
        Ok((Translator::new(self.builder, self.options), self.theorems))
    }
}

/// A checked derivation as a proof without cycles, whose root has the statement.
pub(crate) fn as_graph(derivation: &Derivation, theorem: &Theorem) -> CyclicProof {
    let (label, statement) = (Name::STEP, derivation.fact(theorem.fact).statement.sequent());
    let is_exact = theorem.steps.last().is_some_and(|last| *last.sequent() == statement);
    let last = theorem.steps.len() - usize::from(is_exact);
    let root = (!is_exact).then(|| Node::new(label, statement, Inference::Rule(Rule::Wk), &[Edge::to(1)]));
    let steps = theorem.steps.iter().rev().map(|step| {
        let edges: Vec<Edge> = step.premises().map(|premise| Edge::to(last - premise)).collect();
        Node::of_step(label, step.sequent().clone(), step.rule(), &edges)
    });
    CyclicProof { nodes: root.into_iter().chain(steps).collect() }
}

impl Translator {
    pub(crate) fn new(builder: Builder, options: Options) -> Translator {
        Translator { builder, options, negative: Negative::default() }
    }

    fn stopped(&self, work: &str, fact: FactId, exhausted: Exhausted) -> Diagnostic {
        exhausted.during(&format!("{work} `{}`", self.builder.fact(fact).name))
    }

    fn refused(&self, stage: &str, fact: FactId, why: impl std::fmt::Debug) -> Diagnostic {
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

    fn analysed(&self, fact: FactId, logic: Logic, proof: CyclicProof) -> Result<Staged, Diagnostic> {
        let components = Components::of(&self.builder.store, &proof);
        self.staged(fact, logic, proof, components)
    }

    /// Reduces general traces to fixed ones, and applies the negative translation if it is asked for.
    pub(crate) fn fixed(&mut self, examined: Examined) -> Result<Staged, Diagnostic> {
        let (fact, proof) = (examined.theorem.fact, examined.theorem.proof);
        let reduced = with_fixed_traces(
            &mut self.builder,
            proof,
            examined.components,
            &mut self.options.budgets.for_traces(),
        );
        let (proof, components) =
            reduced.map_err(|exhausted| self.stopped("reducing the general traces of", fact, exhausted))?;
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
        let fact = self.builder.fact(staged.fact);
        if fact.logic == staged.logic {
            return Ok(proof);
        }
        let statement: Sequent = fact.statement.sequent();
        self.builder
            .check(proof, Logic::Intuitionistic)
            .map_err(|why| self.refused("the HA proof", staged.fact, why))?;
        Ok(self.negative.restore(&mut self.builder, &statement, proof))
    }

    /// The proofs in primitive rules without `ind`, each after the lemmas that it cites.
    fn printable(
        &mut self,
        proofs: Vec<(FactId, CyclicProof)>,
    ) -> Result<Vec<(FactId, CyclicProof)>, Diagnostic> {
        let mut done: Vec<(FactId, CyclicProof)> = Vec::new();
        let mut seen = crate::logic::Set::default();
        proofs
            .into_iter()
            .try_for_each(|(fact, proof)| self.add_printable(fact, &proof, &mut seen, &mut done))?;
        Ok(done)
    }

    fn add_printable(
        &mut self,
        fact: FactId,
        proof: &CyclicProof,
        seen: &mut crate::logic::Set<FactId>,
        done: &mut Vec<(FactId, CyclicProof)>,
    ) -> Result<(), Diagnostic> {
        let proof = primitive(&mut self.builder, proof, Depth::All);
        let (proof, logic) =
            (without_induction(&mut self.builder.store, proof), self.builder.fact(fact).logic);
        proof.check(&mut self.builder, logic).map_err(|why| self.refused("the cyclic proof", fact, why))?;
        let proof = self.analysed(fact, logic, proof)?.proof;
        for node in &proof.nodes {
            if let Inference::Rule(Rule::Cite(lemma)) = node.inference
                && let Some(&root) = self.builder.lemma_proofs.get(&lemma)
                && seen.insert(lemma)
            {
                let whole = Node::new(
                    Name::STEP,
                    self.builder.fact(lemma).statement.sequent(),
                    Inference::Fragment(root),
                    &[],
                );
                self.add_printable(lemma, &CyclicProof { nodes: vec![whole] }, seen, done)?;
            }
        }
        done.push((fact, proof));
        Ok(())
    }
}
