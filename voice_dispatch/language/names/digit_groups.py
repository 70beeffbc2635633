"""Which groups of digits make one callsign's number, and which are something else."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from voice_dispatch.language.grammar.lexicon import Lexicon
from voice_dispatch.language.grammar.matches import MatchedLine
from voice_dispatch.language.grammar.words import NUMBER, Pause
from voice_dispatch.language.numbers import OH

DISTINCT_DIGITS = 3  # a bare number this long names its unit; a shorter one may be a tail
_USUAL_DIGITS = 4  # few callsigns have more
_MOST_DIGITS = 5
_MOST_GROUPS = 10  # a callsign and a house number, digit by digit
_TIME_DIGITS = 4
_STREET_NAME_WORDS = 3
_LEAD_PHRASES = 6  # between a unit and its status: "we are now also"
_STATUS_WORDS = 4

Knows = Callable[[str], bool]  # whether the roster has a number


@dataclass(frozen=True, slots=True)
class Figure:
    digits: str  # with its letter, if it has one
    end: int
    mended: bool = False
    rival: str = ""  # another way to read it


def status_follows(line: MatchedLine, place: int) -> bool:
    """Whether a report comes next, as it does after a unit's name."""
    if line.pause(place) > Pause.COMMA and len(line) - place > _STATUS_WORDS:
        return False
    for _ in range(_LEAD_PHRASES):
        if any(
            c.rule.events and not c.rule.request and not c.rule.then
            for c in line.claims.get(place, ())
        ):
            return True
        if line.after(place, "before_a_name") and line.capitalised(
            line.after(place, "before_a_name")
        ):
            return True  # hospitals and named commands are only joined once the callsigns are
        place = line.after(place, "is", "aside", "will", "speaker", "listener", "copy", "log")
        if not place:
            break
    return False


def status_precedes(line: MatchedLine, place: int) -> bool:
    starts = range(max(place - _STATUS_WORDS, 0), place)
    claims = (claim for start in starts for claim in line.claims.get(start, ()))
    return any(claim.end == place and claim.rule.events for claim in claims)


def could_be_time(digits: str) -> bool:
    return len(digits) in (3, 4) and digits.isdigit() and int(digits) < 2400 and digits[-2] < "6"


def is_quantity(line: MatchedLine, end: int) -> bool:
    """Whether the number that ends here counts or measures something."""
    if line.after(end, "singular") and line.words[end - 1].value != "1":
        return False
    return line.follows(end, "measure") and not status_follows(line, end)


def street_end(line: MatchedLine, place: int, lexicon: Lexicon) -> int:
    """Where the street's name that starts here ends, if it ends in "Road" or the like; else 0."""
    for at in range(place, line.next_pause(place, place + _STREET_NAME_WORDS + 1)):
        if at > place and line.after(at, "street"):
            return at + 1
        # A common word is a name in "Tenth Avenue" and "Water Street".
        named = line.follows(at + 1, "plain_street") or line.after(at, "ordinal")
        named = named and not line.after(at, "no_name") and not line.claims.get(at)
        if (line.key(at) in lexicon.common and not named) or line.key(at) == NUMBER:
            break
    return 0


def street_follows(line: MatchedLine, place: int, lexicon: Lexicon) -> bool:
    """Whether a street comes next, with or without a comma before it."""
    if line.pause(place) > Pause.COMMA or line.key(place) == NUMBER:
        return False
    limit = line.next_pause(place + 1, place + _STREET_NAME_WORDS + 1, Pause.STOP)
    suffix = line.first("street", place + 1, limit)
    small = suffix and line.first("no_name", place, suffix.start)
    return bool(suffix) and not small and not lexicon.type_words.at(line.words, place)


def list_goes_on(line: MatchedLine, place: int) -> bool:
    """Whether numbers go on from here to a last one after "and"."""
    for at in range(place, place + _MOST_GROUPS):
        if line.key(at) != NUMBER:
            return line.key(at) == "and" and line.key(at + 1) == NUMBER
    return False


def after_type(line: MatchedLine, start: int, lexicon: Lexicon, knows: Knows) -> Figure | None:
    """The number that follows a unit's type."""
    if line.key(start) != NUMBER:
        digit = _misheard_digit(line, start, lexicon)
        return (
            Figure(digit, start + 1, mended=True) if digit else _misheard_head(line, start, lexicon)
        )
    end = _run_end(line, start)
    whole = Figure(line.digits(start, end), end)
    heads = [
        Figure(line.digits(start, at), at)
        for at in range(start + 1, end)
        if line.words[at].glue is None
    ]
    if is_quantity(line, end):
        if heads:
            return heads[-1]
        signs_on = _opens_with_type(line, start, lexicon) and not line.after(end, "extent")
        return whole if signs_on or line.after(end, "singular") else None
    if not knows(whole.digits):
        if not heads and is_house_number(line, end, lexicon):  # "Medic 31-4015 East 9th Street"
            parts = (Figure(line.digits(start, at), at) for at in range(start + 1, end))
            heads = [part for part in parts if knows(part.digits)]
        twice = len(heads) == 1 and heads[0].digits * 2 == whole.digits
        if twice and len(whole.digits) > 2 and knows(heads[0].digits):
            return Figure(heads[0].digits, end, rival=whole.digits)
        if _is_written_apart(line, heads, whole) and knows(heads[0].digits):
            return replace(heads[0], rival=whole.digits)
        housed = _runs_into_an_address(line, whole, heads, lexicon, knows)
        if housed or len(whole.digits) > (_USUAL_DIGITS if heads else _MOST_DIGITS):
            return _head_of(whole, heads, knows)
    figure = _with_tail(line, whole, lexicon, knows)
    return _with_letter(line, _before_to(line, figure, knows), lexicon)


