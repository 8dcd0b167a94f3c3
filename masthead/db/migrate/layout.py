"""The stored description of each collection's table, which the next migration compares with.

These classes are stored as JSON, so the names of their attributes must never change.
"""

from dataclasses import dataclass, replace

from pydantic import TypeAdapter

from masthead.model.fields import Field


@dataclass(frozen=True)
class FieldLayout:
    """How a field's values are stored, and which constraints all of them meet."""

    name: str
    kind: str
    column_type: str | None = None
    """`None` for a field inside JSON."""
    is_list: bool = False
    locales: tuple[str, ...] = ()
    """The locales that may have a value, fallback first. Empty unless the field is localized."""
    is_required: bool = False
    is_unique: bool = False
    is_indexed: bool = False
    target: str | None = None
    options: tuple[str, ...] = ()
    children: tuple["FieldLayout", ...] = ()
    former_name: str | None = None
    is_removed: bool = False
    has_default: bool = False
    default: str | None = None
    """A column's default as JSON, if it is a constant. Workers that do not know it fill it in."""
    targets: tuple[str, ...] = ()
    """The collections of a polymorphic relation, which has no `target`."""
    names_in_values: tuple[str, ...] = ()
    """What its values call each of `targets`, if one was renamed while it was set aside."""

    def without_constraints(self) -> "FieldLayout":
        """Returns a copy without constraints, since writers do not check a set-aside field."""
        children = tuple(child.without_constraints() for child in self.children)
        return replace(self, is_required=False, is_unique=False, children=children)


@dataclass(frozen=True)
class SearchLayout:
    """What a collection's search index contains."""

    analysis_version: int
    languages: tuple[tuple[str, str], ...] = ()
    title: str | None = None
    fields: tuple[str, ...] = ()
    """The paths of the fields that are indexed in every document."""


@dataclass(frozen=True)
class TableLayout:
    """The fields, options and indexes of a collection's table."""

    name: str
    fields: tuple[FieldLayout, ...] = ()
    is_global: bool = False
    is_tenant_scoped: bool = False
    holds_profiles: bool = False
    """Whether each document was created with the id of a user."""
    is_tree: bool = False
    is_ordered: bool = False
    statuses: tuple[str, ...] = ()
    indexes: tuple[str, ...] = ()
    unique_together: tuple[tuple[str, ...], ...] = ()
    """The combinations of fields that are unique, each in alphabetical order."""
    search: SearchLayout | None = None
    """`None` if there is no search table, as for a global."""
    search_columns: tuple[str, ...] = ()
    """The generated columns in which release 0.1 had its search index."""
    spare_search_columns: tuple[str, ...] = ()
    """More of those. They are kept until `--prune`, since its workers may still be running."""
    former_name: str | None = None
    is_removed: bool = False
    declaration: str = ""
    """The digest of the declaration that the table was last migrated to."""

    def to_json(self) -> str:
        return _JSON.dump_json(self, exclude_defaults=True).decode()

    @staticmethod
    def from_json(text: str) -> "TableLayout":
        return _JSON.validate_json(text)


_JSON = TypeAdapter(TableLayout)


def kind_of(field: Field) -> str:
    """Returns the stored name of a field's kind. A user's subclass has that of its base class."""
    ours = (kind for kind in type(field).__mro__ if kind.__module__.startswith("masthead.model."))
    return next(ours).__name__
