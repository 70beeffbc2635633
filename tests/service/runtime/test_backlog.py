from voice_dispatch.audio.call import Call
from voice_dispatch.journal.items import Arrival
from voice_dispatch.service.runtime.backlog import Backlog, Waiting


def backlog_of(*calls):
    backlog = Backlog()
    for number, (channel, seconds, *flag) in enumerate(calls):
        call = Call("", None, 0, emergency=bool(flag))
        backlog.add(Waiting(number, Arrival(call, channel, number * 10, seconds)))
    return backlog


def order(backlog):
    taken = []
    while picked := backlog.take():
        taken.append((picked[0].id, picked[1]))
        backlog.release(picked[0], finished=True)
    return taken


def test_a_short_exchange_is_heard_in_order():
    assert order(backlog_of(("A", 2), ("A", 1), ("A", 1))) == [(0, True), (1, True), (2, True)]


def test_a_few_calls_on_several_channels_are_heard_as_they_came():
    backlog = backlog_of(("A", 3), ("B", 2), ("C", 1), ("D", 4))
    assert order(backlog) == [(0, True), (1, True), (2, True), (3, True)]


def test_a_short_call_does_not_wait_for_a_long_one_on_another_channel():
    assert order(backlog_of(("A", 9), ("B", 2)))[0][0] == 1


def test_the_newest_and_the_shortest_go_before_a_long_queue():
    calls = [("A", 8)] * 50 + [("A", 1)] + [("A", 8)] * 49 + [("A", 4)]
    assert [call for call, _ in order(backlog_of(*calls))[:2]] == [100, 50]


def test_a_call_heard_out_of_turn_joins_no_exchange():
    backlog = backlog_of(*[("A", 5)] * 6)
    assert not any(follows for _, follows in order(backlog))
    for number in (10, 11):
        backlog.add(Waiting(number, Arrival(Call("", None, 0), "A", number * 10, 1)))
    assert order(backlog) == [(10, False), (11, True)]


def test_an_emergency_button_goes_first():
    assert order(backlog_of(("A", 2), ("A", 9, "flag"), ("B", 1)))[0][0] == 1


def test_two_threads_never_hear_one_channel():
    backlog = backlog_of(("A", 1), ("B", 1), ("B", 1))
    assert [backlog.take()[0].arrival.channel for _ in range(2)] == ["A", "B"]
    assert backlog.take() is None


def waiting(number, said, seconds, channel="A"):
    return Waiting(number, Arrival(Call("", None, 0), channel, said, seconds))


def turns_until(mayday, backlog, arrivals=(), pieces=lambda call: 1):
    """How many transmissions are heard before it, while one of `arrivals` comes during each."""
    arrivals = iter(arrivals)
    for turn in range(1000):
        call, _ = backlog.take()
        if call is mayday:
            return turn
        call.done += 1
        backlog.release(call, finished=call.done == pieces(call))
        if late := next(arrivals, None):
            backlog.add(late)
    raise AssertionError("it was never heard")


def test_old_calls_that_keep_arriving_do_not_bury_a_mayday():
    backlog, mayday = backlog_of(*[("A", 2)] * 100), waiting(100, 5000, 4)
    backlog.add(mayday)
    backlog.add(waiting(101, 1000, 2))
    assert turns_until(mayday, backlog, (waiting(n, 1000 + n, 2) for n in range(102, 300))) <= 2


def test_a_long_call_after_a_mayday_does_not_keep_it_out():
    backlog, mayday = backlog_of(*[("A", 2)] * 100), waiting(100, 5000, 4)
    backlog.add(mayday)
    backlog.add(waiting(101, 5001, 300, "B"))
    assert turns_until(mayday, backlog, pieces=lambda call: call.arrival.seconds // 2) <= 5


def test_the_transmissions_of_one_call_are_an_exchange_even_out_of_turn():
    backlog = backlog_of(*[("A", 20)] * 6, ("A", 10))
    follows = []
    for _ in range(3):
        call, followed = backlog.take()
        follows.append((call.id, followed))
        call.done += 1
        backlog.release(call, finished=False)
    assert follows[:2] == [(6, False), (6, True)]


def worked(backlog, steps):
    """The calls that are looked at, with "heard" for each turn in between."""
    done = []
    for _ in range(steps):
        if call := backlog.take_to_look_at():
            done.append(call.id)
        else:
            backlog.release(backlog.take()[0], finished=False)
            done.append("heard")
    return done


def test_every_call_of_a_long_queue_is_looked_at_once_and_a_mayday_then_goes_first():
    backlog = backlog_of(*[("A", 2)] * 9, ("B", 2, "flag"))
    assert [one for one in worked(backlog, 20) if one != "heard"] == [9, 0, 8, 1, 7, 2, 6, 3, 5, 4]
    backlog._calls[4].mayday = 0
    assert [call for call, _ in order(backlog)[:2]] == [4, 9]


def test_one_channels_heap_does_not_hide_anothers_mayday():
    backlog = backlog_of(*[("A", 2)] * 50, ("B", 2), *[("A", 2)] * 50)
    assert backlog.take_to_look_at().id == 50


def test_a_heap_waits_for_the_looks_but_a_new_call_does_not():
    backlog = backlog_of(*[("A", 2)] * 100)
    assert worked(backlog, 60).count("heard") == 4
    backlog.add(waiting(100, 5000, 2))
    assert worked(backlog, 15).count("heard") == 3


def test_a_few_calls_are_heard_without_a_look():
    assert backlog_of(("A", 2), ("A", 1), ("B", 9)).take_to_look_at() is None
