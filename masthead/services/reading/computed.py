"""Calls the resolver of a computed field, once for a batch of documents."""

from collections.abc import Mapping, Sequence
from contextvars import ContextVar
from functools import partial
from itertools import compress, islice
from typing import Any

from masthead.errors import DeclarationError, ValidationError
from masthead.model.action_types import DocumentOf, ValueParser
from masthead.model.computed import BoundResolver
from masthead.model.fields.base import ALL_LOCALES, Translations
from masthead.model.fields.links import parse_id
from masthead.model.fields.structures import walk_values
from masthead.services.access.scope import Scope, read_scope
from masthead.services.reading.documents import find_by_ids
from masthead.services.reading.masking import Document, DocumentBatch
from masthead.services.runtime.hooks import call

_is_resolving = ContextVar("is_resolving", default=False)


def resolvers_by_default(scope: Scope) -> list[BoundResolver]:
    """The resolvers that run for a Python caller who names none.

    In a resolver, a read rule or a read hook, none does. It could need its own result.
    """
    if _is_resolving.get() or scope.ctx.evaluation_lock.in_progress:
        return []
    resolvers = scope.collection.resolvers.values()
    return [it for it in resolvers if it.field.name in scope.fields and not it.needs_arguments]


def parse_arguments(resolver: BoundResolver, given: object, path: str = "") -> dict[str, Any]:
    parser = ValueParser()
    arguments: dict[str, Any] = parser.parse(resolver.arguments, given, path)
    if parser.problems:
        raise ValidationError(parser.problems)
    return arguments


async def resolve(
    resolver: BoundResolver,
    documents: Sequence[Document],
    given: Mapping[str, Any],
    *,
    plain: bool = False,
) -> list[Any]:
    """Returns the field's value for each document, or `None` where the field is hidden.

    With `plain`, the documents in a value are dicts.
    """
    arguments, batch = parse_arguments(resolver, given), DocumentBatch(documents)
    shown = batch.shows(resolver.field)
    if not any(shown):
        return [None] * len(documents)
    values = await _call(resolver, batch.scope, list(compress(documents, shown)), arguments)
    checked = iter(await _read_result(resolver, batch.scope, values, plain))
    return batch.guard(resolver.field, [next(checked) if each else None for each in shown])


async def _call(
    resolver: BoundResolver, scope: Scope, documents: list[Document], arguments: dict[str, Any]
) -> Sequence[Any]:
    docs, read_options = await _to_plain(documents), scope.read_options
    if read_options.locale == ALL_LOCALES:
        read_options = read_options._replace(locale=scope.collection.catalog.locale(None))
        for doc in docs:
            _keep_one_locale(scope, doc, str(read_options.locale))
    context = scope.ctx.runtime.hook_context(scope.ctx, scope.collection, read_options)
    token = _is_resolving.set(True)
    try:
        values = await call(scope.ctx, partial(resolver.function, **arguments), context, docs)
    finally:
        _is_resolving.reset(token)
    is_list = isinstance(values, list | tuple)
    if not is_list or len(values) != len(documents):
        got = f"a list of {len(values)}" if is_list else f"a value of type {type(values).__name__}"
        raise DeclarationError(
            f"{resolver.name}: its resolver must return a list with one value for each document. "
            f"It was given {len(documents)}, and returned {got}."
        )
    return list(values)


def _keep_one_locale(scope: Scope, doc: dict[str, Any], locale: str) -> None:
    for field, holder in walk_values(scope.fields, doc):
        if isinstance(translations := holder[field.name], Translations):
            empty = field.load_value(None, (locale,))
            holder[field.name] = translations.get(locale, empty)


async def _read_result(
    resolver: BoundResolver, scope: Scope, values: Sequence[Any], plain: bool
) -> list[Any]:
    """Checks the values' types. Documents in them are read again, as a relation's targets are."""
    wanted: dict[DocumentOf, dict[str, None]] = {}

    def collect(kind: DocumentOf, given: Mapping[str, Any]) -> Mapping[str, Any]:
        if id := parse_id(given["id"]):
            wanted.setdefault(kind, {})[id] = None
        return given

    _parse_values(resolver, values, ValueParser(collect))
    found: dict[tuple[DocumentOf, str | None], object] = {}
    for kind, ids in wanted.items():
        collection = scope.collection.catalog.collections[kind.collection]
        target = await read_scope(scope.ctx, collection, scope.read_options.for_related, kind.view)
        documents = list((await find_by_ids(target, list(ids), None)).values())
        shown = await _to_plain(documents) if plain else documents
        found |= {(kind, each.id): it for each, it in zip(documents, shown, strict=True)}
    parser = ValueParser(lambda kind, given: found.get((kind, parse_id(given["id"]))))
    return _parse_values(resolver, values, parser)


def _parse_values(resolver: BoundResolver, values: Sequence[Any], parser: ValueParser) -> list[Any]:
    parsed = [parser.parse(resolver.result, it, f"result.{n}") for n, it in enumerate(values)]
    if parser.problems:
        first = dict(islice(parser.problems.items(), 1))
        raise DeclarationError(f"{resolver.name}, {ValidationError(first)}")
    return parsed


async def _to_plain(documents: Sequence[Document]) -> list[dict[str, Any]]:
    from masthead.services.reading.populate import to_plain  # That module imports this one.

    return await to_plain(documents, computed={})
