"""One pass of one encoder. The decoder gives the words, and the head gives the evidence."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

from voice_dispatch.agency.model import Agency
from voice_dispatch.agency.roster import Roster
from voice_dispatch.audio.call import Samples, Transmission
from voice_dispatch.core import limits
from voice_dispatch.core.events import MESSAGES, Event, Expected
from voice_dispatch.language.doubts import Doubt
from voice_dispatch.language.parser import Parser
from voice_dispatch.language.reading import Mention, Reading
from voice_dispatch.recognition.checks import alarm, signs
from voice_dispatch.recognition.checks.mending import (
    PLAIN,
    mended,
    with_opening_number,
    without_echo,
)
from voice_dispatch.recognition.checks.priming import Priming, brief_priming, priming_for
from voice_dispatch.recognition.checks.rivals import NUMBER_WORDS, ending_in, split_callsign
from voice_dispatch.recognition.checks.signs import Signs
from voice_dispatch.recognition.checks.site_words import HEAD_START, SiteWords
from voice_dispatch.recognition.checks.verdict import (
    Finding,
    Unheard,
    Verdict,
    cut_short,
    weighed,
)
from voice_dispatch.recognition.engines.engine import Hypothesis
from voice_dispatch.recognition.engines.whisper import Encoded, Whisper, spoken_states
from voice_dispatch.recognition.head.network import Hearing, listen, mayday_odds
from voice_dispatch.recognition.head.parts import Head
from voice_dispatch.recognition.head.placing import Placed, place

_LEAST_LETTERS = 2  # the shortest word that anyone keys a radio to say is "no"
_LEAST_DOUBTED_LETTERS = 8  # a callsign's, where the voice detector heard nobody
_STRAYED = 50.0  # nats, or about six letters, by which a transcript fits worse than the best path


class WithHead:
    def __init__(self, whisper: Whisper, head: Head, roster: Roster, agency: Agency) -> None:
        self._whisper, self._head, self._floors = whisper, head, head.floors
        self._callsigns = [unit.callsign for unit in roster]
        # With no roster the talk may be anybody's, and other talk suffers by a priming.
        self._usual = priming_for(roster, agency) if roster else None
        self._parser = Parser(roster, agency)
        self._site = lru_cache(maxsize=2)(self._site_words)

    def hears_mayday(self, samples: Samples) -> bool:
        states = spoken_states(self._whisper.look(samples))
        halfway = (self._floors.mayday + self._floors.mayday_borne_out) / 2
        odds, _ = mayday_odds(self._head.weights, states)
        return odds >= min(halfway, self._floors.mayday_hindered)

    def examine(
        self, transmissions: Sequence[Transmission], expected: Expected, hurry: bool
    ) -> list[Verdict]:
        """In a `hurry`, the encoder never runs twice, and other talk is written a little worse."""
        site = self._site(expected.assigned.difference(self._callsigns))
        sounds = self._whisper.prepare([one.samples for one in transmissions])
        hearings = list(map(self._hearing, transmissions, sounds))
        spoken = [at for at, one in enumerate(transmissions) if self._spoke(one, hearings[at])]
        own = {at: site.vocabulary.read(hearings[at]) for at in spoken}
        briefs = {at: self._brief(own[at], hearings[at], site) for at in own}
        primings = {at: briefs[at] or self._usual for at in own}

        def drafted(places: list[int], decoded: list[Hypothesis]) -> dict[int, Placed]:
            pairs = zip(places, decoded, strict=True)
            return {at: _draft(one.text, hearings[at], primings[at]) for at, one in pairs}

        brisk = [at for at in own if primings[at] or hurry]
        prompts = [priming.text if (priming := primings[at]) else None for at in brisk]
        drafts = drafted(brisk, self._whisper.transcribe([sounds[at] for at in brisk], prompts))
        # Primed, a decoder may recite, or skip what is unlike its priming. The head shows when.
        settled = [at for at in drafts if hurry or (briefs[at] and drafts[at].loss <= _STRAYED)]
        rest = [at for at in own if at not in settled]
        freely = self._whisper.transcribe_freely([transmissions[at].samples for at in rest])
        for at, draft in drafted(rest, freely).items():
            priming = primings[at]
            if not priming or _better_free(draft, drafts[at], priming):
                drafts[at] = draft
        return [
            self._verdict(drafts[at], own[at], hearing, site, expected)
            if at in own
            else Verdict(Reading(""), mayday=hearing.mayday)
            for at, hearing in enumerate(hearings)
        ]

    def _site_words(self, visitors: frozenset[str]) -> SiteWords:
        return SiteWords([*self._callsigns, *sorted(visitors)], self._parser.unit_types())

    def _hearing(self, transmission: Transmission, sound: Encoded) -> Hearing:
        hearing = listen(self._head.weights, spoken_states(sound))
        lost = transmission.clipped or hearing.lost_start > 1 / 2
        return hearing.with_start_lost() if lost else hearing

    def _spoke(self, transmission: Transmission, hearing: Hearing) -> bool:
        least = _LEAST_DOUBTED_LETTERS if transmission.doubtful else _LEAST_LETTERS
        return len(hearing.rough) >= least or hearing.mayday >= self._floors.mayday

    def _brief(self, own: Placed, hearing: Hearing, site: SiteWords) -> Priming | None:
        """A short priming, where the head heard a unit's type, "command" or a mayday."""
        plain = [word.text for word in own.words if own.misfit([word]) <= PLAIN]
        units = [w.text for w in own.words if w.text in site.units and own.misfit([w]) <= 2 * PLAIN]
        kinds = [split_callsign(unit)[0] for unit in units]
        kinds += [one for one, two in pairwise(plain) if one in site.types and two in NUMBER_WORDS]
        command = any(word.startswith("command") for word in plain)
        mayday = alarm.spelt(own) and hearing.mayday >= self._floors.mayday
        if not (any(kinds) or command or mayday):
            return None
        kind = next(filter(None, kinds), "Engine")
        return brief_priming(kind, site.units, command=command, mayday=mayday)

    def _verdict(
        self,
        draft: Placed,
        own: Placed,
        hearing: Hearing,
        site: SiteWords,
        expected: Expected,
    ) -> Verdict:
        def read(words: str) -> Reading:
            return self._parser.read(words, expected)

        decoded = read(draft.text)
        draft = with_opening_number(draft, own, hearing)
        text = mended(read(draft.text), draft, own, site.units, read)
        settled = alarm.with_alarm(text, own, hearing, self._floors)
        placed = draft if settled == draft.text else place(settled, hearing)
        reading = read(settled if any(map(str.isalnum, settled)) else "")
        if settled != text and not alarm.spelt(own):
            reading = alarm.unclaimed(reading)
        reading = alarm.without_imagined(reading, placed, self._floors)
        units = [signs.of_callsign(m, placed, hearing, site, decoded) for m in reading.mentions]
        words = [signs.of_wording(e, reading, placed, hearing, decoded) for e in reading.events]
        unwritten = signs.unwritten(placed)
        whole = unwritten <= self._floors.unwritten
        fitting = bool(placed.words) and placed.misfit(placed.words) <= self._floors.misfit

        def cut(mention: Mention) -> Finding | None:
            found = cut_short(mention, reading, list(site.units)) if hearing.lost_frames else None
            longer = ending_in(mention.callsign, list(site.units)) if found else []
            ways = [way for unit in longer for way in site.units[unit]]
            return None if signs.opens_plainly(mention, ways, placed, hearing) else found

        checked = weighed(
            reading,
            [
                self._of_unit(found, cut(mention))
                for mention, found in zip(reading.mentions, units, strict=True)
            ],
            [
                self._of_words(event, found, hearing, whole)
                for event, found in zip(reading.events, words, strict=True)
            ],
            clear=whole and fitting,
        )
        return Verdict(checked, tuple(units), tuple(words), unwritten, hearing.mayday)

    def _of_unit(self, found: Signs, cut: Finding | None) -> Finding:
        chance = found.chance(self._floors.chance)
        if cut:
            return Finding(chance * cut.chance, cut.doubt, cut.runner_up)
        doubt = None
        if found.margin < self._floors.callsign_margin:
            doubt = Unheard.RIVAL.value
        elif found.misfit > self._floors.misfit or not found.agreed:
            doubt = Unheard.FAINT.value
        return Finding(chance, doubt, found.runner_up)

    def _of_words(self, event: Event, found: Signs, hearing: Hearing, whole: bool) -> Finding:
        floors = self._floors
        plain = found.agreed and found.misfit <= floors.misfit
        if event.type == "mayday":
            plain = plain and hearing.mayday >= floors.mayday
        elif event.type not in MESSAGES:  # which silence no timer
            plain = plain and whole and found.margin >= floors.wording_margin
        return Finding(found.chance(floors.chance), None if plain else Doubt.UNCLEAR.value)


def _better_free(free: Placed, primed: Placed, priming: Priming) -> bool:
    """A priming of statements makes a question one, and the head cannot hear a question mark."""
    if priming.leaked_into(primed.text):
        return True
    asks = free.text.count("?") > primed.text.count("?")
    return free.loss < primed.loss + (_STRAYED if asks else -HEAD_START)


def _draft(text: str, hearing: Hearing, priming: Priming | None) -> Placed:
    # Half the parser's limit, which leaves room for mends.
    draft = place(text[: limits.TEXT_CHARACTERS // 2], hearing)
    kept = without_echo(draft, priming.text if priming else "")
    return draft if kept == draft.text else place(kept, hearing)
