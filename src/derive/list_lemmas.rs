//! The build script. It makes the enum `Lemma` of the built-in lemmas, so that code cannot misspell one.

fn variant(name: &str) -> String {
    name.split('_').map(|word| word[..1].to_uppercase() + &word[1..]).collect()
}

fn main() -> std::io::Result<()> {
    let lines = include_str!("lemmas.cyc").lines().chain(include_str!("integer_lemmas.cyc").lines());
    let theorems = lines.filter_map(|line| line.strip_prefix("theorem "));
    let names: Vec<&str> = theorems.filter_map(|rest| rest.split(':').next()).collect();
    let variants: Vec<String> = names.iter().map(|name| variant(name)).collect();
    let twin = |name: &&str| {
        let twin = format!("int_{name}");
        format!("Lemma::{}", variant(if names.contains(&twin.as_str()) { &twin } else { name }))
    };
    let twins: Vec<String> = names.iter().map(twin).collect();
    let code = format!(
        "#[allow(dead_code)] #[derive(Clone, Copy, Debug, PartialEq, Eq)] pub(crate) enum Lemma {{ {} }}
        impl Lemma {{
            pub(crate) fn name(self) -> &'static str {{ (&{names:?})[self as usize] }}
            pub(crate) fn on_integers(self) -> Lemma {{ (&[{}])[self as usize] }}
        }}",
        variants.join(", "),
        twins.join(", ")
    );
    println!("cargo::rerun-if-changed=src/derive/lemmas.cyc");
    println!("cargo::rerun-if-changed=src/derive/integer_lemmas.cyc");
    let folder = std::path::PathBuf::from(std::env::var_os("OUT_DIR").expect("cargo names the folder"));
    std::fs::write(folder.join("lemma.rs"), code)
}
