"""The runtime form of a project: its collections, actions, abilities and roles."""

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from masthead.errors import DeclarationError, NotFound, ValidationError, suggest
from masthead.model import checks, project_checks, relation_checks
from masthead.model.access import Verb
from masthead.model.actions import BoundAction
from masthead.model.binder import Binder
from masthead.model.bound import BoundCollection
from masthead.model.bound_rules import BoundRule
from masthead.model.computed import bind_resolvers
from masthead.model.declarations import Declarations
from masthead.model.error_context import error_context
from masthead.model.fields.base import ALL_LOCALES
from masthead.model.search.extraction import FIRST_LOCALE
from masthead.rules.abilities import READ_ACROSS_TENANTS, Ability, AbilityRegistry, label_of
from masthead.rules.implicit_grants import grant_condition
from masthead.rules.parser import as_rule
from masthead.rules.roles import Allow, HeldPolicy, Policy, Role, RoleRegistry
from masthead.rules.tree import ALWAYS, AUTHENTICATED, NEVER, PUBLIC

if TYPE_CHECKING:
    from masthead.model.project import Project


class ImplicitGrant(Allow):
    """The grant that an `Access` rule makes by naming a built-in role."""


class Catalog:
    """Checks a project's declarations and binds them. It is built once, at start-up."""

    def __init__(self, project: "Project") -> None:
        self.role_hierarchy = project.role_hierarchy
        self.locales = project.locales
        self.default_access = project.default_access
        self.abilities = AbilityRegistry()
        self.subjects: dict[str, tuple[BoundCollection, Verb]] = {}
        """The collection and the verb of each ability that applies to documents."""
        self.collections: dict[str, BoundCollection] = {}
        """Includes the globals."""
        with error_context("Project"):
            project_checks.check_options(project)
        for plugin in project.plugins:
            with error_context(f"Plugin {plugin.name}"):
                project_checks.check_plugin(plugin)
        self.search_languages = {
            self.search_locale(locale): language
            for locale, language in project.search_languages.items()
        }
        """By the result of `search_locale`."""
        declarations = Declarations(project)
        with error_context("Project"):
            for declared in declarations.collections.values():
                self._add(BoundCollection(declared, self))
            for ability in declarations.abilities:
                self.abilities.register(ability)
        if project.cross_tenant_reads:
            label = "Read across tenants"
            self.abilities.register(Ability(READ_ACROSS_TENANTS, label=label, group="Tenants"))
        for collection in self.collections.values():
            checks.check_in_project(collection)
        with error_context("Project"):
            project_checks.check_profiles(project.profiles, self.collections)
        self.profiles = self.collections.get(project.profiles or "")
        """The collection in which each document has the id of its user."""
        for collection in self.collections.values():
            relation_checks.check_user_defaults(collection)
            _ = collection.bound_rules  # Bind them now, so that a bad rule stops start-up.
            collection.resolvers = bind_resolvers(collection)
        actions = [BoundAction(action, self) for action in declarations.actions]
        with error_context("Project"):
            checks.check_distinct((each.name for each in actions), "actions")
        self.actions = {each.name: each for each in actions}
        self.roles = {role.machine_name: role for role in declarations.roles}
        """The roles in code."""
        for role in declarations.roles:
            with error_context(f"Role {role.machine_name}"):
                project_checks.check_role(role)
                for policy in role.all_policies:
                    self.check_policy(policy)
        self._implicit_grants = [
            each for c in self.collections.values() for each in _implicit_grants_of(c)
        ]

    def collection(self, name: str) -> BoundCollection:
        """Look up a collection that a caller names, or raise `NotFound`."""
        if name not in self.collections:
            raise NotFound(f"There is no collection {name!r}.{suggest(name, self.collections)}")
        return self.collections[name]

    def action(self, name: str) -> BoundAction:
        """Look up an action that a caller names, or raise `NotFound`."""
        if name not in self.actions:
            raise NotFound(f"There is no action {name!r}.{suggest(name, self.actions)}")
        return self.actions[name]

    def locale(self, name: str | None) -> str | None:
        """Validate a locale that a caller names. `None` gives the project's first locale."""
        if name is None:
            return self.locales[0] if self.locales else None
        if name != ALL_LOCALES and name not in self.locales:
            known = (
                f"must be one of {', '.join(self.locales)}"
                if self.locales
                else "this project has no locales"
            )
            raise ValidationError({"locale": known})
        return name

    def locale_chain(self, locale: str | None) -> tuple[str, ...]:
        """The locales to try for a value, in order: the given one, then the project's first."""
        first = tuple(self.locales[:1])
        return first if locale in (None, ALL_LOCALES, *first) else (str(locale), *first)

    def search_locale(self, locale: str | None) -> str:
        """The name of a locale in the search index, where the first one is `FIRST_LOCALE`."""
        chain = self.locale_chain(locale)
        return chain[0] if len(chain) > 1 else FIRST_LOCALE

    def role_registry(self, stored: Iterable[Role] = ()) -> RoleRegistry:
        """Combine the roles in code with the stored ones. If both have a name, code wins."""
        others = (role for role in stored if role.machine_name not in self.roles)
        roles = [*self.roles.values(), *others]
        return RoleRegistry(roles, self.abilities, self.role_hierarchy, self._implicit_grants)

    def check_policy(self, policy: Policy) -> None:
        """Raise `DeclarationError` unless the condition fits some ability that the policy names."""
        abilities = self.abilities.matching(policy.ability)
        if policy.where is None:
            return
        as_rule(policy.where)
        problem = DeclarationError(
            f"{policy.ability} does not apply to documents. Remove the condition."
        )
        for ability in filter(self.subjects.__contains__, abilities):
            try:
                self.bind_policy(policy, ability)
            except DeclarationError as error:
                problem = error
            else:
                return
        raise problem

    def bind_policy(self, policy: Policy, ability: str) -> BoundRule:
        """Bind a policy's condition to the collection that `ability` belongs to."""
        collection, verb = self.subjects[ability]
        source = ALWAYS if policy.where is None else as_rule(policy.where)
        return BoundRule(source, Binder(collection, not verb.is_read).bind(source))

    def _add(self, collection: BoundCollection) -> None:
        """Add a collection and register its abilities."""
        self.collections[collection.name] = collection
        group = collection.name.replace("_", " ").capitalize()
        abilities = [(collection.ability(v), v, label_of(v.key)) for v in collection.verbs]
        for view in collection.declared.views:
            abilities.append(
                (collection.view_ability(view), Verb.READ, f"Read the view {view.name}")
            )
        for key, verb, label in abilities:
            self.abilities.register(Ability(key, label=label, group=group))
            self.subjects[key] = (collection, verb)


def _implicit_grants_of(collection: BoundCollection) -> Iterator[HeldPolicy]:
    rules = {collection.ability(verb): collection.rules.get(verb) for verb in collection.verbs}
    rules |= {view.ability: view.read for view in collection.views.values()}
    for ability, rule in rules.items():
        for audience in (PUBLIC, AUTHENTICATED):
            condition = grant_condition(audience, rule.source) if rule else NEVER
            if condition is not NEVER:
                yield HeldPolicy(
                    audience.role,
                    ImplicitGrant(ability, where=None if condition is ALWAYS else condition),
                )
