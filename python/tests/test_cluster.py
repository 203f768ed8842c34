"""A real cluster: a scheduler and two worker processes on loopback."""
import dataclasses
import itertools
import math
import os
import random
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import distributed
import gsolve
import pytest
from gsolve.cluster import counting, job, solving
from test_stopping import PIGEONS

# It finds its best at once, and never proves it.
ENDLESS = PIGEONS.replace("all([any([seat[i, j] : j in 1..20]) : i in 1..21]);", r"""
    var full :: bool; var level :: 0..5;
    all([full #=> any([seat[i, j] : j in 1..20]) : i in 1..21]);
    solve max(level + 10 * full);""")
EAGER = {"cluster_patience": 0, "cluster_pause": 0.01, "cluster_longest_pause": 0.01,
         "first_cubes": 2, "later_cubes": 2}


@pytest.fixture(scope="module")
def cluster():
    with distributed.LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1",
                                  dashboard_address=None) as cluster:
        yield cluster


@pytest.fixture
def client(cluster):
    with distributed.Client(cluster) as client:
        client.wait_for_workers(2)
        yield client
        wait_until(lambda: not busy(client))
        wait_until(lambda: not cluster.scheduler.extensions["variables"].variables)


@pytest.fixture
def tasks(monkeypatch):
    """Those that are submitted."""
    seen = []
    submit = job.Job.submit
    monkeypatch.setattr(job.Job, "submit", lambda self, task, *more: (
        seen.append(task), submit(self, task, *more)))
    return seen


def wait_until(holds):
    deadline = time.monotonic() + 60
    while not holds():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def busy(client):
    """The processes of the workers that are running a task."""
    states = client.run(lambda dask_worker: (os.getpid(), len(dask_worker.active_threads)))
    return [process for process, threads in states.values() if threads]


def tour(cities, seed):
    draw = random.Random(seed)
    return [[draw.randint(1, 99) for _ in range(cities)] for _ in range(cities)]


def test_the_optimum_is_brute_force_s_and_the_model_takes_it_as_its_own(client, tasks):
    dist = tour(8, 1)
    best = min(sum(dist[a][b] for a, b in zip((0, *order), (*order, 0)))
               for order in itertools.permutations(range(1, 8)))
    model, heard = gsolve.Model("tsp", dist=dist), []
    result = model.solve(client=client, on_solution=lambda own: heard.append(
        (own.objective, threading.current_thread())))
    assert (result.status, result.objective, result.bound) == ("OPTIMAL", best, best)
    assert heard[-1] == (best, threading.main_thread()) and not result.was_stopped
    assert model.evaluate("next") == result["next"] and str(result).endswith("==========")
    assert [task.options["copy"] for task in tasks] == [0, 1]


@pytest.mark.parametrize("text, options", [
    ("var x :: 1..3; x #> 2;", {}),
    ("var x :: 1..3; x #> 3;", {}),
    ("var x :: 1..3; x #> 3; solve min(x);", {}),
    ("var x :: 1..3; solve min(x);", {"maximise": "x * 1.5"}),
    ("var x, y :: 1..3; x + y #= 4; solve max(x * 0.5), min(y);", {}),
    ("var y :: 0..100; 2 ** y #= 1024;", {}),
    ("let x = 1;", {}),
])
def test_every_kind_of_answer_reads_as_it_does_on_one_machine(client, text, options):
    for question, own in (("solve", options), ("count", {})):
        alone, shared = (getattr(gsolve.Model.from_text(text), question)(client=each, **own)
                         for each in (None, client))
        for name in ("status", "count", "objective", "bound", "objectives", "caveat", "text"):
            assert getattr(shared, name) == getattr(alone, name), (question, name)


def test_next_goes_on_from_the_cluster_s_solution(client):
    model = gsolve.Model.from_text("var x :: 1..3;")
    assert {model.solve(client=client)["x"], model.next()["x"], model.next()["x"]} == {1, 2, 3}


