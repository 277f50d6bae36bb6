"""Starts and snapshots."""

from __future__ import annotations

import json
import os
from collections.abc import Mapping
from types import MappingProxyType
from typing import Any, Literal, NoReturn, TypeAlias, TypeVar

from gridpark import _core, _nodes
from gridpark._files import FilePath as FilePath
from gridpark._files import opened, warned
from gridpark._nodes import Node, Nodes, Parking
from gridpark._style import Style

FileFormat: TypeAlias = Literal["json", "picture", "csv", "yaml"]

_Kind = TypeVar("_Kind", bound="_Configuration")


class _Configuration:
    """Robots on a lot. It cannot be changed once it is made."""

    robots: tuple[Node, ...]
    obstacles: frozenset[Node]
    bounds: tuple[Node, Node] | None
    compass: bool
    _parking: dict[Node, int]

    @classmethod
    def _checked(cls: type[_Kind], text: str) -> _Kind:
        """From JSON that the library wrote."""
        made = cls.__new__(cls)
        made._fill(text)
        return made

    def _fill(self, text: str) -> None:
        fields = _nodes.from_json(text)
        vars(self).update(_parking=fields.pop("parking"), **fields)

    @property
    def parking(self) -> Mapping[Node, int]:
        """The capacity of each parking node."""
        return MappingProxyType(self._parking)

    def is_blocked(self, node: Node) -> bool:
        """Whether `node` is an obstacle or lies outside the map."""
        if self.bounds is not None:
            (left, top), (right, bottom) = self.bounds
            if not (left <= node[0] <= right and top <= node[1] <= bottom):
                return True
        return node in self.obstacles

    def _arguments(self) -> dict[str, Any]:
        optional = {
            "obstacles": sorted(self.obstacles),
            "bounds": self.bounds,
            "compass": self.compass,
            "name": vars(self).get("name"),
        }
        given = {key: value for key, value in optional.items() if value}
        return {"parking": self._parking, "robots": list(self.robots), **given}

    def __repr__(self) -> str:
        arguments = ", ".join(f"{key}={value!r}" for key, value in self._arguments().items())
        return f"{type(self).__name__}({arguments})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, type(self)) and self._arguments() == other._arguments()

    def __hash__(self) -> int:
        return hash((self.robots, tuple(self._parking.items())))

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError(f"{type(self).__name__} cannot be changed; make a new one")


class Instance(_Configuration):
    """A start: parking nodes with capacities, and robots on distinct nodes.

    `parking` maps nodes to capacities, or lists `(x, y)` or `(x, y, capacity)`. Any list of nodes
    may be a NumPy array with one row for each. `bounds` are two corners; beyond them the grid is
    blocked.

    >>> print(Instance({(0, 0): 2}, [(2, 0), (0, 1)]))
    2 . R
    R . .
    """

    __module__ = "gridpark"

    name: str | None = None
    _json: str

    def __init__(
        self,
        parking: Parking,
        robots: Nodes,
        *,
        obstacles: Nodes = (),
        bounds: Nodes | None = None,
        compass: bool = False,
        name: str | None = None,
    ) -> None:
        text = _nodes.to_json(parking, robots, obstacles, bounds, compass=bool(compass), name=name)
        self._fill(_core.check_instance(text))

    def _fill(self, text: str) -> None:
        super()._fill(text)
        vars(self)["_json"] = text

    def _with_compass(self, compass: bool) -> Instance:
        if not compass:
            return self
        fields = json.loads(self._json) | {"compass": True}
        return self._checked(_core.check_instance(json.dumps(fields)))

    @classmethod
    def load(cls, path: FilePath, *, compass: bool = False) -> Instance:
        """Reads a file: JSON, a picture, CSV, YAML or TSWAP's. `compass=True` adds a compass."""
        return cls._checked(warned(_core.read_instance(opened(path), True)))._with_compass(compass)

    @classmethod
    def parse(cls, text: str | bytes) -> Instance:
        """Reads the content of such a file. It opens no file that the text names."""
        content = text.encode() if isinstance(text, str) else text
        return cls._checked(warned(_core.read_instance((content, "the text"), False)))

    @classmethod
    def from_movingai(
        cls, map: FilePath, scen: FilePath, robots: int, *, compass: bool = False
    ) -> Instance:
        """Reads a MovingAI map, and the first `robots` starts and goals of its scenario."""
        text = warned(_core.read_movingai(opened(map), opened(scen), robots))
        return cls._checked(text)._with_compass(compass)

    @classmethod
    def from_lists(
        cls, docks: FilePath, fleet: FilePath, map: FilePath | None = None, *, compass: bool = False
    ) -> Instance:
        """Reads two CSV files with x and y in nodes, on a MovingAI map or the empty grid."""
        ground = None if map is None else opened(map)
        text = warned(_core.read_lists(ground, opened(docks), opened(fleet)))
        return cls._checked(text)._with_compass(compass)

    def to_text(self, format: FileFormat = "json") -> str:
        """The content of a file in this format."""
        return warned(_core.write_instance(self._json, format))

    def save(self, path: FilePath) -> None:
        """Writes the format that the extension names: .json, .txt, .csv or .yaml."""
        warned(_core.save_instance(self._json, os.fspath(path)))

    def snapshot(self, robots: Nodes, me: int) -> Snapshot:
        """What robot number `me` sees on this lot when the robots stand on `robots`.

        Its frame has the instance's axes, so the move that `decide` gives can be added to its node.
        """
        nodes = _nodes.nodes(robots, "robots")
        my_x, my_y = nodes[me]

        def seen(points: Nodes) -> list[Node]:
            return [(int(x - my_x), int(y - my_y)) for x, y in points]

        return Snapshot(
            dict(zip(seen(self._parking), self._parking.values(), strict=True)),
            seen(nodes),
            obstacles=seen(self.obstacles),
            bounds=self.bounds and seen(self.bounds),
            compass=self.compass,
        )

    def __str__(self) -> str:
        return _core.picture(self._json, False).rstrip("\n")

    def _repr_svg_(self) -> str:
        return _core.render(self._json, False, "svg", Style()).decode()


class Snapshot(_Configuration):
    """What one robot sees, in its own frame: it stands on (0, 0).

    `robots` is sorted and includes this robot. A node is listed once for each robot on it.
    """

    __module__ = "gridpark"

    def __init__(
        self,
        parking: Parking,
        robots: Nodes,
        *,
        obstacles: Nodes = (),
        bounds: Nodes | None = None,
        compass: bool = False,
    ) -> None:
        text = _nodes.to_json(parking, robots, obstacles, bounds, compass=bool(compass))
        self._fill(_core.check_snapshot(text))

    def count(self, node: Node) -> int:
        """The number of robots on `node`."""
        return self.robots.count(node)

    def capacity(self, node: Node) -> int:
        """The capacity of `node`; 0 if it is no parking node."""
        return self._parking.get(node, 0)

    def to_json(self) -> str:
        """An input line for `gridpark decide`."""
        return _core.check_snapshot(
            _nodes.to_json(
                self._parking, self.robots, self.obstacles, self.bounds, compass=self.compass
            )
        )

    def __str__(self) -> str:
        return _core.picture(self.to_json(), True).rstrip("\n")
