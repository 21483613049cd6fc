"""Showing text that a visitor may have written."""


def literal(text: str) -> str:
    """Markdown that shows the text as it is. Mere escaping still lets links and icons form."""
    return "`" + " ".join(text.replace("`", "'").split()) + "`"
