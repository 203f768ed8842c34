"""Pickles, dicts, frames, and text that is rendered late."""
import copy
import dataclasses
import gc
import pickle
import subprocess
import sys

import gsolve
import pytest

FAULTY = 'var x :: 1..1; let a = [7]; output println(a[x + 1]); end'


def again(value):
    return pickle.loads(pickle.dumps(value))


def test_a_model_opens_in_another_process_without_its_files(tmp_path, capsys):
    (tmp_path / "rule.mdl").write_text("pred odd(x) => x mod 2 #= 1; end")
    (tmp_path / "main.mdl").write_text(
        'import "rule.mdl"; param n :: int; println("hello"); var x :: 1..n; odd(x);')
    whole, waiting = gsolve.Model(tmp_path / "main.mdl", n=9), gsolve.Model(tmp_path / "main.mdl")
    whole.add("x #> 1;")
    saved = pickle.dumps((whole, again(waiting)))
    for path in tmp_path.iterdir():
        path.unlink()
    code = """import pickle, sys
whole, waiting = pickle.load(sys.stdin.buffer)
print(whole.count().count, whole.undo(), whole.count().count)
waiting.add(n=3)
print(waiting.count().count)"""
    ran = subprocess.run([sys.executable, "-c", code], input=saved, capture_output=True, timeout=60)
    assert ran.stdout.decode() == "4 x #> 1; 5\nhello\n2\n", ran.stderr


def test_a_copy_keeps_the_limits_the_start_and_the_link():
    model = gsolve.Model.from_text("var x :: 1..1000;", gsolve.Limits(elements=50))
    model.start_from({"x": 617})
    twin = copy.deepcopy(model)
    assert twin.solve()["x"] == 617
    with pytest.raises(gsolve.LimitError):
        twin.add("var y[1..51] :: bool;")
    puzzle = gsolve.Model("masyu", gsolve.sample("masyu"))
    assert again(puzzle).link() == puzzle.link()


def test_the_first_format_of_a_model_still_opens():
    history = (b"17:gsolve snapshot 11:2" b"1:11:01:01:01:01:0" b"3:<n>8:{\"n\": 4}1:1" b"0:1:0"
               b"1:01:11:01:01:01:0"
               b"5:m.mdl46:import \"r.mdl\"; param n :: int; var x :: 1..n;1:1"
               b"0:1:1" b"5:r.mdl5:r.mdl14:var y :: bool;1:1")
    model = gsolve.Model.__new__(gsolve.Model)
    model.__setstate__({"limits": {}, "history": history, "waiting": []})
    assert model.count().count == 8
    with pytest.raises(gsolve.Error, match="later release"):
        model.__setstate__({"limits": {}, "history": history.replace(b"t 11", b"t 21")})


def test_results_puzzles_steps_and_errors_come_back_whole():
    model = gsolve.Model("masyu", gsolve.sample("masyu"))
    for result in (model.solve(), model.forced(), model.count(), model.unique()):
        back = again(result)
        assert back == result and (back.svg, back.csv) == (result.svg, result.csv)
    assert again(model.solve()).to_frame().equals(model.solve().to_frame())
    assert again(hint := model.hint()) == hint and hint[0].svg.startswith("<svg")
    puzzle = gsolve.Model("masyu", rows=5, cols=5).generate(link=True)
    assert again(puzzle) == puzzle and again(puzzle).solution.svg.startswith("<svg")
    with pytest.raises(gsolve.Error) as caught:
        model.add("nonsense;")
    assert (str(again(caught.value)), again(caught.value).line) == (str(caught.value), 1)


def test_a_result_is_a_dict_of_its_values():
    model = gsolve.Model.from_text("var x[1..2] :: 3..3; var y :: 5..5;")
    result = model.solve()
    assert dict(result) == {**result} == dict(result.items()) == {"x": [3, 3], "y": 5}
    assert dataclasses.asdict(result)["solutions"][0]["text"] == result.solution.text
    model.add("y #= 4;")
    assert dict(model.solve()) == {}
    with pytest.raises(ValueError, match="UNSATISFIABLE"):
        model.solve().to_frame()


@pytest.mark.parametrize("text, expected", [
    ("var x[3..4] :: 7..7; var y :: 1..1;", {"x": {3: 7, 4: 7}, "y": {3: 1, 4: 1}}),
    ("enum T = {Ely, Bude}; var x[T] :: T; x[Ely] #= Bude; x[Bude] #= Ely;",
     {"x": {"Ely": "Bude", "Bude": "Ely"}}),
    ("var g[1..2, 0..0] :: 4..4;", {0: {1: 4, 2: 4}}),
    ("var a[1..1] :: 2..2; var b[5..5] :: 3..3;",
     {"name": {0: "a", 1: "b"}, "index1": {0: 1, 1: 5}, "value": {0: 2, 1: 3}}),
    ('let s = ["=1+1", "007"]; var y :: 1..1; show s;', {"s": {1: "=1+1", 2: "007"}}),
])
def test_a_frame_has_the_model_s_indices_and_the_values_as_they_are(text, expected):
    assert gsolve.Model.from_text(text).solve().to_frame().to_dict() == expected


def test_a_block_runs_only_when_its_text_is_asked_for():
    result = gsolve.Model.from_text(FAULTY).solve()
    assert (result["x"], result.csv, repr(result).count("SATISFIED")) == (1, "x\n1\n", 1)
    with pytest.raises(gsolve.Error, match="out of range"):
        str(result)


@pytest.mark.parametrize("name", ["masyu", "tsp", "cvrp", "districts"])
def test_late_text_is_that_of_the_model_as_it_was(name):
    model = gsolve.Model(name, gsolve.sample(name))
    model.explain()
    seen = []
    now, changed, gone = (model.solve(on_solution=seen.append) for _ in range(3))
    forms = [str(now), now.svg, now.solution.output]
    assert forms[1].startswith("<svg") and seen[-1].svg == forms[1]
    model.add('output println("more"); end')
    assert [str(changed), changed.svg, changed.solution.output] == forms
    assert "more" in str(model.solve())
    del model
    gc.collect()
    assert [str(gone), gone.svg, gone.solution.output] == forms
