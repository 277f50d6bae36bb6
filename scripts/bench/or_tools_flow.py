"""Times OR-Tools on the plain unit-cost flow of a MovingAI instance: MAP SCEN ROBOTS.

Prints `[seconds, cost]` for the fastest of three solves. Reading and building are not timed.
"""

import json
import sys
import time
from pathlib import Path

from ortools.graph.python.min_cost_flow import SimpleMinCostFlow


def network(map_file: Path, scenario: Path, robots: int) -> SimpleMinCostFlow:
    rows = map_file.read_text().splitlines()[4:]
    cells = [(x, y) for y, row in enumerate(rows) for x, cell in enumerate(row) if cell in ".GS"]
    numbers = {cell: number for number, cell in enumerate(cells)}
    flow = SimpleMinCostFlow()
    for (x, y), number in numbers.items():
        for neighbour in ((x + 1, y), (x, y + 1), (x - 1, y), (x, y - 1)):
            if neighbour in numbers:
                flow.add_arc_with_capacity_and_unit_cost(number, numbers[neighbour], robots, 1)
    supplies = [0] * len(cells)
    for line in scenario.read_text().splitlines()[1 : robots + 1]:
        start_x, start_y, goal_x, goal_y = map(int, line.split("\t")[4:8])
        supplies[numbers[start_x, start_y]] += 1
        supplies[numbers[goal_x, goal_y]] -= 1
    for number, supply in enumerate(supplies):
        flow.set_node_supply(number, supply)
    return flow


def solve(flow: SimpleMinCostFlow) -> tuple[float, int]:
    start = time.perf_counter()
    if flow.solve() != flow.OPTIMAL:
        sys.exit("OR-Tools found no flow")
    return time.perf_counter() - start, flow.optimal_cost()


if __name__ == "__main__":
    instance = Path(sys.argv[1]), Path(sys.argv[2]), int(sys.argv[3])
    print(json.dumps(min(solve(network(*instance)) for _ in range(3))))
