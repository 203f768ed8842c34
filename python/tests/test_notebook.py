"""The example notebook, run by a real kernel."""
from pathlib import Path

import nbclient
import nbformat
from jupyter_client import AsyncKernelManager
from jupyter_client.kernelspec import KernelSpecManager

EXAMPLES = Path(__file__).resolve().parents[1] / "examples"


def test_the_notebook_plots_routes_prices_a_rule_and_explains_a_clash():
    notebook = nbformat.read(EXAMPLES / "routes.ipynb", as_version=4)
    # An installed kernel may name another Python. With none, Jupyter takes this one.
    kernel = AsyncKernelManager(kernel_spec_manager=KernelSpecManager(kernel_dirs=[]))
    nbclient.NotebookClient(notebook, km=kernel, timeout=120).execute(cleanup_kc=True)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert sum("image/png" in output.get("data", {}) for output in outputs) == 3
    printed = "".join(output.text for output in outputs if output.get("name") == "stdout")
    first, cost, status, *culprits = printed.splitlines()
    assert first.startswith("OPTIMAL") and float(cost.split()[-2]) > 0
    assert status == "UNSATISFIABLE" and len(culprits) == 3 and "Docks" not in printed
