import pytest

from voice_dispatch.core.errors import InputError
from voice_dispatch.core.files.documents import read_yaml
from voice_dispatch.core.files.strict import Strict


class Station(Strict):
    name: str
    units: tuple[str, ...] = ()


@pytest.fixture
def read(tmp_path):
    def document(text):
        (path := tmp_path / "a.yaml").write_text(text)
        return read_yaml(path)

    return document


@pytest.mark.parametrize(
    ("text", "value"),
    [
        *((word, word) for word in ("on", "no", "013", "14:02", "2024-01-02", "1e3")),
        ("13", 13),
        ("2.5", 2.5),
        ("true", True),
        ("“Engine 13”", "Engine 13"),
        ("\n\t- a", ["a"]),
        ("\n\t- a: 1\n\t\tb: 2", [{"a": 1, "b": 2}]),
        ("a\n```", "a"),
    ],
)
def test_values_are_read_as_they_were_meant(read, text, value):
    assert read(f"key: {text}\n").data == {"key": value}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("units: []\nnmae: x\n", r"a\.yaml:2: unknown key 'nmae'; did you mean 'name'"),
        ("units: []\n", "'name' is missing"),
        ("name:\n", "'name' has no value"),
        ("name: x\nunits: 3\n", ":2: units: expected a list"),
        ("name: x\nname: y\n", ":2: 'name' stands twice"),
        ("name: [x\n", "not valid YAML"),
        ("name: !!python/name:os.getcwd\n", "not valid YAML"),
        ("- x\n", "expected keys and values"),
        ("[" * 40 + "]" * 40, "nested deeper than the limit"),
        ("a: &a [*a]\n", "contains itself"),
        (
            "a0: &a0 [x]\n" + "".join(f"a{i + 1}: &a{i + 1} [*a{i}, *a{i}]\n" for i in range(30)),
            "more values than the limit",
        ),
    ],
    ids=range(11),
)
def test_mistakes_are_pointed_at(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text).validate(Station)
