"""Lets a writer compare its declaration with the layout that the database has at this moment."""

from functools import lru_cache

from sqlalchemy import Text, bindparam, case, cast, exists, false, func, select

from masthead.db.content_tables import table_of
from masthead.db.migrate.declared import declared_layout
from masthead.db.migrate.drift import Drift, drift_between
from masthead.db.migrate.layout import TableLayout
from masthead.db.session import Session, schema_changed
from masthead.db.statements import Statement
from masthead.db.tables import ID, layouts
from masthead.model.bound import BoundCollection


class DriftChecks:
    """Finds the drift of each collection, and remembers it until its stored layout changes."""

    def __init__(self) -> None:
        self._known: dict[BoundCollection, tuple[str, Drift]] = {}

    async def current(self, db: Session, collection: BoundCollection) -> Drift:
        """Returns the drift, which then holds until the transaction ends."""
        version, drift = self._known.get(collection, (None, Drift()))
        if (row := await db.fetch_one(_layout_if_changed(collection), known=version)) is None:
            raise schema_changed()
        if row["layout"] is not None:
            drift = drift_between(
                declared_layout(collection),
                TableLayout.from_json(row["layout"]),
                prunes_history=bool(collection.declared.max_versions),
            )
            self._known[collection] = row["version"], drift
        return drift


@lru_cache(maxsize=1024)
def _layout_if_changed(collection: BoundCollection) -> Statement:
    has_changed = layouts.c.version.is_distinct_from(bindparam("known", type_=ID))
    layout = cast(func.coalesce(layouts.c.pending, layouts.c.layout), Text)
    # Naming the table locks it against migrations, before the statement reads the layout.
    names_table = ~exists().select_from(table_of(collection)).where(false())
    return Statement(
        select(layouts.c.version, case((has_changed, layout)).label("layout")).where(
            layouts.c.collection == collection.name, names_table
        )
    )
