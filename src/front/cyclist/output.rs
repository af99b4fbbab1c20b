//! The proof in what the prover prints, and what to do if there is none.

use std::rc::Rc;

use super::parser::{Parsed, Parser, is_name, is_number};
use super::syntax::{Atom, LiteralKind, Node, Productions, Terms};
use crate::diagnostic::{Diagnostic, Problem};
use crate::front::source::{Located, Sources, Span};
use crate::support::{Map, OrderedMap, OrderedSet, Set, reachable};

const COMMAND: &str = "`fo_prove -D DEFS -S SEQUENT -p` prints a proof";

/// Where each line starts that starts a proof.
fn starts(text: &str) -> impl Iterator<Item = usize> {
    let is_start = |&offset: &usize| {
        let before = text[..offset].trim_end_matches([' ', '\t', '\u{A0}', '\u{FEFF}']);
        let after = text[offset + 1..].trim_start();
        // A time such as `0:01` is no node.
        let is_number = after.strip_prefix(':').is_some_and(|rest| !rest.starts_with(char::is_numeric));
        is_number && (before.is_empty() || before.ends_with('\n'))
    };
    text.match_indices('0').map(|(offset, _)| offset).filter(is_start)
}

fn has_line(text: &str, start: &str) -> bool {
    text.lines().any(|line| line.trim_start().starts_with(start))
}

fn without_proof(text: &str) -> Diagnostic {
    let advice = if has_line(text, "NOT proved") {
        "the prover says that it found none; it may with a larger depth or more time"
    } else if has_line(text, "Proved") {
        "the prover found one, but prints it only with `-p`"
    } else {
        "it starts with a line `0: …`"
    };
    Diagnostic::new(Problem::Syntax, "this holds no proof by Cyclist").note(advice).note(COMMAND)
}

/// For a text that is no `.cyc` file, if it looks like the prover's output.
pub(crate) fn advice_without_definitions(text: &str) -> Option<Diagnostic> {
    if has_line(text, "theorem") {
        return None;
    }
    if starts(text).next().is_some() {
        let error = Diagnostic::new(Problem::Usage, "this is a proof by Cyclist, and needs its definitions");
        return Some(error.note("add `--defs FILE`, with the file that the prover had after `-D`"));
    }
    (has_line(text, "NOT proved") || has_line(text, "Proved")).then(|| without_proof(text))
}

pub(crate) fn advice_on_dump(name: &str) -> Option<Diagnostic> {
    name.ends_with(".node").then(|| {
        Diagnostic::new(Problem::Syntax, "a `.node` file is a dump of Cyclist's that cannot be read")
            .note("for its graphs, run the prover with `--dump-graphs -R json`")
            .note(COMMAND)
    })
}

fn cut_off(error: Located) -> Located {
    error.note("the proof is cut off; save all that the prover prints, and let it run to its end")
}

/// The root first.
pub(super) fn nodes(sources: &Sources, file: u32, terms: &mut Terms) -> Parsed<Vec<Node>> {
    let text = sources.whole(file);
    let Some(start) = starts(text).next() else {
        return Err(Span { file, start: 0, end: 0 }.with(without_proof(text)));
    };
    let mut parser = Parser::new(sources, file, start, terms);
    parser.is_before_rule = true;
    let mut read: Vec<(Node, Vec<&str>)> = Vec::new();
    let mut indices: Map<Rc<str>, usize> = Map::default();
    let mut missing: OrderedMap<&str, Span> = OrderedMap::from_iter([("0", parser.span)]);
    while let Some((&number, &place)) = missing.last() {
        if !is_number(parser.token) {
            return Err(cut_off(place.error(format!("the node {number} is missing"))));
        }
        missing.swap_remove(parser.token);
        let (node, cited) = parser
            .node()
            .map_err(|error| if parser.ahead().next() == Some("") { cut_off(error) } else { error })?;
        if indices.insert(node.number.clone(), read.len()).is_some() {
            return Err(node.span.error(format!("there are two nodes {}", node.number)));
        }
        missing.extend(
            cited.iter().filter(|&&number| !indices.contains_key(number)).map(|&number| (number, node.span)),
        );
        read.push((node, cited));
    }
    let end = parser.previous.end as usize;
    if let Some(second) = starts(text).find(|&offset| offset >= end) {
        let place = Span { file, start: second as u32, end: second as u32 + 1 };
        return Err(place.error("a second proof starts here").note("give each proof a file of its own"));
    }
    let linked = |(node, cited): (Node, Vec<&str>)| Node {
        premises: cited.into_iter().map(|own| indices[own]).collect(),
        ..node
    };
    Ok(read.into_iter().map(linked).collect())
}

