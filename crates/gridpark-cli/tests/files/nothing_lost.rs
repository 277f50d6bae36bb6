//! No output takes the place of an input or of another output, and no signal leaves a draft.

use std::fs::{self, File};
use std::io::{BufRead, BufReader};
use std::os::unix::fs::symlink;
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Command, Stdio};

use crate::{Desk, START};

impl Desk {
    fn appending(&self, name: &str) -> File {
        File::options().append(true).open(self.folder().join(name)).unwrap()
    }

    fn hidden_files(&self) -> usize {
        let names = fs::read_dir(self.folder()).unwrap().map(|entry| entry.unwrap().file_name());
        names.filter(|name| name.to_string_lossy().starts_with('.')).count()
    }
}

#[test]
fn no_output_replaces_the_instance_under_any_name() {
    let desk = Desk::new();
    symlink("start.csv", desk.folder().join("soft")).unwrap();
    fs::hard_link(desk.folder().join("start.csv"), desk.folder().join("hard")).unwrap();
    let commands = [
        "run IN --trace",
        "run IN --waypoints",
        "run IN --scheduler fsync --plan",
        "run IN --scheduler fsync --plan plan.txt --plan-map",
        "verify IN --algorithm paper --trace",
        "render IN --format svg -o",
        "convert IN --to json -o",
    ];
    for command in commands {
        for (input, output) in [
            ("start.csv", "./start.csv"),
            ("start.csv", "soft"),
            ("soft", "hard"),
            ("-", "start.csv"),
        ] {
            let line = format!("{} {output}", command.replace("IN", input));
            let start = File::open(desk.folder().join("start.csv")).unwrap();
            let result = desk.command(&words(&line)).stdin(start).output().unwrap();
            let message = String::from_utf8_lossy(&result.stderr);
            assert!(message.contains("would replace the input"), "{line}: {message}");
            assert_eq!((result.status.code(), desk.read("start.csv")), (Some(2), START.into()));
        }
    }
}

fn words(line: &str) -> Vec<&str> {
    line.split(' ').collect()
}

#[test]
fn no_output_replaces_a_file_that_an_input_names() {
    let desk = Desk::with_floor();
    let image = desk.read("depot.pgm");
    let line = format!("run {} --waypoints depot.pgm", crate::floors::DEPOT);
    assert!(desk.gridpark(&words(&line), 2).contains("would replace the input (depot.pgm)"));
    assert_eq!(desk.read("depot.pgm"), image);
}

#[test]
fn no_output_replaces_the_rule() {
    let desk = Desk::new();
    let script = r#"while read -r _; do echo '{"move": [0, 0]}'; done"#;
    desk.write("my rule", script);
    for algorithm in ["exec:sh 'my rule'", r#"exec:sh -c "sh 'my rule'""#] {
        desk.gridpark(&["run", "start.csv", "--algorithm", algorithm, "--trace", "my rule"], 2);
        assert_eq!(desk.read("my rule"), script);
    }
}

#[test]
fn a_report_is_not_appended_to_its_input() {
    let desk = Desk::new();
    let mut compare = desk.command(&["compare", "start.csv", "--csv"]);
    let result = compare.stdout(desk.appending("start.csv")).output().unwrap();
    assert_eq!((result.status.code(), desk.read("start.csv")), (Some(2), START.into()));
}

#[test]
fn two_outputs_are_never_one_file() {
    let desk = Desk::new();
    symlink("out", desk.folder().join("link")).unwrap();
    for flags in ["--plan out --plan-map ./out", "--trace link --waypoints out"] {
        let line = format!("run start.csv --scheduler fsync {flags}");
        assert!(desk.gridpark(&words(&line), 2).contains("are the same file"));
    }
    desk.write("log", "earlier\n");
    let mut run = desk.command(&words("run start.csv --trace log"));
    assert_eq!(run.stdout(desk.appending("log")).output().unwrap().status.code(), Some(2));
    desk.gridpark(&words("run start.csv --trace /dev/null --waypoints /dev/null"), 0);
}

#[test]
fn a_file_is_converted_in_place_only_if_nothing_is_dropped() {
    let desk = Desk::new();
    desk.gridpark(&words("convert start.csv -o start.csv"), 0);
    let table = "kind,x,y,capacity,owner\nparking,0,0,1,north\nrobot,1,0,,south\n";
    desk.write("owned.csv", table);
    desk.gridpark(&words("convert owned.csv -o owned.csv"), 2);
    assert_eq!(desk.read("owned.csv"), table);
}

