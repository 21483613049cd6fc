"""In Chromium: from a key press to redrawn charts beside an empty page, and the cold start."""

import statistics
import sys
import time
from pathlib import Path

from playwright.sync_api import Browser, Page

from benchmarks.measure import report
from tests.support.dashboard import chromium, serving

CHARTS = 3
PRESSES = 60
KEYS = ["ArrowLeft"] * (PRESSES // 2) + ["ArrowRight"] * (PRESSES // 2)
EMPTY_PAGE = [
    *(sys.executable, "-m", "streamlit", "run", str(Path(__file__).with_name("empty_page.py"))),
    *("--server.port={port}", "--server.headless=true", "--server.fileWatcherType=none"),
]

# Watches each frame from a key press until every chart holds new data and has been painted.
_WATCH = """count => {
  const plots = () => [...document.querySelectorAll(".js-plotly-plot")]
    .filter(plot => plot.querySelector(".scatterlayer path"));
  const before = plots().map(plot => plot.data);
  window.redrawn = new Promise((resolve, fail) => addEventListener("keydown", ({ timeStamp }) => {
    setTimeout(() => fail(new Error("A chart did not change.")), 20000);
    let blank = false;
    const frame = () => {
      const now = plots();
      blank ||= now.length < count;
      if (now.length < count || now.some(plot => before.includes(plot.data))) {
        requestAnimationFrame(frame);
      } else {
        setTimeout(() => resolve([performance.now() - timeStamp, blank]));
      }
    };
    requestAnimationFrame(frame);
  }, { once: true, capture: true }));
}"""


def opened(browser: Browser, url: str, charts: int = CHARTS) -> Page:
    page = browser.new_page(viewport={"width": 1440, "height": 1300})  # Every chart is in view.
    page.goto(url)
    page.locator(".js-plotly-plot .scatterlayer").nth(charts - 1).wait_for(state="attached")
    return page


def press(
    page: Page, key: str, slider: str = "Weight limit (GVWL)", charts: int = CHARTS
) -> tuple[float, bool]:
    """Milliseconds until the charts are redrawn, and whether any was blank meanwhile."""
    page.get_by_role("slider", name=slider).focus()
    page.wait_for_timeout(300)
    page.evaluate(_WATCH, charts)
    page.keyboard.press(key)
    milliseconds, blank = page.evaluate("window.redrawn")
    return milliseconds, blank


def redraw(browser: Browser) -> None:
    with serving() as ours, serving(EMPTY_PAGE) as empty:
        pages = [opened(browser, f"{ours.url}/girder"), opened(browser, empty.url)]
        girder, floor = zip(*([press(page, key) for page in pages] for key in KEYS), strict=True)
        for page in pages:
            page.close()
    taken, least = (statistics.median(ms for ms, _ in presses) for presses in (girder, floor))
    measured = f"{taken:.0f} ms, {taken / least:.2f} times the empty page's {least:.0f} ms"
    report("Key press to redrawn charts", measured, "1.3 times", taken <= 1.3 * least)
    blanks, floor_blanks = (sum(blank for _, blank in presses) for presses in (girder, floor))
    measured = f"{blanks} in {PRESSES} presses, and {floor_blanks} on the empty page"
    report("Blank flashes", measured, "none", blanks == 0)


def meeting(browser: Browser) -> None:
    with serving() as ours:
        girder, limit = (
            opened(browser, f"{ours.url}/girder"),
            opened(browser, f"{ours.url}/limit", 2),
        )
        presses = [
            (
                press(girder, key, "Violation rate")[0],
                press(limit, key, "Violation rate", 2)[0],
            )
            for key in reversed(KEYS)
        ]
        girder.close()
        limit.close()
    usual, taken = map(statistics.median, zip(*presses, strict=True))
    measured = f"{taken:.0f} ms, against the girder's {usual:.0f} ms"
    report("Key press to the weight limit's redrawn charts", measured, "as fast", taken <= usual)


def cold_start(browser: Browser) -> None:
    def seconds_to_chart(path: str, *command: list[str]) -> float:
        start = time.perf_counter()
        with serving(*command) as server:
            page = opened(browser, server.url + path, charts=1)
            seconds = time.perf_counter() - start
            page.close()
        return seconds

    times = [(seconds_to_chart("/girder"), seconds_to_chart("", EMPTY_PAGE)) for _ in range(3)]
    ours, floor = map(statistics.median, zip(*times, strict=True))
    measured = f"{ours:.1f} s, and {floor:.1f} s for the empty page"
    report("Command to first chart", measured, "about 5 s", ours <= 5)


if __name__ == "__main__":
    with chromium() as running:
        redraw(running)
        meeting(running)
        cold_start(running)
