"""Finds the examples of a page or a `--help` text, and runs them as a reader would.

- Each command of an `sh` or `console` block runs in its own bash. It must end with status 0, or
  with the one that its comment gives: `# exit status 1`. A console block's output must be printed.
- A page's `python` blocks are one script, and a block with `__main__` is a script alone. So is a
  `rust` block. A `text` block right below is what it prints.
- A block after the words "Save this as `NAME`:" is written to that file.

They run in order, in a scratch folder that has `examples/` and `docs/`, and is `HOME` too.
`example_changes.py` lists each case in which an example is not run as written.
"""

import os
import re
import shutil
import signal
import subprocess
import sys
import urllib.request
from contextlib import contextmanager, suppress
from pathlib import Path

import pytest

from example_changes import CHANGES, ELSEWHERE

ROOT = Path(__file__).parents[2]
BUILT = ROOT / os.environ.get("CARGO_TARGET_DIR", "target") / "debug"
SHARED = ROOT.parent / "shared"
PATIENCE = 300

BLOCK = re.compile(
    r"(?:[Ss]ave\s+(?:this|it)\s+as\s+`(?P<file>[^`]+)`[^`]{0,80}?\n\n)?"
    r"^(?P<indent> *)```(?P<language>\w*)\n(?P<code>.*?)^ *```\n"
    r"(?:\n```text\n(?P<output>.*?)^```\n)?",
    re.DOTALL | re.MULTILINE,
)
DATA = {"csv", "json", "jsonl", "lean", "tex", "text", "toml", "yaml"}
BETWEEN_BLOCKS = "\f\n"


def commands(lines):
    """Joins the lines that make one command, such as a loop or a here-document."""
    pending = ""
    for line in lines:
        pending += line + "\n"
        parsed = subprocess.run(["bash", "-n"], input=pending, text=True, capture_output=True)
        if not parsed.stderr and not line.endswith("\\"):
            if pending.strip():
                yield pending.strip()
            pending = ""
    assert not pending, f"this command never ends: {pending}"


def help_examples(text):
    """The commands under "Examples:". Words after a wide gap describe the command."""
    blocks = re.findall(r"^Examples?:\n((?:  .*\n?)+)", text, re.MULTILINE)
    lines = [line.strip() for block in blocks for line in block.splitlines()]
    return list(commands(re.sub(r"   +(?=[a-z])", "  # ", line) for line in lines))


class Reader:
    """Someone who tries the examples of one page. `notes` gets each departure from the text."""

    def __init__(self, folder, notes):
        self.folder, self.notes = folder, notes
        for name in ("examples", "docs"):
            shutil.copytree(ROOT / name, folder / name)
        path = [BUILT, ROOT / "python/tests/mocks", Path(sys.executable).parent, os.environ["PATH"]]
        self.environment = os.environ | {
            "HOME": str(folder),
            "PATH": os.pathsep.join(map(str, path)),
            "PYTHONPATH": str(ROOT / "python"),
        }

    def follow(self, page):
        blocks = list(BLOCK.finditer(page))
        session = [
            block
            for block in blocks
            if block["language"] == "python"
            and not block["file"]
            and "__main__" not in block["code"]
        ]
        for block in blocks:
            language, code = block["language"], code_of(block)
            if block["file"]:
                (self.folder / block["file"]).write_text(code)
            elif block in session:
                if block is session[-1]:
                    self.python(session)
            elif language == "python":
                self.python([block])
            elif language == "rust":
                self.rust(code, block["output"])
            elif language == "sh":
                for command in commands(code.splitlines()):
                    self.shell(command)
            elif language == "console":
                for exchange in re.split(r"^\$ ", code, flags=re.MULTILINE)[1:]:
                    command = next(commands(exchange.splitlines()))
                    shown = exchange.removeprefix(command).strip("\n")
                    assert_shows(self.shell(command), shown)
            else:
                assert language in DATA, f"no test can run a block of {language!r}:\n{code}"

    def shell(self, command):
        for pattern, script in ELSEWHERE.items():
            if re.match(pattern, command):
                assert (ROOT / script).is_file()
                self.notes.append(f"{command}\n    left to {script}")
                return ""
        command = self.changed(command)
        if command.startswith("gridpark serve"):
            return self.serve(command)
        stated = re.search(r"#.*\bstatus (\d+)", command)
        words = ["bash", "-e", "-o", "pipefail", "-c", command]
        return self.run(words, command, int(stated[1]) if stated else 0)

    def python(self, blocks):
        codes = [self.changed(code_of(block)) for block in blocks]
        script = f"print(end={BETWEEN_BLOCKS!r})\n".join(codes)
        (self.folder / "example.py").write_text(script)
        printed = self.run([sys.executable, "example.py"], script).split(BETWEEN_BLOCKS)
        for block, output in zip(blocks, printed, strict=True):
            assert block["output"] in (None, output), f"{block['code']}\nprints\n{output}"

    def rust(self, code, output):
        (self.folder / "example.rs").write_text(code)
        link = [f"--extern=gridpark={BUILT}/libgridpark.rlib", f"-Ldependency={BUILT}/deps"]
        # Not in the scratch HOME, where rustup would find no toolchain.
        subprocess.run(
            ["rustc", "--edition=2024", *link, "example.rs"], cwd=self.folder, check=True
        )
        assert output in (self.run(["./example"], code), None)

    def serve(self, command):
        with self.started(["bash", "-c", f"exec {command}"]) as server:
            address = re.search(r"http://127\.0\.0\.1:\d+/", server.stdout.readline())
            assert address, f"{command}\nprinted no address"
            direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
            with direct.open(address[0], timeout=PATIENCE) as page:
                assert b"<script" in page.read()
            server.send_signal(signal.SIGINT)
            assert server.wait(PATIENCE) == -signal.SIGINT
        return ""

    def changed(self, example):
        for change in CHANGES:
            if found := re.search(change.pattern, example):
                self.notes.append(f"{found[0]}\n    {change.why}")
                if change.shared:
                    self.fetch(change.shared)
                example = re.sub(change.pattern, change.replacement, example)
        return example

    def fetch(self, name):
        if not (SHARED / name).is_dir():
            stop = pytest.fail if os.environ.get("CI") else pytest.skip
            stop(f"an example needs the files of ../shared/{name}")
        for file in (SHARED / name).iterdir():
            if file.is_file() and not (self.folder / file.name).exists():
                shutil.copyfile(file, self.folder / file.name)

    def run(self, words, example, status=0):
        with self.started(words) as process:
            output, errors = process.communicate(timeout=PATIENCE)
        assert process.returncode == status, (
            f"{example}\nended with status {process.returncode}, not {status}:\n{output}{errors}"
        )
        return output

    @contextmanager
    def started(self, words):
        with subprocess.Popen(
            words,
            cwd=self.folder,
            env=self.environment,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            encoding="utf-8",
            errors="replace",
            start_new_session=True,
        ) as process:
            try:
                yield process
            finally:
                if process.poll() is None:
                    with suppress(ProcessLookupError):
                        os.killpg(process.pid, signal.SIGKILL)


def code_of(block):
    return re.sub(f"(?m)^{block['indent']}", "", block["code"])


def assert_shows(printed, shown):
    """`…` stands for any text."""
    for part in filter(None, map(str.strip, shown.split("…"))):
        _, found, printed = printed.partition(part)
        assert found, f"this was not printed:\n{part}"
