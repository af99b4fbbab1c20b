//! Random groups of functions and predicates, with patterns, conditions and calls that may or may not end.

use fastrand::Rng;
use itertools::Itertools;

pub struct Member {
    pub name: String,
    pub arity: usize,
    pub is_predicate: bool,
}

pub struct Group {
    pub members: Vec<Member>,
    pub text: String,
}

struct Writer<'w> {
    random: Rng,
    members: &'w [Member],
    variables: Vec<String>,
}

impl Group {
    pub fn new(seed: u64) -> Group {
        let mut random = Rng::with_seed(seed);
        let member = |index: usize| Member {
            name: format!("m{index}"),
            arity: random.usize(1..=2),
            is_predicate: random.u8(..3) == 0,
        };
        let members = (0..1 + seed as usize % 3).map(member).collect_vec();
        let mut writer = Writer { random, members: &members, variables: Vec::new() };
        let text = members.iter().map(|member| writer.definition(member)).join("\n") + "\n";
        Group { members, text }
    }
}

impl Writer<'_> {
    fn one_of<'o>(&mut self, options: &[&'o str]) -> &'o str {
        options[self.random.usize(..options.len())]
    }

    fn definition(&mut self, member: &Member) -> String {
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

    fn formula(&mut self, depth: usize) -> String {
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
