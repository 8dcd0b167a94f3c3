"""The projects, the page and the queries that page_builder.py measures."""

import random
from collections.abc import Iterator
from typing import Any

from masthead import PUBLIC, Access, Collection, Project, Role, Workflow, fields

LOCALES = ["en", "de", "fr", "es", "it", "nl", "pl", "pt", "sv", "da"]
LOOSE_BLOCKS, CONTAINERS, BLOCKS_PER_CONTAINER = 80, 12, 9  # 200 blocks in all.
SEARCHED_WORD = "lighthouse"


class PageBuilder:
    """A project whose pages have `kinds` block kinds, and `containers` that each hold them all."""

    def __init__(self, kinds: int, containers: int, collections: list[str]) -> None:
        self.kinds = [f"kind{n}" for n in range(kinds)]
        self.containers = [f"container{n}" for n in range(containers)]
        self.collections = collections

    def project(self) -> Project:
        return Project(
            collections=[self._collection(name) for name in self.collections],
            locales=LOCALES,
            roles=[Role("editor", abilities=["collections.*"])],
        )

    def _collection(self, name: str) -> Collection:
        inner = [
            fields.Text("heading", localized=True),
            fields.RichText("body", localized=True),
            fields.Text("anchor"),
            fields.Select("theme", ["light", "dark", "brand"]),
            fields.Relation("link", to="pages"),
            fields.File("image"),
        ]
        blocks = [fields.Block(kind, inner) for kind in self.kinds]
        containers = [
            fields.Block(kind, [*inner, fields.Blocks("items", blocks)]) for kind in self.containers
        ]
        return Collection(
            name,
            workflow=Workflow(),
            fields=[
                fields.Text("title", localized=True),
                fields.Integer("rank"),
                fields.Blocks("layout", [*blocks, *containers]),
            ],
            access=Access(read=PUBLIC),
        )

    def layout(self, links: list[str], images: list[str]) -> list[dict[str, Any]]:
        """The page's blocks, for the Python client. Only their kinds depend on the project."""
        dice = random.Random(1)
        words = ["".join(dice.choices("aeioubdgklmnprst", k=6)) for _ in range(2000)]

        def block(kinds: list[str], number: int) -> dict[str, Any]:
            return {
                "block_type": kinds[number % len(kinds)],
                "heading": " ".join(dice.choices(words, k=4)),
                "body": " ".join([SEARCHED_WORD, *dice.choices(words, k=31)]),
                "anchor": dice.choice(words),
                "theme": "dark",
                "link": dice.choice(links),
                "image": dice.choice(images),
            }

        layout = [block(self.kinds, n) for n in range(LOOSE_BLOCKS)]
        for n in range(CONTAINERS):
            numbers = range(n * BLOCKS_PER_CONTAINER, (n + 1) * BLOCKS_PER_CONTAINER)
            items = [
                block(self.kinds, number + n // len(self.containers) * BLOCKS_PER_CONTAINER)
                for number in numbers
            ]
            layout.append(block(self.containers, n) | {"items": items})
        return layout

    def inline_query(self) -> str:
        """The query for a whole page, as a person writes it."""

        def blocks(prefix: str, kinds: list[str]) -> Iterator[str]:
            for kind in kinds:
                name = prefix + kind.title()
                items = " ".join(blocks(f"{name}Items", self.kinds)) if self._holds(kind) else ""
                yield f"... on {name}Block {{ {_block_fields(name, items, '')} }}"

        layout = " ".join(blocks("PageLayout", self.kinds + self.containers))
        return f"query ($id: ID) {{ page(id: $id) {{ title layout {{ {layout} }} }} }}"

    def generated_query(self) -> str:
        """The same as a client generator writes it: named fragments, and `__typename` in each."""
        fragments = []

        def spreads(prefix: str, kinds: list[str]) -> Iterator[str]:
            yield "__typename"
            for kind in kinds:
                name = prefix + kind.title()
                items = " ".join(spreads(f"{name}Items", self.kinds)) if self._holds(kind) else ""
                selection = _block_fields(name, items, "__typename")
                fragments.append(f"fragment {name}Fields on {name}Block {{ {selection} }}")
                yield f"... on {name}Block {{ ...{name}Fields __typename }}"

        layout = " ".join(spreads("PageLayout", self.kinds + self.containers))
        page = f"page(id: $id) {{ title layout {{ {layout} }} __typename }}"
        return "\n".join([f"query Page($id: ID) {{ {page} }}", *fragments])

    def _holds(self, kind: str) -> bool:
        return kind in self.containers


def _block_fields(name: str, items: str, extra: str) -> str:
    own = f"id heading body anchor theme{name}: theme {extra}"
    related = f"link {{ id title {extra} }} image {{ url width height {extra} }}"
    return f"{own} {related} items {{ {items} }}" if items else f"{own} {related}"


def as_graphql_input(layout: list[dict[str, Any]]) -> list[dict[str, Any]]:
    entries = []
    for block in layout:
        values = block | {"theme": block["theme"].upper()}
        if "items" in block:
            values["items"] = as_graphql_input(block["items"])
        entries.append({values.pop("block_type"): values})
    return entries


LARGE = PageBuilder(27, 3, ["pages", "articles", "campaigns", "products"])
SMALL = PageBuilder(1, 1, ["pages"])
