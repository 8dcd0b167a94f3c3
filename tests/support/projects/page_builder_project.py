"""A page builder: 27 kinds of block, and 4 containers that each hold all 27."""

from masthead import PUBLIC, Access, Collection, Global, HasRole, Project, Role, fields

KINDS = [f"kind{n}" for n in range(27)]
CONTAINERS = [f"box{n}" for n in range(4)]

inner = [
    fields.Text("heading", localized=True),
    fields.Select("theme", ["light", "dark"], default="light"),
    fields.Relation("link", to="pages"),
    fields.File("image"),
    fields.Text("badge", create=HasRole("chief"), update=HasRole("chief")),
]
blocks = [fields.Block(kind, inner) for kind in KINDS]
boxes = [fields.Block(kind, [fields.Blocks("items", blocks)]) for kind in CONTAINERS]

project = Project(
    collections=[
        Collection(
            "pages",
            fields=[fields.Text("title"), fields.Blocks("layout", [*blocks, *boxes])],
            access=Access(read=PUBLIC),
        )
    ],
    globals=[
        Global("footer", fields=[fields.Blocks("layout", blocks[:5], update=HasRole("chief"))])
    ],
    locales=["en", "fr"],
    roles=[Role(name, abilities=["collections.*", "globals.*"]) for name in ("editor", "chief")],
)
