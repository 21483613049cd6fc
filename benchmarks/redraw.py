"""In Chromium: how closely each page follows a dragged slider, and the cold start.

A mouse crosses each slider once, so that the server has seen none of the values before. Arguments
name the pages, or `present` for the weight limit's presentation. The default is all.
"""

import asyncio
import statistics
import sys
import time
from pathlib import Path

from playwright.async_api import Browser, Locator, Page, async_playwright

from benchmarks.measure import report, watch_host
from benchmarks.visitor import PAGES
from tests.support.dashboard import chromium_options, serving

ADDRESSES = {name: f"{name}?{query}" for name, query in PAGES.items()}
ADDRESSES |= {"present": "limit?view=present", "studies": "studies"}
LEAST_RATES = {"deck": 15, "studies": 25}
"""Redraws a second, for the pages that do several times the others' work."""
MOUSE_HZ = 125
STEPS_A_SECOND = 75
"""More than the screen's 60 frames, so that each frame has a new value to show."""
LEAST_STEPS, MOST_STEPS = 20, 100
EMPTY_PAGE = [
    *(sys.executable, "-m", "streamlit", "run", str(Path(__file__).with_name("empty_page.py"))),
    *("--server.port={port}", "--server.headless=true", "--server.fileWatcherType=none"),
]

# For each painted frame with a new answer, notes the time since the pointer's move that it answers.
# It adds up the time in which the answers stay the same too, since nothing is then to be redrawn.
_WATCH = """() => {
  const movedAt = {};
  let pointerAt, waiting;
  Object.assign(window, { delays: [], sameMs: 0, answeredAt: 0 });
  addEventListener("pointermove", (event) => (pointerAt = event.timeStamp), true);
  addEventListener("input", ({ target }) => {
    movedAt[target.closest(".spanlife-slider").slider.edited] = pointerAt;
  });
  addEventListener("spanlife-shown", ({ target: { block } }) => {
    if (!block.main) return;
    if (!waiting) requestAnimationFrame(() => {
      const since = waiting;
      waiting = undefined;
      setTimeout(() => delays.push(performance.now() - since));
    });
    waiting = movedAt[block.stamp.edit];
  });
  const { board } = document.querySelector(".spanlife-slider").slider;
  const receive = board.receive.bind(board);
  board.receive = (reply) => {
    receive(reply);
    if (reply.kind !== "main") return;
    if (board.stillFrames) sameMs += performance.now() - answeredAt;
    answeredAt = performance.now();
  };
}"""


async def opened(browser: Browser, url: str) -> Page:
    page = await browser.new_page(viewport={"width": 1440, "height": 900})
    await page.goto(url)
    await page.locator(".js-plotly-plot .scatterlayer").first.wait_for(state="attached")
    return page


async def drag(page: Page, slider: Locator) -> tuple[list[float], float]:
    """Each redraw's delay in milliseconds, and the seconds in which the answer was changing."""
    steps = await slider.evaluate("range => (range.max - range.min) / range.step")
    box = await slider.bounding_box()
    if steps < LEAST_STEPS or not box:
        return [], 0
    seconds, y = min(steps, MOST_STEPS) / STEPS_A_SECOND, box["y"] + box["height"] / 2
    await page.mouse.move(box["x"] + 8, y)
    await page.mouse.down()
    await page.wait_for_timeout(700)
    # Playwright's own mouse runs scripts in the page at every move, to see if a drag starts.
    session = await page.context.new_cdp_session(page)
    move = {"type": "mouseMoved", "y": y, "button": "left", "buttons": 1}
    await page.evaluate("delays = [], sameMs = 0, answeredAt = performance.now()")
    start, moves = time.perf_counter(), []
    while (share := (time.perf_counter() - start) / seconds) < 1:
        x = box["x"] + 8 + share * (box["width"] - 16)
        # A mouse does not wait for the page.
        moves.append(asyncio.create_task(session.send("Input.dispatchMouseEvent", move | {"x": x})))
        await asyncio.sleep(1 / MOUSE_HZ)
    await asyncio.gather(*moves)
    delays, same_ms = await page.evaluate("[delays, sameMs]")
    seconds = time.perf_counter() - start - same_ms / 1000
    await page.mouse.up()
    return delays, seconds


async def redraws(browser: Browser, url: str, name: str) -> None:
    page = await opened(browser, f"{url}/{ADDRESSES[name]}")
    await page.wait_for_timeout(3000)
    await page.evaluate(_WATCH)
    delays: list[float] = []
    tell_of_host = watch_host()
    seconds, rates = 0.0, []
    for control in await page.locator(".spanlife-slider").all():
        slider, field = control.get_by_role("slider"), control.get_by_role("spinbutton")
        if await slider.is_disabled() or "Look at year" in await control.inner_text():
            continue
        usual = await field.input_value()
        these, taken = await drag(page, slider)
        if taken:
            delays, seconds = delays + these, seconds + taken
            rates.append(f"{len(these) / taken:.0f}")
            await field.fill(usual)
            await field.press("Enter")
            await page.wait_for_timeout(700)
    await page.close()
    rate, least = len(delays) / seconds, LEAST_RATES.get(name, 40)
    measured = f"{rate:.0f} a second (by slider: {', '.join(rates)})"
    report(f"Redraws, {name}", measured, f"{least} a second", rate >= least)
    median, target = statistics.median(delays), "none" if name in LEAST_RATES else "under 60 ms"
    measured = f"{median:.0f} ms at the median"
    report(f"Pointer to paint, {name}", measured, target, name in LEAST_RATES or median < 60)
    tell_of_host()


async def cold_start(browser: Browser) -> None:
    async def seconds_to_chart(path: str, *command: list[str]) -> float:
        start = time.perf_counter()
        with serving(*command) as server:
            page = await opened(browser, server.url + path)
            seconds = time.perf_counter() - start
            await page.close()
        return seconds

    times = [
        (await seconds_to_chart("/girder"), await seconds_to_chart("", EMPTY_PAGE))
        for _ in range(3)
    ]
    ours, floor = map(statistics.median, zip(*times, strict=True))
    measured = f"{ours:.1f} s, and {floor:.1f} s for the empty page"
    report("Command to first chart", measured, "about 5 s", ours <= 5)


async def main(names: list[str]) -> None:
    async with async_playwright() as playwright:
        browser = await playwright.chromium.launch(**chromium_options())
        with serving() as server:
            for name in names or ADDRESSES:
                await redraws(browser, server.url, name)
        if not names:
            await cold_start(browser)


if __name__ == "__main__":
    asyncio.run(main(sys.argv[1:]))
