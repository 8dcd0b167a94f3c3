"""Parses rules and filters, in any mix of the four forms, into one tree."""

import inspect
from collections.abc import Callable, Mapping
from typing import Any

from masthead.errors import DeclarationError
from masthead.rules.expression import parse_expression
from masthead.rules.mapping import MappingParser
from masthead.rules.operands import Operand, compare
from masthead.rules.traversal import map_children
from masthead.rules.tree import (
    ALWAYS,
    NEVER,
    Call,
    MisplacedComparison,
    Op,
    Rule,
    RuleForm,
)


def as_rule(form: RuleForm) -> Rule:
    """Convert a rule in any form to a `Rule`, so that `&`, `|` and `~` work on it."""
    try:
        return _parse(form, _RULE_MAPPINGS)
    except RecursionError:
        raise DeclarationError("The rule is nested too deeply.") from None


def as_filter(form: object) -> Rule:
    """Parse a caller's filter. It has no variables, so `"@auth.user.id"` is only text."""
    if not isinstance(form, Rule | Mapping):
        raise DeclarationError(
            f"A filter must be a mapping or a condition on F, not {_describe_type(form)}."
        )
    return _parse(form, _FILTER_MAPPINGS)


def _parse(form: Any, mappings: MappingParser) -> Rule:
    nested = mappings.parse_nested
    match form:
        case dict() | Mapping():  # Testing for `dict` first is faster.
            return mappings.parse(form)
        case bool():
            return ALWAYS if form else NEVER
        case Operand():
            return compare(form, Op.EQ, True)
        case MisplacedComparison():
            raise DeclarationError(
                "A whole rule is one side of a comparison, because &, | and ~ bind more tightly "
                "than == or <. Put each comparison in parentheses, as in "
                'HasRole("hr") & (F.state != "sealed").'
            )
        case Rule():
            return map_children(form, nested)
        case str() if isinstance(parsed := parse_expression(form), Rule | bool):
            return nested(parsed)
        case _ if callable(form) and not isinstance(form, type):
            return Call(form, takes_document=_takes_document(form))
    raise DeclarationError(
        f"{_describe_type(form)} is not a valid rule. "
        "Use a condition, a mapping, an expression or a function."
    )


def _takes_document(function: Callable[..., Any]) -> bool:
    """Whether a rule function is `fn(ctx, doc)` rather than `fn(ctx)`."""
    signature = inspect.signature(function)
    # A second parameter with a default only captures a value, unless it is named `doc`.
    wants_document = list(signature.parameters)[1:2] == ["doc"]
    for arguments in [["ctx", "doc"]] if wants_document else [["ctx"], ["ctx", "doc"]]:
        try:
            signature.bind(*arguments)
        except TypeError:
            continue
        return "doc" in arguments
    raise DeclarationError(f"A rule function must accept (ctx) or (ctx, doc), not {signature}.")


def _describe_type(form: object) -> str:
    return "null" if form is None else f"a value of type {type(form).__name__}"


_RULE_MAPPINGS: MappingParser = MappingParser(
    lambda form: _parse(form, _RULE_MAPPINGS), has_variables=True
)
_FILTER_MAPPINGS = MappingParser(as_filter, has_variables=False)
