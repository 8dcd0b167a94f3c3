"""Rewords the services' errors, which are written for programmers, for the console's users."""

import re

from masthead.errors import MastheadError
from masthead.rules.roles import ROLE_NAME
from masthead.services.admin.tenants import TENANT_SLUG
from masthead.web.console.templating import humanize

_REWORDINGS = {
    f"^must match {re.escape(ROLE_NAME)}$": (
        "must start with a letter, and have only the letters A to Z, digits, - and _, "
        "up to 64 in all"
    ),
    f"^must match {re.escape(TENANT_SLUG)}$": (
        "must have only the lowercase letters a to z, digits, - and _, and not start with - or _"
    ),
    r"(?s)^must match .*": "is not in the expected format",
    r"^must fit in 32 bits$": "must be between about minus 2 billion and 2 billion",
    r'^must be a string such as "19.90"': "must be a number such as 19.90",
    r"^must be a finite number$": "must be a number",
    r"^must be a date and time with an offset.*": "must be a complete date and time",
    r"^is indexed, so it must fit in .*": "is too long",
    r"^must not contain NUL or a lone surrogate$": "has a character that cannot be saved",
    r"has (been saved since that version|changed since you read it)\.": (
        "was changed while you had it open."
    ),
    r" Read it again( first)?\.$": "",
}


def reword(problem: str) -> str:
    for pattern, replacement in _REWORDINGS.items():
        problem = re.sub(pattern, replacement, problem)
    return problem


def describe_path(path: str) -> str:
    """Turns a field's path into labels: `layout.0.words` becomes "Layout 1 / Words"."""
    steps = (
        f" {int(step) + 1}" if step.isdecimal() else f" / {humanize(step)}"
        for step in path.split(".")
    )
    return "".join(steps).removeprefix(" /").strip()


def field_problems(error: MastheadError) -> dict[str, str]:
    """What is wrong with each field, by its path."""
    problems = {each["path"]: reword(each["message"]) for each in error.details.get("fields", ())}
    if "field" in error.details:
        problems[error.details["field"]] = describe_error(error)
    return problems


def describe_error(error: MastheadError) -> str:
    """The error as whole sentences."""
    if error.code == "TENANT_REQUIRED":
        return "These documents belong to tenants. Pick a tenant in the menu first."
    if problems := error.details.get("fields"):
        return " ".join(_sentence(each["path"], reword(each["message"])) for each in problems)
    if path := error.details.get("field"):
        refusal = f"You are not allowed to change {describe_path(path)}."
        return re.sub(r"You may not set \S+\.$", lambda _: refusal, error.message)
    return reword(error.message)


def _sentence(path: str, problem: str) -> str:
    separator = " " if problem[:1].islower() else ": "
    return f"{describe_path(path)}{separator}{problem.rstrip('.')}."
