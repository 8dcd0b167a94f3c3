"""Runs `after_read` hooks once per document, and checks that they change only declared fields."""

from collections.abc import Sequence

from masthead.db.session import Row
from masthead.errors import DeclarationError
from masthead.model.bound import copy_json
from masthead.model.fields import Computed
from masthead.model.fields.base import ALL_LOCALES
from masthead.model.fields.dispatch import of_kind
from masthead.model.hooks import AfterRead
from masthead.services.access.scope import Scope
from masthead.services.runtime.hooks import call_hook

_ABSENT = object()


async def run_after_read(scope: Scope, rows: Sequence[Row]) -> None:
    """Runs the hooks on `rows` in place. Results are cached by version until the next write."""
    lock = scope.ctx.evaluation_lock
    key = (scope.ctx, scope.collection, "after_read")
    if key in lock.in_progress or scope.read_options.locale == ALL_LOCALES:
        # Hooks are skipped here: one that reads its own collection could recurse forever, and none
        # expects several translations in a field. The fields that they might change are left out.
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
            await _run_hook(scope, hook, [row for row in fresh.values() if not skipped.holds(row)])
        done.update(fresh)
    settable = _computed_names(scope) + [name for hook, _ in scope.hooks for name in hook.changes]
    for row in rows:
        _copy_fields(settable, done[row["version_id"]], row)


async def _run_hook(scope: Scope, hook: AfterRead, rows: list[Row]) -> None:
    from masthead.services.reading.populate import populate_field  # That module imports this one.

    computed = _computed_names(scope)
    settable = [*computed, *hook.changes]
    populated = {
        name: await populate_field(scope, scope.collection.fields[name], rows)
        for name in hook.populate
    }
    for number, row in enumerate(rows):
        stored = {name: row[name] for name in scope.collection.stored if name in row}
        added = {name: row.get(name) for name in computed}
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
        _copy_fields(settable, doc, row)


def _computed_names(scope: Scope) -> list[str]:
    computed = of_kind(Computed, scope.collection.fields.values())
    return [field.name for field in computed if not field.resolve]


def _copy_fields(names: list[str], source: Row, target: Row) -> None:
    for name in names:
        if name in source:
            target[name] = copy_json(source[name])
        else:
            target.pop(name, None)
