"""Finding things on a study's page."""


def answer(page):
    return page.locator(".st-key-answer h2")


def slider(page, label):
    return page.get_by_role("slider", name=label)


def charts(page):
    return page.locator(".js-plotly-plot:has(.scatterlayer path)")


def downloaded(page, button):
    with page.expect_download() as download:
        button.click()
    return download.value.path().read_text(encoding="utf-8-sig")


def choose(page, label, option):
    """By keyboard, because an open list closes whenever the page scrolls."""
    box = page.get_by_role("combobox", name=label)
    box.fill(option)
    box.press("Enter")
