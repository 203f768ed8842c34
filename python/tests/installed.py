"""Run by the Python that a wheel was installed into, outside the checkout. It needs no pytest."""
import re
import subprocess
import sys
from pathlib import Path

import gsolve

PREFIX = Path(sys.prefix).resolve()
PACKAGE = Path(gsolve.__file__).resolve().parent
RUNTIMES = re.compile(r"(libc|libm|libdl|librt|libutil|libpthread|libstdc\+\+|libgcc_s)\.so|ld-")


def foreign(binary):
    listed = subprocess.run(["ldd", binary], capture_output=True, text=True, check=True).stdout
    found = [Path(path).resolve() for path in re.findall(r"=> (\S+)", listed)]
    assert found
    return [path for path in found if not RUNTIMES.match(path.name)
            and path.parent not in (PACKAGE / "libraries", PREFIX / "lib" / "gsolve")]


assert PACKAGE.is_relative_to(PREFIX)
program = PREFIX / "bin" / "gsolve"
assert foreign(program) == [] and foreign(gsolve._native.__file__) == []

stops = gsolve.sample("cvrp")
routes = gsolve.Model("cvrp", stops).solve(time_limit=60)
assert routes.status == "OPTIMAL" and routes.svg.startswith("<svg")
printed = subprocess.run([program, "cvrp", "-D", stops.text], capture_output=True, text=True).stdout
assert printed.strip() == str(routes)
assert gsolve.Model("tsp", gsolve.sample("tsp")).solve(optimiser="lp").status == "OPTIMAL"
assert gsolve.Model("queens").count(sat_solver="cadical").count == 92

index = (PACKAGE / "licences" / "index.txt").read_text()
for library in ("antlr4", "cadical", "Clp", "CoinUtils", "edit", "boost", "json", "pybind11"):
    assert library in index, library
for line in index.splitlines():
    assert any((PACKAGE / "licences" / line.split(": ")[1]).iterdir()), line
print(f"gsolve {gsolve.__version__} works in Python {sys.version.split()[0]}")
