"""Runs a model's `output` and `draw` blocks on a solution, long after it was found."""
import threading
import weakref

from . import _native, saving

#: Only the painter that last needed a copy of its model keeps one.
_copies: "weakref.WeakKeyDictionary[Painter, _native.Engine]" = weakref.WeakKeyDictionary()
_copies_lock = threading.RLock()


class Painter:
    """For a model as it is now. Once that is changed, busy or gone, it flattens a copy."""

    def __init__(self, engine: _native.Engine, limits: dict[str, int | None]) -> None:
        self.edition = engine.edition
        self._engine = weakref.ref(engine)
        self._limits = limits
        self._snapshot = engine.snapshot([])

    def finish(self, forms: _native.Forms) -> _native.Forms:
        if forms.is_finished:
            return forms
        engine = self._engine()
        finished = None if engine is None else engine.describe(forms, self.edition)
        if finished is None:
            with _copies_lock:
                copy = self._copy()
                finished = copy.describe(forms, copy.edition)
        assert finished is not None
        return finished

    def _copy(self) -> _native.Engine:
        if self not in _copies:
            _copies.clear()
            copy = _native.Engine(self._limits)
            saving.fill(copy, self._snapshot)
            _copies[self] = copy
        return _copies[self]
