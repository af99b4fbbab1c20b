//! Names the quantified parts of a TPTP step, so that E can see when two of them are the same.
//!
//! E skolemises each occurrence by itself, and may then fail even to prove `φ => φ`. Here parts
//! of one shape become one new predicate, applied to the terms in which they differ, and the
//! outermost ones keep their definitions. Read each such predicate as the part that it names, and
//! a proof of the new problem is a proof of the step.

use itertools::Itertools;

use super::tstp::Obligation;
use crate::logic::{OrderedSet, deep};

enum Formula<'t> {
    Atom(Term<'t>),
    Equation(Term<'t>, &'t str, Term<'t>),
    Not(Box<Formula<'t>>),
    /// The operands, with the connectives between them.
    Chain(Vec<Formula<'t>>, Vec<&'t str>),
    Quantified(&'t str, Vec<&'t str>, Box<Formula<'t>>),
}

struct Term<'t>(&'t str, Vec<Term<'t>>);

struct Reader<'t>(&'t str);

impl<'t> Reader<'t> {
    fn eat(&mut self, signs: &[&str]) -> Option<&'t str> {
        let rest = self.0.trim_start();
        let (sign, rest) = rest.split_at(signs.iter().find(|sign| rest.starts_with(**sign))?.len());
        self.0 = rest;
        Some(sign)
    }

    /// Refuses a name with a blank, as the new predicates have one.
    fn word(&mut self) -> Option<&'t str> {
        let rest = self.0.trim_start();
        let length = rest
            .find(|char: char| !char.is_ascii_alphanumeric() && !"_$'".contains(char))
            .unwrap_or(rest.len());
        let word;
        (word, self.0) = rest.split_at(length);
        (length > 0 && word.matches('\'').count() % 2 == 0).then_some(word)
    }

    fn list<T>(&mut self, item: fn(&mut Self) -> Option<T>, close: &str) -> Option<Vec<T>> {
        let mut items = vec![deep(|| item(self))?];
        while self.eat(&[","]).is_some() {
            items.push(deep(|| item(self))?);
        }
        self.eat(&[close]).map(|_| items)
    }

    fn term(&mut self) -> Option<Term<'t>> {
        Some(Term(
            self.word()?,
            if self.eat(&["("]).is_some() { self.list(Self::term, ")")? } else { Vec::new() },
        ))
    }

    fn unit(&mut self) -> Option<Formula<'t>> {
        deep(|| match self.eat(&["(", "~", "!", "?"]) {
            Some("(") => self.chain().filter(|_| self.eat(&[")"]).is_some()),
            Some("~") => Some(Formula::Not(self.unit()?.into())),
            Some(quantifier) => {
                let variables = self.eat(&["["]).and_then(|_| self.list(Self::word, "]"))?;
                self.eat(&[":"])?;
                Some(Formula::Quantified(quantifier, variables, self.unit()?.into()))
            }
            None => {
                let left = self.term()?;
                match self.eat(&["= ", "!= "]) {
                    Some(sign) => Some(Formula::Equation(left, sign, self.term()?)),
                    None => Some(Formula::Atom(left)),
                }
            }
        })
    }

    fn chain(&mut self) -> Option<Formula<'t>> {
        let (mut operands, mut signs) = (vec![self.unit()?], Vec::new());
        while let Some(sign) = self.eat(&["&", "|", "=>", "<=>"]) {
            signs.push(sign);
            operands.push(self.unit()?);
        }
        if signs.is_empty() { operands.pop() } else { Some(Formula::Chain(operands, signs)) }
    }
}

fn applied(head: &str, args: &[String]) -> String {
    if args.is_empty() { head.to_owned() } else { format!("{head}({})", args.join(", ")) }
}

impl Term<'_> {
    fn text(&self) -> String {
        applied(self.0, &deep(|| self.1.iter().map(Term::text).collect_vec()))
    }

    fn mentions(&self, variables: &[&str]) -> bool {
        variables.contains(&self.0) || deep(|| self.1.iter().any(|arg| arg.mentions(variables)))
    }

    /// The term with a gap for each largest part without a bound variable. Those parts go to `gaps`.
    fn shape(&self, bound: &[&str], gaps: &mut Vec<String>) -> String {
        if !self.mentions(bound) {
            gaps.push(self.text());
            return "_".to_owned();
        }
        let head = bound
            .iter()
            .rposition(|&variable| variable == self.0)
            .map_or_else(|| self.0.to_owned(), |level| format!("#{level}"));
        applied(&head, &deep(|| self.1.iter().map(|arg| arg.shape(bound, gaps)).collect_vec()))
    }
}

