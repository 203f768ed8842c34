"""A model with its data, which can grow and be asked questions."""
import itertools
import os
import time
import warnings
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import asdict
from typing import Any, TypeAlias, overload

from . import _native, cluster, saving
from .errors import DataWarning, Error, Stopped
from .inputs import Input, Limits, Path, Source, data_inputs, start_input
from .painter import Painter
from .results import Puzzle, Result, Solution, puzzle_from, result_from, solution_from
from .steps import Walkthrough, walkthrough_from

Choice: TypeAlias = int | str | dict[str, float]

_STRATEGY = ("seed", "threads", "graph_encoder", "int_encoder", "optimiser", "sat_solver", "params")


class Model:
    """A call that fails leaves the model as it was.

    Each question takes `time_limit` in seconds, and the choices `seed`, `threads`, `graph_encoder`,
    `int_encoder`, `optimiser`, `sat_solver` and `params`. Where the model has an objective, all but
    `explain` are about its optimal solutions.
    """

    def __init__(self, source: Path, /, *data: Source | Limits, **values: Any) -> None:
        """`source` is a file, a bundled model's name or a puzzle link.

        A model that lacks a parameter's value waits for it, until a question is asked.
        """
        self._start(Input(False, os.fsencode(source)), data, values)

    @classmethod
    def from_text(cls, text: str, /, *data: Source | Limits, **values: Any) -> "Model":
        model = cls.__new__(cls)
        model._start(Input(False, "<model>", text), data, values)
        return model

    def _start(self, source: Input, data: Sequence[Source | Limits], values: Mapping[str, Any]
               ) -> None:
        limits = next((each for each in data if isinstance(each, Limits)), Limits())
        self._begin(asdict(limits))
        self._engine.on_print = _print
        sources = [each for each in data if not isinstance(each, Limits)]
        self._add([source, *data_inputs(sources, values)], callers=2)

    def _begin(self, limits: dict[str, int | None]) -> None:
        self._limits = limits
        self._engine = _native.Engine(limits)
        self._waiting: list[Input] = []
        self._painter: Painter | None = None
        # Counts what makes the engine start its sequence of solutions again.
        self._epoch = 0
        self._stops = 0
        self._strategy: dict[str, Choice] = {}

    def __getstate__(self) -> saving.Saved:
        """The statements and data, with the text of each file. No solution is kept."""
        return saving.save(self._engine, self._limits, self._waiting)

    def __setstate__(self, saved: saving.Saved) -> None:
        self._begin(saved["limits"])
        self._waiting = saving.restore(self._engine, saved)
        self._engine.on_print = _print

    def add(self, statements: str | None = None, /, *data: Source, **values: Any) -> None:
        """Adds statements, data, or both."""
        if not isinstance(statements, str | None):
            raise TypeError("statements are a string; give data after None, as in add(None, data)")
        text = [] if statements is None else [Input(False, "<added>", statements)]
        self._add([*text, *data_inputs(data, values)], callers=1)

    def start_from(self, solution: Source) -> None:
        """Begins each search from an earlier solution, which need no longer be one."""
        self._add([start_input(solution)], callers=1)

    def _add(self, inputs: list[Input], callers: int) -> None:
        inputs = [*self._waiting, *inputs]
        try:
            notes = self._engine.add(inputs)
        except Error as error:
            if error.missing is not None:
                self._waiting = inputs
                return
            if self._waiting:
                error.add_note("If the fault is in an earlier call, `undo()` takes that back.")
            raise
        self._waiting = []
        self._epoch += 1
        if any(each.is_data for each in inputs):
            notes += self._engine.unused_data()
        for note in notes:
            warnings.warn(note.rstrip("\n"), DataWarning, stacklevel=callers + 2)

    def _ready(self) -> _native.Engine:
        """Raises the error about what the model still lacks."""
        if self._waiting:
            self._engine.add(self._waiting)
            self._waiting = []
        return self._engine

    def undo(self) -> str:
        """Takes back the last statement, file or value, and returns its text or name."""
        if self._waiting:
            last = self._waiting.pop()
            return os.fsdecode(last.name) if last.is_data or last.text is None else last.text
        try:
            undone = self._engine.undo()
        except Error as error:
            if error.missing is not None:
                error.add_note("The model needs that value. To change it, make a new `Model`.")
            raise
        self._epoch += 1
        return undone

    def solve(
        self, *, time_limit: float | None = None, gap: float | None = None,
        minimise: str | None = None, maximise: str | None = None,
        on_solution: Callable[[Solution], object] | None = None, client: Any = None,
        **strategy: Choice,
    ) -> Result:
        """The first solution, or the best that the time allows.

        `gap` is a percentage at which to stop. `minimise` or `maximise` is an expression, in place
        of the model's objective. `on_solution` gets each improvement as it is found, in the calling
        thread. With a Dask `client`, its workers search together.
        """
        if minimise is not None and maximise is not None:
            raise ValueError("give `minimise` or `maximise`, not both")
        return self._ask("solve", strategy, on_solution, client,
                         time_limit=time_limit, gap=gap, minimise=minimise, maximise=maximise)

    def next(self, *, time_limit: float | None = None, **strategy: Choice) -> Result:
        """The solution after the last one. With none left, the result is false.

        It keeps the last question's choices, since others would start the sequence again.
        """
        return self._ask("next", self._strategy | strategy, time_limit=time_limit)

    def solutions(self, *, time_limit: float | None = None, **strategy: Choice
                  ) -> Iterator[Solution]:
        """Finds each solution when it is asked for. Raises `Stopped` rather than end early."""
        deadline = None if time_limit is None else time.monotonic() + time_limit
        stops = self._stops
        for question in itertools.chain(["solve"], itertools.repeat("next")):
            left = None if deadline is None else max(deadline - time.monotonic(), 0)
            result = self._ask(question, strategy, time_limit=left)
            if result.was_stopped or (result.solutions and left == 0):
                raise Stopped("stopped before all solutions were found")
            if not result.solutions:
                return
            epoch = self._epoch
            yield result.solutions[-1]
            if stops != self._stops:
                raise Stopped("stopped before all solutions were found")
            if epoch != self._epoch:
                raise RuntimeError("the model was changed or asked a question during iteration")

    def count(self, *, limit: int | None = None, time_limit: float | None = None,
              client: Any = None, **strategy: Choice) -> Result:
        """`count` is exact unless the status is SATISFIED or UNKNOWN. A Dask `client` shares it."""
        if limit is not None and limit < 1:
            raise ValueError("`limit` must be 1 or more")
        return self._ask("count", strategy, None, client, time_limit=time_limit, limit=limit)

    def unique(self, *, time_limit: float | None = None, **strategy: Choice) -> Result:
        """Up to two solutions, and `is_unique`."""
        return self._ask("unique", strategy, time_limit=time_limit)

    def forced(self, *, time_limit: float | None = None, **strategy: Choice) -> Result:
        """The values that all solutions share, with None where they differ."""
        return self._ask("forced", strategy, time_limit=time_limit)

    def explain(self, *, time_limit: float | None = None, **strategy: Choice) -> Result:
        """If there is no solution, a `conflict`."""
        return self._ask("explain", strategy, time_limit=time_limit)

    def _ask(self, question: str, strategy: dict[str, Choice],
             on_solution: Callable[[Solution], object] | None = None, client: Any = None,
             **options: Any) -> Result:
        def relay(fields: dict[str, Any]) -> object:
            return None if on_solution is None else on_solution(solution_from(fields, painter))

        options |= _checked(strategy)
        engine = self._ready()
        for note in engine.unshown() if question in ("count", "unique", "forced") else []:
            warnings.warn(note.rstrip("\n"), UserWarning, stacklevel=3)
        self._epoch += 1
        if self._painter is None or self._painter.edition != engine.edition:
            self._painter = Painter(engine, self._limits)
        painter = self._painter
        listener = None if on_solution is None else relay
        if client is None:
            outcome = engine.ask(question, options, listener)
        else:
            outcome = cluster.ask(self._job(client, options), engine, question, options, listener)
        self._strategy = strategy
        return result_from(outcome, painter)

    def _job(self, client: Any, options: dict[str, Any]) -> cluster.Job:
        stops = self._stops
        return cluster.Job(client, self.__getstate__(), options, lambda: self._stops != stops)

    def steps(self, *, limit: int | None = None, time_limit: float | None = None) -> Walkthrough:
        """All the deductions, simplest first, and the grade. `start_from` gives your progress."""
        return walkthrough_from(self._ready().steps({"limit": limit, "time_limit": time_limit}))

    def hint(self, *, time_limit: float | None = None) -> Walkthrough:
        """The simplest deduction, or else the mistakes in your progress."""
        return self.steps(limit=1, time_limit=time_limit)

    def why(self, place: str, *, time_limit: float | None = None) -> Walkthrough:
        """The steps that decide a place, such as `"black[2, 3]"`."""
        return walkthrough_from(self._ready().steps({"target": place, "time_limit": time_limit}))

    @overload
    def generate(self, blanks: Mapping[str, Choice] | None = None, *, count: None = None,
                 **options: Any) -> Puzzle: ...

    @overload
    def generate(self, blanks: Mapping[str, Choice] | None = None, *, count: int,
                 **options: Any) -> list[Puzzle]: ...

    def generate(
        self, blanks: Mapping[str, Choice] | None = None, *, symmetry: str | None = None,
        clues: int | range | str | None = None,
        difficulty: str | None = None, afresh: bool = False, link: bool = False,
        count: int | None = None, on_puzzle: Callable[[Puzzle], object] | None = None,
        time_limit: float | None = None, client: Any = None, **strategy: Choice,
    ) -> Puzzle | list[Puzzle]:
        """A puzzle with one solution. `blanks` gives each array of clues its value for no clue.

        A model that declares its clues needs none. `clues` is their number, or `"30%"`.
        Clues in the data are the starting point, unless `afresh` is set. `link` asks for a link to
        play it. At the time limit it returns the best puzzle so far, or raises `Stopped`.

        With `count` it returns a list of up to that many different puzzles, which a Dask `client`
        makes side by side. `on_puzzle` gets each when it is done.
        """
        def relay(fields: dict[str, Any]) -> object:
            return None if on_puzzle is None else on_puzzle(puzzle_from(fields))

        if count is not None and count < 1:
            raise ValueError("`count` must be 1 or more")
        blanks = {} if blanks is None else blanks
        if not isinstance(blanks, Mapping):
            raise TypeError('give each array with its blank, as in {"clue": 0}')
        pairs = [(name, str(int(blank) if isinstance(blank, bool) else blank))
                 for name, blank in blanks.items()]
        options: dict[str, Any] = {"symmetry": symmetry, "difficulty": difficulty, "afresh": afresh,
                                   "link": link, "time_limit": time_limit, "count": count}
        if isinstance(clues, range):
            clues = f"{clues.start}..{clues.stop - 1}"
        if clues is not None:
            options["clues"] = str(clues)
        options |= _checked(strategy)
        if client is None:
            listener = None if on_puzzle is None else relay
            made = self._engine.generate(pairs, options, self._waiting, listener)
            puzzles = list(map(puzzle_from, made))
        else:
            puzzles = cluster.generate(self._job(client, options), options | {"blanks": pairs},
                                       on_puzzle)
        if not puzzles:
            raise Stopped("stopped before any puzzle was unique")
        return puzzles[0] if count is None else puzzles

    def evaluate(self, expression: str) -> Any:
        """Its value in the last solution, with None for what is not known."""
        return self._ready().evaluate(expression)

    def data(self) -> dict[str, Any]:
        """The value of each parameter."""
        return self._ready().data()

    def text(self) -> str:
        """The statements as a model that runs alone, with the data as defaults."""
        return self._ready().text()

    def link(self) -> str:
        """A bundled puzzle's data, as a link to puzz.link."""
        return self._ready().link()

    def so_far(self) -> Result:
        """What the running question, or else the last one, has found. Any thread may call it."""
        return result_from(self._engine.so_far(), self._painter)

    def stop(self) -> None:
        """Ends the running call as its time limit would. Any thread may call it."""
        self._stops += 1
        self._engine.stop()


def _print(text: str) -> None:
    print(text, end="")


def _checked(strategy: dict[str, Choice]) -> dict[str, Any]:
    for name in strategy:
        if name in ("minimize", "maximize", "optimizer"):
            raise TypeError(f"there is no option {name!r}; write {name.replace('z', 's')!r}")
        if name not in _STRATEGY:
            raise TypeError(f"there is no option {name!r}; the engine's are {', '.join(_STRATEGY)}")
    return strategy
