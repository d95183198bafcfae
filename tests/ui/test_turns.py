import threading

import pytest

from faom.ui.turns import Queue


def take(queue, log, name):
    with queue.turn():
        log.append(name)


def waiting(queue, log, name):
    """A thread that has joined the queue."""
    last, thread = queue._last, threading.Thread(target=take, args=(queue, log, name))
    thread.start()
    while queue._last is last:
        thread.join(0.001)
    return thread


def test_turns_come_in_the_order_asked():
    queue, log = Queue(60), []
    with queue.turn():
        threads = [waiting(queue, log, name) for name in "abcde"]
        assert log == []
    for thread in threads:
        thread.join(30)
    assert log == list("abcde")


def test_long_work_holds_nobody_up():
    queue, log = Queue(0.01), []
    with queue.turn():
        waiting(queue, log, "next").join(30)
        assert log == ["next"]


def test_an_error_ends_a_turn():
    queue, log = Queue(60), []
    with pytest.raises(ValueError, match="fault"), queue.turn():
        raise ValueError("fault")
    waiting(queue, log, "next").join(30)
    assert log == ["next"]
