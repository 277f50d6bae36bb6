"""The package's functions. Each releases the GIL while it works, and stops on Ctrl-C."""

from __future__ import annotations

import json
from typing import Literal, TypeAlias

from gridpark import _core
from gridpark._algorithm import Algorithm, choose
from gridpark._errors import InputError
from gridpark._fingerprint import fingerprint
from gridpark._model import FilePath, Instance, Snapshot
from gridpark._nodes import Node
from gridpark._reports import Analysis, Census, Run, Verification
from gridpark._trace import Trace

Scheduler: TypeAlias = Literal["fsync", "ssync", "async"]
Adversary: TypeAlias = Literal["random", "symmetry", "delay", "starve"]


def analyze(instance: Instance, *, bound: bool = False) -> Analysis:
    """The start's class, whether it can be parked, and the moves of the cheapest assignment.

    `bound` also searches for the fewest moves that any algorithm can promise.
    """
    return Analysis(json.loads(_core.analyze(_json(instance), bound)))


def decide(snapshot: Snapshot, algorithm: Algorithm = "complete") -> Node:
    """One robot's Compute step: its move `(dx, dy)` in its own frame."""
    if not isinstance(snapshot, Snapshot):
        raise TypeError(f"expected a gridpark.Snapshot, not {type(snapshot).__name__}")
    return _core.decide(snapshot.to_json(), choose(algorithm))


def run(
    instance: Instance,
    algorithm: Algorithm = "complete",
    *,
    scheduler: Scheduler = "async",
    adversary: Adversary = "random",
    seed: int = 0,
    max_moves: int | None = None,
    audit: bool = False,
    force: bool = False,
    trace: bool = True,
) -> Run:
    """Simulates one execution. The same seed gives the same one.

    `audit` checks a built-in algorithm's fast path against each robot's own snapshot. `force` runs
    an unsolvable start anyway. `trace=False` saves the time and memory of recording every event.
    """
    settings = {
        "scheduler": scheduler,
        "adversary": adversary,
        **_counts(seed=seed, max_moves=max_moves),
        "audit": audit,
        "force": force,
        "trace": trace,
    }
    (report, lines), robots = _core.run(_json(instance), choose(algorithm), settings)
    return Run(json.loads(report), robots=robots, trace=lines and Trace(lines))


def verify(
    instance: Instance,
    algorithm: Algorithm = "complete",
    *,
    scheduler: Scheduler = "async",
    audit: bool = False,
    force: bool = False,
    max_states: int | None = None,
    max_bytes: int | None = None,
    max_seconds: float | None = None,
) -> Verification:
    """Searches every execution: every interleaving, and every frame at every Look.

    A search that reaches a limit is "incomplete". `force` searches an unsolvable start anyway.
    `audit` is as for `run`.
    """
    limits = {**_counts(max_states=max_states, max_bytes=max_bytes), "max_seconds": max_seconds}
    settings = {"scheduler": scheduler, "audit": audit, "force": force, "limits": limits}
    report, lines = _core.verify(_json(instance), choose(algorithm), settings)
    return Verification(json.loads(report), counterexample=lines and Trace(lines))


def census(
    robots: int,
    lot_side: int,
    board_side: int,
    algorithm: Algorithm = "complete",
    *,
    scheduler: Scheduler = "async",
    symmetric_only: bool = False,
    compass: bool = False,
    slots: int | None = None,
    sample: int | None = None,
    min_robots: int | None = None,
    restrict_above: int | None = None,
    seed: int = 0,
    max_states: int | None = None,
    max_bytes: int | None = None,
    shard: tuple[int, int] = (1, 1),
    threads: int | None = None,
    file: FilePath | None = None,
    audit: bool = False,
    symmetric_lots: bool = False,
    rooms: int | None = None,
    bound: bool = False,
) -> Census:
    """Verifies every start of this size, or a seeded `sample` of nearly symmetric ones.

    `slots` is the sum of the capacities, where it is not `robots`. A start that needs more than
    `restrict_above` states (500 in a sample) is searched under a restricted scheduler and counted
    as `restricted`. `shard=(i, k)` does part i of k, counted from 0 or 1. `file` keeps the work as
    it goes, and a later call resumes from it; `resumed` counts the starts that came from there.
    `audit` is as for `run`. The limits hold for each start.

    `symmetric_lots` keeps the lots that have a symmetry. `rooms=k` takes every room with sides up
    to `board_side` and at most k obstacles. `bound` counts the starts that are `at_bound`.
    """
    settings = {
        "size": tuple(_counts(robots=robots, lot_side=lot_side, board_side=board_side).values()),
        "scheduler": scheduler,
        "symmetric_only": symmetric_only,
        "symmetric_lots": symmetric_lots,
        "bound": bound,
        "compass": compass,
        **_counts(slots=slots, sample=sample, min_robots=min_robots, seed=seed, threads=threads),
        **_counts(restrict_above=restrict_above, rooms=rooms),
        "limits": {**_counts(max_states=max_states, max_bytes=max_bytes), "max_seconds": None},
        "shard": tuple(shard),
        "file": file,
        "audit": audit,
    }
    choice = choose(algorithm)
    if choice.ask is not None:
        choice = choice._replace(fingerprint=fingerprint(algorithm))
    fields = json.loads(_core.census(choice, settings))
    resumed = fields.pop("resumed")
    return Census(fields, resumed=resumed)


def _json(instance: Instance) -> str:
    if not isinstance(instance, Instance):
        raise TypeError(
            f"expected a gridpark.Instance, not {type(instance).__name__}; "
            "make one with Instance(parking, robots) or Instance.load(path)"
        )
    return instance._json


def _counts(**counts: int | None) -> dict[str, int | None]:
    for name, count in counts.items():
        if count is not None and (not hasattr(count, "__index__") or count < 0):
            raise InputError(f"{name} is {count!r}; it must be an integer from 0")
    return counts
