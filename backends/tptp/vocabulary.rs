//! The functions that only some problems have, and numerals.

use dashu_int::UBig;
use dashu_int::ops::BitTest;
use itertools::Itertools;

use crate::logic::Store;
use crate::support::{Map, Set, with_underscores};

const WORDS: [&str; 7] = ["minus", "quotient", "remainder", "power", "b0", "b1", "carry"];

/// A derivation that computes has larger numerals in binary, and so has each problem those of the integers.
pub(super) const LARGEST_UNARY_WHEN_COMPUTING: u32 = 64;

/// These words are not reserved, so each gives way to a symbol of the source.
pub(super) struct Vocabulary(Map<&'static str, String>);

/// `core` under this many successors.
pub(super) fn unary(successors: u32, core: &str) -> String {
    format!("{}{core}{}", "s(".repeat(successors as usize), ")".repeat(successors as usize))
}

impl Vocabulary {
    pub(super) fn new(store: &Store) -> Vocabulary {
        let mut taken: Set<String> =
            store.symbols().map(|symbol| store.symbol_name(symbol).to_owned()).collect();
        taken.extend(store.sorts().map(|sort| store.show().sort(sort)));
        Vocabulary(
            WORDS
                .into_iter()
                .map(|word| (word, with_underscores(word, |name| taken.contains(name))))
                .collect(),
        )
    }

    pub(super) fn word<'w>(&'w self, word: &'w str) -> &'w str {
        self.0.get(word).map_or(word, String::as_str)
    }

    /// A text that has nothing of the source in it, with the words of this problem.
    pub(super) fn spell(&self, text: &str) -> String {
        let runs = text.chars().chunk_by(char::is_ascii_alphanumeric);
        runs.into_iter().map(|(_, run)| self.word(&run.collect::<String>()).to_owned()).collect()
    }

    /// The lowest bit is outermost: 6 is `b0(b1(b1(zero)))`.
    pub(super) fn binary(&self, value: &UBig) -> String {
        self.padded(value, value.bit_len())
    }

    /// With leading zeros, up to this many bits.
    pub(super) fn padded(&self, value: &UBig, bits: usize) -> String {
        let [even, odd] = ["b0", "b1"].map(|word| self.word(word));
        let mut text = String::new();
        for index in 0..bits {
            text += if value.bit(index) { odd } else { even };
            text.push('(');
        }
        text + "zero" + &")".repeat(bits)
    }
}
