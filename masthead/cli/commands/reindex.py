"""`masthead reindex`: builds the search index again, while the site serves."""

from __future__ import annotations

from typing import TYPE_CHECKING, Annotated

import typer

from masthead.cli.output import print_note, print_result

if TYPE_CHECKING:
    from masthead.services.runtime.runtime import Runtime


def reindex(
    collections: Annotated[
        list[str] | None, typer.Argument(help="The collections to index. By default, all.")
    ] = None,
) -> None:
    """Build the search index again. The site can keep serving."""
    from masthead.cli.database import with_runtime
    from masthead.cli.project_loader import load_project
    from masthead.services.operations import reindexing
    from masthead.settings import load_settings

    settings = load_settings()

    async def work(runtime: Runtime) -> dict[str, int]:
        return await reindexing.reindex(
            runtime.database, runtime.catalog, collections or (), print_note
        )

    for name, count in with_runtime(load_project(settings), settings, work).items():
        print_result(f"Indexed {count:,} document{'' if count == 1 else 's'} of {name}.")
