//! The reader for the proofs of the Cyclist prover. These proofs are our own, in its format.

use unravel::{CyclistReader, ErrorKind, Options};

use crate::support::{Batch, Folder, Ran, cyclist, families};

const DEFINITIONS: &str = "
NAT { true => NAT(0) | NAT(x) => NAT(s(x)) } ;
EVEN { true => EVEN(0) | ODD(x) => EVEN(s(x)) } ;
ODD { EVEN(x) => ODD(s(x)) } ;
SUM_2 { true => SUM_2(x,0,x) | SUM_2(x,y,z) => SUM_2(x,s(y),s(z)) } ;
TWICE { SUM_2(x,x,w') & SUM_2(w',0,y) => TWICE(x,y) } ;
SEQ { true => SEQ(0) | NAT(x) & SEQ(y) => SEQ(cons(x,y)) } ;
PAIR { NAT(x) & NAT(y) => PAIR(0) }";

const EVEN_IS_NAT: &str = "\
0: EVEN_0(x) |- NAT_1(x) (EVEN L.Unf.) [1 <{(0, 1)}/{}>,
2 <{(0, 1)}/{(0, 0)}>]
  1: EVEN_1(0) |- NAT_1(0) (NAT R.Unf.) [3 <{(1, 1)}/{}>]
    3: EVEN_1(0) |- T (Id)
  2:
  EVEN_1(s(w)) /\\ ODD_0(w) |- NAT_1(s(w)) (ODD L.Unf.) [4 <{(1, 1), (0, 2)}/
                                                         {(0, 0)}>]
    4: ODD_2(s(y)) /\\ EVEN_1(s(s(y))) /\\ EVEN_0(y) |- NAT_1(s(s(y))) (NAT R.Unf.) [5 <{(0, 0)}/{}>]
      5: ODD_2(s(y)) /\\ EVEN_1(s(s(y))) /\\ EVEN_0(y) |- NAT_2(s(y)) (NAT R.Unf.) [6 <{(0, 0)}/{}>]
        6: ODD_2(s(y)) /\\ EVEN_1(s(s(y))) /\\ EVEN_0(y) |- NAT_2(y) (Weaken) [7 <{(0, 0)}/{}>]
          7: EVEN_0(y) |- NAT_1(y) (Subst) [8 <{(0, 0)}/{}>]
            8: EVEN_0(x) |- NAT_1(x) (Backl) [0] <pre={(0, 0)}>
";

