"""Forms that are generated from fields, for documents and for records such as users."""

from collections.abc import Container, Iterable, Mapping, Sequence
from typing import Any

from starlette.datastructures import ImmutableMultiDict

from masthead.errors import MastheadError, ValidationError
from masthead.model.fields import Field
from masthead.services.inspection.ui_permissions import FieldLimits
from masthead.web.console.baselines import Baseline, BaselineBuilder
from masthead.web.console.control_builder import ControlBuilder, static_default
from masthead.web.console.controls import Control
from masthead.web.console.excerpts import quoted
from masthead.web.console.form_input import ChangeParser, PostedForm
from masthead.web.console.messages import field_problems, reword
from masthead.web.console.restoring import with_typed_changes
from masthead.web.console.templating import humanize


class FieldForm:
    """A form for some fields. It parses what was posted, and builds the controls to render."""

    def __init__(
        self,
        fields: Iterable[Field],
        posted: ImmutableMultiDict[str, str] | None = None,
        *,
        prefix: str = "f",
        labels: Mapping[str, str] | None = None,
        locales: Sequence[str] = (),
    ) -> None:
        """A form for a translation has two `locales`: the project's first, and its own."""
        self._locales = locales
        self._fields = {field.name: field for field in fields}
        self._posted = (
            with_typed_changes(self._fields, prefix, posted) if posted else PostedForm(None)
        )
        self._prefix = prefix
        self._labels = labels or {}

    def changes(
        self, always_include: Container[Field] = (), *, is_new: bool = False
    ) -> dict[str, Any]:
        """The values that the user changed, and those of the fields in `always_include`."""
        parser = ChangeParser(self._posted, always_include, self._locales)
        changes = parser.parse(self._fields, self._prefix, is_new=is_new)
        if parser.errors:
            raise ValidationError(parser.errors)
        return changes

    def values(self) -> dict[str, Any]:
        """A value for every field: what the user entered, or else the default."""
        defaults = {name: static_default(field) for name, field in self._fields.items()}
        return defaults | self.changes()

    def has_edits(self) -> bool:
        return ChangeParser(self._posted).finds_edits(self._fields, self._prefix)

    def baseline(self, saved: Mapping[str, Any]) -> Baseline:
        """What the form needs to go on from its save, which resulted in `saved`."""
        return BaselineBuilder(self._posted).build(self._fields, self._prefix, saved)

    def naming_lines(self, error: MastheadError) -> MastheadError:
        """The error, in which each problem with one line of a list of texts quotes that line."""
        if not (isinstance(error, ValidationError) and error.fields):
            return error
        parser, problems = ChangeParser(self._posted), dict(error.fields)
        parser.parse(self._fields, self._prefix)
        for path, (field, lines) in parser.lines.items():
            for line in lines:
                if (problem := _problem_with(field, line)) and problem == problems.get(path):
                    problems[path] = f"The line {quoted(line)} {reword(problem)}."
        return ValidationError(problems)

    def controls(
        self,
        saved: Mapping[str, Any] | None = None,
        error: MastheadError | None = None,
        limits: FieldLimits | None = None,
        *,
        is_locked: bool = False,
    ) -> list[Control]:
        """Controls that show `saved` with the user's changes. `None` means a new record."""
        errors = field_problems(error) if error and not self._posted.is_empty else {}
        builder = ControlBuilder(
            self._posted, self._labels, errors, limits or FieldLimits(), bool(self._locales)
        )
        return builder.build(self._fields, saved, self._prefix, "", is_locked)


def _problem_with(field: Field, line: str) -> str | None:
    try:
        field.check_bounds(field.parse_item(line))
    except ValueError as problem:
        return str(problem)
    return None


def entered_texts(posted: ImmutableMultiDict[str, str]) -> list[tuple[str, str]]:
    """The labels and texts of a posted form, except passwords, to show on an error page."""
    return [
        (humanize(name.rpartition(".")[2]), text)
        for name, text in posted.multi_items()
        if text and f"was.{name}" in posted and not name.endswith("password")
    ]