impl<'p> Parser<'p> {
    /// With the numbers of the nodes that it cites.
    fn node(&mut self) -> Parsed<(Node, Vec<&'p str>)> {
        let number = self.advance().into();
        self.expect(":")?;
        // A long node starts a new line after its number.
        let start = self.span;
        let sequent = self.sequent()?;
        self.expect("(")?;
        let mut rule = String::new();
        while is_name(self.token) || self.token == "." {
            let is_new_word =
                is_name(self.token) && !rule.is_empty() && (!rule.ends_with('.') || self.token == "ex");
            if is_new_word {
                rule.push(' ');
            }
            rule += self.advance();
        }
        self.expect(")")?;
        let span = start.to(self.previous);
        let mut cited = Vec::new();
        if self.token == "[" && self.ahead().next().is_none_or(|next| !is_name(next)) {
            self.advance();
            while self.token != "]" && (cited.is_empty() || self.eat(",")) {
                if !is_number(self.token) {
                    return Err(self.expected("the number of a node"));
                }
                cited.push(self.advance());
                self.skip_trace_pairs()?;
            }
            self.expect("]")?;
            self.skip_trace_pairs()?;
        } else if self.token.is_empty() && !["Id", "Ex Falso", "Open"].contains(&rule.as_str()) {
            return Err(self.expected("`[` and the premises"));
        }
        Ok((Node { number, sequent, rule, premises: Vec::new(), span }, cited))
    }

    /// Atoms share tags, so the printed pairs may claim a trace that is none.
    fn skip_trace_pairs(&mut self) -> Parsed<()> {
        if !self.eat("<") {
            return Ok(());
        }
        while !["", ">"].contains(&self.token) {
            self.advance();
        }
        self.expect(">")
    }
}

/// Some predicates, and all that their productions mention.
pub(super) fn with_dependencies(
    productions: &Productions,
    predicates: OrderedSet<Rc<str>>,
) -> OrderedSet<Rc<str>> {
    OrderedSet::from_iter(reachable(predicates, |predicate| {
        let bodies =
            productions.get(&predicate).into_iter().flatten().flat_map(|production| &production.body);
        bodies.filter_map(|atom| atom.literal.predicate().cloned())
    }))
}

/// Splits `NAME_TAG` after the longest name of the first list that has one, and else at its last `_`.
fn split_tag(atom: &mut Atom, names: [&Set<Rc<str>>; 2]) {
    let Some(whole) = atom.literal.predicate().cloned() else { return };
    let cuts = || whole.rmatch_indices('_').map(|(cut, _)| cut);
    let known = names.into_iter().find_map(|names| cuts().find(|&cut| names.contains(&whole[..cut])));
    if let Some(cut) = known.or_else(|| cuts().next()) {
        atom.literal.kind = LiteralKind::Predicate(whole[..cut].into());
        atom.tag = whole[cut + 1..].into();
    }
}

/// Names and tags may both have `_` in them. Where that leaves a doubt, a predicate that the root leads to wins.
pub(super) fn split_tags(nodes: &mut [Node], productions: &Productions) {
    let all: Set<Rc<str>> =
        with_dependencies(productions, productions.keys().cloned().collect()).into_iter().collect();
    let mut likely = Set::default();
    for (index, node) in nodes.iter_mut().enumerate() {
        let mut met = OrderedSet::default();
        for atom in node.sequent.left.iter_mut().chain(&mut node.sequent.right).flatten() {
            split_tag(atom, [&likely, &all]);
            if index == 0 {
                met.extend(atom.literal.predicate().cloned());
            }
        }
        met.extend(node.rule.strip_suffix(" Fold").map(Rc::from));
        likely.extend(with_dependencies(productions, met));
    }
}
