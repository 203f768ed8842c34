"""gsolve: a modelling language for problems whose answer is a graph."""
from . import _native
from .errors import DataWarning, Error, LimitError, Stopped
from .inputs import Data, Limits, Records, sample
from .model import Model
from .results import Culprit, Puzzle, Result, Solution, Status
from .steps import Fact, Step, Walkthrough

__version__ = _native.version()

__all__ = [
    "Culprit", "Data", "DataWarning", "Error", "Fact", "LimitError", "Limits", "Model", "Puzzle",
    "Records", "Result", "Solution", "Status", "Step", "Stopped", "Walkthrough", "sample",
]
