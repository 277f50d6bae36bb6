//! `analyze`, `run`, `replay`, `verify`, `census`, `decide` and `generate`, as a script uses them.

use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};

use serde_json::{Value, json};

/// An empty folder to work in. In a command line, `@name` stands for an example.
struct Desk(tempfile::TempDir);

struct Answer {
    status: i32,
    out: String,
    err: String,
}

impl Desk {
    fn new() -> Desk {
        Desk(tempfile::tempdir().unwrap())
    }

    fn start(&self, line: &str) -> Child {
        let examples = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../examples");
        let words = line.split(' ').map(|word| match word.strip_prefix('@') {
            Some(name) => examples.join(format!("{name}.json")),
            None => word.into(),
        });
        let mut command = Command::new(env!("CARGO_BIN_EXE_gridpark"));
        command.args(words).current_dir(self.0.path());
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
    }

    fn feed(&self, line: &str, input: &str) -> Answer {
        let mut child = self.start(line);
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        let output = child.wait_with_output().unwrap();
        let [out, err] =
            [output.stdout, output.stderr].map(|text| String::from_utf8(text).unwrap());
        Answer { status: output.status.code().unwrap(), out, err }
    }

    fn json(&self, line: &str, status: i32) -> Value {
        let answer = self.feed(&format!("{line} --json"), "");
        assert_eq!(answer.status, status, "{line}: {}", answer.err);
        serde_json::from_str(&answer.out).unwrap()
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.0.path().join(name)).unwrap_or_default()
    }
}

fn assert_has(found: &Value, wanted: Value) {
    for (field, value) in wanted.as_object().unwrap() {
        assert_eq!(found.get(field), Some(value), "{field} in {found}");
    }
}

#[test]
fn each_answer_has_its_fields_and_its_status() {
    let desk = Desk::new();
    let answers = [
        (
            "analyze @walled-in-node",
            0,
            json!({"class": "I1", "solvable": true, "obstruction": null, "min_moves": 9}),
        ),
        ("analyze @centre-cut-off", 0, json!({"solvable": false, "in_set_u": false})),
        ("analyze @centre-cut-off --compass", 0, json!({"solvable": true})),
        (
            "run @walled-in-node --audit",
            0,
            json!({"outcome": "parked", "moves": 9, "min_moves": 9}),
        ),
        ("run @pinwheel-into-centre --scheduler fsync", 0, json!({"epochs": 4})),
        ("run @odd-nodes-on-axis", 1, json!({"outcome": "unsolvable", "moves": 0})),
        ("run @odd-nodes-on-axis --compass", 0, json!({"outcome": "parked", "moves": 14})),
        ("run @walled-in-node --algorithm paper", 1, json!({"outcome": "deadlock"})),
        ("run @walled-in-node --max-moves 2", 3, json!({"outcome": "limit"})),
        ("run @walled-in-node --disturb 3:add:7,7", 0, json!({"spare_robots": 1})),
        (
            "verify @pinwheel",
            0,
            json!({"verdict": "verified", "violation": null, "worst_moves": 20}),
        ),
        ("verify @plus-cut-off", 1, json!({"verdict": "unsolvable", "states": 0})),
        (
            "verify @packed-block --max-states 9",
            3,
            json!({"verdict": "incomplete", "limit": "states"}),
        ),
        (
            "census --robots 2 --lot-side 3 --board-side 5",
            0,
            json!({"instances": 419, "verified": 399, "unsolvable": 20, "violated": 0, "incomplete": 0}),
        ),
    ];
    for (line, status, wanted) in answers {
        assert_has(&desk.json(line, status), wanted);
    }
}

#[test]
fn text_shows_a_picture_the_verdict_and_where_the_paper_differs() {
    let desk = Desk::new();
    let parked = desk.feed("run -", "R . . 1\n. R . 1\n. . . .\n2 R R .\n").out;
    assert!(parked.contains("R . . 1") && parked.contains("parked in"), "{parked}");
    assert!(desk.feed("analyze @centre-cut-off --paper", "").out.contains("test DIFFERS"));
    assert!(desk.feed("analyze @odd-nodes-on-axis --paper", "").out.contains("test agrees"));
}

