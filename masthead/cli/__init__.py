"""The `masthead` command line and its entry point."""

import signal


def main() -> None:
    # The imports take seconds. Nothing needs cleaning up yet, so Ctrl-C may simply end the process.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    from masthead.cli.app import run

    run()
