"""Tables and graphs as text. pandas and networkx are known by their methods alone."""
import csv
import io
from collections.abc import Mapping
from typing import Any


def is_frame(value: Any) -> bool:
    return hasattr(value, "columns") and hasattr(value, "index") and hasattr(value, "to_numpy")


def is_graph(value: Any) -> bool:
    return all(hasattr(value, name) for name in ("nodes", "edges", "is_directed"))


def is_records(value: Any) -> bool:
    """A list of dicts, other than those that stand for a set or an enum's member in JSON."""
    return (isinstance(value, list | tuple) and bool(value) and isinstance(value[0], Mapping)
            and set(value[0]) not in ({"set"}, {"e"}, {"e", "c"}, {"e", "i"}))


def _counts(labels: Any) -> bool:
    return list(labels) == list(range(len(labels)))


def labelled_csv(value: Any) -> str | None:
    """A Series or a DataFrame with its labels, unless they only count its rows and columns."""
    if not hasattr(value, "index") or not hasattr(value, "to_numpy"):
        return None
    columns = list(value.columns) if is_frame(value) else [0]
    if _counts(value.index) and _counts(columns):
        return None
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(["", *columns])
    for label, row in zip(value.index, value.to_numpy().tolist()):
        cells = row if is_frame(value) else [row]
        if any(isinstance(cell, list | tuple | set | dict) for cell in cells):
            return None
        writer.writerow([label, *("" if _is_missing(cell) else cell for cell in cells)])
    return "sep=,\n" + text.getvalue()


def _is_missing(cell: Any) -> bool:
    return cell is None or str(cell) in ("nan", "<NA>", "NaT") and not isinstance(cell, str)


def frame_records(frame: Any) -> list[dict[str, Any]]:
    """Its index is a column too, unless that only counts the rows."""
    columns = {} if _counts(frame.index) else {frame.index.name or "": list(frame.index)}
    for number, heading in enumerate(frame.columns):
        if str(heading) in columns:
            raise TypeError(f"the table has two columns {heading!r}")
        columns[str(heading)] = frame.iloc[:, number].tolist()
    return [{heading: None if _is_missing(cell) else cell for heading, cell in zip(columns, row)}
            for row in zip(*columns.values())]


def node_link(graph: Any) -> dict[str, Any]:
    def label(node: Any) -> Any:
        return node if isinstance(node, int) else str(node)

    def fields(data: Mapping[Any, Any]) -> dict[str, Any]:
        return {str(key): value for key, value in data.items()}

    return {
        "directed": graph.is_directed(),
        "nodes": [fields(data) | {"id": label(node)} for node, data in graph.nodes(data=True)],
        "links": [fields(data) | {"source": label(a), "target": label(b)}
                  for a, b, data in graph.edges(data=True)],
    }
