"""Fills in a form with valid input, which it chooses from the markup of each control."""

from collections import defaultdict

from tests.support.projects.console_project import PASSWORD
from tests.web.console.crawling.markup import usable, with_attribute

_BY_KIND = {
    "numeric": "7",
    "decimal": "7.5",
    "date": "2099-01-02",
    "datetime-local": "2099-01-02T03:04",
    "current-password": PASSWORD,
    "new-password": "another long password",
}


def shown_values(form, button):
    """What pressing `button` sends if nothing is typed. It selects each row that it applies to."""
    values = defaultdict(list)
    for control in with_attribute(form, "name"):
        name = control.get("name")
        if control.tag == "select":
            options = control.findall(".//option")
            chosen = [each for each in options if "selected" in each.attrib] or options[:1]
            values[name] += map(_value_of, chosen)
        elif control.tag == "textarea":
            values[name].append((control.text or "").removeprefix("\n"))
        elif control.get("type") in ("checkbox", "radio"):
            applies = button.get("value") in control.get("data-actions", "").split()
            if applies or "checked" in control.attrib:
                values[name].append(control.get("value"))
        elif control.tag == "input" or control is button:
            values[name].append(control.get("value", ""))
    return values


def edited_values(form, button, answers):
    """Like `shown_values`, but with a change in every control that allows one.

    Each key of `answers` is the end of a control's name, or its `inputmode`.
    """
    values, typed = shown_values(form, button), defaultdict(list)
    for control in with_attribute(form, "name"):
        name, kind = control.get("name"), control.get("type")
        if control.tag == "button" or kind == "hidden" or "readonly" in control.attrib:
            continue
        if control.tag == "select":
            options = [_value_of(each) for each in usable(control) if each.tag == "option"]
            others = [each for each in options if each and each not in values[name]]
            typed[name] += (others or options)[:1]
        elif kind == "radio":
            if control.get("value") and "checked" not in control.attrib:
                typed[name] = [control.get("value")]
        elif kind != "checkbox":
            typed[name].append(_text_for(control, answers))
        elif "data-actions" not in control.attrib:
            typed[name].append(control.get("value"))
    return values | typed


def _text_for(control, answers):
    for ending, text in answers.items():
        if control.get("name").endswith(ending) or control.get("inputmode") == ending:
            return text
    for attribute in ("type", "inputmode", "autocomplete"):
        if control.get(attribute) in _BY_KIND:
            return _BY_KIND[control.get(attribute)]
    return '{"crawled": true}' if "code" in control.get("class", "").split() else "crawled"


def _value_of(option):
    return option.get("value", option.text)
