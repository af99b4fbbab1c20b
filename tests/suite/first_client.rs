//! A program written against the first release. It names each public item, and must always build and pass.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};

use unravel::backends::{Backend, Coq, Lean, Lemmas, Tptp, Tstp};
use unravel::kernel::{Derivation, Fact, FactId, Role, Rule, Step, Theorem};
use unravel::logic::{Args, Definition, Equation, Formula, FormulaKind, Logic, Name, Sequent, Statement};
use unravel::logic::{Store, Substitution, Symbol, Term, TermKind};
use unravel::{Budgets, Checked, Diagnostic, Error, ErrorKind, Input, Method, Options, Place, Slope, Stage};
use unravel::{TraceGraph, Traces, Verdict, build};

const FILE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/first_release/proofs.cyc");

/// Compiles only if each type has the bounds, and can go to another thread and across a panic.
macro_rules! bounds {
    ($($bound:path),* => $kinds:tt) => {{
        fn holds<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static $(+ $bound)*>() {}
        bounds!(each holds $kinds)
    }};
    (each $holds:ident [$($kind:ty),*]) => {{ $($holds::<$kind>();)* }};
}

const _: fn() = || {
    bounds!(Debug => [Input, Derivation]);
    bounds!(Debug, Clone => [Checked, Verdict, Place, Store, Statement, Definition, Equation, Fact, Step, Theorem]);
    bounds!(Debug, Clone => [build::Term, build::Formula, build::Step, build::Proofs]);
    bounds!(Debug, Clone, Default => [Options, TraceGraph, Lean, Tstp]);
    bounds!(Debug, Copy, Default => [Budgets, Coq, Tptp, Lemmas]);
    bounds!(Debug, Copy, Eq => [Stage, Role]);
    bounds!(Debug, Copy, Eq, Default => [Method, Traces, Logic]);
    bounds!(Debug, Copy, Eq, Hash => [Slope, Rule, TermKind, FormulaKind]);
    bounds!(Debug, Copy, Ord, Hash => [Name, Term, Formula, Args, Substitution, Symbol, FactId]);
    bounds!(Debug, Copy, Ord => [ErrorKind]);
    bounds!(Debug, Clone, Default, Eq, Hash => [Sequent]);
    bounds!(Debug, Clone, Display => [Diagnostic]);
    bounds!(Clone, std::error::Error, From<Diagnostic> => [Error]);
    let _: fn() -> std::process::ExitCode = unravel::command_line;
};

/// Each formula, term and variable that a rule names.
fn parameters(store: &Store, rule: Rule) -> (Vec<Formula>, Vec<Term>, Vec<Name>) {
    match rule {
        Rule::Wk | Rule::Cite(_) => (vec![], vec![], vec![]),
        Rule::FalseL(conclusion) => (Vec::from_iter(conclusion), vec![], vec![]),
        Rule::Ax(f) | Rule::Cut(f) | Rule::Unfold(f) | Rule::Fold(f) => (vec![f], vec![], vec![]),
        Rule::ImpL(f) | Rule::ImpR(f) | Rule::AndL(f) | Rule::AndR(f) => (vec![f], vec![], vec![]),
        Rule::OrL(f) | Rule::OrR1(f) | Rule::OrR2(f) => (vec![f], vec![], vec![]),
        Rule::AllL(f, t) | Rule::ExR(f, t) => (vec![f], vec![t], vec![]),
        Rule::AllR(f, x) | Rule::ExL(f, x) => (vec![f], vec![], vec![x]),
        Rule::EqL(e, f, x) | Rule::EqLBack(e, f, x) => (vec![e, f], vec![], vec![x]),
        Rule::EqR(t) | Rule::ZeroNeSucc(t) | Rule::AddZero(t) | Rule::MulZero(t) => (vec![], vec![t], vec![]),
        Rule::SuccInj(s, t) | Rule::AddSucc(s, t) | Rule::MulSucc(s, t) => (vec![], vec![s, t], vec![]),
        Rule::Ind(f, x, t) => (vec![f], vec![t], vec![x]),
        Rule::Equation(_, 0..=u32::MAX, args) => (vec![], store.args(args).to_vec(), vec![]),
        Rule::Subst(substitution) => {
            let (names, terms) = store.pairs(substitution).iter().copied().unzip();
            (vec![], terms, names)
        }
        _ => panic!("a file of the first release needs no other rule"),
    }
}

fn term(store: &Store, id: Term) -> String {
    match store.term(id) {
        TermKind::Var(name) => store.text(name).to_owned(),
        TermKind::Bound(index @ 0..=u32::MAX) => format!("#{index}"),
        TermKind::Numeral(value @ 0..=u32::MAX) => value.to_string(),
        TermKind::Succ(inner) => format!("S {}", term(store, inner)),
        TermKind::Add(a, b) => format!("({} + {})", term(store, a), term(store, b)),
        TermKind::Mul(a, b) => format!("({} * {})", term(store, a), term(store, b)),
        TermKind::Apply(symbol, args) => call(store, symbol, args),
        _ => panic!("a file of the first release has no other term"),
    }
}

