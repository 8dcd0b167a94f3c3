"""The API behind the example. `python content.py` seeds it, and prints a new password."""

import asyncio
import secrets

from masthead import PUBLIC, Access, Collection, F, HasRole, Project, Role, fields

stories = Collection(
    "stories",
    fields=[
        fields.Text("title", required=True),
        fields.Select(
            "audience", ["everyone", "members"], required=True, default="everyone", index=True
        ),
    ],
    access=Access(read=(PUBLIC & (F.audience == "everyone")) | HasRole("member+")),
)

project = Project(
    collections=[stories],
    roles=[
        Role("member", abilities=["collections.stories.read"]),
        Role("editor", abilities=["collections.stories.*"]),
    ],
    role_hierarchy=["member", "editor"],
)

TITLES = [
    "The ferry gets a winter timetable",
    "Inside the harbour deal",
    "The library opens on Sundays",
    "A record year for herring",
    "Who pays for the sea wall",
    "The lighthouse needs a keeper",
    "New cycle lanes on Mill Road",
    "What the auditors found",
    "The market moves indoors",
]


async def seed(cms, password):
    system = cms.system("seed")
    for role in ("member", "editor"):
        email = f"{role}@example.com"
        found = [user for user in await system.admin.users(search=email) if user.email == email]
        user = found[0] if found else await system.admin.create_user(email, roles=[role])
        await system.admin.set_user_password(user.id, password)
    if await system.collection("stories").count():
        return
    for number, title in enumerate(TITLES):
        audience = "members" if number % 3 == 1 else "everyone"
        await system.collection("stories").create({"title": title, "audience": audience})


async def main():
    password = secrets.token_urlsafe(9)
    async with project.connect() as cms:
        await seed(cms, password)
    print(f"Sign in as member@example.com or editor@example.com, with the password {password}")


if __name__ == "__main__":
    asyncio.run(main())
