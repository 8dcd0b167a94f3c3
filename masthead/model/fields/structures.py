"""Fields that hold other fields."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any

from masthead.errors import DeclarationError
from masthead.model.fields.base import Field, Translations
from masthead.model.fields.dispatch import of_kind
from masthead.model.fields.links import Id
from masthead.model.fields.scalars import Select

BLOCK_TYPE = "block_type"


@dataclass(eq=False)
class Structure(Field):
    """The base class of the fields that contain other fields.

    With `searchable=False`, a search does not look in any of them.
    """

    _: KW_ONLY
    searchable: bool = True

    is_sortable = False
    item_operators = list_operators = frozenset()

    def __post_init__(self) -> None:
        self._copy_children()

    def inside(self, parent: Field) -> Field:
        inner = super().inside(parent)
        assert isinstance(inner, Structure)
        inner._copy_children()
        return inner

    def _copy_children(self) -> None:
        declared = self.declared_children()
        if not isinstance(declared, list | tuple) or not all(
            isinstance(f, Field) for f in declared
        ):
            raise DeclarationError(f"{self.name}: give it a list of fields, or of blocks.")
        self.children: dict[str, Field] = {field.name: field.inside(self) for field in declared}

    def declared_children(self) -> Sequence[Field]:
        raise NotImplementedError

    def parts_of(self, value: Any) -> Iterator[tuple["Structure", dict[str, Any]]]:
        """Yields each dict in a value, with the group, array or block that declares its fields.

        Values of any other shape are skipped, so this also works on unvalidated input.
        """
        for each in value.values() if isinstance(value, Translations) else [value]:
            for part in each if self.is_list and isinstance(each, list | tuple) else [each]:
                if isinstance(part, dict):
                    yield from ((holder, part) for holder in self.possible_holders(part))

    def possible_holders(self, part: Mapping[str, Any]) -> list["Structure"]:
        holder = self.holder_of(part)
        return [holder] if holder else []

    def holder_of(self, part: Mapping[str, Any]) -> "Structure | None":
        """Returns the structure that declares the fields of `part`: this one, or a block."""
        return self

    def load_part(self, stored: Mapping[str, Any], locales: Sequence[str]) -> dict[str, Any]:
        return {
            name: child.load(stored.get(name), locales) for name, child in self.children.items()
        }

    def check_declaration(self) -> None:
        if not self.children:
            raise DeclarationError("It is empty. Give it at least one field.")
        if not isinstance(self.searchable, bool):
            raise DeclarationError("searchable= must be True or False.")
        for option in ("default", "index", "mask"):
            if getattr(self, option) is not getattr(Field, option):
                raise DeclarationError(f"{option}= belongs on the fields inside it. Move it there.")
        super().check_declaration()


@dataclass(eq=False)
class Group(Structure):
    """Fields under one name. A group is never null: its fields are."""

    fields: Sequence[Field] = ()

    def declared_children(self) -> Sequence[Field]:
        return self.fields

    def load_value(self, stored: Any, locales: Sequence[str]) -> Any:
        return self.load_part(stored or {}, locales)


class Block(Group):
    """One kind of item in `Blocks`."""

    def check_declaration(self) -> None:
        plain = Block(self.name, self.fields, description=self.description)
        for option in ("required", "localized", "validate", "read", "create", "update"):
            if getattr(self, option) is not getattr(plain, option):
                raise DeclarationError(f"{option}= belongs on Blocks, or on a block's fields.")
        super().check_declaration()


@dataclass(eq=False)
class Items(Structure):
    """The base class of `Array` and `Blocks`.

    Items have stable ids, by which an update keeps, moves or patches them.
    """

    _: KW_ONLY
    min_items: int | None = None
    max_items: int | None = None

    @property
    def is_list(self) -> bool:
        return True

    def _copy_children(self) -> None:
        super()._copy_children()
        self.item_keys = {key.name: key.inside(self) for key in self._item_keys()}
        """What Masthead stores in each item, as fields that a filter can name."""

    def _item_keys(self) -> list[Field]:
        return [Id("id")]

    @property
    def patch_name(self) -> str:
        """The name of the input that changes some items and keeps the rest of the list."""
        return f"{self.name}_patch"

    def load_value(self, stored: Any, locales: Sequence[str]) -> Any:
        return [
            {key: part[key] for key in ("id", BLOCK_TYPE) if key in part}
            | holder.load_part(part, locales)
            for holder, part in self.parts_of(stored or [])
        ]

    def check_bounds(self, value: list[Any]) -> None:
        if self.min_items is not None and len(value) < self.min_items:
            raise ValueError(f"must have at least {self.min_items} items")
        if self.max_items is not None and len(value) > self.max_items:
            raise ValueError(f"must have at most {self.max_items} items")


@dataclass(eq=False)
class Array(Items):
    """A list of items that all have `fields`."""

    fields: Sequence[Field] = ()

    def declared_children(self) -> Sequence[Field]:
        return self.fields


@dataclass(eq=False)
class Blocks(Items):
    """A list of items, each of one of the `blocks`, which its `block_type` names."""

    blocks: Sequence[Block] = ()

    def declared_children(self) -> Sequence[Field]:
        return self.blocks

    def _item_keys(self) -> list[Field]:
        return [*super()._item_keys(), Select(BLOCK_TYPE, list(self.children))]

    def holder_of(self, part: Mapping[str, Any]) -> Structure | None:
        block = self.children.get(str(part.get(BLOCK_TYPE)))
        return block if isinstance(block, Structure) else None

    def possible_holders(self, part: Mapping[str, Any]) -> list[Structure]:
        """Returns every block if `part` has no type, since an input may give only an item's id."""
        if BLOCK_TYPE in part:
            return super().possible_holders(part)
        return of_kind(Structure, self.children.values())


def walk_fields(fields: Mapping[str, Field]) -> Iterator[Field]:
    """Yields the fields and all fields nested in them."""
    for field in fields.values():
        yield field
        if isinstance(field, Structure):
            yield from walk_fields(field.children)


def walk_values(fields: Mapping[str, Field], data: Any) -> Iterator[tuple[Field, dict[str, Any]]]:
    """Yields each field that has a value in a document or an input, with the dict that holds it."""
    for name, field in fields.items():
        if name in data:
            yield field, data
        if isinstance(field, Structure):
            keys = (name, field.patch_name) if isinstance(field, Items) else (name,)
            for key in keys:
                for holder, part in field.parts_of(data.get(key)):
                    yield from walk_values(holder.children, part)
