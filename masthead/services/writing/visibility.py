"""What a writer can see of the document that they write to.

An input is compared with only this, so that the outcome of a write reveals nothing hidden.
"""

from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from masthead.db.queries import Query
from masthead.db.session import Row
from masthead.model.bound import copy_json
from masthead.model.fields import Field, Relation
from masthead.model.fields.base import ALL_LOCALES, Translations
from masthead.model.fields.dispatch import of_kind
from masthead.model.fields.structures import Items, walk_fields, walk_values
from masthead.services.access.row_checks import check_versions
from masthead.services.access.scope import Scope, read_scope
from masthead.services.files.attachments import Attachable, find_attachable
from masthead.services.reading.masking import load_documents, to_dicts
from masthead.services.reading.rows import visible_ids, with_ids
from masthead.services.writing.operation import Operation, Write

Targets = Mapping[str, set[str]]
"""For each collection, the ids of the relation targets that the writer may read."""


class VersionInScope(NamedTuple):
    """A version with the outcomes of the scope's guards, or `None` if it is outside the scope."""

    scope: Scope
    outcomes: Row | None


@dataclass
class WriterVisibility:
    """The fields, relation targets and files that one writer can see or use.

    With no arguments it sees everything, as a hook does.
    """

    targets: Sequence[Targets] = ()
    """A target is readable if it is in all of these."""
    versions: Sequence[VersionInScope] = ()
    """A field is concealed if it is on any of these."""
    seen: Row = field(default_factory=dict)
    """The document as the writer reads it, where that can differ from what is stored."""
    files: Attachable = field(default_factory=Attachable)
    promised: Container[tuple[str, str]] = ()
    purged: Container[tuple[str, str]] = ()
    """The collections and ids of targets that no longer exist, if the writer may know that."""
    translations: dict[str, "WriterVisibility"] = field(default_factory=dict)
    """The additional restrictions in each other locale."""

    def in_locale(self, locale: str) -> "WriterVisibility":
        if (extra := self.translations.get(locale)) is None:
            return self
        targets, versions = [*self.targets, *extra.targets], [*self.versions, *extra.versions]
        return replace(self, targets=targets, versions=versions, translations={})

    @property
    def is_unreadable(self) -> bool:
        return any(outcomes is None for _, outcomes in self.versions)

    def conceals(self, field: Field) -> bool:
        return any(row is None or scope.conceals(field, row) for scope, row in self.versions)

    def can_read(self, relation: Relation, target: str) -> bool:
        name, id = relation.locate(target)
        if name not in relation.by_target:
            return False
        return (name, id) in self.promised or all(id in each.get(name, ()) for each in self.targets)


async def visibility_for_writes(
    operation: Operation, writes: Sequence[Write], inputs: Sequence[Mapping[str, Any]]
) -> list[WriterVisibility]:
    """Returns the visibility for each write, with statements that all the writes share."""
    collection = operation.collection
    previous = [write.previous for write in writes if write.previous]
    touched = {name.removesuffix("_patch") for data in inputs for name in map(str, data)}
    touched.update(*inputs)
    fields = {name: each for name, each in collection.writable.items() if name in touched}
    ids = _relation_ids(operation, fields, previous, inputs)
    targets = await _readable_targets(operation, ids, operation.locale)
    files = await find_attachable(
        operation.ctx, collection, inputs, trusted=operation.input_is_stored
    )
    purged = await _purged_targets(operation, ids, targets) if previous else ()
    visibilities = [
        WriterVisibility([targets], files=files, promised=w.promised, purged=purged) for w in writes
    ]
    if previous:
        found_in = writes[0].scope
        assert found_in
        for visibility, row, seen in zip(
            visibilities, previous, await _as_read(found_in, previous, touched), strict=True
        ):
            visibility.versions, visibility.seen = [VersionInScope(found_in, row)], seen
    for locale in _other_locales(operation, fields, inputs, bool(previous)):
        scope = await read_scope(
            operation.ctx, collection, operation.read_options._replace(locale=locale)
        )
        targets = await _readable_targets(operation, _localized_only(ids), locale)
        outcomes = await check_versions(scope, previous)
        for number, visibility in enumerate(visibilities):
            versions = [VersionInScope(scope, outcomes[number])] if previous else []
            visibility.translations[locale] = WriterVisibility([targets], versions)
    return visibilities


async def visibility_for_copy(
    operation: Operation, *versions: tuple[Scope, Row]
) -> WriterVisibility:
    """What the writer sees on all of `versions`, each in its scope. The first is the source."""
    source_scope, source = versions[0]
    ids = _relation_ids(operation, operation.collection.writable, [source])
    visibility = WriterVisibility(
        [
            await _readable_targets(operation, ids, locale)
            for locale in {scope.read_options.locale for scope, _ in versions}
        ],
        [VersionInScope(*each) for each in versions],
    )
    for locale in source_scope.translations:
        in_locale = [(scope.translations[locale], row) for scope, row in versions]
        visibility.translations[locale] = WriterVisibility(
            [await _readable_targets(operation, _localized_only(ids), locale)],
            [VersionInScope(s, (await check_versions(s, [row]))[0]) for s, row in in_locale],
        )
    return visibility


