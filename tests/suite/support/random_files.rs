//! Random files that try to make a checker compute: definitions of every kind, with closed subterms, large constants,
//! conditions and mutual calls, and theorems that unfold them and use them at large numbers.

use fastrand::Rng;
use itertools::Itertools;

use super::random_definitions::{Member, Writer};
use super::words;

const RULE_NAMES: [&str; 8] = ["base", "next", "rec", "rec_1", "below", "mk", "_spec_1", "intro"];

/// Small files make a failure easy to read, and many of them quick to check.
const MOST_THEOREMS: usize = 7;

pub struct File {
    /// Each may mention those before it, and may be a recursion that does not end.
    pub definitions: Vec<String>,
    /// Each with its name. Not all are right.
    pub theorems: Vec<(String, String)>,
}

struct Author {
    random: Rng,
    earlier: Vec<Member>,
    /// The predicates that have no test.
    untested: Vec<Member>,
    file: File,
}

/// The text with a number for the variable `x`.
fn at_number(text: &str, number: &str) -> String {
    words(text).into_iter().map(|word| if word == "x" { number.to_owned() } else { word }).collect()
}

impl File {
    pub fn new(seed: u64) -> File {
        let file = File { definitions: Vec::new(), theorems: Vec::new() };
        let mut author =
            Author { random: Rng::with_seed(seed), earlier: Vec::new(), untested: Vec::new(), file };
        for index in 0..author.random.usize(1..=2) {
            author.define(&format!("d{index}"));
        }
        for member in [author.earlier.clone(), author.untested.clone()].concat() {
            author.use_at_numbers(&member);
        }
        let closed = author.writer(&[], &[]).closed();
        author.state(format!("x % S {closed} < S {closed} + y"), "arith");
        author.state(format!("0 + x = x /\\ {closed} = {closed}"), "case x from (auto), (auto from THIS)");
        let theorems = &mut author.file.theorems;
        let first = author.random.usize(..=theorems.len().saturating_sub(MOST_THEOREMS));
        let dropped = theorems.drain(..first).map(|(name, _)| format!("from {name}[")).collect_vec();
        theorems.retain(|(_, text)| dropped.iter().all(|citation| !text.contains(citation)));
        theorems.truncate(MOST_THEOREMS);
        author.file
    }
}

impl Author {
    fn writer<'w>(&'w mut self, members: &'w [Member], variables: &[&str]) -> Writer<'w> {
        Writer::wild(self.random.fork(), members, &self.earlier, variables)
    }

    fn term(&mut self, variables: &[&str]) -> String {
        let depth = self.random.usize(..=2);
        self.writer(&[], variables).plain_term(depth)
    }

    fn state(&mut self, statement: String, proof: &str) -> String {
        let name = format!("t{}", self.file.theorems.len());
        let text = format!("theorem {name}: {statement} by {}", proof.replace("THIS", &name));
        self.file.theorems.push((name.clone(), text));
        name
    }

    fn define(&mut self, name: &str) {
        let member = |arity, is_predicate| Member { name: name.to_owned(), arity, is_predicate };
        match self.random.u8(..13) {
            0 => {
                let value = self.term(&[]);
                self.equations(member(0, false), &[(String::new(), value)]);
            }
            1 | 2 => self.structural(member(2, false)),
            3 => {
                let arity = self.random.usize(..=1);
                let body = self.writer(&[], &["x"][..arity]).formula(2);
                self.equations(member(arity, true), &[(["", "(x)"][arity].to_owned(), body)]);
            }
            4 => {
                self.file.definitions.push(format!("function {name}(x)"));
                self.earlier.push(member(1, false));
            }
            5 => self.without_test(member(1, true)),
            6 => self.inductive(member(1, true)),
            7 => self.ring(name),
            8 => self.counting_up(member(2, false)),
            9 => self.pair_of_predicates(name),
            _ => self.group(name),
        }
    }

    /// Defines a symbol, and states each of its cases.
    fn equations(&mut self, member: Member, cases: &[(String, String)]) {
        let Member { name, is_predicate, .. } = &member;
        let text = cases.iter().map(|(patterns, value)| format!("{name}{patterns} := {value}")).join(" | ");
        self.file
            .definitions
            .push(format!("{} {text}", if *is_predicate { "predicate" } else { "function" }));
        for (patterns, value) in cases.iter().filter(|(_, value)| !value.contains("if ")) {
            let sign = if *is_predicate { "<->" } else { "=" };
            let rule = ["auto", "arith"][self.random.usize(..2)];
            let equation = format!("{name}{patterns} {sign} ({value})");
            if patterns.contains('x') {
                let number = ["40", "700", "9000", "123456789"][self.random.usize(..4)];
                self.state(at_number(&equation, number), rule);
            }
            self.state(equation, rule);
        }
        self.earlier.push(member);
    }

    fn structural(&mut self, member: Member) {
        let smaller = ["x", "x", "0"][self.random.usize(..3)];
        let call = format!("{}({smaller}, {})", member.name, self.term(&["y"]));
        let step = match self.random.u8(..5) {
            0 => call,
            1 => format!("{call} + {}", self.term(&["x", "y"])),
            2 => format!("{}(x, {call})", member.name),
            3 => format!("{} ^ {call} / {}", self.term(&["x"]), self.term(&["y"])),
            _ => format!("{} * S {call}", self.term(&["x", "y"])),
        };
        let cases = [("(0, y)".to_owned(), self.term(&["y"])), ("(S x, y)".to_owned(), step)];
        self.equations(member, &cases);
    }

