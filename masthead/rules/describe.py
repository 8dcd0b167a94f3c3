"""Describes rules in English. Variables appear by name, so the text has no caller's data."""

from masthead.rules.operands import Variable
from masthead.rules.tree import (
    ALWAYS,
    PUBLIC,
    And,
    Audience,
    Call,
    Can,
    Compare,
    CompareVariable,
    Constant,
    HasRole,
    Not,
    Op,
    Or,
    Related,
    Rule,
    Via,
)

_OPS = {
    Op.EQ: "is",
    Op.NE: "is not",
    Op.GT: "is above",
    Op.GTE: "is at least",
    Op.LT: "is below",
    Op.LTE: "is at most",
    Op.IN: "is one of",
    Op.NOT_IN: "is none of",
    Op.CONTAINS: "contains",
    Op.STARTS_WITH: "starts with",
}
_QUANTIFIERS = {"one": "its", "some": "some of", "every": "all of", "none": "none of"}


def describe(rule: Rule) -> str:
    """Describe a parsed rule that has not been bound."""
    match rule:
        case Constant(description):
            return description
        case And((only,)) | Or((only,)):
            return describe(only)
        case And(parts) | Or(parts):
            return (" and " if isinstance(rule, And) else " or ").join(map(_grouped, parts))
        case Not(part):
            return f"not ({describe(part)})"
        case Compare(subject, op, value) | CompareVariable(subject, op, value):
            if op is Op.IS_NULL:
                return f"{subject} is {'empty' if value else 'set'}"
            return f"{subject} {_OPS[op]} {_describe_value(value)}"
        case Related(field, quantifier, where):
            return f"for {_QUANTIFIERS[quantifier]} {field}, {_grouped(where)}"
        case Via():
            links = " and ".join(f"{theirs} is this {ours}" for theirs, ours in rule.match.items())
            more = "" if rule.where is ALWAYS else f" and {_grouped(rule.where)}"
            return f"{rule.collection} has a document where {links}{more}"
        case HasRole():
            role = rule.role.replace("+", " or above")
            return f"the caller has the {'global ' if rule.globally else ''}role {role}"
        case Can(ability):
            return f"the caller holds {ability}"
        case Audience():
            return "the caller is anyone" if rule is PUBLIC else "the caller is signed in"
        case Call():
            return f"the function {rule.name} allows it"
    raise TypeError(f"{type(rule).__name__} cannot be described. Pass the rule as it was declared.")


def _grouped(rule: Rule) -> str:
    """Like `describe`, but in parentheses if the rule has several parts."""
    has_parts = isinstance(rule, And | Or) and len(rule.parts) > 1
    return f"({describe(rule)})" if has_parts else describe(rule)


def _describe_value(value: object) -> str:
    if isinstance(value, list | tuple | set | frozenset):
        return f"[{', '.join(map(_describe_value, value))}]"
    return repr(value) if isinstance(value, str | Variable) else str(value)
