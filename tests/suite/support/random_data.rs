//! Random files with types: datatypes that are mutual, nested and generic, functions on them, and theorems on those.

use fastrand::Rng;
use itertools::Itertools;

use super::random_files::File;

/// Each datatype has the one parameter `a`.
#[derive(Clone, PartialEq)]
enum Type {
    Nat,
    Bool,
    Parameter,
    Data(usize),
    List(Box<Type>),
}

impl Type {
    fn text(&self) -> String {
        match self {
            Type::Nat => "nat".to_owned(),
            Type::Bool => "bool".to_owned(),
            Type::Parameter => "a".to_owned(),
            Type::Data(index) => format!("t{index}(a)"),
            Type::List(item) => format!("list({})", item.text()),
        }
    }

    /// The function that counts the constructors of a value, if it has any to recurse on.
    fn counter(&self) -> Option<String> {
        match self {
            Type::Data(index) => Some(format!("count{index}")),
            Type::List(item) => item.counter().map(|name| format!("{name}s")),
            Type::Nat | Type::Bool | Type::Parameter => None,
        }
    }
}

struct Author {
    random: Rng,
    /// The fields of each constructor of each datatype. The first constructor has none of a datatype.
    datatypes: Vec<Vec<Vec<Type>>>,
    file: File,
}

fn applied(name: &str, arguments: &[String]) -> String {
    if arguments.is_empty() { name.to_owned() } else { format!("{name}({})", arguments.join(", ")) }
}

pub fn file(seed: u64) -> File {
    let mut random = Rng::with_seed(seed);
    let count = random.usize(1..=2);
    let field = |random: &mut Rng, may_recurse: bool| match random.usize(..if may_recurse { 6 } else { 3 }) {
        0 => Type::Nat,
        1 => Type::Bool,
        2 => Type::Parameter,
        3 => Type::List(Box::new(Type::Data(random.usize(..count)))),
        _ => Type::Data(random.usize(..count)),
    };
    let mut datatype = |_| {
        (0..random.usize(1..=3))
            .map(|index| (0..random.usize(..=2)).map(|_| field(&mut random, index > 0)).collect())
            .collect()
    };
    let datatypes = (0..count).map(&mut datatype).collect();
    let mut author =
        Author { random, datatypes, file: File { definitions: Vec::new(), theorems: Vec::new() } };
    (0..count).for_each(|index| author.declare(index));
    (0..count).for_each(|index| author.define(index));
    (0..count).for_each(|index| author.prove(index));
    author.file
}

impl Author {
    /// Each constructor at variables, with those.
    fn patterns(&self, index: usize) -> Vec<(String, Vec<(String, Type)>)> {
        let pattern = |(number, fields): (usize, &Vec<Type>)| {
            let names = (0..fields.len()).map(|field| format!("x{field}")).collect_vec();
            (applied(&format!("c{index}_{number}"), &names), names.into_iter().zip(fields.clone()).collect())
        };
        self.datatypes[index].iter().enumerate().map(pattern).collect()
    }

    fn declare(&mut self, index: usize) {
        let constructor = |(number, fields): (usize, &Vec<Type>)| {
            applied(&format!("c{index}_{number}"), &fields.iter().map(Type::text).collect_vec())
        };
        let constructors = self.datatypes[index].iter().enumerate().map(constructor).join(" | ");
        self.file.definitions.push(format!("type t{index}(a) := {constructors}"));
    }

    /// With numbers for the parameter.
    fn value(&mut self, kind: &Type, depth: usize) -> String {
        match kind {
            Type::Nat | Type::Parameter => self.random.usize(..3).to_string(),
            Type::Bool => self.random.bool().to_string(),
            Type::List(item) => format!(
                "[{}]",
                (0..self.random.usize(..=depth.min(2))).map(|_| self.value(item, depth - 1)).join(", ")
            ),
            &Type::Data(index) => {
                let number = if depth == 0 { 0 } else { self.random.usize(..self.datatypes[index].len()) };
                let fields = self.datatypes[index][number].clone();
                applied(
                    &format!("c{index}_{number}"),
                    &fields.iter().map(|field| self.value(field, depth.saturating_sub(1))).collect_vec(),
                )
            }
        }
    }

    fn summand(&mut self, (name, kind): &(String, Type)) -> String {
        match (kind.counter(), kind) {
            (Some(counter), _) => format!("{counter}({name})"),
            (None, Type::Bool) => format!("(if {name} then 1 else 2)"),
            (None, Type::Nat) if self.random.bool() => {
                format!("(match {name} + 1 with 0 => 1 | S k => k end)")
            }
            (None, _) => "0".to_owned(),
        }
    }

    fn define(&mut self, index: usize) {
        let mut cases = Vec::new();
        for (pattern, fields) in self.patterns(index) {
            let summands = fields.iter().map(|field| self.summand(field)).collect_vec();
            cases.push(format!(
                "count{index}({pattern}) := {}",
                ["1".to_owned()].iter().chain(&summands).join(" + ")
            ));
        }
        let own = format!("count{index}");
        self.file.definitions.extend([
            format!("function {}", cases.join(" | ")),
            format!("function {own}s([]) := 0 | {own}s(t :: ts) := {own}(t) + {own}s(ts)"),
            format!("function same{index}(s : t{index}(a), t) := if s = t then 1 else 0"),
        ]);
    }

    fn state(&mut self, statement: String, proof: &str) {
        let name = format!("th{}", self.file.theorems.len());
        let text = format!("theorem {name}: {statement} by {}", proof.replace("THIS", &name));
        self.file.theorems.push((name, text));
    }

    fn prove(&mut self, index: usize) {
        let patterns = self.patterns(index);
        let all = patterns.iter().map(|(pattern, _)| pattern).join(" | ");
        let by_fields = |(_, fields): &(String, Vec<(String, Type)>)| {
            let own = fields.iter().filter(|(_, kind)| *kind == Type::Data(index));
            let citations = own.map(|(name, _)| format!("THIS[t := {name}]")).join(", ");
            if citations.is_empty() { "(arith)".to_owned() } else { format!("(arith from {citations})") }
        };
        let positive = format!("th{}", self.file.theorems.len());
        self.state(
            format!("0 < count{index}(t)"),
            &format!("case t as {all} from {}", patterns.iter().map(by_fields).join(", ")),
        );
        self.state(
            format!("count{index}s(ts) = 0 |- ts = []"),
            &format!("case ts from (auto), (arith from {positive})"),
        );
        self.state(
            format!("count{index}s(ts ++ us) = count{index}s(ts) + count{index}s(us)"),
            "case ts from (arith), (arith from THIS)",
        );
        let [left, right] = [(); 2].map(|()| self.value(&Type::Data(index), 3));
        self.state(
            format!("same{index}(({left} : t{index}(nat)), {right}) = {}", u8::from(left == right)),
            "arith",
        );
    }
}
