"""The brief on paper."""

from spanlife.sites.example import EXAMPLE_SITE

LETTER_PX = {"width": 695, "height": 935}
"""Inside the margins. A4 is a little narrower, and longer."""


def test_the_brief_fits_one_page_with_its_warnings(browser, command, tmp_path):
    site, report = tmp_path / "site.json", tmp_path / "report.html"
    EXAMPLE_SITE.save(site)
    command("limit", "--years", "20", "--site", site, "--report", report)
    with browser.new_context(viewport=LETTER_PX) as context:
        page = context.new_page()
        page.emulate_media(media="print")
        page.goto(report.as_uri())
        assert page.locator(".brief .warning").count()
        bottom = page.locator(".brief").evaluate("one => one.getBoundingClientRect().bottom")
    assert bottom < LETTER_PX["height"]
