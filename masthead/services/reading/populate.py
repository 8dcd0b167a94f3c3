"""Converts documents to plain dicts for Python callers, and populates the requested relations."""

from collections.abc import Awaitable, Callable, Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple, TypeAlias

from masthead.db.session import Row
from masthead.errors import Forbidden, TenantRequired, Unauthenticated, ValidationError, suggest
from masthead.model.bound import BoundCollection, copy_json
from masthead.model.computed import BoundResolver
from masthead.model.fields import Backlinks, Field, File, Relation
from masthead.model.fields.base import Translations
from masthead.model.fields.dispatch import FieldDispatch
from masthead.model.fields.ids import COLLECTION_KEY
from masthead.model.fields.links import is_polymorphic
from masthead.model.fields.structures import BLOCK_TYPE, Structure
from masthead.model.fields.trees import Ancestors, FullPath
from masthead.model.trees import FULL_PATH
from masthead.services.access.links import look_up_targets, target_scope
from masthead.services.access.scope import Scope
from masthead.services.reading.computed import parse_arguments, resolve, resolvers_by_default
from masthead.services.reading.file_metadata import describe_values
from masthead.services.reading.masking import Document, DocumentBatch
from masthead.services.reading.pages import ListRequest
from masthead.services.reading.relations import ancestors, backlinks, related
from masthead.services.reading.rows import known_readable, visible_ids
from masthead.services.reading.trees import full_paths_of

ComputedArguments: TypeAlias = Mapping[str, Mapping[str, Any]] | None
"""The arguments of each field to compute, by its path. `None` means all that need no argument."""
ComputedFields: TypeAlias = Sequence[str] | ComputedArguments


class _Extras(NamedTuple):
    """What a caller asked for besides the stored values: relations and computed fields."""

    paths: Sequence[str]
    computed: ComputedArguments

    def below(self, name: str) -> "_Extras | None":
        """What continues below a field, or `None` if no populate path names the field."""
        rests = [path.partition(".")[2] for path in self.paths if path.partition(".")[0] == name]
        if not rests:
            return None
        computed = self.computed and {
            path.removeprefix(f"{name}."): arguments
            for path, arguments in self.computed.items()
            if path.startswith(f"{name}.")
        }
        return _Extras(list(filter(None, rests)), computed)


_NO_EXTRAS = _Extras((), None)

_TO_PLAIN: FieldDispatch[Callable[..., Awaitable[list[Any] | None]]] = FieldDispatch()
"""Gives a field's plain value for each row, or `None` to leave the field out."""

_LOAD_TARGETS: FieldDispatch[Callable[..., Awaitable[list[Any]]]] = FieldDispatch()
"""Gives, for each row, the document or documents that a field leads to."""

_FIELDS_BELOW: FieldDispatch[Callable[[BoundCollection, Any], Mapping[str, Field]] | None] = (
    FieldDispatch(
        {
            Field: None,
            Structure: lambda collection, field: field.children,
            Relation: lambda collection, field: (
                field.by_target if field.is_polymorphic else collection.target_of(field).fields
            ),
            Backlinks: lambda collection, field: collection.target_of(field).fields,
            Ancestors: lambda collection, field: collection.fields,
        }
    )
)
"""Gives the fields that a populate path can continue with. `None` means it cannot be named."""


def check_paths(collection: BoundCollection, paths: Sequence[str]) -> None:
    """Raises `ValidationError` for a populate path with an unknown relation, group or list."""
    if not isinstance(paths, list | tuple | set):
        raise ValidationError({"populate": "must be a list of relations"})
    for path in paths:
        fields: Mapping[str, Field] = collection.fields
        for name in str(path).split("."):
            known = {key: below for key, field in fields.items() if (below := _FIELDS_BELOW[field])}
            if name not in known:
                raise ValidationError(
                    {"populate": f"there is no relation {name!r}.{suggest(name, known)}"}
                )
            fields = known[name](collection, fields[name])