fn call(store: &Store, symbol: Symbol, args: Args) -> String {
    let args: Vec<String> = store.args(args).iter().map(|&arg| term(store, arg)).collect();
    assert_eq!(args.len(), store.arity(symbol));
    format!("{}({})", store.symbol_name(symbol), args.join(", "))
}

fn formula(store: &Store, id: Formula) -> String {
    match store.formula(id) {
        FormulaKind::False => "false".to_owned(),
        FormulaKind::Equal(a, b) => format!("{} = {}", term(store, a), term(store, b)),
        FormulaKind::Atom(symbol, args) => call(store, symbol, args),
        FormulaKind::And(a, b) => format!("({} & {})", formula(store, a), formula(store, b)),
        FormulaKind::Or(a, b) => format!("({} | {})", formula(store, a), formula(store, b)),
        FormulaKind::Implies(a, b) => format!("({} -> {})", formula(store, a), formula(store, b)),
        FormulaKind::Forall(body) => format!("all {}", formula(store, body)),
        FormulaKind::Exists(body) => format!("some {}", formula(store, body)),
        _ => panic!("a file of the first release has no other formula"),
    }
}

/// A line for each definition, and one for each theorem of the source.
struct Listing;

impl Backend for Listing {
    fn extension(&self) -> &str {
        "txt"
    }

    fn export(&self, derivation: &Derivation) -> Result<String, Error> {
        let store: &Store = derivation.store();
        let mut lines = Vec::new();
        for symbol in store.symbols().rev() {
            match store.definition(symbol) {
                Definition::Uninterpreted => {}
                Definition::Predicate(parameters, body) => {
                    assert!(
                        store.is_predicate(symbol)
                            && store.free(*body).iter().all(|name| parameters.contains(name))
                    );
                    lines.push(format!("{} := {}", store.symbol_name(symbol), formula(store, *body)));
                }
                Definition::Function(cases) => {
                    let Equation { variables, left, right, .. } = &cases[1];
                    lines.push(format!(
                        "{} := {} in {}",
                        term(store, *left),
                        term(store, *right),
                        variables.len()
                    ));
                }
                _ => return Err(Error::unsupported("a new kind of definition")),
            }
        }
        for Theorem { fact, steps, .. } in derivation.theorems() {
            let Fact { name, role, logic, statement, symbols, assumptions, .. } = derivation.fact(*fact);
            assert!(assumptions.iter().all(|&id| derivation.fact(id).role == Role::Assumption));
            for (index, step) in steps.iter().enumerate() {
                let sequent: &Sequent = step.sequent();
                assert!(step.premises().len() <= 2 && step.premises().all(|premise| premise < index));
                assert!(!step.rule().name().is_empty() && store.sequent_text(sequent).contains("|-"));
                let (formulas, terms, names) = parameters(store, step.rule());
                let formulas = [&formulas, sequent.left(), sequent.right(), step.active()].concat();
                assert!(formulas.iter().all(|&id| !formula(store, id).is_empty()));
                assert!(terms.iter().all(|&id| !term(store, id).is_empty()));
                assert!(
                    names.into_iter().chain(sequent.free(store)).all(|name| !store.text(name).is_empty())
                );
            }
            if *role != Role::Lemma && *role == Role::Theorem && *logic == Logic::Classical {
                let sizes = [
                    statement.variables().len(),
                    statement.hypotheses().len(),
                    statement.conclusions().len(),
                ];
                lines.push(format!(
                    "{name}: {} {sizes:?} {}",
                    store.statement_text(statement),
                    symbols.len()
                ));
            }
        }
        Ok(lines.join("\n"))
    }
}

