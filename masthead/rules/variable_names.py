"""Parses variables such as `@auth.user.id` in rules written as dicts, and detects typos."""

import re
from functools import reduce
from operator import getitem
from typing import NamedTuple

from masthead.errors import DeclarationError
from masthead.rules.operands import (
    ACCOUNT_FLAGS,
    CALLER_VARIABLES,
    NOW,
    Ctx,
    ImplicitAttribute,
    Me,
    Variable,
    path_of,
)

# Keys are in lower case and without underscores, so that `userId` and `user_id` are one name.
_CALLER_SYNONYMS = {
    **{name.replace("_", ""): name for name in CALLER_VARIABLES if name != "attrs"},
    **dict.fromkeys(("userid", "uid"), "id"),
    **dict.fromkeys(("tenantid", "activeorgid"), "tenant"),
    "role": "roles",
    "isadmin": "is_super_admin",
}
_CALLER_ROOTS = ("auth", "user", "currentuser", "me", "actor")
_CONTEXT_ROOTS = ("ctx", "context", "request", "session")
_PLACEHOLDER = re.compile(
    r"(?:[@$]|(?P<brace>\$?\{\{? *))(?P<path>[A-Za-z_]\w*(?:\.\w+)*)(?(brace) *\}\}?)", re.ASCII
)


class LookAlike(NamedTuple):
    """The correct spelling for a text that resembles a variable."""

    spelling: str
    could_be_text: bool
    """It is also a plausible value, like the handle `@user.smith` or a template's `{{ now }}`."""


def parse_value(text: str) -> Variable | str:
    """Return the variable that `text` names, or else the text itself."""
    if text.startswith(("@auth.", "@ctx.")):
        return _parse_variable(text)
    if (meant := look_alike(text)) and not meant.could_be_text:
        raise DeclarationError(
            f"{text!r} is not a variable. Write {meant.spelling!r}. "
            "To compare with the text itself, use the Python form or an expression."
        )
    return text


def look_alike(text: str) -> LookAlike | None:
    """Recognize incorrect spellings such as `@user.id`, `$ctx.userId` and `{{ user.id }}`."""
    if not (found := _PLACEHOLDER.fullmatch(text)):
        return None
    path = found["path"].split(".")
    roots = []
    while path and _normalize(path[0]) in (*_CALLER_ROOTS, *_CONTEXT_ROOTS):
        roots.append(_normalize(path.pop(0)))
    name, is_handle, is_template = ".".join(path), text.startswith("@"), bool(found["brace"])
    if _normalize(name) == "now" and (roots or not is_handle):
        return LookAlike("@ctx.now", is_template)
    if roots == ["currentuser"] and not path:
        return LookAlike("@auth.user.id", is_handle or is_template)
    if not (roots and path):
        return None
    if variable := caller_variable_like(name):
        return LookAlike(f"@auth.user.{variable}", is_template)
    if is_handle and roots[-1] not in ("auth", "user", "ctx"):
        return None  # The end of an email address, such as `@me.com`.
    prefix = "@auth.user" if roots[-1] in _CALLER_ROOTS else "@ctx"
    return LookAlike(f"{prefix}.{name}", is_handle or is_template)


def caller_variable_like(name: str) -> str | None:
    """The variable of `Me` that `name` is a common spelling of, such as `roles` for `role`."""
    return _CALLER_SYNONYMS.get(_normalize(name))


def _parse_variable(text: str) -> Variable:
    match text.split("."):
        case ["@ctx", "now"]:
            return NOW
        case ["@ctx", *path] if all(path):
            return reduce(getitem, path, Ctx)
        case ["@auth", name] if name in ACCOUNT_FLAGS:
            return reduce(getitem, [name], Me)
        case ["@auth", "user", *path] if path and all(path):
            if path[0] in CALLER_VARIABLES:
                return reduce(getitem, path, Me)
            return ImplicitAttribute(*path_of(Me.attrs), *path)
    meant = look_alike(text)
    spelling = meant.spelling if meant else "@auth.user.<name> or @ctx.<name>"
    raise DeclarationError(f"There is no variable {text}. Write {spelling}.")


def _normalize(name: str) -> str:
    return name.replace("_", "").lower()
