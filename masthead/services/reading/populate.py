"""Converts documents to plain dicts for Python callers, and populates the requested relations."""

from collections.abc import Awaitable, Callable, Container, Mapping, Sequence
from typing import Any, TypeAlias

from masthead.db.session import Row
from masthead.errors import ValidationError, suggest
from masthead.model.bound import BoundCollection, copy_json
from masthead.model.fields import Backlinks, Field, File, Relation
from masthead.model.fields.base import Translations
from masthead.model.fields.dispatch import FieldDispatch
from masthead.model.fields.structures import BLOCK_TYPE, Structure
from masthead.services.access.scope import Scope
from masthead.services.reading.file_metadata import describe_values
from masthead.services.reading.masking import Document, DocumentBatch
from masthead.services.reading.pages import ListRequest
from masthead.services.reading.relations import backlinks, ids_in, related, target_scope
from masthead.services.reading.rows import visible_ids

_Paths: TypeAlias = Sequence[str] | None
"""The populate paths that continue below a field, or `None` if no path names the field."""

_TO_PLAIN: FieldDispatch[Callable[..., Awaitable[list[Any] | None]]] = FieldDispatch()
"""Gives a field's plain value for each row, or `None` to leave the field out."""

_LOAD_TARGETS: FieldDispatch[Callable[..., Awaitable[list[Any]]]] = FieldDispatch()
"""Gives, for each row, the document or documents that a field leads to."""

_FIELDS_BELOW: FieldDispatch[Callable[[BoundCollection, Any], Mapping[str, Field]] | None] = (
    FieldDispatch(
        {
            Field: None,
            Structure: lambda collection, field: field.children,
            Relation: lambda collection, field: collection.target_of(field).fields,
            Backlinks: lambda collection, field: collection.target_of(field).fields,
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


async def to_plain(
    documents: Sequence[Document], paths: Sequence[str] = ()
) -> list[dict[str, Any]]:
    """Returns the documents as dicts, with the relations in `paths` replaced by documents.

    A path looks like `"author.posts"`. Every other relation holds the ids of its visible targets.
    """
    if not documents:
        return []
    batch = DocumentBatch(documents)
    return await _plain(batch.scope, batch.scope.fields, batch.to_dicts(), paths)


async def populate_field(
    scope: Scope, field: Field, rows: Sequence[Row], paths: Sequence[str] = ()
) -> list[Any]:
    """For each row, returns its relation's targets, or its first page of backlinks, as dicts."""
    values = await _LOAD_TARGETS[field](scope, field, rows)
    groups = [(value or []) if field.is_list else [value] if value else [] for value in values]
    distinct = {id(document): document for group in groups for document in group}
    plain = dict(zip(distinct, await to_plain(list(distinct.values()), paths), strict=True))
    found = [[plain[id(document)] for document in group] for group in groups]
    return found if field.is_list else [group[0] if group else None for group in found]


@_LOAD_TARGETS.register(Relation)
async def _load_related(scope: Scope, field: Relation, rows: Sequence[Row]) -> list[Any]:
    return await related(scope, field, _column(field, rows), None)


@_LOAD_TARGETS.register(Backlinks)
async def _load_backlinks(scope: Scope, field: Backlinks, rows: Sequence[Row]) -> list[Any]:
    pages = await backlinks(scope, field, [row["id"] for row in rows], None, ListRequest())
    return [page and page.documents for page in pages]


async def _plain(
    scope: Scope, fields: Mapping[str, Field], rows: Sequence[Row], paths: Sequence[str]
) -> list[dict[str, Any]]:
    """Converts masked documents, or groups or items inside them, one field at a time."""
    plain: list[dict[str, Any]] = [{} for _ in rows]
    for name, field in fields.items():
        values = await _TO_PLAIN[field](scope, field, rows, _paths_below(paths, name))
        if values is not None:
            for row, result, value in zip(rows, plain, values, strict=True):
                if name in row:
                    result[name] = value
    return plain


@_TO_PLAIN.register(Field)
async def _plain_value(scope: Scope, field: Field, rows: Sequence[Row], paths: _Paths) -> list[Any]:
    return list(map(copy_json, _column(field, rows)))


@_TO_PLAIN.register(File)
async def _plain_file(scope: Scope, field: File, rows: Sequence[Row], paths: _Paths) -> list[Any]:
    return await describe_values(scope.ctx, field, _column(field, rows))


@_TO_PLAIN.register(Backlinks)
async def _plain_backlinks(
    scope: Scope, field: Backlinks, rows: Sequence[Row], paths: _Paths
) -> list[Any] | None:
    return None if paths is None else await populate_field(scope, field, rows, paths)


@_TO_PLAIN.register(Relation)
async def _plain_relation(
    scope: Scope, field: Relation, rows: Sequence[Row], paths: _Paths
) -> list[Any]:
    if paths is not None:
        return await populate_field(scope, field, rows, paths)
    values = _column(field, rows)
    ids = ids_in(field, values)
    visible = await _visible_targets(scope, field, ids) if ids else ()
    if field.many:
        return [[each for each in members or () if each in visible] for members in values]
    return [each if each in visible else None for each in values]


async def _visible_targets(scope: Scope, field: Relation, ids: list[str]) -> Container[str]:
    target = await target_scope(scope, field)

    async def fetch(missing: list[str]) -> dict[str, None]:
        return dict.fromkeys(await visible_ids(target, missing))

    if field.parent is None:
        return await fetch(ids)
    # Many kinds of block can link to one collection. A loader gives them one statement.
    return await scope.ctx.loaders.load_many((target, "visible ids"), ids, fetch)


@_TO_PLAIN.register(Structure)
async def _plain_structure(
    scope: Scope, field: Structure, rows: Sequence[Row], paths: _Paths
) -> list[Any]:
    values = _column(field, rows)
    kinds: dict[Structure, list[Row]] = {}
    for value in values:
        for kind, part in field.parts_of(value):
            kinds.setdefault(kind, []).append(part)
    plain = {}

    async def convert(kind: Structure) -> None:
        parts = kinds[kind]
        inner = paths if kind is field else _paths_below(paths or [], kind.name)
        made = await _plain(scope, kind.children, parts, inner or [])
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


def _paths_below(paths: Sequence[str], name: str) -> _Paths:
    rests = [path.partition(".")[2] for path in paths if path.partition(".")[0] == name]
    return list(filter(None, rests)) if rests else None
