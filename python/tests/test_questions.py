"""Each question, against brute force where there is something to count."""
import itertools

import gsolve
import pytest

QUEENS = """param n :: int; var q[1..n] :: 1..n; all_different(q);
    all_different([q[i] + i : i in 1..n]); all_different([q[i] - i : i in 1..n]);"""
DISTANCES = [[0, 3, 9, 4, 7], [3, 0, 2, 8, 6], [9, 2, 0, 5, 1], [4, 8, 5, 0, 3], [7, 6, 1, 3, 0]]


def queens(n):
    return [
        list(q) for q in itertools.permutations(range(1, n + 1))
        if all(abs(q[i] - q[j]) != i - j for i in range(n) for j in range(i))
    ]


def test_a_tour_is_optimal():
    best = min(
        sum(DISTANCES[a][b] for a, b in zip(tour, tour[1:] + tour[:1]))
        for tour in itertools.permutations(range(5))
    )
    result = gsolve.Model("tsp", dist=DISTANCES).solve(time_limit=60)
    assert (str(result.status), result.objective, result.bound, result.gap) == (
        "OPTIMAL", best, best, 0
    )
    assert sum(DISTANCES[i][j - 1] for i, j in enumerate(result["next"])) == best
    assert result._repr_svg_().startswith("<svg")


def test_solutions_are_all_there_and_come_lazily():
    model = gsolve.Model.from_text(QUEENS, n=6)
    assert sorted(solution["q"] for solution in model.solutions()) == queens(6)
    assert model.count().count == 4
    assert model.count(limit=2).status == "SATISFIED"
    endless = gsolve.Model.from_text("var b[1..200] :: bool;")
    assert len(list(itertools.islice(endless.solutions(), 3))) == 3


def test_an_iterator_never_ends_early_in_silence():
    model = gsolve.Model.from_text("var b[1..200] :: bool;")
    with pytest.raises(gsolve.Stopped):
        list(model.solutions(time_limit=0.05))
    with pytest.raises(RuntimeError):
        for _ in model.solutions():
            model.solve()


def test_next_goes_on_until_none_is_left():
    model = gsolve.Model.from_text(QUEENS, n=4)
    assert sorted([model.solve()["q"], model.next()["q"]]) == queens(4)
    last = model.next()
    assert not last and last.status == "ALL_SOLUTIONS"


def test_statements_are_added_and_undone():
    model = gsolve.Model.from_text(QUEENS, n=4)
    assert model.unique().is_unique is False
    model.add("q[1] #= 2;")
    assert model.unique().is_unique is True
    assert model.evaluate("q[1] + q[2]") == 6
    assert gsolve.Model.from_text(model.text()).count().count == 1
    assert model.undo() == "q[1] #= 2;"
    assert model.solve(maximise="q[1]").objective == 3


def test_forced_leaves_open_values_as_none():
    model = gsolve.Model.from_text("var x[1..3] :: 1..3; all_different(x); x[2] #>= x[1] + x[3];")
    assert model.forced()["x"] == [None, 3, None]


def test_explain_names_the_lines():
    model = gsolve.Model.from_text(
        "var x[1..3] :: 1..2;\nx[1] #> 0;\nforeach (i in 1..2) x[i] #< x[i + 1]; end"
    )
    result = model.explain()
    assert not result
    places = [(each.line, each.bindings) for each in result.conflict]
    assert places == [(3, {"i": 1}), (3, {"i": 2})]
    with pytest.raises(KeyError, match="UNSATISFIABLE"):
        result["x"]


def test_improvements_reach_the_callback_and_its_exception_comes_back():
    model = gsolve.Model("tsp", gsolve.sample("tsp"))
    seen = []
    assert model.solve(on_solution=seen.append).objective == seen[-1].objective
    with pytest.raises(ZeroDivisionError):
        gsolve.Model("tsp", dist=DISTANCES).solve(on_solution=lambda _: 1 / 0)


def test_a_generated_puzzle_is_unique():
    model = gsolve.Model("masyu", rows=6, cols=6)
    puzzle = model.generate({"pearl": 0}, seed=3, symmetry="half-turn", link=True)
    pearls = [pearl != 0 for row in puzzle["pearl"] for pearl in row]
    assert pearls == pearls[::-1] and sum(pearls) == puzzle.clues
    result = gsolve.Model("masyu", puzzle.data).unique()
    assert result.is_unique and result.solution == puzzle.solution
    assert gsolve.Model(puzzle.link).data() == puzzle.data
    assert puzzle._repr_svg_() != result._repr_svg_()
    assert model.generate({"pearl": 0}, seed=4).data != puzzle.data


def test_next_goes_on_from_a_question_with_choices_of_its_own():
    model = gsolve.Model.from_text("var x :: 1..3;")
    assert {model.solve(seed=5)["x"], model.next()["x"], model.next()["x"]} == {1, 2, 3}


def test_ranked_objectives():
    result = gsolve.Model.from_text("var x, y :: 1..9; x + y #= 12; solve min(x), max(y);").solve()
    assert (result.objective, result.objectives, result.bounds) == (3, [3, 9], [3, 9])


def test_a_search_starts_from_an_earlier_solution():
    text = "var x[1..3] :: 1..40; all_different(x);"
    earlier = gsolve.Model.from_text(text + "x #= [31, 4, 15];").solve().solution
    model = gsolve.Model.from_text(text)
    model.start_from(earlier)
    assert model.solve()["x"] == [31, 4, 15]


def test_a_conflict_can_blame_a_domain():
    model = gsolve.Model.from_text("var x[i in 1..3] :: 2 * i..2 * i + 1; x[3] #< x[1];")
    blamed = {each.variable: each.domain for each in model.explain().conflict if each.variable}
    assert blamed == {"x[1]": "2..3", "x[3]": "6..7"}
