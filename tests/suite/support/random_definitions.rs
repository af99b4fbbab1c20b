//! Random groups of functions and predicates, with patterns, conditions and calls that may or may not end.

use fastrand::Rng;
use itertools::Itertools;

#[derive(Clone)]
pub struct Member {
    pub name: String,
    pub arity: usize,
    pub is_predicate: bool,
}

pub struct Group {
    pub members: Vec<Member>,
    pub text: String,
}

pub struct Writer<'w> {
    random: Rng,
    members: &'w [Member],
    /// If set, it calls these too, and writes large numbers.
    earlier: Option<&'w [Member]>,
    variables: Vec<String>,
}

const NUMBERS: &str = "0; 1; 7; 200; 9999; 1000000; 4294967296; (0 % 2); (4 / 2); (2 ^ 32); (2 ^ 2 ^ 100); \
    (1000 * 1000 * 1000); (4294967296 - 4294967295); (10000000000 % 7); (1 ^ 100000)";

impl Member {
    pub fn some(random: &mut Rng, stem: &str, count: usize) -> Vec<Member> {
        let member = |index: usize| Member {
            name: format!("{stem}{index}"),
            arity: random.usize(1..=2),
            is_predicate: random.u8(..3) == 0,
        };
        (0..count).map(member).collect()
    }

    /// Its call at the first of some arguments.
    pub fn at(&self, arguments: &[String]) -> String {
        match self.arity {
            0 => self.name.clone(),
            arity => format!("{}({})", self.name, arguments[..arity].join(", ")),
        }
    }
}

impl Group {
    pub fn new(seed: u64) -> Group {
        let mut random = Rng::with_seed(seed);
        let members = Member::some(&mut random, "m", 1 + seed as usize % 3);
        let mut writer = Writer { random, members: &members, earlier: None, variables: Vec::new() };
        let text = members.iter().map(|member| writer.definition(member)).join("\n") + "\n";
        Group { members, text }
    }
}

impl<'w> Writer<'w> {
    pub fn wild(random: Rng, members: &'w [Member], earlier: &'w [Member], variables: &[&str]) -> Writer<'w> {
        let variables = variables.iter().map(|&name| name.to_owned()).collect();
        Writer { random, members, earlier: Some(earlier), variables }
    }

    fn number(&mut self) -> String {
        self.one_of(&NUMBERS.split("; ").collect_vec()).to_owned()
    }

    /// A call of an earlier symbol, now and then.
    fn earlier_call(&mut self, is_predicate: bool) -> Option<String> {
        let fitting = self.earlier?.iter().filter(|member| member.is_predicate == is_predicate).collect_vec();
        let member = self.random.choice(fitting).filter(|_| self.random.u8(..4) == 0)?;
        let arguments = (0..member.arity).map(|_| self.leaf()).collect_vec();
        Some(member.at(&arguments))
    }

    pub fn closed(&mut self) -> String {
        let variables = std::mem::take(&mut self.variables);
        let term = self.earlier_call(false).unwrap_or_else(|| self.number());
        self.variables = variables;
        term
    }

    /// A term without `if`.
    pub fn plain_term(&mut self, depth: usize) -> String {
        let Some(inner) = depth.checked_sub(1) else { return self.leaf() };
        let sign = self.one_of(&["+", "+", "*", "-", "/", "%", "^"]);
        format!("({} {sign} {})", self.plain_term(inner), self.plain_term(inner))
    }

    fn one_of<'o>(&mut self, options: &[&'o str]) -> &'o str {
        options[self.random.usize(..options.len())]
    }

    pub fn definition(&mut self, member: &Member) -> String {
        let rows: &[[&str; 2]] = match self.random.u8(..4) {
            0 => &[["x", "y"]],
            1 => &[["0", "y"], ["S x", "y"]],
            2 => &[["x + 2", "y"], ["x", "y"]],
            _ if member.arity == 1 => &[["1", "y"], ["S x", "y"], ["_", "y"]],
            _ => &[["0", "y"], ["x", "0"], ["x + 1", "y + 1"]],
        };
        let mut cases = Vec::new();
        for row in rows {
            let patterns = row[..member.arity].join(", ");
            self.variables =
                ["x", "y"].into_iter().filter(|name| patterns.contains(name)).map(str::to_owned).collect();
            let depth = if patterns.contains("x") { 2 } else { 0 };
            let value = if member.is_predicate { self.formula(depth) } else { self.term(depth) };
            cases.push(format!("{}({patterns}) := {value}", member.name));
        }
        format!("{} {}", if member.is_predicate { "predicate" } else { "function" }, cases.join(" | "))
    }

    fn leaf(&mut self) -> String {
        if let Some(call) = self.earlier_call(false) {
            return call;
        }
        if self.earlier.is_some() && (self.variables.is_empty() || self.random.u8(..3) == 0) {
            return self.number();
        }
        let index = self.random.usize(..self.variables.len() * 3 + 1) / 3;
        self.variables.get(index).cloned().unwrap_or_else(|| self.random.u8(..3).to_string())
    }

    /// With the condition under which its first argument falls.
    fn call(&mut self, is_predicate: bool) -> Option<(String, String)> {
        let fitting = self.members.iter().filter(|member| member.is_predicate == is_predicate).collect_vec();
        let member = self.random.choice(fitting)?;
        let first = self.variables.first()?.clone();
        let mut arguments = vec![format!("{first}{}", self.one_of(&["", " - 1", " - 1", " / 2", " / 2"]))];
        arguments.extend((1..member.arity).map(|_| self.term(0)));
        Some((format!("{first} > 0"), format!("{}({})", member.name, arguments.join(", "))))
    }

    fn term(&mut self, depth: usize) -> String {
        let Some(inner) = depth.checked_sub(1) else { return self.leaf() };
        match (self.random.u8(..6), self.call(false)) {
            (0, Some((_, call))) => call,
            (1 | 2, Some((guard, call))) => format!("(if {guard} then S {call} else {})", self.term(inner)),
            (3, _) => {
                format!("(if {} then {} else {})", self.formula(inner), self.term(inner), self.term(inner))
            }
            _ => {
                format!("({} {} {})", self.term(inner), self.one_of(&["+", "+", "-", "%"]), self.term(inner))
            }
        }
    }

    pub fn formula(&mut self, depth: usize) -> String {
        if let Some(atom) = self.earlier_call(true) {
            return atom;
        }
        let inner = depth.saturating_sub(1);
        let kind = if depth == 0 { 7 } else { self.random.u8(..8) };
        match (kind, self.call(true)) {
            (0, Some((_, call))) => format!("~{call}"),
            (1 | 2, Some((guard, call))) => format!("({guard} {} {call})", self.one_of(&["/\\", "->"])),
            (3, _) => {
                let quantifier = self.one_of(&["forall", "exists"]);
                let range = format!("{quantifier} k{depth} {} {}", self.one_of(&["<", "<="]), self.leaf());
                self.variables.insert(0, format!("k{depth}"));
                let body = self.formula(inner);
                self.variables.remove(0);
                format!("({range}. {body})")
            }
            (4 | 5, _) => {
                format!(
                    "({} {} {})",
                    self.formula(inner),
                    self.one_of(&["/\\", "\\/", "->", "<->"]),
                    self.formula(inner)
                )
            }
            _ => {
                let sign = self.one_of(&["=", "!=", "<", "<=", ">", ">=", "|"]);
                format!("({} {sign} {})", self.term(inner), self.term(inner))
            }
        }
    }
}
