//! The built-in lemmas that code applies. `lemmas.cyc` has their statements and their proofs.

macro_rules! lemmas {
    ($($variant:ident = $name:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Lemma {
            $($variant,)*
        }

        impl Lemma {
            #[cfg(test)]
            pub(crate) const ALL: &[Lemma] = &[$(Lemma::$variant,)*];

            pub(crate) fn name(self) -> &'static str {
                match self {
                    $(Lemma::$variant => $name,)*
                }
            }
        }
    };
}

lemmas! {
    ZeroAdd = "zero_add",
    ZeroMul = "zero_mul",
    RingNumeral = "ring_numeral",
    RingAtom = "ring_atom",
    RingSucc = "ring_succ",
    RingAdd = "ring_add",
    RingMul = "ring_mul",
    SumRight = "sum_right",
    SumLeft = "sum_left",
    SumBoth = "sum_both",
    SumFactor = "sum_factor",
    ProductSum = "product_sum",
    ProductScale = "product_scale",
    ProductRight = "product_right",
    ProductLeft = "product_left",
    NumeralAdd = "numeral_add",
    NumeralAddSwap = "numeral_add_swap",
    NumeralMul = "numeral_mul",
    NumeralMulSwap = "numeral_mul_swap",
    ZeroOrSucc = "zero_or_succ",
    NotLtZero = "not_lt_zero",
    LtSucc = "lt_succ",
    LeRefl = "le_refl",
    LeOfLt = "le_of_lt",
    LeOfEq = "le_of_eq",
    LeAddLeft = "le_add_left",
    LeAddMore = "le_add_more",
    LeTrans = "le_trans",
    SuccLeOfLt = "succ_le_of_lt",
    LtOfEqSucc = "lt_of_eq_succ",
    LtOfLtOfLe = "lt_of_lt_of_le",
    LtOfLeOfLt = "lt_of_le_of_lt",
    LtTrans = "lt_trans",
    NotSuccLeZero = "not_succ_le_zero",
    LtOrEqOfLtSucc = "lt_or_eq_of_lt_succ",
    LeOrGt = "le_or_gt",
    LtOrGe = "lt_or_ge",
    EqOrApart = "eq_or_apart",
    EqAdd = "eq_add",
    EqMul = "eq_mul",
    EqConclude = "eq_conclude",
    LeAdd = "le_add",
    LeMul = "le_mul",
    LeConclude = "le_conclude",
    LeDivide = "le_divide",
    NegativeLtUnfold = "negative_lt_unfold",
    NegativeLtFold = "negative_lt_fold",
    NegativeLeUnfold = "negative_le_unfold",
    NegativeLeFold = "negative_le_fold",
}
