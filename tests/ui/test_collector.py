import threading
import weakref


class Knot:
    def __init__(self):
        self.own = self


def test_garbage_that_a_worker_makes_is_freed_on_the_windows_thread(drafter):
    freed = []

    def work():
        weakref.finalize(Knot(), lambda: freed.append(threading.current_thread()))
        for _ in range(20_000):
            Knot()

    worker = threading.Thread(target=work)
    worker.start()
    worker.join()
    drafter.bot.waitUntil(lambda: bool(freed), timeout=60_000)
    assert freed == [threading.main_thread()]
