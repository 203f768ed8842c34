"""The interpreter lock, Ctrl-C, and other threads."""
import os
import signal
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
