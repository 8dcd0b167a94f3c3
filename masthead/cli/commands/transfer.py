"""`masthead import` and `masthead export`: move documents between files and collections."""

from __future__ import annotations

import sys
from collections.abc import Awaitable, Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal, TypeVar

import typer

from masthead.cli.output import print_error, print_note, print_result
from masthead.errors import MastheadError, StartupError, TenantRequired
from masthead.services.transfer.options import Format

if TYPE_CHECKING:
    from masthead.services.client import Client
    from masthead.services.runtime.runtime import Runtime
    from masthead.services.transfer.progress import OnProgress

_Result = TypeVar("_Result")

UserOption = Annotated[
    str | None, typer.Option("--as", help="A user's email or id. Default: the system.")
]
TenantOption = Annotated[str | None, typer.Option(help="The slug of the tenant.")]
FilesOption = Annotated[
    Path | None, typer.Option(help="The folder for the contents of file fields.")
]


def import_(
    pairs: Annotated[
        list[str],
        typer.Argument(
            metavar="COLLECTION FILE...", help="One or more pairs. Use - for standard input."
        ),
    ],
    user: UserOption = None,
    tenant: TenantOption = None,
    dry_run: Annotated[
        bool, typer.Option("--dry-run", help="Check every row, but save nothing.")
    ] = False,
    update: Annotated[
        bool, typer.Option("--update", help="Update documents whose id already exists.")
    ] = False,
    locale: Annotated[
        str | None, typer.Option(help="The locale of columns that do not name one.")
    ] = None,
    files: FilesOption = None,
    ignore: Annotated[
        list[str] | None, typer.Option(help="A column to skip. Can be repeated.")
    ] = None,
    rename: Annotated[
        list[str] | None, typer.Option(help="Import a column into another field: COLUMN=FIELD.")
    ] = None,
    encoding: Annotated[
        str | None, typer.Option(help="The text encoding, such as cp1250. Default: detect it.")
    ] = None,
    decimal: Annotated[
        Literal["point", "comma"] | None, typer.Option(help="The decimal mark.")
    ] = None,
    date_order: Annotated[
        Literal["dmy", "mdy", "ymd"] | None,
        typer.Option(help="The order of day, month and year in dates such as 01/02/2026."),
    ] = None,
    timezone: Annotated[
        str | None, typer.Option(help="The time zone of times without an offset.")
    ] = None,
    sheet: Annotated[
        list[str] | None,
        typer.Option(help="The sheet of a workbook: NAME, or COLLECTION=NAME for each collection."),
    ] = None,
) -> None:
    """Import CSV, .xlsx, JSON or JSON Lines. If one row fails, nothing is saved."""
    if len(pairs) % 2 or len(set(pairs[::2])) < len(pairs[::2]):
        raise typer.BadParameter("Pass COLLECTION FILE pairs, and name each collection only once.")
    if not all("=" in each for each in rename or ()):
        raise typer.BadParameter("Write --rename as COLUMN=FIELD.")
    sources = {
        name: sys.stdin.buffer if file == "-" else file
        for name, file in zip(pairs[::2], pairs[1::2], strict=True)
    }
    options: dict[str, Any] = {
        "dry_run": dry_run,
        "update": update,
        "locale": locale,
        "files": files,
        "ignore": ignore or (),
        "rename": dict(each.rsplit("=", 1) for each in rename or ()),
        "encoding": encoding,
        "decimal": decimal,
        "date_order": date_order,
        "timezone": timezone,
        "sheet": _sheets_by_collection(sheet or [], list(sources)),
    }
    try:
        result = _run_with_client(
            lambda client, on_progress: client.import_files(
                sources, on_progress=on_progress, **options
            ),
            "cli:import",
            user,
            tenant,
        )
    except MastheadError as error:
        headline, *problems = error.message.split("\n")
        print_error(headline)
        for problem in problems:
            print_note(f"  {problem}")
        raise typer.Exit(1) from None
    except OSError as error:  # Such as a full disk under the temporary folder.
        raise StartupError(f"Nothing was imported: {error}.") from None
    for each in result.notes:
        print_note(each)
    outcome = (
        f"{result.created:,} created, {result.updated:,} updated, {result.unchanged:,} unchanged."
    )
    print_result(f"Dry run, so nothing was saved: {outcome}" if dry_run else f"Imported: {outcome}")


