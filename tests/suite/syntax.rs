//! The format: its spellings, files as people save them, definitions, includes, and what is refused.

use unicode_normalization::UnicodeNormalization;

use crate::support::{Folder, run};

const SYMBOLS: &str = "predicate A predicate B predicate C predicate P(x) function f(x, y)\n";

/// Whether two formulas are one for the kernel.
fn same(left: &str, right: &str) -> bool {
    let ran = run("check", format!("{SYMBOLS}theorem t: {left} |- {right} by ax"), &[]);
    assert!(ran.code == 0 || ran.err.contains("does not follow"), "{ran:?}");
    ran.code == 0
}

#[test]
fn every_spelling_means_what_the_format_says() {
    for (left, right) in [
        ("S x + y * z * 2 + S(f(x, 0)) = 3", "((S x) + ((y · z) × S S 0)) + S f(x, 0) = S S S 0"),
        ("~A /\\ B \\/ C -> A -> B <-> C", "((((¬A) ∧ B) ∨ C) → (A → B)) ↔ C"),
        ("A /\\ B /\\ C \\/ A \\/ B", "(A /\\ (B /\\ C)) \\/ (A \\/ B)"),
        ("~x = y", "x ≠ y"),
        ("x != y", "x = y -> ⊥"),
        ("true /\\ ⊤", "(false -> false) /\\ ~false"),
        ("A <-> B", "(A -> B) /\\ (B -> A)"),
        ("x > y /\\ x >= y /\\ x ≥ z", "y < x /\\ y <= x /\\ z ≤ x"),
        ("A /\\ forall x y. P(x) -> P(y)", "A /\\ (∀u, (∀ w. (P(u) -> P(w))))"),
        ("forall x < z. exists y <= x. P(y)", "forall a. a < z -> ∃ b. b <= a /\\ P(b)"),
        ("forall x y < z, A", "forall x < z. forall y < z. A"),
        ("P(x') /\\ P(_β₁) /\\ P(cut) /\\ P(Sy)", "P(x') /\\ P(_β₁) /\\ P(cut) /\\ P(Sy)"),
    ] {
        assert!(same(left, right), "{left}");
    }
    for (left, right) in [
        ("x + y + z = 0", "x + (y + z) = 0"),
        ("A -> B -> C", "(A -> B) -> C"),
        ("x <= y", "x < S y"),
        ("P(x)", "P(X)"),
    ] {
        assert!(!same(left, right), "{left}");
    }
    for turnstile in ["|-", "⊢", "⇒", "=>"] {
        run("check", format!("logic intuitionistic theorem\nax\n: 0=1{turnstile}0=1 by ax theorem by_: {turnstile} 0=0 by eq_r"), &[]).expect(0, &["ax: accepted"]);
    }
}

#[test]
fn a_file_means_the_same_however_it_was_saved() {
    let clean = "# Größe\npredicate Pé(x)\ntheorem größe: Pé(é) ⊢ Pé(é) ∨ é ≠ 0 by or_r from a # é\n  a: Pé(é) ⊢ Pé(é) by ax\n";
    let certificate = |bytes: Vec<u8>| run("export", bytes, &["--lean", "-"]).expect(0, &[]).out;
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    let marked = format!("\u{FEFF}{clean}");
    let legacy = [
        b"# Gr\xF6\xDFe \x93quoted\x94 \x85 theorem".as_slice(),
        &clean.as_bytes()[clean.find('\n').unwrap()..],
    ]
    .concat();
    let texts = [
        marked.clone(),
        clean.replace('\n', "\r\n"),
        clean.replace('\n', "\r"),
        clean.replace(' ', "\t"),
        clean.replace(' ', "\u{A0}"),
        clean.nfd().collect(),
        clean.trim_end().to_owned(),
    ];
    let encoded = [
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked.replace('\n', "\r\n"), u16::to_be_bytes),
        utf16(clean, u16::to_le_bytes),
        marked.chars().flat_map(|char| (char as u32).to_le_bytes()).collect(),
        legacy,
    ];
    let expected = certificate(clean.into());
    for (index, variant) in texts.map(String::into_bytes).into_iter().chain(encoded).enumerate() {
        assert_eq!(certificate(variant), expected, "variant {index}");
    }
    run("check", b"theorem t: \xAC 0 = 1 by auto", &[]).expect(1, &["p.cyc:1:12", "not UTF-8"]);
}

