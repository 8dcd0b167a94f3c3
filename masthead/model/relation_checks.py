"""Validates relations and backlinks against the other collections of a project."""

from masthead.errors import DeclarationError, suggest
from masthead.model.bound import BoundCollection
from masthead.model.error_context import error_context
from masthead.model.fields import Backlinks, Relation
from masthead.model.fields.dispatch import of_kind
from masthead.model.fields.links import is_polymorphic
from masthead.rules.operands import Variable, path_of


def check_link(collection: BoundCollection, field: Relation | Backlinks) -> None:
    collections = collection.catalog.collections
    names = field.targets if is_polymorphic(field) else [field.to]
    if not names or not all(name and isinstance(name, str) for name in names):
        raise DeclarationError('Name the collection that it points at, as in to="authors".')
    for name in field.targets:
        if name not in collections:
            fix = suggest(name, collections) or " Add it to Project(collections=...)."
            raise DeclarationError(f"There is no collection {name!r}.{fix}")
        if collections[name].is_global:
            raise DeclarationError(
                f"{name} is a global, so nothing can point at it. Query it directly."
            )
    if isinstance(field, Relation) and field.is_polymorphic:
        _check_several_targets(field)
    if isinstance(field, Relation) and field.on_delete == "cascade" and collection.is_global:
        raise DeclarationError('A global is never deleted. Use on_delete="restrict" or "keep".')
    if isinstance(field, Backlinks):
        pointing_here = [
            other.name
            for other in of_kind(Relation, collections[field.to].declared.fields)
            if collection.name in other.targets
        ]
        if field.via not in pointing_here:
            fix = f"Use via={pointing_here[0]!r}." if pointing_here else "Declare one there."
            raise DeclarationError(
                f"{field.to} has no relation {field.via!r} to {collection.name}. {fix}"
            )


def _check_several_targets(field: Relation) -> None:
    if len(set(field.targets)) < len(field.targets):
        raise DeclarationError("to= names a collection twice. Remove one.")
    for name in field.targets:
        if name in ("id", "and", "or", "not", "is_null"):
            raise DeclarationError(
                f"Its filter needs the name {name!r} itself. Rename that collection."
            )


def check_user_defaults(collection: BoundCollection) -> None:
    """In a relation to several collections, `default=Me.id` has to mean the user's profile."""
    profiles = collection.catalog.profiles
    for field in of_kind(Relation, filter(is_polymorphic, collection.own_fields)):
        is_user = isinstance(field.default, Variable) and path_of(field.default) == ("Me", "id")
        if is_user and profiles not in collection.targets_of(field):
            with error_context(f"{collection.name}.{field.path}"):
                raise DeclarationError(
                    "default=Me.id means the user's profile. Add the collection of "
                    "Project(profiles=...) to to=, or remove the default."
                )
