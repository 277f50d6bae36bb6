"""Built-in algorithms, programs and Python functions, in the one form that the library takes."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from gridpark._errors import AlgorithmError, InputError
from gridpark._fingerprint import revision
from gridpark._model import Snapshot
from gridpark._nodes import Node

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


Rule: TypeAlias = Callable[[Snapshot], Iterable[float]]
Algorithm: TypeAlias = str | Exec | Rule


class Choice(NamedTuple):
    name: str
    ask: Callable[[str], int] | None = None
    """From a snapshot's JSON to an index into `MOVES`."""
    revision: int = 1
    fingerprint: str | None = None
    timeout: float | None = None


def choose(algorithm: Algorithm) -> Choice:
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
        try:
            return MOVES.index(tuple(answer))
        except (TypeError, ValueError):
            cause = f"the algorithm {name} gave the illegal move {answer!r}; the moves are {MOVES}"
            raise AlgorithmError(cause, snapshot) from None

    return Choice(name, ask, revision(algorithm))
