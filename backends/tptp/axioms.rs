//! What a problem says of arithmetic itself, and the lemmas on binary numerals that follow from that.

use crate::kernel::Law;

pub(super) const ARITHMETIC: [(&str, &str); 6] = [
    ("zero_ne_succ", "! [X] : zero != s(X)"),
    ("succ_inj", "! [X, Y] : (s(X) = s(Y) => X = Y)"),
    ("add_zero", "! [X] : plus(X, zero) = X"),
    ("add_succ", "! [X, Y] : plus(X, s(Y)) = s(plus(X, Y))"),
    ("mul_zero", "! [X] : times(X, zero) = zero"),
    ("mul_succ", "! [X, Y] : times(X, s(Y)) = plus(times(X, Y), X)"),
];

pub(super) const BITS: [(&str, &str); 2] =
    [("b0_definition", "! [X] : b0(X) = plus(X, X)"), ("b1_definition", "! [X] : b1(X) = s(b0(X))")];

pub(super) const CARRY: (&str, &str) = ("carry_definition", "! [X, Y] : carry(X, Y) = s(plus(X, Y))");

pub(super) fn law_text(law: Law) -> &'static str {
    match law {
        Law::SubtractAdded => "! [X, Y] : minus(plus(X, Y), Y) = X",
        Law::SubtractMore => "! [X, Y] : minus(X, plus(X, Y)) = zero",
        Law::DivideByZero => "! [X] : quotient(X, zero) = zero",
        Law::Division => "! [X, Y] : X = plus(times(Y, quotient(X, Y)), remainder(X, Y))",
        Law::RemainderBelow => "! [X, Y] : less(remainder(X, s(Y)), s(Y))",
        Law::PowerZero => "! [X] : power(X, zero) = s(zero)",
        Law::PowerSucc => "! [X, Y] : power(X, s(Y)) = times(power(X, Y), X)",
    }
}

/// An equation in `X`, `Y`, `Z` and `N`. If it has `N`, it is proved by induction on that.
pub(super) struct BitLemma {
    pub(super) name: &'static str,
    equation: &'static str,
    /// The names of axioms and of earlier lemmas.
    pub(super) parents: &'static str,
}

const fn lemma(name: &'static str, equation: &'static str, parents: &'static str) -> BitLemma {
    BitLemma { name, equation, parents }
}

/// Each rule of addition makes a term smaller, so a prover adds by rewriting alone.
pub(super) const BIT_LEMMAS: [BitLemma; 24] = [
    lemma("zero_add", "plus(zero, N) = N", "add_zero add_succ"),
    lemma("succ_add", "plus(s(X), N) = s(plus(X, N))", "add_zero add_succ"),
    lemma("add_assoc", "plus(plus(X, Y), N) = plus(X, plus(Y, N))", "add_zero add_succ"),
    lemma("add_right_comm", "plus(plus(X, Y), N) = plus(plus(X, N), Y)", "add_zero add_succ succ_add"),
    lemma("zero_mul", "times(zero, N) = zero", "add_zero mul_zero mul_succ"),
    lemma("add_exchange", "plus(plus(X, Y), s(Z)) = plus(plus(X, Z), s(Y))", "add_succ add_right_comm"),
    lemma("succ_mul", "times(s(X), N) = plus(times(X, N), N)", "add_zero mul_zero mul_succ add_exchange"),
    lemma("mul_comm", "times(X, N) = times(N, X)", "mul_zero mul_succ zero_mul succ_mul"),
    lemma("b0_zero", "b0(zero) = zero", "b0_definition add_zero"),
    lemma("b0_succ", "s(s(b0(X))) = b0(s(X))", "b0_definition add_succ succ_add"),
    lemma("add_00", "plus(b0(X), b0(N)) = b0(plus(X, N))", "add_zero add_succ b0_zero b0_succ"),
    lemma("add_01", "plus(b0(X), b1(Y)) = b1(plus(X, Y))", "b1_definition add_succ add_00"),
    lemma("add_10", "plus(b1(X), b0(Y)) = b1(plus(X, Y))", "b1_definition succ_add add_00"),
    lemma(
        "add_11",
        "plus(b1(X), b1(Y)) = b0(carry(X, Y))",
        "b1_definition carry_definition add_succ add_10 b0_succ",
    ),
    lemma("carry_00", "carry(b0(X), b0(Y)) = b1(plus(X, Y))", "b1_definition carry_definition add_00"),
    lemma(
        "carry_01",
        "carry(b0(X), b1(Y)) = b0(carry(X, Y))",
        "b1_definition carry_definition add_01 b0_succ",
    ),
    lemma(
        "carry_10",
        "carry(b1(X), b0(Y)) = b0(carry(X, Y))",
        "b1_definition carry_definition add_10 b0_succ",
    ),
    lemma("carry_11", "carry(b1(X), b1(Y)) = b1(carry(X, Y))", "b1_definition carry_definition add_11"),
    lemma("carry_out", "carry(zero, zero) = b1(zero)", "b1_definition carry_definition add_zero b0_zero"),
    lemma("add_one", "plus(X, b1(zero)) = s(X)", "b1_definition b0_zero add_zero add_succ"),
    lemma("mul_one", "times(X, b1(zero)) = X", "b1_definition b0_zero mul_zero mul_succ zero_add"),
    lemma("add_twice", "plus(plus(b0(X), Y), Y) = b0(plus(X, Y))", "b0_definition add_assoc add_00"),
    lemma("mul_0", "times(X, b0(N)) = b0(times(X, N))", "b0_zero b0_succ mul_zero mul_succ add_twice"),
    lemma("mul_1", "times(X, b1(Y)) = plus(b0(times(X, Y)), X)", "b1_definition mul_succ mul_0"),
];

/// A formula, closed over the variables that it has among some.
fn closed(variables: &[&str], formula: &str) -> String {
    let present: Vec<&str> =
        variables.iter().copied().filter(|variable| formula.contains(variable)).collect();
    if present.is_empty() { formula.to_owned() } else { format!("! [{}] : ({formula})", present.join(", ")) }
}

impl BitLemma {
    pub(super) fn statement(&self) -> String {
        closed(&["X", "Y", "Z", "N"], self.equation)
    }

    /// Its base and its step, which each follow from its parents.
    pub(super) fn cases(&self) -> [String; 2] {
        self.premises().map(|premise| closed(&["X", "Y"], &premise))
    }

    fn premises(&self) -> [String; 2] {
        let equation = self.equation;
        [equation.replace('N', "zero"), format!("! [N] : ({equation} => {})", equation.replace('N', "s(N)"))]
    }

    pub(super) fn induction(&self) -> Option<String> {
        let [base, step] = self.premises();
        let instance = format!("(({base}) & ({step})) => (! [N] : {})", self.equation);
        self.equation.contains('N').then(|| closed(&["X", "Y"], &instance))
    }
}
