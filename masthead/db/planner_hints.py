"""SQL that changes no result, but steers PostgreSQL's planner.

PostgreSQL soon keeps one plan for a prepared statement, and uses it whatever the values are. A plan
that suits one tenant, user or tag can read the whole table for another.
"""

from sqlalchemy import (
    BigInteger,
    FromClause,
    Text,
    bindparam,
    case,
    cast,
    false,
    func,
    literal_column,
    or_,
    select,
)

from masthead.db.tables import ID
from masthead.db.values import Sql

_LOWEST_ID = cast(literal_column("'00000000-0000-0000-0000-000000000000'"), ID)
# Neither is ever evaluated. The planner charges as much for the first as for reading a
# page, and for the second more than for any real plan.
_SLOW_TEXT = literal_column("ts_headline(ts_headline('', to_tsquery('')), to_tsquery(''))", Text)
_SLOWEST_NUMBER: Sql = literal_column("(SELECT count(*) FROM generate_series(1, 1000000000000))")


def without_estimate(condition: Sql) -> Sql:
    """Hides a condition from the planner, which then assumes that half of the rows meet it."""
    return func.coalesce(condition, false())


def unknown_to_planner(value: Sql) -> Sql:
    """Hides a value from the planner, so that one plan serves every value."""
    return select(value).scalar_subquery()


def prefer_index(value: Sql) -> Sql:
    """Makes the planner seek to a value in an index, and not compare each row with it.

    The value looks slow to compute. A filter would compute it for each row, and an index only once.
    Estimates of the number of rows do not change.
    """
    # The function also rules out a parallel scan, whose workers would seem to share that cost.
    return case((func.pg_backend_pid().is_not(None), value), else_=cast(_SLOW_TEXT, value.type))


def replanning_offset(parameter: Sql | None = None) -> Sql:
    """Returns an OFFSET that makes PostgreSQL plan the statement for its values on every run.

    While the parameter is unknown, the statement looks too slow for its plan to be kept.
    """
    if parameter is None:
        parameter = bindparam(None, 0, type_=BigInteger)
    return func.coalesce(parameter, _SLOWEST_NUMBER)


def prefer_current_index(version: FromClause) -> Sql:
    """Returns a condition that holds for current versions, and that their indexes need not test.

    If most documents have one version, the index of history seems just as good for finding one by
    id, but it would read every version. Testing this condition makes it seem slightly worse.
    """
    return or_(version.c.is_latest, version.c.is_live, version.c.id != _LOWEST_ID)


def prefer_index_order(version: FromClause) -> Sql:
    """Returns a condition that always holds, and makes sorting many rows seem slow."""
    return version.c.id >= prefer_index(_LOWEST_ID)
