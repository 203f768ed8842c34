"""The interpreter lock, Ctrl-C, and other threads."""
import os
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import gsolve
import pytest

# No solver refutes this in the life of a test.
PIGEONS = r"""var seat[1..21, 1..20] :: bool;
    all([any([seat[i, j] : j in 1..20]) : i in 1..21]);
    all([#~seat[i, j] #\/ #~seat[k, j] : j in 1..20, i in 1..21, k in 1..i - 1]);"""


def wait_for_search(model):
    """It can return only if the search has let go of the lock."""
    while model.so_far().statistics["solve_ms"] < 30:
        pass


def test_a_time_limit_gives_a_result():
    result = gsolve.Model.from_text(PIGEONS).solve(time_limit=0.05)
    assert (result.status, result.was_stopped, bool(result)) == ("UNKNOWN", True, False)


def test_another_thread_may_watch_and_stop_but_not_ask():
    model = gsolve.Model.from_text(PIGEONS)
    with ThreadPoolExecutor() as pool:
        running = pool.submit(model.solve, time_limit=60)
        wait_for_search(model)
        try:
            with pytest.raises(gsolve.Error, match="busy"):
                model.count()
        finally:
            model.stop()
        assert running.result().was_stopped


def test_ctrl_c_stops_a_search_and_the_model_lives_on():
    model = gsolve.Model.from_text(PIGEONS)

    def interrupt():
        wait_for_search(model)
        os.kill(os.getpid(), signal.SIGINT)

    threading.Thread(target=interrupt).start()
    with pytest.raises(KeyboardInterrupt):
        model.solve()
    assert model.so_far().was_stopped
    model.add("seat[1, 1]; #~seat[1, 1];")
    assert model.solve().status == "UNSATISFIABLE"


def test_models_run_side_by_side():
    def count(n):
        return gsolve.Model("queens", n=n).count().count

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(count, range(4, 9))) == [2, 10, 4, 40, 92]


def test_a_stop_between_two_solutions_ends_the_iteration():
    model = gsolve.Model.from_text("var x :: 1..9;")
    solutions = model.solutions()
    next(solutions)
    model.stop()
    with pytest.raises(gsolve.Stopped):
        next(solutions)


@pytest.mark.parametrize("threads", [1, 2])
def test_callbacks_run_in_the_calling_thread_and_may_draw(threads, monkeypatch):
    local = threading.local()
    local.heard = []
    monkeypatch.setattr("builtins.print", lambda text, end: local.heard.append(text))
    model = gsolve.Model("tsp", gsolve.sample("tsp"))
    model.add('print("added");')
    result = model.solve(threads=threads, on_solution=lambda own: local.heard.append(own.svg))
    assert local.heard[0] == "added" and local.heard[-1] == result.svg


@pytest.mark.parametrize("work", [
    "model.solve()",
    "model.solve(time_limit=0.15)",
    "while True: model.solve(time_limit=0.001)",
    "while True: gsolve.Model('queens').solve(on_solution=lambda _: time.sleep(0.13))",
    "gsolve.Model('queens').solve(on_solution=lambda _: time.sleep(600))",
])
def test_the_interpreter_exits_in_peace_while_a_daemon_thread_solves(work):
    code = f"""
import atexit, sys, threading, time
atexit.register(lambda: print(gsolve.Model("queens", n=4).count().count))
import gsolve

class SlowToGo:
    def __del__(self, sleep=time.sleep):
        sleep(0.1)

def work():
    {work}

sys.modules["slow"] = SlowToGo()
model = gsolve.Model.from_text({PIGEONS!r})
threading.Thread(target=work, daemon=True).start()
time.sleep(0.1)
"""
    ran = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, timeout=60)
    assert (ran.returncode, ran.stdout, ran.stderr) == (0, "2\n", "")
