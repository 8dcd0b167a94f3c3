"""What the database remembers of a declaration, to compare the next one with."""

from dataclasses import dataclass, replace

from pydantic import TypeAdapter

from masthead.model.fields import Field


@dataclass(frozen=True)
class Shape:
    """How a field's values are stored, and what is known to hold for all of them."""

    name: str
    kind: str
    column_type: str | None = None
    """`None` inside JSON."""
    is_list: bool = False
    locales: tuple[str, ...] = ()
    """Those that may have a value, the fallback first. Empty unless the field is localized."""
    is_required: bool = False
    is_unique: bool = False
    is_indexed: bool = False
    target: str | None = None
    options: tuple[str, ...] = ()
    children: tuple["Shape", ...] = ()
    former_name: str | None = None
    is_removed: bool = False

    def unchecked(self) -> "Shape":
        """Writers that do not know a field keep none of its promises."""
        children = tuple(child.unchecked() for child in self.children)
        return replace(self, is_required=False, is_unique=False, children=children)


@dataclass(frozen=True)
class Layout:
    name: str
    fields: tuple[Shape, ...] = ()
    is_global: bool = False
    is_tenant_scoped: bool = False
    statuses: tuple[str, ...] = ()
    indexes: tuple[str, ...] = ()
    search_columns: tuple[str, ...] = ()
    spare_search_columns: tuple[str, ...] = ()
    """Of earlier declarations, whose workers may still be running."""
    former_name: str | None = None
    is_removed: bool = False

    def to_json(self) -> str:
        return _JSON.dump_json(self, exclude_defaults=True).decode()

    @staticmethod
    def from_json(text: str) -> "Layout":
        return _JSON.validate_json(text)


_JSON = TypeAdapter(Layout)


def kind_of(field: Field) -> str:
    """A user's subclass is stored like the kind that it extends."""
    ours = (kind for kind in type(field).__mro__ if kind.__module__.startswith("masthead.model."))
    return next(ours).__name__
