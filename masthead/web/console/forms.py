"""Forms that are generated from fields, for documents and for records such as users."""

from collections.abc import Container, Iterable, Mapping, Sequence
from typing import Any

from starlette.datastructures import ImmutableMultiDict

from masthead.errors import MastheadError, ValidationError
from masthead.model.fields import Field
from masthead.services.inspection.ui_permissions import FieldLimits
from masthead.web.console.control_builder import ControlBuilder, static_default
from masthead.web.console.controls import Control
from masthead.web.console.form_input import ChangeParser, PostedForm
from masthead.web.console.messages import field_problems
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
        self._posted = PostedForm(posted)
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


def entered_texts(posted: ImmutableMultiDict[str, str]) -> list[tuple[str, str]]:
    """The labels and texts of a posted form, except passwords, to show on an error page."""
    return [
        (humanize(name.rpartition(".")[2]), text)
        for name, text in posted.multi_items()
        if text and f"was.{name}" in posted and not name.endswith("password")
    ]
