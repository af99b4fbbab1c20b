//! Random cyclic pre-proofs over uninterpreted predicates, with their traces worked out from the definitions.

use fastrand::Rng;
use itertools::Itertools;

use super::closure::{Edge, arcs};

const VARIABLES: [&str; 3] = ["x", "y", "z"];

/// Some successors of a variable, or of zero.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Term(u64, Option<usize>);

type Substitution = [Term; 3];
const IDENTITY: Substitution = [Term(0, Some(0)), Term(0, Some(1)), Term(0, Some(2))];

impl Term {
    fn under(self, substitution: &Substitution) -> Term {
        self.1.map_or(self, |variable| Term(self.0 + substitution[variable].0, substitution[variable].1))
    }

    fn text(self, style: Style) -> String {
        let [zero, before, after] = if style.on_data { ["stop", "link(", ")"] } else { ["0", "S ", ""] };
        let count = self.0 as usize;
        before.repeat(count) + self.1.map_or(zero, |variable| VARIABLES[variable]) + &after.repeat(count)
    }

    fn id(self) -> u64 {
        4 * self.0 + self.1.map_or(3, |variable| variable as u64)
    }
}

#[derive(Clone)]
enum Atom {
    Predicate(usize, Vec<Term>),
    Below(Term, Term, bool),
}

#[derive(Clone, Default)]
struct Step {
    /// The hypotheses, and last the conclusion.
    atoms: Vec<Atom>,
    case: Option<usize>,
    /// None for a step that is an assumption.
    premises: Vec<(usize, Substitution)>,
}

#[derive(Clone, Copy, Default)]
pub struct Style {
    /// Citations may swap variables and descend through hypotheses.
    pub general: bool,
    pub classical: bool,
    /// A datatype takes the place of the numbers. It has no order.
    pub on_data: bool,
    /// How many alternating quantifiers stand before each predicate.
    pub quantifiers: usize,
}

pub struct PreProof {
    steps: Vec<Step>,
    arities: Vec<usize>,
    style: Style,
}

impl Atom {
    fn under(&self, substitution: &Substitution) -> Atom {
        match self {
            Atom::Predicate(index, args) => {
                Atom::Predicate(*index, args.iter().map(|arg| arg.under(substitution)).collect())
            }
            Atom::Below(small, large, strict) => {
                Atom::Below(small.under(substitution), large.under(substitution), *strict)
            }
        }
    }

    fn terms(&self) -> Vec<Term> {
        match self {
            Atom::Predicate(_, args) => args.clone(),
            Atom::Below(small, large, _) => vec![*small, *large],
        }
    }
}

impl Step {
    fn positions(&self) -> Vec<Term> {
        self.atoms
            .iter()
            .flat_map(Atom::terms)
            .flat_map(|term| (0..=term.0).map(move |count| Term(count, term.1)))
            .unique()
            .collect()
    }

    fn case_value(&self, premise: usize) -> Substitution {
        let mut substitution = IDENTITY;
        self.case.into_iter().for_each(|variable| {
            substitution[variable] = if premise == 0 { Term(0, None) } else { Term(1, Some(variable)) }
        });
        substitution
    }
}

impl PreProof {
    pub fn new(seed: u64, style: Style) -> PreProof {
        let random = &mut Rng::with_seed(seed);
        let (heads, width) = (random.usize(1..=4), random.usize(1..=3));
        let arities = (0..heads)
            .map(|_| if random.u8(..8) == 0 { random.usize(1..=width) } else { width })
            .collect_vec();
        let head = |(index, &arity): (usize, &usize)| Step {
            atoms: vec![Atom::Predicate(index, IDENTITY[..arity].to_vec())],
            ..Step::default()
        };
        let mut proof = PreProof { steps: arities.iter().enumerate().map(head).collect(), arities, style };
        for head in 0..heads {
            proof.steps[head].case = Some(random.usize(..proof.arities[head]));
            for premise in 0..2 {
                let goal = proof.steps[head].atoms[0].under(&proof.steps[head].case_value(premise));
                let citations =
                    if premise == 0 { usize::from(random.u8(..4) == 0) } else { random.usize(1..=2) };
                let branch = proof.branch(random, head, goal, citations);
                proof.steps[head].premises.push((branch, IDENTITY));
            }
        }
        proof
    }

    fn push(&mut self, atoms: Vec<Atom>) -> usize {
        self.steps.push(Step { atoms, ..Step::default() });
        self.steps.len() - 1
    }

    /// A chain of cuts on heads, which ends in an assumption.
    fn branch(&mut self, random: &mut Rng, head: usize, goal: Atom, citations: usize) -> usize {
        let (first, cased) = (self.push(vec![goal]), self.steps[head].case.unwrap());
        let mut last = first;
        let mut cut = |proof: &mut PreProof, cited: usize, substitution: Substitution| {
            let mut atoms = proof.steps[last].atoms.clone();
            atoms.insert(0, proof.steps[cited].atoms[0].under(&substitution));
            let next = proof.push(atoms);
            proof.steps[std::mem::replace(&mut last, next)].premises =
                vec![(cited, substitution), (next, IDENTITY)];
        };
        for _ in 0..citations {
            let mut substitution = IDENTITY;
            // Later variables mostly restart, as in a lexicographic descent.
            for (variable, image) in substitution.iter_mut().enumerate() {
                if random.u8(..12) < if variable > cased { 6 } else { 1 } {
                    *image = Term(random.u64(..2), Some(random.usize(..4)).filter(|&other| other < 3));
                }
            }
            if self.style.general && random.bool() {
                substitution.swap(random.usize(..3), random.usize(..3));
            }
            if self.style.general && !self.style.on_data && random.u8(..3) == 0 {
                let variable = random.usize(..3);
                let order =
                    self.push(vec![Atom::Below(substitution[variable], IDENTITY[variable], random.bool())]);
                cut(self, order, IDENTITY);
            }
            cut(self, random.usize(..self.arities.len()), substitution);
        }
        first
    }

