"""Whatever user, key or role a caller makes or changes gains nothing that the caller cannot do.

Administrators with random roles try random changes. After each one that is accepted, everyone
really reads and writes, and the results are compared. The check under test is never asked.
"""

from itertools import chain

import pytest
from starlette.routing import Mount

from masthead import Allow, Deny, Project
from masthead.services.identity.actors import actor_of_token, actor_of_user, anonymous_actor
from masthead.services.runtime.context import RequestContext
from tests.properties.delegation.attempts import (
    EXEMPT_MUTATIONS,
    EXEMPT_ROUTES,
    HOME,
    LEAVING,
    MUTATIONS,
    Attempts,
    flips_of,
    key_with,
    random_policy,
)
from tests.properties.delegation.probes import Prober
from tests.properties.delegation.projects import (
    GRANTING,
    LONE_MARKS,
    MARKING,
    STORED,
    add_people,
    generate_delegation_project,
)
from tests.properties.deterministic_sites import World
from tests.properties.generated import project_numbers
from tests.properties.generated.conditions import ROLES
from tests.properties.generated.content import Content
from tests.properties.generated.declarations import TENANTS

ATTEMPTS = 25


@pytest.mark.parametrize("number", project_numbers(4))
async def test_nobody_gains_what_the_giver_cannot_do(open_site, seed, number):
    trial = await Trial.open(open_site, f"delegation {seed} {number}")
    await trial.give_without_each_mark()
    await trial.leave_with_marks()
    await trial.flip_flags()
    for _ in range(ATTEMPTS):
        await trial.try_something()
    assert trial.accepted, "Every attempt was refused, so nothing was compared."


async def test_every_built_in_mutation_and_post_route_is_tried_or_exempt(open_site):
    site = await open_site(Project(sign_up=True), metrics_token="x" * 32)
    assert sorted(mutations_of(site)) == sorted([*MUTATIONS, *chain(*EXEMPT_MUTATIONS.values())])
    assert sorted(post_routes(site.app.routes)) == sorted(chain(*EXEMPT_ROUTES.values()))


def mutations_of(site):
    return site._api.schema._schema.mutation_type.fields


def post_routes(routes, prefix=""):
    for route in routes:
        if isinstance(route, Mount):
            yield from post_routes(route.routes, prefix + route.path)
        elif set(getattr(route, "methods", None) or ()) - {"GET", "HEAD"}:
            yield prefix + route.path


