import json

import numpy as np
from playwright.sync_api import expect

from spanlife.views.sentences.doubts import RECORD_DOUBTS
from tests.support.page import answer, button, downloaded, report_button, settled, upload
from tests.support.records import random_strains, table

CLIPPED = RECORD_DOUBTS["clipped"]
COMPILED_MS = 180_000


def use_a_clipped_record(page):
    button(page, "Start from a worked example").click()
    expect(page.get_by_role("textbox", name="Year opened")).to_have_value("1968")
    page.get_by_role("tab", name="Details").click()
    settled(page)
    page.get_by_text("Stress from another program or a gauge").click()
    page.get_by_role("tab", name="Strain record").click()
    strains = random_strains(np.random.default_rng(0))
    upload(page, "A record of stress", table(np.minimum(strains, 70)))
    expect(page.get_by_text("The peaks are cut flat at")).to_be_visible()
    button(page, "Use this record").click()
    expect(page.get_by_role("alert").filter(has_text="is in use")).to_contain_text(CLIPPED)


def test_a_clipped_gauges_warning_is_in_the_answer_the_file_and_the_report(server, visit):
    page = visit(f"{server.url}/your-bridge")
    use_a_clipped_record(page)
    site = json.loads(downloaded(page, button(page, "Save the site")))
    assert site["details"][0]["record"]["doubts"] == ["clipped"]

    button(page, "Next: answer").click()
    expect(answer(page)).to_contain_text("governs", timeout=COMPILED_MS)
    expect(page.get_by_text(CLIPPED).filter(visible=True).first).to_be_visible()
    report = downloaded(page, report_button(page))
    assert "Doubt about the strain record" in report
    assert "peaks are cut flat" in report
