"""A table of every administrative GraphQL field, with its ability and sample arguments."""

from tests.support.graphql_client import PASSWORD

# Each row has the ability that the field takes, and its arguments. <user>, <email>, <role>,
# <tenant> and <key> are made anew for it, and <new> is an unused name.
MATRIX = {
    "adminUsers": ("admin.users.read", ""),
    "adminUser": ("admin.users.read", 'id: "<user>"'),
    "adminCreateUser": ("admin.users.create", 'data: {email: "<new>@example.com"}'),
    "adminUpdateUser": ("admin.users.update", 'id: "<user>", data: {givenName: "Ada"}'),
    "adminUpdateUser/attributes": (
        "admin.users.setAttributes",
        'id: "<user>", data: {attributes: {desk: "news"}}',
    ),
    "adminSetUserPassword": (
        "admin.users.changePassword",
        f'userId: "<user>", password: "{PASSWORD}"',
    ),
    "adminSetUserRoles": ("admin.users.update", 'userId: "<user>", roles: ["<role>"]'),
    "adminDeleteUser": ("admin.users.delete", 'id: "<user>"'),
    "adminRoles": ("admin.roles.read", ""),
    "adminRole": ("admin.roles.read", 'role: "<role>"'),
    "adminCreateRole": ("admin.roles.create", 'data: {machineName: "<new>"}'),
    "adminUpdateRole": ("admin.roles.update", 'role: "<role>", data: {name: "Renamed"}'),
    "adminReorderRoles": ("admin.roles.update", 'order: ["<role>"]'),
    "adminDeleteRole": ("admin.roles.delete", 'role: "<role>"'),
    "adminChangeRoleMembers": ("admin.users.update", 'role: "<role>", add: ["<user>"]'),
    "adminAbilities": ("admin.permissions.read", ""),
    "adminExplain": ("admin.permissions.read", 'collection: "posts", verb: "read"'),
    "adminSetRoleAbilities": (
        "admin.permissions.update",
        'role: "<role>", abilities: ["collections.posts.read"]',
    ),
    "adminSetRolePolicies": (
        "admin.permissions.update",
        'role: "<role>", policies: [{ability: "collections.posts.read", effect: DENY}]',
    ),
    "adminTenants": ("admin.tenants.read", ""),
    "adminTenant": ("admin.tenants.read", 'slug: "<tenant>"'),
    "adminCreateTenant": ("admin.tenants.create", 'data: {slug: "<new>"}'),
    "adminUpdateTenant": ("admin.tenants.update", 'slug: "<tenant>", data: {name: "Renamed"}'),
    "adminDeleteTenant": ("admin.tenants.delete", 'slug: "<tenant>"'),
    "adminTenantMembers": ("admin.users.read", 'tenant: "<tenant>"'),
    "adminSetTenantMember": (
        "admin.users.update",
        'tenant: "<tenant>", email: "<email>", roles: ["<role>"]',
    ),
    "adminApiKeys": ("admin.apiKeys.read", ""),
    "adminCreateApiKey": ("admin.apiKeys.create", 'data: {name: "ci", roles: ["<role>"]}'),
    "adminRevokeApiKey": ("admin.apiKeys.delete", 'id: "<key>"'),
    "adminActivity": ("admin.activity.read", ""),
}
