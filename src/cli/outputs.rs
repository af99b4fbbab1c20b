//! Writing results: all of them or none, and never over an input.

use std::fs::File;
use std::io::Write;
use std::path::{Path, PathBuf};

use itertools::Itertools;
use tempfile::NamedTempFile;

use super::streams::{is_standard, print, unwritable};
use crate::diagnostic::{Diagnostic, Error};
use crate::verify::cleanup::{self, Leftover, Tracked};

fn folder(path: &Path) -> PathBuf {
    path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new(".")).to_owned()
}

/// The path, and each that its links lead to in turn.
fn links(path: &Path) -> impl Iterator<Item = PathBuf> {
    const MOST_LINKS: usize = 40;
    let follow = |path: &PathBuf| Some(folder(path).join(path.read_link().ok()?));
    std::iter::successors(Some(path.to_owned()), follow).take(MOST_LINKS)
}

/// The file that a path leads to, whether or not it exists yet.
fn destination(path: &Path) -> PathBuf {
    let last = links(path).last().unwrap_or_default();
    folder(&last)
        .canonicalize()
        .ok()
        .zip(last.file_name())
        .map_or_else(|| last.clone(), |(folder, name)| folder.join(name))
}

/// The number of the open file that a path such as `/dev/stdout` or `/dev/fd/3` names.
fn descriptor(path: &Path) -> Option<i32> {
    let table = Path::new("/dev/fd").canonicalize().ok()?;
    let entry = links(path).find(|link| folder(link).canonicalize().is_ok_and(|folder| folder == table))?;
    entry.file_name()?.to_str()?.parse().ok()
}

pub(super) fn is_standard_output(path: &Path) -> bool {
    is_standard(path) || descriptor(path) == Some(1)
}

/// A device or a pipe.
fn is_special(path: &Path) -> bool {
    path.metadata().is_ok_and(|metadata| !metadata.is_file() && !metadata.is_dir())
}

/// What is written in place, as others may write to it too.
fn is_stream(path: &Path) -> bool {
    is_standard(path) || is_special(path) || descriptor(path).is_some()
}

/// The caller's own open file, so that what it writes next comes after our text.
#[cfg(target_os = "linux")]
fn shared_with_caller(descriptor: i32) -> Option<File> {
    use rustix::process::{PidfdFlags, PidfdGetfdFlags, getpid, pidfd_getfd, pidfd_open};
    let process = pidfd_open(getpid(), PidfdFlags::empty()).ok()?;
    pidfd_getfd(process, descriptor, PidfdGetfdFlags::empty()).ok().map(File::from)
}

/// Elsewhere, opening the path shares it.
#[cfg(not(target_os = "linux"))]
fn shared_with_caller(_: i32) -> Option<File> {
    None
}

fn write_to_stream(path: &Path, text: &str) -> Result<(), Diagnostic> {
    if is_standard_output(path) {
        return print(text);
    }
    let descriptor = descriptor(path);
    let written = if descriptor == Some(2) {
        std::io::stderr().write_all(text.as_bytes())
    } else {
        let file = descriptor
            .and_then(shared_with_caller)
            .map_or_else(|| File::options().append(true).open(path), Ok);
        file.and_then(|mut file| file.write_all(text.as_bytes()))
    };
    written.map_err(|error| unwritable(path.display(), &error))
}

pub(super) fn refuse_clashes(outputs: &[&Path], inputs: &[PathBuf]) -> Result<(), Error> {
    let is_file = |path: &&Path| !is_standard(path) && !is_special(path);
    let is_same = |a: &Path, b: &Path| {
        destination(a) == destination(b) || same_file::is_same_file(a, b).unwrap_or(false)
    };
    let is_redirected = |path: &Path| {
        let stdin = same_file::Handle::stdin();
        let file = same_file::Handle::from_path(path);
        inputs.iter().any(|input| is_standard(input))
            && stdin.is_ok_and(|stdin| file.is_ok_and(|file| file == stdin))
    };
    let files = outputs.iter().copied().filter(is_file).collect_vec();
    for (index, &output) in files.iter().enumerate() {
        if inputs.iter().map(PathBuf::as_path).filter(is_file).any(|input| is_same(input, output))
            || is_redirected(output)
        {
            return Err(Error::usage(format!("{} is an input, so it cannot be an output", output.display())));
        }
        if files[..index]
            .iter()
            .any(|other| is_same(other, output) && !(is_stream(other) && is_stream(output)))
        {
            return Err(Error::usage(format!("{} is named for two outputs", output.display())));
        }
        if output.is_dir() || output.as_os_str().as_encoded_bytes().ends_with(b"/") {
            return Err(Error::usage(format!("cannot write {}: it is a folder", output.display())));
        }
    }
    Ok(())
}

/// Writes the text beside its destination, under another name.
fn stage(target: &Path, text: &str) -> std::io::Result<(NamedTempFile, Tracked)> {
    let mut builder = tempfile::Builder::new();
    builder.prefix(".unravel-");
    // As for any new file, the umask narrows this.
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    let make = || builder.tempfile_in(target.parent().unwrap_or(Path::new(".")));
    let (file, tracked) = cleanup::track(make, |file| Leftover::Path(file.path().to_owned()))
        .map_err(|error| std::io::Error::from(error.kind()))?;
    let mut handle = file.as_file();
    handle.write_all(text.as_bytes())?;
    if let Ok(existing) = target.metadata() {
        handle.set_permissions(existing.permissions())?;
    }
    handle.sync_data()?;
    Ok((file, tracked))
}

/// No existing file changes until everything that can fail has succeeded.
pub(super) fn write_all(files: &[(&Path, String)], written: &mut Vec<String>) -> Result<(), Error> {
    let (streams, regular): (Vec<_>, Vec<_>) = files.iter().partition(|(path, _)| is_stream(path));
    let mut staged = Vec::new();
    let mut tracked = Vec::new();
    for (path, text) in regular {
        let target = destination(path);
        let (file, tracking) = stage(&target, text).map_err(|error| unwritable(path.display(), &error))?;
        staged.push((file, target, path));
        tracked.push(tracking);
    }
    for (path, text) in streams {
        write_to_stream(path, text)?;
    }
    let _no_interrupt = cleanup::hold();
    for (file, target, path) in staged {
        file.persist(&target).map_err(|error| unwritable(path.display(), &error.error))?;
        written.push(path.display().to_string());
    }
    Ok(())
}
