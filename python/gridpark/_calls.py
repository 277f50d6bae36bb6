"""The package's functions. Each releases the GIL while it works, and stops on Ctrl-C."""

from __future__ import annotations

import json
import logging
import warnings
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

from gridpark import _core
from gridpark._algorithm import Algorithm, Choice, choose
from gridpark._errors import InputError
from gridpark._files import InputWarning
from gridpark._fingerprint import fingerprint
from gridpark._model import FilePath, Instance, Snapshot
from gridpark._nodes import Node
from gridpark._reports import Analysis, Census, Run, Verification
from gridpark._setting import Setting, Task, json_fields
from gridpark._trace import Trace

if TYPE_CHECKING:
    from typing_extensions import Unpack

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
    **setting: Unpack[Setting],
) -> Run:
    """Simulates one execution. The same seed gives the same one.

    `audit` checks a built-in algorithm's fast path against each robot's own snapshot. `force` runs
    an unsolvable start anyway. `trace=False` saves the time and memory of recording every event.
    `task`, `axes`, `frames`, `multiplicity`, `range`, `opaque` and `lights` are as the flags.
    """
    settings = {
        "scheduler": scheduler,
        "adversary": adversary,
        **_counts(seed=seed, max_moves=max_moves),
        "audit": audit,
        "force": force,
        "trace": trace,
    }
    (report, lines), robots = _core.run(*_posed(instance, algorithm, setting), settings)
    return Run(
        json.loads(report), robots=robots, trace=lines and Trace(lines), _roster=instance._roster
    )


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
    symmetry: bool = True,
    **setting: Unpack[Setting],
) -> Verification:
    """Searches every execution: every interleaving, and every frame at every Look.

    A search that reaches a limit is "incomplete". `force` searches an unsolvable start anyway.
    `symmetry=False` keeps shifted and turned states apart. The rest is as for `run`.
    """
    limits = {**_counts(max_states=max_states, max_bytes=max_bytes), "max_seconds": max_seconds}
    settings = {
        "scheduler": scheduler,
        "audit": audit,
        "force": force,
        "symmetry": symmetry,
        "limits": limits,
    }
    report, lines = _core.verify(*_posed(instance, algorithm, setting), settings)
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
    all_failures: bool = False,
    regular: bool = False,
    **setting: Unpack[Setting],
) -> Census:
    """Verifies every start of this size, or a seeded `sample` of nearly symmetric ones.

    `slots` is the sum of the capacities, where it is not `robots`. A start that needs more than
    `restrict_above` states (500 in a sample) is searched under a restricted scheduler and counted
    as `restricted`. `shard=(i, k)` does part i of k, counted from 0 or 1. `file` keeps the work as
    it goes, and a later call resumes from it; `resumed` counts the starts that came from there.
    `audit` is as for `run`. The limits hold for each start.

    `symmetric_lots` keeps the lots that have a symmetry. `rooms=k` takes every room with sides up
    to `board_side` and at most k obstacles. `bound` counts the starts that are `at_bound`.
    `all_failures` keeps every violated start. `regular` draws the sample from floors with rows,
    blocks and aisles, which ignore both sides. The task and the kind of robot are as for `run`.
    """
    which = {
        "size": _size(robots, lot_side, board_side),
        "symmetric_only": symmetric_only,
        "symmetric_lots": symmetric_lots,
        "regular": regular,
        "compass": compass,
        **_counts(slots=slots, rooms=rooms, sample=sample, min_robots=min_robots, seed=seed),
        **_task_and_model(setting),
    }
    settings = {
        "scheduler": scheduler,
        "bound": bound,
        **_counts(restrict_above=restrict_above, threads=threads),
        "limits": {**_counts(max_states=max_states, max_bytes=max_bytes), "max_seconds": None},
        "shard": tuple(shard),
        "file": file,
        "audit": audit,
        "all_failures": all_failures,
    }
    choice = choose(algorithm, setting.get("task"))
    _warn_if_it_only_parks(choice, setting.get("task", "park"), stacklevel=3)
    if choice.ask is not None:
        choice = choice._replace(fingerprint=fingerprint(algorithm))
    fields = json.loads(_core.census(choice, which, settings))
    resumed = fields.pop("resumed")
    if resumed and (choice.ask is not None or choice.name.startswith("exec:")):
        message = (
            f"{resumed} starts came from {file} and were not checked again. If a module or a file "
            "that the rule loads has changed since, a broken rule may pass; then name a new file"
        )
        # As an InputWarning, it would stop the scripts that turn those into errors.
        logging.getLogger("gridpark").warning(message)
    return Census(fields, resumed=resumed)


def starts(
    robots: int,
    lot_side: int,
    board_side: int,
    *,
    symmetric_only: bool = False,
    symmetric_lots: bool = False,
    compass: bool = False,
    slots: int | None = None,
    rooms: int | None = None,
    sample: int | None = None,
    min_robots: int | None = None,
    seed: int = 0,
    regular: bool = False,
    **setting: Unpack[Setting],
) -> Iterator[Instance]:
    """The starts that `census` takes with these arguments, each with its task and kind of robot."""
    task = setting.get("task")
    if isinstance(task, Task):
        # All that the starts depend on is whether they have a lot.
        setting["task"] = "meet" if task.needs_parking else "gather"
    units = _core.CensusStarts(
        {
            "size": _size(robots, lot_side, board_side),
            "symmetric_only": symmetric_only,
            "symmetric_lots": symmetric_lots,
            "regular": regular,
            "compass": compass,
            **_counts(slots=slots, rooms=rooms, sample=sample, min_robots=min_robots, seed=seed),
            **_task_and_model(setting),
        }
    )

    def start(text: str) -> Instance:
        made = Instance._checked(text)
        arguments: dict[str, Any] = {**made._arguments(), "task": task}
        return Instance(**arguments) if isinstance(task, Task) else made

    return (start(text) for unit in range(units.units()) for text in units.of_unit(unit))


def _size(robots: int, lot_side: int, board_side: int) -> tuple[int | None, ...]:
    return tuple(_counts(robots=robots, lot_side=lot_side, board_side=board_side).values())


def _task_and_model(setting: Setting) -> dict[str, Any]:
    model = json_fields(setting)
    return {"task": model.pop("task", "park"), "model": json.dumps(model)}


def _posed(instance: Instance, algorithm: Algorithm, setting: Setting) -> tuple[str, Choice]:
    text, changes = _json(instance), json_fields(setting)
    if "axes" in changes:
        changes["compass"] = False
    if setting:
        fields = json.loads(text) | changes
        for keyword, field in [("range", "range"), ("lights", "colours")]:
            if keyword in setting and field not in changes:
                fields.pop(field, None)
        text = _core.check_instance(json.dumps(fields))
    choice = choose(algorithm, setting.get("task") or instance._task)
    task = setting.get("task") or instance._others.get("task", "park")
    _warn_if_it_only_parks(choice, task, stacklevel=4)
    return text, choice


def _warn_if_it_only_parks(choice: Choice, task: str | Task, stacklevel: int) -> None:
    is_built_in = choice.ask is None and not choice.name.startswith("exec:")
    if is_built_in and task != "park":
        message = f"the algorithm {choice.name} only parks; give your own for the task {task}"
        warnings.warn(message, InputWarning, stacklevel=stacklevel)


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
