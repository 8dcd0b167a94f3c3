"""The parts of filter and sort inputs that lists of documents and lists of items share."""

from enum import StrEnum

import strawberry

from masthead.compat.strawberry import fields_of, input_field
from masthead.schema.type_factory import list_of, optional


@strawberry.enum(description="The direction of a sort. Null sorts as the largest value.")
class SortDirection(StrEnum):
    ASC = "asc"
    DESC = "desc"


def add_logical_operators(where: type) -> None:
    several = optional(list_of(where))
    any_of = "At least one of these must be true. An empty list matches nothing."
    fields_of(where).extend([
        input_field("$and", several, "All of these must be true.", "and"),
        input_field("$or", several, any_of, "or"),
        input_field("$not", optional(where), "This must not be true.", "not"),
    ])  # fmt: skip


def add_is_null(where: type) -> None:
    description = (
        "Whether the relation has no target that you can read. "
        "Use it directly under a relation to one document."
    )
    fields_of(where).append(input_field("$isnull", bool | None, description, "isNull"))


def add_quantifiers(list_filter: type, where: type, noun: str) -> None:
    """Adds `some`, `every` and `none`. `noun` says what the list holds."""
    one = optional(where)
    fields_of(list_filter).extend([
        input_field("$some", one, f"At least one {noun} matches.", "some"),
        input_field("$every", one, f"Every {noun} matches, or the list is empty.", "every"),
        input_field("$none", one, f"No {noun} matches.", "none"),
    ])  # fmt: skip
