"""Checks with SQL whether given rows meet given predicates."""

from collections.abc import Hashable, Iterator, Sequence

from masthead.db.queries import Query
from masthead.db.session import Row
from masthead.db.shapes import predicate_key
from masthead.model.bound import BoundCollection
from masthead.model.conditions import Exists, FieldTest, Flag, Value
from masthead.rules.traversal import leaves
from masthead.rules.tree import ALWAYS, And, Constant, Rule, matches_nothing
from masthead.services.access.scope import Scope
from masthead.services.runtime.context import RequestContext


async def rows_matching(
    ctx: RequestContext,
    collection: BoundCollection,
    cases: Sequence[tuple[Row, Rule]],
    locale: str | None = None,
) -> list[bool]:
    """Return, for each pair of a row and a predicate, whether the row meets it.

    This runs one statement for each distinct predicate. The rows need not be stored, so a new row
    is checked before it is inserted and cannot grant access to itself through `Via`.
    """
    groups: dict[Hashable, list[int]] = {}
    for index, (_, rule) in enumerate(cases):
        if not isinstance(rule, Constant):
            groups.setdefault(predicate_key(rule), []).append(index)

    results = [rule is ALWAYS for _, rule in cases]
    for indexes in groups.values():
        rule = cases[indexes[0]][1]
        columns = {"version_id", *_columns_in(rule)}
        rows = [{name: cases[index][0][name] for name in columns} for index in indexes]
        query = Query(collection, rule, ("version_id",), given_rows=Value(rows), locale=locale)
        met = {row["version_id"] for row in await ctx.runtime.queries.fetch(ctx.db, query)}
        for index in indexes:
            results[index] = cases[index][0]["version_id"] in met
    return results


async def check_versions(scope: Scope, rows: Sequence[Row]) -> list[Row | None]:
    """Add the outcomes of the scope's checks to each stored version. A hidden one gives `None`."""
    where, flags = scope.any_version, scope.flags(scope.collection.fields)
    if not rows or matches_nothing(where):
        return [None] * len(rows)
    if where is ALWAYS and not flags:
        return list(rows)
    columns = {"version_id", *_columns_in(And((where, *(rule for _, rule in flags))))}
    given = Value([{name: row[name] for name in columns} for row in rows])
    query = Query(
        scope.collection,
        where,
        ("version_id",),
        flags,
        given_rows=given,
        locale=scope.read_options.locale,
    )
    found = {r["version_id"]: r for r in await scope.ctx.runtime.queries.fetch(scope.ctx.db, query)}
    return [row | found[row["version_id"]] if row["version_id"] in found else None for row in rows]


def _columns_in(rule: Rule) -> Iterator[str]:
    """The columns of the given row that `rule` reads."""
    for leaf, _ in leaves(rule):
        match leaf:
            case FieldTest(field):
                yield field.lineage[0].name
            case Flag(column):
                yield column
            case Exists(links=links):
                yield from (ours.lineage[0].name for _, ours in links)