async def _as_read(scope: Scope, rows: Sequence[Row], touched: set[str]) -> list[Row]:
    """Returns the rows as the writer reads them, or only their system fields if that is enough."""
    collection = scope.collection
    guards = (g for each in (scope, *scope.translations.values()) for g in each.guards.values())
    guarded = {guard.field.lineage[0].name for guard in guards}
    if touched & guarded or not touched <= collection.stored.keys():
        copies = [{name: copy_json(value) for name, value in row.items()} for row in rows]
        return to_dicts(await load_documents(scope, copies))
    return [{each.name: row[each.name] for each in collection.system_fields} for row in rows]


def _other_locales(
    operation: Operation,
    fields: Mapping[str, Field],
    inputs: Iterable[Mapping[str, Any]],
    has_previous: bool,
) -> list[str]:
    """Returns the locales that the inputs may change, apart from the operation's own.

    A system caller gets none, since no rule applies to it.
    """
    others = [each for each in operation.collection.catalog.locales if each != operation.locale]
    if not others or operation.ctx.actor.is_system:
        return []
    given = [
        (each, holder[each.name]) for data in inputs for each, holder in walk_values(fields, data)
    ]
    lists = of_kind(Items, (each for each, _ in given))
    if has_previous and any(
        inner.localized for each in lists for inner in walk_fields(each.children)
    ):
        return others  # An item that is left out is removed with all its translations.
    named = {locale for _, value in given if isinstance(value, Translations) for locale in value}
    return [locale for locale in others if locale in named]


def _relation_ids(
    operation: Operation,
    fields: Mapping[str, Field],
    rows: Iterable[Row],
    inputs: Iterable[Mapping[str, Any]] = (),
) -> dict[Relation, set[str]]:
    """The ids in each of the relations among `fields`, in stored rows and in inputs.

    Each key has one target collection. An id that names no collection is listed for all of them.
    """
    stored = (
        operation.collection.document_of({name: row[name] for name in fields}, ALL_LOCALES)
        for row in rows
    )
    ids: dict[Relation, set[str]] = {}
    for data in (*stored, *inputs):
        for relation, holder in walk_values(fields, data):
            if isinstance(relation, Relation):
                value = holder[relation.name]
                members = value if isinstance(value, list | tuple) else [value]
                operation.ctx.settings.assert_within("max_list_values", len(members))
                for name, narrowed in relation.by_target.items():
                    ids.setdefault(narrowed, set()).update(relation.candidate_ids(name, members))
    return ids


def _localized_only(ids: Mapping[Relation, set[str]]) -> dict[Relation, set[str]]:
    return {
        relation: target_ids for relation, target_ids in ids.items() if relation.varies_by_locale
    }


async def _readable_targets(
    operation: Operation, ids: Mapping[Relation, set[str]], locale: str | None
) -> Targets:
    """Returns the ids that the writer may read, with one statement for each target collection."""
    targets: dict[str, set[str]] = {}
    read_options = operation.read_options._replace(locale=locale)
    for name, wanted in _by_collection(ids):
        target = operation.collection.catalog.collections[name]
        scope = await read_scope(operation.ctx, target, read_options)
        targets[name] = await visible_ids(scope, list(wanted))
    return targets


async def _purged_targets(
    operation: Operation, ids: Mapping[Relation, set[str]], readable: Targets
) -> set[tuple[str, str]]:
    """Returns the targets in relation lists that no longer exist.

    A list keeps the members that its writer cannot see. Only a super admin's edit drops these ids.
    """
    ctx, purged = operation.ctx, set[tuple[str, str]]()
    lists = {relation: target_ids for relation, target_ids in ids.items() if relation.many}
    for name, wanted in _by_collection(lists) if ctx.actor.is_super_admin else ():
        if unread := wanted - readable[name]:
            target = operation.collection.catalog.collections[name]
            query = Query(target, with_ids(list(unread)), ("id",), counts=True)
            existing = {row["id"] for row in await ctx.runtime.queries.fetch(ctx.db, query)}
            purged.update((name, id) for id in unread - existing)
    return purged


def _by_collection(ids: Mapping[Relation, set[str]]) -> Iterator[tuple[str, set[str]]]:
    for name in dict.fromkeys(each.target for each, target_ids in ids.items() if target_ids):
        yield (
            name,
            set().union(
                *(target_ids for relation, target_ids in ids.items() if relation.to == name)
            ),
        )
