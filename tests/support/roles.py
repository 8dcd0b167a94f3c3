"""Creates stored roles, and callers who have them."""

from itertools import count

_numbers = count(1)


async def role_with(site, *abilities, policies=()):
    """The name of a new role in the database."""
    admin, name = site.system.admin, f"role{next(_numbers)}"
    await admin.create_role(name)
    await admin.set_role_abilities(name, abilities)
    if policies:
        await admin.set_role_policies(name, policies)
    return name


async def holder_of(site, *abilities, roles=(), **options):
    return await site.caller(await role_with(site, *abilities), *roles, **options)
