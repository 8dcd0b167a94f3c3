"""Runs an import: reads and checks the files, then writes all documents in one transaction."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass

from masthead.errors import ValidationError
from masthead.model.access import Verb
from masthead.model.access_steps import AccessRequest
from masthead.services.access.authorization import assert_tenant_is_picked
from masthead.services.runtime.context import RequestContext
from masthead.services.transfer.files.sources import PathOrFile
from masthead.services.transfer.job import ImportJob
from masthead.services.transfer.options import ImportOptions
from masthead.services.transfer.problems import Problems
from masthead.services.transfer.progress import OnProgress
from masthead.services.transfer.scratch import Scratch
from masthead.services.transfer.staging import Staging
from masthead.services.transfer.writer import CollectionWriter


@dataclass(frozen=True)
class Imported:
    """What an import did, or what a dry run would have done."""

    created: int
    updated: int
    unchanged: int
    notes: list[str]
    """What the import assumed or skipped, such as a guessed encoding."""


class _DryRunRollback(Exception):
    """Rolls a dry run back."""


async def import_files(
    ctx: RequestContext,
    files: Mapping[str, PathOrFile],
    options: ImportOptions,
    on_progress: OnProgress,
) -> Imported:
    if not isinstance(files, Mapping):
        raise ValidationError({"files": "must map each collection's name to its file"})
    sources = {ctx.runtime.catalog.collection(name): file for name, file in files.items()}
    for name in options.sheet if isinstance(options.sheet, Mapping) else ():
        if name not in files:
            raise ValidationError({"sheet": f"{name!r} is not a collection of this import"})
    for collection in sources:
        await assert_tenant_is_picked(ctx, AccessRequest(collection, Verb.UPDATE))
    with Scratch() as scratch:
        job = ImportJob(ctx, options, scratch, Problems(), on_progress)
        staged = await Staging(job).entries_of(sources)
        writers = [
            CollectionWriter(job, collection, entries) for collection, entries in staged.items()
        ]
        with suppress(_DryRunRollback), ctx.writes.stashing_with(scratch.spool().add):
            async with ctx.db.transaction():
                await _write_all(writers, job.problems)
                if options.dry_run:
                    raise _DryRunRollback
    return Imported(
        sum(each.created for each in writers),
        sum(each.updated for each in writers),
        sum(each.unchanged for each in writers),
        job.notes,
    )


async def _write_all(writers: Sequence[CollectionWriter], problems: Problems) -> None:
    """Runs the steps in order, and stops after the first one that finds problems.

    A later step would only report the effects of those problems.
    """
    before = None
    while pending := sum(len(each.pending) for each in writers):
        for writer in writers:
            await writer.save(may_defer=pending != before)
        problems.raise_if_any()
        before = pending
    problems.raise_if_any()
    for step in (CollectionWriter.recheck_access, CollectionWriter.set_statuses):
        for writer in writers:
            await step(writer)
        problems.raise_if_any()
