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
