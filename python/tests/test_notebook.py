"""The example notebook, run by a real kernel."""
from pathlib import Path

import nbclient
import nbformat

EXAMPLES = Path(__file__).resolve().parents[1] / "examples"


def test_the_notebook_plots_routes_prices_a_rule_and_explains_a_clash():
    notebook = nbformat.read(EXAMPLES / "routes.ipynb", as_version=4)
    nbclient.NotebookClient(notebook, timeout=120).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert sum("image/png" in output.get("data", {}) for output in outputs) == 3
    printed = "".join(output.text for output in outputs if output.get("name") == "stdout")
    first, cost, status, *culprits = printed.splitlines()
    assert first.startswith("OPTIMAL") and float(cost.split()[-2]) > 0
    assert status == "UNSATISFIABLE" and len(culprits) == 3 and "Docks" not in printed
