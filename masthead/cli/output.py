"""Results go to standard output, and all else to standard error."""

import logging
import sys


def say(text: object) -> None:
    print(text, flush=True)  # A server's lines are awaited through pipes.


def note(text: object) -> None:
    print(text, file=sys.stderr, flush=True)


def complain(error: object) -> None:
    note(f"Error: {' '.join(str(error).splitlines())}")


def start_logging() -> None:
    logging.basicConfig(format="%(asctime)s %(levelname)s %(message)s")
