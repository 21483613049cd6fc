from playwright.sync_api import expect

from tests.support.page import answer, button, charts, slider, unfold


def test_the_page_gives_the_year_and_no_number_past_the_curves(follow, server):
    page = follow("cable")
    expect(answer(page)).to_contain_text("Replace the hangers by year 26")
    unfold(page, "A closer look", "What if")
    expect(charts(page)).to_have_count(5)
    expect(charts(page).first).to_contain_text("Extrapolated")
    slider(page, "Look at year").press("Home")
    expect(page.locator(".st-key-live-how-would-it-fail")).to_contain_text("C1")
    button(page.get_by_test_id("stSidebar"), "Reset").click()
    expect(slider(page, "Look at year")).to_have_value("26")

    page.get_by_test_id("stSidebar").get_by_text("Target and horizon").click()
    slider(page, "Horizon").press("End")
    expect(page.get_by_text("give no number for hangers over 30 years old")).to_be_visible()
    expect(answer(page)).to_have_count(0)
    page.get_by_text("Replace the hangers regularly").click()
    expect(answer(page)).to_contain_text("every 17 years, the bridge stays within")
    expect(page).to_have_url(f"{server.url}/cable?replace_every=17&horizon=100")
