"""Floors in metres, and the robots' ways across them."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple, TypeAlias

from gridpark import _core, _nodes
from gridpark._errors import InputError
from gridpark._files import FilePath, opened, warned
from gridpark._model import Instance
from gridpark._nodes import Node
from gridpark._reports import Run

Positions: TypeAlias = FilePath | Iterable[Iterable[float]]


class Floor:
    """A ROS occupancy map, cut into square cells of `cell_size` metres. `map` is its YAML file."""

    __module__ = "gridpark"

    def __init__(self, map: FilePath, cell_size: float) -> None:
        self._cells = warned(_core.read_floor(opened(map), cell_size))
        self._arguments = (str(Path(map).absolute()), cell_size)

    def instance(self, docks: Positions, fleet: Positions, *, compass: bool = False) -> Instance:
        """The start on this floor. Docks in one cell add up.

        `docks` is a Nav2 dock database or a CSV file, and `fleet` a CSV file. Either may instead
        list `(x, y)` in metres.
        """
        read = warned(self._cells.instance(_table(docks, "docks"), _table(fleet, "fleet")))
        return Instance._from_files(read, compass)

    def node(self, position: Iterable[float]) -> Node:
        """The node at `(x, y)` in metres. If blocked, the error names the nearest open one."""
        return self._cells.node(*_nodes.position(position, "the position"))

    def centre(self, node: Node) -> tuple[float, float]:
        """The centre of a node's cell, in metres."""
        return self._cells.centre(*node)

    def __repr__(self) -> str:
        return f"Floor{self._arguments!r}"

    def __reduce__(self) -> tuple[type[Floor], tuple[str, float]]:
        return Floor, self._arguments


def _table(positions: Positions, what: str) -> tuple[bytes, str]:
    if isinstance(positions, str | os.PathLike):
        return opened(positions)
    rows = (_nodes.position(row, f"{what}[{index}]") for index, row in enumerate(positions))
    text = "x,y\n" + "".join(f"{x!r},{y!r}\n" for x, y in rows)
    return text.encode(), f"the {what} as a table"


class _Step(NamedTuple):
    robot: int
    step: int
    x: float
    y: float
    node_x: int
    node_y: int
    order: int
    after_robot: int | None
    after_step: int | None


class Waypoint(_Step):
    """A node on a robot's way. It may set off for it once `after_robot` has reached `after_step`.

    `x` and `y` are the cell's centre, and `order` counts the earlier visits to the cell. `name` is
    the robot's, and its last waypoint has the dock that it takes. These are attributes only: as a
    tuple, a waypoint ends with `after_step`.
    """

    name: str | None = None
    dock_id: str | None = None
    dock_x: float | None = None
    dock_y: float | None = None
    dock_yaw: float | None = None


def waypoints(run: Run, floor: Floor | None = None, path: FilePath | None = None) -> list[Waypoint]:
    """Each robot's way in a run that parked: in metres with a `floor`, else in nodes.

    With a `path`, it also writes the CSV file of `gridpark run --waypoints`. That replaces earlier
    waypoints, but no other file. `floor` must be the one that the start was made on.
    """
    if run.outcome != "parked":
        raise InputError(f"the run's outcome is {run.outcome}, so there are no waypoints")
    if run.trace is None:
        raise InputError("waypoints come from the trace; run without trace=False")
    if path is not None and _holds_something_else(Path(path)):
        raise InputError(f"{path} holds no waypoints, so it is not replaced; choose another name")
    start = json.dumps(json.loads(run.trace.text.partition("\n")[0])["instance"])
    moves = [(it["robot"], it["to"]) for it in run.trace.events() if it["event"] == "move"]
    cells = None if floor is None else floor._cells
    saved_as = None if path is None else os.fspath(path)
    rows, labels = json.loads(_core.waypoints(start, moves, cells, saved_as, run._roster))
    ways = [Waypoint(**row) for row in rows]
    for waypoint, attributes in zip(ways, labels, strict=True):
        vars(waypoint).update(attributes)
    return ways


def _holds_something_else(path: Path) -> bool:
    """A run does not know the files that its start came from, so the content must tell."""
    if not path.is_file() or path.is_relative_to("/dev"):
        return False
    with path.open("rb") as file:
        first_line = file.readline(200)
    unnamed = ",".join(Waypoint._fields).encode()
    headers = (unnamed, unnamed + b",name,dock_id,dock_x,dock_y,dock_yaw")
    return bool(first_line) and first_line.rstrip() not in headers
