"""Writes an import's entries through the write pipeline, in batches."""

from collections.abc import Awaitable, Callable, Sequence
from typing import NamedTuple, TypeVar

from masthead.db import statistics
from masthead.db.session import Row
from masthead.errors import Forbidden, MastheadError, Unavailable, ValidationError
from masthead.model.bound import BoundCollection
from masthead.model.read_options import ReadMode, ReadOptions
from masthead.model.workflow import DRAFT
from masthead.services.access.scope import read_scope
from masthead.services.reading.rows import visible_ids
from masthead.services.transfer.entries import Entry
from masthead.services.transfer.job import ImportJob
from masthead.services.transfer.problems import SourceLine
from masthead.services.transfer.progress import in_batches
from masthead.services.transfer.scratch import Spool
from masthead.services.writing.operation import Write
from masthead.services.writing.pipeline import perform
from masthead.services.writing.saves import Create, Save, Update
from masthead.services.writing.statuses import ChangeStatus
from masthead.services.writing.upsert import perform_upsert

_BATCH = 200
_FIRST_ANALYSIS = 1000


class _StatusChange(NamedTuple):
    """The statuses that a document must still go through."""

    place: SourceLine
    id: str
    route: Sequence[str]


class _UnverifiedWrite(NamedTuple):
    """A write whose access was checked before all of its relation targets existed."""

    place: SourceLine
    entry: Entry
    previous: Row
    result: Row
    changed: list[str]
    guarded: dict[str | None, list[str]]
    """The paths of `Write.guarded_by_locale`."""


_Item = TypeVar("_Item", Entry, _StatusChange, _UnverifiedWrite)


