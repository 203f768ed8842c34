"""What every suite is given."""
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


@dataclass(frozen=True)
class Settings:
    gsolve: Path
    shared: Path  # Other people's instances and programs. It need not exist.
    repeat: int
    limit: float  # Seconds for one process.
    scratch: Path  # An empty folder that is removed afterwards.
    baseline: Path | None = None  # An earlier build to compare with.
    ortools: Path | None = None  # A Python that has OR-Tools.
    challenge: Path | None = None  # A checkout of MiniZinc/mzn-challenge.
    scip: Path | None = None  # A Python that has PySCIPOpt.

    def write(self, name: str, text: str) -> Path:
        path = self.scratch / name
        path.write_text(text)
        return path
