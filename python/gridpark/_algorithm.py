"""Built-in algorithms, programs and Python functions, in the one form that the library takes."""

from __future__ import annotations

import warnings
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeAlias

from gridpark._errors import AlgorithmError, InputError
from gridpark._files import InputWarning
from gridpark._fingerprint import fingerprint, revision
from gridpark._model import Configuration, Positions, Snapshot
from gridpark._nodes import Node
from gridpark._setting import Task

MOVES: tuple[Node, ...] = ((0, 0), (1, 0), (0, 1), (-1, 0), (0, -1))
"""Stay, right, down, left and up."""


@dataclass(frozen=True)
class Exec:
    """A program that speaks the `decide` protocol, and the seconds that an answer may take."""

    command: str
    timeout: float | None = None

    def __post_init__(self) -> None:
        if self.timeout is not None and not self.timeout > 0:
            raise InputError(f"the timeout is {self.timeout}; it must be above 0")


Rule: TypeAlias = Callable[[Snapshot], Iterable[float] | Mapping[str, Any]]
"""Gives a move, or a dictionary with "move" and perhaps "light"."""
Algorithm: TypeAlias = str | Exec | Rule


class OwnTask(NamedTuple):
    name: str
    goal: Callable[[str], int]
    """From a configuration's JSON to 1 or 0."""
    safe: Callable[[str], int] | None
    needs_parking: bool
    ignores_position: bool
    fingerprint: str | None


class Choice(NamedTuple):
    name: str
    ask: Callable[[str], int] | None = None
    """From a snapshot's JSON to an index into `MOVES`, plus 5 times one more than the colour."""
    revision: int = 1
    fingerprint: str | None = None
    timeout: float | None = None
    task: OwnTask | None = None


def choose(algorithm: Algorithm, task: object = None) -> Choice:
    choice = _choose(algorithm)
    return choice._replace(task=_own(task)) if isinstance(task, Task) else choice


def _own(task: Task) -> OwnTask:
    def asking(condition: Callable[[Configuration], object]) -> Callable[[str], int]:
        return lambda line: int(bool(condition(Positions._checked(line))))

    name = str(task).removeprefix("own:")
    safe = None if task.safe is None else asking(task.safe)
    traits = (task.needs_parking, task.ignores_position)
    checksum = fingerprint((task.goal, task.safe, *traits))
    return OwnTask(name, asking(task.goal), safe, *traits, checksum)


def _choose(algorithm: Algorithm) -> Choice:
    if isinstance(algorithm, str):
        return Choice(algorithm)
    if isinstance(algorithm, Exec):
        return Choice(f"exec:{algorithm.command}", timeout=algorithm.timeout)
    if not callable(algorithm):
        raise TypeError(f"an algorithm is a name or a function of a snapshot, not {algorithm!r}")
    name = f"python:{getattr(algorithm, '__name__', type(algorithm).__name__)}"

    def ask(line: str) -> int:
        snapshot = Snapshot._checked(line)
        try:
            answer = algorithm(snapshot)
        except Exception as error:
            cause = f"the algorithm {name} raised {type(error).__name__}: {error}"
            raise AlgorithmError(cause, snapshot) from error
        fields: dict[str, Any] = dict(answer) if isinstance(answer, Mapping) else {"move": answer}
        move = fields.pop("move", ())
        light = fields.pop("light", None) if snapshot.light is not None else None
        for field in fields:
            why = "without lights=N" if field == "light" else "as unknown"
            message = f"{name} answers with the field {field!r}, which is ignored {why}"
            warnings.warn(message, InputWarning, stacklevel=3)
        if light is not None and light not in range(256):
            raise AlgorithmError(
                f"the algorithm {name} gave the illegal colour {light!r}", snapshot
            )
        try:
            return MOVES.index(tuple(move)) + len(MOVES) * (0 if light is None else int(light) + 1)
        except (TypeError, ValueError):
            cause = f"the algorithm {name} gave the illegal move {answer!r}; the moves are {MOVES}"
            raise AlgorithmError(cause, snapshot) from None

    return Choice(name, ask, revision(algorithm))
