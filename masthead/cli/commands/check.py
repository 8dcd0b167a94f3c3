"""`masthead check`: prints what each role may do, and reports problems in the access rules."""

from __future__ import annotations

import logging
from dataclasses import replace
from typing import TYPE_CHECKING, Annotated

import typer

from masthead.services.inspection.findings import Finding, FindingCode

if TYPE_CHECKING:
    from collections.abc import Iterator

    from rich.table import Table
    from rich.text import Text

    from masthead.model.bound import BoundCollection
    from masthead.schema.type_factory import Displaced
    from masthead.services.inspection.lint import LintReport
    from masthead.services.runtime.runtime import Runtime

_LEGEND = (
    "some: it depends on the document, the user or a function. "
    "Every verb except create also needs read."
)


def check(
    strict: Annotated[bool, typer.Option("--strict", help="Fail on warnings too.")] = False,
    ignore: Annotated[
        list[FindingCode] | None,
        typer.Option(metavar="CODE", help="Ignore one kind of finding. Can be repeated."),
    ] = None,
) -> None:
    """Print what each role may do, and report access problems. Fails if there is an error."""
    from rich.console import Console

    from masthead.cli.database import with_runtime
    from masthead.cli.project_loader import load_project
    from masthead.schema.builder import build_schema
    from masthead.settings import load_settings

    settings = load_settings()
    project = load_project(settings)
    displaced: Displaced = set()
    build_schema(project.catalog, displaced=displaced)  # Only this finds conflicts in GraphQL.
    logging.getLogger("masthead").setLevel(logging.ERROR)  # Start-up logs the findings too.
    report = with_runtime(project, settings, _review, read_only=True)
    findings = [finding for finding in report.findings if finding.code not in (ignore or ())]
    errors = sum(finding.is_error for finding in findings)

    # Wide enough that no role's name is ever cut short. The terminal wraps what does not fit.
    console = Console(width=10_000, markup=False, highlight=False, emoji=False)
    for collection in project.catalog.collections.values():
        console.print(_access_table(report, collection), "")
    console.print(_LEGEND, end="\n\n", style="dim")
    for note in _notes_on_names(displaced):
        console.print(note)
    for finding in findings:
        console.print(_format_finding(finding))
    console.print(f"{_count(errors, 'error')}, {_count(len(findings) - errors, 'warning')}.")
    if errors or (strict and findings):
        raise typer.Exit(1)


async def _review(runtime: Runtime) -> LintReport:
    from masthead.services.inspection.lint import lint_access
    from masthead.services.inspection.lint_database import lint_database
    from masthead.services.runtime.context import RequestContext, system_actor

    async with RequestContext(runtime) as ctx:
        ctx.identify(system_actor(runtime, "cli:check"))
        report = await lint_access(ctx)
        return replace(report, findings=[*report.findings, *await lint_database(ctx)])


def _access_table(report: LintReport, collection: BoundCollection) -> Table:
    from rich import box
    from rich.table import Table
    from rich.text import Text

    from masthead.services.inspection.reach import Reach

    styles = {Reach.ALL: "green", Reach.SOME: "yellow", Reach.NONE: "dim"}
    heading = f"{collection.name} (in one tenant)" if collection.tenant_scoped else collection.name
    table = Table(heading, *report.roles, box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
    for access_request, by_role in report.reach.items():
        if access_request.collection is collection:
            verb = f"view {access_request.view}" if access_request.view else access_request.verb.key
            table.add_row(verb, *(Text(reach, styles[reach]) for reach in by_role.values()))
    return table


def _format_finding(finding: Finding) -> Text:
    from rich.text import Text

    label = ("error", "bold red") if finding.is_error else ("warning", "bold yellow")
    return Text.assemble(label, f" [{finding.code}] {finding.place}: {finding.message}")


def _notes_on_names(displaced: Displaced) -> Iterator[Text]:
    """Says which generated types got another name. That is no problem, so it is not a finding."""
    from rich.text import Text

    for name, owner in sorted(displaced):
        if name.endswith("_") and (name[:-1], owner) in displaced:
            continue  # It was the same type's second choice.
        final = f"{name}_"
        while (final, owner) in displaced:
            final += "_"
        message = f"The GraphQL name {name} is taken, so the generated type is called {final}."
        yield Text.assemble(("note", "bold"), f" {owner}: {message}")


def _count(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"
