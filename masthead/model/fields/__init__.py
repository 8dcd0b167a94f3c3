"""The kinds of field that a collection can have."""

import typing

from masthead.model.fields.base import Computed, Field
from masthead.model.fields.files import File
from masthead.model.fields.links import Backlinks, Relation, User
from masthead.model.fields.scalars import (
    Boolean,
    Date,
    DateTime,
    Decimal,
    Email,
    Float,
    Integer,
    Json,
    RichText,
    Select,
    Text,
)
from masthead.model.fields.structures import Array, Block, Blocks, Group

__all__ = [
    "Array",
    "Backlinks",
    "Block",
    "Blocks",
    "Boolean",
    "Computed",
    "Date",
    "DateTime",
    "Decimal",
    "Email",
    "Field",
    "File",
    "Float",
    "Group",
    "Integer",
    "Json",
    "Relation",
    "RichText",
    "Select",
    "Text",
    "User",
]

if not typing.TYPE_CHECKING:  # Otherwise a type checker would accept any name here.

    def __getattr__(name):
        kinds = ", ".join(kind for kind in __all__ if kind != "Field")
        raise AttributeError(f"There is no fields.{name}. Pick one of {kinds}.")
