"""Describes the outcome of each step of a decision. The text quotes rules, and never values."""

from masthead.errors import MastheadError, TenantRequired
from masthead.model.access_steps import AccessStep, StepKind
from masthead.model.catalog import ImplicitGrant
from masthead.model.conditions import Exists
from masthead.rules.actors import Actor
from masthead.rules.describe import describe
from masthead.rules.roles import HeldPolicy, RoleRegistry
from masthead.rules.traversal import walk
from masthead.rules.tree import ALWAYS, NEVER, NO_ROWS, Rule
from masthead.services.inspection.plain_words import PlainWords
from masthead.services.inspection.reach import is_tenant_firewall


class Reasons:
    """The sentences of an explanation, with the names that a project's code uses."""

    caller = "The caller"
    depends_on_document = "That depends on the document."
    depends_on_hidden_data = "That depends on data that you cannot read."
    holds = "That holds."
    does_not_hold = "That does not hold."
    missing_variable = "A variable in it is missing, or of the wrong type."
    fails_closed = "so it fails closed"

    def for_step(self, actor: Actor, step: AccessStep, held: bool | None, if_unknown: str) -> str:
        """Describe a step and its outcome. `if_unknown` is the sentence for a `held` of `None`."""
        outcome = {True: self.holds, False: self.does_not_hold, None: if_unknown}[held]
        if step.policy:
            return self._for_policy(step, step.policy, held, outcome)
        if step.kind is StepKind.GRANT:
            if held:
                return "A super admin holds every ability."
            return f"No role grants {self.ability(step.name)}."
        if step.kind is StepKind.RULE and actor.is_super_admin and step.source is not NEVER:
            return f"{self._name_of(step)} does not apply to a super admin."
        return self._for_rule(step, outcome)

    def failure_hints(self, condition: Rule, misses_a_variable: bool) -> str:
        """Extra sentences for the ways of failing closed that the rule's text does not show."""
        hints = f" {self.missing_variable}" if misses_a_variable else ""
        if any(isinstance(part, Exists) and part.for_each for part in walk(condition)):
            hints += " It also refuses where a related document is deleted or not published."
        return hints

    def for_error(self, error: MastheadError) -> str:
        return error.message

    def ability(self, key: str) -> str:
        return key

    def without_drafts(self, ability: str) -> str | None:
        """What to add if the caller lacks `ability`, which reads drafts, and that matters."""
        return None

    def _for_rule(self, step: AccessStep, outcome: str) -> str:
        if step.source is NEVER:
            return f"{self._name_of(step)} is False, which refuses everyone."
        return f"{self._name_of(step)} requires that {self._describe(step.source)}. {outcome}"

    def _for_policy(
        self, step: AccessStep, policy: HeldPolicy, held: bool | None, outcome: str
    ) -> str:
        text = self._origin(step, policy)
        if step.source is ALWAYS:
            return f"{text}."
        if step.source is NO_ROWS:
            return f"{text} on a condition that does not fit this collection, {self.fails_closed}."
        if step.kind is StepKind.DENY and held is not None:
            outcome = "It does not apply here." if held else "It applies here."
        return f"{text} where {self._describe(step.source)}. {outcome}"

    def _origin(self, step: AccessStep, held: HeldPolicy) -> str:
        if isinstance(held.policy, ImplicitGrant):
            return f"The rule names {held.role}, which grants it {step.name}"
        effect = "denies" if step.kind is StepKind.DENY else "grants"
        return f"The role {self._role(held.role)} {effect} {self.ability(step.name)}"

    def _name_of(self, step: AccessStep) -> str:
        return "The firewall" if step.kind is StepKind.FIREWALL else f"The {step.name} {step.kind}"

    def _role(self, name: str) -> str:
        return name

    def _describe(self, rule: Rule) -> str:
        return describe(rule)


class PlainReasons(Reasons):
    """The same sentences for people who are not programmers."""

    caller = "The user"
    holds = "That is the case."
    does_not_hold = "That is not the case."
    missing_variable = "It needs a detail of the user or the request that is missing or unusable."
    fails_closed = "so the answer is no"

    def __init__(self, role_registry: RoleRegistry) -> None:
        self._words = PlainWords(role_registry)

    def for_error(self, error: MastheadError) -> str:
        if isinstance(error, TenantRequired):
            return "These documents belong to tenants. Choose the tenant that the user works in."
        return error.message

    def ability(self, key: str) -> str:
        return self._words.ability(key)

    def without_drafts(self, ability: str) -> str:
        return f"Seeing a draft requires {self.ability(ability)}, which the user does not have."

    def _for_rule(self, step: AccessStep, outcome: str) -> str:
        if is_tenant_firewall(step):
            return f"The document must belong to the tenant that the user works in. {outcome}"
        if step.source is NEVER:
            return f"{self._name_of(step)} allows this to nobody."
        return super()._for_rule(step, outcome)

    def _origin(self, step: AccessStep, held: HeldPolicy) -> str:
        if isinstance(held.policy, ImplicitGrant):
            who = "everyone" if held.role == "PUBLIC" else "everyone who is signed in"
            return f"The collection's own rule grants {self.ability(step.name)} to {who}"
        return super()._origin(step, held)

    def _name_of(self, step: AccessStep) -> str:
        if step.name == "built-in":
            return "Masthead"
        names = {StepKind.FIREWALL: "firewall", StepKind.HOOK: "code"}
        return f"The collection's {names.get(step.kind, 'own rule')}"

    def _role(self, name: str) -> str:
        return self._words.role(name)

    def _describe(self, rule: Rule) -> str:
        return self._words.rule(rule)
