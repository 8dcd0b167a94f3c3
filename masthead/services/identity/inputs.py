"""Validates the arguments of account and admin calls, using the field classes of collections."""

from collections.abc import Mapping
from typing import Any

from masthead.errors import ValidationError, suggest
from masthead.model.fields import Field, Json, Text
from masthead.model.fields.scalars import parse_text


class InputValidator:
    """Parses and validates keyword arguments against a set of fields."""

    def __init__(self, *fields: Field) -> None:
        self.fields = {field.name: field for field in fields}

    def parse(self, **data: Any) -> dict[str, Any]:
        """Returns the values in stored form. Raises one error that lists every invalid value."""
        values, problems = {}, {}
        for name, value in data.items():
            try:
                if name not in self.fields:
                    raise ValueError(f"is not a known field.{suggest(name, self.fields)}")
                values[name] = self.fields[name].parse(value)
                self.fields[name].check(values[name])
            except ValueError as problem:
                problems[name] = str(problem)
        if problems:
            raise ValidationError(problems)
        return values


class TrimmedText(Text):
    """A text field that strips leading and trailing whitespace."""

    def parse_item(self, value: Any) -> str:
        return parse_text(value).strip()


class TextList(Field):
    """A field that accepts a list of strings without duplicates."""

    @property
    def is_list(self) -> bool:
        return True

    def parse_item(self, value: Any) -> str:
        return parse_text(value)


class JsonObject(Json):
    """A JSON field that accepts only an object."""

    def parse_item(self, value: Any) -> Any:
        if not isinstance(value, Mapping):
            raise ValueError("must be an object")
        return super().parse_item(dict(value))


def assert_text(**texts: str | None) -> None:
    """Checks that look-up arguments, such as a slug, are strings that PostgreSQL accepts."""
    InputValidator(*map(Text, texts)).parse(**texts)
