import pytest

from synthesis.reader.vetoing import wordings
from voice_dispatch.language.explaining import explain
from voice_dispatch.language.learned import veto


# None of these is among the training lines.
@pytest.mark.parametrize(
    ("remark", "objects"),
    [
        ("is the cottage on the left or the right", False),
        ("ask her to unlock the back door", False),
        ("tell the patient to call a taxi", True),
        ("marble giraffe tuesday", True),
    ],
)
def test_it_objects_to_whatever_does_not_read_as_harmless(remark, objects):
    assert (veto.objection(veto.Remarks("responding", "", remark)) >= veto.THRESHOLD) is objects


def test_its_part_is_explained(any_callsign):
    analysis = any_callsign.analyse("Engine 13 responding, tell the family good luck")
    assert not analysis.reading.events[0].sure
    assert explain(analysis)[-1].finding.startswith("the veto objects to responding by ")


def test_the_wordings_are_whole():
    assert not [each for each, _ in wordings(0) if set(each.before + each.after) & set("()|<>")]
