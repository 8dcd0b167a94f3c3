"""Adds the fields of a tree to a collection, and checks the options for trees and manual order."""

from collections.abc import Mapping
from dataclasses import replace

from masthead.errors import DeclarationError
from masthead.model.collection import Collection
from masthead.model.fields import Backlinks, Field, Relation
from masthead.model.fields.trees import Ancestors, FullPath
from masthead.model.hooks import AfterRead

PARENT = "parent"
FULL_PATH = "full_path"
MANUAL_ORDER = "position"
"""The name by which a caller sorts in the manual order."""


def with_tree_fields(declared: Collection) -> Collection:
    """Returns the declaration with the fields that `tree=True` adds. Its own fields win."""
    for option in ("tree", "orderable", "keep_old_paths"):
        if not isinstance(getattr(declared, option), bool):
            raise DeclarationError(f"{option}= must be True or False.")
    if declared.keep_old_paths and not declared.path_from:
        raise DeclarationError('keep_old_paths needs paths. Add path_from="title".')
    if not declared.tree:
        return declared
    name, own = declared.name, {field.name: field for field in declared.fields}
    if PARENT in own:
        own[PARENT] = _as_parent(declared, own[PARENT])
    added: list[Field] = [
        Relation(PARENT, to=name, on_delete="restrict", description="The document above it."),
        Backlinks("children", to=name, via=PARENT, description="The documents right below it."),
        Ancestors("ancestors", to=name, description="Those that you can read, the topmost first."),
    ]
    if declared.path_from:
        about = "Its path from the top of the tree. Null if you cannot read one of its ancestors."
        added.append(FullPath(FULL_PATH, description=about))
    return replace(declared, fields=[*own.values(), *(f for f in added if f.name not in own)])


def ancestor_ids(parent: str | None, parents: Mapping[str, str | None]) -> list[str]:
    """The ids from the top of the tree down to `parent`. In a cycle, each id comes once."""
    chain: dict[str, None] = {}
    while parent and parent not in chain:
        chain[parent] = None
        parent = parents.get(parent)
    return list(reversed(chain))


def ids_in_cycles(parents: Mapping[str, str | None]) -> set[str]:
    """The ids of the documents that are their own ancestors."""
    reached_from: dict[str, str] = {}
    in_cycles: set[str] = set()
    for start in parents:
        id: str | None = start
        while id and id not in reached_from:
            reached_from[id] = start
            id = parents.get(id)
        if id and reached_from[id] == start:  # This walk has come back to itself.
            in_cycles.update(ancestor_ids(id, parents))
    return in_cycles


def _as_parent(declared: Collection, field: Field) -> Relation:
    """Checks a declared `parent`. It restricts unless it cascades, to leave no orphans."""
    if not (isinstance(field, Relation) and field.to == declared.name and not field.many):
        raise DeclarationError(
            f"A tree needs the name {PARENT!r}. Rename that field, or make it "
            f"fields.Relation({PARENT!r}, to={declared.name!r})."
        )
    hooks = (each for each in declared.hooks.named("after_read") if isinstance(each, AfterRead))
    if field.read is not None or field.mask or any(PARENT in each.changes for each in hooks):
        raise DeclarationError(f"A tree shows each document's {PARENT}, so that cannot be hidden.")
    if field.required or field.unique:
        raise DeclarationError(f"The {PARENT} in a tree cannot be required or unique.")
    return replace(field, on_delete="restrict") if field.on_delete == "keep" else field
