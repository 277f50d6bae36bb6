"""Describes what programs can rely on in the gridpark that is on PATH and PYTHONPATH.

Each part maps a probe to a set of facts. Run as a script under release 0.1.0, it wrote
`surface.json`. A later release may add facts, and must keep these.
"""

import inspect
import json
import os
import re
import shlex
import subprocess
import tempfile
import urllib.request
from contextlib import contextmanager
from pathlib import Path

import gridpark
import gridpark.cluster

HERE = Path(__file__).parent
SAVED = HERE / "saved"
EXAMPLES = HERE.parents[2] / "examples"


def call(*words, text="", folder=None):
    return subprocess.run(
        ["gridpark", *map(str, words)],
        input=text,
        capture_output=True,
        encoding="utf-8",
        cwd=folder,
        env=os.environ | {"COLUMNS": "1000"},
    )


def leaves(value, path=""):
    if isinstance(value, dict):
        for key, part in value.items():
            yield from leaves(part, f"{path}.{key}")
    elif isinstance(value, list):
        for index, part in enumerate(value):
            yield from leaves(part, f"{path}[{index}]")
    yield path, value


def shape(value):
    """Each field, and its type unless it is null."""
    facts = set()
    for path, part in leaves(value):
        field = re.sub(r"\[\d+\]", "[]", path)
        facts.add(field if part is None else f"{field}: {type(part).__name__}")
    return facts


def content(value):
    found = leaves(value)
    return {f"{path} = {it!r}" for path, it in found if not isinstance(it, dict | list)}


def signature(function):
    parameters = inspect.signature(function).parameters.values()
    required = [it.name for it in parameters if it.default is it.empty and "*" not in str(it)[0]]
    facts = {f"requires {', '.join(required)}"}
    for index, it in enumerate(parameters):
        if it.kind in (it.POSITIONAL_ONLY, it.POSITIONAL_OR_KEYWORD):
            facts.add(f"argument {index} is {it.name}")
        if it.kind in (it.KEYWORD_ONLY, it.POSITIONAL_OR_KEYWORD):
            facts.add(f"takes {it.name}" + ("" if it.default is it.empty else f"={it.default!r}"))
        if it.kind == it.VAR_KEYWORD:
            facts.add("takes any keyword")
    return facts


def members(owner, value):
    """Each attribute of `value` with its type, and each method's signature."""
    found = {owner: set()}
    for name in dir(value):
        # Which of these an exception has depends on Python's version.
        if name[0] == "_" or hasattr(Exception, name):
            continue
        member = getattr(value, name)
        found[owner].add(f"{name}: {type(member).__name__}" if member is not None else name)
        if inspect.ismethod(member):
            found[f"{owner}.{name}"] = signature(member)
    return found


def python_names():
    start = gridpark.Instance.load(EXAMPLES / "walled-in-node.json")
    refuted = gridpark.verify(start, "paper")
    census = gridpark.census(2, 2, 3, lambda _: (0, 0))
    unsolvable = gridpark.analyze(gridpark.Instance.load(EXAMPLES / "centre-cut-off.json"))
    seen = []
    gridpark.run(start, lambda snapshot: seen.append(snapshot) or (0, 0))
    values = [start, seen[0], gridpark.run(start), unsolvable, unsolvable.obstruction]
    values += [refuted, refuted.violation, refuted.counterexample, gridpark.Exec("true")]
    values += [census, census.failures[0], census.classes["I31"], gridpark.AlgorithmError("")]

    found = {"gridpark": {*gridpark.__all__, f"MOVES = {gridpark.MOVES}"}}
    found["cluster.census"] = signature(gridpark.cluster.census)
    for name in gridpark.__all__:
        member = getattr(gridpark, name)
        if inspect.isfunction(member):
            found[name] = signature(member)
        elif inspect.isclass(member):
            found[name] = {f"is a {it.__name__}" for it in member.__mro__ if it.__name__[0] != "_"}
    for value in values:
        for probe, facts in members(type(value).__name__, value).items():
            found.setdefault(probe, set()).update(facts)
    for made_by_users in (gridpark.Instance, gridpark.Snapshot, gridpark.Exec):
        found[f"{made_by_users.__name__}()"] = signature(made_by_users)
    return found


def listed_flags():
    """Each flag that `--help` lists, with its default and its possible values."""
    listing = call("--help").stdout.partition("Commands:\n")[2].partition("\n\n")[0]
    for command in re.findall(r"^  (?!help)(\w+)", listing, re.MULTILINE):
        flag = r"^ +(?:(-\w), )?(--[\w-]+)( <)?(.*)"
        for short, long, has_value, rest in re.findall(flag, call(command, "-h").stdout, re.M):
            yield command, [name for name in (short, long) if name], bool(has_value), rest


def defaults():
    found = {}
    for command, names, _, rest in listed_flags():
        # One that is put in words may be put in other words.
        if default := re.search(r"\[default: ([\w.-]+)\]", rest):
            found.setdefault(command, set()).add(f"{names[-1]}={default[1]}")
    return found


def is_accepted(command, flag):
    """`--help` answers only after the arguments before it have been parsed."""
    return call(command, *flag.split(), "--help").returncode == 0


