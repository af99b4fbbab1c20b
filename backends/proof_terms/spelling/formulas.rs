//! From the kernel's syntax to the term language.

use super::subject::{Premise, Subject, clause_parameters};
use crate::backends::proof_terms::file::{File, Helper, Part, entry_for};
use crate::backends::proof_terms::language::{
    Expr, Node, Word, entry, fresh, hole, infix, name, not, numeral, quantified, successors, word,
};
use crate::kernel::Role;
use crate::logic::print::{Proposition, Sign, Surface};
use crate::logic::{Arithmetic, Formula, Name, Operation, Store, Symbol, Term, TermKind, Written};
use crate::support::deep;

/// A list called `bound` has the variables of the quantifiers around a place, from the outermost.
pub(crate) trait Spelling<'f> {
    fn file(&self) -> &'f File<'f>;

    fn stand_in(&self, subject: Subject) -> Option<Expr>;

    /// A variable for a quantified formula, which captures nothing.
    fn variable_for(&self, _quantified: Formula, _bound: &[Expr]) -> Expr {
        fresh("x")
    }

    fn spell(&self, subject: Subject) -> Expr {
        self.stand_in(subject).unwrap_or_else(|| self.itself(subject))
    }

    /// A subject by its own name or text. Only its parts have stand-ins.
    fn itself(&self, subject: Subject) -> Expr {
        let file = self.file();
        match subject {
            Subject::Variable(variable) => name(file.names.borrow_mut().variable(variable)),
            Subject::Term(term) => self.compound_term(term, &[]),
            Subject::Formula(formula) => self.compound_formula(Proposition::Meant(formula), &mut Vec::new()),
            Subject::Symbol(symbol) if file.store.is_uninterpreted(symbol) => name(file.symbol(symbol)),
            Subject::Symbol(symbol) => self.spell(Subject::Defined(symbol)).at(self.parameters(symbol)),
            Subject::Defined(symbol) => name(file.symbol(symbol)),
            Subject::Part(symbol, part) => name(file.full_name(symbol, part)),
            Subject::Operator(operator) => word(Word::Operator(operator)),
            Subject::Premise(premise) => self.real_premise(premise),
        }
    }

    fn real_premise(&self, premise: Premise) -> Expr {
        let file = self.file();
        match premise {
            Premise::Fact(id) => match file.derivation.fact(id) {
                fact if let Some(lemma) = entry_for(fact) => entry(lemma),
                fact if fact.role == Role::Assumption => name(file.fact(id)),
                fact => {
                    let assumptions = fact.assumptions.iter().map(|&own| self.premise(Premise::Fact(own)));
                    name(file.fact(id)).at(self.symbols(&fact.symbols)).at(assumptions)
                }
            },
            Premise::Clause(symbol, index) => {
                let clause = self.spell(Subject::Part(symbol, Part::Clause(index)));
                // A constructor may have its parameters implicit.
                let clause =
                    if file.store.introductions(symbol).is_some() { clause.explicit() } else { clause };
                clause.at(self.symbols(&clause_parameters(file.derivation, symbol, index)))
            }
            Premise::Equation(function, index) => {
                file.mention(Helper::Equation(function, index)).at(self.parameters(function))
            }
            Premise::Unfolding(symbol) => file.mention(Helper::Unfolding(symbol)).at(self.parameters(symbol)),
            Premise::Law(law) => entry(law.name()),
        }
    }

    fn premise(&self, premise: Premise) -> Expr {
        self.spell(Subject::Premise(premise))
    }

    fn variable(&self, variable: Name) -> Expr {
        self.spell(Subject::Variable(variable))
    }

    fn variables(&self, variables: &[Name]) -> Vec<Expr> {
        variables.iter().map(|&variable| self.variable(variable)).collect()
    }

    fn symbol(&self, symbol: Symbol) -> Expr {
        self.spell(Subject::Symbol(symbol))
    }

    fn symbols(&self, symbols: &[Symbol]) -> Vec<Expr> {
        symbols.iter().map(|&symbol| self.symbol(symbol)).collect()
    }

    fn parameters(&self, defined: Symbol) -> Vec<Expr> {
        self.symbols(self.file().derivation.parameters(defined))
    }

    /// A part of a definition, at its parameters.
    fn part(&self, symbol: Symbol, part: Part) -> Expr {
        self.spell(Subject::Part(symbol, part)).at(self.parameters(symbol))
    }

    fn term(&self, term: Term) -> Expr {
        self.term_under(term, &[])
    }

    fn terms(&self, terms: &[Term]) -> Vec<Expr> {
        terms.iter().map(|&term| self.term(term)).collect()
    }

    /// A term whose place may not give it a type.
    fn lone_term(&self, term: Term, bound: &[Expr]) -> Expr {
        let spelt = self.term_under(term, bound);
        if is_untyped(self.file().store, term) { Node::Settled(spelt).into() } else { spelt }
    }

    fn term_under(&self, term: Term, bound: &[Expr]) -> Expr {
        self.stand_in(Subject::Term(term)).unwrap_or_else(|| deep(|| self.compound_term(term, bound)))
    }

    fn compound_term(&self, term: Term, bound: &[Expr]) -> Expr {
        let store = self.file().store;
        let (operator, left, right) = match store.term(term) {
            TermKind::Var(variable) => return self.variable(variable),
            TermKind::Bound(index) => {
                return bound.iter().rev().nth(index as usize).map_or_else(hole, Expr::clone);
            }
            TermKind::Numeral(value) => return numeral(value),
            TermKind::LargeNumeral(digits) => return Node::LargeNumeral(store.digits(digits)).into(),
            TermKind::Succ(inner) => return successors(1, self.term_under(inner, bound)),
            TermKind::Apply(symbol, args) => return self.call(symbol, store.args(args), bound),
            TermKind::Add(left, right) => (Arithmetic::Sum, left, right),
            TermKind::Mul(left, right) => (Arithmetic::Product, left, right),
            TermKind::Operation(operation, left, right) => (Arithmetic::Operation(operation), left, right),
        };
        if let Some(function) = self.stand_in(Subject::Operator(operator)) {
            return function.at([left, right].map(|operand| self.term_under(operand, bound)));
        }
        let is_power = operator == Arithmetic::Operation(Operation::Power);
        let spell = if is_power { Self::lone_term } else { Self::term_under };
        let operands = [left, right].map(|operand| spell(self, operand, bound));
        // It is closed too if numerals stand in for its variables.
        let is_closed = store.free_in_term(term).is_empty() && store.term_summary(term).loose == 0
            || operands.iter().all(Expr::is_constant);
        let whole = Node::Infix(Sign::Arithmetic(operator), operands).into();
        if is_closed { Node::Settled(whole).into() } else { whole }
    }

    fn call(&self, symbol: Symbol, arguments: &[Term], bound: &[Expr]) -> Expr {
        self.symbol(symbol).at(arguments.iter().map(|&argument| self.term_under(argument, bound)))
    }

    fn related(&self, sign: Sign, [left, right]: [Term; 2], bound: &[Expr]) -> Expr {
        let spell = if is_untyped(self.file().store, left) { Self::lone_term } else { Self::term_under };
        infix(sign, self.term_under(left, bound), spell(self, right, bound))
    }

    fn formula(&self, formula: Formula) -> Expr {
        self.spell(Subject::Formula(formula))
    }

    fn formula_under(&self, proposition: Proposition, bound: &mut Vec<Expr>) -> Expr {
        match proposition {
            Proposition::Meant(formula) if let Some(name) = self.stand_in(Subject::Formula(formula)) => name,
            Proposition::Meant(_) | Proposition::Written(_) => {
                deep(|| self.compound_formula(proposition, bound))
            }
        }
    }

    fn compound_formula(&self, proposition: Proposition, bound: &mut Vec<Expr>) -> Expr {
        match self.file().store.surface(proposition, false) {
            Surface::Truth(truth) => word(Word::Truth(truth)),
            Surface::Related(sign, operands) => self.related(sign, operands, bound),
            Surface::Atom(predicate, args) => self.call(predicate, args, bound),
            Surface::Not(inner) => not(self.formula_under(inner, bound)),
            Surface::Connected(sign, parts) => {
                Node::Infix(sign, parts.map(|part| self.formula_under(part, bound))).into()
            }
            Surface::Named(quantifier, variable, body) => {
                quantified(quantifier, self.variable(variable), self.formula_under(body, bound))
            }
            Surface::Indexed(quantifier, formula, _) => {
                let (variable, body) = self.opened(formula, bound);
                quantified(quantifier, variable, body)
            }
        }
    }

    /// The variable and the body of a quantified formula.
    fn opened(&self, quantified: Formula, bound: &mut Vec<Expr>) -> (Expr, Expr) {
        let variable = self.variable_for(quantified, bound);
        bound.push(variable.clone());
        let body = self.formula_under(Proposition::Meant(self.file().store.parts(quantified)[0]), bound);
        bound.pop();
        (variable, body)
    }

    fn written(&self, written: Written) -> Expr {
        self.formula_under(Proposition::Written(written), &mut Vec::new())
    }

    fn written_side(&self, side: &[Written]) -> Vec<Expr> {
        side.iter().map(|&written| self.written(written)).collect()
    }
}

fn is_untyped(store: &Store, term: Term) -> bool {
    deep(|| match store.term(term) {
        TermKind::Numeral(_) | TermKind::LargeNumeral(_) => true,
        TermKind::Operation(Operation::Power, base, _) => is_untyped(store, base),
        TermKind::Add(a, b) | TermKind::Mul(a, b) | TermKind::Operation(_, a, b) => {
            is_untyped(store, a) && is_untyped(store, b)
        }
        TermKind::Var(_) | TermKind::Bound(_) | TermKind::Succ(_) | TermKind::Apply(..) => false,
    })
}
