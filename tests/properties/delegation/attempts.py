"""Every built-in way to change what someone holds, with random arguments, and what is exempt."""

from dataclasses import dataclass
from itertools import count

from masthead.rules.roles import BUILT_IN_ROLES
from tests.properties.delegation.projects import GRANTING, MARKING, STORED, STORED_CONDITIONS
from tests.properties.generated.conditions import ABILITY
from tests.properties.generated.declarations import TENANTS

HOME = TENANTS[0]
_ABILITIES = [
    *(
        f"collections.people.{verb}"
        for verb in ("read", "update", "readHistory", "views.directory")
    ),
    "collections.posts.read",
    ABILITY,
]
_numbers = count(1)


@dataclass
class Attempt:
    arguments: dict
    selection: str = "{ __typename }"
    takes_over: str | None = None
    """The id of a user as whom the caller can sign in afterwards."""


LEAVING = Attempt({"tenant": HOME}, "")


class Attempts:
    """Has a method for each mutation that is tried, under the mutation's name."""

    def __init__(self, dice, giver, users, roles):
        self._dice = dice
        self._giver = giver
        self._user = dice.choice(users)
        self._roles = [name for name in roles if name not in BUILT_IN_ROLES]
        self._role = dice.choice([name for name in STORED if name in roles] or ["AUTHENTICATED"])
        self._editable = roles[dice.choice([self._role] * 4 + list(BUILT_IN_ROLES))]
        self._tenant = HOME if HOME in giver.memberships and dice.random() < 0.6 else None

    def adminCreateApiKey(self):
        return key_with(self._some_roles(), self._tenant)

    def adminCreateUser(self):
        email, is_staff = f"new{next(_numbers)}@example.com", self._dice.random() < 0.7
        flags = {"isStaff": is_staff, "isEmailVerified": self._dice.random() < 0.5}
        return Attempt({"data": {"email": email, "roles": self._some_roles(), **flags}})

    def adminUpdateUser(self):
        if self._dice.random() < 0.6:
            return self._dice.choice(flips_of(self._user))
        data = {"email": f"taken{next(_numbers)}@example.com"}
        return Attempt({"id": self._user.id, "data": data}, takes_over=self._user.id)

    def adminSetUserPassword(self):
        arguments = {"userId": self._user.id, "password": "correct horse battery"}
        return Attempt(arguments, takes_over=self._user.id)

    def adminSetUserRoles(self):
        return Attempt(
            {"userId": self._user.id, "roles": self._some_roles(), "tenant": self._tenant}
        )

    def adminSetTenantMember(self):
        return Attempt({"tenant": HOME, "email": self._user.email, "roles": self._some_roles()})

    def adminChangeRoleMembers(self):
        held = self._user.memberships.get(HOME, ()) if self._tenant else self._user.global_roles
        role = self._dice.choice([*sorted(held), self._dice.choice(self._roles)])
        change = {"remove" if role in held else "add": [self._user.id]}
        return Attempt({"role": role, "tenant": self._tenant} | change)

    def adminCreateRole(self):
        return Attempt({"data": {"machineName": self._role, "name": "Again"}})

    def adminUpdateRole(self):
        return Attempt({"role": self._role, "data": {"isDefault": self._dice.random() < 0.6}})

    def adminDeleteRole(self):
        return Attempt({"role": self._role}, "")

    def adminSetRoleAbilities(self):
        abilities = sorted({*self._editable.abilities} ^ {self._dice.choice(_ABILITIES)})
        return Attempt({"role": self._editable.machine_name, "abilities": abilities})

    def adminSetRolePolicies(self):
        policies = [random_policy(self._dice) for _ in range(self._dice.randrange(2))]
        return Attempt({"role": self._editable.machine_name, "policies": policies})

    def authLeaveTenant(self):
        return LEAVING

    def _some_roles(self):
        """Close to what the giver holds, since anything else is plainly refused."""
        dice, giver = self._dice, self._giver
        own = sorted(giver.roles.union(*giver.memberships.values()) - {"manager", "owner"})
        granting = [role for role in own if role in GRANTING]
        others = [role for role in own if role not in GRANTING]
        roles = dice.sample(granting, min(len(granting), dice.choice([1, 1, 2, 5])))
        roles += [role for role in others if dice.random() < 0.5]
        if dice.random() < 0.2:
            roles.append(dice.choice([*MARKING, *self._roles]))
        return sorted(set(roles))


def flips_of(user):
    """The updates that each turn over one flag of the account."""
    flipped = {"isStaff": not user.is_staff, "isEmailVerified": not user.is_email_verified}
    return [Attempt({"id": user.id, "data": {flag: value}}) for flag, value in flipped.items()]


def key_with(roles, tenant=None):
    data = {"name": "key", "roles": roles, "tenant": tenant}
    return Attempt({"data": data}, "{ secret apiKey { id } }")


def random_policy(dice):
    ability = dice.choice(_ABILITIES)
    where = dice.choice(STORED_CONDITIONS) if "people" in ability else None
    return {"ability": ability, "effect": dice.choice(["ALLOW", "DENY"]), "where": where}


MUTATIONS = [name for name in vars(Attempts) if not name.startswith("_")]

EXEMPT_MUTATIONS = {
    "They leave nobody with more than before.": [
        "adminDeleteUser",
        "adminRevokeApiKey",
        "adminReorderRoles",
        "adminUpdateTenant",
    ],
    "A new tenant has no members, and a deleted one has no documents.": [
        "adminCreateTenant",
        "adminDeleteTenant",
    ],
    "The project lets anyone do it, so nobody hands anything out.": ["signUp"],
    "They act on the caller's own profile and sessions, which no rule sees.": [
        "signIn",
        "refreshSession",
        "signOut",
        "changePassword",
        "updateMe",
        "authEndSession",
        "authEndOtherSessions",
    ],
}

EXEMPT_ROUTES = {
    "Its mutations are listed one by one.": ["/graphql"],
    "They call the same services as the mutations.": [
        "/admin/users/new",
        "/admin/users/{id}",
        "/admin/roles",
        "/admin/roles/{role}",
        "/admin/roles/{role}/policies",
        "/admin/roles/{role}/members",
        "/admin/roles/{role}/settings",
        "/admin/tenants",
        "/admin/tenants/{slug}",
        "/admin/api-keys",
        "/admin/account",
    ],
    "They act on the caller's own profile and sessions.": [
        "/admin/sign-in",
        "/admin/sign-out",
        "/admin/tenant",
    ],
    "They write content, and change no user, key or role.": [
        "/files/{owner}/{name}",
        "/admin/files/{name}/{field}",
        "/admin/collections/{name}",
        "/admin/collections/{name}/new",
        "/admin/collections/{name}/arrange",
        "/admin/collections/{name}/{id}",
        "/admin/collections/{name}/{id}/history",
        "/admin/globals/{name}",
        "/admin/globals/{name}/history",
    ],
    "They store nothing.": [
        "/admin/preview",
        "/admin/ability-check",
        "/admin/policy-check",
        "/admin/{elsewhere:path}",
    ],
}