#[test]
fn traces_replay_and_a_tampered_one_is_refused_at_its_line() {
    let desk = Desk::new();
    let mut run = desk.json("run @mirror-pairs --seed 3 --trace run.jsonl", 0);
    run["recomputed"] = json!(true);
    assert_eq!(desk.json("replay run.jsonl", 0), run);

    let trace = desk.read("run.jsonl");
    let line = 1 + trace.lines().position(|line| line.contains(r#""event":"move""#)).unwrap();
    let refused = desk.feed("replay -", &trace.replacen(r#""to":["#, r#""to":[1"#, 1));
    assert_eq!(refused.status, 2);
    assert!(refused.err.contains(&format!("standard input, line {line}: ")), "{}", refused.err);

    let found = desk.json("verify @walled-in-node --algorithm paper --trace stuck.jsonl", 1);
    assert_eq!(found["violation"]["kind"], "deadlock");
    assert_eq!(desk.json("replay stuck.jsonl", 1)["failure"], found["violation"]);
}

#[test]
fn a_refused_run_keeps_the_trace_that_was_there() {
    let desk = Desk::new();
    desk.json("run @pinwheel --trace run.jsonl", 0);
    let good = desk.read("run.jsonl");
    let refused = desk
        .feed("run - --trace run.jsonl", r#"{"parking":[[2,0]],"robots":[[0,0]],"lights":[1]}"#);
    assert_eq!((refused.status, refused.out.as_str()), (2, ""));
    assert!(refused.err.contains("standard input: robot 0 has the colour 1"), "{}", refused.err);
    assert_eq!(desk.read("run.jsonl"), good);
}

#[test]
fn bad_usage_is_named() {
    for (line, cause) in [
        ("run nowhere.json", "nowhere.json: there is no such file"),
        ("run @pinwheel --algorithm best", "no algorithm \"best\""),
        ("run @pinwheel --scheduler sync", "expected one of `fsync`"),
        ("run @pinwheel --disturb 3", "is no disturbance"),
        ("census --robots 2 --lot-side 3 --board-side 5 --shard 3/2", "no shard 3/2"),
        ("census --robots 20 --lot-side 9 --board-side 9", "too many lots"),
        ("generate --robots 2000000", "1 to 1000000 robots"),
    ] {
        let answer = Desk::new().feed(line, "");
        assert!(answer.status == 2 && answer.err.contains(cause), "{line}: {}", answer.err);
    }
}

#[test]
fn decide_answers_each_line_at_once() {
    let desk = Desk::new();
    let mut robot = desk.start("decide");
    let (mut ask, mut answers) =
        (robot.stdin.take().unwrap(), BufReader::new(robot.stdout.take().unwrap()).lines());
    for (parking, robots, step) in [
        (json!([{"at": [0, -3]}]), json!([[0, 0]]), json!([0, -1])),
        (json!([{"at": [0, 0], "capacity": 3}]), json!([[0, 0], [0, 0], [4, 1]]), json!([0, 0])),
    ] {
        writeln!(ask, "{}", json!({"parking": parking, "robots": robots})).unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), json!({"move": step}).to_string());
    }
    writeln!(ask, r#"{{"parking": [{{"at": [0, 0]}}], "robots": [[1, 1]]}}"#).unwrap();
    let output = robot.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("line 3"));
}

#[test]
fn a_generated_start_has_its_class() {
    let desk = Desk::new();
    let start = desk.feed("generate --class I223 --robots 8 --seed 2", "").out;
    assert!(desk.feed("analyze - --json", &start).out.contains(r#""class":"I223""#));
}

#[test]
fn a_merge_replaces_no_other_census_and_passes_no_outdated_verdict() {
    let desk = Desk::new();
    let size = "--lot-side 2 --board-side 3";
    let big = desk.json(&format!("census --robots 3 {size} --out big.json"), 0);
    desk.json(&format!("census --robots 2 {size} --shard 1/2 --out 1.json"), 0);
    desk.json(&format!("census --robots 2 {size} --shard 2/2 --out 2.json"), 0);
    assert_eq!(desk.feed("census --merge 1.json --out big.json", "").status, 2);
    assert_eq!(desk.json("census --merge big.json", 0), big);
    desk.json("census --merge 1.json --out sum.json", 3);
    desk.json("census --merge 1.json 2.json --out sum.json", 0);
    assert_eq!(desk.feed("census --merge 2.json --out sum.json", "").status, 2);

    let old = include_str!("../../gridpark/tests/released/census-1-restricted.json");
    let answer = desk.feed("census --merge -", old);
    assert!(answer.status == 3 && answer.err.contains("misjudged"), "{}", answer.err);
}

#[test]
fn shards_merge_and_failures_are_saved_with_traces() {
    let desk = Desk::new();
    let census = "census --robots 4 --lot-side 3 --board-side 5 --symmetric-only --algorithm paper";
    let whole = desk.json(census, 1);
    for shard in 0..2 {
        desk.feed(&format!("{census} --shard {shard}/2 --out {shard}.json --failures parts"), "");
    }
    assert_eq!(desk.json("census --merge 1.json 0.json", 1), whole);
    let first = &whole["failures"][0];
    let name = ["class", "cause"].map(|field| first[field].as_str().unwrap()).join("-");
    let saved = format!("census-failures/{name}-4-robots");
    assert_eq!(desk.json(&format!("analyze {saved}.json"), 0)["class"], first["class"]);
    assert_eq!(desk.json(&format!("replay {saved}.jsonl"), 1)["outcome"], first["kind"]);
}

#[test]
fn a_killed_census_resumes_with_nothing_lost_or_counted_twice() {
    let desk = Desk::new();
    let census = "census --robots 3 --lot-side 3 --board-side 5 --out kept.json";
    // The audit slows it down enough to be killed halfway, and changes no total.
    let mut victim = desk.start(&format!("{census} --audit --threads 1"));
    while !desk.read("kept.json").contains(r#""done":[0"#) && victim.try_wait().unwrap().is_none() {
        std::thread::sleep(std::time::Duration::from_millis(20));
    }
    victim.kill().unwrap();
    victim.wait().unwrap();
    let kept: Value = serde_json::from_str(&desk.read("kept.json")).unwrap();
    assert!(kept["instances"].as_u64().unwrap() > 0);
    assert_has(&desk.json(census, 0), json!({"instances": 14_919, "verified": 14_919}));
}

#[cfg(unix)]
#[test]
fn a_census_says_what_came_from_its_file_and_refuses_an_edited_script() {
    let desk = Desk::new();
    let script = desk.0.path().join("rule.sh");
    let write = |comment: &str| {
        let text = format!("# {comment}\nwhile read -r _; do echo '{{\"move\":[0,0]}}'; done");
        std::fs::write(&script, text).unwrap();
    };
    let census = "census --robots 1 --lot-side 1 --board-side 3 --algorithm exec:sh\trule.sh --out";
    write("first");
    assert_eq!(desk.json(&format!("{census} kept.json"), 1)["audited"], true);
    let resumed = desk.feed(&format!("{census} kept.json --json"), "");
    assert!(resumed.err.contains("3 of 3 starts came from kept.json"), "{}", resumed.err);
    assert!(resumed.err.contains("a broken rule may pass"), "{}", resumed.err);
    write("second");
    let refused = desk.feed(&format!("{census} kept.json"), "");
    assert!(refused.status == 2 && refused.err.contains("have changed"), "{}", refused.err);
    assert!(desk.feed(&format!("{census} rule.sh"), "").err.contains("would replace the input"));
}

#[test]
fn no_output_of_a_search_replaces_its_input() {
    let desk = Desk::new();
    std::fs::write(desk.0.path().join("start.txt"), "R R 1 . 1").unwrap();
    desk.json("census --robots 1 --lot-side 1 --board-side 3 --out part.json", 0);
    for line in ["verify start.txt --trace ./start.txt", "census --merge part.json --out part.json"]
    {
        let refused = desk.feed(line, "");
        assert!(refused.status == 2 && refused.err.contains("would replace"), "{}", refused.err);
    }
}

#[test]
fn replay_shows_a_trace_s_text_without_its_control_characters() {
    let desk = Desk::new();
    let trace = |scheduler: &str| {
        let start = json!({"parking": [{"at": [0, 0]}], "robots": [[1, 0]]});
        let header = json!({
            "format": 1, "instance": start, "algorithm": "\x1b[2J", "revision": 1, "scheduler": scheduler
        });
        let failure = json!({
            "kind": "deadlock", "cause": "no_move", "node": null, "robots": [], "message": "\x1b[2J"
        });
        let end = json!({"event": "end", "outcome": "deadlock", "moves": 0, "looks": 0, "failure": failure});
        format!("{header}\n{end}\n")
    };
    for (scheduler, status) in [("async", 1), ("\x1b[2J", 2)] {
        let Answer { status: found, out, err } = desk.feed("replay -", &trace(scheduler));
        let shown = out + &err;
        assert!(found == status && shown.contains("[2J") && !shown.contains('\x1b'), "{shown:?}");
    }
}

#[cfg(unix)]
#[test]
fn the_limit_on_time_ends_the_wait_for_a_program() {
    let line = "verify @pinwheel --algorithm exec:sleep\t600 --answer-timeout 60 --max-seconds 0.2";
    assert_has(&Desk::new().json(line, 3), json!({"verdict": "incomplete", "limit": "time"}));
}

#[test]
fn a_start_without_parking_nodes_is_led_to_its_task_and_its_algorithm() {
    let desk = Desk::new();
    for start in ["R . R", r#"{"robots": [[0, 0], [2, 0]]}"#, "kind,x,y\nrobot,0,0\nrobot,2,0"] {
        assert!(desk.feed("run -", start).err.contains("--task gather"), "{start}");
    }
    let refusals = [
        desk.feed("run - --task gather", "R . R"),
        desk.feed("verify - --task gather --algorithm paper", "R . R"),
        desk.feed("census --task gather --robots 2 --board-side 3", ""),
    ];
    for Answer { status, out, err } in refusals {
        assert!(status == 2 && out.is_empty() && err.contains("only parks"), "{err}");
    }
    assert!(desk.feed("run - --task gather --force", "R . R").out.contains("deadlock"));
    let by_chance = desk.feed("verify - --task meet", "R 2 R");
    assert!(by_chance.status == 0 && by_chance.err.contains("only parks"), "{}", by_chance.err);
}

#[test]
fn the_papers_terms_are_printed_only_on_request_or_with_their_meaning() {
    let desk = Desk::new();
    for line in ["run @paper-view-figure", "analyze @centre-cut-off", "verify @centre-cut-off"] {
        let out = desk.feed(line, "").out;
        assert!(
            out.contains("mirror") && !out.contains("class") && !out.contains("set U"),
            "{out}"
        );
    }
    let out = desk.feed("analyze @centre-cut-off --paper", "").out;
    assert!(out.contains("class I323") && out.contains("set U"), "{out}");
    let out = desk.feed("census --robots 1 --lot-side 1 --board-side 3", "").out;
    assert!(out.contains("I33   the lot has a rotation"), "{out}");
}