#[test]
fn an_unclear_file_gets_a_message_that_names_the_cause() {
    for (text, pieces) in [
        ("theorem t: 0 = 0 by eq_rr", &["there is no rule `eq_rr`", "did you mean `eq_r`?"][..]),
        (
            "theorem t: 0 = 0 by wk from bsae\nbase: 0 = 0 by eq_r",
            &["`bsae` is no step", "did you mean `base`?"],
        ),
        ("theorem t: 2x = x + x by arith", &["`2x` is neither", "`2 * x`"]),
        ("theorem t: Sx = S x by eq_r", &["`Sx` would be a new variable", "write `S x`"]),
        ("theorem t: SS0 = 2 by eq_r", &["write `S S 0`"]),
        ("theorem t: y = y by wk from a\na: forall x. Sx = Sx by auto", &["`Sx` would be a new variable"]),
        ("theorem t: x – 1 = y by arith", &["a difference has the plain `-`"]),
        ("theorem t: f(x) = 0 by arith", &["`f` takes 2 arguments, but has 1"]),
        ("theorem t: P by ax", &["`P` takes 1 argument, but has 0"]),
        ("theorem t: PP(x) by ax", &["`PP` is not declared", "did you mean `P`?"]),
        ("theorem t: D |- D by ax", &["expected a formula, found the term `D`", "`predicate D`"]),
        ("theorem t: A + 1 = 0 by ax", &["expected a term, found a formula"]),
        ("function P(x)", &["`P` is declared twice", "first declared at p.cyc:1"]),
        ("assume t: A\ntheorem t: A by ax", &["`t` is declared twice"]),
        ("theorem t: A by wk from a\na: A by ax\na: A by ax", &["`a` is declared twice"]),
        ("theorem t: A by wk from t[x := 0, x := 1]", &["`x` is substituted twice"]),
        ("theorem t: forall x < x + 1. A by auto", &["the bound on `x` mentions `x`"]),
        ("theorem t: forall A. B by auto", &["`A` is a declared symbol"]),
        ("theorem t: x != y != z by arith", &["`!=` does not chain"]),
        ("theorem t: x < y = z > u by arith", &["`>` turns its chain round", "p.cyc:2:22"]),
        ("theorem t: x ≡ y by arith", &["`≡` needs a modulus"]),
        ("theorem t: x < y (mod z) by arith", &["`<` has no modulus"]),
        ("theorem t: x = y (mod z by arith", &["expected `)` after the modulus"]),
        ("theorem t: 0 < (if 0 < x < 2 then 1 else 2) < 3 by arith", &["cannot have another inside it"]),
        ("theorem t: A <-> B <-> C by auto", &["`<->` does not chain"]),
        ("theorem t: A, B by auto", &["expected `|-`"]),
        ("theorem t: A |- by auto", &["one conclusion, but this has 0"]),
        ("theorem from: A by ax", &["`from` is a reserved word"]),
        ("theorem t: A by cut from (ax), t", &["a premise in place needs the formula"]),
        ("theorem t: A by wk t", &["`wk` takes no argument"]),
        ("theorem t: A", &["expected `by` and a rule, found the end of the file"]),
        ("logic classical", &["`logic` must come first"]),
        (
            "theorem t: (A by ax\nu: A ) by ax\ntheorem v: 2y = 0 by ax",
            &["p.cyc:2:15", "p.cyc:3:6", "p.cyc:4:12"],
        ),
    ] {
        run("check", format!("{SYMBOLS}{text}"), &[]).expect(1, pieces);
    }
    for empty in ["", " \n", "# only a comment", "\u{FEFF}"] {
        run("check", empty, &[]).expect(1, &["the file is empty"]);
    }
    run("check", SYMBOLS, &[]).expect(0, &["warning", "states no theorem"]);
    run("export", SYMBOLS, &["--lean", "-"]).expect(1, &["states no theorem"]);
}

