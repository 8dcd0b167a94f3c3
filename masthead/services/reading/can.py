"""Answers `can` questions, such as "may I update this?", with the write pipeline's own checks."""

from collections.abc import Sequence
from types import MappingProxyType

from masthead.db.queries import Query
from masthead.db.session import Row
from masthead.errors import ValidationError
from masthead.model.access import Verb
from masthead.model.access_steps import AccessRequest
from masthead.model.bound import BoundCollection
from masthead.model.conditions import IS_LATEST
from masthead.model.read_options import ReadMode, ReadOptions
from masthead.rules.tree import NEVER, all_of
from masthead.services.access.authorization import predicate_for
from masthead.services.access.evaluator import RuleEvaluator
from masthead.services.access.row_checks import rows_matching
from masthead.services.access.scope import read_scope
from masthead.services.reading.rows import fetch_stored, live_versions, with_ids
from masthead.services.runtime.context import RequestContext

NO_INPUT: MappingProxyType[str, object] = MappingProxyType({})
UNDELETE = "undelete"
_ON_TRASH = (Verb.PURGE, Verb.READ_DELETED)


def parse_verb(collection: BoundCollection, name: str) -> tuple[Verb, bool]:
    """Returns the verb with that name, and whether it applies to a document in the trash."""
    for verb in collection.verbs:
        if name in (verb.key, verb.value):
            return verb, False
    names = [verb.key for verb in collection.verbs] + [UNDELETE] * (Verb.DELETE in collection.verbs)
    if name not in names:
        raise ValidationError({"verb": f"must be one of {', '.join(names)}"})
    return Verb.DELETE, True


def required_verb(latest: Row, verb: Verb) -> Verb:
    """Returns the verb required for this version. Changing a live version's status is `PUBLISH`."""
    return Verb.PUBLISH if verb is Verb.CHANGE_STATUS and latest["is_live"] else verb


def read_options_for(verb: Verb, locale: str | None, in_trash: bool = False) -> ReadOptions:
    """Returns how to find the documents for `verb`.

    Publishing and deleting have no locale argument, so they are checked in the first locale.
    """
    mode = ReadMode.TRASH if in_trash or verb in _ON_TRASH else ReadMode.LATEST
    return ReadOptions(mode, locale if verb.is_read or verb in (Verb.CREATE, Verb.UPDATE) else None)


def is_last_version(row: Row) -> bool:
    """Whether no newer version exists. A deleted document has no version marked as latest."""
    return bool(row["is_latest"]) or row["deleted_at"] is not None


async def can(
    ctx: RequestContext,
    collection: BoundCollection,
    ids: Sequence[str],
    verb: Verb,
    locale: str | None,
    *,
    in_trash: bool = False,
) -> list[bool]:
    """For each id, whether the caller may do `verb`. `DELETE` with `in_trash` means undelete."""
    read_options = read_options_for(verb, locale, in_trash)
    evaluator = RuleEvaluator(ctx, collection, read_options, NO_INPUT)
    verbs = [verb, Verb.PUBLISH] if verb is Verb.CHANGE_STATUS else [verb]
    if all(
        [await predicate_for(evaluator, AccessRequest(collection, each)) is NEVER for each in verbs]
    ):
        return [False] * len(ids)

    scope = await read_scope(ctx, collection, read_options)
    found = await ctx.loaders.load_many(
        (scope, "stored"), ids, lambda missing: fetch_stored(scope, missing)
    )
    if collection.is_global and found and not verb.is_read:
        # Its defaults also stand in for a hidden version, which a write would not find.
        query = Query(collection, all_of(with_ids(ids), IS_LATEST), ("id", "version_id"))
        for row in await ctx.runtime.queries.fetch(ctx.db, query):
            if row["version_id"] != (found.get(row["id"]) or {}).get("version_id"):
                return [False] * len(ids)
    cases = [
        (
            row,
            await predicate_for(
                evaluator.for_document(row), AccessRequest(collection, required_verb(row, verb))
            ),
        )
        for row in map(found.get, dict.fromkeys(ids))
        if row and (verb is Verb.READ_HISTORY or is_last_version(row))
    ]
    results = await rows_matching(ctx, collection, cases, read_options.locale)
    allowed = {row["id"] for (row, _), matches in zip(cases, results, strict=True) if matches}
    return [each in allowed for each in ids]


async def can_move(
    ctx: RequestContext, collection: BoundCollection, ids: Sequence[str]
) -> list[bool]:
    """For each id, whether the caller may move it. A live document also requires `PUBLISH`."""
    may_update = await can(ctx, collection, ids, Verb.UPDATE, None)
    if not (collection.workflow and any(may_update)):
        return may_update
    may_publish = await can(ctx, collection, ids, Verb.PUBLISH, None)
    live = await live_versions(ctx, collection, ids)
    return [
        updates and (publishes or id not in live)
        for id, updates, publishes in zip(ids, may_update, may_publish, strict=True)
    ]
