"""`masthead backup` and `masthead restore`."""

from pathlib import Path
from typing import Annotated

import typer

from masthead.cli.connection import holding_database
from masthead.cli.interruption import run
from masthead.cli.output import say
from masthead.services.operations import backups
from masthead.settings import load_settings


def backup(file: Annotated[Path, typer.Argument(help="A new file, such as backup.sql.")]) -> None:
    """Write the whole database to a file. Servers can keep running."""
    settings = load_settings()
    with holding_database(settings) as url:
        run(backups.back_up, url, settings, file)
    say(f"Wrote {file}. Uploaded files and the secret are not in it.")


def restore(file: Annotated[Path, typer.Argument(help="What `masthead backup` wrote.")]) -> None:
    """Fill an empty database from a backup."""
    settings = load_settings()
    with holding_database(settings) as url:
        run(backups.restore, url, settings, file)
    say(f"Restored {file}.")
