//! Holding today's answers against those that an earlier release has written.

use serde_json::Value;

use super::{Folder, project};

pub fn copy_of(release: &str) -> Folder {
    let folder = Folder::new();
    folder.shell(&format!("cp -r {}/. .", project(&format!("tests/{release}")))).expect(0, &[]);
    folder
}

/// Each key of the old value is there, with a value of the same type. Names, types and verdicts are the same too.
fn assert_keeps(old: &Value, new: &Value, path: &str) {
    const KEPT: [&str; 11] = [
        "name",
        "type",
        "statement",
        "status",
        "exit_code",
        "code",
        "logic",
        "format",
        "line",
        "manifest",
        "module",
    ];
    assert_eq!(std::mem::discriminant(old), std::mem::discriminant(new), "{path}");
    match old {
        Value::Object(entries) => {
            for (key, value) in entries {
                assert_keeps(
                    value,
                    new.get(key).unwrap_or_else(|| panic!("{path}.{key} is gone")),
                    &format!("{path}.{key}"),
                );
            }
        }
        Value::Array(items) => {
            assert!(items.is_empty() || new.get(0).is_some(), "{path} is empty");
            for (old, new) in items.iter().zip(new.as_array().unwrap()) {
                assert_keeps(old, new, path);
            }
        }
        _ if KEPT.contains(&path.rsplit('.').next().unwrap()) => assert_eq!(old, new, "{path}"),
        _ => {}
    }
}

pub fn assert_keeps_json(folder: &Folder, name: &str, new: &Value) {
    assert_keeps(&serde_json::from_str(&folder.read(&format!("json/{name}.json"))).unwrap(), new, name);
}
