//! How a formula reads: its outermost sign, whoever prints it.

use super::sign::Sign;
use crate::logic::{
    APPEND, Arithmetic, CONS, Comparison, Connective, Formula, FormulaKind as F, IntegerOperator, NIL, Name,
    Operation, Quantifier, Store, Symbol, Term, Written, WrittenKind,
};

#[derive(Clone, Copy)]
pub(crate) enum Proposition {
    Meant(Formula),
    Written(Written),
}

pub(crate) enum Surface<'s> {
    Truth(bool),
    Related(Sign, [Term; 2]),
    Atom(Symbol, &'s [Term]),
    Not(Proposition),
    Connected(Sign, [Proposition; 2]),
    /// A quantifier whose body has its variable by name.
    Named(Quantifier, Name, Proposition),
    /// A quantifier whose body has it by index. It comes with the whole formula.
    Indexed(Quantifier, Formula, Proposition),
}

impl Store {
    /// The sign that stands between the arguments of a symbol, if one does.
    pub(crate) fn sign_of(&self, symbol: Symbol) -> Option<Sign> {
        match self.symbol_name(symbol) {
            CONS => Some(Sign::Cons),
            APPEND => Some(Sign::Append),
            _ => self.integer_operator(symbol)?.arithmetic().map(Sign::Arithmetic),
        }
    }

    /// The symbol on integers for `<` or `<=`.
    pub(crate) fn integer_order_of(&self, sign: Sign) -> Option<Symbol> {
        let orders =
            [(Comparison::Less, IntegerOperator::Less), (Comparison::AtMost, IntegerOperator::AtMost)];
        let (_, order) = orders.into_iter().find(|&(comparison, _)| sign == Sign::Comparison(comparison))?;
        Some(self.integer_symbol(order))
    }

    /// For each operand of a sign, whether a reader would take a numeral there for an integer.
    pub(crate) fn are_typed_by_place(&self, sign: Sign, [_, right]: [Term; 2]) -> [bool; 2] {
        if matches!(sign, Sign::Cons | Sign::Append) {
            return [false, false];
        }
        let is_power = sign == Sign::Arithmetic(Arithmetic::Operation(Operation::Power));
        [!is_power && self.as_integer_numeral(right).is_none(), true]
    }

    /// The items of a list that shows them all.
    pub(crate) fn list_items(&self, mut list: Term) -> Option<Vec<Term>> {
        let mut items = Vec::new();
        while self.sign_of(self.function_of(list)?) == Some(Sign::Cons) {
            let operands = self.operands(list);
            items.push(operands[0]);
            list = operands[1];
        }
        (self.symbol_name(self.function_of(list)?) == NIL).then_some(items)
    }

    /// If it `abbreviates`, a meaning reads as `true` or `<->` where it has that shape.
    pub(crate) fn surface(&self, proposition: Proposition, abbreviates: bool) -> Surface<'_> {
        use Proposition::{Meant, Written};
        let compared =
            |comparison: Comparison, sides: [Term; 2]| Surface::Related(Sign::Comparison(comparison), sides);
        let connected = |connective: Connective, parts: [Proposition; 2]| {
            Surface::Connected(Sign::Connective(connective), parts)
        };
        match proposition {
            Written(written) => match self.written(written) {
                WrittenKind::True => Surface::Truth(true),
                WrittenKind::False => Surface::Truth(false),
                WrittenKind::Compare(comparison, left, right) => compared(comparison, [left, right]),
                WrittenKind::Divides(divisor, multiple) => {
                    Surface::Related(Sign::Divides, [divisor, multiple])
                }
                WrittenKind::Atom(predicate, args) => Surface::Atom(predicate, self.args(args)),
                WrittenKind::Not(inner) => Surface::Not(Written(inner)),
                WrittenKind::Binary(connective, left, right) => {
                    connected(connective, [left, right].map(Written))
                }
                WrittenKind::Quantified(quantifier, name, body) => {
                    Surface::Named(quantifier, name, Written(body))
                }
            },
            Meant(formula) => match self.formula(formula) {
                F::False => Surface::Truth(false),
                F::Equal(left, right) => compared(Comparison::Equal, [left, right]),
                F::Atom(..) if let Some((order, left, right)) = self.as_comparison(formula) => {
                    compared(order, [left, right])
                }
                F::Atom(predicate, args) => Surface::Atom(predicate, self.args(args)),
                F::Implies(Formula::FALSE, Formula::FALSE) if abbreviates => Surface::Truth(true),
                F::Implies(inner, Formula::FALSE) if let F::Equal(left, right) = self.formula(inner) => {
                    compared(Comparison::Unequal, [left, right])
                }
                F::Implies(inner, Formula::FALSE) => Surface::Not(Meant(inner)),
                F::Implies(left, right) => connected(Connective::Implies, [left, right].map(Meant)),
                F::Or(left, right) => connected(Connective::Or, [left, right].map(Meant)),
                F::And(left, right) => match self.as_equivalence(formula).filter(|_| abbreviates) {
                    Some((left, right)) => connected(Connective::Iff, [left, right].map(Meant)),
                    None => connected(Connective::And, [left, right].map(Meant)),
                },
                F::Forall(body) => Surface::Indexed(Quantifier::Forall, formula, Meant(body)),
                F::Exists(body) => Surface::Indexed(Quantifier::Exists, formula, Meant(body)),
            },
        }
    }
}
