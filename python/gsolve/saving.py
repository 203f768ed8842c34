"""A model as plain values, which need none of its files."""
from collections.abc import Sequence
from typing import TypedDict

from . import _native
from .inputs import Input


class Saved(TypedDict):
    limits: dict[str, int | None]
    history: bytes
    #: The inputs that wait for data, each with the bytes of its snapshot last.
    waiting: list[tuple[bool, str | bytes, str | None, bool, bytes]]


def save(engine: _native.Engine, limits: dict[str, int | None], waiting: Sequence[Input]) -> Saved:
    empty = _native.Engine(limits)
    return {
        "limits": limits,
        "history": engine.snapshot([]).to_bytes(),
        "waiting": [(*each[:4], empty.snapshot([each]).to_bytes()) for each in waiting],
    }


def fill(engine: _native.Engine, snapshot: _native.Snapshot) -> None:
    engine.add([Input(False, "", snapshot=snapshot)])


def restore(engine: _native.Engine, saved: Saved) -> list[Input]:
    """Fills an empty engine, and returns the inputs that wait."""
    fill(engine, _native.Snapshot(saved["history"]))
    return [Input(*each[:4], _native.Snapshot(each[4])) for each in saved["waiting"]]
