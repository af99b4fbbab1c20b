//! The examples and the library, before the real checkers.

use itertools::Itertools;
use unravel::kernel::Role;
use unravel::{Method, Options};

use crate::support::{Batch, Folder, Ran, accepted_files, files_in, options, project, read, translate_file};

/// The type of each theorem of `certs/`, in Lean's notation.
const TYPES: &str = "
ackermann total: ∀ (A : Nat → Nat → Nat → Prop), (∀ n, A 0 n (Nat.succ n)) → (∀ m r, A m 1 r → A (Nat.succ m) 0 r) → (∀ m n q r, A (Nat.succ m) n q → A m q r → A (Nat.succ m) (Nat.succ n) r) → ∀ m n, ∃ r, A m n r
add_comm,basics,all zero_add: ∀ (x : Nat), 0 + x = x
add_comm,basics,all succ_add: ∀ (x y : Nat), Nat.succ x + y = Nat.succ (x + y)
add_comm,basics,all add_comm: ∀ (x y : Nat), x + y = y + x
basics,all eq_decidable: ∀ (x y : Nat), x = y ∨ x ≠ y
basics parity: ∀ (x : Nat), (∃ k, x = k + k) ∨ (∃ k, Nat.succ x = k + k)
basics,all gauss: ∀ (n : Nat), 2 * triangle n = n * (n + 1)
classical boundary: ∀ (P : Nat → Prop) (x : Nat), P 0 → P x ∨ (∃ y, P y ∧ ¬P (Nat.succ y))
euclid euclid: ∀ (G : Nat → Nat → Nat → Prop) (r : Nat → Nat → Nat), (∀ a, G a 0 a) → (∀ b a g, G (Nat.succ b) (r a (Nat.succ b)) g → G a (Nat.succ b) g) → (∀ a b, r a (Nat.succ b) < Nat.succ b) → ∀ a b, ∃ g, G a b g
hydra hydra: ∀ (H : Nat → Nat → Prop), H 0 0 → H 1 0 → (∀ x, H x 1) → (∀ x y, H x y → H (Nat.succ x) (Nat.succ (Nat.succ y))) → (∀ y, H (Nat.succ y) y → H 0 (Nat.succ (Nat.succ y))) → (∀ x, H (Nat.succ x) x → H (Nat.succ (Nat.succ x)) 0) → ∀ x y, H x y
induction_scheme induction: ∀ (P : Nat → Prop) (s : Nat), P 0 → (∀ x, P x → P (Nat.succ x)) → P s
strong_induction everywhere: ∀ (P : Nat → Prop), (∀ x, (∀ y, y < x → P y) → P x) → ∀ x, P x
all add_assoc: ∀ (x y z : Nat), x + y + z = x + (y + z)
all zero_mul: ∀ (x : Nat), 0 * x = 0
all one_mul: ∀ (x : Nat), 1 * x = x
all mul_one: ∀ (x : Nat), x * 1 = x
all succ_mul: ∀ (x y : Nat), Nat.succ x * y = x * y + y
all mul_comm: ∀ (x y : Nat), x * y = y * x
all mul_add: ∀ (x y z : Nat), x * (y + z) = x * y + x * z
all add_mul: ∀ (x y z : Nat), (x + y) * z = x * z + y * z
all mul_assoc: ∀ (x y z : Nat), x * y * z = x * (y * z)
all add_cancel: ∀ (x z y : Nat), x + z = y + z → x = y
all mul_cancel: ∀ (x z y : Nat), x * Nat.succ z = y * Nat.succ z → x = y
all le_refl: ∀ (x : Nat), x ≤ x
all zero_le: ∀ (x : Nat), 0 ≤ x
all succ_lt_succ: ∀ (x y : Nat), x < y ↔ Nat.succ x < Nat.succ y
all lt_irrefl: ∀ (x : Nat), ¬x < x
all lt_trans: ∀ (x y z : Nat), x < y → y < z → x < z
all le_trans: ∀ (x y z : Nat), x ≤ y → y ≤ z → x ≤ z
all le_antisymm: ∀ (x y : Nat), x ≤ y → y ≤ x → x = y
all trichotomy: ∀ (x y : Nat), x < y ∨ x = y ∨ y < x
all add_lt_add: ∀ (x y z : Nat), x < y → x + z < y + z
all mul_le_mul: ∀ (x y z : Nat), x ≤ y → x * z ≤ y * z
all one_pow: ∀ (n : Nat), pow 1 n = 1
all pow_add: ∀ (x m n : Nat), pow x (m + n) = pow x m * pow x n
all pow_mul: ∀ (x m n : Nat), pow x (m * n) = pow (pow x m) n
all mul_pow: ∀ (x y n : Nat), pow (x * y) n = pow x n * pow y n
all lt_two_pow: ∀ (n : Nat), n < pow 2 n
all even_or_odd: ∀ (x : Nat), (∃ k, x = 2 * k) ∨ (∃ k, x = 2 * k + 1)
all twice_ne_odd: ∀ (x y : Nat), 2 * x ≠ 2 * y + 1
all not_even_and_odd: ∀ (x : Nat), ¬(even x ∧ odd x)
all odd_square: ∀ (x : Nat), odd x → odd (x * x)
all even_root: ∀ (x : Nat), even (x * x) → even x
all division: ∀ (x d : Nat), ∃ q r, x = q * Nat.succ d + r ∧ r ≤ d
all division_unique: ∀ (q d r p s : Nat), q * Nat.succ d + r = p * Nat.succ d + s → r ≤ d → s ≤ d → q = p ∧ r = s
all odds_square: ∀ (n : Nat), odds n = n * n
all least: ∀ (P : Nat → Prop) (x : Nat), P x → ∃ m, P m ∧ (∀ y, y < m → ¬P y)
all square_le: ∀ (x y : Nat), x ≤ y → x * x ≤ y * y
all sqrt2_irrational: ∀ (x y : Nat), x * x = 2 * (y * y) → y = 0
all divides_refl: ∀ (a : Nat), (∃ k, a = a * k)
all divides_zero: ∀ (a : Nat), (∃ k, 0 = a * k)
all one_divides: ∀ (a : Nat), (∃ k, a = 1 * k)
all divides_trans: ∀ (a b c : Nat), (∃ k, b = a * k) → (∃ k, c = b * k) → (∃ k, c = a * k)
all divides_le: ∀ (a b : Nat), (∃ k, b = a * k) → 0 < b → a ≤ b
all divides_antisymm: ∀ (a b : Nat), (∃ k, b = a * k) → (∃ k, a = b * k) → a = b
all divides_add: ∀ (a b c : Nat), (∃ k, b = a * k) → (∃ k, c = a * k) → (∃ k, b + c = a * k)
all divides_sub: ∀ (a b c : Nat), (∃ k, b = a * k) → (∃ k, c = a * k) → (∃ k, b - c = a * k)
all divides_mul: ∀ (a b c : Nat), (∃ k, b = a * k) → (∃ k, b * c = a * k)
all divides_iff_remainder: ∀ (a b : Nat), (∃ k, b = a * k) ↔ Nat.mod b a = 0
all divides_decidable: ∀ (a b : Nat), (∃ k, b = a * k) ∨ ¬(∃ k, b = a * k)
all factor_search: ∀ (n m : Nat), has_factor n m ∨ has_no_factor n m
all prime_factor: ∀ (n : Nat), 1 < n → ∃ p, prime p ∧ (∃ k, n = p * k)
all factorial_positive: ∀ (n : Nat), 0 < factorial n
all divides_factorial: ∀ (d n : Nat), 0 < d → d ≤ n → (∃ k, factorial n = d * k)
all infinitely_many_primes: ∀ (n : Nat), ∃ p, n < p ∧ 1 < p ∧ (∀ d, (∃ k, p = d * k) → d = 1 ∨ d = p)
all none_housed: ∀ (h : Nat → Nat) (n : Nat), housed h 0 n = 0
all all_housed: ∀ (h : Nat → Nat) (n m : Nat), (∀ i, i < n → h i < m) → housed h m n = n
all empty_or_taken: ∀ (h : Nat → Nat) (m n : Nat), housed h (Nat.succ m) n = housed h m n ∨ (∃ i, i < n ∧ h i = m)
all one_in_a_hole: ∀ (h : Nat → Nat) (m n : Nat), housed h (Nat.succ m) n ≤ housed h m n + 1 ∨ crowded h n
all one_in_each: ∀ (h : Nat → Nat) (m n : Nat), housed h m n ≤ m ∨ crowded h n
all pigeonhole: ∀ (h : Nat → Nat) (n m : Nat), (∀ i, i < n → h i < m) → m < n → ∃ j, j < n ∧ (∃ i, i < j ∧ h i = h j)
all gcd_divides: ∀ (a b : Nat), (∃ k, a = gcd a b * k) ∧ (∃ k, b = gcd a b * k)
all gcd_greatest: ∀ (d a b : Nat), (∃ k, a = d * k) → (∃ k, b = d * k) → (∃ k, gcd a b = d * k)
all bezout: ∀ (a b : Nat), ∃ x y, a * x = b * y + gcd a b ∨ b * y = a * x + gcd a b
all divides_rest: ∀ (a b c : Nat), (∃ k, b = a * k) → (∃ k, b + c = a * k) → (∃ k, c = a * k)
all coprime_divides: ∀ (a b c : Nat), gcd a b = 1 → (∃ k, b * c = a * k) → (∃ k, c = a * k)
all euclids_lemma: ∀ (p a b : Nat), prime p → (∃ k, a * b = p * k) → (∃ k, a = p * k) ∨ (∃ k, b = p * k)
all choose_above: ∀ (n k : Nat), n < k → choose n k = 0
all choose_all: ∀ (n : Nat), choose n n = 1
all choose_factorials: ∀ (k m : Nat), choose (k + m) k * (factorial k * factorial m) = factorial (k + m)
all choose_symmetric: ∀ (k m : Nat), choose (k + m) k = choose (k + m) m
all row_next: ∀ (n k : Nat), row (Nat.succ n) (Nat.succ k) = row n k + row n (Nat.succ k)
all row_sum: ∀ (n : Nat), row n (Nat.succ n) = Nat.pow 2 n
all ack_above: ∀ (n m : Nat), n < ack m n
all ack_next: ∀ (m n : Nat), ack m n < ack m (Nat.succ n)
all ack_rises: ∀ (n k m : Nat), n < k → ack m n < ack m k
all ack_next_level: ∀ (m n : Nat), ack m n < ack (Nat.succ m) n
all ack_rises_with_level: ∀ (m l n : Nat), m < l → ack m n < ack l n
all ack_monotone: ∀ (m l n k : Nat), m ≤ l → n ≤ k → ack m n ≤ ack l k
even_odd even_or_odd: ∀ (x : Nat), N x → E x ∨ O x
even_odd even_is_natural: ∀ (x : Nat), E x → N x
even_odd odd_is_natural: ∀ (x : Nat), O x → N x
trees one_more_tip: ∀ (A : Type) (t : tree A), tips t = Nat.succ (forks t)
trees reflect_twice: ∀ (A : Type) (t : tree A), reflect (reflect t) = t
trees short_zigzag: ∀ (A : Type) (t u : tree A), zigzag t u ≤ spine t + spine u
sequents three: ∀ (A B : Prop), A ∨ B ∨ (A ↔ B) → B ∨ (A ↔ B) ∨ A
sequents absurd: ∀ (A : Prop), ¬(A ∨ ¬A) → False
definitions spellings: ∀ (x y z : Nat), x > y → z ≥ x → z ≠ y ∧ True ∧ (∀ k, k ≤ y → k < z)
";

