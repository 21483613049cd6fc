import threading
import time
from concurrent.futures import ThreadPoolExecutor

from parts.frame.turns import Turns


def test_quick_pages_never_overlap_even_if_they_fail():
    turns, log = Turns(longest_s=60), []

    def page(number):
        with turns.take():
            log.append(number)
            time.sleep(0.001)
            log.append(number)
            raise ValueError

    with ThreadPoolExecutor(8) as pool:
        pool.map(page, range(40))
    assert (len(log), log[::2]) == (80, log[1::2])


def test_a_slow_page_does_not_keep_the_next_waiting():
    turns, served = Turns(longest_s=0.01), threading.Event()

    def page():
        with turns.take():
            served.set()

    with turns.take():
        threading.Thread(target=page).start()
        assert served.wait(30)
