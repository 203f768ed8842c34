"""Talks to gsolve's REPL through pipes."""
import json
import subprocess
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from . import process
from .case import Values
from .failure import Failure

Ask = Callable[[str], list[Values]]


@contextmanager
def repl(command: process.Command, limit: float) -> Iterator[Ask]:
    """Gives a function that types lines ending in a question, and returns the JSON answer."""
    with subprocess.Popen(
        [*command, "-i"], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT, text=True,
    ) as child:

        def ask(lines: str) -> list[Values]:
            assert child.stdin and child.stdout
            print(lines, file=child.stdin, flush=True)
            answer = []
            for line in child.stdout:
                if not line.startswith("{"):
                    raise Failure(line.strip())
                answer.append(json.loads(line))
                if answer[-1]["type"] == "status":
                    return answer
            raise Failure(f"the REPL ended, or gave no answer within {limit:g} s")

        deadline = threading.Timer(limit, child.kill)
        deadline.start()
        try:
            yield ask
        finally:
            deadline.cancel()
            child.kill()
