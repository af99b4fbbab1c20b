//! One change to a valid proof: the mutant is rejected, or else Coq accepts its certificate.

use itertools::Itertools;
use unravel::{ErrorKind, Input, Options};

use crate::support::{Batch, accepted_files, read};

/// What may replace what: terms, variables, relations, connectives and rules. Labels are added for each file.
const KINDS: [&str; 12] = [
    "0 1 2 x (S(x)) (x+y)",
    "x y m n r q k s",
    "= < <= != > |",
    "/\\ \\/ ->",
    "+ * - / % ^",
    "have cut cases",
    "use ex_r all_l",
    "fix all_r ex_l",
    "forall exists ∀",
    "xs ys ts t l [] red none skip",
    "red green blue tip skip",
    "ax cut wk subst eq_l eq_r add_zero add_succ all_l all_r ex_l ex_r imp_l imp_r and_r or_r def auto arith ind compute sorry",
];

mod with_checkers {
    use super::*;

    #[test]
    fn a_mutant_is_rejected_or_coq_accepts_its_certificate() {
        let (mut random, mut batch, mut rejected) = (fastrand::Rng::with_seed(6), Batch::default(), 0);
        let mut options = Options::default();
        options.budgets.search = 30_000;
        for file in accepted_files() {
            let source = read(&file).lines().filter(|line| !line.starts_with('#')).join("\n");
            let class = |char: &char| {
                if char.is_alphanumeric() || *char == '_' {
                    0
                } else if "=<>!/\\-:|".contains(*char) {
                    1
                } else {
                    *char as u32
                }
            };
            let tokens = source
                .chars()
                .chunk_by(class)
                .into_iter()
                .map(|(_, chars)| String::from_iter(chars))
                .collect_vec();
            let labels = tokens
                .iter()
                .tuple_windows()
                .filter(|(_, next)| *next == ":")
                .map(|(label, _)| label.as_str())
                .collect_vec();
            let kinds = KINDS
                .map(|kind| kind.split(' ').collect_vec())
                .into_iter()
                .chain([labels, vec!["S", "", "S S"]])
                .collect_vec();
            let places = itertools::iproduct!(0..tokens.len(), &kinds)
                .filter(|(place, kind)| kind.contains(&tokens[*place].as_str()))
                .collect_vec();
            // Coq takes longer on the mutants of a large file, so it gets fewer.
            for _ in 0..if source.len() > 1_300 { 50 } else { 120 } {
                let ((place, kind), mut mutant) = (*random.choice(&places).unwrap(), tokens.clone());
                mutant[place] = random
                    .choice(kind.iter().filter(|other| **other != tokens[place]).collect_vec())
                    .unwrap()
                    .to_string();
                match Input::parse("mutant", mutant.concat())
                    .and_then(|input| input.check(&options)?.translate_with_types())
                {
                    Ok(derivation) => batch.add(&derivation),
                    Err(error) => {
                        let is_huge = error.to_string().contains("the limit on numerals");
                        assert!(
                            error.kind() == ErrorKind::Rejected || is_huge,
                            "{error}\n{}",
                            mutant.concat()
                        );
                        rejected += 1;
                    }
                }
            }
        }
        assert!(rejected > 700 && batch.count > 30, "{rejected} rejected, {} accepted", batch.count);
        batch.coq_accepts();
    }
}