#[test]
fn a_descriptor_is_added_to() {
    let desk = Desk::new();
    let gridpark = env!("CARGO_BIN_EXE_gridpark");
    for ending in ["/dev/stdout >> log", "/dev/stderr 2>> log", "/dev/fd/3 3>> log"] {
        desk.write("log", "earlier\n");
        let script = format!("\"$0\" convert start.csv --to csv -o {ending}");
        let mut shell = Command::new("sh");
        assert!(
            shell
                .args(["-c", &script, gridpark])
                .current_dir(desk.folder())
                .status()
                .unwrap()
                .success()
        );
        assert_eq!(desk.read("log"), format!("earlier\n{START}"), "{ending}");
    }
    let mut run = desk.command(&words("run start.csv --json --trace /dev/stdout"));
    assert!(
        run.stdout(File::create(desk.folder().join("log")).unwrap()).status().unwrap().success()
    );
    let log = desk.read("log");
    assert!(log.starts_with("{\"format\"") && log.lines().last().unwrap().contains("min_moves"));
}

/// Starts a run that is writing its trace, and waits for an answer which never comes.
fn stalled(desk: &Desk, shell_setup: &str) -> Child {
    let rule = "exec:sh -c 'read -r _; echo asked >&2; sleep 600'";
    let mut child = Command::new("sh")
        .args(["-c", &format!("{shell_setup} exec \"$@\""), "sh", env!("CARGO_BIN_EXE_gridpark")])
        .args(words("run start.csv --trace kept.jsonl --answer-timeout 600 --algorithm"))
        .arg(rule)
        .current_dir(desk.folder())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let first = BufReader::new(child.stderr.as_mut().unwrap()).lines().next();
    assert_eq!((first.unwrap().unwrap(), desk.hidden_files()), ("asked".into(), 1));
    child
}

fn send(signal: &str, child: &Child) {
    let kill = format!("kill -s {signal} {}", child.id());
    assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
}

/// An exit status is none: a shell would go on with its loop.
fn ending_signal(mut child: Child) -> Option<i32> {
    child.wait().unwrap().signal()
}

#[test]
fn a_signal_leaves_the_old_file_and_no_draft() {
    let desk = Desk::new();
    desk.write("kept.jsonl", "kept");
    // Under nohup, these tests cannot be hung up on either.
    let can_hang_up =
        !Command::new("sh").args(["-c", "kill -s HUP $$"]).status().unwrap().success();
    let hangup = (cfg!(target_os = "linux") && can_hang_up).then_some(("HUP", 1));
    for (signal, number) in [("INT", 2), ("TERM", 15)].into_iter().chain(hangup) {
        let child = stalled(&desk, "");
        send(signal, &child);
        assert_eq!(ending_signal(child), Some(number));
        assert_eq!((desk.hidden_files(), desk.read("kept.jsonl")), (0, "kept".into()), "{signal}");
    }
}

#[test]
fn work_that_cannot_be_cancelled_leaves_no_draft() {
    let desk = Desk::new();
    assert!(Command::new("mkfifo").arg(desk.folder().join("unread")).status().unwrap().success());
    let line =
        "run start.csv --trace run.jsonl --scheduler fsync --plan /dev/stdout --plan-map unread";
    let mut child = desk.command(&words(line)).stdout(Stdio::piped()).spawn().unwrap();
    // After the plan, it waits for ever to open the pipe.
    let mut plan = BufReader::new(child.stdout.take().unwrap()).lines();
    assert!(plan.next().unwrap().unwrap().starts_with("0:"));
    assert_eq!(desk.hidden_files(), 1);
    send("INT", &child);
    assert_eq!((ending_signal(child), desk.hidden_files()), (Some(2), 0));
}

#[test]
fn nohup_still_holds() {
    let desk = Desk::new();
    let child = stalled(&desk, "trap '' HUP;");
    send("HUP", &child);
    send("TERM", &child);
    assert_eq!(ending_signal(child), Some(15));
}

#[test]
fn both_tables_keep_every_formula_as_text() {
    let desk = Desk::new();
    for (name, guarded) in
        [("＝1", "'＝1"), ("a;＋1", "a;'＋1"), ("a;=1", "a;'=1"), ("＠a", "'＠a")]
    {
        desk.write(name, &format!("name: {name}\nR . 1\n"));
        for line in ["compare NAME --csv", "convert NAME --to csv"] {
            let table = desk.gridpark(&words(&line.replace("NAME", name)), 0);
            assert!(table.contains(guarded), "{table}");
        }
    }
}
