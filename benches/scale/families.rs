//! Families of proofs of any size. Each function takes about the number of stated steps.

use itertools::Itertools;

pub type Family = fn(usize) -> String;

pub const FAMILIES: [(&str, Family); 5] =
    [("chain", chain), ("heads", heads), ("nested", nested), ("mutual", mutual), ("theorems", theorems)];

/// Six arguments that differ for each index.
fn digits(index: usize) -> String {
    format!("{index:06}").chars().join(", ")
}

/// One cut after another, each on a new formula.
pub fn chain(steps: usize) -> String {
    let links = steps / 2;
    let mut text =
        "predicate P(a, b, c, d, e, f)\nassume any: P(a, b, c, d, e, f) |- P(g, h, i, j, k, l)\ntheorem "
            .to_owned();
    let goal = digits(links);
    for link in 0..links {
        let here = digits(link);
        let next = digits(link + 1);
        text += &format!(
            "s{link}: P({here}) |- P({goal}) by cut from t{link}, s{}\nt{link}: P({here}) |- P({next}) by subst from any\n",
            link + 1
        );
    }
    text + &format!("s{links}: P({goal}) |- P({goal}) by ax\n")
}

/// One component, in which every fourth step is a head.
pub fn heads(steps: usize) -> String {
    let count = steps / 4;
    let mut text = "predicate P(x, a, b, c, d, e, f)\nassume zero: P(0, a, b, c, d, e, f)\n\
        assume step: P(x, a, b, c, d, e, f) |- P(S x, g, h, i, j, k, l)\ntheorem "
        .to_owned();
    for head in 0..count {
        let next = (head + 1) % count;
        let here = digits(head);
        let there = digits(next);
        text += &format!(
            "h{head}: P(x, {here}) by case x from z{head}, c{head}\nz{head}: P(0, {here}) by subst from zero\n"
        );
        text += &format!(
            "c{head}: P(S x, {here}) by cut from h{next}, t{head}\nt{head}: P(x, {there}) |- P(S x, {here}) by subst from step\n"
        );
    }
    text
}

/// A lexicographic descent on 50 variables, with most steps inside all 50 cycles.
pub fn nested(steps: usize) -> String {
    nested_to(50, steps)
}

pub fn nested_to(depth: usize, steps: usize) -> String {
    let names = ('a'..='z').chain('A'..='Z').filter(|name| !"SP".contains(*name)).take(depth).collect_vec();
    let atom = |successors: usize, zero: Option<usize>| {
        let argument = |(index, name): (usize, &char)| {
            if zero == Some(index) {
                "0".to_owned()
            } else {
                format!("{}{name}", if index < successors { "S " } else { "" })
            }
        };
        format!("P({})", names.iter().enumerate().map(argument).join(","))
    };
    let goal = atom(depth, None);
    let mut text = format!("predicate {}\npredicate Q0\npredicate Q1\n", atom(0, None));
    text += "assume start: Q0\nassume flip0: Q0 |- Q1\nassume flip1: Q1 |- Q0\n";
    for level in 0..depth {
        text += &format!(
            "assume zero{level}: {}\nassume down{level}: Q0, {} |- Q1\n",
            atom(level, Some(level)),
            atom(level, None)
        );
    }
    text += &format!("assume last: Q0 |- {goal}\ntheorem ");
    for (level, name) in names.iter().enumerate() {
        text += &format!("h{level}: {} by case {name} from zero{level}, h{}\n", atom(level, None), level + 1);
    }
    text += &format!("h{depth}: {goal} by cut from start, c0\n");
    let filler = steps.saturating_sub(4 * depth) / 2 * 2;
    for link in 0..filler {
        text += &format!("c{link}: Q{} |- {goal} by cut from flip{}, c{}\n", link % 2, link % 2, link + 1);
    }
    for level in 0..depth {
        let link = filler + level;
        let moved = names.get(level + 1).map_or_else(String::new, |name| format!("[{name} := 0]"));
        let cited = if moved.is_empty() { atom(level, None) } else { atom(level, Some(level + 1)) };
        text += &format!("c{link}: Q0 |- {goal} by cut from h{level}{moved}, d{level}\n");
        text += &format!("d{level}: Q0, {cited} |- {goal} by cut from down{level}{moved}, e{level}\n");
        text += &format!("e{level}: Q1 |- {goal} by cut from flip1, c{}\n", link + 1);
    }
    text + &format!("c{}: Q0 |- {goal} by wk from last\n", filler + depth)
}

