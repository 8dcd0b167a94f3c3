"""Finds values in rules that probably do not mean what their author intended."""

from collections.abc import Iterator

from masthead.model.bound import BoundCollection
from masthead.model.fields.links import Id, parse_id
from masthead.rules.operands import ACCOUNT_FLAGS, ImplicitAttribute, Variable, path_of
from masthead.rules.roles import Deny, RoleRegistry
from masthead.rules.tree import ALWAYS
from masthead.rules.variable_names import caller_variable_like, look_alike
from masthead.services.access.declared_rules import DeclaredRule, place_of_policy
from masthead.services.inspection.findings import Finding, FindingCode

_ACCOUNT_FIELDS = ("username", "first_name", "last_name")
"""A user's account has these, but no variable gives them to a rule."""
_CONSTANT = (
    "It is plain {}, so it restricts nothing. Python's `in` and `is` give such a value: "
    "write .in_(), .not_in() or .is_null() instead, or remove it."
)


def constant_rules(collection: BoundCollection) -> Iterator[Finding]:
    """Report rules that are plain `True`. A field's `create=True` is fine: it means any creator."""
    rules = {f"{path}.mask": rule for path, rule in collection.unmasked.items()}
    for (path, action), rule in collection.field_rules.items():
        if action != "create":
            rules[f"{path}.{action}"] = rule
    if collection.firewall:
        rules["firewall"] = collection.firewall
    for place, rule in rules.items():
        if rule.source is ALWAYS:
            yield Finding(
                FindingCode.CONSTANT_RULE, f"{collection.name}, {place}", _CONSTANT.format(True)
            )


def constant_policies(role_registry: RoleRegistry) -> Iterator[Finding]:
    """Report allows whose condition is plain `True`, and denies where it is plain `False`."""
    for name, role in role_registry.roles.items():
        for policy in role.policies:
            if policy.where is (not isinstance(policy, Deny)):
                message = _CONSTANT.format(policy.where)
                yield Finding(FindingCode.CONSTANT_RULE, place_of_policy(name, policy), message)


def doubtful_values(declared: DeclaredRule, *, has_context: bool) -> Iterator[Finding]:
    """Report variables that are probably always missing, and literals meant as variables."""
    for field, value in declared.operands():
        if isinstance(value, Variable):
            if problem := _problem_with_variable(value, has_context):
                yield Finding(FindingCode.DOUBTFUL_VARIABLE, declared.place, problem)
        elif isinstance(value, str) and (meant := look_alike(value)):
            message = (
                f"{value!r} is compared as text. For the variable, write {meant.spelling!r} in a "
                "mapping, or use Me, Ctx or NOW in Python."
            )
            yield Finding(FindingCode.DOUBTFUL_VARIABLE, declared.place, message)
        elif isinstance(field, Id) and parse_id(value) is None:
            message = (
                f"{field.path} holds ids, so it never equals {value!r}. "
                "Compare it with a UUID, or with a variable such as Me.id."
            )
            yield Finding(FindingCode.INVALID_ID, declared.place, message)


def _problem_with_variable(variable: Variable, has_context: bool) -> str | None:
    match path_of(variable):
        case ["Ctx", *_] if not has_context:
            return (
                f"{variable!r} is always missing. Give the project a function with "
                "Project(context=...), or use Me for the caller's values."
            )
        case ["Me", "attrs", name] if isinstance(variable, ImplicitAttribute):
            meant = caller_variable_like(name)
            if meant or name in (*_ACCOUNT_FIELDS, *ACCOUNT_FLAGS):
                fix = f"@auth.user.{meant}" if meant else "@auth.user.id to identify the caller"
                fix = f"@auth.{name}" if name in ACCOUNT_FLAGS else fix
                return (
                    f"@auth.user.{name} reads the custom attribute {name!r}, not the account. "
                    f"Write {fix}, or @auth.user.attrs.{name} if you mean the attribute."
                )
    return None