def _is_written_apart(line: MatchedLine, heads: list[Figure], whole: Figure) -> bool:
    """Digits and then a number in letters, which starts a phrase: "6 eighteen wheeler"."""
    if not heads or line.pause(whole.end) or status_follows(line, whole.end):
        return False
    cut = heads[0].end
    return line.quote(cut - 1, cut).isdigit() and line.quote(cut, cut + 1).isalpha()


def _runs_into_an_address(
    line: MatchedLine, whole: Figure, heads: list[Figure], lexicon: Lexicon, knows: Knows
) -> bool:
    end = whole.end
    if is_house_number(line, end, lexicon):
        return bool(heads) or len(whole.digits) > 2
    if not heads or line.claims.get(end):
        return False
    # Recognisers scatter commas: "Medic 81 63, 87 Mayfair Lane".
    written = line.quote(heads[0].end - 1, heads[0].end).isdigit() and len(heads[0].digits) > 1
    known = knows(heads[0].digits)
    street = end + (known and line.key(end) == NUMBER)
    if (written or known) and street_follows(line, street, lexicon):
        return True
    # With no "Street" to show it, only the roster can: "Medic five, three twenty Maple".
    named = not line.pause(end) and line.key(end).isalpha() and line.key(end) not in lexicon.common
    return named and not line.claims and any(knows(head.digits) for head in heads[:-1])


def _opens_with_type(line: MatchedLine, number: int, lexicon: Lexicon) -> bool:
    """Then the number is the unit's, whatever follows: "Engine 7 car fire is out"."""
    way = lexicon.type_words.get(line.key(number - 1))
    if not way or way.abbreviated or way.misheard or lexicon.types[way.name].everyday:
        return False
    listed = line.key(number - 2) == NUMBER and lexicon.type_words.get(line.key(number - 3))
    return bool(line.pause(number - 1) or listed) or line.precedes(number - 1, "dispatcher", "copy")


def leading(line: MatchedLine, start: int) -> Figure | None:
    """A number that may stand before its type."""
    if line.words[start].glue is not None or _is_ten_code(line, start):
        return None
    end = _run_end(line, start)
    digits = line.digits(start, end)
    timed = digits.startswith("0") or _has_colon(line, start, end)
    return None if timed or len(digits) > DISTINCT_DIGITS else Figure(digits, end)


def _starts_another(line: MatchedLine, place: int) -> bool:
    """Recognisers join two whole callsigns with a hyphen: "612-614"."""
    word = line.words[place]
    if word.glue not in ("-", "/") or line.key(place - 1) != NUMBER:
        return False
    dialled = place + 1 < len(line) and line.words[place + 1].glue == "-"  # a phone number
    return not dialled and len(word.value) == len(line.words[place - 1].value) >= DISTINCT_DIGITS


def bare(line: MatchedLine, start: int, lexicon: Lexicon) -> Figure | None:
    """A number with no type before it, unless it is plainly a time, code, amount or address."""
    first = line.words[start]
    glued = first.glue is not None and not _starts_another(line, start)
    if glued or _is_ten_code(line, start) or first.value.startswith("0"):
        return None
    end = _run_end(line, start)
    digits = line.digits(start, end)
    if _has_colon(line, start, end) and could_be_time(digits) and digits not in lexicon.by_number:
        return None
    if len(digits) == 2 and line.key(end) == NUMBER and line.pause(end) == Pause.COMMA:
        joined = line.digits(start, end + 1)  # "36, 88"
        if (
            len(joined) == _USUAL_DIGITS
            and joined in lexicon.by_number
            and digits not in lexicon.by_number
        ):
            digits, end = joined, end + 1
    other = is_quantity(line, end) or is_house_number(line, end, lexicon)
    if other or len(digits) > _MOST_DIGITS or (digits == "911" and digits not in lexicon.by_number):
        return None
    return _with_letter(line, Figure(digits, end), lexicon)


def is_house_number(line: MatchedLine, end: int, lexicon: Lexicon) -> bool:
    compass = line.follows(end, "direction") and not line.pause(end + 1)
    named = line.key(end + 1) not in lexicon.common or line.follows(end + 2, "street")
    return bool(street_end(line, end, lexicon)) or (compass and named)


def _has_colon(line: MatchedLine, start: int, end: int) -> bool:
    return any(word.glue == ":" for word in line.words[start + 1 : end])


