"""Other tasks and robots. `docs/gallery.md` has more, which `test_examples.py` runs."""

import json
import pickle
import shlex
import subprocess
import sys

import pytest

import gridpark
from examples import BUILT
from gridpark import AlgorithmError, InputError, InputWarning, Instance, Snapshot, Task

PAIR = Instance([], [(0, 0), (2, 0)], task="gather")


def approach(view):
    x, y = max(view.robots, key=any)
    return ((x > 0) - (x < 0), 0) if x else (0, (y > 0) - (y < 0))


def together(swarm):
    return len(set(swarm.robots)) == 1


def command(*words, text=""):
    words = [BUILT / "gridpark", *words]
    return subprocess.run(words, input=text, text=True, capture_output=True, check=False)


def program(answer):
    code = f"import sys\nfor _ in sys.stdin: print({json.dumps(answer)!r}, flush=True)"
    return f"exec:{shlex.join([sys.executable, '-c', code])}"


def test_a_start_keeps_its_task_lights_and_robots():
    start = Instance([], [(0, 0), (3, 0)], task="gather", lights=[0, 1], colours=2, range=3)
    assert eval(repr(start), {"Instance": Instance}) == start != PAIR
    assert Instance.parse(start.to_text()) == pickle.loads(pickle.dumps(start)) == start
    assert Instance.parse("R . R", task="gather") == PAIR
    seen = Snapshot([], [(0, 0), (-3, 0)], lights=[1, 0], light=1)
    assert start.snapshot([(0, 0), (3, 0), (7, 0)], 1, lights=[0, 1, 0]) == seen


@pytest.mark.parametrize(
    ("setting", "error", "cause"),
    [
        ({"task": "gathr"}, InputError, "gather"),
        ({"task": "meet"}, InputError, "no parking node"),
        ({"task": together}, TypeError, "gridpark.Task"),
        ({"lights": 0}, InputError, "from 1 to 255"),
        ({"range": -1}, InputError, "from 0"),
        ({"axes": "two"}, InputError, "one-axis"),
        ({"rnage": 1}, TypeError, "rnage"),
    ],
)
def test_a_wrong_setting_is_named(setting, error, cause):
    with pytest.raises(error, match=cause):
        gridpark.verify(PAIR, approach, **setting)


def test_an_answer_with_a_field_that_means_nothing_gets_a_warning():
    with pytest.warns(InputWarning, match="without lights"):
        gridpark.run(PAIR, lambda _: {"move": (0, 0), "light": 1})
    with pytest.warns(InputWarning, match="colour"):
        gridpark.run(PAIR, lambda _: {"move": (0, 0), "colour": 1}, lights=2)
    with pytest.raises(AlgorithmError, match="the last is 1"):
        gridpark.run(PAIR, lambda _: {"move": (0, 0), "light": 2}, lights=2)


def test_a_program_sets_lights_and_is_warned_once_without_them(tmp_path):
    lit = ["--task", "gather", "--algorithm", program({"move": [0, 0], "light": 1})]
    assert command("run", "-", *lit, text="R . R").stderr.count("without --lights") == 1
    done = command("run", "-", *lit, "--lights", "2", "--trace", tmp_path / "t.jsonl", text="R")
    events = [it["event"] for it in gridpark.Trace.load(tmp_path / "t.jsonl").events()]
    assert (done.returncode, done.stderr, events.count("light")) == (0, "", 1)


def test_an_exception_in_a_goal_reaches_the_caller():
    with pytest.raises(ZeroDivisionError):
        gridpark.verify(PAIR, approach, task=Task(lambda _: 1 / 0))


def test_a_goal_of_ones_own_gives_the_verdicts_of_the_built_in_one():
    own = Task(together)
    censuses = [
        gridpark.census(2, 1, 4, approach, scheduler="fsync", task=task, all_failures=True)
        for task in ("gather", own)
    ]
    failing = [[it.instance.robots for it in census.all_failures] for census in censuses]
    starts = list(gridpark.starts(2, 1, 4, task=own))
    verdicts = {
        it.robots: gridpark.verify(it, approach, scheduler="fsync").verdict for it in starts
    }
    assert len(starts) == censuses[0].instances > censuses[0].violated > 0
    assert failing[0] == failing[1] == sorted(it for it in verdicts if verdicts[it] == "violated")


def test_a_census_does_not_resume_under_a_changed_goal(tmp_path):
    gridpark.census(2, 1, 2, approach, task=Task(together, name="g"), file=tmp_path / "c.json")
    with pytest.raises(InputError, match="of its task"):
        gridpark.census(2, 1, 2, approach, task=Task(bool, name="g"), file=tmp_path / "c.json")


def to_the_least(view):
    x, y = min(view.robots)
    return (-1, 0) if x else (0, -1 if y else 0)


def march(_):
    return (1, 0)


