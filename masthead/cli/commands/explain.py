"""`masthead explain`: prints the steps of one access decision."""

from __future__ import annotations

from typing import TYPE_CHECKING, Annotated

import typer

from masthead.cli.output import print_result

if TYPE_CHECKING:
    from masthead.services.inspection.explain import Decision
    from masthead.services.runtime.runtime import Runtime


def explain(
    collection: Annotated[str, typer.Argument(help="The collection, such as posts.")],
    verb: Annotated[str, typer.Argument(help="The verb, such as read, update or publish.")],
    document: Annotated[str | None, typer.Argument(help="The id of one document.")] = None,
    user: Annotated[
        str | None, typer.Option("--as", help="A user's email or id. Default: anonymous.")
    ] = None,
    tenant: Annotated[str | None, typer.Option(help="The slug of the caller's tenant.")] = None,
    locale: Annotated[str | None, typer.Option(help="Default: the first locale.")] = None,
) -> None:
    """Explain step by step why a caller may or may not do something."""
    from masthead.cli.database import with_runtime
    from masthead.cli.project_loader import load_project
    from masthead.services.client.cms import Cms
    from masthead.settings import load_settings

    settings = load_settings()

    async def work(runtime: Runtime) -> Decision:
        admin = Cms(runtime).system("cli:explain").admin
        return await admin.explain(
            collection, verb, user=user, document_id=document, tenant=tenant, locale=locale
        )

    print_result(with_runtime(load_project(settings), settings, work, read_only=True))
