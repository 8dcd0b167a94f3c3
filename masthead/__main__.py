"""Runs the command line, as `python -m masthead`."""

from masthead.cli import main

main()
