"""Checksums of a Python rule, so that a census does not hand old verdicts to a changed one.

They are the same in every process, and wherever in a file the code stands. What they cannot see,
such as a file that the rule reads, is left to the answers that a census file keeps.
"""

from __future__ import annotations

import dis
import hashlib
import sys
import zlib
from collections.abc import Iterator, Mapping
from contextlib import suppress
from enum import Enum
from functools import partial
from types import CodeType, FunctionType, MethodType, ModuleType

_PLAIN = (type(None), int, float, complex, str, bytes, range, Enum)
_CHANGES_A_CONTAINER = {"append", "add", "clear", "extend", "insert", "pop", "setdefault", "update"}


def revision(rule: object) -> int:
    """A checksum of the function's own code."""
    return zlib.crc32(" ".join(_spell(getattr(rule, "__code__", None))).encode())


def fingerprint(rule: object) -> str | None:
    """A checksum of the rule's code, of the user's functions that it calls, and of their settings:
    defaults, closures, globals, attributes and the arguments of a `partial`."""
    # What the code changes is a cache or a counter, and no setting. A first walk finds that out.
    walk = _Walk()
    try:
        list(walk.words(rule))
        walk.seen.clear()
        words = list(walk.words(rule))
    except RecursionError:
        return None
    return hashlib.sha256(repr(words).encode()).hexdigest()[:16]


def _spell(constant: object) -> Iterator[str]:
    if isinstance(constant, CodeType):
        yield from (constant.co_code.hex(), *constant.co_names)
        for inner in constant.co_consts:
            yield from _spell(inner)
    elif isinstance(constant, frozenset):
        yield from sorted(map(repr, constant))
    else:
        yield repr(constant)


def _instructions(code: CodeType) -> Iterator[dis.Instruction]:
    yield from dis.get_instructions(code)
    for inner in code.co_consts:
        if isinstance(inner, CodeType):
            yield from _instructions(inner)


def _is_library(module: str | None) -> bool:
    file = getattr(sys.modules.get(module or ""), "__file__", None) or ""
    top = (module or "").partition(".")[0]
    installed = module != "__main__" and ("site-packages" in file or "dist-packages" in file)
    return installed or top == "gridpark" or top in sys.stdlib_module_names


class _Walk:
    def __init__(self) -> None:
        self.seen: dict[int, object] = {}
        self.rebound: set[str] = set()
        self.changes_containers = False

    def words(self, value: object) -> Iterator[str]:
        if isinstance(value, _PLAIN):
            yield repr(value)
        elif isinstance(value, tuple):
            yield f"tuple of {len(value)}"
            for item in value:
                yield from self.words(item)
        elif isinstance(value, frozenset):
            yield from sorted(repr(list(self.words(item))) for item in value)
        elif id(value) not in self.seen:
            self.seen[id(value)] = value
            yield from self.words(self.parts(value))

    def parts(self, value: object) -> tuple[object, ...]:
        if isinstance(value, partial):
            return (value.func, value.args, self.named(value.keywords))
        if isinstance(value, MethodType):
            return (value.__func__, value.__self__)
        if isinstance(value, list | set | dict):
            if self.changes_containers:
                return ()
            if isinstance(value, dict):
                return tuple(value.items())
            return (frozenset(value),) if isinstance(value, set) else tuple(value)
        if isinstance(value, ModuleType):
            return (value.__name__,)
        if type(value).__module__ == "numpy" and hasattr(value, "tolist"):
            return (value.tolist(),)
        kind = value if isinstance(value, type | FunctionType) else type(value)
        if _is_library(kind.__module__):
            # A decorator such as `functools.cache` may hide a function of the user's.
            return (kind.__qualname__, getattr(value, "__wrapped__", None))
        if isinstance(value, FunctionType):
            return self.function(value)
        if isinstance(value, type):
            members = {
                name: member
                for name, member in vars(value).items()
                if name in ("__call__", "__init__") or not name.startswith(("__", "_abc"))
            }
            return (self.named(members), value.__bases__)
        return (kind, self.named(getattr(value, "__dict__", {})))

    def function(self, function: FunctionType) -> tuple[object, ...]:
        code = function.__code__
        used: dict[str, object] = {}
        module = None
        for step in _instructions(code):
            name = step.argval
            if step.opname == "LOAD_GLOBAL" and name in function.__globals__:
                used[name] = function.__globals__[name]
            elif step.opname in ("LOAD_ATTR", "LOAD_METHOD"):
                self.changes_containers |= name in _CHANGES_A_CONTAINER
                if isinstance(module, ModuleType) and not _is_library(module.__name__):
                    used[name] = vars(module).get(name)
            elif step.opname == "STORE_SUBSCR":
                self.changes_containers = True
            elif (
                step.opname == "STORE_GLOBAL"
                or (step.opname == "STORE_DEREF" and name in code.co_freevars)
                or (step.opname == "STORE_ATTR" and not code.co_name.endswith("init__"))
            ):
                self.rebound.add(name)
            module = used.get(name) if step.opname == "LOAD_GLOBAL" else None
        for name, cell in zip(code.co_freevars, function.__closure__ or (), strict=True):
            with suppress(ValueError):
                used[name] = cell.cell_contents
        defaults = (function.__defaults__, self.named(function.__kwdefaults__ or {}))
        return (tuple(_spell(code)), defaults, self.named(used))

    def named(self, values: Mapping[str, object]) -> tuple[object, ...]:
        return tuple((name, values[name]) for name in sorted(values) if name not in self.rebound)
