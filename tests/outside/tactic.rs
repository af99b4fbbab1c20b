//! The Lean tactic on the forty goals of `Goals.lean`, in the folder that `UNRAVEL_GOALS` names.

use crate::support::lake::{messages, with_suggestions};
use crate::support::{Folder, Ran, lean_program, read};

fn goals() -> String {
    let folder = std::env::var("UNRAVEL_GOALS").expect("UNRAVEL_GOALS names the folder of Goals.lean");
    read(format!("{folder}/Goals.lean"))
}

#[test]
fn it_closes_each_goal() {
    let text = goals();
    assert_eq!(text.matches(":= by unravel\n").count(), 40);
    let errors: Vec<_> = messages(&text).into_iter().filter(|message| message.is_error).collect();
    assert!(errors.is_empty(), "{errors:#?}");
}

#[test]
fn most_get_a_plain_script_that_passes_without_the_package() {
    let (replaced, scripts) = with_suggestions(&goals().replace("by unravel\n", "by unravel?\n"));
    let plain = scripts.iter().filter(|script| !script.starts_with("unravel_check")).count();
    assert!(scripts.len() == 40 && plain >= 32, "{plain} of {scripts:#?}");
    let theorems = replaced.split("\ntheorem ").filter(|theorem| !theorem.contains("unravel_check"));
    let alone = theorems.collect::<Vec<_>>().join("\ntheorem ").replace("import Unravel\n", "");
    let folder = Folder::with("Plain.lean", alone);
    let ran = Ran::of(folder.command(lean_program()).arg("Plain.lean")).expect(0, &[]);
    assert!(!ran.out.contains("sorry"), "{}", ran.out);
}