/// Heads that cite two others at random, over up to 1,666 predicates and twice as many assumptions.
/// There are as many heads for each predicate, and with that number ten times the steps come out as such.
pub fn mutual(steps: usize) -> String {
    let predicates = (steps / 3).clamp(1, 1_666);
    let count = (steps / 3 / predicates).max(1) * predicates;
    let mut random = fastrand::Rng::with_seed(1);
    let partners = (0..predicates).map(|_| random.usize(..predicates)).collect_vec();
    let mut text = (0..predicates).map(|index| format!("predicate P{index}(x)\n")).join("");
    for (index, partner) in partners.iter().enumerate() {
        text += &format!(
            "assume zero{index}: P{index}(0)\nassume step{index}: P{}(x), P{partner}(x) |- P{index}(S x)\n",
            (index + 1) % predicates
        );
    }
    text += "theorem ";
    for head in 0..count {
        let own = head % predicates;
        let next = (head + 1) % count;
        let other = partners[own] + predicates * random.usize(..count / predicates);
        text += &format!(
            "h{head}: P{own}(x) by case x from zero{own}, c{head}\nc{head}: P{own}(S x) by cut from h{next}, d{head}\n"
        );
        text +=
            &format!("d{head}: P{}(x) |- P{own}(S x) by cut from h{other}, step{own}\n", next % predicates);
    }
    text
}

/// Theorems of five steps each.
pub fn theorems(steps: usize) -> String {
    let theorem = |index: usize| {
        format!(
            "theorem t{index}: 0 + x = x by case x from base, step\nbase: 0 + 0 = 0 by add_zero\nstep: 0 + S x = S x by cut from t{index}, use\n\
             use: 0 + x = x |- 0 + S x = S x by eq_l from unfold\nunfold: 0 + S x = S (0 + x) by add_succ\n"
        )
    };
    (0..steps / 5).map(theorem).join("")
}

/// General traces of a width: the first argument falls, and then all rotate or the first two swap.
pub fn rotation(width: usize) -> String {
    let names = (0..width).map(|index| format!("x{index}")).collect_vec();
    let atom = |first: &str| format!("P({first}, {})", names[1..].join(", "));
    let rotated = (0..width).map(|index| names[(index + 1) % width].clone()).collect_vec();
    let swapped =
        [names[1].clone(), names[0].clone()].into_iter().chain(names[2..].iter().cloned()).collect_vec();
    let cite = |images: &[String]| {
        format!(
            "t[{}]",
            names.iter().zip(images).map(|(name, image)| format!("{name} := {image}")).join(", ")
        )
    };
    let [all, zero, succ, first, second] = [
        atom("x0"),
        atom("0"),
        atom("S x0"),
        format!("P({})", rotated.join(", ")),
        format!("P({})", swapped.join(", ")),
    ];
    format!(
        "predicate {all}\nassume zero: {zero}\nassume step: {first}, {second} |- {succ}\ntheorem t: {all} by case x0 from zero, a\n\
         a: {succ} by cut from {}, b\nb: {first} |- {succ} by cut from {}, step\n",
        cite(&rotated),
        cite(&swapped)
    )
}

/// A trace graph without a measure: its positions rotate, or the first two swap, or all go to the first.
pub fn funnel(width: usize) -> String {
    let falling_first = |target: &dyn Fn(usize) -> usize| {
        (0..width).map(|from| [from, target(from), usize::from(from == 0)]).collect_vec()
    };
    let ways = [
        falling_first(&|from| (from + 1) % width),
        falling_first(&|from| if from < 2 { 1 - from } else { from }),
        (0..width).map(|from| [from, 0, 1]).collect(),
    ];
    let positions = (0..width).collect_vec();
    let same = positions.iter().map(|&position| [position, position, 0]).collect_vec();
    let nodes = (0..=ways.len()).map(|node| format!("[{node}, {positions:?}]")).join(", ");
    let edges = (1..)
        .zip(ways)
        .map(|(node, arcs)| format!("[[0, {node}], {arcs:?}], [[{node}, 0], {same:?}]"))
        .join(", ");
    format!("{{\"Node\": [{nodes}], \"Edge\": [{edges}]}}")
}

/// Each of some companions cites all of them, which the paper's method must unfold in every order.
pub fn clique(companions: usize) -> String {
    let all = (0..companions).map(|index| format!("P{index}(x)")).collect_vec();
    let mut text = all.iter().map(|atom| format!("predicate {atom}\n")).join("");
    text.extend((0..companions).map(|index| {
        format!("assume zero{index}: P{index}(0)\nassume step{index}: {} |- P{index}(S x)\n", all.join(", "))
    }));
    text += "theorem ";
    for head in 0..companions {
        text += &format!("h{head}: P{head}(x) by case x from zero{head}, c{head}_0\n");
        for cited in 0..companions {
            let next =
                if cited + 1 < companions { format!("c{head}_{}", cited + 1) } else { format!("step{head}") };
            text += &format!(
                "c{head}_{cited}: {} |- P{head}(S x) by cut from h{cited}, {next}\n",
                all[..cited].join(", ")
            );
        }
    }
    text
}

/// A function with a case for each numeral below a bound, and a theorem that uses each.
pub fn cases(count: usize) -> String {
    let table = (0..count).map(|index| format!("f({index}) := {} | ", index % 10)).join("");
    let theorems = (0..count).map(|index| format!("theorem t{index}: f({index}) = {} by def\n", index % 10));
    format!("function {table}f({}n) := n\n{}", "S ".repeat(count), theorems.format(""))
}

