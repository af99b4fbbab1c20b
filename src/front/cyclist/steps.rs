//! The declarations for one proof: its symbols, the facts on `cons`, and a step for each node.

use std::rc::Rc;

use itertools::Itertools;

use super::expressions::{Speller, Tree};
use super::output::with_dependencies;
use super::redo::{Continuation, Part, instance_for, instantiated, simplified, unfolded};
use super::syntax::{Atom, CONS, Node, Production, Productions, SUCCESSOR, Shape, Terms};
use super::unification::{Bindings, Solution};
use crate::diagnostic::{Diagnostic, Problem};
use crate::front::cyc::Reader;
use crate::front::source::{Located, Span};
use crate::front::tree::{
    Body, Citation, Declaration, Expression, Form, Justification, NamedSequent, ReaderRule, Rule, Sequent,
    Step, StepForm, Titled, Word,
};
use crate::limits;
use crate::logic::SymbolKind;
use crate::support::{OrderedMap, OrderedSet};

const THEOREM: &str = "goal";

/// The prover takes these for granted. That `cons` is no successor would contradict the second.
const FACTS_ON_CONS: &str = "
assume cons_injective: cons(a, b) = cons(c, d) |- a = c /\\ b = d
assume cons_not_zero: cons(a, b) != 0";

struct Writer<'w> {
    speller: Speller,
    productions: &'w Productions,
    nodes: &'w [Node],
    has_cons: bool,
}

/// The first place of a symbol, and its number of arguments there.
type Uses = OrderedMap<Rc<str>, (SymbolKind, usize, Span)>;

pub(super) fn declarations(
    terms: Terms,
    productions: &Productions,
    nodes: &[Node],
) -> Result<Vec<Declaration<'static>>, Located> {
    let in_proof = nodes
        .iter()
        .flat_map(|node| node.sequent.left.iter().chain(&node.sequent.right))
        .flatten()
        .collect_vec();
    let predicates: OrderedSet<Rc<str>> =
        in_proof.iter().filter_map(|atom| atom.literal.predicate().cloned()).collect();
    let needed = with_dependencies(productions, predicates);
    let defined = productions.iter().filter(|(predicate, _)| needed.contains(*predicate)).collect_vec();
    let atoms =
        defined.iter().flat_map(|(_, own)| *own).flat_map(Production::atoms).chain(in_proof).collect_vec();
    let uses = uses(&terms, &atoms)?;
    let variables =
        terms.variables(atoms).into_iter().filter_map(|variable| terms.name(variable).map(Rc::from));
    let names = uses.keys().cloned().chain(variables).collect();
    let speller = Speller { terms, symbols: uses.keys().cloned().collect(), names };
    let has_cons = matches!(uses.get(CONS), Some((SymbolKind::Function, 2, _)));
    let mut writer = Writer { speller, productions, nodes, has_cons };

    let mut declarations = Vec::new();
    for (name, &(sort, arity, span)) in uses.iter().filter(|(name, _)| !productions.contains_key(*name)) {
        declarations.push(Declaration::of_arity(
            sort,
            writer.speller.symbol(name, span),
            arity,
            Body::Uninterpreted,
        ));
    }
    declarations.extend(defined.into_iter().map(|(predicate, own)| writer.inductive(predicate, own)));
    if has_cons {
        declarations.extend(Reader::new(FACTS_ON_CONS, u32::MAX).flatten());
    }
    declarations.push(Declaration::Theorem(writer.theorem()));
    for part in nodes.iter().flat_map(Part::all) {
        declarations.push(Declaration::Step(writer.step(part)?));
    }
    Ok(declarations)
}

fn uses(terms: &Terms, atoms: &[&Atom]) -> Result<Uses, Located> {
    let mut uses = Uses::default();
    for Atom { literal, span, .. } in atoms {
        let mut used = Vec::from_iter(
            literal.predicate().map(|name| (name, SymbolKind::Predicate, literal.arguments.len())),
        );
        for term in terms.subterms(literal.arguments.iter().copied()) {
            match terms.shape(term) {
                Shape::Call(name, arguments) if **name == *SUCCESSOR && arguments.len() != 1 => {
                    return Err(span.error("`s` is the successor, and takes one argument"));
                }
                Shape::Call(name, arguments) if **name != *SUCCESSOR => {
                    used.push((name, SymbolKind::Function, arguments.len()))
                }
                Shape::Call(..) | Shape::Variable(_) | Shape::Numeral(_) => {}
            }
        }
        for (name, sort, arity) in used {
            if uses.entry(name.clone()).or_insert((sort, arity, *span)).0 != sort {
                return Err(span.error(format!("`{name}` stands both as a predicate and as a function")));
            }
        }
    }
    Ok(uses)
}

fn label(part: Part) -> String {
    let number = &part.node.number;
    if part.node.sequent.left.len() > 1 { format!("{number}.{}", part.index + 1) } else { number.to_string() }
}

fn justified(rule: Rule<'static>, citations: Vec<Citation<'static>>, span: Span) -> Justification<'static> {
    Justification { rule, citations, span }
}

