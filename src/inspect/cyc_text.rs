//! Proofs of primitive rules as a `.cyc` file.

use itertools::Itertools;

use crate::cyclic::{CyclicProof, Edge, Inference, Node};
use crate::diagnostic::Error;
use crate::kernel::{Fact, FactId, Role, Rule};
use crate::limits::within_output_limit;
use crate::logic::print::Show;
use crate::logic::{Args, IntegerOperator, Logic, Sequent, Store, Symbol};
use crate::support::{Labels, Map, OrderedMap, Set, with_underscores};

/// How a file that is being written names things.
#[derive(Clone, Copy)]
pub(super) struct Vocabulary<'v> {
    pub(super) show: Show<'v>,
    /// Those of its assumptions and theorems.
    pub(super) names: &'v Map<FactId, String>,
    /// A label would hide a theorem of its name.
    pub(super) fact_labels: &'v Labels,
}

/// A file that `check` accepts. The proofs have no fragments.
pub(super) fn cyc_file(
    store: &Store,
    facts: &[Fact],
    logic: Logic,
    proofs: &OrderedMap<FactId, CyclicProof>,
) -> Result<String, Error> {
    let graphs = proofs.iter().map(|(&id, proof)| (id, proof)).collect();
    file_with(store, facts, logic, &graphs, |id, Vocabulary { show, names, fact_labels }, out| {
        Steps { show, facts, proof: &proofs[&id], names, fact_labels, taken: Labels::default() }
            .write(&names[&id], out)
    })
}

/// The declarations that some proofs need, and each theorem with what `justify` writes after its statement.
pub(super) fn file_with(
    store: &Store,
    facts: &[Fact],
    logic: Logic,
    proofs: &OrderedMap<FactId, &CyclicProof>,
    justify: impl Fn(FactId, Vocabulary, &mut String) -> Result<(), Error>,
) -> Result<String, Error> {
    let fact = |id: FactId| &facts[id.index()];
    let assumptions =
        proofs.keys().flat_map(|&id| &fact(id).assumptions).copied().sorted().dedup().collect_vec();
    let ids = assumptions.iter().chain(proofs.keys()).copied().collect_vec();
    let symbols = needed_symbols(store, proofs, ids.iter().map(|&id| fact(id)));
    let constructors = store.symbols().filter(|&symbol| store.is_constructor(symbol));
    let symbol_names: Set<&str> =
        symbols.iter().copied().chain(constructors).map(|symbol| store.symbol_name(symbol)).collect();
    let built_in: Set<&str> = symbols
        .iter()
        .filter_map(|&symbol| store.integer_operator(symbol))
        .map(IntegerOperator::text)
        .collect();
    // In a file, a variable cannot have the name of a symbol, nor the `?` of a reserved one. A symbol must not hide
    // an operator that the proofs need, such as `nat`.
    let spelling = |text: &str, is_variable: bool| {
        let is_taken =
            |name: &str| symbol_names.contains(name) || name != text && store.find_name(name).is_some();
        with_underscores(&text.replace('?', "v"), |name| {
            (is_variable || built_in.contains(text)) && is_taken(name)
        })
    };
    let show = Show { spelling: &spelling, has_types: store.has_sorts(), ..store.show() };
    let mut fact_labels = Labels::default();
    for rule in symbols.iter().filter_map(|&symbol| store.introductions(symbol)).flatten() {
        fact_labels.take(store.text(rule.name));
    }
    let users_first = ids.iter().sorted_by_key(|&&id| fact(id).role == Role::Lemma);
    let names: Map<FactId, String> = users_first.map(|&id| (id, fact_labels.take(&fact(id).name))).collect();

    let mut out = String::from(if logic == Logic::Classical { "logic classical\n" } else { "" });
    out += &show.type_declarations();
    for symbol in symbols
        .iter()
        .map(|&symbol| store.generic(symbol))
        .unique()
        .filter(|&symbol| needs_a_declaration(store, symbol))
    {
        out += &format!("{} {}\n", show.keyword(symbol), show.definition(symbol));
    }
    for &id in &assumptions {
        out += &format!("assume {}: {}\n", names[&id], show.statement(&fact(id).statement));
    }
    for &id in proofs.keys() {
        if !out.is_empty() {
            out.push('\n');
        }
        out += &format!("theorem {}: {}", names[&id], show.statement(&fact(id).statement));
        justify(id, Vocabulary { show, names: &names, fact_labels: &fact_labels }, &mut out)?;
    }
    Ok(out)
}

