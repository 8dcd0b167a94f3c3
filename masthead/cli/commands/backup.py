"""`masthead backup` and `masthead restore`: save the database to a file, and load it again."""

from pathlib import Path
from typing import Annotated

import typer

from masthead.cli.output import print_result
from masthead.cli.signals import run_async


def backup(file: Annotated[Path, typer.Argument(help="A new file, such as backup.sql.")]) -> None:
    """Write all of Masthead's tables to a file. Servers can keep running."""
    from masthead.cli.database import keep_database_running
    from masthead.services.operations import backups
    from masthead.settings import load_settings

    settings = load_settings()
    with keep_database_running(settings) as url:
        run_async(backups.back_up, url, settings, file)
    print_result(f"Wrote {file}. Uploaded files and the secret are not in it.")


def restore(file: Annotated[Path, typer.Argument(help="The backup file.")]) -> None:
    """Restore a backup into a database or schema without Masthead's tables."""
    from masthead.cli.database import keep_database_running
    from masthead.services.operations import backups
    from masthead.settings import load_settings

    settings = load_settings()
    with keep_database_running(settings) as url:
        skipped = run_async(backups.restore, url, settings, file)
    print_result(f"Restored {file}.")
    if skipped:
        print_result(f"These tables are not this site's, and were left out: {', '.join(skipped)}.")