fn in_coq(lean: &str) -> String {
    let words = [
        ("Nat.succ", "S"),
        ("Nat", "nat"),
        ("nat.mod", "Nat.modulo"),
        ("nat.pow", "Nat.pow"),
        ("∀", "forall"),
        ("∃", "exists"),
        ("→", "->"),
        ("↔", "<->"),
        ("∧", "/\\"),
        ("∨", "\\/"),
    ];
    words
        .iter()
        .chain(&[("¬", "~"), ("≠", "<>"), ("≤", "<="), ("≥", ">=")])
        .fold(lean.to_owned(), |text, (from, to)| text.replace(from, to))
}

/// Adds a file's certificates, with a use of each theorem at its type above.
fn add_with_uses(batch: &mut Batch, file: &str, options: &Options) {
    let (derivation, stem) = (translate_file(file, options), file.rsplit(['/', '.']).nth(1).unwrap());
    let entries = TYPES
        .trim()
        .lines()
        .map(|line| line.split_once(' ').unwrap())
        .filter(|entry| entry.0.split(',').contains(&stem));
    let types = entries.map(|entry| entry.1.split_once(": ").unwrap()).collect_vec();
    let facts = derivation.theorems().iter().map(|theorem| derivation.fact(theorem.fact));
    for fact in facts.filter(|fact| fact.role == Role::Theorem && file.contains("/certs/")) {
        assert!(types.iter().any(|entry| entry.0 == fact.name), "{} of {file} has no type here", fact.name);
    }
    let namespace = format!("Batch{}", batch.count + 1);
    let mut lean =
        types.iter().map(|(name, kind)| format!("example : {kind} := @{namespace}.{name}\n")).join("");
    let mut coq = types
        .iter()
        .map(|(name, kind)| format!("Definition use_{name} : {} := @{name}.\n", in_coq(kind)))
        .join("");
    if stem == "definitions" {
        for equation in ["fib 12 = 144", "minus 7 3 = 4", "iterate Nat.succ 3 0 = 7", "vote 1 1 1 = 4"] {
            lean += &format!("example : {equation} := rfl\n");
            coq += &format!("Goal {}. exact eq_refl. Qed.\n", in_coq(equation));
        }
    }
    batch.add_with(&derivation, &lean, &coq);
}

