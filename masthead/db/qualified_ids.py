"""SQL for the values of a polymorphic relation, which are texts such as `pages:<id>`."""

from collections.abc import Callable
from typing import Any

from sqlalchemy import ColumnElement, Text, case, cast, func, literal_column, select
from sqlalchemy.dialects.postgresql import ARRAY
from sqlalchemy.types import TypeEngine

from masthead.db.tables import ID
from masthead.model.fields.ids import qualified_id

_Sql = ColumnElement[Any]


def id_into(collection: str, value: _Sql) -> _Sql:
    """The id in a stored value, or null if that is in another collection."""
    id = cast(func.right(value, literal_column("36")), ID)
    return case((func.starts_with(value, _prefix(collection)), id))


def ids_into(collection: str, values: _Sql) -> _Sql:
    """Those ids in a stored list that are in the collection."""
    return _map(lambda value: id_into(collection, value), values, ID)


def qualify(collection: str, id: _Sql) -> _Sql:
    """The stored value for an id. A comparison with it can use the relation's index."""
    return _prefix(collection).concat(cast(id, Text))


def qualify_all(collection: str, ids: _Sql) -> _Sql:
    return _map(lambda id: qualify(collection, id), ids, Text())


def _prefix(collection: str) -> _Sql:
    return literal_column(f"'{qualified_id(collection, '')}'", Text)  # Names are in snake_case.


def _map(function: Callable[[_Sql], _Sql], array: _Sql, kind: TypeEngine[Any]) -> _Sql:
    """The array of the function's results, without nulls."""
    members = func.unnest(array).table_valued("member").render_derived()
    result = function(members.c.member)
    results = select(result).where(result.is_not(None)).correlate_except(members)
    return cast(func.array(results.scalar_subquery()), ARRAY(kind))
