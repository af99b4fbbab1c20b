//! What every layer uses: hash tables, deep recursion, walks, and new names.

use std::hash::Hash;

pub(crate) type Map<K, V> = rustc_hash::FxHashMap<K, V>;
pub(crate) type Set<T> = rustc_hash::FxHashSet<T>;
pub(crate) type OrderedSet<T> = indexmap::IndexSet<T, rustc_hash::FxBuildHasher>;
pub(crate) type OrderedMap<K, V> = indexmap::IndexMap<K, V, rustc_hash::FxBuildHasher>;

/// Runs one level of a recursion, on more stack if little is left.
pub(crate) fn deep<T>(body: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(128 << 10, 4 << 20, body)
}

/// Some roots and all below them, parents first and left to right. Only the nodes that `is_new` takes are entered.
fn walk<T: Clone, Children: IntoIterator<Item = T>>(
    roots: impl IntoIterator<Item = T>,
    children: impl Fn(T) -> Children,
    mut is_new: impl FnMut(&T) -> bool,
) -> Vec<T> {
    let mut found = Vec::new();
    let mut pending = Vec::new();
    for root in roots {
        pending.push(root);
        while let Some(node) = pending.pop() {
            if is_new(&node) {
                found.push(node.clone());
                let first = pending.len();
                pending.extend(children(node));
                pending[first..].reverse();
            }
        }
    }
    found
}

/// The nodes of a tree, parents first and left to right.
pub(crate) fn descendants<T: Clone, Children: IntoIterator<Item = T>>(
    root: T,
    children: impl Fn(T) -> Children,
) -> Vec<T> {
    walk([root], children, |_| true)
}

/// Likewise those of a graph, each once.
pub(crate) fn reachable<T: Clone + Eq + Hash, Children: IntoIterator<Item = T>>(
    roots: impl IntoIterator<Item = T>,
    children: impl Fn(T) -> Children,
) -> Vec<T> {
    let mut seen = Set::default();
    walk(roots, children, |node| seen.insert(node.clone()))
}

/// The value of the first pair with a key.
pub(crate) fn lookup<K: PartialEq, V>(pairs: &[(K, V)], key: K) -> Option<&V> {
    pairs.iter().find(|(other, _)| *other == key).map(|(_, value)| value)
}

/// Keeps the items whose flag, at the same index, is set.
pub(crate) fn keep_flagged<T>(items: &mut Vec<T>, flags: &[bool]) {
    let mut flags = flags.iter();
    items.retain(|_| flags.next() == Some(&true));
}

/// The first name that is not taken, of those that `candidate` makes from `next` on. Leaves `next` after it.
pub(crate) fn first_free_name(
    next: &mut usize,
    candidate: impl Fn(usize) -> String,
    is_taken: impl Fn(&str) -> bool,
) -> String {
    loop {
        let name = candidate(*next);
        *next += 1;
        if !is_taken(&name) {
            return name;
        }
    }
}

/// The name, with as many `_` after it as make it free.
pub(crate) fn with_underscores(name: &str, is_taken: impl Fn(&str) -> bool) -> String {
    first_free_name(&mut 0, |count| format!("{name}{}", "_".repeat(count)), is_taken)
}

/// Hands out labels that differ from all earlier ones.
#[derive(Default)]
pub(crate) struct Labels {
    taken: Set<String>,
    /// For each stem, how many numbers have been tried.
    counts: Map<String, usize>,
}

impl Labels {
    pub(crate) fn reserve(&mut self, label: &str) {
        self.taken.insert(label.to_owned());
    }

    /// A name like `wanted`, which may have dots and start with a digit.
    pub(crate) fn take(&mut self, wanted: &str) -> String {
        self.take_avoiding(wanted, &Labels::default())
    }

    pub(crate) fn take_avoiding(&mut self, wanted: &str, others: &Labels) -> String {
        let start = if wanted.starts_with(char::is_numeric) { "n" } else { "" };
        let stem = format!("{start}{}", wanted.replace('.', "_"));
        let candidate = |count: usize| if count == 0 { stem.clone() } else { format!("{stem}_{count}") };
        let is_taken = |label: &str| self.taken.contains(label) || others.taken.contains(label);
        let label = first_free_name(self.counts.entry(stem.clone()).or_default(), candidate, is_taken);
        self.taken.insert(label.clone());
        label
    }
}

/// Each name with as few primes as make it free, and different from the others.
pub(crate) fn primed_apart(stems: &[&str], is_taken: impl Fn(&str) -> bool) -> Vec<String> {
    let mut names: Vec<String> = Vec::new();
    for stem in stems {
        let is_other =
            |name: &str| name != *stem && stems.contains(&name) || names.iter().any(|own| own == name);
        let primed = |count: usize| format!("{stem}{}", "'".repeat(count));
        names.push(first_free_name(&mut 0, primed, |name| is_other(name) || is_taken(name)));
    }
    names
}
