//! Runs the examples of the README and of `docs/`.
//!
//! A block whose first line is a comment with a file name is that file, and so is one that has the name after
//! its language. In a `console` block each `$ ` line is a command, and the lines after it are what it prints, with `...` for any others.

use crate::support::lake::{copy_package, with_url};
use crate::support::{Folder, files_in, project, read};

fn run_page(page: &str) -> usize {
    let (folder, text, mut commands) = (Folder::new(), read(page), 0);
    folder.shell(&format!("cp -r {} {} .", project("certs"), project("why3"))).expect(0, &[]);
    if text.contains("import Unravel\n") {
        copy_package(&folder);
    }
    for (language, block) in text.split("```").skip(1).step_by(2).filter_map(|block| block.split_once('\n')) {
        let comment = block
            .lines()
            .next()
            .and_then(|line| ["# ", "-- ", "(* ", "; "].iter().find_map(|sign| line.strip_prefix(sign)));
        if let Some(name) = comment
            .map(|name| name.trim_end_matches(" *)"))
            .filter(|name| !name.contains(' '))
            .or(language.strip_prefix("text "))
        {
            folder.write(name, with_url(block));
        }
        for example in format!("\n{block}").split("\n$ ").skip(1).filter(|_| language == "console") {
            let (command, expected) = example.split_once('\n').unwrap_or((example, ""));
            let ran = folder.shell(&format!("({command}) 2>&1"));
            assert_eq!(ran.code != 0, expected.contains("error"), "{page}: {command}\n{}", ran.out);
            let (mut rest, mut may_skip) = (ran.out.as_str(), false);
            for piece in expected.trim_end().split("...") {
                let found = rest.find(piece).filter(|&at| may_skip || at == 0);
                rest = &rest[found
                    .unwrap_or_else(|| panic!("{page}: {command}\nexpected:\n{piece}\nin:\n{}", ran.out))
                    + piece.len()..];
                may_skip = true;
            }
            assert!(
                rest.trim().is_empty() || expected.trim_end().ends_with("..."),
                "{page}: {command} also prints\n{rest}"
            );
            commands += 1;
        }
    }
    commands
}

#[test]
fn each_link_of_the_manual_leads_to_a_file() {
    let mut followed = 0;
    for page in files_in("docs", ".md").into_iter().chain([project("README.md")]) {
        for link in read(&page).split("](").skip(1) {
            let target = link.split([')', '#']).next().unwrap();
            assert!(std::path::Path::new(&page).with_file_name(target).exists(), "{page} links to {target}");
            followed += 1;
        }
    }
    assert!(followed > 50);
}

mod with_checkers {
    use super::*;

    #[test]
    fn the_tutorial_runs() {
        assert!(run_page(&project("docs/tutorial.md")) >= 8);
    }

    #[test]
    fn the_other_pages_run() {
        let pages = files_in("docs", ".md")
            .into_iter()
            .filter(|page| !page.ends_with("tutorial.md"))
            .chain([project("README.md")]);
        assert!(pages.map(|page| run_page(&page)).sum::<usize>() >= 8);
    }
}