/// Any other is built in, or comes with a type, with a `fun` or with an inductive predicate.
fn needs_a_declaration(store: &Store, symbol: Symbol) -> bool {
    store.has_a_quoted_name(symbol) && !store.is_constructor(symbol) && store.heights(symbol).is_none()
}

/// A rule, with what it acts on if its premises do not show that.
pub(super) fn rule_text(show: Show, inference: Inference) -> String {
    match inference {
        Inference::DataCase(variable, patterns) => case_text(show, show.variable(variable), patterns),
        Inference::Rule(Rule::Structural(motive, variable, _)) => {
            let sort = show.sort(show.store.sort_of_name(variable));
            format!("ind forall {} : {sort}. {}", show.variable(variable), show.formula(motive))
        }
        Inference::Rule(_) | Inference::Case(_) | Inference::Fragment(_) => inference.name(show),
    }
}

pub(super) fn case_text(show: Show, subject: String, patterns: Args) -> String {
    let plain = Show { has_types: false, ..show };
    format!(
        "case {subject} as {}",
        show.store.args(patterns).iter().map(|&pattern| plain.term(pattern)).join(" | ")
    )
}

fn needed_symbols<'f>(
    store: &Store,
    proofs: &OrderedMap<FactId, &CyclicProof>,
    facts: impl Iterator<Item = &'f Fact>,
) -> Vec<Symbol> {
    let mut mentioned = store.symbols_in(
        proofs.values().flat_map(|proof| &proof.nodes).flat_map(|node| node.sequent.formulas()),
        [],
    );
    for fact in facts {
        mentioned.extend(store.symbols_in(fact.statement.sequent().formulas(), []));
        mentioned.extend(&fact.symbols);
    }
    let mut symbols = store.with_dependencies(mentioned);
    let heights = symbols.iter().filter_map(|&symbol| store.height_predicate(symbol)).collect_vec();
    symbols.extend(heights);
    symbols
}

struct Steps<'s> {
    show: Show<'s>,
    facts: &'s [Fact],
    proof: &'s CyclicProof,
    names: &'s Map<FactId, String>,
    /// A label would hide a theorem of its name.
    fact_labels: &'s Labels,
    taken: Labels,
}

impl Steps<'_> {
    /// The fact that a node merely repeats, which can be cited in its place.
    fn repeated_fact(&self, node: &Node) -> Option<FactId> {
        node.cited_fact().filter(|id| self.facts[id.index()].statement.sequent() == node.sequent)
    }

    fn write(&mut self, theorem: &str, out: &mut String) -> Result<(), Error> {
        let nodes = &self.proof.nodes;
        let mut labels = vec![theorem.to_owned()];
        for node in &nodes[1..] {
            labels.push(match self.repeated_fact(node) {
                Some(id) => self.names[&id].clone(),
                None => self.taken.take_avoiding(self.show.store.text(node.label), self.fact_labels),
            });
        }
        *out += &self.justification(&nodes[0], &labels);
        for (node, label) in nodes.iter().zip(&labels).skip(1) {
            if self.repeated_fact(node).is_none() {
                *out += &format!("  {label}: {}", self.show.sequent(&node.sequent));
                *out += &self.justification(node, &labels);
            }
            within_output_limit(out)?;
        }
        Ok(())
    }

    fn citation(&self, edge: Edge, labels: &[String]) -> String {
        let store = self.show.store;
        let cited = &self.proof.nodes[edge.target()].sequent;
        let pairs =
            store.pairs(edge.substitution).iter().copied().filter(|&(name, _)| cited.has_free(store, name));
        format!("{}{}", labels[edge.target()], self.show.substitution(&pairs.collect_vec()))
    }

    fn justification(&mut self, node: &Node, labels: &[String]) -> String {
        let mut citations = node.edges.iter().map(|&edge| self.citation(edge, labels)).collect_vec();
        citations.extend(node.cited_fact().map(|id| self.names[&id].clone()));
        let mut further_step = String::new();
        // In a file, `def` changes a premise.
        if let Inference::Rule(Rule::Fold(atom) | Rule::Unfold(atom)) = node.inference {
            let label = self.taken.take_avoiding("same", self.fact_labels);
            further_step = format!("  {label}: {} by ax\n", self.show.sequent(&Sequent::new([atom], [atom])));
            citations.push(label);
        }
        let from = if citations.is_empty() { "" } else { " from " };
        format!(" by {}{from}{}\n{further_step}", rule_text(self.show, node.inference), citations.join(", "))
    }
}
