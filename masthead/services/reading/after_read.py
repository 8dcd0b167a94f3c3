"""Runs `after_read` hooks once for each document, and holds them to what they declare."""

from collections.abc import Sequence
from typing import Any

from masthead.db.connection import Row
from masthead.errors import DeclarationError
from masthead.model.bound import copy_json
from masthead.model.fields import Computed
from masthead.model.fields.base import ALL_LOCALES
from masthead.model.hooks import AfterRead
from masthead.services.access.scope import Scope
from masthead.services.runtime.hooks import call_hook

_ABSENT: Any = object()


async def run_after_read(scope: Scope, rows: Sequence[Row]) -> None:
    lock = scope.ctx.evaluation_lock
    key = (scope.ctx, scope.collection, "after_read")
    if key in lock.in_progress or scope.read_options.locale == ALL_LOCALES:
        # A hook that reads its own collection could go on for ever, and no hook expects several
        # translations in a field. So whatever the hooks might have changed is left out.
        for row in rows:
            for hook, skipped in scope.hooks:
                for name in () if skipped.holds(row) else hook.changes:
                    row.pop(name, None)
        return
    async with lock.hold(key, "An after_read hook"):
        done: dict[str, Row] = scope.ctx.cache.until_write.setdefault(
            (key, scope.read_options.locale), {}
        )
        fresh = {row["version_id"]: dict(row) for row in rows if row["version_id"] not in done}
        for hook, skipped in scope.hooks:
            await _run(scope, hook, [row for row in fresh.values() if not skipped.holds(row)])
        done.update(fresh)
    settable = _computed(scope) + [name for hook, _ in scope.hooks for name in hook.changes]
    for row in rows:
        _copy(settable, done[row["version_id"]], row)


async def _run(scope: Scope, hook: AfterRead, rows: list[Row]) -> None:
    from masthead.services.reading.populate import follow  # It presents what it finds.

    settable = [*_computed(scope), *hook.changes]
    populated = {
        name: await follow(scope, scope.collection.fields[name], rows) for name in hook.populate
    }
    for number, row in enumerate(rows):
        stored = {name: row[name] for name in scope.collection.stored if name in row}
        added = {name: row.get(name) for name in _computed(scope)}
        added |= {name: found[number] for name, found in populated.items()}
        doc = {name: copy_json(value) for name, value in stored.items()} | added
        context = scope.ctx.runtime.hook_context(
            scope.ctx, scope.collection, scope.read_options, doc=doc
        )
        await call_hook("after_read", hook.function, context, stored | added)
        for name in {*doc, *scope.collection.stored}.difference(settable, populated):
            if doc.get(name, _ABSENT) != row.get(name, _ABSENT):
                raise DeclarationError(
                    f"An after_read hook of {scope.collection.name} changed {name!r}. Declare a "
                    f"Computed field, or wrap the hook: AfterRead(hook, changes=[{name!r}])."
                )
        _copy(settable, doc, row)


def _computed(scope: Scope) -> list[str]:
    return [name for name, field in scope.collection.fields.items() if isinstance(field, Computed)]


def _copy(names: list[str], source: Row, target: Row) -> None:
    for name in names:
        if name in source:
            target[name] = copy_json(source[name])
        else:
            target.pop(name, None)
