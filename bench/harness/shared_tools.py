"""The readers and checkers that come with the published cases."""
import importlib
import sys
from types import ModuleType

from .settings import Settings


def shared_tool(settings: Settings, name: str) -> ModuleType:
    folder = str(settings.shared / "tools")
    if folder not in sys.path:
        sys.path.append(folder)
    sys.dont_write_bytecode = True
    return importlib.import_module(name)
