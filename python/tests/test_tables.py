"""pandas, networkx and dicts, whose labels must be matched."""
import json

import gsolve
import networkx
import pandas
import pytest

TOWNS = "enum Town = {Ely, Bude, Deal};"
DIST = pandas.DataFrame(
    [[0, 1.5, 2], [3, 0, 4], [5, 6, 0]], index=["Ely", "Bude", "Deal"],
    columns=["Ely", "Bude", "Deal"])


def test_an_index_is_matched_with_the_columns_and_an_enum():
    shuffled = DIST.loc[["Deal", "Ely", "Bude"], ["Bude", "Deal", "Ely"]]
    for dist in (shuffled, shuffled.to_dict("index")):
        model = gsolve.Model.from_text(TOWNS + "param dist[Town, Town] :: float;", dist=dist)
        assert model.data()["dist"] == DIST.to_numpy().tolist()
    result = gsolve.Model("tsp", dist=shuffled).solve()
    assert (result.objective, result.bound) == (10.5, 10.5)
    assert result["next"] == ["Deal", "Ely", "Bude"]


@pytest.mark.parametrize("kind", [dict, pandas.Series])
def test_a_list_is_matched_and_a_stray_label_is_named(kind):
    text = TOWNS + "param stock[Town] :: int;"
    stock = kind({"Deal": 3, "Ely": 1, "Bude": 2})
    assert gsolve.Model.from_text(text, stock=stock).data()["stock"] == [1, 2, 3]
    with pytest.raises(gsolve.Error, match="Rye"):
        gsolve.Model.from_text(text, stock=kind({"Deal": 3, "Rye": 1, "Bude": 2}))


@pytest.mark.filterwarnings("ignore::gsolve.DataWarning")
def test_records_go_in_and_come_out():
    rows = [{"name": "=Ely", "x": 0, "y": 0}, {"name": "Bude", "x": 0.3, "y": 0},
            {"name": "Deal", "x": 0, "y": 0.4}]
    frame = pandas.DataFrame(rows)
    for data in (rows, frame, frame.set_index("name"),
                 gsolve.Records(frame.rename(columns={"x": "East"}), x="East")):
        result = gsolve.Model("tsp", data).solve()
        assert result.objective == 1.2
        assert result.csv.startswith("name,next,length\n'=Ely,")
        assert json.loads(result.geojson)["features"][1]["geometry"]["coordinates"] == [0.3, 0]


def test_a_missing_value_is_refused():
    frame = pandas.DataFrame({"kg": [1.5, None]})
    with pytest.raises(gsolve.Error, match="empty field"):
        gsolve.Model.from_text("param kg[_] :: float;", frame)


def test_a_graph_gives_its_edges_and_their_fields():
    graph = networkx.Graph()
    graph.add_weighted_edges_from([("a", "b", 0.5), ("b", "c", 0.25), ("a", "c", 1)])
    assert gsolve.Model("steiner", graph, terminal=["a", "c"]).solve().objective == 0.75
    assert gsolve.Model("hamilton", networkx.grid_2d_graph(2, 3)).solve()
    assert not gsolve.Model("hamilton", networkx.petersen_graph()).solve()


def test_a_count_warns_of_what_is_printed_but_not_shown():
    model = gsolve.Model.from_text("let x = new_var(1..2); output println(x); end")
    with pytest.warns(UserWarning, match="not shown"):
        model.count()
