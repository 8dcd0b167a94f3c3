"""Reads the places of the documents of a tree, a whole level at once."""

from collections.abc import Mapping, Sequence
from functools import partial
from itertools import chain

from masthead.db.trees import tree_of
from masthead.model.system_fields import PATH
from masthead.model.trees import ancestor_ids
from masthead.services.access.scope import Scope, read_scope
from masthead.services.reading.masking import Document, DocumentBatch
from masthead.services.reading.rows import fetch_saved


async def ancestor_scope(scope: Scope) -> Scope:
    """The scope in which the ancestors of the documents of `scope` are read. It has no view."""
    return await read_scope(scope.ctx, scope.collection, scope.read_options.for_related)


async def lineages(scope: Scope, ids: Sequence[str]) -> list[list[str]]:
    """The ids of each document's ancestors, the topmost first. They include hidden ones."""

    async def fetch(missing: list[str]) -> dict[str, list[str]]:
        parents = await tree_of(scope.collection).parents(scope.ctx.db, missing)
        return {id: ancestor_ids(parents[id], parents) for id in missing}

    found = await scope.ctx.loaders.load_many((scope.collection, "lineages"), ids, fetch)
    return [found[id] for id in ids]


async def full_paths_of(documents: Sequence[Document]) -> list[str | None]:
    batch = DocumentBatch(documents)
    return await full_paths(batch.scope, [each.id for each in documents], batch.values(PATH))


async def full_paths(scope: Scope, ids: Sequence[str], paths: Sequence[str]) -> list[str | None]:
    """For each document's id and path, its full path, or `None` if an ancestor is hidden."""
    found, above = await lineages(scope, ids), await ancestor_scope(scope)
    visible = await scope.ctx.loaders.load_many(
        (above, "paths"), list(chain(*found)), partial(_fetch_paths, above)
    )
    return [join_path(each, visible, path) for each, path in zip(found, paths, strict=True)]


def join_path(ancestors: Sequence[str], paths: Mapping[str, str], own: str) -> str | None:
    """The full path below these ancestors, or `None` unless `paths` has them all."""
    if all(id in paths for id in ancestors):
        return "/".join([*(paths[id] for id in ancestors), own])
    return None


async def _fetch_paths(scope: Scope, ids: list[str]) -> dict[str, str]:
    # No rule, mask or hook can hide or change a path, so these rows need no masking.
    return {id: row["path"] for id, row in (await fetch_saved(scope, ids, ("path",))).items()}
