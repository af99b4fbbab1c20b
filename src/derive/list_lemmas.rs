//! The build script. It makes the enum `Lemma` of the theorems in `lemmas.cyc`, so that code cannot misspell one.

fn main() -> std::io::Result<()> {
    let theorems = include_str!("lemmas.cyc").lines().filter_map(|line| line.strip_prefix("theorem "));
    let names: Vec<&str> = theorems.filter_map(|rest| rest.split(':').next()).collect();
    let capitalised = |word: &str| word[..1].to_uppercase() + &word[1..];
    let variants: Vec<String> = names.iter().map(|name| name.split('_').map(capitalised).collect()).collect();
    let code = format!(
        "#[allow(dead_code)] #[derive(Clone, Copy, Debug, PartialEq, Eq)] pub(crate) enum Lemma {{ {} }}
        impl Lemma {{ pub(crate) fn name(self) -> &'static str {{ (&{names:?})[self as usize] }} }}",
        variants.join(", ")
    );
    println!("cargo::rerun-if-changed=src/derive/lemmas.cyc");
    let folder = std::path::PathBuf::from(std::env::var_os("OUT_DIR").expect("cargo names the folder"));
    std::fs::write(folder.join("lemma.rs"), code)
}