    fn counting_up(&mut self, member: Member) {
        let Member { name, .. } = &member;
        let [bound, step, end] = [self.term(&["y"]), self.term(&["x", "y"]), self.term(&["x", "y"])];
        let condition = self.writer(&[], &["x"]).formula(1);
        let call = format!("{name}(x + (if {condition} then 1 else 2), y)");
        self.file.definitions.push(format!(
            "function {name}(x, y) := if x < {bound} then {call} + {step} else {end}  decreasing {bound} - x"
        ));
        self.state(format!("~(x < {bound}) |- {name}(x, y) = {end}"), "auto");
        self.earlier.push(member);
    }

    /// Two that rest on each other, and have no test.
    fn pair_of_predicates(&mut self, name: &str) {
        let [first, second] = [0, 1].map(|place| format!("{name}_{place}"));
        let [start, next] = [self.term(&[]), self.term(&["x"])];
        if self.random.bool() {
            self.file.definitions.push(format!(
                "inductive {first}(x) := {first}_start: {first}({start}) | {first}_back: {second}(x) |- {first}(x)
                inductive {second}(x) := {second}_next: {first}(x) |- {second}({next})"
            ));
            self.state(
                format!("{second}(z) |- exists x. z = {next}"),
                &format!("cases {second}(z) from (auto)"),
            );
        } else {
            let base = format!("forall k. exists j. k + {start} < j");
            let forwarded = format!("{first}(x) /\\ x <= {next}");
            self.file.definitions.push(format!(
                "predicate {first}(0) := {base} | {first}(S x) := {second}(x)  predicate {second}(x) := {forwarded}"
            ));
            self.state(format!("{first}(S x) |- {forwarded}"), "auto");
        }
        self.untested.push(Member { name: first, arity: 1, is_predicate: true });
    }

    fn without_test(&mut self, member: Member) {
        let Member { name, .. } = &member;
        let start = format!("exists k. k + k = {}", self.term(&["k"]));
        let step = match self.random.u8(..3) {
            0 => format!("{name}(x)"),
            1 => format!("{name}(x) -> x < {}", self.term(&["x"])),
            _ => format!("forall k. k < {} \\/ {name}(x)", self.term(&["x"])),
        };
        let outer = Member { name: format!("{name}_at"), ..member.clone() };
        let at = format!("{name}({})", self.term(&["x"]));
        self.equations(member, &[("(0)".to_owned(), start), ("(S x)".to_owned(), step)]);
        self.untested.extend(self.earlier.pop());
        self.equations(outer, &[("(x)".to_owned(), at)]);
        self.untested.extend(self.earlier.pop());
    }

    fn inductive(&mut self, member: Member) {
        let Member { name, .. } = &member;
        let first = self.random.usize(..RULE_NAMES.len() - 1);
        let suffix = if self.untested.is_empty() { "" } else { name };
        let [base, next] = [first, first + 1].map(|index| format!("{}{suffix}", RULE_NAMES[index]));
        let [start, bound, larger] = [self.term(&[]), self.term(&["x"]), self.term(&["x"])];
        self.file.definitions.push(format!(
            "inductive {name}(x) := {base}: {name}({start}) | {next}: {name}(x), x < {bound} |- {name}({larger})"
        ));
        self.state(format!("{name}({start})"), &format!("auto from {base}"));
        let proof = format!("cases {name}(z) from (auto from {base}), (auto from THIS[z := x])");
        self.state(format!("{name}(z) |- {name}({start})"), &proof);
        self.untested.push(member);
    }

    /// Functions that call the next, of which some only forward their argument.
    fn ring(&mut self, name: &str) {
        let size = self.random.usize(2..=3);
        let mut definitions = Vec::new();
        for index in 0..size {
            let [own, next] = [index, (index + 1) % size].map(|place| format!("{name}_{place}"));
            if index > 0 && self.random.bool() {
                definitions.push(format!("function {own}(x) := {next}(x)"));
                self.state(format!("{own}(x) = {next}(x)"), "auto");
            } else {
                let start = self.term(&[]);
                definitions.push(format!("function {own}(0) := {start} | {own}(S x) := {next}(x)"));
                self.state(format!("{own}(0) = {start} /\\ {own}(S x) = {next}(x)"), "auto");
            }
        }
        self.file.definitions.push(definitions.join("\n"));
        self.earlier.push(Member { name: format!("{name}_0"), arity: 1, is_predicate: false });
    }

    fn group(&mut self, name: &str) {
        let size = self.random.usize(1..=2);
        let members = Member::some(&mut self.random, &format!("{name}_"), size);
        let mut writer = self.writer(&members, &[]);
        let text = members.iter().map(|member| writer.definition(member)).join("\n");
        self.file.definitions.push(text);
        self.earlier.extend(members);
    }

    /// A theorem on a call, the same at some numbers, and a guess at a value.
    fn use_at_numbers(&mut self, member: &Member) {
        let number = self.writer(&[], &[]).closed();
        let small = self.random.u8(..4).to_string();
        let claim = |first: &str| {
            let call = member.at(&[first.to_owned(), small.clone()]);
            if member.is_predicate {
                format!("{call} |- {call} /\\ 0 + y = y")
            } else {
                format!("{call} + y + 1 = S (y + {call})")
            }
        };
        let general = self.state(claim("S x"), "arith");
        self.state(claim(&format!("S {number}")), &format!("wk from {general}[x := {number}]"));
        self.state(claim(&number), "arith");
        let call = member.at(&[small.clone(), small.clone()]);
        if member.is_predicate {
            self.state(format!("{call} \\/ ~{call}"), "arith");
        } else {
            self.state(format!("{call} <= 1000000"), "arith");
            self.state(format!("0 < {call}"), "arith");
        }
    }
}
