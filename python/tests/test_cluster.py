import os
import signal

import pytest
from distributed import Client, LocalCluster

import gridpark
import gridpark.cluster

SIZE = (3, 3, 3)


@pytest.fixture(scope="module")
def client():
    options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, **options) as cluster,
        Client(cluster) as client,
    ):
        yield client


def test_a_worker_killed_halfway_changes_no_total(client, tmp_path):
    def eager(snapshot):
        x, y = min(snapshot.parking, key=lambda node: abs(node[0]) + abs(node[1]))
        return ((x > 0) - (x < 0), 0) if x else (0, (y > 0) - (y < 0))

    seen, victim = [], tmp_path / "victim"
    plain = gridpark.census(*SIZE, eager)
    middle_shard = (plain.units // 2, plain.units)
    gridpark.census(*SIZE, lambda view: seen.append(view) or eager(view), shard=middle_shard)
    fatal = seen[len(seen) // 2]

    # The first worker to get halfway through the middle shard dies there.
    def rule(snapshot):
        if snapshot == fatal and not victim.exists():
            victim.write_text(str(os.getpid()))
            os.kill(os.getpid(), signal.SIGKILL)
        return eager(snapshot)

    workers = client.run(os.getpid).values()
    spread = gridpark.cluster.census(*SIZE, rule, address=client.scheduler.address)
    assert len(workers) == 2 and int(victim.read_text()) in workers
    assert (spread.classes, spread.failures) == (plain.classes, plain.failures)
    assert (repr(spread), spread.states) == (repr(plain), plain.states)
    assert spread.is_whole and spread.verified > 0 and spread.violated > 0


def test_finished_shards_are_kept_and_not_done_again(client, tmp_path):
    def stop_at_the_third(total):
        if len(list(tmp_path.iterdir())) == 3:
            raise KeyboardInterrupt

    def census(**settings):
        return gridpark.cluster.census(*SIZE, address=client, shards=8, folder=tmp_path, **settings)

    with pytest.raises(KeyboardInterrupt):
        census(on_shard=stop_at_the_third)
    resumed = []
    assert census(on_shard=resumed.append) == gridpark.census(*SIZE)
    assert len(resumed) == 5
    with pytest.raises(gridpark.InputError, match=r"shard-1-of-8\.json.*differs in scheduler"):
        census(scheduler="fsync")


def test_an_exception_on_a_worker_comes_back_with_its_snapshot(client):
    with pytest.raises(gridpark.AlgorithmError, match="ZeroDivisionError") as caught:
        gridpark.cluster.census(2, 2, 3, lambda _: 1 / 0, address=client)
    assert (0, 0) in caught.value.snapshot.robots
    assert isinstance(caught.value.__cause__, ZeroDivisionError)


def test_without_an_address_a_local_cluster_does_the_work():
    total = gridpark.cluster.census(2, 3, 5, workers=2)
    assert (total.verified, total.unsolvable, total.is_whole) == (399, 20, True)
