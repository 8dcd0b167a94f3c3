"""Prints command output: results to standard output, everything else to standard error."""

import logging
import sys


def print_result(text: object) -> None:
    print(text, flush=True)  # Another process may be waiting for this line on a pipe.


def print_note(text: object) -> None:
    print(text, file=sys.stderr, flush=True)


def print_error(error: object) -> None:
    print_note(f"Error: {' '.join(str(error).splitlines())}")


def configure_logging() -> None:
    logging.basicConfig(format="%(asctime)s %(levelname)s %(message)s")
