"""The masking step: the only way from a stored row to a value that a caller may see.

`load_documents` runs the `after_read` hooks on rows and wraps each in a `Document`, which has no
access to its values. `DocumentBatch.values` gives them, and applies `read=` and `mask=` as it does.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from masthead.db.session import Row
from masthead.model.fields import Computed, Field
from masthead.model.fields.base import Translations
from masthead.model.fields.structures import BLOCK_TYPE, Items, Structure
from masthead.services.access.row_checks import check_versions
from masthead.services.access.scope import Scope
from masthead.services.reading.after_read import run_after_read
from masthead.services.reading.field_guards import guard_values
from masthead.services.reading.translations import guard_translations


@dataclass(slots=True, eq=False, repr=False)
class Document:
    """A document that a caller may read, or a group or an item inside one.

    Read its values through a `DocumentBatch`.
    """

    _scope: Scope
    _row: Row
    """The whole document, with the outcome of each field rule on it."""
    _values: dict[str, Any]

    @property
    def id(self) -> str:
        id: str = self._values["id"]
        return id

    @property
    def version_id(self) -> str:
        version_id: str = self._row["version_id"]
        return version_id

    @property
    def collection_name(self) -> str:
        return self._scope.collection.name

    @property
    def block_type(self) -> str | None:
        return self._values.get(BLOCK_TYPE)


class DocumentBatch:
    """Documents of one scope, read one field at a time. There must be at least one."""

    __slots__ = ("_documents", "scope")

    def __init__(self, documents: Sequence[Document]) -> None:
        self._documents = documents
        self.scope = documents[0]._scope

    def values(self, field: Field) -> list[Any]:
        """The field's value in each document: masked if it has a mask, and `None` if it is hidden.

        A group or an item comes as a `Document`. A relation still has the ids of hidden targets, so
        pass it to `relations.related`.
        """
        documents, name = self._documents, field.name
        values = self.guard(field, [each._values.get(name) for each in documents])
        return list(map(_wrap, documents, values)) if isinstance(field, Structure) else values

    def guard(self, field: Field, values: list[Any]) -> list[Any]:
        """Applies the field's rule and its mask to one value for each document."""
        if guard := self.scope.guards.get(field.path):
            return guard_values(self.scope, guard, (each._row for each in self._documents), values)
        return values

    def shows(self, field: Field) -> list[bool]:
        """For each document, whether the caller gets the field at all, masked or not."""
        guard = self.scope.guards.get(field.path)
        return [
            (field.name in each._values or not field.is_stored)
            and (guard is None or guard.shown.holds(each._row))
            for each in self._documents
        ]

    def to_dicts(self, fields: Mapping[str, Field] | None = None) -> list[dict[str, Any]]:
        """Each document's `values`, with groups and items as dicts. Hidden fields are left out.

        So are the fields that a resolver computes. Pass `fields` if the documents were fetched with
        only some of theirs.
        """
        dicts: list[dict[str, Any]] = [{} for _ in self._documents]
        for name, field in (self.scope.fields if fields is None else fields).items():
            if isinstance(field, Computed) and field.resolve:
                continue
            for result, is_shown, value in zip(
                dicts, self.shows(field), self.values(field), strict=True
            ):
                if is_shown:
                    result[name] = _unwrap(field, value) if isinstance(field, Structure) else value
        return dicts


async def load_documents(scope: Scope, rows: Sequence[Row]) -> list[Document]:
    """Takes over `rows`, which were fetched in `scope`, and runs the `after_read` hooks on them."""
    if not rows:
        return []
    by_locale = {
        locale: await check_versions(local, rows) for locale, local in scope.translations.items()
    }
    for row in rows if scope.collection.packed_fields else ():
        scope.collection.unpack(row, scope.read_options.locale)
    if scope.hooks:
        await run_after_read(scope, rows)
    for locale, outcomes in by_locale.items():
        await guard_translations(scope, locale, rows, outcomes)
    return [Document(scope, row, row) for row in rows]


def to_dicts(
    documents: Sequence[Document], fields: Mapping[str, Field] | None = None
) -> list[dict[str, Any]]:
    """`DocumentBatch.to_dicts`, for a list that may be empty."""
    return DocumentBatch(documents).to_dicts(fields) if documents else []


def _wrap(owner: Document, value: object) -> Any:
    if isinstance(value, Translations):
        return Translations({locale: _wrap(owner, each) for locale, each in value.items()})
    if isinstance(value, list):
        return [_wrap(owner, each) for each in value]
    return Document(owner._scope, owner._row, value) if isinstance(value, dict) else None


def _unwrap(field: Structure, value: object) -> Any:
    if isinstance(value, Translations):
        return Translations({locale: _unwrap(field, each) for locale, each in value.items()})
    if isinstance(value, list):
        return [_unwrap(field, each) for each in value]
    if not isinstance(value, Document) or (kind := field.holder_of(value._values)) is None:
        return None
    keys = ("id", BLOCK_TYPE) if isinstance(field, Items) else ()
    identity = {key: value._values[key] for key in keys if key in value._values}
    return identity | DocumentBatch([value]).to_dicts(kind.children)[0]
