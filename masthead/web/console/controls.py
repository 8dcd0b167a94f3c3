"""What a form shows for each field. templates/controls.html draws them."""

import dataclasses
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from masthead.model.fields import Field
from masthead.model.system_fields import PATH
from masthead.web.console.widgets import Widget


@dataclass
class Control:
    field: Field
    name: str
    label: str
    widget: Widget
    is_locked: bool
    is_masked: bool = False
    texts: list[str] = dataclasses.field(default_factory=list)
    saved: Any = None
    was: str = ""
    error: str | None = None
    theirs: list[str] | None = None
    """What a colleague has saved here, where the visitor typed something else."""
    children: list["Control"] = dataclasses.field(default_factory=list)
    items: list["ItemControls"] = dataclasses.field(default_factory=list)
    digests: list[str] = dataclasses.field(default_factory=list)
    """Of each saved item. They stay in the form when the visitor removes one."""
    blanks: list["ItemControls"] = dataclasses.field(default_factory=list)
    """What the buttons that add an item copy."""

    @property
    def text(self) -> str:
        return self.texts[0] if self.texts else ""

    @property
    def is_required(self) -> bool:
        """Whether the visitor has to fill it in."""
        is_settled = self.widget.macro == "yes_or_no" and self.texts
        is_derived = self.field.default is not None or self.field is PATH
        return self.field.required and not (self.is_locked or is_derived or is_settled)


@dataclass
class ItemControls:
    key: str
    """Its id, a colon, and the name of its kind."""
    label: str
    controls: list[Control]


def walk_controls(controls: Iterable[Control]) -> Iterator[Control]:
    for control in controls:
        yield control
        yield from walk_controls(control.children)
        for item in control.items:
            yield from walk_controls(item.controls)
