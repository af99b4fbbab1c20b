//! The signs of each language that formulas are printed in.

#[derive(Clone, Copy)]
pub(crate) enum Operator {
    Infix(&'static str),
    Prefix(&'static str),
}

#[derive(Clone, Copy)]
pub(crate) enum Numerals {
    Decimal,
    /// The digits as the argument of a function.
    Wrapped(&'static str),
    /// Successors of a constant.
    Unary(&'static str),
}

#[derive(Clone, Copy)]
pub(crate) struct Notation {
    pub(crate) truth: &'static str,
    pub(crate) falsity: &'static str,
    pub(crate) not: &'static str,
    /// In the order of `Connective`.
    pub(crate) connectives: [&'static str; 4],
    /// In the order of `Relation`.
    pub(crate) relations: [Operator; 6],
    /// What stands before the variable, in the order of `Quantifier`, and what stands after it.
    pub(crate) quantifiers: ([&'static str; 2], &'static str),
    pub(crate) succ: &'static str,
    pub(crate) add: Operator,
    pub(crate) mul: Operator,
    pub(crate) numerals: Numerals,
    /// `f x y` rather than `f(x, y)`.
    pub(crate) curried: bool,
    /// The language has no precedences, so every compound operand is bracketed.
    pub(crate) bracket_all: bool,
    /// Print `true` and `<->` where a formula has their shape.
    pub(crate) abbreviates: bool,
    /// What stands between two hypotheses, and between them and the conclusions.
    pub(crate) turnstile: &'static str,
}

pub(crate) const fn infixes(signs: [&'static str; 6]) -> [Operator; 6] {
    let [a, b, c, d, e, f] = signs;
    use Operator::Infix;
    [Infix(a), Infix(b), Infix(c), Infix(d), Infix(e), Infix(f)]
}

pub(crate) const ASCII: Notation = Notation {
    truth: "true",
    falsity: "false",
    not: "~",
    connectives: [" /\\", " \\/", " ->", " <->"],
    relations: infixes([" = ", " != ", " < ", " <= ", " > ", " >= "]),
    quantifiers: (["forall ", "exists "], "."),
    succ: "S ",
    add: Operator::Infix(" + "),
    mul: Operator::Infix(" * "),
    numerals: Numerals::Decimal,
    curried: false,
    bracket_all: false,
    abbreviates: true,
    turnstile: "|-",
};

pub(crate) const UNICODE: Notation = Notation {
    truth: "⊤",
    falsity: "⊥",
    not: "¬",
    connectives: [" ∧", " ∨", " →", " ↔"],
    relations: infixes([" = ", " ≠ ", " < ", " ≤ ", " > ", " ≥ "]),
    quantifiers: (["∀", "∃"], "."),
    mul: Operator::Infix(" · "),
    turnstile: "⊢",
    ..ASCII
};
