//! The source against docs/architecture.md: its layers, no circle of imports, and the files that it names.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use petgraph::graphmap::DiGraphMap;
use syn::visit::Visit;

const PAGE: &str = include_str!("../../docs/architecture.md");

/// A module or an item, by its names from the root of the crate.
type Names = Vec<String>;

/// The paths that one file imports or spells out.
#[derive(Default)]
struct Paths(Vec<Names>);

impl Paths {
    fn add(&mut self, prefix: &[String], tree: &syn::UseTree) {
        let with = |name: &syn::Ident| [prefix, &[name.to_string()]].concat();
        match tree {
            syn::UseTree::Path(path) => self.add(&with(&path.ident), &path.tree),
            syn::UseTree::Name(name) => self.0.push(with(&name.ident)),
            syn::UseTree::Rename(rename) => self.0.push(with(&rename.ident)),
            syn::UseTree::Glob(_) => self.0.push(prefix.to_vec()),
            syn::UseTree::Group(group) => group.items.iter().for_each(|item| self.add(prefix, item)),
        }
    }
}

impl Visit<'_> for Paths {
    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        self.add(&[], &item.tree);
    }

    fn visit_path(&mut self, path: &syn::Path) {
        if path.segments.len() > 1 {
            self.0.push(path.segments.iter().map(|segment| segment.ident.to_string()).collect());
        }
        syn::visit::visit_path(self, path);
    }

    // A module inside a file holds its tests.
    fn visit_item_mod(&mut self, _: &syn::ItemMod) {}

    fn visit_visibility(&mut self, _: &syn::Visibility) {}
}

#[derive(Default)]
struct Modules(BTreeMap<Names, Vec<Names>>);

impl Modules {
    fn add(&mut self, module: Names, text: &str) {
        let mut paths = Paths::default();
        paths.visit_file(&syn::parse_file(text).unwrap());
        self.0.insert(module, paths.0);
    }

    fn add_folder(&mut self, module: &[String], folder: &Path) {
        for entry in std::fs::read_dir(folder).unwrap() {
            let path = entry.unwrap().path();
            let inner = [module, &[path.file_stem().unwrap().to_str().unwrap().to_owned()]].concat();
            let text = || std::fs::read_to_string(&path).unwrap();
            match path.file_name().unwrap().to_str().unwrap() {
                _ if path.is_dir() => self.add_folder(&inner, &path),
                "mod.rs" | "lib.rs" => self.add(module.to_vec(), &text()),
                "main.rs" | "tests.rs" | "substitution_tests.rs" => {}
                name if name.ends_with(".rs") => self.add(inner, &text()),
                _ => {}
            }
        }
    }

    fn of_the_project() -> Modules {
        let root = Path::new(env!("CARGO_MANIFEST_DIR"));
        let mut modules = Modules::default();
        modules.add_folder(&[], &root.join("src"));
        modules.add_folder(&["backends".to_owned()], &root.join("backends"));
        modules
    }

    /// The module that defines what a path names, past any that only hand it on. `None` for another crate.
    fn home(&self, user: &[String], path: &[String]) -> Option<Names> {
        let mut module = user.to_vec();
        for (index, name) in path.iter().enumerate() {
            let inner = [&module[..], std::slice::from_ref(name)].concat();
            match name.as_str() {
                "crate" => module.clear(),
                "super" => drop(module.pop()),
                "self" => {}
                _ if self.0.contains_key(&inner) => module = inner,
                _ if index == 0 => return None,
                _ => {
                    let mut handed_on = self.0[&module].iter().filter(|other| other.last() == Some(name));
                    return Some(handed_on.find_map(|other| self.home(&module, other)).unwrap_or(module));
                }
            }
        }
        Some(module)
    }

    fn imports(&self) -> BTreeSet<(String, String)> {
        let mut imports = BTreeSet::new();
        for (user, paths) in &self.0 {
            for home in paths.iter().filter_map(|path| self.home(user, path)).filter(|home| home != user) {
                imports.insert((user.join("/"), home.join("/")));
            }
        }
        imports
    }

    fn circles(&self) -> Vec<Vec<String>> {
        let imports = self.imports();
        let graph: DiGraphMap<&str, ()> = imports.iter().map(|(from, to)| (&from[..], &to[..])).collect();
        let circles = petgraph::algo::tarjan_scc(&graph).into_iter().filter(|part| part.len() > 1);
        circles.map(|part| itertools::sorted(part).map(str::to_owned).collect()).collect()
    }

    /// The imports of a later layer.
    fn against_the_layers(&self) -> Vec<(String, String)> {
        let table = PAGE.split("## ").find(|section| section.starts_with("Layers")).unwrap();
        let cells = table.lines().filter_map(|row| row.split('|').nth(1));
        let layers: Vec<&str> = cells.flat_map(|cell| cell.split('`').skip(1).step_by(2)).collect();
        let layer = |module: &str| {
            let top = module.split('/').next().unwrap();
            layers.iter().position(|&layer| layer == top).unwrap_or_else(|| panic!("`{top}` has no layer"))
        };
        self.imports().into_iter().filter(|(from, to)| !from.is_empty() && layer(from) < layer(to)).collect()
    }
}

#[test]
fn the_source_keeps_to_its_layers_and_has_no_circle() {
    let modules = Modules::of_the_project();
    assert!(modules.imports().contains(&("kernel/rule".to_owned(), "logic/store".to_owned())));
    assert_eq!(modules.circles(), Vec::<Vec<String>>::new());
    assert_eq!(modules.against_the_layers(), []);
}

#[test]
fn a_circle_is_seen_through_a_module_that_hands_an_item_on() {
    let mut modules = Modules::default();
    for (module, text) in [
        ("logic", "pub use store::Store;"),
        ("logic/store", "fn f(_: crate::kernel::Rule) {}"),
        ("kernel", "use std::fmt; use crate::logic::{Store};"),
    ] {
        modules.add(module.split('/').map(str::to_owned).collect(), text);
    }
    assert_eq!(modules.circles(), [["kernel", "logic/store"]]);
    assert_eq!(modules.against_the_layers(), [("logic/store".to_owned(), "kernel".to_owned())]);
}

#[test]
fn each_file_that_the_page_names_is_there() {
    let quoted = PAGE.split('`').filter(|text| text.starts_with("src/") || text.starts_with("backends/"));
    let paths: Vec<&str> = quoted.collect();
    assert!(paths.contains(&"src/kernel/"));
    for path in paths {
        assert!(Path::new(env!("CARGO_MANIFEST_DIR")).join(path).exists(), "{path}");
    }
}