#[test]
fn a_faulty_definition_is_refused_with_the_case_or_the_call_at_fault() {
    for (text, reason) in [
        ("function g(0) := 0 | g(S S n) := 1", "no case covers `g(1)`"),
        ("function g(x, 0) := 0 | g(0, S y) := 1", "no case covers `g(1, 1)`"),
        ("function g(x, y) := 0 | g(0, y) := 1", "the case `g(0, y)` can never apply"),
        ("function g(0) := 0 | g(S n) := 1 | g(_) := 2", "the case `g(_)` can never apply"),
        ("function g(n) := S g(n)", "`g(n)` calls `g(n)`"),
        ("function g := S g", "`g` calls `g`"),
        ("function g(2 * x) := x", "`2 * x` is no pattern"),
        ("function g(x + y) := x", "`x + y` is no pattern"),
        ("function g(x, x) := x", "`x` stands twice"),
        ("function g(x) := y", "`y` is free in the body"),
        ("function g(0) := 0 | f(S n, 0) := 0", "expected another case of `g`"),
        ("function g(0)", "expected `:=` after a pattern"),
        ("predicate liar := ~liar", "`liar` calls `liar`"),
        ("predicate R(x) := x = y", "`y` is free in the body"),
        ("predicate R(x, x) := x = 0", "`x` stands twice"),
    ] {
        run("check", format!("{SYMBOLS}{text}"), &[]).expect(1, &[reason, "p.cyc:2:"]);
    }
}

mod with_checkers {
    use super::*;

    #[test]
    fn includes_are_relative_read_once_and_never_circular() {
        let folder = Folder::with("lib/base.cyc", "predicate P(x)\ntheorem base: c = c by eq_r");
        folder.write("lib/left.cyc", "include \"base.cyc\"\ntheorem left: P(0) |- P(0) by ax");
        folder.write("main.cyc", "logic classical\nfunction c\ninclude \"lib/left.cyc\"\ninclude \"lib/../lib/base.cyc\"\ntheorem t: 1 = 1 by subst from base");
        // The constant `c` of the including file does not capture the variable `c` of the included one.
        assert_eq!(
            folder
                .unravel(&["verify", "main.cyc", "--coq"])
                .expect(0, &[])
                .out
                .matches("base: accepted")
                .count(),
            1
        );
        folder.write("both.cyc", "function c\ninclude \"lib/base.cyc\"\ntheorem t: c = c by subst from base");
        folder.shell("unravel translate both.cyc --to ha | unravel check -").expect(0, &[]);
        folder.unravel(&["export", "main.cyc", "--coq", "lib/base.cyc"]).expect(2, &["is an input"]);

        folder.write("pure.cyc", "include \"main.cyc\"");
        folder
            .unravel(&["check", "pure.cyc"])
            .expect(1, &["an intuitionistic file cannot include a classical one"]);
        folder.write("cheat.cyc", "theorem cheat: x = 0 \\/ x != 0 by wk from middle");
        folder.write(
            "host.cyc",
            "logic classical\ntheorem middle: x = 0 \\/ x != 0 by auto\ninclude \"cheat.cyc\"",
        );
        folder
            .unravel(&["check", "host.cyc"])
            .expect(1, &["cheat.cyc:1:", "cannot cite the classical `middle`"]);
        folder.write("lib/base.cyc", "include \"left.cyc\"");
        folder
            .unravel(&["check", "main.cyc"])
            .expect(1, &["a loop of includes: lib/left.cyc -> lib/base.cyc -> lib/left.cyc"]);
        run("check", "include \"gone.cyc\"", &[]).expect(2, &["p.cyc:1:9", "cannot read gone.cyc"]);
    }
}
