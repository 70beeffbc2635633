"""From what was recognised to the board and the journal: one path for live and replay."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from functools import cached_property
from itertools import count
from math import inf
from typing import Any

from voice_dispatch.agency.cad_codes import ARRIVED
from voice_dispatch.agency.model import Agency
from voice_dispatch.agency.radios import covers
from voice_dispatch.agency.roster import Roster
from voice_dispatch.audio.call import Call, Page, Samples
from voice_dispatch.audio.encode import flac
from voice_dispatch.board.board import Board
from voice_dispatch.board.entries import (
    Desk,
    Dispatch,
    Entry,
    Fact,
    Heard,
    Notice,
    Paged,
    Report,
    Setup,
    Several,
    Tick,
)
from voice_dispatch.board.radio.provisional import VOICE_S
from voice_dispatch.board.snapshots import differences
from voice_dispatch.core.errors import Unavailable
from voice_dispatch.core.events import Event
from voice_dispatch.core.lines import Line
from voice_dispatch.journal.items import (
    Accepted,
    BoardChanges,
    Item,
    Progress,
    StoredEntry,
    StoredWords,
)
from voice_dispatch.journal.journal import Journal, check_storable
from voice_dispatch.journal.restoring import restore
from voice_dispatch.language.exchanges import Exchanges
from voice_dispatch.language.meanings.course import facts_of
from voice_dispatch.language.parser import Parser
from voice_dispatch.language.reading import Reading
from voice_dispatch.service.caveats import given_late, with_caveat

OUT_OF_ORDER_S = 2.0  # feeds stamp their calls in whole seconds, so neighbours may seem to overlap
_BUTTON_FACTS = 1  # every press says the same, and must not wait for the grammar to load


@dataclass(frozen=True, slots=True, eq=False)
class Speech:
    """A transmission, read on its own and placed on the journal's clock."""

    reading: Reading
    channel: str
    start: float
    end: float
    radio_id: str | None = None
    from_dispatcher: bool = False
    samples: Samples | None = None
    doubt: str | None = None  # a reason to apply nothing in it without asking
    typed: bool = False
    key_down: str | None = None  # what the parts of one live speaker's talk share


