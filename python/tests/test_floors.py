import csv
import os
import pickle
import shutil
import subprocess
import sys

import numpy as np
import pytest

import gridpark
from gridpark import Floor, InputError, InputWarning, Instance


@pytest.fixture
def depot(root):
    return root / "examples/floor"


def test_python_and_the_command_give_the_same_waypoints(depot, tmp_path):
    floor = Floor(depot / "depot.yaml", 0.5)
    run = gridpark.run(floor.instance(depot / "docks.yaml", depot / "fleet.csv"))
    ways = gridpark.waypoints(run, floor, tmp_path / "ours.csv")
    flags = ["--map=depot.yaml", "--cell-size=0.5", "--docks=docks.yaml", "--fleet=fleet.csv"]
    command = [sys.executable, "-m", "gridpark", "run", *flags, "--waypoints", tmp_path / "its.csv"]
    subprocess.run(command, cwd=depot, check=True, capture_output=True)
    table = (tmp_path / "its.csv").read_text()
    assert (tmp_path / "ours.csv").read_text() == table
    for way, row in zip(
        pickle.loads(pickle.dumps(ways)), csv.DictReader(table.splitlines()), strict=True
    ):
        assert tuple(row)[: len(way)] == way._fields and len(way) == 9
        for column, cell in row.items():
            value = getattr(way, column)
            assert value == (type(value)(cell) if cell else None), column
    docked = {way.name: way.dock_id for way in ways}
    assert sorted(docked) == ["amber", "birch", "cedar"]
    assert sorted(docked.values()) == ["east", "south_a", "south_b"]


def test_positions_may_be_lists_or_arrays(depot):
    floor = pickle.loads(pickle.dumps(Floor(depot / "depot.yaml", 0.5)))
    docks = np.array([(5.2, 1.7), (4.1, -0.3), (4.4, -0.3)])
    start = floor.instance(docks, [(0.3, 1.2), (-1.1, 3.1), (0.8, 0.1)])
    assert start == floor.instance(depot / "docks.yaml", depot / "fleet.csv")
    assert floor.centre(floor.node((0.3, 1.2))) == (0.25, 1.25)
    with pytest.raises(InputError, match=r"nearest open cell has its centre at \(1.25, 0.25\)"):
        floor.node((1.6, 0.25))
    with pytest.raises(InputError, match=r"fleet\[0\] must be \(x, y\)"):
        floor.instance(docks, [(0.3, 1.2, 0.0)])


def test_waypoints_need_a_traced_run_that_parked():
    start = Instance.parse("R . . 1")
    assert [way.x for way in gridpark.waypoints(gridpark.run(start))] == [0, 1, 2, 3]
    for options in [{"max_moves": 1}, {"trace": False}]:
        with pytest.raises(InputError):
            gridpark.waypoints(gridpark.run(start, **options))


def test_a_snapshot_is_centred_on_its_robot():
    start = Instance.parse("bounded: yes\ncompass: yes\nR # 2\nR . .")
    terrain = {"obstacles": [(-1, 0)], "bounds": ((-2, 0), (0, 1)), "compass": True}
    seen = gridpark.Snapshot({(0, 0): 2}, [(0, 0), (0, 0)], **terrain)
    assert start.snapshot([(2, 0), (2, 0)], 1) == seen


def test_two_robots_park_in_the_turtlebot3_world(root):
    path = root.parent / "shared/public/turtlebot3/map.yaml"
    if not path.exists():
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{path} is missing")
    start = Floor(path, 0.25).instance([(1.6, 0.6), (0.6, -1.6)], [(-2, -0.5), (-0.6, 1.6)])
    run = gridpark.run(start)
    assert (run.outcome, run.moves) == ("parked", 28)


def test_warnings_point_at_the_caller(tmp_path):
    (tmp_path / "docks.csv").write_text("x,y,Size\n0,0,2\n")
    (tmp_path / "fleet.csv").write_text("x,y\n3,1\n")
    calls = {
        '"Size" is ignored': lambda: Instance.parse("kind,x,y,Size\ndock,0,0,2\nrobot,1,0,\n"),
        r"docks\.csv, line 2": lambda: Instance.from_lists(
            tmp_path / "docks.csv", tmp_path / "fleet.csv"
        ),
        "no capacities": lambda: Instance.parse("R R 2").to_text("yaml"),
        "YAML has no": lambda: Instance.parse("R R 2").save(tmp_path / "lot.yaml"),
    }
    for message, call in calls.items():
        with pytest.warns(InputWarning, match=message) as given:
            call()
        assert [warning.filename for warning in given] == [__file__]


def test_only_a_file_may_name_another(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "row.map").write_text("height 1\nwidth 3\nmap\n...\n")
    (tmp_path / "01.txt").write_text(text := "map_file=row.map\nagents=1\n0,0,2,0\n")
    expected = Instance.parse("bounded: yes\ncompass: yes\nR.1")
    assert Instance.load("01.txt", compass=True) == expected
    with pytest.raises(InputError, match=r"row\.map"):
        Instance.parse(text)


def test_waypoints_refuse_another_floor(depot):
    start = Floor(depot / "depot.yaml", 0.5).instance(depot / "docks.yaml", depot / "fleet.csv")
    with pytest.raises(InputError, match="not on this floor"):
        gridpark.waypoints(gridpark.run(start), Floor(depot / "depot.yaml", 0.25))


def test_waypoints_replace_only_waypoints(depot, tmp_path):
    copy = shutil.copytree(depot, tmp_path / "floor")
    floor = Floor(copy / "depot.yaml", 0.5)
    run = gridpark.run(floor.instance(copy / "docks.yaml", copy / "fleet.csv"))
    for name in ["depot.yaml", "depot.pgm", "docks.yaml", "fleet.csv"]:
        with pytest.raises(InputError, match="not replaced"):
            gridpark.waypoints(run, floor, copy / name)
        assert (copy / name).read_bytes() == (depot / name).read_bytes()
    (ways := copy / "ways.csv").touch()
    gridpark.waypoints(run, None, ways)
    gridpark.waypoints(run, None, ways)
    ways.write_text("robot,step,x,y,node_x,node_y,order,after_robot,after_step\n")
    gridpark.waypoints(run, floor, ways)
    assert "0,0,0.25,1.25" in ways.read_text()


def test_waypoints_with_a_column_of_the_users_are_not_replaced(tmp_path):
    run, path = gridpark.run(Instance.parse("R . 1")), tmp_path / "ways.csv"
    gridpark.waypoints(run, None, path)
    gridpark.waypoints(run, None, path)
    path.write_text(annotated := path.read_text().replace("\n", ",notes\n"))
    with pytest.raises(InputError, match="not replaced"):
        gridpark.waypoints(run, None, path)
    assert path.read_text() == annotated