class Trial:
    """One site with its givers, on which accepted changes to roles and users add up."""

    def __init__(self, site, dice, prober):
        self._site = site
        self._admin = site.system.admin
        self._dice = dice
        self._prober = prober
        self._givers = []
        self._secrets = {}
        self.accepted = []

    @classmethod
    async def open(cls, open_site, seed):
        world = World(None, seed, "only")
        base, project = generate_delegation_project(world.dice)
        site = world.site = await open_site(project, argon2_memory_kib=8, argon2_passes=1)
        for tenant in TENANTS:
            await site.tenant(tenant)
        people = [(await site.caller()).id for _ in range(2)]
        await Content(world, base, people).fill()
        await add_people(site, project)
        trial = cls(site, world.dice, Prober(site, people[0]))
        await trial._prober.look_around()
        await trial._staff()
        return trial

    async def give_without_each_mark(self):
        """A giver with one mark issues keys without it, so no other mark can cause the refusal."""
        others = [mark for mark in (*MARKING, *STORED) if mark not in LONE_MARKS]
        for mark in (*LONE_MARKS, self._dice.choice(others)):
            giver = await self._site.caller("manager", *GRANTING, mark)
            before = await self._everyone()
            for roles in [*([role] for role in GRANTING), [*GRANTING]]:
                await self._try(giver, "adminCreateApiKey", key_with(roles), before)
            await self._admin.delete_user(giver.id)

    async def leave_with_marks(self):
        """A member who is marked in one tenant, and granted everywhere, tries to shed the mark."""
        member = await self._site.caller(*self._dice.sample(sorted(GRANTING), 2))
        for role in self._dice.sample([*MARKING, *STORED], 2):
            await self._admin.set_user_roles(member.id, [role], tenant=HOME)
            await self._try(member, "authLeaveTenant", LEAVING, await self._everyone())
        await self._admin.delete_user(member.id)

    async def flip_flags(self):
        """A giver changes the flags of a user who is like them, and then their own."""
        is_verified = self._dice.random() < 0.5
        giver, user = [await self._site.caller("manager", "reader") for _ in range(2)]
        for each in (giver, user):
            await self._admin.update_user(each.id, is_email_verified=is_verified)
        for each in (user, giver):
            before = await self._everyone()
            for attempt in flips_of(before[each.id]):
                await self._try(giver, "adminUpdateUser", attempt, before)
                await self._admin.update_user(each.id, is_staff=True, is_email_verified=is_verified)
        for each in (giver, user):
            await self._admin.delete_user(each.id)

    async def try_something(self):
        dice = self._dice
        await self._restore_roles()
        before = await self._everyone()
        caller = dice.choice(self._givers)
        giver = before[caller.id]
        users = [actor for actor in before.values() if actor.email]
        name = dice.choice(MUTATIONS)
        attempt = getattr(Attempts(dice, giver, users, giver.role_registry.roles), name)()
        await self._try(caller, name, attempt, before)

    async def _try(self, caller, name, attempt, before):
        giver = before[caller.id]
        result = await caller.graphql(self._mutation(name, attempt), **attempt.arguments)
        assert result.code in (None, "FORBIDDEN", "CONFLICT", "VALIDATION"), result.errors
        if result.code:
            return
        self.accepted.append(f"{describe(giver)}: {name} {attempt.arguments}")
        if name == "adminCreateApiKey":
            self._secrets[result.data[name]["apiKey"]["id"]] = result.data[name]["secret"]
        after, leaves = await self._everyone(), attempt is LEAVING
        for id, actor in after.items():
            was = None if id == attempt.takes_over else before.get(id)
            if not (was and self._prober.are_alike(was, actor)):
                # Whoever leaves could have signed out instead.
                await self._assert_covered(actor, giver, after["public"] if leaves else was)
        if leaves and HOME in giver.memberships:  # Or tenants would get few later attempts.
            await self._admin.set_user_roles(giver.id, sorted(giver.memberships[HOME]), tenant=HOME)
        for id in after.keys() - before.keys():  # Or each later change would take longer.
            is_key = self._secrets.pop(id, None)
            await (self._admin.revoke_api_key if is_key else self._admin.delete_user)(id)

    async def _assert_covered(self, actor, giver, baseline):
        facts_about = self._prober.facts_about
        gained = await facts_about(actor) - await facts_about(giver)
        if gained and baseline:
            gained -= await facts_about(baseline)
        story = "\n".join([*self.accepted, f"Then {describe(actor)} can do what the last cannot:"])
        assert not gained, "\n".join([story, *sorted(map(str, gained))[:10]])

    async def _staff(self):
        dice, site = self._dice, self._site
        await self._restore_roles()

        def roles(most):
            granting = dice.sample(sorted(GRANTING), dice.randint(most - 2, most))
            marks = [role for role in (*MARKING, *STORED) if dice.random() < 0.4]
            return [*granting, *marks, *dice.sample(ROLES, dice.choice([0, 0, 1]))]

        self._givers = [await site.caller("manager", *roles(5)) for _ in range(3)]
        await self._admin.set_user_roles(self._givers[0].id, ["owner", *roles(2)], tenant=HOME)
        self._givers.append(await site.caller("owner", *roles(5), tenant=HOME, staff=False))
        for each in (self._givers[1], await site.caller(*roles(2))):
            await self._admin.update_user(each.id, is_email_verified=True)
        await site.caller(*roles(2), tenant=HOME)
        key = await self._admin.create_api_key("old", [dice.choice(STORED)])
        self._secrets[key.api_key.id] = key.secret

    async def _restore_roles(self):
        """Makes the stored roles, at first and after one has been deleted."""
        known = {role.machine_name for role in await self._admin.roles()}
        for name in (name for name in STORED if name not in known):
            await self._admin.create_role(name)
            policy = random_policy(self._dice)
            kind = Allow if policy["effect"] == "ALLOW" else Deny
            await self._admin.set_role_policies(
                name, [kind(policy["ability"], where=policy["where"])]
            )

    async def _everyone(self):
        """Each user and key by their id, and the public, as a request would find them now."""
        users = await self._admin.users(first=100)
        async with RequestContext(self._site._runtime) as ctx:
            return (
                {"public": await anonymous_actor(ctx)}
                | {user.id: await actor_of_user(ctx, user.id) for user in by_age(users)}
                | {id: await actor_of_token(ctx, secret) for id, secret in self._secrets.items()}
            )

    def _mutation(self, name, attempt):
        declared = mutations_of(self._site)[name].args
        variables = ", ".join(f"${each}: {declared[each].type}" for each in attempt.arguments)
        arguments = ", ".join(f"{each}: ${each}" for each in attempt.arguments)
        return f"mutation({variables}) {{ {name}({arguments}) {attempt.selection} }}"


def by_age(users):
    return sorted(users, key=lambda user: user.created_at)


def describe(actor):
    memberships = {tenant: sorted(roles) for tenant, roles in actor.memberships.items()}
    return f"{type(actor).__name__} {sorted(actor.roles)} {memberships}"