def test_each_worker_takes_up_the_best_solution(client, monkeypatch):
    """Only a search that is told the two primes can get to 5."""
    text = ENDLESS + """var p, q :: 2..2 ** 31;
        level #< 5 #\\/ p * q #= 1000000007 * 1999999973;"""
    told, exchange = gsolve.Model.from_text(text), gsolve._native.Exchange()
    told.add("p #= 1000000007; q #= 1999999973; level #= 5; #~full;")
    told._engine.ask("solve", {"exchange": exchange}, None)
    best, cost, _ = exchange.standing()
    model, takers, take = gsolve.Model.from_text(text), set(), solving.Solving.take

    def tell_and_watch(self, report):
        take(self, dataclasses.replace(report, standing=(best, cost, None)))
        if report.standing[1] == cost == -5:
            takers.add(report.task)
        if len(takers) == 2:
            model.stop()

    monkeypatch.setattr(solving.Solving, "take", tell_and_watch)
    result = model.solve(client=client, optimiser="linear", time_limit=60)
    assert len(takers) == 2 and result["p"] == 1000000007


def test_a_worker_takes_up_the_best_bound(client, monkeypatch):
    """Neither could prove this bound, so it ends the run only by way of the client."""
    share = job.Job.share
    monkeypatch.setattr(job.Job, "share", lambda self, standing, has_new_best: share(
        self, (*standing[:2], -5), has_new_best))
    result = gsolve.Model.from_text(ENDLESS).solve(client=client, optimiser="linear", time_limit=60)
    assert (result.status, result.objective) == ("OPTIMAL", 5)


def test_hard_cubes_are_split_again_and_the_total_is_exact(client, tasks):
    # One half has a single solution, so a worker is soon idle.
    model = gsolve.Model.from_text("""var few :: bool; var x[1..9] :: 1..9; all_different(x);
        all([few #=> x[i] #= i : i in 1..9]); x[1] #< 4;""")
    result = model.count(client=client, params=EAGER)
    assert (result.status, result.count) == ("ALL_SOLUTIONS", 3 * math.factorial(8) + 1)
    assert max(task.name.count(".") for task in tasks) >= 2
    limited = model.count(client=client, params=EAGER, limit=5000)
    assert (limited.status, limited.count, limited.was_stopped) == ("SATISFIED", 5000, False)


def test_only_optimal_solutions_are_counted(client, tasks):
    model = gsolve.Model.from_text("var x[1..9] :: 1..9; all_different(x); solve max(x[3]);")
    result = model.count(client=client, params=EAGER)
    assert (result.status, result.count, result.objective) == ("ALL_SOLUTIONS", 40320, 9)
    assert any("." in task.name for task in tasks)


@pytest.mark.parametrize("params", [{}, EAGER])
def test_a_killed_worker_loses_nothing_and_counts_nothing_twice(client, params, monkeypatch):
    killed, counts = [], []
    take = counting.Counting.take

    def kill_once(self, report):
        take(self, report)
        counts.append(self.total())
        if self.total() > 3000 and not killed and (processes := busy(client)):
            killed.append(processes[0])
            os.kill(processes[0], signal.SIGKILL)

    monkeypatch.setattr(counting.Counting, "take", kill_once)
    model = gsolve.Model.from_text("var x[1..9] :: 1..9; all_different(x); x[1] #< 6;")
    result = model.count(client=client, params=params)
    assert killed and counts == sorted(counts)
    assert (result.status, result.count) == ("ALL_SOLUTIONS", 5 * math.factorial(8))
    client.wait_for_workers(2)


def test_the_best_outlives_the_workers_that_found_it(client):
    model = gsolve.Model.from_text(ENDLESS)
    with ThreadPoolExecutor() as pool:
        running = pool.submit(model.solve, client=client, time_limit=100, optimiser="linear")
        wait_until(lambda: model.so_far().objective == 5 and len(busy(client)) == 2)
        dead = busy(client)
        for process in dead:
            os.kill(process, signal.SIGKILL)
        wait_until(lambda: len(set(busy_or_none(client)) - set(dead)) == 2)
        model.stop()
        result = running.result()
    assert (result.status, result.objective, result.was_stopped) == ("SATISFIED", 5, True)


