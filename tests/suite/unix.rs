//! The program among others: open files that it shares, and the limits that a shell sets.

use std::time::{Duration, Instant};

use crate::support::Folder;

const PROOF: &str = "theorem zero_add: 0 + x = x by case x from (auto), (auto from zero_add)";

#[test]
fn a_file_that_the_shell_has_open_keeps_all_else_that_is_written_to_it() {
    let folder = Folder::with("p.cyc", PROOF);
    let certificate = folder.unravel(&["export", "p.cyc", "--lean", "-"]).expect(0, &[]).out;
    for (path, number) in [("/dev/stdout", 1), ("/dev/fd/1", 1), ("/dev/stderr", 2), ("/dev/fd/5", 5)] {
        let export = format!("unravel export p.cyc --lean {path}");
        folder
            .shell(&format!("{{ echo before >&{number}; {export}; echo after >&{number}; }} {number}>>log"))
            .expect(0, &[]);
        assert_eq!(folder.read("log"), format!("before\n{certificate}after\n"), "{path}");
        folder.write("log", "");
    }
    folder.shell("{ echo before; unravel export p.cyc --lean /dev/stdout; echo after; } >log").expect(0, &[]);
    assert_eq!(folder.read("log"), format!("before\n{certificate}after\n"));
}

#[test]
fn little_room_for_threads_means_fewer_of_them() {
    let folder = Folder::with("p.cyc", PROOF);
    for kilobytes in [300_000, 1_000_000] {
        folder
            .shell(&format!("ulimit -v {kilobytes}; RAYON_NUM_THREADS=64 unravel check p.cyc p.cyc"))
            .expect(0, &[]);
        folder.shell(&format!("ulimit -v {kilobytes}; unravel check --jobs 64 p.cyc p.cyc")).expect(0, &[]);
    }
}

#[test]
fn a_limit_on_the_size_of_files_leaves_none_behind() {
    let folder = Folder::with("p.cyc", PROOF);
    folder.write("out.lean", "precious");
    folder
        .shell("ulimit -f 1; unravel export p.cyc --lean out.lean")
        .expect(2, &["cannot write out.lean", "too large"]);
    assert_eq!(
        (folder.names(), folder.read("out.lean")),
        (vec!["out.lean".to_owned(), "p.cyc".to_owned()], "precious".to_owned())
    );
}

#[test]
fn the_time_for_many_searches_grows_with_their_number_and_no_faster() {
    let time = |count: usize| {
        let goals = (0..count)
            .map(|index| format!("theorem t{index}: d(x + {0}) = 2 * (x + {0}) by search\n", index % 7));
        let text = format!("function d(0) := 0 | d(S x) := S S d(x)\n{}", goals.collect::<String>());
        let folder = Folder::with("p.cyc", text);
        let once = || {
            let start = Instant::now();
            folder.unravel(&["check", "p.cyc"]).expect(0, &[]);
            start.elapsed()
        };
        once().min(once())
    };
    let [few, many] = [250, 2000].map(time);
    assert!(many < 24 * few + Duration::from_secs(2), "{few:?} and {many:?}");
}

mod with_checkers {
    use super::*;

    #[test]
    fn lean_runs_though_the_temporary_folder_has_a_colon() {
        let folder = Folder::with("p.cyc", PROOF);
        folder
            .shell("mkdir a:b; TMPDIR=$PWD/a:b unravel verify p.cyc --lean --coq")
            .expect(0, &["--lean: accepted"]);
    }
}
