//! Stages as text: `.cyc` files of primitive rules, and SHA proofs.

use itertools::Itertools;

use crate::cyclic::{CyclicProof, Inference, Node};
use crate::derive::Builder;
use crate::diagnostic::Error;
use crate::kernel::{Fact, FactId, Role, Rule};
use crate::limits::within_output_limit;
use crate::logic::print::Show;
use crate::logic::{Definition, Formula, Logic, Map, Sequent, Set, Store, Symbol};
use crate::translate::{Label, Sha, ShaRule};

/// Hands out names that differ from all earlier ones.
#[derive(Default)]
pub(crate) struct Labels {
    taken: Set<String>,
    counts: Map<String, usize>,
}

impl Labels {
    /// A name like `wanted` that is none of `reserved`.
    pub(crate) fn take(&mut self, wanted: &str, reserved: &Set<String>) -> String {
        let stem = wanted.replace('.', "_");
        let count = self.counts.entry(stem.clone()).or_default();
        loop {
            let label = if *count == 0 { stem.clone() } else { format!("{stem}_{count}") };
            *count += 1;
            if !reserved.contains(&label) && self.taken.insert(label.clone()) {
                return label;
            }
        }
    }
}

pub(crate) fn inference_name(show: Show, inference: Inference) -> String {
    match inference {
        Inference::Rule(rule) => rule.name().to_owned(),
        Inference::Case(variable) => format!("case {}", show.variable(variable)),
        Inference::Fragment(_) => "derived".to_owned(),
    }
}

/// The declaration of a symbol, without its keyword.
fn definition(show: Show, symbol: Symbol) -> String {
    let store = show.store;
    let head = |parameters: Vec<String>| match parameters.is_empty() {
        true => store.symbol_name(symbol).to_owned(),
        false => format!("{}({})", store.symbol_name(symbol), parameters.join(", ")),
    };
    match store.definition(symbol) {
        Definition::Uninterpreted => {
            head((1..=store.arity(symbol)).map(|index| (show.spelling)(&format!("x{index}"), true)).collect())
        }
        Definition::Predicate(parameters, body) => {
            let body = store
                .written_body(symbol)
                .map_or_else(|| show.formula(*body), |written| show.written(written));
            format!("{} := {body}", head(parameters.iter().map(|&name| show.variable(name)).collect()))
        }
        Definition::Function(cases) => cases
            .iter()
            .map(|case| format!("{} := {}", show.term(case.left), show.term(case.right)))
            .join(" | "),
    }
}

/// What the names that a translation made stand for in some formulas, the outermost first.
pub(crate) fn generated_definitions(show: Show, formulas: impl IntoIterator<Item = Formula>) -> Vec<String> {
    let symbols = show.store.with_dependencies(show.store.symbols_in(formulas, []));
    symbols
        .into_iter()
        .rev()
        .filter(|&symbol| show.store.is_generated(symbol))
        .map(|symbol| definition(show, symbol))
        .collect()
}

/// The declarations that some sequents need, and a spelling that keeps variables apart from symbols.
fn declarations<'s>(
    store: &Store,
    sequents: impl Iterator<Item = &'s Sequent>,
    facts: &[&Fact],
) -> (String, impl Fn(&str, bool) -> String) {
    let formulas = sequents
        .flat_map(Sequent::formulas)
        .chain(facts.iter().flat_map(|fact| fact.statement.sequent().formulas().collect_vec()));
    let mentioned = store
        .symbols_in(formulas, [])
        .into_iter()
        .chain(facts.iter().flat_map(|fact| fact.symbols.iter().copied()));
    let symbols = store.with_dependencies(mentioned);
    let names: Set<&str> = symbols.iter().map(|&symbol| store.symbol_name(symbol)).collect();
    let spelling = move |text: &str, is_variable: bool| {
        let mut name = text.to_owned();
        while is_variable
            && (names.contains(name.as_str()) || name != text && store.find_name(&name).is_some())
        {
            name.push('_');
        }
        name
    };
    let show = Show { spelling: &spelling, ..store.show() };
    let declaration = |&symbol: &Symbol| {
        format!(
            "{} {}\n",
            if store.is_predicate(symbol) { "predicate" } else { "function" },
            definition(show, symbol)
        )
    };
    (symbols.iter().filter(|symbol| !symbol.is_order()).map(declaration).collect(), spelling)
}

/// A file that `check` accepts. The proofs have no fragments.
pub(super) fn cyc_file(
    store: &Store,
    facts: &[Fact],
    logic: Logic,
    proofs: &[(FactId, CyclicProof)],
) -> Result<String, Error> {
    let fact = |id: FactId| &facts[id.index()];
    let assumptions =
        proofs.iter().flat_map(|pair| &fact(pair.0).assumptions).copied().sorted().dedup().collect_vec();
    let ids = assumptions.iter().copied().chain(proofs.iter().map(|pair| pair.0)).collect_vec();
    let sequents = proofs.iter().flat_map(|pair| &pair.1.nodes).map(|node| &node.sequent);
    let stated = ids.iter().map(|&id| fact(id)).collect_vec();
    let (declarations, spelling) = declarations(store, sequents, &stated);
    let show = Show { spelling: &spelling, ..store.show() };
    let mut labels = Labels::default();
    let users_first = ids.iter().sorted_by_key(|&&id| fact(id).role == Role::Lemma);
    let names: Map<FactId, String> =
        users_first.map(|&id| (id, labels.take(&fact(id).name, &Set::default()))).collect();

    let mut out =
        format!("{}{declarations}", if logic == Logic::Classical { "logic classical\n" } else { "" });
    out.extend(
        assumptions
            .iter()
            .map(|id| format!("assume {}: {}\n", names[id], show.statement(&fact(*id).statement))),
    );
    for (id, proof) in proofs {
        out += &format!(
            "{}theorem {}: {}",
            if out.is_empty() { "" } else { "\n" },
            names[id],
            show.statement(&fact(*id).statement)
        );
        Steps { show, facts, names: &names, reserved: &labels.taken, labels: Labels::default() }
            .write(&names[id], proof, &mut out)?;
    }
    Ok(out)
}