/// Small facts whose numbers would be long in unary.
pub const CLOSED_FACTS: [(&str, &str); 3] = [
    (
        "kilo",
        "function pow(x, 0) := 1 | pow(x, S n) := pow(x, n) * x theorem kilo: pow(2, 10) = 1024 by arith",
    ),
    ("euler", "theorem euler: 2 ^ 32 + 1 = 641 * 6700417 by arith"),
    (
        "fib50",
        "function fib(0) := 0 | fib(1) := 1 | fib(S S n) := fib(S n) + fib(n) theorem fib50: fib(50) = 12586269025 by auto",
    ),
];

/// The product of two numerals with this many digits each.
pub fn long_product(count: usize) -> String {
    let numeral = |digits: &str| digits.chars().cycle().take(count).collect::<String>();
    format!("theorem t: {} * {} > {} by arith", numeral("7413"), numeral("985"), numeral("6"))
}

/// Functions that call each other in a ring, each under a condition. With `is_uniform`, every call descends.
pub fn ring_of_definitions(count: usize, is_uniform: bool) -> String {
    let definition = |index: usize| {
        let argument = if is_uniform || index == 0 { "n - 1" } else { "n" };
        format!(
            "function f{index}(n) := if n = 0 then {} else S f{}({argument})\n",
            index % 10,
            (index + 1) % count
        )
    };
    format!("{}theorem t: f0(0) = 0 by auto\n", (0..count).map(definition).join(""))
}

/// Theorems that cite each other in a ring.
pub fn ring_of_theorems(count: usize) -> String {
    let theorem = |index: usize| {
        let next = (index + 1) % count;
        format!(
            "theorem t{index}: n <= double(n) + k{index} by case n from (arith), (arith from t{next}[k{next} := k{index}])\n"
        )
    };
    format!(
        "function double(0) := 0 | double(S n) := S S double(n)\n{}",
        (0..count).map(theorem).collect::<String>()
    )
}

/// A predicate with this many rules, and a cyclic proof that takes it apart.
pub fn many_rules(count: usize) -> String {
    let symbols = (1..count).map(|index| format!("function g{index}(x) := x\n")).join("");
    let rules = (1..count).map(|index| format!(" | r{index}: P(x) |- P(g{index}(x))")).join("");
    let branches = ", (auto from t[n := x])".repeat(count - 1);
    format!(
        "{symbols}inductive P(x) := r0: P(0){rules}\ntheorem t: P(n) |- n = 0 by cases P(n) from (ax){branches}\n"
    )
}

/// A datatype with this many constructors, a function on it, and a proof that takes it apart.
pub fn many_constructors(count: usize) -> String {
    let constructors = (0..count).map(|index| format!("c{index}(nat)")).join(" | ");
    let cases = (0..count).map(|index| format!("f(c{index}(x)) := x + {}", index % 7 + 1)).join(" | ");
    format!(
        "type t := {constructors}\nfunction {cases}\ntheorem t: 0 < f(v) by case v from {}\n",
        vec!["(arith)"; count].join(", ")
    )
}

/// The length of a list with this many items.
pub fn long_list(count: usize) -> String {
    let items = (0..count).map(|index| index % 10).join(", ");
    format!(
        "function len([]) := 0 | len(_ :: xs) := S len(xs)\ntheorem t: len([{items}]) = {count} by auto\n"
    )
}

/// Definitions, and a proof as Cyclist prints one: lemmas of eight nodes, each of which links to the next.
pub fn cyclist_ring(nodes: usize) -> (&'static str, String) {
    const DEFINITIONS: &str = "N { true => N(0) | N(x) => N(s(x)) } ; M { true => M(0) | M(x) => M(s(x)) }";
    let lemmas = nodes / 8;
    let lemma = |index: usize| {
        let [root, zero, closed, step, unfolded, weakened, renamed, link] =
            std::array::from_fn(|offset| 8 * index + offset);
        let next = 8 * ((index + 1) % lemmas);
        format!(
            "{root}: N_0(x) |- M_1(x) (N L.Unf.) [{zero} <{{}}/{{}}>, {step} <{{}}/{{}}>]
{zero}: N_1(0) |- M_1(0) (M R.Unf.) [{closed} <{{}}/{{}}>]
{closed}: N_1(0) |- T (Id)
{step}: N_1(s(w)) /\\ N_0(w) |- M_1(s(w)) (M R.Unf.) [{unfolded} <{{}}/{{}}>]
{unfolded}: N_1(s(w)) /\\ N_0(w) |- M_2(w) (Weaken) [{weakened} <{{}}/{{}}>]
{weakened}: N_0(w) |- M_1(w) (Subst) [{renamed} <{{}}/{{}}>]
{renamed}: N_0(x) |- M_1(x) (Weaken) [{link} <{{}}/{{}}>]
{link}: N_0(x) |- M_1(x) (Backl) [{next}] <pre={{}}>
"
        )
    };
    (DEFINITIONS, (0..lemmas).map(lemma).join(""))
}
