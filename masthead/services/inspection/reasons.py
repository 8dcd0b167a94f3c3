"""Describes the outcome of each step of a decision. The text quotes rules, and never values."""

from masthead.model.access_steps import AccessStep, StepKind
from masthead.model.catalog import ImplicitGrant
from masthead.model.conditions import Exists
from masthead.rules.actors import Actor
from masthead.rules.describe import describe
from masthead.rules.traversal import walk
from masthead.rules.tree import ALWAYS, NEVER, NO_ROWS, Rule

DEPENDS_ON_DOCUMENT = "That depends on the document."
DEPENDS_ON_HIDDEN_DATA = "That depends on data that you cannot read."


def reason_for(actor: Actor, step: AccessStep, held: bool | None, if_unknown: str) -> str:
    """Describe a step and its outcome. `if_unknown` is the sentence to use if `held` is `None`."""
    outcome = {True: "That holds.", False: "That does not hold.", None: if_unknown}[held]
    if step.policy:
        return _policy_reason(step, held, outcome)
    if step.kind is StepKind.GRANT:
        return "A super admin holds every ability." if held else f"No role grants {step.name}."
    name = "The firewall" if step.kind is StepKind.FIREWALL else f"The {step.name} {step.kind}"
    if step.source is NEVER:
        return f"{name} is False, which refuses everyone."
    if step.kind is StepKind.RULE and actor.is_super_admin:
        return f"{name} does not apply to a super admin."
    return f"{name} requires that {describe(step.source)}. {outcome}"


def failure_hints(condition: Rule, misses_a_variable: bool) -> str:
    """Extra sentences for the ways of failing closed that the rule's text does not show."""
    hints = " A variable in it is missing, or of the wrong type." if misses_a_variable else ""
    if any(isinstance(part, Exists) and part.for_each for part in walk(condition)):
        hints += " It also refuses where a related document is deleted or not published."
    return hints


def _policy_reason(step: AccessStep, held: bool | None, outcome: str) -> str:
    assert step.policy
    is_deny = step.kind is StepKind.DENY
    text = f"The role {step.policy.role} {'denies' if is_deny else 'grants'} {step.name}"
    if isinstance(step.policy.policy, ImplicitGrant):
        text = f"The rule names {step.policy.role}, which grants it {step.name}"
    if step.source is ALWAYS:
        return f"{text}."
    if step.source is NO_ROWS:
        return f"{text} on a condition that does not fit this collection, so it fails closed."
    if is_deny and held is not None:
        outcome = "It does not apply here." if held else "It applies here."
    return f"{text} where {describe(step.source)}. {outcome}"
