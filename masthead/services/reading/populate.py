"""Documents as Python code gets them: plain dicts, with the relations that it asks for."""

from collections.abc import Mapping, Sequence
from typing import Any

from masthead.db.connection import Row
from masthead.errors import ValidationError, suggest
from masthead.model.bound import BoundCollection, copy_json
from masthead.model.fields import Backlinks, Computed, Field, File, Relation
from masthead.model.fields.base import Translations
from masthead.model.fields.structures import BLOCK_TYPE, Structure
from masthead.services.access.scope import Scope
from masthead.services.reading.file_metadata import describe_values
from masthead.services.reading.masking import Document, DocumentBatch
from masthead.services.reading.pages import ListRequest
from masthead.services.reading.relations import backlinks, ids_in, related, scope_behind
from masthead.services.reading.rows import visible_ids


def check_paths(collection: BoundCollection, paths: Sequence[str]) -> None:
    if not isinstance(paths, list | tuple | set):
        raise ValidationError({"populate": "must be a list of relations"})
    for path in paths:
        here: Mapping[str, Field] = collection.fields
        for name in str(path).split("."):
            ways = [n for n, f in here.items() if isinstance(f, Relation | Backlinks | Structure)]
            if name not in ways:
                raise ValidationError(
                    {"populate": f"there is no relation {name!r}.{suggest(name, ways)}"}
                )
            way: Any = here[name]
            here = way.children if isinstance(way, Structure) else collection.target_of(way).fields


async def to_plain(
    documents: Sequence[Document], paths: Sequence[str] = ()
) -> list[dict[str, Any]]:
    """`paths` such as `"author.posts"` become documents. Other relations are their visible ids."""
    if not documents:
        return []
    batch = DocumentBatch(documents)
    return await _plain(batch.scope, batch.scope.fields, batch.to_dicts(), paths)


async def follow(
    scope: Scope, field: Field, rows: Sequence[Row], paths: Sequence[str] = ()
) -> list[Any]:
    """For each row, what its relation leads to, or the first page of its backlinks."""
    values: list[Any]
    if isinstance(field, Backlinks):
        pages = await backlinks(scope, field, [row["id"] for row in rows], None, ListRequest())
        values = [page and page.documents for page in pages]
    else:
        assert isinstance(field, Relation)
        values = await related(scope, field, [row.get(field.name) for row in rows], None)
    groups = [(value or []) if field.is_list else [value] if value else [] for value in values]
    distinct = {id(document): document for group in groups for document in group}
    plain = dict(zip(distinct, await to_plain(list(distinct.values()), paths), strict=True))
    found = [[plain[id(document)] for document in group] for group in groups]
    return found if field.is_list else [group[0] if group else None for group in found]


async def _plain(
    scope: Scope, fields: Mapping[str, Field], holders: Sequence[Row], paths: Sequence[str]
) -> list[dict[str, Any]]:
    plain: list[dict[str, Any]] = [{} for _ in holders]
    for name, field in fields.items():
        values = [holder.get(name) for holder in holders]
        if isinstance(field, Structure):
            values = await _plain_parts(scope, field, values, _below(paths, name) or [])
        elif (below := _below(paths, name)) is not None:
            values = await follow(scope, field, holders, below)
        elif isinstance(field, Relation):
            values = await _visible(scope, field, values)
        elif isinstance(field, File):
            values = await describe_values(scope.ctx, field, values)
        elif field.is_stored or isinstance(field, Computed):
            values = list(map(copy_json, values))
        else:
            continue
        for holder, result, value in zip(holders, plain, values, strict=True):
            if name in holder:
                result[name] = value
    return plain


async def _plain_parts(
    scope: Scope, field: Structure, values: list[Any], paths: Sequence[str]
) -> list[Any]:
    kinds: dict[Structure, list[Row]] = {}
    for value in values:
        for kind, part in field.parts_of(value):
            kinds.setdefault(kind, []).append(part)
    plain = {}
    for kind, parts in kinds.items():
        inner = paths if kind is field else _below(paths, kind.name) or []
        for part, made in zip(parts, await _plain(scope, kind.children, parts, inner), strict=True):
            plain[id(part)] = {key: part[key] for key in ("id", BLOCK_TYPE) if key in part} | made

    def rebuilt(value: Any) -> Any:
        if isinstance(value, Translations):
            return Translations({locale: rebuilt(each) for locale, each in value.items()})
        return list(map(rebuilt, value)) if isinstance(value, list) else plain.get(id(value))

    return list(map(rebuilt, values))


def _below(paths: Sequence[str], name: str) -> list[str] | None:
    """The rest of the paths that go through `name`, or `None` if none does."""
    rests = [path.partition(".")[2] for path in paths if path.partition(".")[0] == name]
    return list(filter(None, rests)) if rests else None


async def _visible(scope: Scope, field: Relation, values: list[Any]) -> list[Any]:
    ids = ids_in(field, values)
    visible = await visible_ids(await scope_behind(scope, field), ids) if ids else set()
    if field.many:
        return [[each for each in members or () if each in visible] for members in values]
    return [each if each in visible else None for each in values]
