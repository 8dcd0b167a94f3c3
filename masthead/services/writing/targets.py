"""Finds the documents that a save points at, and keeps them from being deleted meanwhile.

If a relation cascades or restricts, the save locks each new target, and so does a delete. Whichever
comes second sees the other's work.
"""

from collections.abc import Callable, Collection, Sequence
from typing import Any

from masthead.db.queries import Query
from masthead.db.session import Row
from masthead.db.versions import Lock, lock_documents
from masthead.errors import ValidationError
from masthead.model.bound import BoundCollection
from masthead.model.conditions import IS_CURRENT, FieldTest, Value
from masthead.model.fields import Relation
from masthead.model.fields.base import ALL_LOCALES
from masthead.model.fields.ids import parse_id, parse_qualified_id, qualified_id
from masthead.model.fields.structures import walk_values
from masthead.model.system_fields import TENANT
from masthead.rules.tree import ALWAYS, Op, all_of
from masthead.services.reading.rows import with_ids
from masthead.services.runtime.context import RequestContext
from masthead.services.writing.operation import Operation, Write


def no_such_target(relation: Relation) -> str:
    """The problem with a target that is missing, deleted or hidden. They must look the same."""
    if relation.is_polymorphic:  # The caller may not know all its collections.
        return "does not match any document that you can read"
    return f"does not match any document in {relation.to} that you can read"


def with_collection(
    relation: Relation,
    given: Any,
    can_read: Callable[[str], bool],
    current: Sequence[str] = (),
) -> Any:
    """Adds the collection to a plain id for a polymorphic relation, or raises `ValueError`.

    Only readable documents count, so a hidden one with the same id changes nothing. An id that is
    among the `current` targets keeps its meaning, whatever has been created since.
    """
    if parse_qualified_id(given) or (id := parse_id(given)) is None:
        return given
    candidates = [qualified_id(name, id) for name in relation.targets]
    found = [each for each in candidates if each in current] or list(filter(can_read, candidates))
    if len(found) > 1:
        choices = " or ".join(f'"{each}"' for each in found)
        raise ValueError(f"can be the id of several documents. Write {choices}")
    if not found:
        raise ValueError(no_such_target(relation))
    return found[0]


async def lock_new_targets(operation: Operation, writes: Sequence[Write]) -> None:
    """Keeps the new targets from being deleted until the commit, and refuses those that are gone.

    This also covers the targets that a default or a hook has set.
    """
    collection, problems = operation.collection, {}
    for relation in collection.enforced_relations:
        new = {write: _new_targets(collection, relation, write) for write in writes}
        gone = await _lock(operation, collection.target_of(relation), set().union(*new.values()))
        for write, ids in new.items():
            if any((relation.to, id) not in write.promised for id in ids & gone):
                prefix = "" if write.item is None else f"{write.item}."
                problems[prefix + relation.declared.path] = no_such_target(relation.declared)
    if problems:
        raise ValidationError(problems)


def _new_targets(collection: BoundCollection, relation: Relation, write: Write) -> set[str]:
    itself = {write.result["id"]} if relation.to == collection.name else set()
    had = _targets(collection, relation, write.previous) if write.previous else set()
    return _targets(collection, relation, write.result) - had - itself


def _targets(collection: BoundCollection, relation: Relation, row: Row) -> set[str]:
    root = relation.lineage[0]
    document = collection.document_of({root.name: row[root.name]}, ALL_LOCALES)
    return {
        id
        for field, holder in walk_values({root.name: root}, document)
        if field is relation.declared
        for id in relation.declared.ids_into(relation.target, holder[field.name])
    }


async def _lock(operation: Operation, target: BoundCollection, ids: Collection[str]) -> set[str]:
    """Locks the targets, and returns those that are deleted, missing or in another tenant."""
    if not ids:
        return set()
    ctx = operation.ctx
    await lock_documents(ctx.db, target, list(ids), Lock.REFER)
    in_tenant = target.tenant_scoped and operation.collection.tenant_scoped
    return set(ids) - await current_ids(ctx, target, list(ids), ctx.tenant if in_tenant else None)


async def current_ids(
    ctx: RequestContext, collection: BoundCollection, ids: Sequence[str], tenant: str | None = None
) -> set[str]:
    """The ids of those documents that exist outside the trash, whoever may read them."""
    in_tenant = FieldTest(TENANT, Op.EQ, Value(tenant)) if tenant else ALWAYS
    query = Query(collection, all_of(with_ids(ids), IS_CURRENT, in_tenant), ("id",))
    return {row["id"] for row in await ctx.runtime.queries.fetch(ctx.db, query)}
