"""Documents as Python code gets them: plain dicts, with the relations that it asks for."""

from collections.abc import Sequence
from copy import deepcopy
from typing import Any

from masthead.db.connection import Row
from masthead.errors import ValidationError, suggest
from masthead.model.bound import BoundCollection
from masthead.model.fields import Backlinks, Computed, Relation
from masthead.services.access.scope import Scope
from masthead.services.reading.masking import Document, is_shown, scope_of
from masthead.services.reading.pages import ListRequest
from masthead.services.reading.relations import backlinks, ids_in, related, scope_behind
from masthead.services.reading.rows import visible_ids


def check_paths(collection: BoundCollection, paths: Sequence[str]) -> None:
    if isinstance(paths, str):
        raise ValidationError({"populate": "must be a list of relations"})
    for path in paths:
        here = collection
        for name in str(path).split("."):
            links = {n: f for n, f in here.fields.items() if isinstance(f, Relation | Backlinks)}
            if name not in links:
                problem = f"{here.name} has no relation {name!r}.{suggest(name, links)}"
                raise ValidationError({"populate": problem})
            here = here.target_of(links[name])


async def to_plain(
    documents: Sequence[Document], paths: Sequence[str] = ()
) -> list[dict[str, Any]]:
    """`paths` such as `"author.posts"` become documents. Other relations are their visible ids."""
    if not documents:
        return []
    scope = scope_of(documents[0])
    plain: list[dict[str, Any]] = [{} for _ in documents]
    for name, field in scope.fields.items():
        below = [path.partition(".")[2] for path in paths if path.partition(".")[0] == name]
        if below:
            values = await follow(scope, name, documents, list(filter(None, below)))
        elif isinstance(field, Relation):
            values = await _visible(scope, field, [document.get(name) for document in documents])
        elif field.is_stored or isinstance(field, Computed):
            values = [document.get(name) for document in documents]
            values = [deepcopy(each) if isinstance(each, list | dict) else each for each in values]
        else:
            continue
        for document, result, value in zip(documents, plain, values, strict=True):
            if name in document if field.is_stored else is_shown(document, name):
                result[name] = value
    return plain


async def follow(
    scope: Scope, name: str, rows: Sequence[Row], paths: Sequence[str] = ()
) -> list[Any]:
    """For each row, what its relation leads to, or the first page of its backlinks."""
    field = scope.collection.fields[name]
    values: list[Any]
    if isinstance(field, Backlinks):
        pages = await backlinks(scope, field, rows, None, ListRequest())
        values = [page and page.documents for page in pages]
    else:
        assert isinstance(field, Relation)
        values = await related(scope, field, [row.get(name) for row in rows], None)
    groups = [(value or []) if field.is_list else [value] if value else [] for value in values]
    distinct = {id(document): document for group in groups for document in group}
    plain = dict(zip(distinct, await to_plain(list(distinct.values()), paths), strict=True))
    found = [[plain[id(document)] for document in group] for group in groups]
    return found if field.is_list else [group[0] if group else None for group in found]


async def _visible(scope: Scope, field: Relation, values: list[Any]) -> list[Any]:
    ids = ids_in(field, values)
    visible = await visible_ids(await scope_behind(scope, field), ids) if ids else set()
    if field.many:
        return [[each for each in members or () if each in visible] for members in values]
    return [each if each in visible else None for each in values]
