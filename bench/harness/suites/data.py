"""How long large data files take to load."""
import random
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from .. import process
from ..failure import Failure
from ..measure import Job, peak_mb, wall_ms
from ..settings import Settings
from ..table import Table, ratio

SIZES = (100_000, 1_000_000)
WIDTH = 100

Rows = list[list[str]]


@dataclass(frozen=True)
class Form:
    name: str
    write: Callable[[Rows], str]
    dimensions: int = 1
    element: str = "int"
    extension: str = "dzn"


def _joined(rows: Rows, separator: str) -> str:
    return separator.join(", ".join(row) for row in rows)


def _plain(rows: Rows) -> str:
    return "a = [" + _joined(rows, ",\n") + "];\n"


FORMS = (
    Form("list", _plain),
    Form("2-D", lambda rows: "a = [|" + _joined(rows, "\n|") + "|];\n", dimensions=2),
    Form("JSON", lambda rows: '{"a": [[' + _joined(rows, "],\n[") + "]]}\n", 2, extension="json"),
    Form("comments", lambda rows: "a = [" + _joined(rows, ", % a row\n") + "];\n"),
    Form("3-D", lambda rows: "a = [| |" + _joined(rows, "\n|") + "| |];\n", dimensions=3),
    Form("Booleans", _plain, element="bool"),
    Form("enum members", lambda rows: "E = {no, yes};\n" + _plain(rows), element="E"),
)

_BY_NAME = "param n :: int; param kg[1..n] :: float; param name[1..n] :: string;"
_BY_EDGE = "param n, m :: int; param edge[1..m, 1..2] :: 1..n; param kg[1..m] :: float;"


@dataclass(frozen=True)
class RecordForm:
    name: str
    head: str
    row: str
    model: str = _BY_NAME
    file: str = "records.csv"
    prefix: str = ""
    separator: str = "\n"
    tail: str = "\n"


RECORDS = (
    RecordForm("CSV", "name,kg\n", "Town {i},{kg}"),
    RecordForm("labelled list", "town,kg\n", "Town {i},{kg}", prefix="kg="),
    RecordForm("edge list", "from,to,kg\n", "Town {i},Town {before},{kg}", _BY_EDGE),
    RecordForm("JSON", "[", '{{"name": "Town {i}", "kg": {kg}}}', file="records.json",
               separator=",\n", tail="]"),
)

_WORDS = {"bool": ("false", "true"), "E": ("no", "yes")}


def tables(settings: Settings) -> Iterator[Table]:
    """loading 100,000 and a million values, against `minizinc -c`"""
    table = Table(
        "Loading data",
        "The whole process, which reads an array and checks its last value. "
        "A ratio above 1 favours gsolve.",
        ["Form", "values", "gsolve ms", "MiniZinc ms", "MiniZinc / gsolve",
         "gsolve MB", "MiniZinc MB"],
    )
    for form in FORMS:
        for size in SIZES:
            jobs = _jobs(form, size, settings)
            ours, theirs = (wall_ms(job, settings) for job in jobs)
            table.add(form.name, size, ours, theirs, ratio(theirs, ours),
                      *(peak_mb(job, settings) for job in jobs))
    yield table
    yield _spreadsheets(settings)


def _spreadsheets(settings: Settings) -> Table:
    table = Table(
        "Loading records",
        "The whole process, which reads named rows with a decimal, and checks the last. "
        "Linear time gives a ratio of 10.",
        ["Form", *(f"ms for {size:,}" for size in SIZES), "ratio", "MB"],
    )
    for form in RECORDS:
        few = wall_ms(_records_job(form, SIZES[0], settings), settings)
        job = _records_job(form, SIZES[1], settings)
        many = wall_ms(job, settings)
        table.add(form.name, few, many, ratio(many, few), peak_mb(job, settings))
    return table


def _records_job(form: RecordForm, size: int, settings: Settings) -> Job:
    rows = (form.row.format(i=i, before=i // 2, kg=f"{i % 977}.25") for i in range(1, size + 1))
    data = settings.write(form.file, form.head + form.separator.join(rows) + form.tail)
    model = settings.write(
        "records.mdl", f'{form.model} assert(kg[{size}] == {size % 977}.25, "misread");')
    return Job([settings.gsolve, model, f"{form.prefix}{data}"], _check)


def _jobs(form: Form, size: int, settings: Settings) -> tuple[Job, Job]:
    words = _WORDS.get(form.element) or [str(number) for number in range(1000)]
    generator = random.Random(1)
    rows = [generator.choices(words, k=WIDTH) for _ in range(size // WIDTH)]
    data = settings.write(f"data.{form.extension}", form.write(rows))
    extents = [size] if form.dimensions == 1 else [1, len(rows), WIDTH][-form.dimensions:]
    indices = ", ".join(f"1..{extent}" for extent in extents)
    assertion = f'assert(a{extents} == {rows[-1][-1]}, "misread");\n'
    enum = "enum E;\n" if form.element == "E" else ""
    ours = settings.write("data.mdl", f"{enum}param a[{indices}] :: {form.element};\n{assertion}")
    theirs = settings.write(
        "data.mzn", f"{enum}array[{indices}] of {form.element}: a;\nconstraint {assertion}"
    )
    minizinc = process.locate("minizinc", "minizinc")
    return (
        Job([settings.gsolve, ours, data], _check),
        Job([minizinc, "-c", "--solver", "gecode", "-G", "std", theirs, data], _check),
    )


def _check(finished: process.Finished) -> None:
    if finished.status != 0:
        raise Failure(finished.complaint())
