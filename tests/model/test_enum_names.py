"""Any distinct options get distinct GraphQL names, which clients can rely on."""

import re
from typing import Literal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from masthead import PUBLIC, Collection, Project, Workflow, action, fields
from masthead.model.enum_names import enum_values

NAMES = [
    {"север": "SEVER", "юг": "YUG", "east": "EAST"},
    {"春": "CHUN", "秋": "QIU", "春天": "CHUN_TIAN"},
    {"はる": "HARU", "서울": "SEOUL", "νότος": "NOTOS"},
    {"A+": "A_PLUS", "A-": "A_MINUS"},
    {"C": "C", "C++": "C_PLUS_PLUS", "C#": "C_SHARP"},
    {"5": "N_5", "-5": "MINUS_5", "<5": "LESS_THAN_5", "5%": "N_5_PERCENT", "'5": "N_5_CB12"},
    {"👍": "THUMBSUP", "❤️": "HEART", "€": "EUR", "$": "DOLLAR"},
    {"a b": "A_B", "a-b": "A_B_D443"},
    {"a": "A", "A": "A_559A"},
    {"A+": "A_PLUS_AEE8", "A-": "A_MINUS", "a plus": "A_PLUS"},
]
NAMES_OF_THE_FIRST_RELEASE = [
    {"long read": "LONG_READ", "café": "CAFE", "4k": "N_4K", "Straße": "STRASSE"},
    {"север": "N_", "south": "SOUTH", "зона 2": "N_2"},
    {"A+": "A", "B-": "B", "C++": "C", "Łódź": "ODZ", "Acme™": "ACMETM", "½": "N_1_2"},
]
EXPECTED = NAMES + NAMES_OF_THE_FIRST_RELEASE


@action(access=PUBLIC)
async def opposite(ctx, of: Literal["север", "юг"]) -> Literal["север", "юг"]:
    return "юг" if of == "север" else "север"


@pytest.fixture(scope="module")
def project():
    selects = [fields.Select(f"s{number}", list(names)) for number, names in enumerate(EXPECTED)]
    notes = Collection(
        "notes",
        workflow=Workflow("step_2"),
        fields=[*selects, fields.Select("groups", ["A+", "A-", "春", "秋"], many=True)],
    )
    return Project(collections=[notes], actions=[opposite])


async def test_each_option_is_written_read_and_filtered_by_its_name(site):
    graphql, notes = (await site.caller(super_admin=True)).graphql, site.system.collection("notes")
    for number, names in enumerate(EXPECTED):
        field = f"s{number}"
        for option, name in names.items():
            made = await graphql(f"mutation {{ createNote(data: {{{field}: {name}}}) {{ id }} }}")
            assert (await notes.get(made.data["createNote"]["id"], mode="latest"))[field] == option
            where = f"{{{field}: {{eq: {name}}}}}"
            found = await graphql(
                f"{{ notes(mode: LATEST, where: {where}) {{ nodes {{ {field} }} }} }}"
            )
            assert found.data["notes"]["nodes"] == [{field: name}]


async def test_lists_statuses_and_actions_use_the_same_names(site):
    notes = site.system.collection("notes")
    await notes.change_status((await notes.create({"groups": ["A-", "秋"]}))["id"], "step_2")
    result = await (await site.caller(super_admin=True)).graphql(
        """{ opposite(of: SEVER)
        notes(mode: LATEST, where: {groups: {contains: QIU}}) { nodes { groups status } } }"""
    )
    assert result.data == {
        "opposite": "YUG",
        "notes": {"nodes": [{"groups": ["A_MINUS", "QIU"], "status": "STEP_2"}]},
    }


async def test_an_export_is_imported_with_the_same_options(site, open_site, project, tmp_path):
    data = {"s0": "юг", "s3": "A-", "s7": "a-b", "s8": "A", "groups": ["A-", "秋"]}
    await site.system.collection("notes").create(data)
    await site.system.export("notes", tmp_path / "notes.csv")
    other = await open_site(project)
    await other.system.import_files({"notes": tmp_path / "notes.csv"})
    (note,) = await other.system.collection("notes").find(mode="latest")
    assert {name: note[name] for name in data} == data


@given(st.lists(st.text("aA_ +-.1éя春椿👍\u0301\u200d\ue000", max_size=3), unique=True))
def test_names_are_valid_and_distinct_whatever_the_order_and_unrelated_options(options):
    values = enum_values(options)
    assert list(values.values()) == options
    assert all(re.fullmatch("[A-Z][A-Z0-9_]*", name) for name in values)
    assert enum_values(["unrelated one", *options[::-1]]) == values | {
        "UNRELATED_ONE": "unrelated one"
    }


def test_options_with_the_same_code_still_differ():
    options = ["a" + " " * number for number in range(1, 700)]  # Three pairs share a code.
    assert len(enum_values(options)) == len(options)