fn by_entailment(citations: Vec<Citation<'static>>, span: Span) -> Justification<'static> {
    justified(Rule::OfReader(ReaderRule::Entailment), citations, span)
}

fn wrong(node: &Node, cause: String) -> Located {
    let message = format!("node {} does not follow by `{}`: {cause}", node.number, node.rule);
    node.span.with(Diagnostic::new(Problem::Step, message))
}

impl<'w> Writer<'w> {
    fn inductive(&self, predicate: &str, productions: &[Production]) -> Declaration<'static> {
        let rule = |(index, Production { body, head, span }): (usize, &Production)| NamedSequent {
            name: Word::at(rule_name(predicate, index), *span),
            sequent: Sequent {
                hypotheses: self.speller.atoms(body),
                conclusions: vec![self.speller.atom(head)],
                span: *span,
            },
        };
        let Atom { literal, span, .. } = &productions[0].head;
        let body = Body::Rules(productions.iter().enumerate().map(rule).collect(), None);
        Declaration::of_arity(
            SymbolKind::Predicate,
            self.speller.symbol(predicate, *span),
            literal.arguments.len(),
            body,
        )
    }

    /// The root with its left side as one hypothesis.
    fn theorem(&self) -> Step<'static> {
        let root = &self.nodes[0];
        let left = &root.sequent.left;
        let span = root.sequent.span;
        let parts = Part::all(root).map(|part| self.citation(label(part), &Bindings::default(), span));
        let mut justification = by_entailment(parts.collect(), span);
        let witnesses = self.speller.primed_variables(left, span);
        if !witnesses.is_empty() {
            let obtain = Box::new(StepForm::Obtain(witnesses, self.speller.disjunction(left, span)));
            let premises = [by_entailment(Vec::new(), span), justification].map(Citation::InPlace);
            justification = justified(Rule::Form(Word::at("obtain", span), obtain), premises.into(), span);
        }
        let is_true = matches!(&left[..], [only] if only.is_empty());
        let hypotheses = if is_true { Vec::new() } else { vec![self.speller.side(left, span)] };
        Step::new(Word::at(THEOREM, span), self.sequent(hypotheses, root), justification)
    }

    fn sequent(&self, hypotheses: Vec<Tree>, node: &Node) -> Sequent<'static> {
        let span = node.sequent.span;
        Sequent { hypotheses, conclusions: vec![self.speller.side(&node.sequent.right, span)], span }
    }

    fn citation(&self, label: String, bindings: &Bindings, span: Span) -> Citation<'static> {
        let moved = bindings.iter().filter(|(variable, value)| variable != value);
        let assign =
            |(&variable, &value)| (self.speller.variable(variable, span), self.speller.term(value, span));
        Citation::of(Word::at(label, span), moved.map(assign))
    }

    /// A premise, and the facts on `cons` that the way to it needs.
    fn continuing(&self, premise: Part, mut way: Continuation, span: Span) -> Vec<Citation<'static>> {
        let free = premise.free_variables(&self.speller.terms);
        way.renaming.retain(|variable, value| {
            free.contains(variable) && self.speller.terms.size(*value) <= limits::FORMULA_SIZE
        });
        [vec![self.citation(label(premise), &way.renaming, span)], self.facts_on_cons(&way.solution, span)]
            .concat()
    }

    fn facts_on_cons(&self, solution: &Solution, span: Span) -> Vec<Citation<'static>> {
        let facts =
            [("cons_injective", solution.takes_cons_apart), ("cons_not_zero", solution.tells_cons_from_zero)];
        let needed = facts.into_iter().filter(|&(_, is_needed)| is_needed && self.has_cons);
        needed.map(|(name, _)| self.citation(name.to_owned(), &Bindings::default(), span)).collect()
    }

    fn step(&mut self, part: Part<'w>) -> Result<Step<'static>, Located> {
        let Node { rule, span, .. } = part.node;
        let mut justification = match rule.strip_suffix(" L.Unf.") {
            Some(predicate) if part.product().is_some() => self.left_unfolding(part, predicate)?,
            _ if rule == "Open" => justified(Rule::Named(Word::at("sorry", *span), None), Vec::new(), *span),
            _ => by_entailment([self.premises(part), self.rules_for(part)].concat(), *span),
        };
        let title = Word::at(if rule.is_empty() { "Simplify" } else { rule }, *span);
        let own_rule = std::mem::replace(&mut justification.rule, Rule::OfReader(ReaderRule::Entailment));
        justification.rule = Rule::Titled(Box::new(Titled {
            node: Word::at(&*part.node.number, *span),
            title,
            rule: own_rule,
        }));
        let hypotheses = match part.product() {
            Some(product) => self.speller.atoms(product),
            None => vec![Expression { form: Form::Truth(false), span: *span }],
        };
        Ok(Step::new(Word::at(label(part), *span), self.sequent(hypotheses, part.node), justification))
    }

    /// Of several disjuncts, a step goes on with the one that is most like it.
    fn premises(&mut self, part: Part<'w>) -> Vec<Citation<'static>> {
        let Node { rule, premises, span, .. } = part.node;
        let mut choices =
            premises.iter().map(|&premise| Part::all(&self.nodes[premise]).collect_vec()).collect_vec();
        if rule == "L.Or" {
            choices = vec![choices.concat()];
        }
        let mut citations = Vec::new();
        for parts in choices {
            let terms = &mut self.speller.terms;
            let mut way_to = |premise: Part| match rule.as_str() {
                "Subst" => instantiated(terms, part, premise),
                _ => simplified(terms, part, part.left(), premise),
            };
            let ways =
                parts.into_iter().enumerate().map(|(index, premise)| (index, premise, way_to(premise)));
            let rank = |(index, premise, way): &(usize, Part, Continuation)| {
                (way.likeness, premise.left().len(), *index == part.index)
            };
            if let Some((_, premise, way)) = ways.max_by_key(rank) {
                citations.extend(self.continuing(premise, way, *span));
            }
        }
        if citations.is_empty() {
            let solution = Solution::of_equations(&mut self.speller.terms, part.left());
            citations = self.facts_on_cons(&solution, *span);
        }
        citations
    }

    /// The productions that `R.Unf.` or `Fold` may have used.
    fn rules_for(&mut self, part: Part) -> Vec<Citation<'static>> {
        let Node { rule, premises, span, .. } = part.node;
        let (predicate, atoms): (&str, Vec<&Atom>) = match rule.rsplit_once(' ') {
            Some((predicate, "R.Unf.")) => (predicate, part.right().iter().flatten().collect()),
            Some((predicate, "Fold")) => (
                predicate,
                premises.iter().flat_map(|&premise| &self.nodes[premise].sequent.left).flatten().collect(),
            ),
            Some(_) | None => return Vec::new(),
        };
        let atoms =
            atoms.into_iter().filter(|atom| atom.literal.predicate().is_some_and(|own| **own == *predicate));
        let mut citations = Vec::new();
        for (atom, (index, production)) in
            itertools::iproduct!(atoms, self.productions_of(predicate).iter().enumerate())
        {
            if let Some(values) = instance_for(&mut self.speller.terms, production, atom) {
                citations.push(self.citation(rule_name(predicate, index), &values, *span));
            }
        }
        citations
    }

    fn productions_of(&self, predicate: &str) -> &'w [Production] {
        self.productions.get(predicate).map_or(&[], Vec::as_slice)
    }

    /// `cases` on the atom whose unfolding is most like the premises.
    fn left_unfolding(&mut self, part: Part<'w>, predicate: &str) -> Result<Justification<'static>, Located> {
        let node = part.node;
        let productions = self.productions_of(predicate);
        if productions.is_empty() {
            return Err(wrong(node, format!("`{predicate}` has no production"))
                .note("`--defs` must name the file that the prover had"));
        }
        if productions.len() != node.premises.len() {
            let cause = format!(
                "`{predicate}` has {} productions, but the node has {} premises",
                productions.len(),
                node.premises.len()
            );
            return Err(wrong(node, cause));
        }
        let premises =
            node.premises.iter().map(|&premise| Part { node: &self.nodes[premise], index: 0 }).collect_vec();
        let Speller { terms, symbols, .. } = &mut self.speller;
        let mut readings = Vec::new();
        for atom in
            part.left().iter().filter(|atom| atom.literal.predicate().is_some_and(|own| **own == *predicate))
        {
            let way = |(production, &premise): (&Production, &Part)| {
                let hypotheses = unfolded(terms, part, atom, production, |name| symbols.contains(name));
                simplified(terms, part, &hypotheses, premise)
            };
            readings.push((atom, productions.iter().zip(&premises).map(way).collect_vec()));
        }
        let Some((atom, ways)) = readings.into_iter().max_by_key(|(_, ways)| rank_of_reading(ways)) else {
            return Err(wrong(node, format!("no hypothesis is an atom of `{predicate}`")));
        };
        let branch = |(premise, way): (Part, Continuation)| {
            Citation::InPlace(by_entailment(self.continuing(premise, way, node.span), node.span))
        };
        let cases =
            Rule::Form(Word::at("cases", node.span), Box::new(StepForm::Cases(self.speller.atom(atom))));
        Ok(justified(cases, premises.into_iter().zip(ways).map(branch).collect(), node.span))
    }
}

/// How many premises a reading explains, then how many of them exactly, and then how many tags agree.
fn rank_of_reading(ways: &[Continuation]) -> (usize, usize, usize) {
    let explained = ways.iter().filter(|way| way.likeness.is_some()).count();
    let fitting = ways.iter().filter(|way| !way.solution.has_clash).filter_map(|way| way.likeness);
    let exact = fitting.clone().filter(|likeness| likeness.is_exact).count();
    let same_tags = fitting.map(|likeness| likeness.same_tags).sum();
    (explained, exact, same_tags)
}

fn rule_name(predicate: &str, index: usize) -> String {
    format!("{predicate}_{}", index + 1)
}
