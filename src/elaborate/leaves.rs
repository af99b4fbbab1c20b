//! What a citation leads to: a step, or a leaf for a fact or for an instance of one.

use itertools::Itertools;
use smallvec::{SmallVec, smallvec};

use super::sorts::{for_variables_of, shown_sorts};
use super::theorem::Elaborator;
use crate::cyclic::{Edge, Inference, Node};
use crate::derive::Builder;
use crate::diagnostic::{Diagnostic, Problem, did_you_mean};
use crate::front::{Citation, Target};
use crate::kernel::{Fact, FactId, Role, Rule};
use crate::limits;
use crate::logic::{Bindings, Body, Name, Replacements, Sequent, SortPairs, Store, Substitution, Term};

/// Of one generic fact, for one `auto` or `arith`.
const MOST_INSTANCES: usize = 6;

fn wrong(message: String) -> Diagnostic {
    Diagnostic::new(Problem::Step, message)
}

/// Moves to the substitution what is put for a constant, if the cited sequent has a variable of its name.
fn without_variables(
    store: &Store,
    cited: &Sequent,
    all: &Replacements,
    pairs: &mut Bindings,
) -> Replacements {
    let mut others = Vec::new();
    for replacement in &all.0 {
        let name = store
            .find_name(store.symbol_name(replacement.symbol))
            .filter(|&name| cited.has_free(store, name));
        match (name, replacement.body) {
            (Some(name), Body::Term(term)) if store.arity(replacement.symbol) == 0 => {
                pairs.push((name, term))
            }
            _ => others.push(replacement.clone()),
        }
    }
    Replacements(others)
}

