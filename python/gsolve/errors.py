"""What gsolve raises and warns of."""
import re
from typing import Any


class Error(Exception):
    """A fault in a model, its data or a call. It prints with its position and its source line."""

    message: str = ""
    file: str | None = None
    #: Both count from 1.
    line: int | None = None
    column: int | None = None
    #: The first parameter that has no value, if that is the fault.
    missing: str | None = None


class LimitError(Error):
    """The model is past one of its `Limits`, or out of memory."""


class Stopped(Exception):
    """A time limit or `Model.stop` ended a call that has no partial result to give."""


class DataWarning(UserWarning):
    """Something in the data was skipped or assumed."""


def error_from(fields: dict[str, Any]) -> Error:
    kind = LimitError if fields["fault"] == "resource" else Error
    text = fields["text"].removeprefix("gsolve: error: ").rstrip("\n")
    if kind is LimitError:
        text = text.replace("--max-file-mb", "--max-file_megabytes")
        text = re.sub(r"`--max-(\w+)` raises", r"`gsolve.Limits(\1=...)` raises", text)
    error = kind(text)
    error.message = fields["message"]
    error.file, error.line, error.column = map(fields.get, ("file", "line", "column"))
    error.missing = fields["missing"] or None
    return error