class CollectionWriter:
    """Writes one collection's entries.

    Call `save`, `recheck_access` and `set_statuses` in that order, in one transaction.
    """

    def __init__(self, job: ImportJob, collection: BoundCollection, entries: Spool[Entry]) -> None:
        self._job = job
        self._collection = collection
        self._moves: Spool[_StatusChange] = job.scratch.spool()
        self._unverified: Spool[_UnverifiedWrite] = job.scratch.spool()
        self._may_defer = True
        self.pending = entries
        self.created = self.updated = self.unchanged = 0

    async def save(self, *, may_defer: bool) -> None:
        """Writes the pending entries.

        A rule may depend on a relation target that is imported later. With `may_defer`, an entry
        that is refused and has such a target stays pending for another pass.
        """
        self._may_defer = may_defer
        entries, self.pending = self.pending, self._job.scratch.spool()
        await self._run_in_batches(entries, "Writing", self._save)
        entries.close()

    async def recheck_access(self) -> None:
        """Checks the rules again, now that every relation target exists."""
        await self._run_in_batches(self._unverified, "Linking", self._recheck_access)

    async def set_statuses(self) -> None:
        await self._run_in_batches(self._moves, "Setting the status of", self._move)

    async def _run_in_batches(
        self, items: Spool[_Item], stage: str, step: Callable[[list[_Item]], Awaitable[None]]
    ) -> None:
        size = min(_BATCH, self._job.ctx.settings.max_bulk_documents)
        stage = f"{stage} {self._collection.name}"
        done, next_analysis = 0, _FIRST_ANALYSIS
        async for batch in in_batches(items, size, stage, self._job.on_progress):
            await self._attempt(batch, step)
            if (done := done + len(batch)) >= next_analysis:
                await statistics.refresh(self._job.ctx.db, self._collection)
                next_analysis *= 4

    async def _attempt(
        self, batch: list[_Item], step: Callable[[list[_Item]], Awaitable[None]]
    ) -> None:
        """Runs a step on a batch. If it fails, bisects the batch to find every failing row."""
        try:
            async with self._job.ctx.db.transaction():
                await step(batch)
            return
        except Unavailable:
            raise
        except MastheadError as raised:
            error = raised
        finally:
            self._job.ctx.invalidate()
        item, half = batch[0], len(batch) // 2
        if half:
            await self._attempt(batch[:half], step)
            await self._attempt(batch[half:], step)
        elif (
            isinstance(item, Entry)
            and item.promised
            and isinstance(error, Forbidden)
            and self._may_defer
        ):
            self.pending.add(item)
        else:
            clarify = item.clarify if isinstance(item, Entry) else None
            self._job.problems.add_error(item.place, error, clarify)

    async def _save(self, entries: list[Entry]) -> None:
        ctx, collection, locale = self._job.ctx, self._collection, self._job.options.locale
        # The system needs no second check. No rule applies to it, and the promised targets are
        # imported in the same transaction.
        missing = {} if ctx.actor.is_system else await self._unreadable(entries)
        writes = [
            Write(
                each.id or each.new_id,
                each.input,
                origin=each.origin,
                promised=each.promised,
                keeps_item_ids=each.id is not None,
            )
            for each in entries
        ]
        if collection.is_global:
            await perform(Update(ctx, collection, locale), writes)
        else:
            named = [
                write
                for write, each in zip(writes, entries, strict=True)
                if self._job.options.update and each.id
            ]
            if named:
                await perform_upsert(ctx, collection, named, None, locale)
            if new := [write for write in writes if write not in named]:
                await perform(Create(ctx, collection, locale), new)
        for entry, write in zip(entries, writes, strict=True):
            self._record_result(entry, write, any(each in missing for each in entry.promised))

    def _record_result(self, entry: Entry, write: Write, has_missing_targets: bool) -> None:
        current = DRAFT if write.has_effect else write.previous.get("status")
        workflow, moves = self._collection.workflow, entry.status not in (None, current)
        if workflow and moves:
            route = workflow.route(str(current), str(entry.status))
            self._moves.add(_StatusChange(entry.place, write.result["id"], route))
        if has_missing_targets and write.has_effect:
            guarded = {
                locale: [field.path for field in fields]
                for locale, fields in write.guarded_by_locale.items()
            }
            self._unverified.add(
                _UnverifiedWrite(
                    entry.place, entry, write.previous, write.result, write.changed, guarded
                )
            )
        if not write.previous:
            self.created += 1
        elif write.has_effect or moves:
            self.updated += 1
        else:
            self.unchanged += 1

    async def _recheck_access(self, batch: list[_UnverifiedWrite]) -> None:
        ctx, collection, options = self._job.ctx, self._collection, self._job.options
        for (name, _), path in (await self._unreadable([each.entry for each in batch])).items():
            raise ValidationError(
                {path: f"does not match any document in {name} that you can read"}
            )
        fields = {each.path: each for each in (*collection.fields.values(), *collection.own_fields)}
        groups: dict[tuple[type[Save], bool], list[_UnverifiedWrite]] = {}
        for each in batch:
            kind = Update if each.previous else Create
            groups.setdefault((kind, options.update and bool(each.entry.id)), []).append(each)
        for (operation_kind, upserts), group in groups.items():
            operation = operation_kind(ctx, collection, options.locale, upserts=upserts)
            writes = [Write(each.entry.id) for each in group]
            for write, each in zip(writes, group, strict=True):
                operation.set_input(write, each.entry.input)
                write.previous, write.result = each.previous, each.result
                guarded = {key: [fields[p] for p in paths] for key, paths in each.guarded.items()}
                write.changed, write.guarded = each.changed, guarded[None]
                write.translated = {key: value for key, value in guarded.items() if key}
            await operation.check_results(writes)

    async def _unreadable(self, entries: list[Entry]) -> dict[tuple[str, str], str]:
        """The entries' promised targets that the caller cannot read at this point."""
        promised = {target: path for each in entries for target, path in each.promised.items()}
        read_options = ReadOptions(ReadMode.LATEST, self._job.options.locale)
        for name in {name for name, _ in promised}:
            scope = await read_scope(
                self._job.ctx, self._collection.catalog.collections[name], read_options
            )
            for id in await visible_ids(scope, [id for to, id in promised if to == name]):
                del promised[name, id]
        return promised

    async def _move(self, moves: list[_StatusChange]) -> None:
        for route in dict.fromkeys(move.route for move in moves):
            for status in route:
                writes = [
                    Write(each.id, {"status": status}) for each in moves if each.route == route
                ]
                await perform(ChangeStatus(self._job.ctx, self._collection, status), writes)
