#!/usr/bin/env python3
"""Writes THIRD-PARTY-NOTICES: the licences of the crates that the wheel and the command link.

With --check it only says whether the file is current.
"""

import json
import re
import subprocess
import sys
from pathlib import Path
from typing import Any

ROOT = Path(__file__).parents[1]
NOTICES = ROOT / "THIRD-PARTY-NOTICES"
TARGETS = ["x86_64-unknown-linux-gnu", "aarch64-apple-darwin", "x86_64-pc-windows-msvc"]
NOTICE_FILE = re.compile(r"(un)?licen[cs]e|copying|copyright|notice", re.IGNORECASE)
NOT_LINKED = {"benches", "examples", "tests"}
OPENING = """\
gridpark's wheel and command contain the software below, under its own licences, and Rust's standard
library (MIT OR Apache-2.0). Where a crate offers MIT or Apache-2.0, it is used under MIT.
scripts/notices.py writes this file.
"""

Package = dict[str, Any]


def cargo(*arguments: str) -> str:
    return subprocess.check_output(["cargo", *arguments, "--locked"], cwd=ROOT, encoding="utf-8")


def linked_packages() -> list[Package]:
    tree = cargo(
        *("tree", "--package=gridpark-py", "--edges=normal,no-proc-macro", "--prefix=none"),
        *(f"--target={target}" for target in TARGETS),
    )
    linked = set(re.findall(r"^(\S+) v(\S+)", tree, re.MULTILINE))
    platforms = (f"--filter-platform={target}" for target in TARGETS)
    packages = json.loads(cargo("metadata", "--format-version=1", *platforms))["packages"]
    return [it for it in packages if it["source"] and (it["name"], it["version"]) in linked]


def notices_of(package: Package) -> list[str]:
    folder = Path(package["manifest_path"]).parent
    files = [
        file
        for file in sorted(folder.rglob("*"))
        if file.is_file()
        and NOTICE_FILE.search(file.name)
        and file.suffix != ".rs"
        and NOT_LINKED.isdisjoint(file.relative_to(folder).parts)
    ]
    offers_mit = re.search(r"MIT( OR |/)|( OR |/)MIT", package["license"] or "")
    if offers_mit and any("MIT" in file.name.upper() for file in files):
        files = [file for file in files if "APACHE" not in file.name.upper()]
    texts = [file.read_text(encoding="utf-8", errors="replace").strip("\n") for file in files]
    authors = ", ".join(package["authors"]) or "its authors"
    return texts or [f"By {authors}, under {package['license']}. The crate has no licence file."]


def document() -> str:
    """Each text stands once, below the crates that have it."""
    sections: dict[str, tuple[str, set[str]]] = {}
    for package in sorted(linked_packages(), key=lambda it: (it["name"], it["version"])):
        for text in notices_of(package):
            _, users = sections.setdefault(" ".join(text.split()), (text, set()))
            users.add(f"{package['name']} ({package['license']})")
    parts = [OPENING]
    for text, users in sections.values():
        parts += ["=" * 100, *sorted(users), "-" * 100, text, ""]
    return "\n".join(parts)


if __name__ == "__main__":
    if sys.argv[1:] == []:
        NOTICES.write_text(document(), encoding="utf-8")
    elif sys.argv[1:] != ["--check"]:
        sys.exit("usage: scripts/notices.py [--check]")
    elif not NOTICES.exists() or NOTICES.read_text(encoding="utf-8") != document():
        sys.exit(f"{NOTICES.name} is out of date: run scripts/notices.py")