def _run_end(line: MatchedLine, start: int) -> int:
    """The end of the groups that can be one number: "3-14", "three fourteen", not "5 318"."""
    for end in range(start + 1, limit := line.next_pause(start + 1, start + _MOST_GROUPS)):
        word = line.words[end]
        if word.key != NUMBER:
            return end
        own_number = (
            len(word.value) > 2 or _has_colon(line, end, end + 2) or _is_ten_code(line, end)
        )
        if (word.glue is None and own_number) or _starts_another(line, end):
            return end
    return limit


def _is_ten_code(line: MatchedLine, place: int) -> bool:
    if line.words[place].value != "10" or line.key(place + 1) != NUMBER or line.pause(place + 1):
        return False
    return line.words[place + 1].glue in ("-", ".") or line.words[place + 1].value == "4"


def _head_of(whole: Figure, heads: list[Figure], knows: Knows) -> Figure | None:
    """A callsign that runs on into a house number or the time of day."""
    on_roster = [head for head in heads if knows(head.digits)]
    timed = [head for head in heads if len(whole.digits) - len(head.digits) == _TIME_DIGITS]
    likely = on_roster or timed or heads
    if not likely:
        return None
    rival = likely[1].digits if likely[1:] else "" if likely == timed else whole.digits
    return replace(likely[0], rival=rival)


def _misheard_digit(line: MatchedLine, place: int, lexicon: Lexicon) -> str | None:
    """The digit that a word such as "to" stands for, if nothing but a report follows it."""
    digit = lexicon.grammar.digits.get(line.key(place))
    if not digit or line.pause(place) or line.claims.get(place):
        return None
    ends = place + 1 == len(line) or line.pause(place + 1) == Pause.COMMA
    reports = status_follows(line, place + 1) and not line.follows(
        place + 1, "listener", "speaker", "log", "copy"
    )
    return digit if ends or reports else None


def _misheard_head(line: MatchedLine, start: int, lexicon: Lexicon) -> Figure | None:
    """A number whose first digit is written as another word: "won oh four"."""
    digit = lexicon.grammar.digits.get(line.key(start))
    if not digit or line.key(start + 1) not in OH or line.key(start + 2) != NUMBER:
        return None
    return Figure(f"{digit}0{line.digits(start + 2, start + 3)}", start + 3, mended=True)


def _before_to(line: MatchedLine, figure: Figure, knows: Knows) -> Figure:
    """Recognisers write "Truck 30 to Alarm" as "Truck 302 Alarm" or "Truck 32 Alarm"."""
    head = figure.digits.removesuffix("2")
    if head == figure.digits or not line.follows(figure.end, "dispatcher"):
        return figure
    return replace(figure, rival=next(filter(knows, (head, head + "0")), figure.rival))


def _with_tail(line: MatchedLine, head: Figure, lexicon: Lexicon, knows: Knows) -> Figure:
    """Recognisers break a number with a comma ("3, 14") or write its end as a word ("30 to")."""
    place = head.end
    if (digit := _misheard_digit(line, place, lexicon)) and status_follows(line, place + 1):
        tens = head.digits[:-1] if head.digits.endswith("0") else head.digits
        return Figure(tens + digit, place + 1, mended=True, rival=head.digits)
    if line.key(place) != NUMBER or line.pause(place) not in (Pause.COMMA, Pause.STOP):
        return head
    end = _run_end(line, place)
    while (
        line.key(end) == NUMBER and len(line.words[end].value) == 1 and end < place + _USUAL_DIGITS
    ):
        end += 1  # "3, 1, 4"
    tail = line.digits(place, end)
    joined = head.digits + tail
    closed = (
        end == len(line) or status_follows(line, end) or (knows(joined) and bool(line.pause(end)))
    )
    other = _has_colon(line, place, end) or _is_ten_code(line, place) or list_goes_on(line, end)
    if not closed or other or len(joined) > _USUAL_DIGITS:
        return head
    if knows(joined):
        return Figure(joined, end, rival=head.digits if knows(head.digits) else "")
    said_again = head.digits.endswith(tail) or len(tail) > 2
    patients = len(tail) == 1 and line.key(end) == "to" and not line.after(end + 1, "dispatcher")
    return head if said_again or patients else Figure(joined, end, rival=head.digits)


def _with_letter(line: MatchedLine, figure: Figure, lexicon: Lexicon) -> Figure:
    place = figure.end
    if line.pause(place) or line.after(place, "side", "crew") or line.claims.get(place):
        return figure
    key, attached = line.key(place), line.words[place].glue is not None
    if key == "s" and attached and not line.capitalised(place):  # "61s en route"
        return replace(figure, end=place + 1)
    spelt = len(key) == 1 and key.isascii() and key.isalpha()
    letter = key.upper() if spelt else lexicon.grammar.letters.get(key)
    a_word = key == "i" or (key == "a" and not line.capitalised(place))
    closed = line.pause(place + 1) or status_follows(line, place + 1)
    closed = closed or line.key(place + 1) in ("to", "and", "from")
    if letter and (attached or (closed and not a_word)):
        return replace(figure, digits=figure.digits + letter, end=place + 1)
    return figure
