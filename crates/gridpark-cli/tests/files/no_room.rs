//! A full disk and a tight cap on memory end in a message that names the file and the cause.

use std::fs::{self, File};
use std::io::Write;
use std::process::{Command, Output};

use crate::Desk;
use crate::floors::DEPOT;

#[test]
fn a_full_disk_is_reported_with_the_file() {
    let desk = Desk::new();
    // These outputs are larger than any buffer.
    desk.write("far.txt", &format!("R{}1\n", ".".repeat(300)));
    let renders = ["svg", "pdf", "png", "gif", "tex", "html"]
        .map(|it| format!("render start.csv --format {it} -o"));
    let runs = ["run far.txt --compass --trace", "run far.txt --compass --waypoints"];
    for command in renders.iter().map(String::as_str).chain(runs) {
        let said = desk.gridpark(&format!("{command} /dev/full").split(' ').collect::<Vec<_>>(), 2);
        assert_eq!(
            said.matches("cannot write /dev/full: no storage").count(),
            1,
            "{command}: {said}"
        );
    }
    for line in ["render start.csv --format html -o -", "convert start.csv"] {
        let mut command = desk.command(&line.split(' ').collect::<Vec<_>>());
        let output = command.stdout(File::create("/dev/full").unwrap()).output().unwrap();
        assert!(refusal(output).contains("cannot write standard output"), "{line}");
    }
}

fn refusal(output: Output) -> String {
    assert_eq!(output.status.code(), Some(2), "{output:?}");
    String::from_utf8(output.stderr).unwrap()
}

/// Reads a map whose image announces 400 million pixels, in a shell that does `setup` first.
fn read_a_large_image(desk: &Desk, shell: &[&str], setup: &str) -> String {
    desk.write("depot.pgm", "P5 20000 20000 255\n");
    let script = format!("{setup} && exec \"$0\" analyze {DEPOT}");
    let mut command = Command::new(shell[0]);
    command.args(&shell[1..]).args(["-c", &script, env!("CARGO_BIN_EXE_gridpark")]);
    refusal(command.current_dir(desk.folder()).output().unwrap())
}

const TOO_LARGE: &str = "depot.pgm: the image of 20000 × 20000 pixels needs about 764 MiB";

#[test]
fn an_image_is_refused_under_a_cap_on_the_address_space() {
    let said = read_a_large_image(&Desk::with_floor(), &["sh"], "ulimit -v 350000");
    assert!(said.contains(TOO_LARGE), "{said}");
}

#[test]
fn an_image_is_refused_under_the_cap_of_a_job() {
    let in_own_mounts = ["unshare", "--map-root-user", "--mount", "sh"];
    let trial =
        Command::new("unshare").args(["-rm", "mount", "-t", "tmpfs", "none", "/proc"]).output();
    if !trial.is_ok_and(|it| it.status.success()) {
        // The test harness would swallow `eprintln!`.
        return writeln!(std::io::stderr(), "skipped: no mount namespace can be made").unwrap();
    }
    // A mock of /proc puts the process in a step of a job, and only the job has a limit.
    let desk = Desk::with_floor();
    fs::create_dir_all(desk.folder().join("groups/job/step")).unwrap();
    for group in ["groups", "groups/job", "groups/job/step"] {
        for (file, text) in [("max", "max"), ("current", "1000"), ("stat", "anon 1000")] {
            desk.write(&format!("{group}/memory.{file}"), text);
        }
    }
    let mock = "cat /proc/$$/stat > stat && mount -t tmpfs none /proc && mkdir /proc/$$ && \
                cp stat /proc/$$ && echo 0::/job/step > /proc/$$/cgroup && \
                echo \"1 0 0:1 / $PWD/groups rw - cgroup2 cgroup2 rw\" > /proc/$$/mountinfo && \
                printf 'MemTotal: 99000000 kB\\nMemAvailable: 90000000 kB\\n' > /proc/meminfo";
    for (limit, cause) in [("500000000", TOO_LARGE), ("5000000000", "no whole PGM")] {
        desk.write("groups/job/memory.max", limit);
        let said = read_a_large_image(&desk, &in_own_mounts, mock);
        assert!(said.contains(cause), "{limit}: {said}");
    }
}