def export(
    collection: Annotated[str, typer.Argument(help="The collection, such as posts.")],
    file: Annotated[str, typer.Argument(help="The file to write. Default: standard output.")] = "-",
    user: UserOption = None,
    tenant: TenantOption = None,
    format: Annotated[
        Format | None, typer.Option(help="Default: by the file's extension, or else jsonl.")
    ] = None,
    mode: Annotated[
        Literal["latest", "published"], typer.Option(help="The version to export.")
    ] = "latest",
    where: Annotated[
        str | None, typer.Option(help='A JSON filter, such as {"rank": {"$gt": 3}}.')
    ] = None,
    files: FilesOption = None,
    computed: Annotated[
        list[str] | None,
        typer.Option(metavar="FIELD", help="Also write this computed field. Can be repeated."),
    ] = None,
    links_to_drafts: Annotated[
        bool,
        typer.Option("--links-to-drafts", help="In published mode, keep relations to drafts."),
    ] = False,
) -> None:
    """Export a collection as CSV, .xlsx, JSON or JSON Lines."""
    from masthead import json_text

    if format is Format.XLSX and file == "-" and sys.stdout.isatty():
        raise typer.BadParameter("A workbook cannot be shown in a terminal. Name a file.")
    try:
        parsed_where = None if where is None else json_text.load(where)
    except ValueError as error:
        raise typer.BadParameter(f"--where is not valid JSON: {error}.") from None
    target = sys.stdout.buffer if file == "-" else file

    def work(client: Client, on_progress: OnProgress) -> Awaitable[int]:
        return client.export(
            collection,
            target,
            format=format,
            mode=mode,
            where=parsed_where,
            computed=computed,
            links_to_drafts=links_to_drafts,
            files=files,
            on_progress=on_progress,
        )

    try:
        count = _run_with_client(
            work,
            "cli:export",
            user,
            tenant,
            read_only=True,
            quiet=file == "-" and sys.stdout.isatty(),
        )
    except BrokenPipeError:  # For example after `| head`. Typer then exits quietly.
        raise
    except OSError as error:
        files_hint = f" or into {files}" if files else ""
        raise StartupError(f"Cannot write {file}{files_hint}: {error.strerror}.") from None
    if file != "-":
        print_result(f"Exported {count:,} document{'' if count == 1 else 's'} to {file}.")


def _sheets_by_collection(given: list[str], collections: list[str]) -> dict[str, str]:
    sheets: dict[str, str] = {}
    for each in given:
        collection, has_prefix, name = each.partition("=")
        is_for_one = has_prefix and collection in collections
        chosen = {collection: name} if is_for_one else dict.fromkeys(collections, each)
        if sheets.keys() & chosen.keys():
            raise typer.BadParameter(
                "A collection is read from one sheet. For several collections, "
                "write --sheet COLLECTION=NAME."
            )
        sheets |= chosen
    return sheets


def _run_with_client(
    work: Callable[[Client, OnProgress], Awaitable[_Result]],
    label: str,
    user: str | None,
    tenant: str | None,
    *,
    read_only: bool = False,
    quiet: bool = False,
) -> _Result:
    """Runs `work` with a progress bar, and a client that acts as `user` or as the system."""
    from masthead.cli.database import with_runtime
    from masthead.cli.project_loader import load_project
    from masthead.services.client.cms import Cms
    from masthead.settings import load_settings

    settings = load_settings()

    async def as_caller(runtime: Runtime) -> _Result:
        cms = Cms(runtime)
        client = (
            cms.system(label, tenant=tenant)
            if user is None
            else await cms.as_user(user, tenant=tenant)
        )
        with _progress_bar(quiet or not sys.stderr.isatty()) as on_progress:
            return await work(client, on_progress)

    try:
        return with_runtime(load_project(settings), settings, as_caller, read_only=read_only)
    except TenantRequired:
        raise StartupError("These documents belong to tenants. Choose one with --tenant.") from None


@contextmanager
def _progress_bar(hidden: bool) -> Iterator[OnProgress]:
    from rich.console import Console
    from rich.markup import escape
    from rich.progress import Progress

    console = Console(stderr=True, quiet=hidden)
    with Progress(console=console, transient=True, redirect_stdout=False, disable=hidden) as bar:
        task = bar.add_task("Starting", total=None)
        yield lambda stage, result, total: bar.update(
            task, description=escape(stage), completed=result, total=total
        )
