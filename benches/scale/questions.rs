//! Scripts of many easy questions for `solve`, and the memory that it takes for one. The tests use them too.

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

const LISTS: &str = "(declare-datatype L ((nil) (cons (hd Int) (tl L))))
(define-fun-rec len ((a L)) Int (match a ((nil 0) ((cons x r) (+ 1 (len r))))))\n";

/// Each has its name, its answer, and the assertions of its question with a number.
pub type Kind = (&'static str, &'static str, fn(usize) -> String);

pub const KINDS: [Kind; 3] = [
    ("a model", "sat", |n| {
        format!("(assert (= (* 2 x{n}) (+ {n} {n} (len l{n})))) (assert (= (len l{n}) 2))")
    }),
    ("a proof by `arith`", "unsat", |n| format!("(assert (> x{n} {n})) (assert (< (+ x{n} x{n}) {n}))")),
    ("a proof by induction", "unsat", |n| format!("(assert (< (len l{n}) (- {n})))")),
];

/// Each question has its own constants, and is popped.
pub fn script(assertions: fn(usize) -> String, count: usize) -> String {
    let question = |n: usize| {
        format!(
            "(push 1) (declare-const x{n} Int) (declare-const l{n} L) {} (check-sat) (pop 1)\n",
            assertions(n)
        )
    };
    LISTS.to_owned() + &(0..count).map(question).collect::<String>()
}

/// The most memory that a process has held so far, in MB. Linux only.
pub fn peak_of(process: &str) -> f64 {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).unwrap_or_default();
    let kilobytes =
        status.split("VmHWM:").nth(1).and_then(|rest| rest.split_whitespace().next()?.parse::<f64>().ok());
    kilobytes.map_or(f64::NAN, |kilobytes| kilobytes / 1000.0)
}

/// Asserts that each of so many questions gets its answer. Returns the peak, which is read while the solver waits for more.
pub fn peak_for(program: &str, (_, answer, assertions): Kind, count: usize) -> f64 {
    let mut solver =
        Command::new(program).arg("solve").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut input = solver.stdin.take().unwrap();
    let writer =
        std::thread::spawn(move || input.write_all(script(assertions, count).as_bytes()).map(|()| input));
    let answers = BufReader::new(solver.stdout.take().unwrap()).lines().take(count);
    assert_eq!(answers.map(Result::unwrap).filter(|own| own == answer).count(), count);
    let peak = peak_of(&solver.id().to_string());
    drop(writer.join().unwrap().unwrap());
    assert!(solver.wait().unwrap().success());
    peak
}
