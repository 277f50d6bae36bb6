"""Probes of what the second release, commit b9520f3, added.

Run under that commit as `python -m released.second.surface`, it wrote `surface.json`: all that
these probes and the first release's found, less the facts that were pinned already.
"""

import json
import re
import shlex
import shutil
import tempfile
from contextlib import contextmanager
from pathlib import Path

import gridpark
import gridpark.cluster
from released import surface as first
from released.surface import call, content, members, shape, signature

HERE = Path(__file__).parent
SAVED = HERE / "saved"
RULE = "--algorithm 'exec:python3 rule.py'"
FLOOR = "--map corridor.yaml --cell-size 0.5 --docks nav2-docks.yaml --fleet poses.csv"
CHOICES = {
    "task": ["park", "gather", "meet"],
    "axes": ["none", "chirality", "one-axis", "compass"],
    "frames": ["each-look", "fixed"],
    "multiplicity": ["global-strong", "global-weak", "local-strong", "local-weak", "none"],
}


@contextmanager
def copies():
    """A scratch folder with the inputs and the saved files."""
    with tempfile.TemporaryDirectory() as folder:
        for source in (HERE / "inputs", SAVED):
            shutil.copytree(source, folder, dirs_exist_ok=True)
        yield Path(folder)


def printed(command, folder, text=""):
    done = call(*shlex.split(command), text=text, folder=folder)
    assert done.stdout, f"{command}: {done.stderr}"
    return f"status {done.returncode}", json.loads(done.stdout)


def stay(_):
    return 0, 0


def corridor():
    floor = gridpark.Floor(HERE / "inputs/corridor.yaml", 0.5)
    start = floor.instance(HERE / "inputs/nav2-docks.yaml", [(-0.3, 3.2), (0.3, 3.3)])
    return floor, gridpark.run(start)


def python_values():
    """The new classes, and the old ones where their new attributes are not empty."""
    floor, parked = corridor()
    judged = []
    task = gridpark.Task(lambda it: judged.append(it), lambda _: True, name="own")
    start = gridpark.Instance({(0, 0): 2}, [(1, 0), (0, 2)], lights=[1, 0], colours=2)
    census = gridpark.census(2, 1, 2, stay, task=task, all_failures=True)
    values = {
        "Analysis": gridpark.analyze(gridpark.Instance.parse("R 1"), bound=True),
        "Census": census,
        "Configuration": judged[0],
        "FailingStart": census.all_failures[0],
        "Floor": floor,
        "Snapshot": start.snapshot(start.robots, 0, start.lights),
        "Task": task,
        "Waypoint": gridpark.waypoints(parked, floor)[1],
    }
    found = {"cluster": set(gridpark.cluster.__all__)}
    found["gridpark"] = {f"__version__: {type(gridpark.__version__).__name__}"}
    for owner, value in values.items():
        found |= members(owner, value)
    deadly = gridpark.cluster.DeadlyShardError((1, 2), "task", None, 3)
    found["DeadlyShardError"] = {
        f"is a {type(deadly).__base__.__name__}",
        f"shard = {deadly.shard}",
    }
    found["Floor"].add(f"(0.3, 3.3) is in {floor.node((0.3, 3.3))}, around {floor.centre((2, 1))}")
    found["Waypoint"].add(f"is the tuple {gridpark.Waypoint._fields}")
    for made_by_users in (gridpark.Floor, gridpark.Task, gridpark.Waypoint):
        found[f"{made_by_users.__name__}()"] = signature(made_by_users)
    return found


def python_keywords():
    """What each keyword that no signature lists does to the start."""
    start = gridpark.Instance.parse("R R 2")

    def traced(trace):
        return json.loads(trace.text.partition("\n")[0])["instance"]

    def written(instance):
        return json.loads(instance.to_text())

    def made(**model):
        fields = {key.replace("lights", "colours"): it for key, it in model.items()}
        return gridpark.Instance(start.parking, start.robots, **fields)

    calls = {
        "run": lambda **it: traced(gridpark.run(start, stay, **it).trace),
        "verify": lambda **it: traced(gridpark.verify(start, stay, **it).counterexample),
        "census": lambda **it: written(gridpark.census(2, 1, 3, stay, **it).failures[0].instance),
        "starts": lambda **it: written(next(gridpark.starts(1, 1, 3, **it))),
        "Instance": lambda **it: written(made(**it)),
    }
    found, plain = {name: set() for name in calls}, written(start).keys()
    for keyword, values in (CHOICES | {"range": [2], "opaque": [True], "lights": [2]}).items():
        for value in values:
            for name, function in calls.items():
                fields = function(**{keyword: value})
                changed = {key: fields[key] for key in sorted(fields.keys() - plain)}
                found[name].add(f"{keyword}={value} gives {changed}")

    lit = made(range=3, lights=2)
    bare = traced(gridpark.run(lit, stay, range=None, lights=None).trace)
    found["run"].add(f"None takes away {sorted(written(lit).keys() - bare.keys())}")
    events = gridpark.run(lit, lambda _: {"move": (0, 0), "light": 1}).trace.events()
    found["run"].add(f"a rule shows { ({it['light'] for it in events if 'light' in it}) }")
    found["run"].add(f"{gridpark.run(made(axes='compass'), 'fill-nodes').algorithm} runs")
    found["render"] = {f"pdf begins {gridpark.render(start, format='pdf', width='8.5cm')[:4]}"}
    return found


