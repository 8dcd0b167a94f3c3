"""For each kind of field: the control that edits it, and its value as a form's texts and back."""

import json
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Any

from masthead import json_text
from masthead.model import fields
from masthead.model.fields import Field
from masthead.model.fields.dispatch import FieldDispatch
from masthead.web.console.templating import as_json


class Password(fields.Text):
    """For the console's own forms. What was typed is never sent back."""


class ShortText(fields.Text):
    """For the console's own forms. It is short, so two fit side by side."""


def _unchanged(text: str) -> str:
    return text


def _number_parser(kind: Callable[[str], Any]) -> Callable[[str], Any]:
    def parse(text: str) -> Any:
        try:
            return text if "_" in text else kind(text)
        except ValueError:
            return text  # The service refuses it, along with every other mistake.

    return parse


def _parse_json(text: str) -> Any:
    try:
        return json_text.load(text.encode()) if text.strip() else None
    except (ValueError, RecursionError) as problem:
        where = f": see line {problem.lineno}" if isinstance(problem, json.JSONDecodeError) else ""
        raise ValueError(f"must be JSON{where}") from None


def _format_datetime(value: datetime) -> str:
    return value.astimezone(UTC).replace(tzinfo=None).isoformat(timespec="seconds")


@dataclass(frozen=True)
class Widget:
    macro: str
    """In templates/controls.html."""
    show: Callable[[Any], str] = str
    parse: Callable[[str], Any] = _unchanged
    canonical: Callable[[str], str] = _unchanged
    """Undoes what a browser may do to a text that nobody touched."""
    type: str = "text"
    inputmode: str | None = None
    is_ordered: bool = True
    is_short: bool = False
    """It fits in a column of a list."""

    def texts(self, field: Field, value: Any) -> list[str]:
        values = value or () if field.is_list else () if value is None else [value]
        return self.normalize([self.show(each) for each in values])

    def normalize(self, texts: Sequence[str]) -> list[str]:
        tidied = [self.canonical(re.sub(r"\r\n?", "\n", text)) for text in texts if text]
        return tidied if self.is_ordered else sorted(tidied)

    def value(self, field: Field, texts: Sequence[str]) -> Any:
        values = [self.parse(text) for text in texts]
        return values if field.is_list else values[0] if values else None


WIDGETS = FieldDispatch[Widget]({
    Field: Widget("line"),
    fields.Text: Widget("text", is_short=True),
    fields.Email: Widget("line", inputmode="email", is_short=True),
    fields.RichText: Widget("markdown"),
    Password: Widget("password"),
    ShortText: Widget("line"),
    fields.Integer: Widget("line", parse=_number_parser(int), inputmode="numeric", is_short=True),
    fields.Float: Widget("line", parse=_number_parser(float), inputmode="decimal", is_short=True),
    fields.Decimal: Widget("line", parse=str.strip, inputmode="decimal", is_short=True),
    fields.Boolean: Widget(
        "yes_or_no", lambda value: "Yes" if value else "No", "Yes".__eq__, is_short=True
    ),
    fields.Date: Widget("line", type="date", is_short=True),
    fields.DateTime: Widget(
        "line",
        _format_datetime,
        lambda text: f"{text}Z",
        lambda text: re.sub(r"(T\d\d:\d\d):00$", r"\1", text.removesuffix(".000")),
        type="datetime-local",
        is_short=True,
    ),
    fields.Select: Widget("choice", is_ordered=False, is_short=True),
    fields.Json: Widget("code", lambda value: as_json(value, 2), _parse_json),
    fields.Relation: Widget("picker", is_short=True),
    fields.User: Widget("picker"),
    fields.File: Widget("upload", lambda file: str(file["id"])),
})  # fmt: skip


def widget_of(field: Field) -> Widget:
    return WIDGETS[field]
