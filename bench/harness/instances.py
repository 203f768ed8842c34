"""The twelve instances of the paper's table, or stand-ins of the same sizes."""
from .case import Case, read_cases
from .generate.loops import masyu, shingoki
from .generate.roadrunner import roadrunner
from .generate.tapa import tapa
from .settings import Settings


def twelve(settings: Settings) -> list[Case]:
    recorded = settings.shared / "paper" / "table.jsonl"
    if recorded.exists():
        return read_cases(recorded)
    return [
        roadrunner(20, seed=1),
        roadrunner(20, seed=2),
        roadrunner(30, seed=1),
        *(masyu(size, size, seed=1) for size in (30, 35, 40)),
        *(shingoki(size, size, seed=1) for size in (31, 36, 41)),
        *(tapa(size, size, seed=1) for size in (25, 30, 35)),
    ]
