import csv
import html
import json
import pickle
import re
import subprocess
import sys

import pytest

import gridpark
from gridpark import InputError, Instance, Snapshot

START = Instance({(0, 0): 2, (3, 1): 1}, [(2, 0), (0, 2), (-1, 1)], name='<b>"yard"</b>')


def command(*arguments, stdin=""):
    line = [sys.executable, "-m", "gridpark", *arguments]
    return subprocess.run(line, input=stdin, capture_output=True, text=True)


def test_the_examples_get_their_expected_answers(root):
    with (root / "examples/expected.csv").open() as table:
        rows = list(csv.DictReader(table))
    assert len(rows) >= 23
    for row in rows:
        start = Instance.load(root / "examples" / f"{row['case']}.json")
        analysis, run = gridpark.analyze(start), gridpark.run(start)
        assert (analysis.class_, analysis.min_moves) == (row["class"], int(row["min_moves"]))
        assert run.outcome == ("parked" if row["solvable"] == "true" else "unsolvable")
        if analysis.solvable:
            assert {node: run.robots.count(node) for node in run.robots} == start.parking
        else:
            assert analysis.obstruction.node in start.parking


def test_a_run_equals_the_commands_byte_for_byte(tmp_path):
    run = gridpark.run(START, scheduler="ssync", seed=5)
    trace = tmp_path / "run.jsonl"
    flags = ["--scheduler", "ssync", "--seed", "5", "--json", "--trace", trace]
    printed = command("run", "-", *flags, stdin=START.to_text())
    assert json.loads(run.to_json()).items() <= json.loads(printed.stdout).items()
    assert gridpark.Trace.load(trace) == run.trace != gridpark.run(START, scheduler="ssync").trace
    assert sum(event["event"] == "move" for event in run.trace.events()) == run.moves


def test_the_installed_command_keeps_its_exit_status():
    refused = command("analyze", "-", stdin="{")
    assert refused.returncode == 2 and "standard input, line 1" in refused.stderr


def test_limits_give_no_answer():
    assert gridpark.run(START, max_moves=1).outcome == "limit"
    stopped = gridpark.verify(START, max_states=2)
    assert (stopped.verdict, stopped.limit) == ("incomplete", "states")
    assert gridpark.verify(START).verdict == "verified"


def test_decide_answers_in_the_robots_frame():
    assert gridpark.decide(Snapshot([(0, -1)], [(0, 0)])) == (0, -1)
    with pytest.raises(InputError, match=r"no robot is at \(0, 0\)"):
        Snapshot([(0, -1)], [(1, 0)])


def test_shards_add_up_to_the_census(tmp_path):
    whole = gridpark.census(2, 3, 5)
    assert (whole.verified, whole.unsolvable, whole.violated) == (399, 20, 0)
    first, second = (gridpark.census(2, 3, 5, shard=(index, 2)) for index in (1, 2))
    second.save(tmp_path / "second.json")
    assert first.merge(gridpark.Census.load(tmp_path / "second.json")) == whole
    assert whole.is_whole and not first.is_whole
    with pytest.raises(InputError, match="overlap"):
        first.merge(first)


def test_a_sample_counts_restricted_starts_apart_and_slots_may_be_spare():
    sample = gridpark.census(12, 5, 9, sample=20, min_robots=8, restrict_above=30)
    assert sample.restricted > 0 and f"restricted={sample.restricted}" in repr(sample)
    assert sample.verified + sample.restricted + sample.unsolvable == 20
    assert gridpark.census(1, 3, 5, slots=2, compass=True).verified == 277


def test_reports_pickle_and_have_every_attribute_that_they_declare():
    failed = gridpark.verify(START, lambda _: (0, 0))
    census = gridpark.census(1, 1, 3, lambda _: (0, 0))
    unsolvable = gridpark.analyze(Instance.parse("R . R\n. 1 .\n. . .\n. 1 ."))
    reports = [gridpark.run(START), failed, failed.violation, unsolvable, unsolvable.obstruction]
    for report in [*reports, census, census.failures[0], *census.classes.values()]:
        assert all(hasattr(report, name) for name in type(report).__annotations__)
        assert vars(pickle.loads(pickle.dumps(report))) == vars(report)


@pytest.mark.parametrize(
    ("name", "signature"),
    [
        ("a.svg", b"<svg"),
        ("a.PNG", b"\x89PNG"),
        ("a.gif", b"GIF89a"),
        ("a.html", b"<script"),
        ("a.tex", b"tikzpicture"),
    ],
)
def test_render_writes_the_format_of_the_extension(tmp_path, name, signature):
    picture = gridpark.render(gridpark.run(START), tmp_path / name)
    assert signature in picture and (tmp_path / name).read_bytes() == picture


def test_jupyter_gets_pictures_in_which_a_name_stays_text():
    assert START._repr_svg_().startswith("<svg") and "<b>" not in START._repr_svg_()
    run = gridpark.run(START)
    shown = run._repr_mimebundle_()
    frame = re.fullmatch(r'<div><iframe srcdoc="([^"<]*)"[^<]*</iframe></div>', shown["text/html"])
    assert html.unescape(frame[1]).encode() == gridpark.render(run, format="html")
    assert shown["image/svg+xml"].startswith("<svg")
    assert gridpark.run(START, trace=False)._repr_mimebundle_() == {}


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: gridpark.run(START, "best"), "no algorithm"),
        (lambda: gridpark.run(START, scheduler="sync"), "fsync"),
        (lambda: gridpark.run(START, seed=-1), "seed is -1"),
        (lambda: gridpark.verify(START, max_seconds=-1), "max_seconds"),
        (lambda: gridpark.census(2, 3, 5, shard=(3, 2)), "no shard 3/2"),
        (lambda: gridpark.render(gridpark.verify(START)), "no counterexample"),
        (lambda: gridpark.render(START, "a.bmp"), "no picture format"),
        (lambda: START.save("a.xml"), "extension"),
    ],
)
def test_a_wrong_argument_is_named(call, message):
    with pytest.raises(InputError, match=message):
        call()