def check_computed(
    collection: BoundCollection,
    given: ComputedFields,
    paths: Sequence[str] = (),
    view: str | None = None,
) -> ComputedArguments:
    """Checks the computed fields that a caller names. One below a relation must be in `paths`."""
    if given is None:
        return None
    if not isinstance(given, list | tuple | set | Mapping):
        raise ValidationError({"computed": "must be a list of names, or a dict of their arguments"})
    arguments = given if isinstance(given, Mapping) else {str(path): {} for path in given}
    for path, values in arguments.items():
        *steps, name = str(path).split(".")
        if steps and not any(each.split(".")[: len(steps)] == steps for each in paths):
            raise ValidationError({"computed": f"{path} requires populate={['.'.join(steps)]}"})
        owner = collection
        fields: Mapping[str, Field] = collection.views[view].fields if view else collection.fields
        for step in steps:
            field = fields.get(step)
            below = _FIELDS_BELOW[field] if field else None
            fields = below(owner, field) if below else {}
            if isinstance(field, Relation | Backlinks) and not is_polymorphic(field):
                owner = owner.target_of(field)
        known = {key: it for key, it in owner.resolvers.items() if fields.get(key) is it.field}
        if name not in known:
            problem = f"there is no field {name!r} with a resolver.{suggest(name, known)}"
            raise ValidationError({"computed": problem})
        parse_arguments(known[name], values, f"computed.{path}")
    return arguments


async def to_plain(
    documents: Sequence[Document], paths: Sequence[str] = (), computed: ComputedArguments = None
) -> list[dict[str, Any]]:
    """Returns the documents as dicts, with the relations in `paths` replaced by documents.

    A path looks like `"author.posts"`. Every other relation holds the ids of its visible targets.
    """
    if not documents:
        return []
    batch = DocumentBatch(documents)
    scope = batch.scope
    plain = await _plain(scope, scope.fields, batch.to_dicts(), _Extras(paths, computed))
    if isinstance(scope.fields.get(FULL_PATH), FullPath):
        for result, full_path in zip(plain, await full_paths_of(documents), strict=True):
            result[FULL_PATH] = full_path
    for resolver, arguments in _resolvers(scope, computed) if scope.collection.resolvers else ():
        try:
            values = await resolve(resolver, documents, arguments, plain=True)
        except (Forbidden, Unauthenticated, TenantRequired):
            if computed is None:
                continue  # A field that the caller did not ask for must not cost them the document.
            raise
        for result, is_shown, value in zip(plain, batch.shows(resolver.field), values, strict=True):
            if is_shown:
                result[resolver.field.name] = value
    return plain


def _resolvers(
    scope: Scope, computed: ComputedArguments
) -> list[tuple[BoundResolver, Mapping[str, Any]]]:
    if computed is None:
        return [(resolver, {}) for resolver in resolvers_by_default(scope)]
    resolvers = scope.collection.resolvers
    return [(resolvers[name], given) for name, given in computed.items() if name in resolvers]


async def populate_field(
    scope: Scope,
    field: Field,
    rows: Sequence[Row],
    paths: Sequence[str] = (),
    computed: ComputedArguments = None,
) -> list[Any]:
    """For each row, returns its relation's targets, or its first page of backlinks, as dicts."""
    values = await _LOAD_TARGETS[field](scope, field, rows)
    groups = [(value or []) if field.is_list else [value] if value else [] for value in values]
    distinct = {id(document): document for group in groups for document in group}
    convert = _to_plain_by_collection if is_polymorphic(field) else to_plain
    dicts = await convert(list(distinct.values()), paths, computed)
    plain = dict(zip(distinct, dicts, strict=True))
    found = [[plain[id(document)] for document in group] for group in groups]
    return found if field.is_list else [group[0] if group else None for group in found]


async def _to_plain_by_collection(
    documents: Sequence[Document], paths: Sequence[str], computed: ComputedArguments
) -> list[dict[str, Any]]:
    """Like `to_plain`, for documents of several collections. Each path starts with one of those."""
    plain = {}
    for name in sorted({document.collection_name for document in documents}):
        own = [document for document in documents if document.collection_name == name]
        extras = _Extras(paths, computed).below(name) or _Extras((), computed and {})
        for document, values in zip(own, await to_plain(own, *extras), strict=True):
            plain[document] = {COLLECTION_KEY: name} | values
    return [plain[document] for document in documents]


async def populate_keys(scope: Scope, keys: Sequence[Row], paths: Sequence[str]) -> None:
    """Replaces the ids in the keys of groups with documents, for the relations in `paths`."""
    for name in keys[0] if keys else ():
        if extras := _Extras(paths, None).below(name):
            field = scope.fields[name]
            rows = [{name: [key[name]]} for key in keys] if field.is_list else keys
            for key, found in zip(
                keys, await populate_field(scope, field, rows, *extras), strict=True
            ):
                key[name] = next(iter(found), None) if field.is_list else found


