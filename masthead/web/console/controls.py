"""The data that a form displays for each field. templates/controls.html renders it."""

import dataclasses
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from masthead.model.fields import Field
from masthead.model.system_fields import PATH
from masthead.web.console import text_merge
from masthead.web.console.form_input import clash_state, digest, item_id
from masthead.web.console.widgets import Widget


@dataclass
class Control:
    """One field of a form: its label, its value as text, and any error or conflict."""

    field: Field
    name: str
    label: str
    widget: Widget
    is_locked: bool
    lock_reason: str | None = None
    """Why the field is locked, unless that is because the whole form or group is."""
    is_masked: bool = False
    is_untranslated: bool = False
    """Whether it shows the first locale's value, for lack of a translation."""
    fills_first_locale: bool = False
    """Whether its value is saved in the first locale too, where one is required."""
    texts: list[str] = dataclasses.field(default_factory=list)
    saved: Any = None
    original: str = ""
    """The `was.<name>` input: a digest of the saved texts, or the keys of the saved items."""
    original_paragraphs: str = ""
    """The `had.<name>` input of a text: a digest of each saved paragraph."""
    error: str | None = None
    conflicting_texts: list[str] | None = None
    """The texts with someone else's changes in place of those of this user that clash."""
    clashes_with_restored: bool = False
    """Whether those other changes are this user's own restored work."""
    excluded_branch: str | None = None
    """The id of a document that its picker does not offer, nor any below it."""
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
    def is_edited(self) -> bool:
        """Whether its texts differ from the saved ones. A group or a list of items has none."""
        return digest(self.texts) != self.original

    @property
    def clash(self) -> str:
        return clash_state(self.widget, self.texts, self.conflicting_texts or ())

    @property
    def clashing_passages(self) -> list[text_merge.Difference]:
        """Where the two sides of a text differ. Other values are shown whole."""
        if not self.widget.separator:
            return []
        mine, theirs = map(self.widget.paragraphs, (self.texts, self.conflicting_texts or ()))
        return text_merge.differences(mine, theirs, self.widget.separator)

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
    clash: str | None = None
    """What someone else did, `removed` or `edited`, if this user did the opposite."""
    error: str | None = None


def walk_controls(controls: Iterable[Control]) -> Iterator[Control]:
    """Yields the controls, and all controls nested inside them."""
    for control in controls:
        yield control
        yield from walk_controls(control.children)
        for item in control.items:
            yield from walk_controls(item.controls)


def clash_labels(controls: Iterable[Control], prefix: str = "") -> Iterator[str]:
    """Yields the full label of each control and item that clashes with someone else's save."""
    for control in controls:
        label = prefix + control.label
        if control.conflicting_texts is not None and not control.clashes_with_restored:
            yield label
        yield from clash_labels(control.children, f"{label} / ")
        for number, item in enumerate(control.items, 1):
            if item.clash:
                yield f"{label} {number}"
            yield from clash_labels(item.controls, f"{label} {number} / ")


def mark_untranslated(controls: Iterable[Control], values: Mapping[str, Any], locale: str) -> None:
    """Marks the controls that have no translation in `values`, which has all locales."""
    for control in controls:
        value = values.get(control.field.name)
        if control.field.localized:
            control.is_untranslated = bool(value) and locale not in (value or ())
        elif control.children:
            mark_untranslated(control.children, value or {}, locale)
        elif control.items:
            parts = {part["id"]: part for part in value or ()}
            for item in control.items:
                mark_untranslated(item.controls, parts.get(item_id(item.key), {}), locale)
