"""Adds the learned reader's findings to a reading. It never takes anything from one."""

from collections.abc import Mapping
from dataclasses import replace

from voice_dispatch.core.events import BACKING_OUT, EMERGENCIES, WATCH, Detail, Event
from voice_dispatch.language.grammar.matches import MatchedLine
from voice_dispatch.language.grammar.words import UNIT
from voice_dispatch.language.learned.model import Answer
from voice_dispatch.language.reading import Reading
from voice_dispatch.language.sentences import alarms, cries
from voice_dispatch.language.sentences.parties import Parties

RULE = "the learned reader"
EVACUATION = "evacuation"
CRASH = "crash"
MISSING = "missing"
_NEARLY = 0.5  # of the score for an alarm: enough for a watch
_DISTRESS = "the words sound like distress"
_URGENT = "the words sound urgent"
_NOT_COMING = "it sounds as if the unit is not coming"


def with_findings(
    reading: Reading, answers: Mapping[str, Answer], line: MatchedLine, parties: Parties
) -> Reading:
    if not answers:
        return reading
    alarm, urgent, backing_out = answers["alarm"], answers["urgent"], answers["backing_out"]
    events, concerns = list(reading.events), []
    declared = any(event.type in EMERGENCIES for event in events)
    watched = not declared and (urgent.raised or alarm.score >= alarm.threshold * _NEARLY)
    if watched and alarm.raised and urgent.raised:
        events.append(_emergency(alarm, line, parties))
    elif watched and urgent.category == MISSING and alarms.is_crew_lost(line):
        events.append(_emergency(urgent, line, parties))
    elif watched and alarms.orders_crews_out(line):
        events.append(_emergency(replace(urgent, category=EVACUATION), line, parties))
    elif watched:
        details = {"category": urgent.category}
        concerns.append(_event(WATCH, _speaker(line, parties), details, urgent, _URGENT))
    # An acknowledgement is sure only if the grammar has understood every word beside it.
    answered = any(event.type == "responding" and event.sure for event in events)
    checks_back = any(each.stop == len(line) for each in line.phrases("check_back"))
    if backs_out(answers) and not (answered or checks_back):
        concerns.append(_event(BACKING_OUT, _speaker(line, parties), {}, backing_out, _NOT_COMING))
    told = cries.marked(tuple(events), line, peril=alarm.raised)
    return replace(reading, events=told, concerns=tuple(concerns))


def backs_out(answers: Mapping[str, Answer]) -> bool:
    if not answers:
        return False
    urgent = answers["urgent"]
    return answers["backing_out"].raised or (urgent.raised and urgent.category == CRASH)


def _emergency(answer: Answer, line: MatchedLine, parties: Parties) -> Event:
    details: dict[str, Detail] = {"category": answer.category}
    if answer.category == EVACUATION:
        return _event("emergency_traffic", _speaker(line, parties), details, answer, _DISTRESS)
    start, end = answer.span
    places = [at for at, word in enumerate(line.words) if word.end > start and word.start < end]
    whose = alarms.in_peril(line, parties, places[-1] + 1 if places else len(line))
    return _event("mayday", next(iter(line.callsigns(whose)), None), details, answer, _DISTRESS)


def _speaker(line: MatchedLine, parties: Parties) -> str | None:
    named = (group.members[0] for group in parties.groups[:1] if not group.spoken_of)
    places = (at for at in (parties.caller, *named) if at is not None and at != parties.called)
    return next(iter(line.callsigns(at for at in places if line.key(at) == UNIT)), None)


def _event(
    type: str, unit: str | None, details: Mapping[str, Detail], answer: Answer, doubt: str
) -> Event:
    return Event(type, unit, details, answer.score, False, doubt, span=answer.span, rule=RULE)