/// A rule, a right proof that starts with it, and a change that makes just that step wrong.
const RULES: [(&str, &str, [&str; 2]); 16] = [
    ("Id", r"0: NAT_0(x) /\ ODD_1(y) |- EVEN_2(x) \/ ODD_3(y) (Id)", ["ODD_3(y)", "ODD_3(x)"]),
    ("Id", r"0: ODD_0(x) \/ NAT_1(x) /\ ODD_2(x) |- ODD_3(x) (Id)", [r" /\ ODD_2(x)", ""]),
    ("Ex Falso", r"0: s(x)=0 /\ NAT_0(y) |- ODD_1(y) (Ex Falso)", ["s(x)=0", "x=0"]),
    ("Ex Falso", "0: x!=x |- ODD_1(x) (Ex Falso)", ["x!=x", "x!=y"]),
    ("Ex Falso", "0: cons(x,y)=0 |- ODD_1(x) (Ex Falso)", ["=0", "=s(0)"]),
    ("", r"0: s(x)=s(y) /\ ODD_0(x) |- ODD_1(y) () [1] 1: ODD_0(y) |- T (Id)", ["s(x)=", "x="]),
    (
        "L.Or",
        r"0: ODD_0(x) \/ x=0 |- ODD_1(x) \/ x=0 (L.Or) [1, 2] 1: ODD_0(x) |- T \/ x=0 (Id) 2: T |- T \/ ODD_1(0) (Id)",
        [r"\/ x=0 |-", r"\/ x=y |-"],
    ),
    (
        "R.And",
        r"0: T |- EVEN_0(0) /\ NAT_1(0) (R.And) [1, 2] 1: T |- EVEN_0(0) (EVEN R.Unf.) [3] 3: T |- T (Id)
          2: T |- NAT_1(0) (NAT R.Unf.) [4] 4: T |- T (Id)",
        [r"/\ NAT_1(0)", r"/\ ODD_1(0)"],
    ),
    ("Inst. ex", "0: ODD_0(x) |- ODD_1(y') (Inst. ex) [1] 1: ODD_0(x) |- T (Id)", ["y'", "y"]),
    ("ODD R.Unf.", "0: EVEN_0(x) |- ODD_1(s(x)) (ODD R.Unf.) [1] 1: EVEN_0(x) |- T (Id)", ["s(x)", "x"]),
    (
        "TWICE R.Unf.",
        r"0: SUM_2_0(x,x,y) |- TWICE_1(x,y) (TWICE R.Unf.) [1]
          1: SUM_2_0(x,x,y) |- SUM_2_3_1(x,x,w') /\ SUM_2_4_1(w',0,y) (SUM_2 R.Unf.) [2] 2: SUM_2_0(x,x,y) |- T (Id)",
        ["TWICE_1(x,y)", "TWICE_1(y,x)"],
    ),
    (
        "ODD L.Unf.",
        r"0: ODD_0(x) |- x=s(y') (ODD L.Unf.) [1] 1: ODD_1(s(z)) /\ EVEN_0(z) |- T (Id)",
        ["s(y')", "s(s(y'))"],
    ),
    (
        "SEQ L.Unf.",
        r"0: SEQ_0(cons(x,y)) |- NAT_1(x) (SEQ L.Unf.) [1, 2] 1: cons(x,y)=0 /\ SEQ_1(cons(x,y)) |- NAT_1(x) (Ex Falso)
          2: SEQ_1(cons(z,w)) /\ NAT_0(z) /\ SEQ_0(w) |- T (Id)",
        ["|- NAT_1(x) (SEQ", "|- ODD_1(x) (SEQ"],
    ),
    (
        "ODD Fold",
        "0: EVEN_0(x) |- ODD_1(s(x)) (ODD Fold) [1] 1: ODD_2(s(x)) |- ODD_1(s(x)) (Id)",
        ["EVEN_0", "NAT_0"],
    ),
    (
        "Weaken",
        r"0: NAT_0(y) /\ ODD_1(x) |- ODD_2(x) \/ y=0 (Weaken) [1] 1: ODD_1(x) |- ODD_2(x) (Id)",
        [r" /\ ODD_1(x)", ""],
    ),
    (
        "Subst",
        "0: ODD_0(s(y)) |- ODD_1(s(y)) (Subst) [1] 1: ODD_0(x) |- ODD_1(x) (Id)",
        ["ODD_1(s(y))", "ODD_1(y)"],
    ),
];

fn run(command: &str, proof: impl AsRef<[u8]>, flags: &[&str]) -> Ran {
    let folder = Folder::with("p.txt", proof);
    folder.write("p.defs", DEFINITIONS);
    folder.unravel(&[&[command, "p.txt", "--defs", "p.defs"], flags].concat())
}

#[test]
fn each_rule_has_a_right_use_and_a_wrong_one() {
    for (rule, proof, [right, wrong]) in RULES {
        run("check", proof, &[]).expect(0, &["goal: accepted"]);
        let message =
            format!("node 0 does not follow by `{}`", if rule.is_empty() { "Simplify" } else { rule });
        run("check", proof.replacen(right, wrong, 1), &["--search-budget", "50000"])
            .expect(1, &[&message, "p.txt:1:4"]);
    }
}

#[test]
fn a_link_must_lead_to_the_same_sequent_and_make_progress() {
    run("check", EVEN_IS_NAT, &[]).expect(0, &["statement: EVEN(x) |- NAT(x)"]);
    run("check", EVEN_IS_NAT.replace("(Backl) [0]", "(Backl) [1]"), &[])
        .expect(1, &["node 8 does not follow by `Backl`", "p.txt:12:"]);
    let idle =
        "0: ODD_0(x) |- EVEN_1(x) (Weaken) [1 <{(0, 0)}/{(0, 0)}>] 1: ODD_0(x) |- EVEN_1(x) (Backl) [0]";
    run("check", idle, &[]).expect(1, &["no trace progresses: 0 -> 1 -> 0"]);
    let rebuilt = r"0: ODD_0(s(x)) |- x=0 (ODD L.Unf.) [1 <{(0, 1)}/{(0, 0)}>]
        1: ODD_1(s(x)) /\ EVEN_0(x) |- x=0 (ODD Fold) [2] 2: ODD_0(s(x)) |- x=0 (Backl) [0]";
    run("check", rebuilt, &[])
        .expect(1, &["no trace progresses: 0 -> 1 -> 2 -> 0", "`ODD(S x)` is taken apart at `0`"]);
}