@_LOAD_TARGETS.register(Relation)
async def _load_related(scope: Scope, field: Relation, rows: Sequence[Row]) -> list[Any]:
    return await related(scope, field, _column(field, rows))


@_LOAD_TARGETS.register(Backlinks)
async def _load_backlinks(scope: Scope, field: Backlinks, rows: Sequence[Row]) -> list[Any]:
    pages = await backlinks(scope, field, [row["id"] for row in rows], None, ListRequest())
    return [page and page.documents for page in pages]


@_LOAD_TARGETS.register(Ancestors)
async def _load_ancestors(scope: Scope, field: Ancestors, rows: Sequence[Row]) -> list[Any]:
    return await ancestors(scope, [row["id"] for row in rows], None)


async def _plain(
    scope: Scope, fields: Mapping[str, Field], rows: Sequence[Row], extras: _Extras
) -> list[dict[str, Any]]:
    """Converts masked documents, or groups or items inside them, one field at a time."""
    plain: list[dict[str, Any]] = [{} for _ in rows]
    for name, field in fields.items():
        values = await _TO_PLAIN[field](scope, field, rows, extras.below(name))
        if values is not None:
            for row, result, value in zip(rows, plain, values, strict=True):
                if name in row:
                    result[name] = value
    return plain


@_TO_PLAIN.register(Field)
async def _plain_value(
    scope: Scope, field: Field, rows: Sequence[Row], extras: _Extras | None
) -> list[Any]:
    return list(map(copy_json, _column(field, rows)))


@_TO_PLAIN.register(File)
async def _plain_file(
    scope: Scope, field: File, rows: Sequence[Row], extras: _Extras | None
) -> list[Any]:
    return await describe_values(scope.ctx, field, _column(field, rows))


@_TO_PLAIN.register(Ancestors)
@_TO_PLAIN.register(Backlinks)
async def _plain_if_populated(
    scope: Scope, field: Field, rows: Sequence[Row], extras: _Extras | None
) -> list[Any] | None:
    return None if extras is None else await populate_field(scope, field, rows, *extras)


@_TO_PLAIN.register(Relation)
async def _plain_relation(
    scope: Scope, field: Relation, rows: Sequence[Row], extras: _Extras | None
) -> list[Any]:
    if extras is not None:
        return await populate_field(scope, field, rows, *extras)
    values = _column(field, rows)
    is_visible = await look_up_targets(scope, field, values, partial(_visible_targets, scope))
    if field.many:
        return [list(filter(is_visible, members or ())) for members in values]
    return [each if is_visible(each) else None for each in values]


async def _visible_targets(scope: Scope, field: Relation, ids: list[str]) -> Mapping[str, bool]:
    target = await target_scope(scope, field)

    async def fetch(missing: list[str]) -> dict[str, bool]:
        readable = await visible_ids(target, missing)
        return {id: id in readable for id in missing}

    if field.declared.parent:
        # Many kinds of block can link to one collection. A loader gives them one statement.
        return await scope.ctx.loaders.load_many((target, "visible ids"), ids, fetch)
    known = known_readable(target)
    known.update(await fetch([id for id in ids if id not in known]))
    return known


@_TO_PLAIN.register(Structure)
async def _plain_structure(
    scope: Scope, field: Structure, rows: Sequence[Row], extras: _Extras | None
) -> list[Any]:
    values = _column(field, rows)
    kinds: dict[Structure, list[Row]] = {}
    for value in values:
        for kind, part in field.parts_of(value):
            kinds.setdefault(kind, []).append(part)
    plain = {}

    async def convert(kind: Structure) -> None:
        parts = kinds[kind]
        inner = extras if kind is field or extras is None else extras.below(kind.name)
        made = await _plain(scope, kind.children, parts, inner or _NO_EXTRAS)
        for part, values in zip(parts, made, strict=True):
            plain[id(part)] = {key: part[key] for key in ("id", BLOCK_TYPE) if key in part} | values

    await scope.ctx.loaders.map_together(convert, kinds)

    def rebuild(value: Any) -> Any:
        if isinstance(value, Translations):
            return Translations({locale: rebuild(each) for locale, each in value.items()})
        return list(map(rebuild, value)) if isinstance(value, list) else plain.get(id(value))

    return list(map(rebuild, values))


def _column(field: Field, rows: Sequence[Row]) -> list[Any]:
    name = field.name
    return [row.get(name) for row in rows]
