"""Validates an action's return value, and applies the caller's read access to it."""

from collections import defaultdict
from collections.abc import AsyncIterator, Mapping
from typing import Any, TypeAlias

from masthead.errors import DeclarationError, ValidationError
from masthead.model.action_types import DocumentOf, ValueParser
from masthead.model.actions import BoundAction
from masthead.model.fields.links import parse_id
from masthead.model.read_options import ReadMode, ReadOptions
from masthead.services.access.scope import read_scope
from masthead.services.reading.documents import find_by_ids
from masthead.services.reading.masking import Document
from masthead.services.reading.populate import to_plain
from masthead.services.runtime.context import RequestContext

_Source: TypeAlias = tuple[DocumentOf, str | None]
"""A collection or a view, in a tenant."""


class ActionResult:
    """The value that an action returned.

    Documents in it are read again as the caller, even if the action fetched them as someone else.
    """

    def __init__(
        self, ctx: RequestContext, action: BoundAction, value: Any, locale: str | None
    ) -> None:
        """Checks the value against the declared type, while an error can still roll back."""
        self._ctx = ctx
        self._action = action
        self._value = value
        self._locale = locale
        self._versions = defaultdict[_Source, dict[str, str | None]](dict)
        self._walk(ValueParser(self._collect_document))

    async def read(self, *, plain: bool) -> Any:
        """Returns the value as the caller may see it. With `plain`, documents are dicts."""
        found: dict[tuple[_Source, str | None], object] = {}
        for source, versions in self._versions.items():
            async for documents in self._read_as_caller(source, versions):
                shown = await to_plain(documents) if plain else documents
                found |= {(source, each.id): it for each, it in zip(documents, shown, strict=True)}
        return self._walk(
            ValueParser(
                lambda kind, given: found.get((self._source(kind, given), parse_id(given["id"])))
            )
        )

    async def _read_as_caller(
        self, source: _Source, versions: dict[str, str | None]
    ) -> AsyncIterator[list[Document]]:
        """Reads the live version if the action returned that one, and otherwise the latest."""
        ctx, (kind, tenant) = self._ctx, source
        collection = ctx.runtime.catalog.collections[kind.collection]
        caller = ctx if tenant == ctx.tenant else ctx.acting_as(ctx.actor, tenant)
        ids = list(versions)
        for mode in (ReadMode.PUBLISHED, ReadMode.LATEST):
            if ids:
                scope = await read_scope(
                    caller, collection, ReadOptions(mode, self._locale), kind.view
                )
                found = await find_by_ids(scope, ids, None)
                yield list(found.values())
                ids = [id for id in ids if id not in found or found[id].version_id != versions[id]]

    def _source(self, kind: DocumentOf, given: Mapping[str, Any]) -> _Source:
        is_scoped = self._ctx.runtime.catalog.collections[kind.collection].tenant_scoped
        return kind, (is_scoped and given.get("tenant")) or self._ctx.tenant

    def _collect_document(self, kind: DocumentOf, given: Mapping[str, Any]) -> Mapping[str, Any]:
        if id := parse_id(given["id"]):
            self._versions[self._source(kind, given)][id] = given.get("version_id")
        return given

    def _walk(self, walk: ValueParser) -> Any:
        shape = self._action.result
        value = shape and walk.parse(shape, self._value, "result")
        if walk.problems:
            raise DeclarationError(f"Action {self._action.name}, {ValidationError(walk.problems)}")
        return value
