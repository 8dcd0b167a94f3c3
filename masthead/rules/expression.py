"""Parses rules that are written as text, such as `data.owner == auth.userId`."""

import re
from functools import cache, lru_cache, reduce
from operator import getitem
from typing import Any

from lark import Lark, Token, Transformer, UnexpectedInput, v_args

from masthead.errors import DeclarationError, suggest
from masthead.rules.operands import NOW, Ctx, F, Me, Operand, compare, path_of
from masthead.rules.tree import AUTHENTICATED, And, Can, HasRole, Not, Op, Or, Rule

_GRAMMAR = r"""
?start: either
?either: both ("||" both)*
?both: test ("&&" test)*
?test: unary | unary COMPARATOR unary -> comparison | unary "in" unary -> membership
?unary: atom | "!" unary -> negation
?atom: "(" either ")"
     | PATH -> name
     | PATH "(" STRING ("," STRING)* ")" -> call
     | "[" (atom ("," atom)*)? "]" -> items
     | STRING -> string
     | NUMBER -> number
COMPARATOR: "==" | "!=" | "<=" | ">=" | "<" | ">"
PATH: /[A-Za-z]\w*(\.[A-Za-z]\w*)*/
STRING: /'(\\.|[^'\\])*'|"(\\.|[^"\\])*"/
NUMBER: /-?[0-9]{1,100}(\.[0-9]+)?/
%ignore /\s+/
"""
_COMPARATORS = {"==": Op.EQ, "!=": Op.NE, "<": Op.LT, "<=": Op.LTE, ">": Op.GT, ">=": Op.GTE}
_NAMES = {
    "true": True,
    "false": False,
    "null": None,
    "now": NOW,
    "ctx.now": NOW,
    "auth.userId": Me.id,
    "auth.email": Me.email,
    "auth.roles": Me.roles,
    "auth.tenantId": Me.tenant,
    "auth.isAdmin": Me.is_super_admin,
    "auth.isStaff": Me.is_staff,
    "auth.isEmailVerified": Me.is_email_verified,
}
_CALLS = {"auth.hasRole": HasRole, "auth.hasAnyRole": HasRole, "auth.can": Can}


@lru_cache(maxsize=256)
def parse_expression(text: str) -> Any:
    """Parse an expression into the Python form. The result may be a value, not a rule."""
    try:
        return _parser().parse(text)
    except UnexpectedInput as error:
        raise DeclarationError(
            f"The expression {text!r} has a syntax error at column {error.column}."
        ) from None


@cache
def _parser() -> Lark:
    return Lark(_GRAMMAR, parser="lalr", transformer=_RuleBuilder())


@v_args(inline=True)
class _RuleBuilder(Transformer[Token, Any]):
    """Builds rule nodes during parsing. Each method is named after a rule in the grammar."""

    def either(self, *parts: Any) -> Rule:
        return Or(tuple(map(_condition, parts)))

    def both(self, *parts: Any) -> Rule:
        return And(tuple(map(_condition, parts)))

    def negation(self, part: Any) -> Rule:
        return Not(_condition(part))

    def comparison(self, left: Any, comparator: str, right: Any) -> Rule:
        op = _COMPARATORS[comparator]
        if left is None:
            left, right = right, left
        if right is None and isinstance(left, Operand) and op in (Op.EQ, Op.NE):
            if path_of(left) == path_of(Me.id):
                return AUTHENTICATED if op is Op.NE else Not(AUTHENTICATED)
            return left.is_null(op is Op.EQ)
        return compare(left, op, right)

    def membership(self, left: Any, right: Any) -> Rule:
        return compare(left, Op.IN, right)

    def name(self, path: str) -> Any:
        if path in _NAMES:
            return _NAMES[path]
        match path.split("."):
            case ["data", *names] if names:
                return reduce(getitem, map(_snake_case, names), F)
            case ["auth", "attrs", *names] if names:
                return reduce(getitem, names, Me.attrs)
            case ["ctx", *names] if names:
                return reduce(getitem, names, Ctx)
        fix = suggest(path, _NAMES) or " Write a field as data.<name>."
        if path.startswith("auth.user.attrs."):  # As a mapping spells it.
            fix = f" Write auth.{path.removeprefix('auth.user.')}."
        raise DeclarationError(f"Expressions have no name {str(path)!r}.{fix}")

    def call(self, path: str, *arguments: str) -> Rule:
        if path not in _CALLS:
            raise DeclarationError(f"Expressions have no function {path}.{suggest(path, _CALLS)}")
        if len(arguments) > 1 and path != "auth.hasAnyRole":
            raise DeclarationError(f"{path} takes one argument.")
        return Or(tuple(_CALLS[path](self.string(argument)) for argument in arguments))

    def items(self, *items: Any) -> list[Any]:
        return list(items)

    def string(self, quoted: str) -> str:
        return re.sub(r"\\(.)", r"\1", quoted[1:-1])

    def number(self, digits: str) -> int | float:
        return float(digits) if "." in digits else int(digits)


def _condition(part: object) -> Any:
    if not isinstance(part, Rule | bool):
        raise DeclarationError(f"{part!r} is a value, but a condition is expected here.")
    return part


def _snake_case(name: str) -> str:
    return re.sub(r"[A-Z]", lambda capital: "_" + capital[0].lower(), name)