fn verify(files: &[String], flags: &[&str]) -> Ran {
    Folder::new()
        .unravel(&[&["verify"], flags, &files.iter().map(String::as_str).collect_vec()].concat())
        .expect(0, &[])
}

#[test]
fn the_classical_example_is_refused_without_its_logic_line() {
    let text = read(project("certs/classical.cyc")).replace("logic classical", "");
    crate::support::run("check", text, &[])
        .expect(1, &["an intuitionistic sequent has one conclusion, but this has 2", "`logic classical`"]);
}

#[test]
fn the_committed_certificates_are_current() {
    for file in files_in("certs", ".cyc") {
        for (flag, extension) in [("--lean", ".lean"), ("--coq", ".v"), ("--tptp", ".p")] {
            let fresh = Folder::new().unravel(&["export", &file, flag, "-"]).expect(0, &[]).out;
            assert!(
                fresh == read(file.replace(".cyc", extension)),
                "`certs/update` must renew the {extension} of {file}"
            );
        }
    }
}

#[test]
fn the_library_assumes_nothing_and_gets_its_inductions_from_cycles() {
    let library = project("certs/library/all.cyc");
    let derivation = translate_file(&library, &Options::default());
    assert!(derivation.theorems().iter().all(|theorem| derivation.fact(theorem.fact).assumptions.is_empty()));
    // The picture of a proof as it was written has an arrow for each cycle, and the name of each rule.
    let picture =
        Folder::new().unravel(&["show", &library, "--svg", "-"]).expect(0, &["class=\"arrow\"", ">auto<"]);
    assert!(!picture.out.contains(">ind<"));
}

