"""`masthead migrate`: applies or previews the schema changes that the project needs."""

from typing import Annotated

import typer

from masthead.cli.output import print_error, print_note, print_result
from masthead.cli.signals import run_async


def migrate(
    dry_run: Annotated[
        bool, typer.Option("--dry-run", help="Print the plan, and change nothing.")
    ] = False,
    prune: Annotated[
        bool, typer.Option("--prune", help="Delete removed collections, fields and locales.")
    ] = False,
    prune_history: Annotated[
        bool, typer.Option("--prune-history", help="Delete old versions that cannot be converted.")
    ] = False,
    tenant: Annotated[
        str | None,
        typer.Option(help="The tenant that gets the documents of newly tenant-scoped collections."),
    ] = None,
) -> None:
    """Update the database to match the project's declaration."""
    from masthead.cli.database import keep_database_running
    from masthead.cli.project_loader import load_project
    from masthead.schema.builder import build_schema
    from masthead.services.operations import migrations
    from masthead.settings import load_settings

    settings = load_settings()
    project = load_project(settings)
    build_schema(project.catalog)  # Reject invalid GraphQL names before creating tables.
    with keep_database_running(settings) as url:
        plan = run_async(
            migrations.migrate,
            project,
            url,
            dry_run=dry_run,
            prune=prune,
            prune_history=prune_history,
            tenant=tenant,
            settings=settings,
            on_progress=print_note,
        )
    for step in plan.steps:
        print_result(step.text)
    for note in plan.notes if settings.database_url else ():
        print_result(note)
    for warning in plan.warnings:
        print_note(f"Warning: {warning}")
    for obstacle in plan.obstacles:
        print_error(obstacle)
    if plan.obstacles:
        raise typer.Exit(1)
    is_pending = dry_run and plan.steps
    print_result(
        "This was a dry run, so nothing changed." if is_pending else "The database is up to date."
    )
