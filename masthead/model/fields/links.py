"""The fields that refer to users or to other documents."""

import re
from dataclasses import KW_ONLY, dataclass
from typing import Any, Literal
from uuid import UUID

from masthead.errors import DeclarationError
from masthead.model.fields.base import EQUALITY, Listable, Unstored

_UUID = re.compile(r"[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}")


def parse_id(value: object) -> str | None:
    """Returns the id in canonical form, or `None` if the value is not a UUID."""
    if isinstance(value, str) and _UUID.fullmatch(value):
        return value.lower()
    return str(value) if isinstance(value, UUID) else None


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

    `on_delete` says what deleting a target does: `"keep"` leaves this document as it is,
    `"cascade"` deletes it too, and `"restrict"` refuses to delete the target.
    """

    to: str = ""
    _: KW_ONLY
    on_delete: Literal["keep", "cascade", "restrict"] = "keep"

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


@dataclass(eq=False)
class Backlinks(Unstored):
    """The documents of the collection `to` whose relation `via` points at this one."""

    to: str = ""
    _: KW_ONLY
    via: str = ""

    @property
    def is_list(self) -> bool:
        return True
