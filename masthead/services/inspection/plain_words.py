"""Names roles and abilities, and describes rules, for people who are not programmers."""

from masthead.errors import MastheadError
from masthead.rules.abilities import label_of
from masthead.rules.operands import PICKED_TENANT, Variable, path_of
from masthead.rules.roles import RoleRegistry
from masthead.rules.traversal import fold_normalized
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
from masthead.services.admin.escalation import MISSING_RANK, RANK_HINT

# Each operator, and its negation.
_OPERATORS = {
    Op.EQ: ("is", "is not"),
    Op.NE: ("is not", "is"),
    Op.GT: ("is above", "is not above"),
    Op.GTE: ("is at least", "is not at least"),
    Op.LT: ("is below", "is not below"),
    Op.LTE: ("is at most", "is not at most"),
    Op.IN: ("is one of", "is none of"),
    Op.NOT_IN: ("is none of", "is one of"),
    Op.CONTAINS: ("contains", "does not contain"),
    Op.STARTS_WITH: ("starts with", "does not start with"),
}
_QUANTIFIERS = {"one": "its", "some": "one of its", "every": "all its", "none": "none of its"}
_VARIABLES = {
    ("Me", "id"): "the user",
    ("Me", "email"): "the user's email",
    ("Me", "roles"): "the user's list of roles",
    ("Me", "tenant"): "the user's tenant",
    ("NOW",): "the current time",
    path_of(PICKED_TENANT): "the tenant that the user works in",
}


def label(name: str) -> str:
    """The label of a field or a collection: `site_settings` gives "Site settings"."""
    return label_of(name.replace("_", " ").replace(".", ": "))


class PlainWords:
    """Describes things with the names that the console shows. It never quotes a user's data."""

    def __init__(self, role_registry: RoleRegistry) -> None:
        self._roles = role_registry.roles
        self._abilities = {ability.key: ability for ability in role_registry.registry}

    def role(self, name: str) -> str:
        role = self._roles.get(name)
        return role.label or name if role else name

    def ability(self, key: str) -> str:
        """An ability with its group, such as “Posts: Read drafts”."""
        ability = self._abilities.get(key)
        return f"“{ability.group}: {ability.label or key}”" if ability else key

    def refusal(self, error: MastheadError) -> str:
        """Says why an administrative change is refused."""
        if "ability" in error.details:
            return (
                f"This needs the ability {self.ability(error.details['ability'])} without any "
                "limit, and you do not have that. Ask someone who does."
            )
        if error.message.startswith(MISSING_RANK):
            role = error.details["role"]
            return (
                f"This gives the role {self.role(role)}, which the project's rules name. "
                "Ask someone who has that role, or a super admin."
            )
        return error.message.replace(RANK_HINT, "Ask a super admin.")

    def rule(self, rule: Rule) -> str:
        """Describes a rule as it was declared, as a clause that can follow "if"."""
        text, _ = fold_normalized(
            rule,
            lambda leaf, negated: (self._leaf(leaf, negated), False),
            on_and=lambda *parts: _join(" and ", parts),
            on_or=lambda *parts: _join(" or ", parts),
        )
        return text

    def _leaf(self, rule: Rule, negated: bool) -> str:
        has, is_ = ("does not have", "is not") if negated else ("has", "is")
        match rule:
            case Constant():
                return "anything is the case" if (rule is ALWAYS) != negated else "nothing matches"
            case Compare("created_by", Op.EQ | Op.NE as op, Variable() as who) if path_of(who) == (
                "Me",
                "id",
            ):
                return f"the user {'created' if (op is Op.EQ) != negated else 'did not create'} it"
            case Compare(field, op, value):
                return _comparison(label(field), op, value, negated)
            case CompareVariable(variable, op, value):
                return _comparison(_describe_value(variable), op, value, negated)
            case HasRole(role):
                higher = " or a higher one" if role.endswith("+") else ""
                kind = "global role" if rule.globally else "role"
                return f"the user {has} the {kind} {self.role(role.removesuffix('+'))}{higher}"
            case Can(ability):
                return f"the user {has} the ability {self.ability(ability)}"
            case Audience():
                return f"the user {is_} {'anyone at all' if rule is PUBLIC else 'signed in'}"
            case Call():
                check = "a check" if rule.name == "<lambda>" else f"the check “{label(rule.name)}”"
                return f"{check} in the project's code {'fails' if negated else 'passes'}"
            case Related(field, quantifier, where):
                text = f"for {_QUANTIFIERS[quantifier]} {label(field)}, {self._nested(where)}"
                return f"it is not true that ({text})" if negated else text
            case Via():
                links = [f"{label(a)} is this one's {label(b)}" for a, b in rule.match.items()]
                links += [] if rule.where is ALWAYS else [self._nested(rule.where)]
                amount = "no" if negated else "a"
                return f"{label(rule.collection)} has {amount} document whose {' and '.join(links)}"
        raise TypeError(f"{type(rule).__name__} cannot be described. Pass it as it was declared.")

    def _nested(self, rule: Rule) -> str:
        return f"({self.rule(rule)})" if isinstance(rule, And | Or | Not) else self.rule(rule)


def _join(word: str, parts: tuple[tuple[str, bool], ...]) -> tuple[str, bool]:
    """Joins clauses. Each comes with whether it has several parts, and so needs parentheses."""
    if len(parts) == 1:
        return parts[0]
    return word.join(f"({text})" if has_parts else text for text, has_parts in parts), True


def _comparison(subject: str, op: Op, value: object, negated: bool) -> str:
    if op is Op.IS_NULL:
        return f"{subject} is {'empty' if bool(value) != negated else 'filled in'}"
    return f"{subject} {_OPERATORS[op][negated]} {_describe_value(value)}"


def _describe_value(value: object) -> str:
    if isinstance(value, list | tuple | set | frozenset):
        return ", ".join(map(_describe_value, value)) or "an empty list"
    if isinstance(value, Variable):
        path = path_of(value)
        if path[0] == "Me" and path[-1].startswith("is_"):
            return f"the user's setting “{label(path[-1].removeprefix('is_'))}”"
        owner = "the user's" if path[0] == "Me" else "the request's"
        return _VARIABLES.get(path) or f"{owner} {label(path[-1]).lower()}"
    if isinstance(value, bool):
        return "Yes" if value else "No"
    return f"“{value}”" if isinstance(value, str) else str(value)
