from playwright.sync_api import expect

from tests.support.page import answer, downloaded, go, slider, unfold, upload


def test_a_poor_toe_takes_over_and_a_table_without_results_is_refused(follow):
    page = follow("joint")
    expect(answer(page)).to_contain_text("at the root")
    unfold(page, "A closer look", "What if")
    expect(page.locator(".js-plotly-plot")).to_have_count(8)
    slider(page, "Toe's flaw").press("End")
    expect(answer(page)).to_contain_text("at the toe")

    go(page, "Compute")
    page.get_by_role("tab", name="Surrogates").click()
    page.get_by_role("radio", name="Welded joint").click()
    page.get_by_text("Train on your own results").click()
    design = downloaded(page, page.get_by_role("button", name="The design"))
    upload(page, "Your table", design)
    page.get_by_role("button", name="Train on this table").click()
    expect(page.get_by_text("line 2: toe_k_deepest must be a finite number")).to_be_visible()
