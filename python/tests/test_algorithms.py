import functools
import itertools
import pickle
import random
import shlex
import signal
import subprocess
import sys
import threading
import traceback

import numpy as np
import pytest

import gridpark
from gridpark import AlgorithmError, Instance

START = Instance({(0, 0): 1, (1, 0): 2}, [(2, 0), (0, 2), (-1, 1)])


def test_a_function_that_asks_complete_makes_the_moves_of_complete():
    def moves(run):
        return [event for event in run.trace.events() if event["event"] == "move"]

    def borrowed(snapshot):
        return np.array(gridpark.decide(snapshot))

    ours = gridpark.run(START, borrowed, seed=3)
    assert (ours.outcome, ours.algorithm) == ("parked", "python:borrowed")
    assert moves(ours) == moves(gridpark.run(START, seed=3))


def test_the_command_itself_verifies_as_a_child_process():
    child = gridpark.Exec(f"{shlex.quote(sys.executable)} -m gridpark decide", timeout=120)
    ours, built_in = gridpark.verify(START, child), gridpark.verify(START)
    assert (ours.verdict, ours.states) == ("verified", built_in.states)


@pytest.mark.parametrize(
    "call",
    [
        lambda rule: gridpark.run(START, rule),
        lambda rule: gridpark.verify(START, rule),
        lambda rule: gridpark.census(2, 2, 3, rule),
    ],
)
def test_an_exception_comes_back_with_its_traceback_and_snapshot(call):
    seen = []

    def broken(snapshot):
        seen.append((snapshot, threading.current_thread()))
        return 1 / 0

    with pytest.raises(AlgorithmError, match="python:broken raised ZeroDivisionError") as caught:
        call(broken)
    error = caught.value
    assert seen == [(error.snapshot, threading.current_thread())]
    assert traceback.extract_tb(error.__cause__.__traceback__)[-1].line == "return 1 / 0"
    assert repr(error.snapshot) in str(error) == str(pickle.loads(pickle.dumps(error)))


@pytest.mark.parametrize("answer", [(1, 1), (0.5, 0), None, "up", (0, 0, 0), np.eye(2)])
def test_an_illegal_move_is_refused(answer):
    with pytest.raises(AlgorithmError, match="illegal move"):
        gridpark.run(START, lambda _: answer)


def test_memory_and_chance_are_reported():
    turns, dice = itertools.cycle(gridpark.MOVES), random.Random(1)
    for rule in (lambda _: next(turns), lambda _: dice.choice(gridpark.MOVES)):
        with pytest.raises(AlgorithmError, match="has memory") as caught:
            gridpark.verify(START, rule)
        assert (0, 0) in caught.value.snapshot.robots


def test_a_census_file_is_not_resumed_after_the_function_was_edited(tmp_path):
    file = tmp_path / "census.json"
    first = gridpark.census(1, 1, 3, lambda _: (0, 0), file=file)
    assert gridpark.census(1, 1, 3, lambda _: (0, 0), file=file) == first
    with pytest.raises(gridpark.InputError, match="differs in algorithm"):
        gridpark.census(1, 1, 3, lambda _: (1, 0), file=file)


def rarely(snapshot, far=50):
    """No snapshot of a small census tells one `far` from another."""
    return (1, 0) if len(snapshot.robots) > far else (0, 0)


def closure(far):
    return lambda snapshot: rarely(snapshot, far)


def edited(far, where):
    scope = {"rarely": rarely, "__name__": "rules"}
    exec(where.format(far), scope)
    return scope["rule"]


class Tuned:
    def __init__(self, far):
        self.far, self.calls = far, 0

    def __call__(self, snapshot):
        self.calls += 1
        return rarely(snapshot, self.far)


@pytest.mark.parametrize(
    "make",
    [
        lambda far: functools.partial(rarely, far=far),
        closure,
        Tuned,
        lambda far: edited(far, "def rule(seen, far={}): return rarely(seen, far)"),
        lambda far: edited(far, "FAR = [{}]\ndef rule(seen): return rarely(seen, FAR[0])"),
        lambda far: edited(far, "def far(): return {}\ndef rule(seen): return rarely(seen, far())"),
    ],
)
def test_a_census_file_is_not_resumed_after_a_setting_changed(make, tmp_path):
    file, rule = tmp_path / "census.json", make(50)
    first = gridpark.census(1, 1, 3, rule, file=file)
    for same in (rule, make(50)):
        again = gridpark.census(1, 1, 3, same, file=file)
        assert (again, first.resumed, again.resumed) == (first, 0, first.instances)
    with pytest.raises(gridpark.InputError, match="have changed"):
        gridpark.census(1, 1, 3, make(60), file=file)


def test_a_cache_is_no_change_but_what_a_rule_reads_elsewhere_is(tmp_path):
    file, setting, cache = tmp_path / "census.json", tmp_path / "far", {}

    def rule(snapshot):
        far = int(setting.read_text())
        return cache.setdefault((snapshot.to_json(), far), rarely(snapshot, far))

    setting.write_text("50")
    first = gridpark.census(1, 1, 3, rule, file=file)
    assert gridpark.census(1, 1, 3, rule, file=file).resumed == first.instances
    setting.write_text("0")
    with pytest.raises(gridpark.InputError, match="now answers"):
        gridpark.census(1, 1, 3, rule, file=file)


INTERRUPTED = """
import threading, gridpark

def endless(snapshot):
    print("working", flush=True)
    while True:
        pass

def announce():
    # This thread runs only if the call below has released the GIL.
    threading.Timer(0.5, lambda: print("working", flush=True)).start()

start = gridpark.Instance([(0, 0)], [(1, 0)])
try:
    {}
except KeyboardInterrupt:
    print("stopped", gridpark.run(start).outcome)
"""


@pytest.mark.parametrize(
    "call",
    [
        "announce(); gridpark.census(9, 3, 9)",
        "announce(); gridpark.run(start, gridpark.Exec('sleep 600', timeout=600))",
        "gridpark.verify(start, endless)",
    ],
)
def test_ctrl_c_stops_a_long_call(call):
    script = [sys.executable, "-c", INTERRUPTED.format(call)]
    # A test runner in the background passes on its deafness to SIGINT.
    script[-1] = f"import signal; signal.signal(2, signal.default_int_handler)\n{script[-1]}"
    with subprocess.Popen(script, stdout=subprocess.PIPE, text=True) as python:
        try:
            assert python.stdout.readline() == "working\n"
            python.send_signal(signal.SIGINT)
            assert python.communicate(timeout=60)[0] == "stopped parked\n"
        finally:
            python.kill()


@pytest.mark.filterwarnings("error")
def test_resuming_a_census_says_what_it_cannot_see(tmp_path, caplog):
    (rule := tmp_path / "rule.sh").write_text("""while read -r _; do echo '{"move":[0,0]}'; done""")
    for name, algorithm in {
        "program": gridpark.Exec(f"sh {rule}"),
        "own": lambda _: (0, 0),
    }.items():
        caplog.clear()
        gridpark.census(1, 1, 3, algorithm, file=tmp_path / f"{name}.json")
        assert not caplog.text
        gridpark.census(1, 1, 3, algorithm, file=tmp_path / f"{name}.json")
        assert "a broken rule may pass" in caplog.text