def flags(later_names):
    found = {"decide": {"--json"}, "generate": {"--json"}}
    names = {
        "--adversary": "random symmetry delay starve",
        "--scheduler": "fsync ssync async",
        "--algorithm": "complete paper exec:true",
        "--class": "I1 I21 I221 I222 I223 I31 I321 I322 I323 I33",
        "--disturb": "1:push:0:1,1 1:add:1,1 1:remove:0 1:close:1,1",
        "--format": "svg png gif tex html",
        "--shard": "0/2 2/2",
        "--step": "0,1,last",
        "--to": "json picture csv yaml",
    }
    for command, spellings, has_value, _ in listed_flags():
        values = (names | later_names).get(spellings[-1], "40 2.5").split() if has_value else [""]
        uses = {f"{name} {value}".strip() for name in spellings for value in values}
        accepted = {use for use in uses if is_accepted(command, use)}
        assert accepted, (command, spellings)
        found.setdefault(command, set()).update(accepted)
    found["completions"] |= {"bash", "elvish", "fish", "powershell", "zsh"}
    return found


JSON_COMMANDS = [
    "analyze @centre-cut-off",
    "analyze @paper-view-figure",
    "run @walled-in-node --trace run.jsonl",
    "run @walled-in-node --algorithm paper",
    "run @walled-in-node --max-moves 1",
    "run @centre-cut-off",
    "replay run.jsonl",
    "render run.jsonl -o run.svg",
    "verify @walled-in-node",
    "verify @walled-in-node --max-states 2",
    "verify @mirror-pairs --algorithm paper",
    "verify @centre-cut-off",
    "census --robots 2 --lot-side 2 --board-side 3",
    "census --sample 3",
    "explain @walled-in-node",
    "explain @walled-in-node --algorithm paper",
    "explain @mirror-lot-uneven-swarm --algorithm paper",
    "compare @walled-in-node",
    "generate --class I1 --robots 4",
    "decide --explain --compass",
    "schema",
]


def json_fields():
    snapshot = '{"parking": [{"at": [2, 0]}], "robots": [[0, 0]]}'
    found = {}
    with tempfile.TemporaryDirectory() as folder:
        for command in JSON_COMMANDS:
            words = [re.sub("@(.*)", rf"{EXAMPLES}/\1.json", it) for it in shlex.split(command)]
            as_json = [] if command == "schema" else ["--json"]
            done = call(*words, *as_json, text=snapshot, folder=folder)
            answer = json.loads(done.stdout)
            fields = set(answer["properties"]) if command == "schema" else shape(answer)
            found[command] = {f"status {done.returncode}", *fields}
    return found


@contextmanager
def playground():
    words = ["gridpark", "serve", "--port", "0", "--json"]
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))

    def ask(route, request=None):
        body = None if request is None else json.dumps(request).encode()
        asked = urllib.request.Request(url + route, body, {"Content-Type": "application/json"})
        with direct.open(asked, timeout=300) as reply:
            return reply.headers.get_content_type(), reply.read()

    with subprocess.Popen(words, stdout=subprocess.PIPE, text=True) as server:
        try:
            url = json.loads(server.stdout.readline())["url"]
            yield ask
        finally:
            server.kill()


def answers(requests):
    found = {}
    with playground() as ask:
        for name, request in requests.items():
            media_type, body = ask(name.partition(" ")[0], request)
            fields = shape(json.loads(body)) if media_type == "application/json" else set()
            # A recording's inside is private to the page that the same binary serves.
            found[f"/{name}"] = {media_type, *(it for it in fields if ".recording." not in it)}
    return found


def routes():
    start = json.loads((EXAMPLES / "walled-in-node.json").read_text())
    trace = (SAVED / "trace-collision.jsonl").read_bytes()
    setting = {"instance": start, "algorithm": "paper", "scheduler": "ssync", "adversary": "delay"}
    figure = {"format": "svg", "steps": [], "trails": True}
    requests = {
        "": None,
        "api/analyze": {"instance": start},
        "api/run": {**setting, "seed": 1},
        "api/verify": setting,
        "api/adversary": {"instance": start, "choices": [{"robot": 5, "frame": "turn90"}]},
        "api/open": {"files": [{"name": "a.jsonl", "bytes": trace.decode("latin-1")}], "rows": 0},
        "api/figure of a start": {"subject": {"instance": start}, **figure},
        "api/figure of a trace": {"subject": {"trace": trace.decode()}, **figure},
    }
    return answers(requests)


def opened(saved):
    """All that opening each file in the folder gives."""
    openers = {"instance": "convert --to json", "trace": "replay --json"}
    openers["census"] = "census --json --merge"
    # A later algorithm cannot compute an old one's moves again, and words may improve.
    may_change = re.compile(r"\.recomputed|.*\.(message|reason) =")
    found = {}
    with tempfile.TemporaryDirectory() as folder:
        for file in sorted(saved.iterdir()):
            if opener := openers.get(re.split("[-.]", file.name)[0]):
                done = call(*opener.split(), file, folder=folder)
                assert done.stdout, f"{file.name}: {done.stderr}"
                facts = (it for it in content(json.loads(done.stdout)) if not may_change.match(it))
                found[file.name] = {f"status {done.returncode}", *facts}
    return found


def saved_files():
    found = opened(SAVED)
    with playground() as ask:
        drawing = json.loads((SAVED / "drawing.json").read_text())
        ((key, draft),) = drawing.items()
        tone = json.loads(ask("api/analyze", {"instance": draft})[1])["report"]["tone"]
        found["drawing.json"] = {
            f"is {tone}",
            f"the page reads {key}: {key.encode() in ask('')[1]}",
        }
    return found


PARTS = {it.__name__: it for it in (python_names, defaults, json_fields, routes, saved_files)}

if __name__ == "__main__":
    parts = {name: part() for name, part in PARTS.items()} | {"flags": flags({})}
    (HERE / "surface.json").write_text(json.dumps(parts, indent=0, default=sorted) + "\n")
