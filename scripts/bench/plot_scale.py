"""Plots the time of a whole run against the number of robots: TABLE.csv OUT.svg."""

import csv
import sys
from pathlib import Path

import matplotlib
from matplotlib.figure import Figure


def plot(table: Path, out: Path) -> None:
    rows = list(csv.DictReader(table.read_text().splitlines()))
    robots = [int(row["robots"]) for row in rows]
    seconds = [float(row["seconds"]) for row in rows]
    figure = Figure(figsize=(5.5, 3.4), layout="constrained")
    axes = figure.subplots()
    axes.loglog(robots, seconds, "o-", color="#0072b2", label="a whole run under ASYNC")
    linear = [seconds[0] * count / robots[0] for count in robots]
    axes.loglog(robots, linear, "--", color="grey", label="linear growth")
    axes.set(xlabel="robots, at random on a tenth of the nodes", ylabel="seconds")
    axes.grid(alpha=0.3)
    axes.legend(frameon=False)
    with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": "gridpark"}):
        figure.savefig(out, metadata={"Date": None})


if __name__ == "__main__":
    plot(Path(sys.argv[1]), Path(sys.argv[2]))
