"""The kinds of field that a collection can have."""

from masthead.model.fields.base import Computed, Field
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

__all__ = [
    "Backlinks",
    "Boolean",
    "Computed",
    "Date",
    "DateTime",
    "Decimal",
    "Email",
    "Field",
    "Float",
    "Integer",
    "Json",
    "Relation",
    "RichText",
    "Select",
    "Text",
    "User",
]
