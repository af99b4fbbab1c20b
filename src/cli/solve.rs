//! The command `solve`: a script in, and its answers out.

use std::fs::File;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use itertools::Itertools;

use super::arguments::{Shared, Solve};
use super::outputs::write_all;
use super::streams::{complain, is_standard, print, unwritable};
use super::threads;
use crate::backends::Lean;
use crate::diagnostic::{Diagnostic, Error};
use crate::front::smtlib::Commands;
use crate::front::unreadable;
use crate::solver::{Certificates, Reply, Response, Session, Settings};

/// That of Z3 and cvc5, if a command was wrong. With any other answers it is 0.
const AFTER_AN_ERROR: u8 = 1;

fn commands(file: &Path) -> Result<Commands, Diagnostic> {
    if is_standard(file) {
        return Commands::new("standard input", std::io::stdin());
    }
    let name = file.display().to_string();
    Commands::new(&name, File::open(file).map_err(|error| unreadable(&name, &error))?)
}

/// Returns the exit code.
pub(super) fn solve(arguments: &Solve, shared: &Shared) -> Result<u8, Error> {
    if shared.json {
        return Err(Error::usage("`solve` answers in SMT-LIB, so `--json` cannot go with it"));
    }
    let lean = Lean::in_namespace(&shared.namespace)?;
    let mut commands = commands(&arguments.file)?;
    if let Some(folder) = &arguments.certificates {
        std::fs::create_dir_all(folder).map_err(|error| unwritable(folder.display(), &error))?;
    }
    let options = crate::Options { theorem: None, ..shared.options() };
    let settings = Settings { options, lean: arguments.certificates.is_some().then_some(lean) };
    let mut session = Session::new(settings, || threads::pool(Some(1)));
    let mut code = 0;
    let mut last_warning = String::new();
    while let Some(command) = commands.next_command()? {
        let Reply { mut response, warning, certificates, is_last } = session.obey(&command);
        // Many questions may have one cause, and a client that does not read these would stall us.
        if let Some(warning) = warning.filter(|own| own.message() != last_warning) {
            last_warning = warning.message().to_owned();
            complain(&format!("warning: the answer is `unknown`: {last_warning}\n"));
        }
        if let Some((folder, certificates)) = arguments.certificates.as_ref().zip(certificates)
            && let Err(error) =
                certificates.and_then(|own| keep(own, folder, &stem(&arguments.file, session.questions())))
        {
            response = Response::Error(command.place(error.into_first()));
        }
        let printed = match response {
            Response::Silent => Ok(()),
            Response::Text(text) => print(&(text + "\n")),
            Response::Error(error) => {
                code = AFTER_AN_ERROR;
                print(&error_response(&error))
            }
        };
        // Whoever says `exit` need not wait for its answer.
        if is_last {
            break;
        }
        printed?;
    }
    Ok(code)
}

/// On one line, as some clients read no more.
fn error_response(error: &Diagnostic) -> String {
    let mut parts = [error.message()].into_iter().chain(error.notes().iter().map(String::as_str));
    format!("(error \"{}\")\n", parts.join("; ").replace('"', "\"\"").replace(char::is_control, " "))
}

/// A name that Lean and Coq take for a module.
fn stem(script: &Path, question: usize) -> String {
    let own = script
        .file_stem()
        .unwrap_or_default()
        .to_string_lossy()
        .replace(|char: char| !char.is_ascii_alphanumeric(), "_");
    let own = own.trim_start_matches(|char: char| !char.is_ascii_alphabetic());
    format!("{}_{question}", if own.is_empty() || is_standard(script) { "question" } else { own })
}

/// Other runs may share the folder, so no file is replaced by another text. The name then gets a further number.
fn keep(certificates: Certificates, folder: &Path, stem: &str) -> Result<(), Error> {
    let texts = [("cyc", certificates.cyc), ("lean", certificates.lean), ("v", certificates.coq)];
    for attempt in 1.. {
        let name = if attempt == 1 { stem.to_owned() } else { format!("{stem}_{attempt}") };
        let paths: [PathBuf; 3] =
            texts.each_ref().map(|(extension, _)| folder.join(format!("{name}.{extension}")));
        let files =
            paths.iter().map(PathBuf::as_path).zip(texts.iter().map(|(_, text)| text.clone())).collect_vec();
        if files.iter().all(|(path, text)| std::fs::read(path).is_ok_and(|own| own == text.as_bytes())) {
            break;
        }
        if paths.iter().any(|path| path.symlink_metadata().is_ok()) {
            continue;
        }
        // Only one of two runs at once can make it.
        match File::create_new(&paths[0]) {
            Ok(_) => {
                return write_all(&files, &mut Vec::new())
                    .inspect_err(|_| _ = std::fs::remove_file(&paths[0]));
            }
            Err(error) if error.kind() == ErrorKind::AlreadyExists => {}
            Err(error) => return Err(unwritable(paths[0].display(), &error).into()),
        }
    }
    Ok(())
}
