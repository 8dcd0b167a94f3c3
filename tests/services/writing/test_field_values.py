"""Every kind of field keeps what it is given, and refuses what it cannot keep."""

import sys
from datetime import UTC, date, datetime, timedelta, timezone
from decimal import Decimal
from itertools import count

import pytest

from masthead import NOW, Collection, Me, Project, Role, ValidationError, fields

ID = "0b9f6c1e-7d1a-4c55-9d0e-3a4b5c6d7e8f"
OTHER_ID = "ffffffff-ffff-ffff-ffff-ffffffffffff"
_tickets = count(1)

samples = Collection(
    "samples",
    fields=[
        fields.Text("text"),
        fields.Email("email"),
        fields.RichText("rich"),
        fields.Integer("integer"),
        fields.Float("float"),
        fields.Decimal("decimal"),
        fields.Boolean("boolean"),
        fields.Date("date"),
        fields.DateTime("moment"),
        fields.Select("select", options=["news", "long read", "4k"]),
        fields.Select("selects", options=["a,b", 'c"', "null", "{d}"], many=True),
        fields.Json("json"),
        fields.User("user"),
        fields.User("users", many=True),
    ],
)
forms = Collection(
    "forms",
    fields=[
        fields.Text("full_name", required=True, min_length=2, max_length=4),
        fields.Text("code", pattern="[A-Z]+", index=True),
        fields.Integer("age", min=0, max=120, default=30),
        fields.Decimal("price", min="0.01"),
        fields.Date("day", max="2030-01-01"),
        fields.Integer("even", validate=lambda value: "must be even" if value % 2 else None),
        fields.Integer("ticket", default=lambda: next(_tickets)),
        fields.User("owner", default=Me.id),
        fields.DateTime("opened_at", default=NOW),
        fields.Json("extras", default={"seen": []}),
        fields.Relation("sample", to="samples"),
        fields.Relation("others", to="samples", many=True),
    ],
)
PROJECT = Project(collections=[samples, forms], roles=[Role("editor", abilities=["collections.*"])])

ODD_TEXTS = [
    "",
    " ",
    "null",
    "a'b\"c\\d%_$1 :e\r\n\t",
    "😀\u202e\ufeff\uffff é e\u0301",
    "x" * 10**5,
]
ODD_JSON = [
    *(0, False, "", "null", "[1]", [], {}, [None], 0.1, 1.5e-300),
    {"": {"$ne": [2**63, -(10**40), 2**53 + 1, True, "😀"]}, "camelCase": 1, "snake_case": None},
]
# Each is the field, what GraphQL writes and reads, and what Python does.
EXTREMES = [
    *((name, text, text) for name in ("text", "rich") for text in ODD_TEXTS),
    ("email", "Ada.L+x@Example.co.uk", "Ada.L+x@Example.co.uk"),
    *(("integer", number, number) for number in (0, -(2**31), 2**31 - 1)),
    *(("float", n, n) for n in (0.0, 0.1 + 0.2, 5e-324, sys.float_info.max, -sys.float_info.max)),
    *(
        ("decimal", digits, Decimal(digits))
        for digits in ("0", "19.90", "-0.000000001", "10000", "9" * 1000, "0." + "0" * 998 + "1")
    ),
    *(("boolean", truth, truth) for truth in (True, False)),
    ("date", "0001-01-01", date.min),
    ("date", "9999-12-31", date.max),
    ("date", "1582-10-10", date(1582, 10, 10)),
    ("date", "2024-02-29", date(2024, 2, 29)),
    ("moment", "0001-01-01T00:00:00+00:00", datetime.min.replace(tzinfo=UTC)),
    ("moment", "9999-12-31T23:59:59.999999+00:00", datetime.max.replace(tzinfo=UTC)),
    ("moment", "1969-12-31T23:59:59.000001+00:00", datetime(1969, 12, 31, 23, 59, 59, 1, UTC)),
    ("select", "LONG_READ", "long read"),
    ("select", "N_4K", "4k"),
    ("selects", ["NULL", "D", "C", "A_B"], ["null", "{d}", 'c"', "a,b"]),
    *(("json", value, value) for value in ODD_JSON),
    ("user", OTHER_ID, OTHER_ID),
    ("users", [OTHER_ID, ID], [OTHER_ID, ID]),
]
REFUSED = {
    "text": ["a\x00b", "\ud800", 1, b"x", ["a"]],
    "rich": ["\x00"],
    "email": ["", "ada", "ada@example", "a b@example.com", "ada@example.com\n"],
    "integer": [2**31, -(2**31) - 1, 1.5, "1", True],
    "float": [float("nan"), float("inf"), 10**400, "1.5", False],
    "decimal": [19.9, "NaN", "sNaN", "Infinity", "", "1,5", "1_0", "1e9999", "9" * 1001, True],
    "boolean": [0, "true"],
    "date": ["2026-02-30", "31.3.2026", "2026-03-31T00:00:00Z", datetime.now(UTC), 20260331],
    "moment": [
        *("2026-03-31T09:30:00", "2026-03-31", "0001-01-01T00:00:00+01:00", 0),
        *(datetime(2026, 3, 31, 9, 30), date(2026, 3, 31)),
    ],
    "select": ["sport", "NEWS", ["news"]],
    "selects": ["null", ["sport"], [None]],
    "json": [["\x00"], {"\x00": 1}, {"a": ["\udfff"]}, float("nan"), {1: 2}, {1}, date.max],
    "user": ["ada", 1, ID + "\n"],
    "users": [ID, [None]],
}


