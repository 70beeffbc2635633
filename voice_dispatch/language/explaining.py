"""Which words and which rule gave each event, or why there was none."""

from dataclasses import dataclass

from voice_dispatch.language.learned import veto
from voice_dispatch.language.learned.raising import RULE
from voice_dispatch.language.parser import Analysis

_WORTH_SHOWING = 0.1  # below this score, the learned reader saw nothing


@dataclass(frozen=True, slots=True)
class Explanation:
    words: str
    finding: str
    rule: str = ""


def explain(analysis: Analysis) -> list[Explanation]:
    reading, line = analysis.reading, analysis.line
    steps: list[tuple[tuple[int, int], str, str]] = []
    for mention in reading.mentions:
        roles = {reading.caller: ", calling", reading.called: ", called"}
        finding = f"unit {mention.callsign}{roles.get(mention.callsign, '')}"
        steps.append((mention.span, _with_doubt(finding, mention.doubt), ""))
    for event in (*reading.events, *reading.concerns):
        finding = f"{event.type} for {event.unit}" if event.unit else event.type
        steps.append((event.span, _with_doubt(finding, event.doubt), event.rule))
    used = {event.span for event in reading.events}
    for verdict in analysis.verdicts:
        claim = verdict.claim
        if (span := line.span(claim.start, claim.end)) not in used:
            why = verdict.why_not or "it adds nothing to the other words"
            steps.append(
                (span, f"no {' or '.join(claim.rule.events) or 'event'}: {why}", claim.rule.source)
            )
    steps.sort(key=lambda step: step[0])
    found = [
        Explanation(reading.text[slice(*span)], finding, rule) for span, finding, rule in steps
    ]
    if not analysis.verdicts and not reading.events:
        found.append(Explanation("", "no event: no phrase of the grammar is in it"))
    if any(answer.score >= _WORTH_SHOWING for answer in analysis.learned.values()):
        scores = (
            f"{question.replace('_', ' ')} {answer.score:.2f} (needs {answer.threshold:.2f})"
            for question, answer in analysis.learned.items()
        )
        found.append(Explanation("", f"{RULE} scores: {', '.join(scores)}"))
    for kind, score in analysis.account.objections.items():
        objects = f"objects to {kind} by {score:.2f} (holds it back from {veto.THRESHOLD:.2f})"
        found.append(Explanation("", f"the veto {objects}"))
    return found


def _with_doubt(finding: str, doubt: str | None) -> str:
    return f"{finding}, unsure: {doubt}" if doubt else finding
