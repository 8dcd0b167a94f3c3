"""An import, from its files to its one transaction."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass

from masthead.errors import ValidationError
from masthead.model.access import Verb
from masthead.model.access_steps import AccessRequest
from masthead.services.access.authorization import assert_tenant_is_picked
from masthead.services.runtime.context import RequestContext
from masthead.services.transfer.files.sources import PathOrFile
from masthead.services.transfer.job import Job
from masthead.services.transfer.loader import Loader
from masthead.services.transfer.options import ImportOptions
from masthead.services.transfer.problems import Problems
from masthead.services.transfer.progress import OnProgress
from masthead.services.transfer.scratch import Scratch
from masthead.services.transfer.staging import Staging


@dataclass(frozen=True)
class Imported:
    """What an import did, or what a dry run would have done."""

    created: int
    updated: int
    unchanged: int
    notes: list[str]
    """What it assumed or passed over, such as an encoding."""


class _OnlyTrying(Exception):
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
    for collection in sources:
        await assert_tenant_is_picked(ctx, AccessRequest(collection, Verb.UPDATE))
    with Scratch() as scratch:
        job = Job(ctx, options, scratch, Problems(), on_progress)
        staging = Staging(job)
        staged = await staging.entries_of(sources)
        loaders = [Loader(job, collection, entries) for collection, entries in staged.items()]
        with suppress(_OnlyTrying), ctx.writes.stashing_with(scratch.spool().add):
            async with ctx.db.transaction():
                await _load(loaders, job.problems)
                if options.dry_run:
                    raise _OnlyTrying
    return Imported(
        sum(each.created for each in loaders),
        sum(each.updated for each in loaders),
        sum(each.unchanged for each in loaders),
        staging.notes,
    )


async def _load(loaders: Sequence[Loader], problems: Problems) -> None:
    """A step that found problems ends it, since the next would only report their effects."""
    before = None
    while waiting := sum(len(each.waiting) for each in loaders):
        for loader in loaders:
            await loader.save(may_wait=waiting != before)
        problems.raise_if_any()
        before = waiting
    problems.raise_if_any()
    for step in (Loader.judge_again, Loader.set_statuses):
        for loader in loaders:
            await step(loader)
        problems.raise_if_any()
