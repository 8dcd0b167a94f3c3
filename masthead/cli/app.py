"""The Typer app. To add a command, write a module in `commands` and register it here."""

import sys
from typing import Annotated

import typer

from masthead.cli.commands import (
    backup,
    check,
    demo,
    explain,
    init,
    migrate,
    reindex,
    schema,
    serve,
    transfer,
    user,
)
from masthead.cli.output import configure_logging, print_error, print_result
from masthead.cli.signals import handle_stop_signals
from masthead.errors import MastheadError, StartupError

app = typer.Typer(
    help="An async GraphQL content API on PostgreSQL.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,  # Rich's help shows flags as if they needed a value.
)
app.command()(demo.demo)
app.command()(init.init)
app.command()(serve.dev)
app.command()(serve.serve)
app.command()(migrate.migrate)
app.command()(reindex.reindex)
app.command()(check.check)
app.command()(explain.explain)
app.command()(schema.schema)
app.command("import")(transfer.import_)
app.command()(transfer.export)
app.command()(backup.backup)
app.command()(backup.restore)
app.add_typer(user.app, name="user")


def _print_version(is_requested: bool) -> None:
    if is_requested:
        from importlib.metadata import version

        print_result(f"masthead {version('masthead')}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_print_version, help="Show the version and exit."),
    ] = False,
) -> None:
    pass


def run() -> None:
    """Runs the command line. An expected error is printed as one line, without a traceback."""
    configure_logging()
    try:
        with handle_stop_signals():
            app(prog_name="masthead")
    except (StartupError, MastheadError) as error:
        print_error(error)
        sys.exit(1)
