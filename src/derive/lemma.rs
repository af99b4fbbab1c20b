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
    LtOrEqOfLtSucc = "lt_or_eq_of_lt_succ",
    LeOrGt = "le_or_gt",
    LtOrGe = "lt_or_ge",
    EqOrApart = "eq_or_apart",
    EqAdd = "eq_add",
    EqMul = "eq_mul",
    EqConclude = "eq_conclude",
    LeAdd = "le_add",
    LtAddLe = "lt_add_le",
    LeAddLt = "le_add_lt",
    LeAddBetween = "le_add_between",
    LeAddSwap = "le_add_swap",
    LeMul = "le_mul",
    LeConclude = "le_conclude",
    LeDivide = "le_divide",
    RingPowZero = "ring_pow_zero",
    RingPowSucc = "ring_pow_succ",
    LeIntro = "le_intro",
    LtIntro = "lt_intro",
    LeAbsurd = "le_absurd",
    LeProduct = "le_product",
    SquareBound = "square_bound",
    EqOrNot = "eq_or_not",
    LtOrNot = "lt_or_not",
    LeOrNot = "le_or_not",
    DividesOrNot = "divides_or_not",
    Floor = "floor",
    SubCases = "sub_cases",
    SubOfAdd = "sub_of_add",
    SubOfLe = "sub_of_le",
    SubZero = "sub_zero",
    ZeroSub = "zero_sub",
    SuccSubSucc = "succ_sub_succ",
    ModCases = "mod_cases",
    ModZero = "mod_zero",
    DivOfMul = "div_of_mul",
    ModOfMul = "mod_of_mul",
    PowAdd = "pow_add",
    PowMul = "pow_mul",
    MulPow = "mul_pow",
    PowDouble = "pow_double",
    PowNext = "pow_next",
    OnePow = "one_pow",
    ZeroPow = "zero_pow",
    PowOfZero = "pow_of_zero",
    PowPositive = "pow_positive",
    PowAboveBase = "pow_above_base",
    PowAboveExponent = "pow_above_exponent",
    PowMonotone = "pow_monotone",
    PowLargerExponent = "pow_larger_exponent",
    PowLargerBase = "pow_larger_base",
    NeOfLt = "ne_of_lt",
    NeOfGt = "ne_of_gt",
    NotLtOfGe = "not_lt_of_ge",
    NotLeOfGt = "not_le_of_gt",
    NotDivides = "not_divides",
    MinCases = "min_cases",
    MinLeft = "min_left",
    MinRight = "min_right",
    NegativeLtUnfold = "negative_lt_unfold",
    NegativeLtFold = "negative_lt_fold",
    NegativeLeUnfold = "negative_le_unfold",
    NegativeLeFold = "negative_le_fold",
}
