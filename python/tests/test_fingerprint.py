"""A changed rule gets another fingerprint, and the same rule gets the same in every process."""

import functools
import os
import subprocess
import sys
from pathlib import Path

import cloudpickle
import pytest

import gridpark
from gridpark._fingerprint import fingerprint

PRELUDE = """
import array, collections, dataclasses, enum, fractions, functools, logging, operator, re, types
import threading, typing, numpy, gridpark
from functools import partial
def use(seen, setting):
    gaps, names = [], {}
    gaps.append(1)
    names[seen] = 1
    return setting
"""

SETTINGS = [
    "[@]",
    "{'far': @}",
    "{'a', 'b', 'c', frozenset({'d', 'e', @})}",
    "[[1], [2], [3]][@:]",
    "(lambda *lists: (*lists, lists[@]))([0], [1], [2])",
    "@ << 20000",
    "functools.reduce(lambda inner, _: [inner], range(3000), @)",
    "numpy.arange(5000) == 2000 + @",
    "numpy.zeros((0, @))",
    "numpy.zeros(2, dtype='i@')",
    "numpy.float32(@)",
    "array.array('i', [@])",
    "bytearray([@])",
    "range(@)",
    "collections.deque([@])",
    "collections.defaultdict(lambda: @)",
    "collections.namedtuple('Pair', 'far')(@)",
    "fractions.Fraction(@, 7)",
    "types.SimpleNamespace(far=@)",
    "types.MappingProxyType({0: @})",
    "{0: @}.get",
    "{0: @}.values()",
    "operator.itemgetter(@)",
    "re.compile('@')",
    "enum.Enum('Mode', 'A B')(@)",
    "{*enum.Enum('Mode', {'A': 0, 'B': 5, 'C': @})}",
    "gridpark.Instance([(0, 0)], [(@, 0)])",
    "(logging.getLogger('rule'), threading.Lock(), @)",
    "numpy.vectorize(lambda x: @)",
    "functools.cache(lambda: @)",
]

RULES = [f"rule = partial(use, setting={setting})" for setting in SETTINGS] + [
    "def make(table): return lambda seen: use(seen, table)\nrule = make({0: @})",
    "TABLE = {'far': @}\ndef rule(seen): return TABLE.setdefault(seen, TABLE['far'])",
    "FAR = [@]\ndef rule(seen): FAR.append(0); return FAR[0]",
    "FAR = @\ndef rule(seen):\n global FAR\n FAR += 0\n return FAR",
    "FAR = @\ndef rule(seen): return globals()['F' + 'AR']",
    "def rule(seen): return rule.far\nrule.far = @",
    "@functools.wraps(gridpark.decide)\ndef rule(seen): return @",
    "@dataclasses.dataclass(slots=True)\nclass R:\n far: int\n def __call__(s, _): return s.far\n"
    "rule = R(@)",
    "class A: __slots__ = ('__far', 'unset')\nclass R(A):\n def go(s, _): return s._A__far\n"
    "it = R(); it._A__far = @; rule = it.go",
    "class R:\n def set(s, far): s.far = far\n def go(s, _): return s.far\n"
    "it = R(); it.set(@); rule = it.go",
    "class A: far = @\nclass R(A):\n def __call__(s, _): return s.far\nrule = R()",
    "class R:\n @property\n def far(s): return @\nrule = partial(use, setting=R())",
    "class R:\n @staticmethod\n def far(): return @\nrule = partial(use, setting=R)",
    "class R:\n far = @\n @classmethod\n def go(c, _): return c.far\nrule = R.go",
    "class R:\n def __getitem__(s, _): return @\nrule = partial(use, setting=R())",
    "class R(dict): pass\nrule = partial(use, setting=R(far=@))",
    "class R(enum.Enum):\n A = 0\n def __call__(s, _): return @\nrule = R.A",
    "class R(typing.NamedTuple):\n a: int\n def __call__(s, _): return @\nrule = R(0)",
]


def build(source, value=1):
    scope = {"__name__": "rules"}
    lines = source.split("\n")
    marked = [it if it.lstrip().startswith("@") else it.replace("@", str(value)) for it in lines]
    exec(PRELUDE + "\n".join(marked), scope)
    return scope["rule"]


