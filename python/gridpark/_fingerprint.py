"""Checksums of a Python rule, so that a census does not hand old verdicts to a changed one.

They are the same in every process, and wherever in a file the code stands. What they cannot see,
such as a file that the rule reads, is left to the answers that a census file keeps. In doubt a
value counts: a needless refusal costs time, and a missed change gives wrong verdicts.
"""

from __future__ import annotations

import copyreg
import dis
import hashlib
import importlib.util
import sys
import sysconfig
import zlib
from collections.abc import Iterator, Mapping, MappingView
from contextlib import suppress
from types import CodeType, FunctionType, MappingProxyType, MemberDescriptorType, ModuleType
from typing import Any
from weakref import WeakKeyDictionary

_PLAIN = (type(None), bool, float, complex, str, bytes)
_REFLECTION = {"getattr", "attrgetter", "methodcaller", "vars", "__dict__", "globals", "eval"}
_STANDARD_LIBRARY = sysconfig.get_path("stdlib")

_memos: WeakKeyDictionary[FunctionType, dict[str, object]] = WeakKeyDictionary()
"""For each function, the dictionaries that it stores into and that were empty when first seen."""


def revision(rule: object) -> int:
    """A checksum of the function's own code."""
    return zlib.crc32(" ".join(_spell(getattr(rule, "__code__", None))).encode())


def fingerprint(rule: object) -> str:
    """A checksum of the rule's code, and of the user's code and the values that it can reach."""
    # What one walk learns of the code decides which values the next one takes.
    walk = _Walk()
    while True:
        known = (len(walk.read), len(walk.counted), len(walk.memos))
        checksum = walk.checksum(rule)
        if known == (len(walk.read), len(walk.counted), len(walk.memos)):
            return checksum


def _spell(constant: object) -> Iterator[str]:
    if isinstance(constant, CodeType):
        yield from (constant.co_code.hex(), *constant.co_names)
        for inner in constant.co_consts:
            yield from _spell(inner)
    elif isinstance(constant, frozenset):
        yield from sorted(map(repr, constant))
    else:
        yield repr(constant)


class _Walk:
    def __init__(self) -> None:
        self.read: set[str] = set()
        """The names that the user's code reads, other than to count them up."""
        self.counted: set[str] = set()
        self.memos: set[int] = set()

    def checksum(self, rule: object) -> str:
        digest, stack = hashlib.sha256(), [rule]
        # Holding each value keeps its id from being used again.
        seen: dict[int, tuple[int, object]] = {}
        while stack:
            value = stack.pop()
            if type(value) is int:
                word = hex(value)
            elif type(value) in _PLAIN:
                word = repr(value)
            elif type(value) is tuple:
                word = f"tuple of {len(value)}"
                stack.extend(value)
            elif id(value) in seen:
                word = f"object {seen[id(value)][0]}"
            else:
                word = "new object"
                seen[id(value)] = (len(seen), value)
                stack.append(self.parts(value))
            digest.update(f"{word}\n".encode())
        return digest.hexdigest()[:16]

    def parts(self, value: Any) -> tuple[object, ...]:
        kind = type(value)
        if kind in (dict, MappingProxyType):
            return (kind, *(() if id(value) in self.memos else value.items()))
        if kind is list or isinstance(value, MappingView | memoryview):
            return (kind, *value)
        if isinstance(value, set | frozenset):
            return (kind, self.attributes(value), *sorted(value, key=_order))
        if isinstance(value, CodeType):
            arguments = (value.co_argcount, value.co_kwonlyargcount, value.co_varnames)
            handlers = getattr(value, "co_exceptiontable", None)
            return (value.co_code, value.co_names, value.co_consts, arguments, handlers)
        if isinstance(value, FunctionType):
            return self.function(value)
        if isinstance(value, ModuleType):
            if _is_library(value.__name__):
                return (value.__name__,)
            return self.named(self.reachable(vars(value)))
        if isinstance(value, type):
            return self.members(value)
        if isinstance(value, property):
            return (kind, value.fget, value.fset)
        if isinstance(value, staticmethod | classmethod):
            return (kind, value.__func__)
        if not _is_library(kind.__module__):
            # The user's `__getstate__` may leave out a setting, but a library's base may hold one.
            has_base = any(_is_library(base.__module__) for base in kind.__mro__[:-1])
            return (kind, self.attributes(value), _pickled(value) if has_base else None)
        pickled = _pickled(value)
        # A mere name, as from `functools.cache`, may hide a function of the user's.
        return (kind, pickled, () if isinstance(pickled, tuple) else self.attributes(value))

    def members(self, kind: type) -> tuple[object, ...]:
        if _is_library(kind.__module__):
            return (kind.__module__, kind.__qualname__)
        members = {
            name: member
            for name, member in vars(kind).items()
            if name != "_abc_impl"
            and not isinstance(member, MemberDescriptorType)
            and (not name.startswith("__") or isinstance(member, FunctionType | staticmethod))
        }
        return (kind.__name__, type(kind), kind.__bases__, self.named(members))

    def attributes(self, value: object) -> tuple[object, ...]:
        found: dict[str, object] = {}
        with suppress(AttributeError):
            found.update(object.__getattribute__(value, "__dict__"))
        for base in reversed(type(value).__mro__):
            for name, slot in vars(base).items():
                if isinstance(slot, MemberDescriptorType) and name != "__dict__":
                    with suppress(AttributeError):
                        found[name] = slot.__get__(value)
        return self.named(found)

    def function(self, function: FunctionType) -> tuple[object, ...]:
        code, scope = function.__code__, function.__globals__
        used: dict[str, object] = {}
        for name, cell in zip(code.co_freevars, function.__closure__ or (), strict=True):
            with suppress(ValueError):
                used[name] = cell.cell_contents
        imported: list[object] = []
        outer: dict[str, object] = {}
        # `functools.wraps` overwrites `__module__`.
        if not _is_library(scope.get("__name__")):
            steps = list(_instructions(code))
            self.note_names(steps)
            names = {it.argval for it in steps if it.opname in ("LOAD_GLOBAL", "LOAD_NAME")}
            outer = {name: scope[name] for name in names & scope.keys()}
            if names & {"globals", "eval"}:
                outer |= self.reachable(scope)
            self.note_memos(function, outer | used)
            imported.extend(_imports(steps, scope))
        defaults = (function.__defaults__, function.__kwdefaults__)
        settings = map(self.named, (used, outer, vars(function)))
        return (code, defaults, *settings, *imported)

    def note_names(self, steps: list[dis.Instruction]) -> None:
        for index, step in enumerate(steps):
            loads = "LOAD" in step.opname and "FAST" not in step.opname
            if (loads or step.opname == "IMPORT_FROM") and isinstance(step.argval, str):
                is_count = _is_count(steps[index : index + 4])
                (self.counted if is_count else self.read).add(step.argval)

    def note_memos(self, function: FunctionType, used: Mapping[str, object]) -> None:
        memos = _memos.setdefault(function, {})
        for name in _stored_into(function.__code__) & used.keys():
            value = used[name]
            if type(value) is dict and (not value or memos.get(name) is value):
                memos[name] = value
                self.memos.add(id(value))

    def reachable(self, scope: Mapping[str, object]) -> dict[str, object]:
        reflects = bool(self.read & _REFLECTION)
        return {
            name: value
            for name, value in scope.items()
            if not name.startswith("__") and (reflects or name in self.read)
        }

    def named(self, values: Mapping[str, object]) -> tuple[object, ...]:
        """Leaves out counters that nothing reads."""
        unread = set() if self.read & _REFLECTION else self.counted - self.read
        return tuple(
            (name, values[name])
            for name in sorted(values, key=str)
            if not (name in unread and type(values[name]) is int)
        )