JSON_COMMANDS = [
    "analyze objects.json --bound",
    "analyze undecided.txt",
    "analyze searched.txt",
    "run objects.json --fill-nodes --compass",
    "run objects.json --algorithm fill-nodes --compass",
    "run undecided.txt",
    f"run pair.txt --task gather --scheduler fsync {RULE}",
    "verify undecided.txt",
    "verify objects.json --max-memory 0",
    "census --robots 2 --lot-side 1 --board-side 2 --rooms 1 --bound",
    f"decide {RULE}",
]


def new_json_fields():
    snapshot = '{"parking": [], "robots": [[0, 0], [2, 0]], "lights": [0, 1], "light": 0}'
    word = re.compile(r"\.(verdict|outcome|task|limit|algorithm|obstruction\.kind) = '")
    found = {}
    with copies() as folder:
        for command in JSON_COMMANDS:
            status, answer = printed(f"{command} --json", folder, snapshot)
            # Each class has the same fields, and the first release pinned the views.
            fields = {re.sub(r"\.I\d+", ".I", it) for it in shape(answer) if ".views" not in it}
            found[command] = {status, *fields, *filter(word.match, content(answer))}
        spy = "exec:sh -c 'head -n 1 >seen.log'"
        call("run", "instance-model.json", "--algorithm", spy, folder=folder)
        found["what a program sees"] = shape(json.loads((folder / "seen.log").read_text()))
        found["schema"] = {
            f"{name} may be {value}"
            for name, rule in printed("schema", folder)[1]["properties"].items()
            for value in rule.get("anyOf", [rule])[0].get("enum", ())
        }
    return found


def new_routes():
    def example(name):
        return json.loads((first.EXAMPLES / f"{name}.json").read_text())

    start, unsolvable = example("mirror-pairs"), example("odd-nodes-on-axis")
    figure = {"format": "pdf", "steps": [], "trails": False, "width": "8.5cm"}
    warned_of = {"name": "a.csv", "bytes": "kind,x,y,power\nparking,0,0,3\nrobot,1,0,\n"}
    return first.answers(
        {
            "api/analyze with buttons": {"instance": unsolvable},
            "api/bound": {"instance": start},
            "api/challenge": {"instance": unsolvable, "choices": [{"robot": 0, "step": [0, 1]}]},
            "api/figure for print": {"subject": {"instance": start}, **figure},
            "api/open with a warning": {"files": [warned_of]},
        }
    )


def new_inputs():
    """The start that each newly read format gives."""
    sources = [FLOOR, "--map yard.map --docks docks.csv --fleet fleet.csv"]
    sources += ["tswap.txt", "objects.json"]
    with copies() as folder:
        starts = {it: printed(f"convert {it} --to json", folder)[1] for it in sources}
    return {it: {f"{key} = {part}" for key, part in starts[it].items()} for it in sources}


def new_saved_files():
    # What a census asks again is checked by resuming it.
    private = re.compile(r"\.(answers|standings|redone)")
    return {
        name: {it for it in facts if not private.match(it)}
        for name, facts in first.opened(SAVED).items()
    }


def flags():
    names = {f"--{name}": " ".join(values) for name, values in CHOICES.items()}
    names |= {"--format": "pdf tikz htm", "--width": "8.5cm 85mm 3in 252pt 252bp"}
    found = first.flags(names)
    found["serve"].add("start.json")
    return found


PARTS = first.PARTS | {
    it.__name__: it
    for it in (
        python_values,
        python_keywords,
        new_json_fields,
        new_routes,
        new_inputs,
        new_saved_files,
    )
}

if __name__ == "__main__":
    pinned = json.loads((first.HERE / "surface.json").read_text())
    added = {}
    for name, part in (PARTS | {"flags": flags}).items():
        for probe, facts in part().items():
            # `python_keywords` pins the keywords that are really taken.
            if new := facts - {*pinned.get(name, {}).get(probe, ()), "takes any keyword"}:
                added.setdefault(name, {})[probe] = new
    (HERE / "surface.json").write_text(json.dumps(added, indent=0, default=sorted) + "\n")