#[test]
fn a_wrong_step_gets_its_counterexample_or_its_cause() {
    for (proof, cause) in [
        (r"0: EVEN_0(x) \/ ODD_1(x) |- ODD_2(x) (Id)", "false at x = 0"),
        (
            "0: NAT_0(x) |- x=0 (NAT L.Unf.) [1] 1: NAT_1(0) |- T (Id)",
            "`NAT` has 2 productions, but the node has 1",
        ),
        ("0: NAT_0(x) |- T (ODD L.Unf.) [1] 1: NAT_0(x) |- T (Id)", "no hypothesis is an atom of `ODD`"),
        (
            "0: NEW_0(x) |- T (NEW L.Unf.) [1] 1: T |- T (Id)",
            "`--defs` must name the file that the prover had",
        ),
        ("0: T |- T (Weaken) [1, 2]\n1: T |- T (Id)\n1: T |- T (Id)", "there are two nodes 1"),
        ("0: NAT_0(s(x,y)) |- T (Id)", "`s` is the successor, and takes one argument"),
        ("0: NAT_0(x,y) |- T (Id)", "`NAT` takes 1 argument"),
        ("0: NAT_0(NAT(x)) |- T (Id)", "stands both as a predicate and as a function"),
        ("0: T |- ODD_0(0) (Open)", "left open"),
    ] {
        run("check", proof, &[]).expect(1, &[cause, "p.txt:"]);
    }
}

#[test]
fn the_sequent_that_was_asked_for_must_be_the_one_that_is_proved() {
    run("check", EVEN_IS_NAT, &["--sequent", "EVEN(x) & true |- NAT[a](x)"]).expect(0, &[]);
    for other in ["EVEN(x) |- NAT(y)", "EVEN(x) |- NAT(x) & ODD(x)", "true |- NAT(x)"] {
        run("check", EVEN_IS_NAT, &["--sequent", other]).expect(1, &["a proof of another sequent", other]);
    }
    run("check", "0: x=0 |- x=0 (Id)", &["--sequent", "x!=0 |- x=0"]).expect(1, &["reads `!=` as `=`"]);
    run("check", EVEN_IS_NAT, &["--sequent", "EVEN(x) |- NAT(x) ?"]).expect(1, &["--sequent:1:19"]);
    let folder = Folder::with("p.cyc", "theorem t: true by auto");
    folder.unravel(&["check", "p.cyc", "--sequent", "true |- true"]).expect(2, &["needs `--defs`"]);
}

#[test]
fn what_is_no_whole_proof_gets_advice() {
    Folder::with("p.txt", EVEN_IS_NAT).unravel(&["check", "p.txt"]).expect(2, &["add `--defs FILE`"]);
    Folder::with("g.node", "0 -> 1").unravel(&["check", "g.node"]).expect(1, &["--dump-graphs -R json"]);
    run("check", "NOT proved: ODD_0(x) |- EVEN_1(x)\n", &[])
        .expect(1, &["the prover says that it found none"]);
    run("check", "Proved: EVEN_0(x) |- NAT_1(x)\n", &[]).expect(1, &["prints it only with `-p`"]);
    run("check", "", &[]).expect(1, &["this holds no proof by Cyclist"]);
    run("check", EVEN_IS_NAT.repeat(2), &[]).expect(1, &["a second proof starts here", "p.txt:13:1"]);
    let reader = CyclistReader::new("p.defs", DEFINITIONS).unwrap();
    for end in 3..EVEN_IS_NAT.find("] <pre").unwrap() {
        let error = reader.parse("p.txt", &EVEN_IS_NAT[..end]).unwrap_err().to_string();
        assert!(error.contains("the proof is cut off"), "{error}");
    }
}