def _instructions(code: CodeType) -> Iterator[dis.Instruction]:
    padding = ("EXTENDED_ARG", "SWAP", "ROT_TWO")
    yield from (step for step in dis.get_instructions(code) if step.opname not in padding)
    for inner in code.co_consts:
        if isinstance(inner, CodeType):
            yield from _instructions(inner)


def _is_count(steps: list[dis.Instruction]) -> bool:
    """Whether these are the four steps of `name += constant`."""
    return (
        len(steps) == 4
        and steps[1].opname in ("LOAD_CONST", "LOAD_SMALL_INT")
        and steps[2].opname in ("BINARY_OP", "INPLACE_ADD")
        and steps[3].opname == steps[0].opname.replace("LOAD", "STORE")
        and steps[3].argval == steps[0].argval
    )


def _stored_into(code: CodeType) -> set[str]:
    """The outer names in `name[variable] = ...` and `name.setdefault(...)`."""
    steps = list(dis.get_instructions(code))
    return {
        first.argval
        for first, second, third in zip(steps, steps[1:], steps[2:], strict=False)
        if first.opname in ("LOAD_GLOBAL", "LOAD_DEREF")
        and (
            (second.opname in ("LOAD_ATTR", "LOAD_METHOD") and second.argval == "setdefault")
            or (
                second.opname in ("LOAD_FAST", "LOAD_FAST_BORROW")
                and third.opname == "STORE_SUBSCR"
            )
        )
    }


def _imports(steps: list[dis.Instruction], scope: dict[str, Any]) -> Iterator[object]:
    """The user's modules that a function imports in its body, which it may not have run yet."""
    for level, names, step in zip(steps, steps[1:], steps[2:], strict=False):
        if step.opname == "IMPORT_NAME" and (level.argval or not _is_library(step.argval)):
            with suppress(Exception):
                yield __import__(step.argval, scope, None, names.argval, level.argval)


def _is_library(module: str | None) -> bool:
    """Goes by where it lies, since a user's module may bear a standard one's name."""
    top = str(module).partition(".")[0]
    if top in ("gridpark", "__main__"):
        return top == "gridpark"
    file = getattr(sys.modules.get(str(module)), "__file__", None)
    if file is None:
        with suppress(ImportError, ValueError):
            spec = importlib.util.find_spec(top)
            file = spec.origin if spec and spec.has_location else None
    if file is None:
        return top in sys.stdlib_module_names
    is_standard = top in sys.stdlib_module_names and (
        file.startswith(_STANDARD_LIBRARY) or not file.endswith(".py")
    )
    return is_standard or "site-packages" in file or "dist-packages" in file


def _pickled(value: object) -> object:
    """What pickle would save: the only way into an array, a deque or a pattern."""
    with suppress(Exception):
        reduce = copyreg.dispatch_table.get(type(value))
        parts = reduce(value) if reduce else value.__reduce_ex__(4)
        if isinstance(parts, str):
            return parts
        return (*parts[:3], *(tuple(items or ()) for items in parts[3:5]))
    return None


def _order(item: object) -> str:
    """A key for a set's items that does not depend on the process's hash seed."""
    if isinstance(item, tuple):
        return repr([_order(inner) for inner in item])
    if isinstance(item, frozenset):
        return repr(sorted(map(_order, item)))
    return hex(item) if type(item) is int else repr(item)
