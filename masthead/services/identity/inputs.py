"""Checks what callers send, with the same field kinds that collections are declared with."""

from collections.abc import Mapping
from typing import Any

from masthead.errors import ValidationError, suggest
from masthead.model.fields import Field, Json, Text
from masthead.model.fields.scalars import parse_text


class Form:
    def __init__(self, *fields: Field) -> None:
        self.fields = {field.name: field for field in fields}

    def parse(self, **data: Any) -> dict[str, Any]:
        """The values given, as they would be stored, or an error that lists every bad one."""
        values, problems = {}, {}
        for name, value in data.items():
            try:
                if name not in self.fields:
                    raise ValueError(f"is no field here.{suggest(name, self.fields)}")
                values[name] = self.fields[name].parse(value)
                self.fields[name].check(values[name])
            except ValueError as problem:
                problems[name] = str(problem)
        if problems:
            raise ValidationError(problems)
        return values


class Trimmed(Text):
    def parse_item(self, value: Any) -> str:
        return parse_text(value).strip()


class Texts(Field):
    """A list of texts, without repeats."""

    @property
    def is_list(self) -> bool:
        return True

    def parse_item(self, value: Any) -> str:
        return parse_text(value)


class JsonObject(Json):
    def parse_item(self, value: Any) -> Any:
        if not isinstance(value, Mapping):
            raise ValueError("must be an object")
        return super().parse_item(dict(value))


def assert_text(**texts: str | None) -> None:
    """For arguments that only name something, and need no more than to be storable."""
    Form(*map(Text, texts)).parse(**texts)