#[test]
fn it_reads_a_derivation_and_exports_it() -> Result<(), Box<dyn std::error::Error>> {
    let mut options = Options::default();
    options.traces = Traces::Fixed;
    options.method = Method::Direct;
    options.via_negative = false;
    options.theorem = None::<String>;
    options.budgets.search = 100_000_usize;
    options.budgets.trace = options.budgets.unfold;
    let checked: Checked = Input::read(FILE)?.check(&options)?;
    assert!(checked.is_accepted());
    for (stage, word) in
        [(Stage::Cha, "case"), (Stage::Normal, "case"), (Stage::Sha, "bud"), (Stage::Ha, "by ind")]
    {
        assert!(checked.clone().stage_text(stage)?.contains(word));
    }
    let derivation = checked.translate()?;
    assert!(derivation.is_classical());
    assert_eq!(
        [Symbol::LESS, Symbol::AT_MOST].map(|order| derivation.store().symbol_name(order)),
        ["<", "<="]
    );
    let listing = Listing.export(&derivation)?;
    for line in [
        "repeat(S n, x) := f(repeat(n, x)) in 2",
        "even := some x = double(#0)",
        "always: P(x) |- P(repeat(n, x)) [2, 1, 1] 2",
    ] {
        assert!(listing.lines().any(|other| other == line), "{listing}");
    }
    let backends: [(&dyn Backend, &str, &str); 7] = [
        (&Lean::default(), "lean", "namespace Unravel"),
        (&Lean::in_namespace("Mine")?, "lean", "namespace Mine"),
        (&Coq::default().with_lemmas(Lemmas::Flat), "v", "Theorem always"),
        (&Coq::default().with_lemmas(Lemmas::OfSize(4)), "v", "Theorem always"),
        (&Tptp::default(), "p", "fof(always, conjecture"),
        (&Tstp::default(), "tstp", "file('problem.p'"),
        (&Tstp::citing("mine.p"), "tstp", "file('mine.p'"),
    ];
    for (backend, extension, text) in backends {
        assert!(backend.extension() == extension && backend.export(&derivation)?.contains(text), "{text}");
    }
    Ok(())
}

#[test]
fn it_reads_verdicts_and_errors() {
    let checked = Input::parse("mine", b"\ntheorem t: x = S x by wk from t".to_vec())
        .unwrap()
        .check(&Options::default());
    let Verdict { theorem, statement, failure, diagnostics, .. } = checked.unwrap().verdicts()[0].clone();
    assert_eq!((&*theorem, &*statement, failure), ("t", "|- x = S x", Some(ErrorKind::Rejected)));
    let diagnostic: &Diagnostic = &diagnostics[0];
    assert_eq!((diagnostic.code(), diagnostic.kind()), ("trace", failure));
    assert!(diagnostic.to_string().contains(diagnostic.message()) && diagnostic.notes()[0].contains("`x`"));
    let Place { file, line, column, text, .. } = diagnostic.place().unwrap().clone();
    assert_eq!((&*file, line, column, &text[..7]), ("mine", 2_usize, 9_usize, "theorem"));
    let error: Error = Input::read(std::path::Path::new("no such file")).unwrap_err();
    assert_eq!((error.kind(), error.diagnostics()[0].code()), (ErrorKind::Usage, "file"));
    assert_eq!(
        [ErrorKind::Rejected, ErrorKind::Usage, ErrorKind::NoVerdict].map(ErrorKind::exit_code),
        [1_u8, 2, 3]
    );
    assert_eq!(Error::unsupported(String::from("too new")).kind(), ErrorKind::NoVerdict);
}

#[test]
fn it_asks_about_graphs() -> Result<(), Error> {
    let mut graph = TraceGraph::new();
    graph.add_node(7, &[1])?;
    graph.add_edge(7, 7, &[(1, 1, Slope::Flat)])?;
    assert_eq!(graph.cycle_without_descent(&Budgets::default())?, Some(vec![7_u64]));
    graph.add_edge(7, 7, &[(1, 1, Slope::Descending)])?;
    assert_eq!(graph.cycle_without_descent(&Budgets::default())?, None);
    let mut options = Options::default();
    options.traces = Traces::General;
    options.method = Method::Paper;
    assert!(
        Coq::default()
            .export(&Input::from_graph(graph)?.check(&options)?.translate()?)?
            .contains("Theorem descent")
    );
    assert_eq!(TraceGraph::from_json("{}").unwrap_err().diagnostics()[0].code(), "graph");
    Ok(())
}

#[test]
fn it_builds_a_proof() -> Result<(), Error> {
    use build::{Formula, Proofs, Step, Term};
    let x = Term::var("x");
    let value = Term::apply("f", &[&(&x + &Term::numeral(2)) * &x.succ()]);
    let order = x.less_than(&value).or(&x.at_most(&value)).and(&!&x.equals(&value));
    let claim = Formula::forall("y", &Formula::exists("z", &order.implies(&Formula::constant(true))));
    let atom = |term: &Term| Formula::atom("P", std::slice::from_ref(term));
    let mut proofs = Proofs::new(Logic::Intuitionistic);
    proofs.predicate("P", 1).function("f", 1).assume(&Step::new(
        "a",
        std::slice::from_ref(&claim),
        &[atom(&Term::var("w"))],
    ));
    proofs.theorem(&[Step::new("t", &[claim], &[atom(&x)]).by("wk").citing("a", &[("w", x.clone())])]);
    let statement = "forall y. exists z. (x < f((x + 2) * S x) \\/ x <= f((x + 2) * S x)) /\\ ~(x = f((x + 2) * S x)) -> true |- P(x)";
    for input in [proofs.input()?, Input::parse("text", proofs.text()?)?] {
        let checked = input.check(&Options::default())?;
        assert_eq!((checked.is_accepted(), &*checked.verdicts()[0].statement), (true, statement));
    }
    Ok(())
}
