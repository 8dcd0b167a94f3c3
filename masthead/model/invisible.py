"""Finds the characters that take up no space, and so make different texts look the same."""


def invisible_characters(text: str) -> list[str]:
    """Returns the characters of `text` that Unicode calls default ignorable."""
    if text.isascii():
        return []
    import regex  # Here, to keep start-up fast.

    return regex.findall(r"\p{Default_Ignorable_Code_Point}", text)
