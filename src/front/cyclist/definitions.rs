//! The prover's file of definitions.

use super::parser::{Parsed, Parser, is_name};
use super::syntax::{Production, Productions};

impl Parser<'_> {
    /// A production belongs to the predicate of its head, whatever its block is called.
    pub(super) fn definitions(&mut self) -> Parsed<Productions> {
        let mut productions = Productions::default();
        while !self.token.is_empty() {
            if !is_name(self.token) {
                return Err(self.expected("a block of productions, such as `N { true => N(0) }`"));
            }
            self.advance();
            self.expect("{")?;
            let mut has_next = self.token != "}";
            while has_next {
                let production = self.production()?;
                let Some(predicate) = production.head.literal.predicate() else {
                    return Err(production
                        .head
                        .span
                        .error("the head of a production is an atom of a predicate"));
                };
                productions.entry(predicate.clone()).or_default().push(production);
                has_next = self.eat("|");
            }
            self.expect("}")?;
            if !self.eat(";") && !self.token.is_empty() {
                return Err(self
                    .expected("`;` between two blocks")
                    .note("the prover refuses a file without it too"));
            }
        }
        Ok(productions)
    }

    fn production(&mut self) -> Parsed<Production> {
        let start = self.span;
        let body = self.product()?;
        self.expect("=>")?;
        let head = self.atom()?;
        Ok(Production { body, head, span: start.to(self.previous) })
    }
}