@pytest.fixture
def project():
    return PROJECT


@pytest.fixture
async def editor(site):
    return await site.caller("editor")


def create_sample(field):
    return f"mutation($data: SampleCreate!) {{ createSample(data: $data) {{ id {field} }} }}"


async def test_extreme_values_come_back_as_they_were_written_and_filters_find_them(editor):
    client = editor.collection("samples")
    for field, travelling, native in EXTREMES:
        by_graphql = await editor.graphql(create_sample(field), data={field: travelling})
        written = by_graphql.data["createSample"]
        assert (written[field], type(written[field])) == (travelling, type(travelling)), field
        by_python = await client.create({field: native})
        for document in (by_python, await client.get(written["id"])):
            assert (document[field], type(document[field])) == (native, type(native)), field

        # Sent back whole it is no change, and a save of another field carries it over.
        assert await client.update(by_python["id"], by_python) == by_python
        saved = await client.update(by_python["id"], {"email": "new@example.com"})
        assert field == "email" or saved[field] == native

        if field not in ("json", "selects", "users", "email"):
            assert await client.count({field: native}) == 2, (field, native)
            assert await client.count({field: {"$in": [native]}}) == 2, (field, native)


async def test_values_are_read_in_one_spelling_whatever_the_database_prefers(open_site, sql):
    site = await open_site(PROJECT)
    connection = await sql(site)
    name = await connection.fetchval("SELECT current_database()")
    for setting in ("TimeZone = 'America/Anchorage'", "DateStyle = 'German'"):
        await connection.execute(f"ALTER DATABASE {name} SET {setting}")
    editor = await site.caller("editor")
    in_auckland = datetime(2026, 4, 1, 0, 30, tzinfo=timezone(timedelta(hours=13)))
    data = {"moment": in_auckland, "decimal": "1e3", "float": 2, "users": [ID.upper(), ID]}
    id = (await editor.collection("samples").create(data))["id"]

    query = "query($id: ID) { sample(id: $id) { moment decimal float users selects text } }"
    assert (await editor.graphql(query, id=id)).data["sample"] == {
        "moment": "2026-03-31T11:30:00+00:00",
        "decimal": "1000",
        "float": 2.0,
        "users": [ID],
        "selects": [],
        "text": None,
    }
    literal = '{json: {a: [18446744073709551617, null]}, decimal: "0.10", date: "2026-03-31"}'
    result = await editor.graphql(
        f"mutation {{ createSample(data: {literal}) {{ json decimal date }} }}"
    )
    assert result.data["createSample"] == {
        "json": {"a": [2**64 + 1, None]},
        "decimal": "0.10",
        "date": "2026-03-31",
    }


