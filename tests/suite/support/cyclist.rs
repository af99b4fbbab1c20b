//! Proofs in the format of the Cyclist prover: reading them, and changing them at random.

use fastrand::Rng;
use itertools::Itertools;
use unravel::{Checked, CyclistReader, Error, Options};

use super::Batch;

const RULES: [&str; 8] = ["Id", "Ex Falso", "", "L.Or", "R.And", "Inst. ex", "Weaken", "Subst"];

pub fn check(definitions: &str, proof: &str, options: &Options) -> Result<Checked, Error> {
    CyclistReader::new("p.defs", definitions)?.parse("p.txt", proof)?.check(options)
}

/// Words, and single signs, without the trace pairs.
fn tokens(proof: &str) -> Vec<String> {
    let without_pairs = proof.split('<').map(|part| part.rsplit('>').next().unwrap()).join("");
    let is_in_word = |char: &char| char.is_alphanumeric() || ['_', '\''].contains(char);
    let mut tokens: Vec<String> = Vec::new();
    for (is_word, chars) in &without_pairs.chars().chunk_by(is_in_word) {
        if is_word { tokens.push(chars.collect()) } else { tokens.extend(chars.map(String::from)) }
    }
    tokens
}

/// Changes the predicate of one atom, one term, one rule, or one link.
fn mutant(proof: &str, random: &mut Rng) -> String {
    let mut tokens = tokens(proof);
    let places = |is_wanted: &dyn Fn(&str, &str) -> bool| {
        tokens.iter().tuple_windows().positions(|(token, next)| is_wanted(token, next)).collect_vec()
    };
    let atoms = places(&|token, next| token.contains('_') && next == "(");
    let terms =
        places(&|token, next| token.starts_with(['0', 'x', 'y', 'z', 'w']) && [",", ")"].contains(&next));
    let rules = places(&|token, next| RULES.contains(&token) && next == ")");
    let links = places(&|token, next| token.parse::<u32>().is_ok() && next == "]");
    let numbers = places(&|_, next| next == ":");
    let kinds = [&atoms, &terms, &rules, &links];
    let kind = random.choice(kinds.iter().positions(|places| !places.is_empty()).collect_vec()).unwrap();
    let place = *random.choice(kinds[kind]).unwrap();
    let other = |places: &[usize], random: &mut Rng| tokens[*random.choice(places).unwrap()].clone();
    tokens[place] = match kind {
        0 => other(&atoms, random),
        1 if random.bool() => format!("s({})", tokens[place]),
        1 => other(&terms, random),
        2 => random.choice(RULES).unwrap().to_owned(),
        _ => other(&numbers, random),
    };
    tokens.concat()
}

/// Adds each mutant that is accepted to the batch, at its own statement. Returns how many are not.
pub fn mutate(definitions: &str, proof: &str, count: usize, random: &mut Rng, batch: &mut Batch) -> usize {
    let mut options = Options::default();
    (options.budgets.search, options.budgets.trace) = (20_000, 200_000);
    let unchanged = tokens(proof).concat();
    let mut rejected = 0;
    for text in (0..count).map(|_| mutant(proof, random)).unique().filter(|text| *text != unchanged) {
        match check(definitions, &text, &options) {
            Ok(checked) if checked.is_accepted() => {
                batch.add(&checked.translate().unwrap_or_else(|error| panic!("{error}\n{text}")));
            }
            Ok(_) => rejected += 1,
            Err(error) => {
                assert!(error.diagnostics()[0].place().is_some(), "{error}\n{text}");
                rejected += 1;
            }
        }
    }
    rejected
}
