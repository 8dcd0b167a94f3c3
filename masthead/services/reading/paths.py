"""Finds a document by its path, by its full path in a tree, or by a path that it once had."""

from collections.abc import Mapping

from masthead.db import old_paths
from masthead.db.session import Row
from masthead.model.bound import BoundCollection
from masthead.model.conditions import FieldTest, Value
from masthead.model.fields import Field
from masthead.model.paths import path_spellings
from masthead.model.system_fields import PATH
from masthead.model.trees import FULL_PATH, PARENT
from masthead.rules.actors import ALL_TENANTS
from masthead.rules.tree import ALWAYS, Op, Rule, all_of
from masthead.services.access.filters import bind_filter
from masthead.services.access.scope import Scope
from masthead.services.reading.rows import SelectedFields, build_query, fetch_saved, fetch_selected
from masthead.services.reading.trees import ancestor_scope, full_paths


def finds_by_path(collection: BoundCollection, fields: Mapping[str, Field]) -> bool:
    """Whether a collection, or its view with these `fields`, shows the paths to find it by."""
    hides_place = collection.is_tree and fields.keys().isdisjoint([PARENT, FULL_PATH])
    return fields.get("path") is PATH and not hides_place


async def fetch_by_path(scope: Scope, path: object, selected: SelectedFields) -> Row | None:
    """The row of the readable document at `path`. A current path wins over an old one."""
    if scope.collection.is_tree and isinstance(path, str):
        path = path.strip("/")
        await bind_filter(scope, {"path": {"$eq": path}})  # The same errors, wherever it stops.
        found = await fetch_in_tree(scope, path, selected)
    else:
        found = await _fetch_at(scope, ALWAYS, path, selected)
    if found is None and scope.collection.declared.keep_old_paths:
        return await _fetch_by_old_path(scope, str(path), selected)
    return found


async def _fetch_at(
    scope: Scope, among: Rule, path: object, selected: SelectedFields
) -> Row | None:
    for spelling in path_spellings(path):
        has_path = await bind_filter(scope, {"path": {"$eq": spelling}})
        query = build_query(scope, all_of(among, has_path, scope.where), selected)
        if rows := await fetch_selected(scope, query, selected):
            return rows[0]
    return None


async def fetch_in_tree(scope: Scope, path: str, selected: SelectedFields) -> Row | None:
    """Walks down from the top. Each step is one lookup in an index, however large the tree is."""
    parent, above = scope.collection.fields[PARENT], await ancestor_scope(scope)
    *ancestors, last = path.split("/")
    siblings = FieldTest(parent, Op.IS_NULL)
    for segment in ancestors:
        if (row := await _fetch_at(above, siblings, segment, ())) is None:
            return None
        siblings = FieldTest(parent, Op.EQ, Value(row["id"]))
    return await _fetch_at(scope, siblings, last, selected)


async def _fetch_by_old_path(scope: Scope, path: str, selected: SelectedFields) -> Row | None:
    ctx, collection = scope.ctx, scope.collection
    tenant = None if ctx.tenant == ALL_TENANTS else ctx.tenant
    spellings = [str(each) for each in path_spellings(path)]
    ids = await old_paths.holders(ctx.db, collection, tenant, spellings)
    columns = None if selected is None else (*dict.fromkeys([*selected, "path"]),)
    visible = await fetch_saved(scope, ids, columns) if ids else {}
    rows = [visible[id] for id in ids if id in visible]
    if collection.is_tree:
        # Without a current path there is nowhere to redirect to, and the old one could confirm a
        # guess at the path of a hidden ancestor.
        current = await full_paths(scope, [r["id"] for r in rows], [r["path"] for r in rows])
        rows = [row for row, full_path in zip(rows, current, strict=True) if full_path]
    return next(iter(rows), None)
