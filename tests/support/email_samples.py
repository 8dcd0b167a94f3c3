"""Email addresses for the tests of accounts and of the `Email` field."""

VALID = [
    *("o'brien+news@example.org", "kim@example.test", "kim@printer.local", "kim@app.localhost"),
    *("kim@localhost.localdomain", "kim@example.invalid", "kim@127.0.0.1", "kim@straße.example"),
    *("用户@例子.example", "राम@उदाहरण.भारत"),
]
INVALID = [
    *('k"im@example.org', '"kim"@example.org', "kim@example.org,", "<kim@example.org>"),
    *("mailto:kim@example.org", "kim,lee@example.org", "kim(work)@example.org", "kim@localhost"),
    *(".kim@example.org", "k..im@example.org", "kim@-example.org", "kim@example.org/"),
    *("k\u200bim@example.org", "kim\ufe0f@example.org", "kim@exam\u00adple.org", "kim@a,b.test"),
    *("kim\x07@example.org", "kim@xn--zz.example"),
]
# The spellings of one address each. The first is the one that an account gets.
SPELLINGS = [
    ("zo\u00eb@example.org", "zoe\u0308@example.org", "ZO\u00cb@Example.org"),
    ("\uae40@example.org", "\u1100\u1175\u11b7@example.org"),
    ("kim@b\u00fccher.example", "kim@XN--bcher-kva.example", "kim@bu\u0308cher.example"),
    ("\u00e9@\u00e9.example", "e\u0301@xn--9ca.example", "\u00e9@e\u0301.example"),
]
COMPOSED, DECOMPOSED, _ = SPELLINGS[0]