class Pipeline:
    """Each step changes the board at once and returns its lines; `save` makes the steps durable.

    The two are apart so that the board and its timers go on when the disk is full.
    """

    def __init__(self, journal: Journal, setup: Setup, wall: Callable[[float], float]) -> None:
        """`wall` turns the journal's clock into Unix seconds."""
        self._journal = journal
        self._setup = setup
        self._wall = wall
        self.roster = Roster(setup.roster)
        Board().check(setup)  # first, so that a start that fails has upgraded nothing
        self.board, self._lost = restore(journal)
        self._stored = self.board.pieces()
        self._t = (journal.last_moment() or (0.0, 0.0))[0]
        self.last_line = journal.last_line()
        self._transmissions = count(journal.last_transmission() + 1)
        self._paged: dict[str, float] = {}  # by channel: tones that no voice has yet followed
        self._exchanges: dict[str, tuple[Exchanges, float]] = {}
        self._unsaved: list[Item] = []

    @property
    def agency(self) -> Agency:
        return self._setup.agency

    @cached_property
    def parser(self) -> Parser:
        return Parser(self.roster, self._setup.agency)

    def begin(self, t: float) -> list[Line]:
        """Put this run's rules in force."""
        facts: list[Fact] = [Notice(type="not_carried_over", text=text) for text in self._lost]
        # Only if they are new, or a service that is restarted in vain would fill the disk.
        if self.board.setup != self._setup or not self._journal.last_moment():
            facts.insert(0, self._setup)
        return [line for fact in facts for line in self._apply(Entry(t, fact))]

    def change_setup(self, t: float, setup: Setup, parser: Parser) -> list[Line]:
        """Put other rules in force. `parser` is theirs: it is too slow to make within a step."""
        self._setup, self.roster, self.parser = setup, Roster(setup.roster), parser
        self._exchanges.clear()
        return self._apply(Entry(t, setup))

    def tick(self, t: float, *, unheard: bool = False, late_before: float = -inf) -> list[Line]:
        """Let time pass. `unheard`: there is radio that has not been recognised yet.

        A prompt that fell due before `late_before` is logged as given now, and late.
        """
        due = self.board.next_due()
        if due is None or due > t:
            return []
        return self._apply(Entry(t, Tick()), unheard=unheard, late_before=late_before)

    def submit(self, entry: Entry, key: str | None = None) -> list[Line]:
        """A fact from CAD or the desk. It is refused with an InputError if it makes no sense."""
        check_storable(entry, key)
        if not self.roster:
            entry = replace(entry, fact=self._with_callsigns(entry.fact))
        if isinstance(report := entry.fact, Report) and report.type == ARRIVED:
            with_patient = self.board.status_of(report.unit or "") in (
                "transporting",
                "at_hospital",
            )
            report = replace(report, type="at_hospital" if with_patient else "on_scene")
            entry = replace(entry, fact=report)
        self.board.check(entry.fact)
        return self._apply(entry, key=key)

    def has_had(self, key: str) -> bool:
        return any(record.key == key for record in self._records()) or self._journal.has_key(key)

    def hear(self, t: float, speech: Speech) -> list[Line]:
        if not speech.reading.text.strip() and not speech.reading.events:
            return []
        if covers(self._setup.agency.dispatcher_radios, speech.radio_id):
            speech = replace(speech, from_dispatcher=True)
        return self._heard(t, replace(speech, reading=self._in_context(speech)))

    def overhear(self, t: float, speech: Speech) -> list[Line]:
        """The alarm in what has been said so far. It is no turn in the channel's exchange."""
        return self._heard(t, speech, partial=True)

    def alarm_of(self, key_down: str) -> int | None:
        """The transmission of this key-down that has raised an alarm, if one has."""
        fact = next((r.entry.fact for r in self._records() if r.key == key_down), None)
        with suppress(Unavailable):  # better a second alarm than none
            fact = fact or self._journal.fact_of(key_down)
        return fact.transmission if isinstance(fact, Heard) else None

    def page(self, t: float, said: float, channel: str, page: Page) -> list[Line]:
        tones = self._setup.agency.tones
        mapped = [
            any(tone.sounds_like(hz, None) for tone in tones) for hz in (page.hz, page.hz[1:])
        ]
        if page.brief_first and mapped == [False, True]:  # so the first tone was only a beep
            page = replace(page, type="long_tone", hz=page.hz[1:])
        self._paged[channel] = said
        fact = Paged(channel=channel, type=page.type, hz=page.hz, digits=page.digits)
        return self._apply(Entry(t, fact, said))

    def signals(
        self, t: float, said: float, channel: str, call: Call, key: str | None = None
    ) -> list[Line]:
        """What a call says without its sound: an emergency button, or that it is encrypted.

        `key` is what a repeat of the button's press would share with it.
        """
        lines = []
        if call.flagged:
            unit = self.roster.on_radio(call.flagged_radio)
            event = Event(
                "emergency_traffic", unit.callsign if unit else None, {"source": "radio_button"}
            )
            reading = Reading("(emergency button)", events=(event,))
            speech = Speech(reading, channel, said, said, call.flagged_radio)
            lines += self._heard(t, speech, key=key, facts=_BUTTON_FACTS)
        if call.encrypted:
            self.forget(channel)
            speech = Speech(Reading("(encrypted)"), channel, said, said, call.first_radio)
            lines += self._heard(t, speech, encrypted=True)
        return lines

    def forget(self, channel: str) -> None:
        """Part of the channel's talk was missed, so nobody can be known to have the floor."""
        self._exchanges.pop(channel, None)

    def note(self, item: Accepted | Progress) -> None:
        """Save a change to the inbox together with the steps around it."""
        self._unsaved.append(item)

    def save(self) -> None:
        """Raises Unavailable if the journal cannot be written; a later call catches up."""
        if not self._unsaved:
            return
        pieces = self.board.pieces() if self._journal.path else self._stored
        try:
            self._journal.write([*self._unsaved, BoardChanges(differences(self._stored, pieces))])
        except Exception:
            self._unsaved = _without_clips(self._unsaved)
            raise
        self._unsaved.clear()
        self._stored = pieces

    def unsaved_lines(self) -> list[Line]:
        return [line for record in self._records() for line in record.lines]

    def last_saved_line(self) -> int:
        return self.last_line - len(self.unsaved_lines())

    def time(self, t: float) -> datetime:
        return datetime.fromtimestamp(round(self._wall(t), 3), UTC).astimezone()

    def _records(self) -> Iterable[StoredEntry]:
        return (item for item in self._unsaved if isinstance(item, StoredEntry))

    def _with_callsigns(self, fact: Fact) -> Fact:
        """With no roster to say so, CAD's `E13` must still be the radio's "Engine 13"."""

        def callsign(name: str) -> str:
            mentions = self.parser.read(name).mentions
            whole = mentions and mentions[0].span == (0, len(name)) and not mentions[0].mended
            return mentions[0].callsign if whole else name

        match fact:
            case Dispatch():
                replaces = fact.replaces and callsign(fact.replaces)
                return replace(fact, units=tuple(map(callsign, fact.units)), replaces=replaces)
            case Report() | Desk() if fact.unit:
                return replace(fact, unit=callsign(fact.unit))
            case Several():
                named: Any = tuple(map(self._with_callsigns, fact.facts))
                return replace(fact, facts=named)
        return fact

    def _in_context(self, speech: Speech) -> Reading:
        exchanges, latest = self._exchanges.get(speech.channel, (None, speech.start))
        late = speech.start < latest - OUT_OF_ORDER_S
        if exchanges is None or late:
            exchanges = Exchanges(self.parser)
        if not late:
            self._exchanges[speech.channel] = exchanges, speech.start
        paged = self._paged.pop(speech.channel, None)
        reading = exchanges.follow(
            speech.reading,
            channel=speech.channel,
            start=speech.start,
            end=speech.end,
            from_dispatcher=speech.from_dispatcher,
            radio_id=speech.radio_id,
            expected=self.board.expected(),
            typed=speech.typed,
            after_tones=paged is not None and abs(speech.start - paged) <= VOICE_S,
        )
        if speech.doubt is None:
            return reading
        self.forget(speech.channel)
        doubted = (replace(event, sure=False, doubt=speech.doubt) for event in reading.events)
        return replace(reading, events=tuple(doubted))

    def _heard(
        self,
        t: float,
        speech: Speech,
        *,
        encrypted: bool = False,
        partial: bool = False,
        key: str | None = None,
        facts: int = 0,
    ) -> list[Line]:
        reading = speech.reading
        continues = self.alarm_of(speech.key_down) if speech.key_down else None
        if continues is None and any(event.type == "mayday" for event in reading.events):
            key = key or speech.key_down
        fact = Heard(
            transmission=next(self._transmissions),
            channel=speech.channel,
            events=reading.events,
            units=reading.units,
            caller=reading.caller,
            command=reading.command,
            from_dispatcher=speech.from_dispatcher,
            radio_id=speech.radio_id,
            encrypted=encrypted,
            typed=speech.typed,
            partial=partial,
            continues=continues,
            concerns=reading.concerns,
            facts=facts or facts_of(reading),
        )
        entry = Entry(t, fact, speech.start)
        check_storable(entry, reading.text)
        audio = None
        if speech.samples is not None and self._journal.path:
            audio = flac(speech.samples)
        marks = [(*mention.span, "unit") for mention in reading.mentions]
        marks += [(*event.span, event.type) for event in reading.events]
        transcript = StoredWords(
            fact.transmission,
            speech.start,
            self._iso(speech.start),
            speech.channel,
            reading.text,
            speech.radio_id,
            speech.from_dispatcher,
            tuple(mark for mark in marks if mark[0] < mark[1]),
        )
        details = {
            "channel": speech.channel,
            "transmission": fact.transmission,
            "seconds": round(speech.end - speech.start, 2) or None,
            "radio_id": speech.radio_id,
            "from": "dispatcher" if speech.from_dispatcher else None,
            "encrypted": encrypted or None,
            "partial": partial or None,
        }
        known = {name: value for name, value in details.items() if value is not None}
        line = Line(speech.start, "heard", text=reading.text, details=known)
        return self._apply(entry, [line], key=key, transcript=transcript, audio=audio)

    def _apply(
        self,
        entry: Entry,
        first: Iterable[Line] = (),
        *,
        key: str | None = None,
        transcript: StoredWords | None = None,
        audio: bytes | None = None,
        unheard: bool = False,
        late_before: float = -inf,
    ) -> list[Line]:
        self._t = max(self._t, entry.t)
        entry = replace(entry, t=self._t, local=self.time(self._t).replace(tzinfo=None))
        lines = []
        for line in (*first, *self.board.apply(entry)):
            if line.kind == "prompt" and line.t < late_before:
                line = given_late(line, entry.t)
            if unheard and line.details.get("unanswered"):
                details = {**line.details, "unheard": True}
                line = replace(line, text=with_caveat(line.text or ""), details=details)
            if line.kind == "watch" and transcript:
                line = replace(line, text=transcript.text)
            if entry.who:
                line = replace(line, details={"who": entry.who, **line.details})
            self.last_line += 1
            lines.append(replace(line, time=self._iso(line.t), id=self.last_line))
        wall = self._wall(entry.t)
        self._unsaved.append(StoredEntry(entry, wall, tuple(lines), key, transcript, audio))
        return lines

    def _iso(self, t: float) -> str:
        return self.time(t).isoformat(timespec="milliseconds")


def channel_of(agency: Agency, call: Call) -> str | None:
    """The channel that a call is heard on, itself or through a patch; None if it is not heard."""
    if call.talkgroup is None and call.live:
        return call.channel or agency.dispatch_channel
    talkgroups = (call.talkgroup, *call.patches)
    names = (agency.channel_of(t, call.channel, call.system, call.frequency) for t in talkgroups)
    return next(filter(None, names), None)


def key_down(channel: str, call: Call) -> str | None:
    return None if call.keyed is None else f"key-down:{channel}:{call.keyed!r}"


def _without_clips(items: list[Item]) -> list[Item]:
    """They would fill memory. A call that is still to be heard keeps its sound."""
    done = {item.call for item in items if isinstance(item, Progress) and item.finished}
    return [
        replace(item, audio=None)
        if (isinstance(item, StoredEntry) and item.audio)
        or (isinstance(item, Accepted) and item.audio and (item.refused or item.id in done))
        else item
        for item in items
    ]