@pytest.mark.parametrize(
    ("task", "rule", "outcome"),
    [
        (Task(together, lambda it: (22, 20) not in it.robots), to_the_least, "unsafe"),
        (Task(lambda it: set(it.robots) == {(20, 20)}), to_the_least, "parked"),
        (Task(lambda it: set(it.robots) == {(0, 0)}), to_the_least, "deadlock"),
        (Task(together, lambda it: max(it.robots)[0] < 30), march, "unsafe"),
        (Task(together, ignores_position=True), march, "livelock"),
    ],
)
def test_a_task_is_asked_where_the_robots_really_stand(task, rule, outcome):
    start = Instance([], [(20, 20), (24, 20)], task=task, compass=True)
    found = gridpark.verify(start, rule, scheduler="fsync")
    assert found.verdict == ("verified" if outcome == "parked" else "violated")
    assert (found.violation.kind if found.violation else "parked") == outcome
    assert gridpark.run(start, rule, scheduler="fsync").outcome == outcome


@pytest.mark.parametrize(
    "task",
    [
        Task(together, lambda it: max(it.robots)[0] < 30, ignores_position=True),
        Task(lambda it: set(it.robots) == {(20, 20)}, ignores_position=True),
    ],
)
def test_a_false_promise_is_blamed_on_the_task(task):
    with pytest.raises(InputError, match="the task"):
        gridpark.verify(Instance([], [(20, 20), (24, 20)], task=task, compass=True), to_the_least)


@pytest.mark.parametrize("name", ["lights", "axes", "compass"])
def test_a_task_cannot_read_what_it_is_not_told(name):
    with pytest.raises(AttributeError, match=f"only the lot.*{name}"):
        gridpark.verify(PAIR, approach, task=Task(lambda it: repr(it) and getattr(it, name)))


def test_a_census_asks_its_task_again_before_it_resumes(tmp_path):
    data = tmp_path / "nodes.txt"
    task = Task(lambda it: len(set(it.robots)) <= int(data.read_text()))
    setting = {"task": task, "axes": "compass", "file": tmp_path / "c.json"}
    data.write_text("1")
    first = gridpark.census(2, 1, 3, to_the_least, **setting)
    assert gridpark.census(2, 1, 3, to_the_least, **setting).resumed == first.verified > 0
    data.write_text("0")
    with pytest.raises(InputError, match="differs in task, which has changed"):
        gridpark.census(2, 1, 3, to_the_least, **setting)


def test_none_takes_a_range_away_and_a_number_of_lights_points_to_colours():
    start = Instance([], [(0, 0), (4, 0)], task="gather", range=1, compass=True)
    assert gridpark.verify(start, to_the_least).verdict == "violated"
    assert gridpark.verify(start, to_the_least, range=None).verdict == "verified"
    with pytest.raises(TypeError, match="colours=2"):
        Instance([], [(0, 0)], task="gather", lights=2)


def test_the_list_of_failures_replaces_only_another(tmp_path):
    size = ["--robots", "2", "--lot-side", "1", "--board-side", "5", "--range", "1"]
    census = ["census", *size, "--failures", tmp_path]
    saved, listed = tmp_path / "census.json", tmp_path / "all.txt"
    assert command(*census, "--out", saved).returncode == 1
    trace = next(tmp_path.glob("*.jsonl"))
    for path in (saved, trace, tmp_path / "missing" / "all.jsonl"):
        before = path.exists() and path.read_bytes()
        refused = command(*census, "--all-failures", path)
        assert (refused.returncode, refused.stdout) == (2, "")
        assert before == (path.exists() and path.read_bytes())
    trace.unlink()
    assert "the same file" in command(*census, "--all-failures", trace).stderr
    assert [command(*census, "--all-failures", listed).returncode for _ in range(2)] == [1, 1]
    assert "made without" in command(*census, "--all-failures", listed, "--out", saved).stderr


def test_the_command_lists_every_failing_start(tmp_path):
    size = ["--robots", "2", "--lot-side", "1", "--board-side", "5", "--range", "1"]
    files = ["--all-failures", tmp_path / "all.jsonl", "--failures", tmp_path]
    total = json.loads(command("census", *size, *files, "--json").stdout)
    lines = [json.loads(line) for line in (tmp_path / "all.jsonl").read_text().splitlines()]
    assert len(lines) == total["violated"] > len(total["failures"])
    again = command("verify", "-", "--json", text=json.dumps(lines[-1]["instance"]))
    assert json.loads(again.stdout)["violation"] == lines[-1]["violation"]


def test_a_census_of_ones_own_task_runs_on_dask():
    cluster = pytest.importorskip("gridpark.cluster")
    task = Task(lambda swarm: len(set(swarm.robots)) == 1)
    setting = {"task": task, "all_failures": True, "range": 1}
    here = gridpark.census(3, 1, 5, lambda _: (0, 0), **setting)
    assert here.units > 1
    assert cluster.census(3, 1, 5, lambda _: (0, 0), workers=1, **setting) == here


def test_a_built_in_algorithm_says_that_it_only_parks():
    calls = [
        lambda: gridpark.run(PAIR),
        lambda: gridpark.verify(Instance.parse("R 2 R"), "paper", task="meet"),
        lambda: gridpark.census(2, 1, 2, task="gather"),
    ]
    for call in calls:
        with pytest.warns(gridpark.InputWarning, match="only parks") as given:
            call()
        assert [warning.filename for warning in given] == [__file__]
