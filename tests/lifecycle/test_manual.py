"""The examples on the pages about the lifecycle, structure, locales and search."""

import json

import pytest

from tests.docs import blocks


@pytest.mark.parametrize("page", ["lifecycle.md", "structure.md", "locales.md", "search.md"])
async def test_the_examples_run_and_get_the_answers_printed_below_them(open_site, page):
    declaration, *examples = blocks(page)
    await declaration.run(names := {})
    editor = names["editor"] = await (await open_site(names["project"])).caller("editor")
    for block in examples:
        if block.language == "python":
            await block.run(names)
        elif block.language == "graphql":
            answer = (await editor.graphql(block.code)).data
        else:
            assert answer == json.loads(block.code)
