"""Reads the audit log."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from datetime import datetime

from sqlalchemy import ColumnElement, Text, all_, and_, bindparam, case, cast, exists, or_, select
from sqlalchemy.dialects.postgresql import ARRAY

from masthead.db.content_tables import table_of
from masthead.db.identity.listing import Listing
from masthead.db.identity.tables import users
from masthead.db.predicates import Compiler
from masthead.db.tables import ID, activity
from masthead.model.bound import BoundCollection
from masthead.rules.tree import ALWAYS, Rule

_IS_ABOUT_A_DOCUMENT = and_(activity.c.collection.is_not(None), activity.c.target_id.is_not(None))
_DOCUMENT_ID = case((_IS_ABOUT_A_DOCUMENT, cast(activity.c.target_id, ID)))
_ACTOR_EMAIL = select(users.c.email).where(users.c.id == activity.c.actor_id).scalar_subquery()


@dataclass(frozen=True)
class Sight:
    """The entries about one collection that a reader may see."""

    collection: BoundCollection
    tenant: str | None
    fields: Collection[str]
    """The paths of the fields that nothing hides from the reader."""
    document: Rule = ALWAYS
    """Some version of the entry's document meets this."""
    version: Rule = ALWAYS
    """The version that the entry made meets this."""


def listing(
    sights: Sequence[Sight],
    *,
    all_collections_but: Collection[str] | None = None,
    action: str | None = None,
    since: datetime | None = None,
    until: datetime | None = None,
    **equal: str | None,
) -> Listing:
    """Entries about documents are listed only within `sights` or `all_collections_but`."""
    visible = [~_IS_ABOUT_A_DOCUMENT, *map(_within, sights)]
    if all_collections_but is not None:
        names = bindparam(None, list(all_collections_but), type_=ARRAY(Text))
        visible.append(activity.c.collection != all_(names))
    wanted = [activity.c[name] == value for name, value in equal.items() if value is not None]
    if action is not None:
        in_area = activity.c.action.startswith(f"{action}.", autoescape=True)
        wanted.append(or_(activity.c.action == action, in_area))
    if since is not None:
        wanted.append(activity.c.at >= since)
    if until is not None:
        wanted.append(activity.c.at < until)
    query = select(activity, _ACTOR_EMAIL.label("actor_email")).where(or_(*visible), *wanted)
    return Listing(query, activity.c.id, descending=True)


def _within(sight: Sight) -> ColumnElement[bool]:
    conditions = [activity.c.collection == sight.collection.name]
    shown = bindparam(None, list(sight.fields), type_=ARRAY(Text))
    conditions.append(or_(activity.c.action != "file.upload", activity.c.fields.op("<@")(shown)))
    if sight.tenant is not None:
        conditions.append(activity.c.tenant == sight.tenant)
    for rule, same_version in ((sight.document, False), (sight.version, True)):
        if rule is not ALWAYS:
            row = table_of(sight.collection).alias()
            compiler = Compiler(locales=sight.collection.catalog.locale_chain(None))
            found = exists().where(row.c.id == _DOCUMENT_ID, compiler.predicate(rule, row))
            if same_version:
                found = found.where(row.c.version_id == activity.c.version_id)
            conditions.append(found.correlate(activity))
    return and_(*conditions)
