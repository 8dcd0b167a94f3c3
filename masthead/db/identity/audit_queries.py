"""Lists the entries of the audit log that a reader may see."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from sqlalchemy import (
    ColumnElement,
    Text,
    all_,
    and_,
    bindparam,
    case,
    cast,
    exists,
    func,
    literal,
    literal_column,
    or_,
    select,
)
from sqlalchemy.dialects.postgresql import ARRAY

from masthead.db.content_tables import table_of
from masthead.db.identity.pagination import KeysetQuery
from masthead.db.identity.tables import users
from masthead.db.plan_advice import PlanAdvice
from masthead.db.planner_hints import prefer_index
from masthead.db.predicates import PredicateCompiler
from masthead.db.tables import ID, activity
from masthead.db.values import constant
from masthead.model.bound import BoundCollection
from masthead.rules.tree import ALWAYS, Rule

_IS_ABOUT_A_DOCUMENT = and_(activity.c.collection.is_not(None), activity.c.target_id.is_not(None))
_DOCUMENT_ID = case((_IS_ABOUT_A_DOCUMENT, cast(activity.c.target_id, ID)))
_AREA = func.split_part(activity.c.action, constant("."), literal_column("1"), type_=Text)
_ACTOR_EMAIL = select(users.c.email).where(users.c.id == activity.c.actor_id).scalar_subquery()


@dataclass(frozen=True)
class AuditVisibility:
    """The entries about one collection that a reader may see."""

    collection: BoundCollection
    tenant: str | None
    fields: Collection[str]
    """The paths of the fields that the reader can always see."""
    document: Rule = ALWAYS
    """At least one version of the entry's document must match this."""
    version: Rule = ALWAYS
    """The version that the entry created must match this."""
    except_in: Sequence[str] = ()
    """Without a `tenant`, the tenants to which this does not apply."""


def listing(
    visibilities: Sequence[AuditVisibility],
    *,
    all_collections_but: Collection[str] | None = None,
    action: str | None = None,
    since: datetime | None = None,
    until: datetime | None = None,
    **equal: str | None,
) -> KeysetQuery:
    """Builds the query for a filtered audit log, newest first.

    An entry about a document is included only if one of `visibilities` allows it, or if
    `all_collections_but` is given and does not name its collection.
    """
    visible = [~_IS_ABOUT_A_DOCUMENT, *map(_within, visibilities)]
    if all_collections_but is not None:
        names = bindparam(None, list(all_collections_but), type_=ARRAY(Text))
        visible.append(activity.c.collection != all_(names))
    wanted = [_has(activity.c[name], value) for name, value in equal.items() if value is not None]
    if action is not None:
        wanted.append(_has(activity.c.action if "." in action else _AREA, action))
    if since is not None:
        wanted.append(activity.c.at >= since)
    if until is not None:
        wanted.append(activity.c.at < until)
    query = select(activity, _ACTOR_EMAIL.label("actor_email")).where(or_(*visible), *wanted)
    return KeysetQuery(query, activity.c.id, descending=True, sorted_by=activity.c.at)


def _has(column: ColumnElement[Any], value: str) -> ColumnElement[bool]:
    # Equal values lie close together in time, so a scan by time may find none for long.
    return column == prefer_index(literal(value, column.type))


def _within(visibility: AuditVisibility) -> ColumnElement[bool]:
    conditions = [activity.c.collection == visibility.collection.name]
    shown = bindparam(None, list(visibility.fields), type_=ARRAY(Text))
    conditions.append(or_(activity.c.action != "file.upload", activity.c.fields.op("<@")(shown)))
    if visibility.tenant is not None:
        conditions.append(activity.c.tenant == visibility.tenant)
    if visibility.except_in:
        excepted = bindparam(None, list(visibility.except_in), type_=ARRAY(Text))
        conditions.append(activity.c.tenant != all_(excepted))
    for rule, same_version in ((visibility.document, False), (visibility.version, True)):
        if rule is not ALWAYS:
            row = table_of(visibility.collection).alias()
            locales = visibility.collection.catalog.locale_chain(None)
            compiler = PredicateCompiler(locales=locales, advice=PlanAdvice(is_replanned=True))
            found = exists().where(row.c.id == _DOCUMENT_ID, compiler.predicate(rule, row))
            if same_version:
                found = found.where(row.c.version_id == activity.c.version_id)
            conditions.append(found.correlate(activity))
    return and_(*conditions)
