"""References: values that name a document or a user by something other than an id."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from masthead.model.bound import BoundCollection
from masthead.model.fields import Field, File, Relation, User
from masthead.model.fields.links import Id
from masthead.model.fields.structures import walk_values
from masthead.services.transfer.values.columns import Key, match_name


@dataclass(eq=False)
class Reference:
    """Stands in an input for an id that is not yet known."""

    field: Relation | User
    value: Any
    key: Key | None
    """`None` if the file does not say which unique field has the value."""
    path: str
    """Where it is in the record, as the file names it."""
    given: Any
    """What the file has, which may be an object around `value`."""
    problem: ValueError | None = None
    """Why it cannot be looked up."""


def replace_references(
    collection: BoundCollection, data: dict[str, Any], replace: Callable[[Reference], Any]
) -> None:
    """Replaces every reference in an input, at any depth."""

    def replaced(value: Any) -> Any:
        return replace(value) if isinstance(value, Reference) else value

    for field, holder in walk_values(collection.fields, data):
        if isinstance(field, Relation | User):
            value = holder[field.name]
            is_list = isinstance(value, list)
            holder[field.name] = list(map(replaced, value)) if is_list else replaced(value)


def key_fields(target: BoundCollection) -> dict[str, Field]:
    """The fields by which a relation can name a document of this collection."""
    return {
        name: field
        for name, field in target.writable.items()
        if field.unique and not isinstance(field, Id | File)
    }


def keys_of(collection: BoundCollection, field: Field) -> dict[str, Key]:
    """The keys that can follow the name of a relation or user column, as in `author.email`."""
    if isinstance(field, User):
        return {name: Key(name) for name in ("id", "email")}
    if not isinstance(field, Relation):
        return {}
    keys = {"id": Key("id")}
    for target in collection.targets_of(field):
        own = {"id": Key("id")}
        for name, unique in key_fields(target).items():
            own[name] = Key(name)
            for locale in collection.catalog.locales if unique.localized else ():
                own[f"{name}.{locale}"] = Key(name, locale)
        keys |= own
        for name, key in own.items() if field.is_polymorphic else ():
            keys[f"{target.name}.{name}"] = key._replace(collection=target.name)
    return keys


def key_in(given: Mapping[str, Any], keys: Mapping[str, Key]) -> tuple[Key, Any]:
    """The first key that has a value in an object such as `{"email": "ada@example.com"}`."""
    named = {match_name(name, keys): value for name, value in given.items()}
    for name, key in keys.items():
        value = named.get(name)
        if isinstance(value, dict):  # Translations.
            for locale, translation in value.items():
                if f"{name}.{locale}" in keys and translation is not None:
                    return keys[f"{name}.{locale}"], translation
        elif value is not None:
            return key, value
    names = dict.fromkeys(key.name for key in keys.values())
    raise ValueError(f"is an object, so it must have a value for {' or '.join(names)}")
