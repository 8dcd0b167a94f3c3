"""The fields that refer to users or to other documents."""

from collections.abc import Iterable, Sequence
from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from typing import Any, Literal

from masthead.errors import DeclarationError
from masthead.model.fields.base import EQUALITY, Field, Listable, Unstored
from masthead.model.fields.ids import TargetId, parse_qualified_id, qualified_id
from masthead.model.fields.ids import parse_id as parse_id
from masthead.rules.tree import Op


class Id(Listable):
    """The base class of the fields that hold a UUID."""

    is_sortable = False
    item_operators = EQUALITY

    def parse_item(self, value: Any) -> str:
        if (parsed := parse_id(value)) is None:
            raise ValueError("must be an id")
        return parsed

    def check_declaration(self) -> None:
        if self.localized:
            raise DeclarationError("An id cannot be localized. Put it in a localized Group.")
        super().check_declaration()


class User(Id):
    """A user's id, or a list of them with `many=True`."""


@dataclass(eq=False)
class Relation(Id):
    """A document of the collection `to`, or an ordered list of them with `many=True`.

    If `to` is a list, each document can be in any of those collections.

    `on_delete` says what deleting a target does: `"keep"` leaves this document as it is,
    `"cascade"` deletes it too, and `"restrict"` refuses to delete the target.
    """

    to: str | Sequence[str] = ""
    _: KW_ONLY
    on_delete: Literal["keep", "cascade", "restrict"] = "keep"

    @cached_property
    def is_polymorphic(self) -> bool:
        """Whether `to` is a list. Ids are unique only in a collection, so it stores both."""
        return isinstance(self.to, list | tuple)

    @property
    def targets(self) -> tuple[str, ...]:
        """The names of the collections that it can point at."""
        return tuple(self.to) if self.is_polymorphic else (self.target,)

    @property
    def target(self) -> str:
        """The name of its one collection. A polymorphic relation has to go through `by_target`."""
        if self.is_polymorphic:
            raise TypeError(f"{self.path} can point at several collections.")
        return str(self.to)

    @cached_property
    def by_target(self) -> dict[str, "Relation"]:
        """For each of `targets`, a relation to only that collection. A plain one gives itself."""
        if not self.is_polymorphic:
            return {self.target: self}
        return {name: NarrowedRelation.of(self, name) for name in self.targets}

    @property
    def declared(self) -> "Relation":
        """The relation whose `by_target` has this one."""
        return self

    def inside(self, parent: Field) -> Field:
        inner = super().inside(parent)
        vars(inner).pop("by_target", None)  # Those belong to the original.
        return inner

    def members(self, value: Any) -> list[Any]:
        """Returns a value of this field as a list, even if the field has only one target."""
        return (value or []) if self.many else [value] if value else []

    def locate(self, member: Any) -> tuple[str, str]:
        """The collection and the id of one target. The collection is empty if it is not known."""
        if not self.is_polymorphic:
            return self.target, member
        return parse_qualified_id(member) or ("", member)

    def ids_into(self, collection: str, value: Any) -> list[str]:
        """The ids in a value of this field that belong to one collection."""
        return [id for name, id in map(self.locate, self.members(value)) if name == collection]

    def candidate_ids(self, collection: str, given: Iterable[Any]) -> list[str]:
        """The valid ids in an input that may mean documents of one collection."""
        ids = (id for name, id in map(self.locate, given) if name in ("", collection))
        return list(filter(None, map(parse_id, ids)))

    def parse_item(self, value: Any) -> str:
        if not self.is_polymorphic:
            return super().parse_item(value)
        if (located := parse_qualified_id(value)) is None:
            id = super().parse_item(value)
            raise ValueError(f'must name its collection, as in "COLLECTION:{id}"')
        return qualified_id(*located)

    def check_bounds(self, value: Any) -> None:
        if self.is_polymorphic and self.locate(value)[0] not in self.to:
            raise ValueError(f"must be a document in {' or '.join(self.to)}")

    def load_value(self, stored: Any, locales: Sequence[str]) -> Any:
        if not self.is_polymorphic:
            return super().load_value(stored, locales)
        ids = [TargetId(*self.locate(member)) for member in self.members(stored)]
        return ids if self.many else next(iter(ids), None)

    def check_declaration(self) -> None:
        if self.on_delete not in ("keep", "cascade", "restrict"):
            raise DeclarationError('on_delete must be "keep", "cascade" or "restrict".')
        has_several = any(outer.is_list or outer.localized for outer in self.lineage)
        if self.on_delete == "cascade" and has_several:
            raise DeclarationError(
                "A document can have several targets here, so losing one should not delete it. "
                'Use on_delete="restrict" or "keep".'
            )
        super().check_declaration()


class NarrowedRelation(Relation):
    """A polymorphic relation, seen as a plain relation to one of its collections.

    It counts as a field inside that relation, such as `link.pages`, and has only the ids in that
    collection. So rules, filters, backlinks and `on_delete` treat it like any other relation.
    """

    @classmethod
    def of(cls, whole: Relation, collection: str) -> "NarrowedRelation":
        narrowed = cls(
            collection, collection, many=whole.many, unique=whole.unique, on_delete=whole.on_delete
        )
        narrowed.parent = whole
        return narrowed

    @property
    def declared(self) -> Relation:
        assert isinstance(self.parent, Relation)
        return self.parent

    @property
    def operators(self) -> frozenset[Op]:
        return self.declared.operators


def is_polymorphic(field: Field) -> bool:
    return isinstance(field, Relation) and field.is_polymorphic


@dataclass(eq=False)
class Backlinks(Unstored):
    """The documents of the collection `to` whose relation `via` points at this one."""

    to: str = ""
    _: KW_ONLY
    via: str = ""

    @property
    def target(self) -> str:
        return self.to

    @property
    def targets(self) -> tuple[str, ...]:
        return (self.to,)

    @property
    def is_list(self) -> bool:
        return True
