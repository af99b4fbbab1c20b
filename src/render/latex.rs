//! A LaTeX document with a `bussproofs` figure for each theorem, split into named parts where it is too large.

use itertools::Itertools;

use super::picture::{Item, LONGEST, Picture};
use crate::diagnostic::clipped;

const PREAMBLE: &str = r"\documentclass{article}
\usepackage[margin=2cm]{geometry}
\usepackage{amsmath,amssymb,bussproofs,graphicx}
% Shrinks a part that is still wider than the line.
\newsavebox{\proofbox}
\newcommand{\fitproof}[1]{\sbox{\proofbox}{\small #1}\par\medskip\noindent
  \ifdim\wd\proofbox>\linewidth\resizebox{\linewidth}{!}{\usebox{\proofbox}}%
  \else\makebox[\linewidth]{\usebox{\proofbox}}\fi\par\medskip}
\begin{document}
";

/// In characters, and in rows.
const WIDEST: usize = 105;
const TALLEST: usize = 18;
const INFERENCES: [&str; 5] = ["UnaryInfC", "BinaryInfC", "TrinaryInfC", "QuaternaryInfC", "QuinaryInfC"];

const SIGNS: &str = r"⊢\Rightarrow ¬\neg ∧\wedge ∨\vee →\to ↔\leftrightarrow ∀\forall ∃\exists ⊤\top ⊥\bot ≠\neq ≤\leq ≥\geq ·\cdot
    ∶{:}\;\; ․.\, ↦\mapsto ⁺{}^{+} ⁻{}^{-} …\dots |\mid \\backslash ~\sim `{} {\{ }\} #\# $\$ %\% &\& ^\mathbin{\mbox{\textasciicircum}} ∣\mid
    α\alpha β\beta γ\gamma δ\delta ε\varepsilon ζ\zeta η\eta θ\theta ι\iota κ\kappa λ\lambda μ\mu ν\nu ξ\xi π\pi ρ\rho σ\sigma
    τ\tau υ\upsilon φ\varphi χ\chi ψ\psi ω\omega Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Φ\Phi Ψ\Psi Ω\Omega";

/// One character in math mode. One that pdfLaTeX has no glyph for stands as its code point.
fn glyph(char: char) -> String {
    match (SIGNS.split_whitespace().find_map(|entry| entry.strip_prefix(char)), char) {
        (Some(command), _) => format!("{command} "),
        (_, '_') => r"\_".to_owned(),
        (_, '\'') => "{}'".to_owned(),
        (_, '₀'..='₉') => format!("{{}}_{}", char as u32 - '₀' as u32),
        (_, 'À'..='ÿ') if !"ÐÞðþ×÷".contains(char) => format!("\\textit{{{char}}}"),
        _ if char.is_ascii_graphic() => char.to_string(),
        _ => format!("\\mathtt{{[U{{+}}{:04X}]}}", char as u32),
    }
}

/// A line of a picture, in math mode.
fn math(text: &str) -> String {
    // After a label and after a quantifier, TeX needs to be told of the space.
    let is_name = |char: &char| char.is_alphanumeric() || *char == '_';
    let mut out = String::new();
    let mut follows_name = false;
    for (is_word, chars) in &text.replace(":  ", "∶").replace(". ", "․").chars().chunk_by(is_name) {
        let chars = chars.collect_vec();
        let spelt = chars.iter().filter(|char| **char != ' ').map(|&char| glyph(char)).join("");
        match (is_word, &chars[..]) {
            (true, [first, _, ..]) if !first.is_ascii_digit() => out += &format!("\\mathit{{{spelt}}}"),
            (false, [' ', ..]) if spelt.is_empty() && follows_name => out += r"\,",

            _ => out += &spelt,
        }
        follows_name = is_word;
    }
    out
}

/// `★` for the first companion and its buds, as in the paper, and then other marks.
fn mark(number: usize) -> String {
    [r"\star", r"\dagger", r"\ddagger"]
        .get(number)
        .map_or_else(|| format!("\\star_{{{}}}", number + 1), |&mark| mark.to_owned())
}

struct Figure<'f> {
    picture: &'f Picture,
    companions: Vec<usize>,
    /// The items that start a part of their own, sorted.
    parts: Vec<usize>,
}

/// Cuts off the largest premises until each part fits.
fn parts(picture: &Picture) -> Vec<usize> {
    const REFERENCE: (usize, usize) = (4, 1);
    let mut sizes = vec![(0, 0); picture.items.len()];
    let mut parts = picture.roots.clone();
    for (index, item) in picture.items.iter().enumerate().rev() {
        let total = |sizes: &[(usize, usize)]| {
            item.children.iter().map(|&child| sizes[child].0 + 3).sum::<usize>() + item.rule.len()
        };
        for &child in
            item.children.iter().sorted_by_key(|&&child| std::cmp::Reverse(sizes[child].0)).collect_vec()
        {
            if total(&sizes) > WIDEST && item.children.len() > 1
                || sizes[child].1 >= TALLEST
                || item.children.len() > INFERENCES.len()
            {
                sizes[child] = REFERENCE;
                parts.push(child);
            }
        }
        let height = item.children.iter().map(|&child| sizes[child].1).max().unwrap_or(0);
        sizes[index] = (total(&sizes).max(item.text().chars().count() + item.rule.len()), height + 1);
    }
    parts.sort_unstable();
    parts
}

impl Figure<'_> {
    fn part_name(&self, item: usize) -> Option<String> {
        self.parts.binary_search(&item).ok().map(|number| format!("\\pi_{{{number}}}"))
    }

    fn sequent(&self, index: usize, item: &Item) -> String {
        let marks = item
            .companion
            .into_iter()
            .chain([index])
            .filter_map(|item| self.companions.binary_search(&item).ok());
        let text = format!(
            "{}{}",
            math(&item.text()),
            marks.map(|number| format!("\\quad{{{}}}", mark(number))).join("")
        );
        if item.is_at_fault { format!("\\fbox{{${text}$}}") } else { format!("${text}$") }
    }

    fn tree(&self, index: usize, out: &mut String) {
        let item = &self.picture.items[index];
        if item.rule.is_empty() {
            *out += &format!("\\AxiomC{{{}}}\n", self.sequent(index, item));
            return;
        }
        let fit = (1..=INFERENCES.len()).contains(&item.children.len());
        if fit {
            for &child in &item.children {
                match self.part_name(child) {
                    Some(name) => *out += &format!("\\AxiomC{{${name}$}}\n"),
                    None => self.tree(child, out),
                }
            }
        } else {
            let names = item.children.iter().filter_map(|&child| self.part_name(child)).collect_vec();
            let names = if names.len() > 30 {
                format!("{} \\cdots {}", names[0], names[names.len() - 1])
            } else {
                names.join("\\quad")
            };
            *out += &format!("\\AxiomC{{${names}{{}}$}}\n");
        }
        let inference = INFERENCES[if fit { item.children.len() - 1 } else { 0 }];
        *out += &format!(
            "\\RightLabel{{\\scriptsize ${}$}}\n\\{inference}{{{}}}\n",
            math(&clipped(&item.rule, LONGEST)),
            self.sequent(index, item)
        );
    }
}

pub(super) fn latex(pictures: &[Picture]) -> String {
    let mut out = PREAMBLE.to_owned();
    for picture in pictures {
        let figure = Figure {
            picture,
            companions: picture.companions().into_iter().map(|pair| pair.0).collect(),
            parts: parts(picture),
        };
        out += &format!("\n\\subsection*{{${}$}}\n", math(&clipped(&picture.title, LONGEST)));
        for &part in &figure.parts {
            let name = if figure.parts.len() > 1 { figure.part_name(part) } else { None };
            out += &format!(
                "\\fitproof{{{}%\n",
                name.map_or_else(String::new, |name| format!("${name}$:\\quad"))
            );
            figure.tree(part, &mut out);
            out += "\\DisplayProof}\n";
        }
        for group in &picture.groups {
            let mark = group
                .anchor
                .and_then(|anchor| figure.companions.binary_search(&anchor).ok())
                .map_or_else(String::new, mark);
            out += &format!(
                "\\fitproof{{${{{mark}}}\\quad {}$}}\n",
                math(&clipped(&group.caption, 2 * LONGEST))
            );
        }
        out.extend(
            picture
                .notes
                .iter()
                .map(|note| format!("\\fitproof{{${}$}}\n", math(&clipped(note, 2 * LONGEST)))),
        );
    }
    out + "\\end{document}\n"
}