impl<'t> Formula<'t> {
    /// The text of one level, given that of its terms and its subformulas.
    fn text<S>(
        &self,
        state: &mut S,
        term: fn(&mut S, &Term<'t>) -> String,
        part: impl Fn(&mut S, &Formula<'t>) -> String,
    ) -> String {
        deep(|| match self {
            Formula::Atom(Term(predicate, args)) => {
                applied(predicate, &args.iter().map(|arg| term(state, arg)).collect_vec())
            }
            Formula::Equation(left, sign, right) => {
                format!("({} {sign}{})", term(state, left), term(state, right))
            }
            Formula::Not(inner) => format!("~ {}", part(state, inner)),
            Formula::Chain(operands, signs) => {
                format!(
                    "({})",
                    operands
                        .iter()
                        .map(|operand| part(state, operand))
                        .interleave(signs.iter().map(|sign| sign.to_string()))
                        .join(" ")
                )
            }
            Formula::Quantified(quantifier, variables, body) => {
                format!("({quantifier} [{}] : {})", variables.join(", "), part(state, body))
            }
        })
    }

    fn shape(&self, state: &mut (Vec<&'t str>, Vec<String>)) -> String {
        let Formula::Quantified(quantifier, variables, body) = self else {
            return self.text(
                state,
                |(bound, gaps), term| term.shape(bound, gaps),
                |state, part| part.shape(state),
            );
        };
        state.0.extend(variables);
        let shape = format!("({quantifier}{} {})", variables.len(), deep(|| body.shape(state)));
        state.0.truncate(state.0.len() - variables.len());
        shape
    }
}

#[derive(Default)]
struct Naming {
    shapes: OrderedSet<String>,
    definitions: OrderedSet<String>,
}

impl Naming {
    /// With `closure`, the variables that are free here, each named part also gets its definition.
    fn named(&mut self, formula: &Formula, closure: Option<&str>) -> String {
        let spelt = |naming: &mut Naming, closure: Option<&str>| {
            formula.text(naming, |_, term| term.text(), |naming, part| naming.named(part, closure))
        };
        if !matches!(formula, Formula::Quantified(..)) {
            return spelt(self, closure);
        }
        let mut state = Default::default();
        let number = self.shapes.insert_full(formula.shape(&mut state)).0;
        let atom = applied(&format!("'part {number}'"), &state.1);
        if let Some(closure) = closure {
            let definition = format!("{closure}({atom} <=> {})", spelt(self, None));
            self.definitions.insert(definition);
        }
        atom
    }

    /// A whole formula keeps the quantifier that it starts with, which closes its sequent.
    fn whole(&mut self, text: &str) -> Option<String> {
        let mut reader = Reader(text);
        let formula = reader.chain().filter(|_| reader.0.is_empty())?;
        Some(match &formula {
            Formula::Quantified("!", variables, body) if text.starts_with('!') => {
                let closure = format!("! [{}] : ", variables.join(", "));
                format!("{closure}{}", self.named(body, Some(&closure)))
            }
            _ => self.named(&formula, Some("")),
        })
    }
}

/// The axioms and the conjecture, with the parts named. `None` if there is nothing to name, or
/// the formulas are not as Unravel prints them.
pub(super) fn with_named_parts(step: &Obligation) -> Option<(Vec<String>, String)> {
    if !step.parents.iter().chain([&step.formula]).any(|text| text.contains("(! [") || text.contains("(? ["))
    {
        return None;
    }
    let mut naming = Naming::default();
    let mut axioms: Vec<String> =
        step.parents.iter().map(|parent| naming.whole(parent)).collect::<Option<_>>()?;
    let conjecture = naming.whole(step.formula)?;
    axioms.extend(naming.definitions);
    Some((axioms, conjecture))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn conjecture(formula: &str) -> Option<String> {
        with_named_parts(&Obligation { parents: Vec::new(), formula }).map(|problem| problem.1)
    }

    #[test]
    fn parts_share_a_name_only_if_they_differ_in_free_terms_alone() {
        let named = conjecture(
            "! [X] : ((! [B] : p(B, s(X))) & (! [C] : p(C, zero)) & (? [B] : p(B, X)) & (! [B] : p(X, B)) & (! [X] : p(X, X)))",
        );
        assert_eq!(
            named.unwrap(),
            "! [X] : ('part 0'(s(X)) & 'part 0'(zero) & 'part 1'(X) & 'part 2'(X) & 'part 3')"
        );
        let nested = conjecture("(! [A] : (? [B] : p(A, B))) => (! [A] : (? [B] : p(B, A)))");
        assert_eq!(nested.unwrap(), "('part 0' => 'part 2')");
        assert_eq!(conjecture("(! [B] : p(B)) => 'part 0'"), None);
    }
}
