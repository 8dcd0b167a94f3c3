"""What a writer can see of the document that they write to. A write is judged against only this."""

from collections.abc import Container, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from masthead.db.connection import Row
from masthead.model.bound import copied
from masthead.model.fields import Field, Relation
from masthead.model.fields.base import ALL_LOCALES
from masthead.model.fields.links import parse_id
from masthead.model.fields.structures import places
from masthead.services.access.scope import Scope, read_scope
from masthead.services.files.attaching import Attachable, attachable_in
from masthead.services.reading.masking import present
from masthead.services.reading.rows import visible_ids
from masthead.services.writing.operation import Operation

Targets = Mapping[str, set[str]]
"""For each collection, those of the ids in question that the writer may read."""


@dataclass
class Sight:
    """With no arguments it sees everything, as a hook does."""

    targets: Targets | None = None
    scope: Scope | None = None
    rows: Sequence[Row] = ()
    """A field is concealed if it is on any of these."""
    seen: Row = field(default_factory=dict)
    """The document as the writer reads it, where that can differ from what is stored."""
    files: Attachable = field(default_factory=Attachable)
    promised: Container[tuple[str, str]] = ()

    def conceals(self, field: Field) -> bool:
        scope = self.scope
        return scope is not None and any(scope.conceals(field, row) for row in self.rows)

    def can_read(self, relation: Relation, id: str) -> bool:
        if self.targets is None or (relation.to, id) in self.promised:
            return True
        return id in self.targets.get(relation.to, ())


async def sights_of(
    operation: Operation, previous: Sequence[Row], inputs: Sequence[Mapping[str, Any]]
) -> list[Sight]:
    collection = operation.collection
    touched = {name.removesuffix("_patch") for data in inputs for name in map(str, data)}
    touched.update(*inputs)
    fields = {name: each for name, each in collection.writable.items() if name in touched}
    targets = await readable_targets(operation, fields, filter(None, previous), inputs)
    files = await attachable_in(
        operation.ctx, collection, inputs, trusted=operation.input_is_stored
    )
    if not any(previous):
        return [Sight(targets, files=files) for _ in inputs]
    scope = operation.scope
    guarded = {guard.field.lineage[0].name for guard in scope.guards.values()}
    if touched & guarded or not touched <= collection.stored.keys():
        seen = await present(
            scope, [{name: copied(value) for name, value in row.items()} for row in previous]
        )
    else:
        seen = [
            {each.name: row[each.name] for each in collection.system_fields} for row in previous
        ]
    return [
        Sight(targets, scope, [row], read, files) for row, read in zip(previous, seen, strict=True)
    ]


async def readable_targets(
    operation: Operation,
    fields: Mapping[str, Field],
    rows: Iterable[Row],
    inputs: Iterable[Mapping[str, Any]] = (),
) -> Targets:
    """One statement for each collection that the relations among `fields` point into."""
    collection = operation.collection
    stored = (
        collection.document_of({name: row[name] for name in fields}, ALL_LOCALES) for row in rows
    )
    ids: dict[Relation, set[str]] = {}
    for data in (*stored, *inputs):
        for relation, holder in places(fields, data):
            if isinstance(relation, Relation):
                value = holder[relation.name]
                members = value if isinstance(value, list | tuple) else [value]
                operation.ctx.settings.assert_within("max_list_values", len(members))
                ids.setdefault(relation, set()).update(filter(None, map(parse_id, members)))
    targets: dict[str, set[str]] = {}
    for name in dict.fromkeys(relation.to for relation, some in ids.items() if some):
        scope = await read_scope(
            operation.ctx, collection.catalog.collections[name], operation.reading
        )
        wanted = set().union(*(some for relation, some in ids.items() if relation.to == name))
        targets[name] = await visible_ids(scope, list(wanted))
    return targets
