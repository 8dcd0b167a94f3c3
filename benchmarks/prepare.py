"""Makes Masthead's tables, the tenants and the caller, and prints the caller's id."""

import asyncio

from content import project
from sign_in import EMAIL, PASSWORD


async def main() -> None:
    async with project.connect() as cms:
        admin = cms.system("benchmark").admin
        for number in range(10):
            await admin.create_tenant(f"tenant-{number}")
        user = await admin.create_user(EMAIL, PASSWORD, is_staff=False)
        await admin.set_user_roles(user.id, ["writer"], tenant="tenant-0")
        print(user.id)


if __name__ == "__main__":
    asyncio.run(main())