#[test]
fn a_fault_of_the_definitions_has_its_place_there() {
    for (definitions, place, cause) in [
        ("NAT { true => NAT(0) }\nODD { }", "p.defs:2:1", "the prover refuses a file without it too"),
        ("NAT { true => x = 0 }", "p.defs:1:15", "the head of a production"),
        ("NAT { true => NAT(0) |\n NAT(x, y) => NAT(x) }", "p.defs:2:2", "`NAT` takes 1 argument"),
    ] {
        let error = cyclist::check(definitions, "0: NAT_0(x) |- T (Id)", &Options::default())
            .unwrap_err()
            .to_string();
        assert!(error.contains(place) && error.contains(cause), "{error}");
    }
}

#[test]
fn other_output_and_the_way_of_saving_change_nothing() {
    let certificate = |bytes: &[u8]| run("export", bytes, &["--coq", "-"]).expect(0, &["statement: "]).out;
    let plain = certificate(EVEN_IS_NAT.as_bytes());
    let wide: Vec<u8> = format!("\u{FEFF}{EVEN_IS_NAT}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let around = format!(
        "Beginning search, depth: 3\n0:01 elapsed\n{EVEN_IS_NAT}GENERAL: Elapsed process time: 4 ms\n"
    );
    let saved = [
        around,
        EVEN_IS_NAT.replace('\n', "\r\n"),
        EVEN_IS_NAT.replace("  ", "\t"),
        EVEN_IS_NAT.replace('\n', " "),
    ];
    for bytes in saved.map(String::into_bytes).into_iter().chain([wide]) {
        assert_eq!(certificate(&bytes), plain);
    }
}

#[test]
fn every_command_takes_a_proof_from_a_file_or_a_pipe() {
    let folder = Folder::with("p.txt", EVEN_IS_NAT);
    folder.write("p.defs", DEFINITIONS);
    let piped = "unravel translate - --defs p.defs --to cha <p.txt >p.cyc && unravel check p.cyc";
    folder.shell(piped).expect(0, &["p.cyc: goal: accepted"]);
    run("report", EVEN_IS_NAT, &[]).expect(0, &["goal"]);
    run("show", EVEN_IS_NAT, &["--dot", "-"]).expect(0, &["EVEN L.Unf.", "Backl", "8"]);
    folder.unravel(&["export", "p.txt", "--defs", "p.defs", "--coq", "p.defs"]).expect(2, &["p.defs"]);
    assert_eq!(folder.read("p.defs"), DEFINITIONS);
}

#[test]
fn the_limits_hold() {
    let deep = format!("0: NAT_0({}0{}) |- T (Id)", "s(".repeat(20_000), ")".repeat(20_000));
    let long = format!("0: NAT_0({}) |- T (Id)", "7".repeat(20_000));
    for proof in [deep, long] {
        let error = cyclist::check(DEFINITIONS, &proof, &Options::default()).unwrap_err();
        assert_eq!((error.kind(), error.diagnostics()[0].code()), (ErrorKind::NoVerdict, "limit"));
    }
    let (definitions, proof) = families::cyclist_ring(300);
    assert!(cyclist::check(definitions, &proof, &Options::default()).unwrap().is_accepted());
}

mod with_checkers {
    use super::*;

    #[test]
    fn coq_accepts_each_right_proof_and_each_mutant_that_we_accept() {
        let mut batch = Batch::default();
        let derivation =
            |proof| cyclist::check(DEFINITIONS, proof, &Options::default()).unwrap().translate().unwrap();
        batch.add_with(&derivation(EVEN_IS_NAT), "", "Definition used : forall x, EVEN x -> NAT x := goal.");
        RULES.iter().for_each(|(_, proof, _)| batch.add(&derivation(proof)));
        let before = batch.count;
        let rejected =
            cyclist::mutate(DEFINITIONS, EVEN_IS_NAT, 40, &mut fastrand::Rng::with_seed(1), &mut batch);
        assert!(
            rejected > 10 && batch.count > before,
            "{rejected} rejected of {}",
            batch.count - before + rejected
        );
        batch.coq_accepts();
    }
}