    fn atom_text(&self, atom: &Atom) -> String {
        match atom {
            Atom::Below(small, large, strict) => {
                format!(
                    "{} {} {}",
                    small.text(self.style),
                    if *strict { "<" } else { "<=" },
                    large.text(self.style)
                )
            }
            Atom::Predicate(index, args) => {
                let args = args
                    .iter()
                    .map(|arg| arg.text(self.style))
                    .chain(["u", "w"][..self.style.quantifiers].iter().map(|name| name.to_string()));
                format!(
                    "({}P{index}({}))",
                    ["forall u. ", "exists w. "][..self.style.quantifiers].concat(),
                    args.format(", ")
                )
            }
        }
    }

    /// The theorem is `s0`, and step `i` is `si`.
    pub fn text(&self) -> String {
        let mut declarations =
            format!("{}predicate R\n", if self.style.classical { "logic classical\n" } else { "" });
        let annotation = if self.style.on_data { " : chain" } else { "" };
        if self.style.on_data {
            declarations += "type chain := stop | link(chain)\n";
        }
        for (index, arity) in self.arities.iter().enumerate() {
            declarations += &format!(
                "predicate P{index}({})\n",
                (0..arity + self.style.quantifiers).map(|arg| format!("a{arg}{annotation}")).join(", ")
            );
        }
        // In a classical proof every sequent has a further hypothesis and a further conclusion.
        let side = self.style.classical.then(|| {
            self.atom_text(&Atom::Predicate(0, vec![Term(0, None); self.arities[0]])).replace("P0(", "~P0(")
        });
        let mut steps = "theorem ".to_owned();
        for (index, step) in self.steps.iter().enumerate() {
            let (goal, hypotheses) = step.atoms.split_last().unwrap();
            let hypotheses =
                hypotheses.iter().map(|atom| self.atom_text(atom)).chain(side.clone()).join(", ");
            let sequent = format!(
                "{hypotheses} |- {}{}",
                self.atom_text(goal),
                if self.style.classical { ", R" } else { "" }
            );
            let cite = |(target, substitution): &(usize, Substitution)| {
                let is_moved = |&variable: &usize| {
                    substitution[variable] != IDENTITY[variable]
                        && self.steps[*target].positions().contains(&IDENTITY[variable])
                };
                let pairs = (0..3)
                    .filter(is_moved)
                    .map(|variable| {
                        format!("{} := {}", VARIABLES[variable], substitution[variable].text(self.style))
                    })
                    .join(", ");
                if pairs.is_empty() { format!("s{target}") } else { format!("s{target}[{pairs}]") }
            };
            let rule = step.case.map_or("cut".to_owned(), |variable| format!("case {}", VARIABLES[variable]));
            match step.premises.is_empty() {
                true => declarations += &format!("assume s{index}: {sequent}\n"),
                false => {
                    steps += &format!(
                        "s{index}: {sequent} by {rule} from {}\n",
                        step.premises.iter().map(cite).join(", ")
                    )
                }
            }
        }
        declarations + &steps
    }

    fn edges(
        &self,
        arcs_of: impl Fn(&Step, usize, &Step, &Substitution) -> Vec<(u64, u64, bool)>,
    ) -> Vec<Edge> {
        let citations = self.steps.iter().enumerate().flat_map(|(from, step)| {
            step.premises.iter().enumerate().map(move |(index, cited)| (from, index, cited))
        });
        citations
            .map(|(from, index, (to, substitution))| {
                (
                    from as u64,
                    *to as u64,
                    arcs(arcs_of(&self.steps[from], index, &self.steps[*to], substitution)),
                )
            })
            .collect()
    }

    pub fn fixed_traces(&self) -> Vec<Edge> {
        self.edges(|step, index, premise, substitution| {
            let continues = |&variable: &usize| {
                substitution[variable] == IDENTITY[variable]
                    && [step, premise].iter().all(|end| end.positions().contains(&IDENTITY[variable]))
            };
            (0..3)
                .filter(continues)
                .map(|variable| (variable as u64, variable as u64, index == 1 && step.case == Some(variable)))
                .collect()
        })
    }

    pub fn general_traces(&self) -> Vec<Edge> {
        self.edges(|step, index, premise, substitution| {
            let (value, mut found) = (step.case_value(index), Vec::new());
            for (from, to) in itertools::iproduct!(step.positions(), premise.positions()) {
                let (large, small) = (from.under(&value), to.under(substitution));
                found.extend((large.1 == small.1 && small.0 <= large.0).then_some((
                    from.id(),
                    to.id(),
                    small.0 < large.0,
                )));
                for hypothesis in step.atoms[..step.atoms.len() - 1].iter().map(|atom| atom.under(&value)) {
                    if let Atom::Below(left, right, strict) = hypothesis {
                        found.extend(((left, right) == (small, large)).then_some((
                            from.id(),
                            to.id(),
                            strict,
                        )));
                    }
                }
            }
            found
        })
    }
}