impl Elaborator<'_> {
    /// The edges of a citation of this step, each with the premise that it gives. It has several if it is of a generic
    /// fact, and the rule `takes_any_number`.
    pub(super) fn resolve(
        &mut self,
        step: usize,
        citation: &Citation,
        takes_any_number: bool,
    ) -> Result<SmallVec<[(Edge, Sequent); 1]>, Diagnostic> {
        let edge = match (citation.target, &citation.replacements) {
            (_, Some(replacements)) => self.edge_to_instance(step, citation, replacements)?,
            (Target::Step(index), None) => {
                let written = self.context.builder.store.owned_pairs(citation.substitution);
                self.edge(step, index as usize, &written)?
            }
            (Target::Outside(name), None) => {
                let most = if takes_any_number { MOST_INSTANCES } else { 1 };
                let edges = self.edges_to_fact(step, name, citation.substitution, most)?;
                return edges.into_iter().map(|edge| self.with_premise(step, citation, edge)).collect();
            }
        };
        Ok(smallvec![self.with_premise(step, citation, edge)?])
    }

    /// Under a substitution as it was written.
    fn edge(&mut self, step: usize, target: usize, written: &[(Name, Term)]) -> Result<Edge, Diagnostic> {
        if written.is_empty() {
            return Ok(Edge::new(target, Substitution::IDENTITY));
        }
        let store = &mut self.context.builder.store;
        let [step, cited] = [step, target].map(|index| &self.proof.nodes[index].sequent);
        let pairs = for_variables_of(store, step, cited, written)
            .map_err(|cause| Diagnostic::new(Problem::Type, cause))?;
        Ok(Edge::new(target, store.substitution(&pairs)))
    }

    /// At the sorts that the step has.
    fn edges_to_fact(
        &mut self,
        step: usize,
        name: Name,
        substitution: Substitution,
        most: usize,
    ) -> Result<Vec<Edge>, Diagnostic> {
        let fact = self.fact(name)?;
        let builder = &*self.context.builder;
        let (store, statement) = (&builder.store, &builder.fact(fact).statement);
        let written = store.owned_pairs(substitution);
        let mut guesses = vec![SortPairs::new()];
        if !store.parameters_of_statement(statement).is_empty() {
            let cited = statement.sequent();
            let targets = self.proof.nodes[step].sequent.formulas().collect_vec();
            guesses = store.guess_sorts(
                &cited.formulas().collect_vec(),
                &targets,
                shown_sorts(store, &cited, &written),
            );
        }
        let mut edges = Vec::new();
        for pairs in guesses.into_iter().take(most) {
            let instance = self.context.builder.fact_at_sorts(fact, &pairs)?;

            let leaf = self.leaf(name, instance);
            edges.push(self.edge(step, leaf, &written)?);
        }
        Ok(edges)
    }

    fn with_premise(
        &mut self,
        step: usize,
        citation: &Citation,
        edge: Edge,
    ) -> Result<(Edge, Sequent), Diagnostic> {
        let store = &mut self.context.builder.store;
        let premise = self.proof.premise(store, edge);
        let node = &self.proof.nodes[edge.target()];
        let has_grown = |formula| {
            store.summary(formula).size > limits::FORMULA_SIZE
                && (citation.replacements.is_some() || node.sequent.formulas().all(|own| own != formula))
        };
        if premise.formulas().any(has_grown) {
            return Err(limits::formula_too_large());
        }
        let mut variables = store.pairs(citation.substitution).iter().map(|&(variable, _)| variable);
        if let Some(idle) = variables.find(|&variable| node.sequent.variable_like(store, variable).is_none())
        {
            let message = format!(
                "`{}` is not free in `{}`, so nothing is put for it",
                store.text(idle),
                store.text(node.label)
            );
            self.report(step, citation.span, Diagnostic::new(Problem::Warning, message));
        }
        Ok((edge, premise))
    }

    fn edge_to_instance(
        &mut self,
        step: usize,
        citation: &Citation,
        all: &Replacements,
    ) -> Result<Edge, Diagnostic> {
        let (name, fact, cited) = match citation.target {
            Target::Step(index) => {
                let node = &self.proof.nodes[index as usize];
                (node.label, None, node.sequent.clone())
            }
            Target::Outside(name) => {
                let fact = self.fact(name)?;
                (name, Some(fact), self.context.builder.fact(fact).statement.sequent())
            }
        };
        let store = &self.context.builder.store;
        let mut pairs = store.owned_pairs(citation.substitution);
        let mut replacements = without_variables(store, &cited, all, &mut pairs);
        let symbols = fact.map(|fact| &self.context.builder.fact(fact).symbols);
        let idle = replacements
            .0
            .extract_if(.., |own| symbols.is_some_and(|symbols| !symbols.contains(&own.symbol)));
        let warnings: Vec<String> = idle
            .map(|own| {
                let symbol = store.symbol_name(own.symbol);
                format!("`{}` does not rest on `{symbol}`, so nothing is put for it", store.text(name))
            })
            .collect();
        for warning in warnings {
            self.report(step, citation.span, Diagnostic::new(Problem::Warning, warning));
        }
        let target = match (citation.target, fact) {
            (Target::Step(index), _) if replacements.0.is_empty() => index as usize,
            (_, Some(fact)) if replacements.0.is_empty() => self.leaf(name, fact),
            (_, Some(fact)) if self.context.builder.fact(fact).role == Role::Theorem => {
                self.refuse_changed_definitions(name, fact, &replacements)?;
                // The variables of a replacement are the step's, whatever the citation puts for the theorem's.
                pairs.retain(|&mut (variable, _)| {
                    cited.variable_like(&self.context.builder.store, variable).is_some()
                });
                self.instance_leaf(name, fact, replacements, &mut pairs)
            }
            _ => return Err(self.no_instance(name, fact)),
        };
        self.edge(step, target, &pairs)
    }

    /// An instance would need a copy of each such definition, with its own evidence.
    fn refuse_changed_definitions(
        &self,
        name: Name,
        theorem: FactId,
        replacements: &Replacements,
    ) -> Result<(), Diagnostic> {
        let Builder { store, signature, open_definitions, .. } = &*self.context.builder;
        let Fact { assumptions, .. } = self.context.builder.fact(theorem);
        if assumptions
            .iter()
            .any(|&own| !store.parameters_of_statement(&self.context.builder.fact(own).statement).is_empty())
        {
            return Err(wrong(format!(
                "`{}` cannot be cited at another predicate or function, as it rests on an assumption for all types",
                store.text(name)
            )));
        }
        let defined = open_definitions.get(&theorem).into_iter().flatten();
        for (&defined, own) in itertools::iproduct!(defined, &replacements.0) {
            if signature.parameters(defined).contains(&own.symbol) {
                let [defined, replaced] = [defined, own.symbol].map(|symbol| store.symbol_name(symbol));
                let message = format!(
                    "`{}` cannot be cited at another `{replaced}`, as it uses `{defined}`",
                    store.text(name)
                );
                let cause = format!(
                    "`{defined}` rests on `{replaced}`, and is inductive or needs more than a formula or structural recursion"
                );
                return Err(wrong(message).note(cause));
            }
        }
        Ok(())
    }

    fn no_instance(&self, name: Name, fact: Option<FactId>) -> Diagnostic {
        let kind = match fact.map(|fact| self.context.builder.fact(fact).role) {
            Some(Role::Assumption) => "an assumption",
            Some(Role::Lemma | Role::Theorem) => "a rule",
            None => "a step of this proof",
        };
        let name = self.context.builder.store.text(name);
        wrong(format!("`{name}` is {kind}, so it cannot be cited at another predicate or function"))
            .note("only a theorem that is proved before holds for all of them")
    }

    fn instance_leaf(
        &mut self,
        name: Name,
        theorem: FactId,
        replacements: Replacements,
        pairs: &mut Bindings,
    ) -> usize {
        let builder = &mut *self.context.builder;
        let known = self
            .instances
            .iter()
            .position(|instance| instance.theorem == theorem && instance.replacements == replacements);
        let index = known.unwrap_or_else(|| {
            let instance = builder.state_instance(theorem, &replacements);
            self.instances.push(instance);
            self.instances.len() - 1
        });
        let instance = &self.instances[index];
        pairs.extend(instance.renamed.iter().map(|&(outer, own)| (own, builder.store.var(outer))));
        self.leaf(name, instance.lemma)
    }

    /// The assumption or the theorem of a name.
    fn fact(&self, name: Name) -> Result<FactId, Diagnostic> {
        let store = &self.context.builder.store;
        let Some(&id) = self.context.scope.get(&name) else {
            let known =
                self.proof.nodes.iter().map(|node| node.label).chain(self.context.scope.keys().copied());
            let message = format!(
                "`{}` is no step of this theorem, and no theorem or assumption of this file or an earlier one",
                store.text(name)
            );
            return Err(
                wrong(message).notes_from(did_you_mean(store.text(name), known.map(|name| store.text(name))))
            );
        };
        let fact = self.context.builder.fact(id);
        let needs_its_logic = fact.role == Role::Theorem || fact.statement.conclusions().len() != 1;
        if !self.logic.includes(fact.logic) && needs_its_logic {
            return Err(wrong(format!(
                "an intuitionistic theorem cannot cite the classical `{}`",
                fact.name
            )));
        }
        Ok(id)
    }

    /// The node that stands for a fact.
    fn leaf(&mut self, name: Name, id: FactId) -> usize {
        let new_leaf = || {
            let sequent = self.context.builder.fact(id).statement.sequent();
            self.proof.push(Node::new(name, sequent, Inference::Rule(Rule::Cite(id)), &[]))
        };
        *self.leaves.entry(id).or_insert_with(new_leaf)
    }
}