def in_a_fresh_process(script, folder, seed=0):
    path = os.pathsep.join([str(Path(__file__).parent), *sys.path])
    settings = {**os.environ, "PYTHONHASHSEED": str(seed), "PYTHONPATH": path}
    command = [sys.executable, "-B", "-c", script]
    return subprocess.check_output(command, cwd=folder, env=settings, text=True, timeout=120)


@pytest.mark.parametrize("source", RULES)
def test_a_setting_counts_wherever_it_is_kept(source):
    first, same, changed = (fingerprint(build(source, value)) for value in (1, 1, 2))
    assert first == same != changed


def test_another_process_gets_the_same_fingerprints(tmp_path):
    script = "from test_fingerprint import *\nfor it in RULES: print(fingerprint(build(it)))"
    there = in_a_fresh_process(script, tmp_path, seed=7).split()
    assert dict(zip(RULES, there, strict=True)) == {it: fingerprint(build(it)) for it in RULES}


def test_a_rule_sent_to_a_worker_keeps_its_fingerprint(tmp_path):
    # What cloudpickle cannot carry.
    unsent = ("__far", "globals", "Lock", "reduce", "functools.cache")
    rules = {it: build(it) for it in RULES if not any(word in it for word in unsent)}
    (tmp_path / "sent").write_bytes(cloudpickle.dumps(rules))
    script = (
        "import pickle; from gridpark._fingerprint import fingerprint\n"
        "for it in pickle.load(open('sent', 'rb')).values(): print(fingerprint(it))"
    )
    there = in_a_fresh_process(script, tmp_path).split()
    assert [it for it, got in zip(rules, there, strict=True) if got != fingerprint(rules[it])] == []


def test_helpers_count_however_they_are_imported(tmp_path):
    (tmp_path / "mine").mkdir()
    rules = [
        "def rule(seen):\n from mine import helpers\n return helpers.far()",
        "def rule(seen):\n import colorsys\n return colorsys.far()",
        "import mine.helpers\ndef rule(seen): return mine.helpers.far()",
        "from mine.helpers import far\ndef rule(seen): return far()",
        "from mine import helpers\ndef rule(seen, module=helpers): return module.far()",
        "from mine import helpers\ndef rule(seen): return getattr(helpers, 'f' + seen)()",
    ]
    script = (
        f"from gridpark._fingerprint import fingerprint\nfor source in {rules!r}:\n"
        " scope = {'__name__': 'rules'}; exec(source, scope); print(fingerprint(scope['rule']))"
    )

    def fingerprints(far):
        for name in ("mine/helpers.py", "colorsys.py"):
            (tmp_path / name).write_text(f"FAR = [{far}]\ndef far(): return FAR[0]")
        return in_a_fresh_process(script, tmp_path).split()

    for rule, *found in zip(rules, *map(fingerprints, (1, 1, 2)), strict=True):
        assert found[0] == found[1] != found[2], rule


@pytest.mark.parametrize(
    "source",
    [
        "MEMO = {}\ndef rule(seen):\n if seen not in MEMO: MEMO[seen] = FAR[0]\n return MEMO[seen]",
        "@functools.cache\ndef rule(seen): return FAR[0]",
        "CALLS = 0\ndef rule(seen):\n global CALLS\n CALLS += 1\n return FAR[0]",
    ],
)
def test_a_memo_or_a_counter_is_no_change_and_hides_none(source):
    rule = build(f"FAR = [@]\n{source}\nrule.far = lambda far: FAR.insert(0, far)")
    before = fingerprint(rule)
    rule(0)
    assert fingerprint(rule) == before
    rule.far(2)
    assert fingerprint(rule) != before


def test_a_census_refuses_a_rule_whose_list_has_changed(tmp_path):
    def rule(seen, freeze):
        sizes = []
        sizes.append(len(seen.robots))
        return (0, 0) if sizes[0] in freeze else gridpark.decide(seen)

    def census(freeze):
        return gridpark.census(1, 1, 3, functools.partial(rule, freeze=freeze), file=tmp_path / "c")

    assert census([]).instances == census([]).resumed
    with pytest.raises(gridpark.InputError, match="have changed"):
        census([8])
