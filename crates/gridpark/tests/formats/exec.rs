//! Algorithms that run as child processes.

use std::process::Command;
use std::time::Duration;

use gridpark::external::Exec;
use gridpark::formats::read_snapshot;
use gridpark::{Algorithm, Lot, Move, Parking, Point, Progress, Snapshot};

use crate::samples::snapshot;

fn shell(script: &str) -> Exec {
    let exec = Exec::new(&shlex::try_join(["sh", "-c", script]).unwrap()).unwrap();
    exec.with_timeout(Duration::from_secs(60))
}

fn answering(line: &str) -> Exec {
    shell(&format!("while read -r _; do echo '{line}'; done"))
}

/// The message without the command, whose own words must not satisfy a test.
#[track_caller]
fn failure(exec: Exec, snapshot: &Snapshot) -> String {
    let error = exec.decide(snapshot).unwrap_err();
    assert_eq!(error.snapshot.as_deref(), Some(snapshot));
    error.message.replace(exec.name(), "")
}

#[test]
fn the_child_reads_the_snapshot_and_may_finish_after_the_last() {
    let folder = tempfile::tempdir().unwrap();
    let log = folder.path().join("log");
    let exec = shell(&format!(
        r#"while read -r line; do last=$line; echo '{{"move": [-1.0, 0], "why": 1}}'; done
           echo "$last" > '{}'"#,
        log.display()
    ));
    assert_eq!(exec.decide(&snapshot(1)).unwrap(), Move::Left);
    assert_eq!(exec.decide(&snapshot(2)).unwrap(), Move::Left);
    drop(exec);
    assert_eq!(read_snapshot(&std::fs::read_to_string(log).unwrap()).unwrap(), snapshot(2));
}

#[test]
fn threads_get_the_answers_to_their_own_questions() {
    let exec = shell(
        r#"while read -r line; do
               case $line in *'[1,0]'*) echo '{"move":[1,0]}';; *) echo '{"move":[0,1]}';; esac
           done"#,
    );
    std::thread::scope(|scope| {
        for (x, step) in [(1, Move::Right), (2, Move::Down), (3, Move::Down)] {
            let exec = &exec;
            scope.spawn(move || {
                (0..50).for_each(|_| assert_eq!(exec.decide(&snapshot(x)).unwrap(), step));
            });
        }
    });
}

#[test]
fn each_kind_of_failure_is_named() {
    let cases = [
        (shell("exit 3"), "exit status: 3"),
        (shell("read -r _; kill -s KILL $$"), "SIGKILL"),
        (shell("sleep 600 & exit 4"), "exit status: 4"),
        (shell("exec sleep 600 >&-"), "closed its standard output"),
        (shell("sleep 600").with_timeout(Duration::from_millis(100)), "no answer within 100ms"),
        (answering("thinking"), "wrote the line \"thinking\""),
        (answering(r#"{"move": [1, 1]}"#), "illegal move [1, 1]"),
        (answering(r#"{"move": [0.5, 0]}"#), "illegal move [0.5, 0]"),
        (shell("read -r _; yes | tr -d '\n'"), "wrote the line \"yyy"),
    ];
    for (exec, cause) in cases {
        let message = failure(exec, &snapshot(1));
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn a_spare_line_is_not_taken_for_the_next_answer() {
    let exec = answering("{\"move\": [0, 0]}\n{\"move\": [0, 0]}");
    let error = (0..10_000).find_map(|_| exec.decide(&snapshot(1)).err()).unwrap();
    assert!(error.message.contains("unasked"), "{error}");
}

#[test]
fn a_child_that_never_reads_times_out_on_a_snapshot_larger_than_its_pipe() {
    let lot = Lot::new(vec![Parking::new((0, 0), 40_000)]).unwrap();
    let robots = (0..40_000).map(|index| Point::new(index % 200, index / 200)).collect();
    let exec = shell("sleep 600").with_timeout(Duration::from_millis(100));
    assert!(failure(exec, &Snapshot::new(lot, robots, false).unwrap()).contains("timed out"));
}

#[test]
fn cancelling_ends_the_wait() {
    let progress = Progress::default();
    progress.cancel();
    let exec = shell("sleep 600").cancelled_by(&progress);
    assert!(failure(exec, &snapshot(1)).contains("cancelled"));
}

#[test]
fn a_command_that_cannot_run_is_refused_at_once() {
    let cases = [
        ("", "missing"),
        ("sh -c 'x", "quote"),
        ("./no-such-program", "not found"),
        ("cat | cat", "sh -c"),
    ];
    for (command, cause) in cases {
        let error = Exec::new(command).err().unwrap();
        assert!(error.to_string().contains(cause), "{error}");
    }
}

#[test]
fn a_grandchild_ends_with_the_algorithm() {
    let folder = tempfile::tempdir().unwrap();
    let pipe = folder.path().join("pipe");
    assert!(Command::new("mkfifo").arg(&pipe).status().unwrap().success());
    let exec = shell(&format!("(trap '' TERM; exec sleep 600 > '{}') & cat", pipe.display()));
    // The pipe opens when the grandchild runs, and ends when it is gone.
    let held = std::fs::File::open(pipe).unwrap();
    let (ended, end) = std::sync::mpsc::channel();
    std::thread::spawn(move || ended.send(std::io::read_to_string(held).unwrap()));
    drop(exec);
    assert_eq!(end.recv_timeout(Duration::from_secs(60)).unwrap(), "");
}

#[test]
fn the_backslashes_of_a_windows_path_stay() {
    let folder = tempfile::tempdir().unwrap();
    let log = folder.path().join("words");
    let script = format!("'printf %s/ \"$@\" > {}' sh", log.display());
    let words = r#"C:\rules\new.py "C:\My rules\a.py" ..\up.py two\ words it\'s"#;
    Exec::new(&format!("sh -c {script} {words}")).unwrap().decide(&snapshot(1)).unwrap_err();
    assert_eq!(
        std::fs::read_to_string(log).unwrap(),
        r"C:\rules\new.py/C:\My rules\a.py/..\up.py/two words/it's/"
    );
}

#[test]
fn the_fingerprint_follows_the_script_and_not_its_log() {
    let folder = tempfile::tempdir().unwrap();
    let [script, log] = ["rule.sh", "calls"].map(|name| folder.path().join(name));
    let fingerprint = |text: &str, logged: &str| {
        std::fs::write(&script, text).unwrap();
        std::fs::write(&log, logged).unwrap();
        shell(&format!("sh {} 2>> {}", script.display(), log.display())).fingerprint().unwrap()
    };
    assert_eq!(fingerprint("# one", "a"), fingerprint("# one", "b"));
    assert_ne!(fingerprint("# one", "a"), fingerprint("# two", "a"));
}