async def test_a_value_that_cannot_be_kept_is_refused_by_its_path(editor):
    client = editor.collection("samples")
    for field, values in REFUSED.items():
        for value in values:
            with pytest.raises(ValidationError) as refusal:
                await client.create({field: value})
            assert list(refusal.value.fields) == [field], value

    bad = {"text": "\x00", "rich": "\ud800", "moment": "2026-03-31T09:30:00", "decimal": 0.1}
    bad |= {"json": {"a": ["\x00"]}}
    (error,) = (await editor.graphql(create_sample("text"), data=bad)).errors
    assert error["extensions"]["code"] == "VALIDATION"
    assert {each["path"] for each in error["extensions"]["fields"]} == set(bad)
    assert await client.count() == 0

    for field in bad.keys() - {"json", "decimal"}:
        query = "query($where: SampleWhere) { samples(where: $where) { totalCount } }"
        assert (await editor.graphql(query, where={field: {"eq": bad[field]}})).code == "VALIDATION"


async def test_validation_lists_every_bad_field_and_stores_nothing(editor):
    bad = {"code": "abc", "age": 121, "price": "0", "day": "2030-01-02", "even": 3, "sample": ID}
    result = await editor.graphql(
        "mutation($data: FormCreate!) { createForm(data: $data) { id } }",
        data={"fullName": "Adaline", **bad},
    )
    assert {each["path"]: each["message"] for each in result.errors[0]["extensions"]["fields"]} == {
        "fullName": "must have at most 4 characters",
        "code": "must match [A-Z]+",
        "age": "must be at most 120",
        "price": "must be at least 0.01",
        "day": "must be at most 2030-01-01",
        "even": "must be even",
        "sample": "does not match any document in samples that you can read",
    }

    client = editor.collection("forms")
    with pytest.raises(ValidationError) as refusal:
        await client.create({"agee": 1, "id": ID, "code": "A" * 2001})
    assert refusal.value.fields == {
        "full_name": "is required",
        "agee": "is not a known field. Did you mean 'age'?",
        "id": "cannot be written",
        "code": "is indexed, so it must fit in 2000 bytes",
    }
    assert await client.count() == 0

    at_the_bounds = {"full_name": "Al", "age": 0, "price": "0.01", "day": "2030-01-01"}
    form = await client.create(at_the_bounds)
    for blank in (None, "", "  "):
        with pytest.raises(ValidationError, match="full_name: is required"):
            await client.update(form["id"], {"full_name": blank, "age": 1})
    assert await client.get(form["id"]) == form


async def test_defaults_fill_only_what_a_new_document_leaves_out(editor):
    client = editor.collection("forms")
    before = datetime.now(UTC)
    first = await client.create({"full_name": "Ada"})
    first["extras"]["seen"].append("changed by the caller")
    second = await client.create({"full_name": "Bob", "age": None, "owner": ID})

    assert (first["age"], first["owner"]) == (30, editor.id)
    assert before <= first["opened_at"] <= datetime.now(UTC)
    assert (second["age"], second["owner"], second["extras"]) == (None, ID, {"seen": []})
    assert second["ticket"] == first["ticket"] + 1

    updated = await client.update(second["id"], {"even": 2})
    assert (updated["age"], updated["ticket"]) == (None, second["ticket"])


async def test_a_list_relation_keeps_its_order_and_drops_what_is_deleted(editor):
    a, b, c = [(await editor.collection("samples").create({"text": t}))["id"] for t in "abc"]
    client = editor.collection("forms")
    form = await client.create({"full_name": "Ada", "sample": a, "others": [c, a, b, c]})
    assert form["others"] == [c, a, b]

    await client.update(form["id"], {"others": [b, a, c]})
    await editor.collection("samples").delete(a)
    result = await editor.graphql("{ forms { nodes { sample { text } others { text } } } }")
    assert result.data["forms"]["nodes"] == [
        {"sample": None, "others": [{"text": "b"}, {"text": "c"}]}
    ]
    assert (await client.update(form["id"], {"others": None}))["others"] == []
