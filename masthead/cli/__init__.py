"""The `masthead` command line and its entry point."""

import importlib
import signal
import sys


def main() -> None:
    # Nothing needs cleaning up during the imports, so Ctrl-C may simply end the process.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    if sys.argv[1:] and {"--help", "--version"}.isdisjoint(sys.argv):
        # Later, Ctrl-C raises an exception, which some libraries mishandle while they load.
        importlib.import_module("masthead._public")
    from masthead.cli.app import run

    run()