struct Steps<'s> {
    show: Show<'s>,
    facts: &'s [Fact],
    names: &'s Map<FactId, String>,
    /// A label would hide a theorem of its name.
    reserved: &'s Set<String>,
    labels: Labels,
}

impl Steps<'_> {
    /// The fact that a node merely repeats, which can be cited in its place.
    fn repeated_fact(&self, node: &Node) -> Option<&String> {
        let Inference::Rule(Rule::Cite(id)) = node.inference else { return None };
        (self.facts[id.index()].statement.sequent() == node.sequent).then(|| &self.names[&id])
    }

    fn write(&mut self, theorem: &str, proof: &CyclicProof, out: &mut String) -> Result<(), Error> {
        let (show, store) = (self.show, self.show.store);
        let label = |node: &Node| {
            self.repeated_fact(node)
                .cloned()
                .unwrap_or_else(|| self.labels.take(store.text(node.label), self.reserved))
        };
        let labels = [theorem.to_owned()].into_iter().chain(proof.nodes[1..].iter().map(label)).collect_vec();
        for (index, node) in proof.nodes.iter().enumerate() {
            if index > 0 {
                if self.repeated_fact(node).is_some() {
                    continue;
                }
                *out += &format!("  {}: {}", labels[index], show.sequent(&node.sequent));
            }
            let cite = |edge: &crate::cyclic::Edge| {
                let cited = &proof.nodes[edge.target()].sequent;
                let pairs = store
                    .pairs(edge.substitution)
                    .iter()
                    .copied()
                    .filter(|pair| cited.has_free(store, pair.0))
                    .collect_vec();
                format!("{}{}", labels[edge.target()], show.substitution(&pairs))
            };
            let (mut citations, mut axiom) = (node.edges.iter().map(cite).collect_vec(), String::new());
            match node.inference {
                Inference::Rule(Rule::Cite(id)) => citations.push(self.names[&id].clone()),
                // In a file, `def` changes a premise.
                Inference::Rule(Rule::Fold(atom) | Rule::Unfold(atom)) => {
                    citations.push(self.labels.take("same", self.reserved));
                    axiom = format!(
                        "  {}: {} by ax\n",
                        citations[0],
                        show.sequent(&Sequent::new([atom], [atom]))
                    );
                }
                _ => {}
            }
            let from = if citations.is_empty() { "" } else { " from " };
            *out += &format!(
                " by {}{from}{}\n{axiom}",
                inference_name(show, node.inference),
                citations.join(", ")
            );
            within_output_limit(out)?;
        }
        Ok(())
    }
}

pub(crate) fn sha_rule_name(builder: &Builder, show: Show, rule: ShaRule) -> String {
    match rule {
        ShaRule::Logical(Inference::Rule(Rule::Cite(id))) => format!("cite {}", builder.fact(id).name),
        ShaRule::Logical(Inference::Rule(Rule::Subst(substitution))) => {
            format!("subst{}", show.substitution(show.store.pairs(substitution)))
        }
        ShaRule::Logical(inference) => inference_name(show, inference),
        ShaRule::Comp(variable) => format!("comp {}", show.variable(variable)),
        ShaRule::Bud => "bud".to_owned(),
        ShaRule::Pop => "pop".to_owned(),
    }
}

/// Each step as `number: stack | sequent by rule from premises`.
pub(super) fn sha_file(builder: &Builder, proofs: &[(FactId, Sha)]) -> Result<String, Error> {
    let (mut out, show) = (String::new(), builder.store.show());
    let label = |label: &Label| {
        format!(
            "{}{} ↦ ({})",
            show.variable(label.variable),
            if label.has_progressed { "⁺" } else { "⁻" },
            show.sequent(&label.sequent)
        )
    };
    for (id, sha) in proofs {
        out += &format!("{}theorem {}\n", if out.is_empty() { "" } else { "\n" }, builder.fact(*id).name);
        for (index, step) in sha.steps.iter().enumerate() {
            let stack =
                if step.stack.is_empty() { "ε".to_owned() } else { step.stack.iter().map(label).join("; ") };
            let (rule, from) = (
                sha_rule_name(builder, show, step.rule),
                if step.premises.is_empty() { "" } else { " from " },
            );
            out += &format!(
                "  {index}: {stack} | {}   by {rule}{from}{}\n",
                show.sequent(&step.sequent),
                step.premises.iter().join(", ")
            );
            within_output_limit(&out)?;
        }
    }
    Ok(out)
}
