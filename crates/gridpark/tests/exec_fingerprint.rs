//! Which files the fingerprint of an `exec:` rule follows.
#![cfg(unix)]

use std::fs::{self, Permissions};
use std::os::unix::fs::PermissionsExt;
use std::sync::Mutex;

use gridpark::Algorithm;
use gridpark::external::Exec;

/// A script cannot start while a process forked by another thread holds it open.
static ONE_AT_A_TIME: Mutex<()> = Mutex::new(());

/// Whether an edit of the file `name` changes the fingerprint of `command`, where `@` is its folder.
fn follows(command: &str, name: &str, mode: u32) -> bool {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join(name);
    // The rule may be starting the file at any time, and Linux lets nobody write to it meanwhile.
    let replace_with = |text: &str| {
        let draft = folder.path().join("draft");
        fs::write(&draft, text).unwrap();
        fs::set_permissions(&draft, Permissions::from_mode(mode)).unwrap();
        fs::rename(&draft, &file).unwrap();
    };
    replace_with("#!/bin/sh\n");
    let exec = Exec::new(&command.replace('@', folder.path().to_str().unwrap())).unwrap();
    let before = exec.fingerprint();
    replace_with("#!/bin/sh\n# edited\n");
    exec.fingerprint() != before
}

#[test]
fn programs_and_their_inputs_count_and_logs_do_not() {
    let _alone = ONE_AT_A_TIME.lock();
    for name in ["a.out", "rule.log", "rule.err"] {
        for command in ["@/NAME", "env @/NAME", "sh -c 'true; @/NAME'"] {
            assert!(follows(&command.replace("NAME", name), name, 0o755), "{command}: {name}");
        }
    }
    assert!(follows("true --table=@/moves.out", "moves.out", 0o644));
    assert!(follows("sh -c 'sh @/rule 2> @/rule.txt'", "rule", 0o644));
    assert!(!follows("true --log @/calls.log", "calls.log", 0o644));
    assert!(!follows("sh -c 'true 2>> @/calls.out'", "calls.out", 0o644));
}

#[test]
fn a_rule_without_a_file_to_read_has_no_fingerprint() {
    let _alone = ONE_AT_A_TIME.lock();
    let folder = tempfile::tempdir().unwrap();
    let program = folder.path().join("rule");
    std::os::unix::fs::symlink("/bin/sh", &program).unwrap();
    let exec = Exec::new(program.to_str().unwrap()).unwrap();
    assert!(exec.fingerprint().is_some());
    fs::remove_file(&program).unwrap();
    assert_eq!(exec.fingerprint(), None);
}
