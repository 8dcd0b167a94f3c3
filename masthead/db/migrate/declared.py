"""The layout that a declaration has by itself, and the digests that identify declarations."""

import hashlib
from dataclasses import replace
from functools import lru_cache

from masthead.db.content_tables import table_of
from masthead.db.migrate.diff import FieldDiff
from masthead.db.migrate.layout import TableLayout
from masthead.db.migrate.search_changes import search_layout_of
from masthead.model.bound import BoundCollection
from masthead.model.catalog import Catalog


@lru_cache(maxsize=1024)
def declared_layout(collection: BoundCollection) -> TableLayout:
    """Returns the layout that the collection would get in an empty database."""
    field_diff = FieldDiff(tuple(collection.catalog.locales), {}, prune=False, obstacles=[])
    pairs = field_diff.pairs(collection.name, (), collection.writable)
    layout = TableLayout(
        collection.name,
        tuple(pair.field_layout for pair in pairs if pair.field_layout),
        is_global=collection.is_global,
        is_tenant_scoped=collection.tenant_scoped,
        holds_profiles=collection.holds_profiles,
        is_tree=collection.is_tree,
        is_ordered=collection.is_ordered,
        statuses=tuple(collection.workflow.statuses) if collection.workflow else (),
        indexes=tuple(sorted(str(index.name) for index in table_of(collection).indexes)),
        unique_together=tuple(sorted({tuple(sorted(each)) for each in collection.declared.unique})),
        search=search_layout_of(collection),
        former_name=collection.declared.renamed_from,
    )
    # A default such as `date.today()` can differ between two starts of the same code.
    stable = replace(layout, fields=tuple(replace(each, default=None) for each in layout.fields))
    return replace(layout, declaration=_digest(stable.to_json()))


def project_digest(catalog: Catalog) -> str:
    digests = (declared_layout(each).declaration for each in catalog.collections.values())
    return _digest(" ".join(sorted(digests)))


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:32]
