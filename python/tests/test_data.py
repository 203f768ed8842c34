"""Values on their way in and out, and faults."""
import gsolve
import numpy
import pytest


def echoed(declaration, value):
    return gsolve.Model.from_text(declaration, a=value).data()["a"]


@pytest.mark.parametrize("declaration, value, expected", [
    ("param a :: int;", -2**62, -2**62),
    ("param a[_] :: float;", [0.1, 2, float("inf")], [0.1, 2, float("inf")]),
    ("param a[_] :: list of int;", [[1], [], [2, 3]], [[1], [], [2, 3]]),
    ("param a[_] :: set of int;", [{"set": [1, 4]}], [{1, 4}]),
    ("param a :: bool;", True, 1),
    ("param a :: string;", 'é"\n😀', 'é"\n😀'),
    ("param a :: set of int;", {5, 1, 2}, {1, 2, 5}),
    ("param a :: set of int;", range(3), {0, 1, 2}),
    ("param a :: set of int;", range(10**9), range(10**9)),
    ("param a[_] :: int;", range(-1, 2), [-1, 0, 1]),
    ("param a[_] :: set of int;", [set(), {4}], [set(), {4}]),
    ("param a[0..1, 1..2] :: int;", [(1, 2), (3, 4)], [[1, 2], [3, 4]]),
    ("param a[_] :: int;", [], []),
    ("enum Colour = {red, blue}; param a[_] :: Colour;", ["blue"], ["blue"]),
    ("param a :: int;", numpy.int16(7), 7),
    ("param a[_, _] :: int;", numpy.arange(4).reshape(2, 2).T, [[0, 2], [1, 3]]),
    ("param a[_, _] :: int;", numpy.eye(2), [[1, 0], [0, 1]]),
    ("param a[_] :: bool;", numpy.array([True, False]), [1, 0]),
])
def test_a_value_comes_back(declaration, value, expected):
    assert echoed(declaration, value) == expected


def test_values_that_only_a_model_makes():
    model = gsolve.Model.from_text("let by_cell[p in [(1, 2), (3, 4)]] = p[1];")
    assert model.evaluate("by_cell") == {(1, 2): 1, (3, 4): 3}
    assert model.evaluate("(1, [2])") == (1, [2])
    assert model.evaluate("1..1000000000") == range(1, 1_000_000_001)


def test_files_are_read(tmp_path):
    (tmp_path / "m.mdl").write_text("param n :: int; param w[_, _] :: int; var x :: n..n;")
    (tmp_path / "d.dzn").write_text("n = 4;")
    (tmp_path / "w.csv").write_text("1,2\n3,4\n")
    model = gsolve.Model(tmp_path / "m.mdl", str(tmp_path / "d.dzn"), w=tmp_path / "w.csv")
    assert model.data() == {"n": 4, "w": [[1, 2], [3, 4]]}


def test_a_model_waits_for_its_data():
    model = gsolve.Model.from_text("param n :: int;\nvar x :: n..n;")
    with pytest.raises(gsolve.Error) as caught:
        model.solve()
    assert (caught.value.missing, caught.value.line) == ("n", 1)
    model.add(n=5)
    assert model.solve()["x"] == 5


def test_a_fault_has_its_place_and_changes_nothing():
    model = gsolve.Model.from_text("var x :: 1..3;")
    with pytest.raises(gsolve.Error) as caught:
        model.add("x #> 1;\nx #< y;")
    assert (caught.value.file, caught.value.line, caught.value.column) == ("<added>", 2, 6)
    assert "2 | x #< y;" in str(caught.value)
    assert model.count().count == 3


@pytest.mark.parametrize("value, kind", [
    (1.5, gsolve.Error), (None, TypeError), (2**70, gsolve.Error), ([1], gsolve.Error),
    (float("nan"), TypeError), (object(), TypeError), ({(1, 3)}, TypeError),
])
def test_a_bad_value_is_refused_by_name(value, kind):
    with pytest.raises(kind, match="<a>|`a`"):
        echoed("param a :: int;", value)


def test_an_array_that_gives_no_size_takes_the_blame():
    with pytest.raises(gsolve.Error, match="1.5"):
        gsolve.Model("masyu", pearl=[[0, 1.5], [1, 0]])
    with pytest.raises(gsolve.Error, match="`pearl` must be an array"):
        gsolve.Model("masyu", pearl="board.csv")


def test_bad_options_are_refused():
    model = gsolve.Model.from_text("var x :: 1..3;")
    with pytest.raises(TypeError, match="timelimit"):
        model.solve(timelimit=1)
    with pytest.raises(ValueError, match="seed"):
        model.solve(seed=-1)
    with pytest.raises(ValueError, match="time_limit"):
        model.solve(time_limit=-1)
    with pytest.raises(gsolve.Error, match="cadical"):
        model.solve(sat_solver="none")


def test_unused_data_warns():
    with pytest.warns(gsolve.DataWarning, match="`m`"):
        gsolve.Model.from_text("param n :: int = 1;", m=2)


def test_limits_and_deep_recursion():
    deep = "func f(n) = cond(n == 0, 0, 1 + f(n - 1)); println(f(50000));"
    with pytest.raises(gsolve.LimitError, match=r"Limits\(recursion="):
        gsolve.Model.from_text(deep, gsolve.Limits(recursion=100))
    assert gsolve.Model.from_text(deep).evaluate("f(50000)") == 50000


def test_what_a_model_prints_goes_to_standard_output(capsys):
    gsolve.Model.from_text('println("hello");')
    assert capsys.readouterr().out == "hello\n"


def test_an_array_over_tuples_or_strings_goes_back_in_as_it_came_out():
    text = """param at[[(1, 1), (2, 0)]] :: 0..9; param price[["tea", "null"]] :: int;
        param word :: string;"""
    values = {"at": {(1, 1): 5, (2, 0): 7}, "price": {"tea": 2, "null": -3}, "word": 'a "null"'}
    assert gsolve.Model.from_text(text, values).data() == values
    shuffled = values | {"at": {(2, 0): 7.0, (1, 1): 5}}
    assert gsolve.Model.from_text(text, shuffled).data() == values
    sets = {"s": {"e": {1, 3}}}
    assert gsolve.Model.from_text('param s[["e"]] :: set of int;', sets).data() == sets


def test_a_fault_in_what_waited_for_data_says_how_to_take_it_back():
    model = gsolve.Model.from_text("param n :: int; var x :: 1..n;")
    model.add("nosuch #= 1;")
    with pytest.raises(gsolve.Error, match="nosuch") as caught:
        model.add(n=2)
    assert "undo()" in caught.value.__notes__[0]
    model.undo()
    model.add(n=2)
    assert model.count().count == 2
    with pytest.raises(TypeError, match="statements are a string"):
        model.add({"n": 2})


def test_a_warning_points_at_the_call():
    with pytest.warns(gsolve.DataWarning) as caught:
        gsolve.Model.from_text("var x :: bool;", spare=1).add(other=2)
    assert [each.filename for each in caught] == [__file__] * 2
