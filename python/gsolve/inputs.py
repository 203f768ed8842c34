"""Turns Python values and paths into what the engine reads."""
import json
import math
import operator
import os
import re
from collections.abc import Iterable, Mapping, Sequence, Set
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, NamedTuple, Protocol, TypeAlias

from . import _native, tables

_STRING = re.compile(r'"(?:\\.|[^"\\])*"')
_GAP = re.compile("null|NaN")


@dataclass(frozen=True)
class Data:
    """Data as text: `.dzn`, JSON, TSPLIB or any other format of a data file."""

    text: str
    #: What errors call it.
    name: str = "<data>"


class Records:
    """A DataFrame, a list of dicts, a networkx graph or a file, with the columns to read.

    `Records(goods, kg="Weight")` fills the parameter `kg` from the column `Weight`.
    """

    def __init__(self, rows: Any, /, **columns: str) -> None:
        self.rows = rows
        self.columns = columns


class _Frame(Protocol):
    def to_numpy(self) -> Any: ...


class _Graph(Protocol):
    def is_directed(self) -> bool: ...


@dataclass(frozen=True)
class Limits:
    """Sizes past which a model raises `LimitError`. None keeps the command line's default."""

    file_megabytes: int | None = None
    nesting: int | None = None
    recursion: int | None = None
    elements: int | None = None
    nodes: int | None = None
    clauses: int | None = None


class Input(NamedTuple):
    is_data: bool
    name: str | bytes
    text: str | None = None
    is_start: bool = False
    #: If set, it is read in place of the file or the text.
    snapshot: _native.Snapshot | None = None


Path: TypeAlias = str | os.PathLike[str]
Source: TypeAlias = (
    Path | Data | Mapping[str, Any] | Records | Sequence[Mapping[str, Any]] | _Frame | _Graph)


def sample(name: str) -> Data:
    """The sample data of a bundled model."""
    samples = _native.samples()
    if name not in samples:
        raise ValueError(f"there is no bundled model {name!r}; choose from {', '.join(samples)}")
    return Data(samples[name], f"{name}.dzn")


def data_inputs(sources: Iterable[Source], values: Mapping[str, Any]) -> list[Input]:
    inputs = []
    for source in [*sources, values]:
        if isinstance(source, Data):
            inputs.append(Input(True, source.name, source.text))
        elif isinstance(source, Mapping):
            inputs += [_named(name, value) for name, value in source.items()]
        elif isinstance(source, str | os.PathLike):
            inputs.append(Input(True, os.fsencode(source)))
        else:
            inputs.append(_records(source if isinstance(source, Records) else Records(source)))
    return inputs


def _records(records: Records) -> Input:
    rows = records.rows
    options = "".join(f",{name}={heading}" for name, heading in records.columns.items())
    if isinstance(rows, str | os.PathLike):
        return Input(True, os.fsencode(rows) + options.encode())
    if tables.is_graph(rows):
        rows = tables.node_link(rows)
    elif tables.is_frame(rows):
        rows = tables.frame_records(rows)
    elif not tables.is_records(rows):
        raise TypeError("data is a path, a dict, a `Data`, a DataFrame, a list of dicts or a graph,"
                        f" not {type(rows).__name__}")
    text = json.dumps(rows, default=_field, ensure_ascii=False, indent=0)
    return Input(True, "<records>" + options, text)


def _field(value: Any) -> Any:
    """Records may have fields of any kind that no model reads."""
    try:
        return _plain(value)
    except TypeError:
        return str(value)


def start_input(solution: Source) -> Input:
    if isinstance(solution, Mapping):
        text = json.dumps(dict(solution), default=_plain, ensure_ascii=False)
        return Input(True, "<start>", text, is_start=True)
    return data_inputs([solution], {})[0]._replace(is_start=True)


def _named(name: str, value: Any) -> Input:
    if isinstance(value, os.PathLike):
        return Input(True, f"{name}=".encode() + os.fsencode(value))
    if isinstance(value, range) and value.step == 1:
        return Input(True, f"<{name}>", f"'{name}' = {value.start}..{value.stop - 1};")
    if (table := tables.labelled_csv(value)) is not None:
        return Input(True, f"{name}=<{name}>,labels=yes,decimal=point", table)
    if tables.is_graph(value) or tables.is_records(value):
        return _records(Records(value))
    try:
        if isinstance(value, Mapping):
            return Input(True, f"<{name}>", f"'{name}' = {_literal(value)};")
        text = json.dumps({name: value}, default=_plain, ensure_ascii=False)
        if _GAP.search(_STRING.sub("", text)):
            raise ValueError("it holds None or NaN")
    except (TypeError, ValueError) as error:
        raise TypeError(f"the value of `{name}` is no data for a model: {error}") from None
    return Input(True, f"<{name}>", text)


def _literal(value: Any) -> str:
    """In `.dzn`, for a key or an item of a dict."""
    if isinstance(value, tuple):
        return f"({', '.join(map(_literal, value))})"
    if isinstance(value, str):
        return json.dumps(value, ensure_ascii=False)
    if isinstance(value, Set):
        return f"{{{', '.join(map(_literal, value))}}}"
    if isinstance(value, Mapping):
        items = ", ".join(f"{_literal(key)}: {_literal(item)}" for key, item in value.items())
        return f"[{items}]"
    if isinstance(value, list):
        return f"[{', '.join(map(_literal, value))}]"
    if hasattr(value, "tolist"):
        return _literal(value.tolist())
    if isinstance(value, float | Decimal):
        if math.isnan(value):
            raise ValueError("it holds NaN")
        return str(int(value)) if float(value).is_integer() else repr(float(value))
    return str(operator.index(value))


def _plain(value: Any) -> Any:
    """NumPy is known by its methods alone, so that nobody has to install it."""
    if isinstance(value, Set):
        if any(isinstance(member, tuple) for member in value):
            # In JSON data, a pair in a set means a range.
            raise TypeError("a set cannot hold tuples; give a list of them")
        return {"set": sorted(value)}
    if isinstance(value, range):
        return list(value)
    if isinstance(value, Decimal):
        return float(value)
    if hasattr(value, "tolist"):
        return value.tolist()
    if hasattr(value, "to_numpy"):
        return value.to_numpy()
    return operator.index(value)