mod with_checkers {
    use super::*;

    #[test]
    fn lean_and_coq_accept_every_example_and_a_use_of_each_theorem() {
        let mut batch = Batch::default();
        for file in accepted_files().into_iter().chain([project("certs/library/all.cyc")]) {
            add_with_uses(&mut batch, &file, &Options::default());
        }
        batch.both_accept();
    }

    #[test]
    fn lean_and_coq_accept_the_same_statements_by_the_paper_s_method_and_by_way_of_ha() {
        let mut batch = Batch::default();
        // The steps of `arith` on numbers are the same under both methods, and take Lean long.
        for file in accepted_files().iter().filter(|file| !file.ends_with("numbers.cyc")) {
            add_with_uses(&mut batch, file, &options(Method::Paper));
        }
        for (file, method) in
            [("certs/classical.cyc", Method::Paper), ("tests/proofs/sequents.cyc", Method::Direct)]
        {
            let mut options = options(method);
            options.via_negative = true;
            add_with_uses(&mut batch, &project(file), &options);
        }
        batch.both_accept();
    }

    #[test]
    fn e_accepts_every_step_of_the_examples_and_of_some_of_the_library() {
        // E starts once for each distinct step of a file, so these share one, and the longest are left out.
        let parts = ["order", "cancellation", "powers", "gauss", "least", "sqrt2"]
            .map(|name| format!("library/{name}.cyc"));
        let includes = parts
            .into_iter()
            .chain([project("tests/proofs/numbers.cyc")])
            .map(|path| format!("include \"{path}\"\n"));
        let folder = Folder::with("p.cyc", format!("logic classical\n{}", includes.collect::<String>()));
        let files = [
            files_in("certs", ".cyc"),
            vec![folder.path("p.cyc").display().to_string()],
            ["sequents", "forms", "descents"].map(|name| project(&format!("tests/proofs/{name}.cyc"))).into(),
        ]
        .concat();
        assert_eq!(
            verify(&files, &["--tptp"])
                .out
                .matches("steps follows from its parents, in classical logic")
                .count(),
            files.len()
        );
    }

