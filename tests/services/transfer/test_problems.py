"""A fault of a whole column is reported once, and does not hide the others."""

from tests.support.projects.transfer_project import refusal, report


async def test_ids_of_another_system_give_one_error_with_the_fix(site):
    rows = "".join(f"{n},Tea,1\n" for n in range(1, 61))
    error = await refusal(site.system, "goods", f"ID,name,stock\n{rows},Milk,-1")
    assert error.message.splitlines()[1:] == [
        "data, lines 2, 3, 4 and 57 more, column ID: '1' is not a UUID. Pass --ignore ID to get "
        "new ids, or --rename ID=FIELD to also keep these in a unique field that relations "
        "can name",
        "data, line 62, column stock: must be at least 0",
    ]
    assert len(error.details["problems"]) == 2


async def test_what_one_option_fixes_is_one_problem(site):
    for column, cell, fix in [
        ("moment", "2026-01-0{} 10:00", "--timezone"),
        ("day", "0{}/10/2026", "--date-order"),
        ("day", "2{}/10/26", "--date-order"),
        ("day", "4500{}", "Format the column as dates"),
        ("budget", "1,23{}", "--decimal"),
        ("cover", "{}.png", "--files"),
        ("links", '[{{"fee": "1,23{}"}}, {{"fee": "1,000"}}]', "--decimal"),
    ]:
        rows = "".join(f"A;{cell.format(n)}\n" for n in range(1, 6))
        error = await refusal(site.system, "pages", f"title;{column}\n{rows}")
        (problem,) = error.details["problems"]
        assert fix in problem["message"]
        assert "lines 2, 3, 4 and 2 more" in error.message

    assert await report(site.system, "goods", "stock\n1\n2") == [
        "data, lines 2, 3, column name: is required, but there is no such column. "
        "Add it, or pass --rename COLUMN=name"
    ]


async def test_values_with_the_same_fault_share_a_line(site):
    error = await refusal(site.system, "goods", "name,price\nA,$1\nB,$2\nC,$1\nD,it's 3")
    assert error.message.splitlines()[1:] == [
        "data, lines 2, 3, 4 and 1 more, column price: '$1' is not a number. Write it without a "
        """unit, or leave it empty. The same goes for '$2', "it's 3\""""
    ]
    assert [each["line"] for each in error.details["problems"]] == [2, 3, 4, 5]