def busy_or_none(client):
    try:
        return busy(client)
    except OSError:
        return []


def test_a_time_limit_stops_them_all(client):
    for question in ("solve", "count"):
        result = getattr(gsolve.Model.from_text(PIGEONS), question)(client=client, time_limit=0.7)
        assert (result.status, result.was_stopped) == ("UNKNOWN", True)
        wait_until(lambda: not busy(client))
    assert gsolve.Model("queens").count(client=client, time_limit=0).was_stopped


@pytest.mark.parametrize("question, text, figure", [
    ("solve", ENDLESS, "objective"), ("count", "var x[1..60] :: bool;", "count")])
def test_ctrl_c_stops_them_all_and_keeps_the_best(client, question, text, figure):
    model = gsolve.Model.from_text(text)

    def interrupt():
        wait_until(lambda: (getattr(model.so_far(), figure) or 0) >= 5)
        os.kill(os.getpid(), signal.SIGINT)

    threading.Thread(target=interrupt).start()
    with pytest.raises(KeyboardInterrupt):
        getattr(model, question)(client=client, optimiser="linear")
    best = model.so_far()
    assert (best.status, best.was_stopped) == ("SATISFIED", True) and getattr(best, figure) >= 5


def test_the_workers_stop_when_their_client_is_killed(client, cluster):
    code = f"""import distributed, gsolve
client = distributed.Client({cluster.scheduler_address!r})
gsolve.Model.from_text({PIGEONS!r}).solve(client=client)"""
    with subprocess.Popen([sys.executable, "-c", code]) as other:
        try:
            wait_until(lambda: len(busy(client)) == 2)
        finally:
            other.kill()
    wait_until(lambda: not busy(client))
    for name in list(cluster.scheduler.extensions["variables"].variables):
        distributed.Variable(name, client).delete()


def test_a_batch_has_different_puzzles_and_those_of_one_machine(client):
    model, heard = gsolve.Model("masyu", rows=6, cols=6), []
    puzzles = model.generate(count=5, seed=3, client=client, on_puzzle=heard.append)
    assert len({puzzle.dzn for puzzle in puzzles}) == len(heard) == 5
    assert [each.dzn for each in puzzles] == [each.dzn for each in model.generate(count=5, seed=3)]
    assert all(gsolve.Model("masyu", each.data).unique().is_unique for each in puzzles)
    assert model.generate(seed=3, client=client) == puzzles[0]


def test_a_batch_ends_when_the_puzzles_or_the_time_run_out(client):
    tiny = gsolve.Model.from_text(
        "param clue[1..1, 1..1] :: 0..2; var x :: 1..2;"
        "if clue[1, 1] > 0 then x #= clue[1, 1]; end")
    assert len(tiny.generate({"clue": 0}, count=9, client=client)) == 2
    model = gsolve.Model("masyu", rows=6, cols=6)
    puzzles = model.generate(count=1000, client=client, on_puzzle=lambda _: model.stop())
    assert 0 < len(puzzles) < 1000


def test_faults_come_back_as_they_are(client):
    model = gsolve.Model("queens")
    with pytest.raises(gsolve.Error, match="no such|there is no"):
        model.solve(client=client, int_encoder="nonsense")
    with pytest.raises(gsolve.LimitError):
        gsolve.Model("queens", gsolve.Limits(clauses=5)).count(client=client, int_encoder="order")
    with pytest.raises(ZeroDivisionError):
        model.solve(client=client, on_solution=lambda _: 1 / 0)
    with pytest.raises(TypeError, match="distributed.Client"):
        model.solve(client="tcp://127.0.0.1:1")