    #[test]
    fn e_accepts_every_step_of_the_paper_s_method() {
        let files = [files_in("certs", ".cyc"), vec![project("tests/proofs/companions.cyc")]].concat();
        assert_eq!(
            verify(&files, &["--tptp", "--method", "paper"]).out.matches("--tptp: accepted").count(),
            files.len()
        );
    }

    #[test]
    fn e_proves_the_problems_without_knowing_induction() {
        for name in ["ackermann", "add_comm", "classical", "induction_scheme"] {
            let problem = project(&format!("certs/{name}.p"));
            Ran::of(Folder::new().command("eprover").args([
                "--auto-schedule",
                "--silent",
                "--cpu-limit=120",
                &problem,
            ]))
            .expect(0, &["SZS status Theorem"]);
        }
    }

    #[test]
    fn only_classical_files_use_an_axiom_and_that_is_excluded_middle() {
        let library =
            ["all", "least", "pigeonhole"].map(|name| project(&format!("certs/library/{name}.cyc")));
        let files = [accepted_files(), library.into()].concat();
        for flags in [&["--method", "direct"][..], &["--method", "paper"]] {
            let report = verify(&files, &[flags, &["--coq", "--json"]].concat()).json();
            for (file, entry) in files.iter().zip(report["files"].as_array().unwrap()) {
                let wanted = if read(file).contains("logic classical") {
                    "lists excluded middle alone"
                } else {
                    "lists no axiom"
                };
                assert!(entry["checkers"][0]["audits"].to_string().contains(wanted), "{entry}");
            }
        }
    }
}
