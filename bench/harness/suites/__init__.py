"""The suites. A file NAME.py here is the suite NAME, and needs no registering.

It defines `tables(settings)`, which yields tables, and whose docstring is its line in `--help`.
"""
import importlib
import pkgutil
from collections.abc import Callable, Iterator

from ..settings import Settings
from ..table import Table

Suite = Callable[[Settings], Iterator[Table]]


def discover() -> dict[str, Suite]:
    names = sorted(module.name for module in pkgutil.iter_modules(__path__))
    return {name: importlib.import_module(f"{__name__}.{name}").tables for name in names}
