"""The promise, on generated projects and over every channel: hidden data changes no response."""

from itertools import chain

import pytest
from starlette.routing import Mount

from masthead import Project
from tests.properties.generated import project_numbers
from tests.properties.twin_sites import exemptions
from tests.properties.twin_sites.channels import CHANNELS
from tests.properties.twin_sites.pair import Pair


@pytest.mark.usefixtures("streams_end_when_idle")
@pytest.mark.parametrize("number", project_numbers(12))
async def test_sites_that_differ_only_in_hidden_data_answer_alike(open_site, seed, number):
    pair = await Pair.open(open_site, f"twins {seed} {number}")
    await pair.assert_differs()
    for channel in CHANNELS:
        await channel.run(pair)


async def test_every_built_in_root_field_and_route_is_tried_or_exempt(open_site):
    site = await open_site(Project(sign_up=True), metrics_token="x" * 32, graphiql=True)
    schema = site._api.schema._schema
    roots = filter(None, [schema.query_type, schema.mutation_type, schema.subscription_type])

    tried = chain(*(channel.root_fields for channel in CHANNELS))
    listed = [*tried, *chain(*exemptions.ROOT_FIELDS.values())]
    assert sorted(name for root in roots for name in root.fields) == sorted(listed)
    tried = chain(*(channel.routes for channel in CHANNELS))
    listed = [*tried, *chain(*exemptions.ROUTES.values())]
    assert sorted(set(paths_of(site.app.routes))) == sorted(listed)


def paths_of(routes, prefix=""):
    for route in routes:
        if isinstance(route, Mount) and route.routes:
            yield from paths_of(route.routes, prefix + route.path)
        else:
            yield prefix + route.path
