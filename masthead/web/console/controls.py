"""The data that a form displays for each field. templates/controls.html renders it."""

import dataclasses
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from masthead.model.fields import Field
from masthead.model.system_fields import PATH
from masthead.web.console.widgets import Widget


@dataclass
class Control:
    """One field of a form: its label, its value as text, and any error or conflict."""

    field: Field
    name: str
    label: str
    widget: Widget
    is_locked: bool
    is_masked: bool = False
    texts: list[str] = dataclasses.field(default_factory=list)
    saved: Any = None
    original: str = ""
    """The `was.<name>` input: a digest of the saved texts, or the keys of the saved items."""
    error: str | None = None
    conflicting_texts: list[str] | None = None
    """What someone else saved in the meantime, if this user entered something different."""
    children: list["Control"] = dataclasses.field(default_factory=list)
    items: list["ItemControls"] = dataclasses.field(default_factory=list)
    item_digests: list[str] = dataclasses.field(default_factory=list)
    """The `had.<name>` inputs: a digest of each saved item. Removing an item keeps its digest."""
    blank_items: list["ItemControls"] = dataclasses.field(default_factory=list)
    """Empty items, which the "Add" buttons copy."""
    fetched_kinds: dict[str, str] = dataclasses.field(default_factory=dict)
    """The labels, by path, of the kinds of item that the "Add" buttons fetch instead."""

    @property
    def text(self) -> str:
        return self.texts[0] if self.texts else ""

    @property
    def is_required(self) -> bool:
        """Whether the user has to fill it in."""
        has_choice = self.widget.macro == "yes_or_no" and self.texts
        is_derived = self.field.default is not None or self.field is PATH
        return self.field.required and not (self.is_locked or is_derived or has_choice)


@dataclass
class ItemControls:
    """The controls of one item in an `Array` or `Blocks` field."""

    key: str
    """`<id>:<name>`, where the name is that of the block, or of the array."""
    label: str
    controls: list[Control]


def walk_controls(controls: Iterable[Control]) -> Iterator[Control]:
    """Yields the controls, and all controls nested inside them."""
    for control in controls:
        yield control
        yield from walk_controls(control.children)
        for item in control.items:
            yield from walk_controls(item.controls)
