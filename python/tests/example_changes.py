"""Every way in which a test departs from an example's text. A test run lists those that it used."""

from typing import NamedTuple


class Change(NamedTuple):
    pattern: str
    replacement: str
    why: str
    # The folder of ../shared that has the files which the example names.
    shared: str | None = None


def given(pattern, preparation, why):
    return Change(rf"^(?=.*{pattern}).*", rf"{preparation}; \g<0>", why)


CHANGES = [
    Change(r"^cargo run --", "gridpark", "run by the binary that is built already"),
    Change(r"^gridpark serve(?!.*--port 0)( --port \d+)?", "gridpark serve --port 0", "any port"),
    Change(r"--map \S+ --scen \S+", r"\g<0>", "on MovingAI's files", shared="movingai"),
    Change(r"--robots \d{4,}", "--robots 50", "with 50 robots"),
    Change(r"--sample \d{3,}", "--sample 10", "with 10 samples"),
    Change(r"census --robots [4-9] --lot-side", "census --robots 2 --lot-side", "with 2 robots"),
    Change(
        r"--robots N --lot-side L --board-side B \[(\S+)\]",
        r"--robots 2 --lot-side 3 --board-side 5 \1",
        "with the smallest size",
    ),
    Change(r"cluster\.census\(\d, \d, \d", "cluster.census(2, 3, 5", "with 2 robots"),
    Change(
        r"cores=16,",
        'cores=1, scheduler_options={"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"},',
        "with jobs of one core, on the loopback interface and the mock of Slurm in mocks/",
    ),
    Change(r"maximum_jobs=8", "maximum_jobs=1", "with one job at a time"),
    given(
        r"convert stations\.csv",
        "gridpark convert examples/pinwheel.json -o stations.csv",
        "on a table made from an example",
    ),
    given(
        r"--merge part1\.json part2\.json",
        "gridpark census --robots 2 --lot-side 3 --board-side 5 --shard 2/2 --out part2.json",
        "after making the second part",
    ),
    Change(
        r"verify .*--algorithm (paper|'exec:python3 eager)[^#]*$",
        r"\g<0>  # exit status 1",
        "it finds a counterexample: status 1",
    ),
]

# Commands that build, install or test gridpark itself, and the script that does the same.
ELSEWHERE = {
    r"pip install|scripts/build-release|cargo install": "scripts/check-installs",
    r"scripts/test|cargo build|(\w+=\w+ )*cargo test|npm --prefix web (ci|test)": "scripts/test",
    r"npm --prefix web run (lint|types)|scripts/prove": ".ci/run",
}
