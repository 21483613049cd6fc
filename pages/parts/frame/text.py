"""Showing text that a visitor may have written."""

import re


def literal(text: str) -> str:
    """Markdown that shows the text as it is. Mere escaping still lets links and icons form."""
    return "`" + " ".join(text.replace("`", "'").split()) + "`"


def sentence(message: object) -> str:
    """The engine's one-line message, which quotes no visitor's text, as a sentence in Markdown."""
    text = str(message)
    if not re.match(r"\w+=", text):  # A parameter's name keeps its case.
        text = text[:1].upper() + text[1:]
    return re.sub(r"([\\*_\[\]<>$~])", r"\\\1", text) + "."
