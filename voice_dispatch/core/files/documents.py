"""YAML that remembers its lines, so that a mistake can be pointed at."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from pathlib import Path
from typing import Any, TypeVar

import yaml
from pydantic import BaseModel, ValidationError

from voice_dispatch.core import limits
from voice_dispatch.core.errors import InputError
from voice_dispatch.core.files.text import read_text

Model = TypeVar("Model", bound=BaseModel)
Key = str | int

_LINE_CHARACTERS = 1_000  # looked back over; with no bound, one huge line takes minutes
_PLAIN = {  # YAML 1.1 would read `on` as true, `013` as 11 and `14:02` as 842; these do not
    "null": r"~|null|Null|NULL|",
    "bool": r"true|True|TRUE|false|False|FALSE",
    "int": r"-?(?:0|[1-9][0-9]{0,17})",
    "float": r"-?[0-9]+\.[0-9]+",
    "merge": r"<<",
}


class _Loader(getattr(yaml, "CSafeLoader", yaml.SafeLoader)):  # type: ignore[misc]
    yaml_implicit_resolvers: dict[Any, Any] = {  # noqa: RUF012
        None: [(f"tag:yaml.org,2002:{tag}", re.compile(rf"(?:{p})\Z")) for tag, p in _PLAIN.items()]
    }


def did_you_mean(word: str, choices: Iterable[str]) -> str:
    """The end of a message about an unknown word: "; did you mean 'x'?", or nothing."""
    by_lower = {choice.lower(): choice for choice in choices}
    close = get_close_matches(word.lower(), by_lower, n=1)
    return f"; did you mean '{by_lower[close[0]]}'?" if close else ""


@dataclass(frozen=True)
class Document:
    path: Path
    data: Any
    node: yaml.Node | None

    def line(self, *keys: Key) -> int:
        """The line of the value under `keys`, or of the nearest thing above it."""
        node = self.node
        line = node.start_mark.line if node else 0
        for key in keys:
            if isinstance(node, yaml.MappingNode):
                for name, value in node.value:
                    if name.value == str(key):
                        node, line = value, name.start_mark.line
            elif isinstance(node, yaml.SequenceNode) and key in range(len(node.value)):
                node = node.value[int(key)]
                line = node.start_mark.line
        return int(line) + 1

    def error(self, keys: Sequence[Key], message: str) -> InputError:
        return InputError(f"{self.path}:{self.line(*keys)}: {message}")

    def validate(self, model: type[Model]) -> Model:
        try:
            return model.model_validate({} if self.data is None else self.data)
        except ValidationError as error:
            raise self.error(*first_fault(error, model)) from error


def first_fault(error: ValidationError, model: type[BaseModel]) -> tuple[Sequence[Key], str]:
    """The keys of the likeliest cause of a failed validation, and the cause in plain words."""
    # A misspelt key also makes the right one missing: name the misspelling.
    fault = min(error.errors(), key=lambda found: found["type"] != "extra_forbidden")
    keys = fault["loc"]
    name = next((k for k in reversed(keys) if isinstance(k, str) and "[" not in k), "the file")
    if fault["type"] == "extra_forbidden":
        schema = model.model_json_schema()
        known = (
            k for s in (schema, *schema.get("$defs", {}).values()) for k in s.get("properties", ())
        )
        return keys, f"unknown key '{name}'{did_you_mean(name, set(known) - {name})}"
    if fault["type"] == "missing":
        return keys, f"'{name}' is missing"
    if fault["type"] in ("model_type", "dict_type"):
        return keys, f"{name}: expected keys and values"
    if fault["type"] in ("tuple_type", "list_type"):
        return keys, f"{name}: expected a list, such as [one, two]"
    if fault["input"] is None:
        return keys, f"'{name}' has no value"
    if fault["type"].startswith("datetime"):
        return keys, f"{name}: write a date and time as in 2026-03-25 14:00"
    message = fault["msg"].removeprefix("Value error, ").replace("Input should", "should")
    if fault["type"] == "literal_error":
        message += did_you_mean(str(fault["input"]), re.findall(r"'([^']*)'", message))
    return keys, f"{name}: {message}"


def read_yaml(path: Path) -> Document:
    text = _as_typed(read_text(path, most=limits.YAML_BYTES))
    faults = []
    # An editor shows a tab as so many spaces, and the lines under a "- " line up by that.
    for indented in dict.fromkeys(_untabbed(text, width) for width in (4, 2, 8)):
        try:
            return _parsed(path, indented)
        except InputError as error:
            faults.append(error)
    raise faults[0]


def _untabbed(text: str, width: int) -> str:
    return re.sub(r"(?m)^[ \t]+", lambda indent: indent[0].expandtabs(width), text)


def _parsed(path: Path, text: str) -> Document:
    try:
        _check_size(path, text)
        loader = _Loader(text)
        node = loader.get_single_node()
        _check_keys(path, node)
        return Document(path, node and loader.construct_document(node), node)
    except yaml.MarkedYAMLError as error:
        mark = error.problem_mark or error.context_mark
        where = f"{path}:{mark.line + 1}" if mark else path
        raise InputError(f"{where}: not valid YAML: {error.problem}") from error
    except yaml.YAMLError as error:
        raise InputError(f"{path}: not a text file") from error
    except (ValueError, KeyError, AttributeError) as error:  # from a tag, as in `!!int x`
        raise InputError(f"{path}: not valid YAML: a value does not fit its tag") from error


def _as_typed(text: str) -> str:
    """Undo what editors and pasting do: no-break spaces, a fence, curly quotes round a value."""
    text = text.replace("\xa0", " ").rstrip("\x1a")
    text = re.sub(r"(?m)^```\w*$", "", text)
    return re.sub(r'(?m)([:\-,\[] ?)“([^"“”\n]*)”(?=[ \t]*(?:$|[,\]}#]))', _straighten, text)


def _straighten(match: re.Match[str]) -> str:
    near = match.string[max(0, match.start() - _LINE_CHARACTERS) : match.start()]
    before = near.rpartition("\n")[2]
    return match[0] if before.count('"') % 2 else f'{match[1]}"{match[2]}"'


def _check_size(path: Path, text: str) -> None:
    """Refuse deep nesting and multiplying aliases before anything is built from them."""
    nodes = 0
    opened: list[tuple[str | None, int]] = []
    sizes: dict[str | None, int] = {}
    for event in yaml.parse(text, _Loader):
        if isinstance(event, yaml.CollectionStartEvent):
            opened.append((event.anchor, nodes))
        elif isinstance(event, yaml.CollectionEndEvent):
            anchor, before = opened.pop()
            sizes[anchor] = nodes - before
        elif isinstance(event, yaml.AliasEvent):
            if any(anchor == event.anchor for anchor, _ in opened):
                raise InputError(f"{path}: the alias '{event.anchor}' contains itself")
            nodes += sizes.get(event.anchor, 0)
        nodes += 1
        if len(opened) > limits.YAML_DEPTH:
            raise InputError(f"{path}: nested deeper than the limit of {limits.YAML_DEPTH}")
        if nodes > limits.YAML_NODES:
            raise InputError(f"{path}: more values than the limit of {limits.YAML_NODES:,}")


def _check_keys(path: Path, node: yaml.Node | None) -> None:
    """Refuse a key that stands twice: YAML would silently drop the first."""
    if isinstance(node, yaml.SequenceNode):
        for item in node.value:
            _check_keys(path, item)
    elif isinstance(node, yaml.MappingNode):
        seen = set()
        for key, value in node.value:
            if str(key.value) in seen:
                raise InputError(f"{path}:{key.start_mark.line + 1}: '{key.value}' stands twice")
            seen.add(str(key.value))
            _check_keys(path, value)
