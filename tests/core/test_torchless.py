import threading

from voice_dispatch.core.torchless import torch_hidden


def test_two_threads_never_import_at_once():
    order = []

    def second():
        with torch_hidden():
            order.append("second")

    with torch_hidden(), torch_hidden():
        (thread := threading.Thread(target=second)).start()
        thread.join(0.1)
        order.append("first")
    thread.join()
    assert order == ["first", "second"]
