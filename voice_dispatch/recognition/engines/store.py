"""Where models are kept. A model's folder is either whole or absent."""

import hashlib
import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from urllib.parse import quote, unquote

import yaml
from filelock import FileLock
from platformdirs import user_cache_path

from voice_dispatch.core.errors import InputError
from voice_dispatch.core.resources import MODELS

HOME_VARIABLE = "VOICE_DISPATCH_MODELS"
DEFAULT_MODEL = "whisper-small"
_CHECKSUMS = "SHA256SUMS"


@dataclass(frozen=True, slots=True)
class Listing:
    """A model that has a short name."""

    source: str
    megabytes: int
    role: str


@cache
def catalogue() -> dict[str, Listing]:
    rows = yaml.safe_load((MODELS / "whisper.yaml").read_text(encoding="utf-8"))
    return {name: Listing(**row) for name, row in rows.items()}


def home() -> Path:
    chosen = os.environ.get(HOME_VARIABLE)
    return Path(chosen).expanduser() if chosen else user_cache_path("voice-dispatch") / "models"


def short_name(name: str) -> str:
    """`small`, `Whisper-Small` and `openai/whisper-small` are all `whisper-small`."""
    for short, listing in catalogue().items():
        if name.lower() in (short, short.removeprefix("whisper-"), listing.source):
            return short
    return name


def whisper_name(model: str | None) -> str:
    """The model that `--model` asks for. Of a quick and a careful one, the careful one will do."""
    if not model:
        return DEFAULT_MODEL
    if Path(model).expanduser().exists():
        return model
    names = [short_name(name.strip()) for name in model.split(",")]
    if len(names) > 2 or not all(names):
        raise InputError(f"{model}: name one model")
    return names[-1]


def folder_of(name: str) -> Path:
    """Where the store keeps, or would keep, the model of this name."""
    # A leading dot is kept for work in progress, and no name may climb out of the store.
    escaped = quote(short_name(name), safe="")
    return home() / ("%2E" + escaped[1:] if escaped.startswith(".") else escaped)


def find(name: str) -> Path | None:
    """The folder of a model that is on this machine: in the store, or else at that path."""
    return next(
        (path for path in (folder_of(name), Path(name).expanduser()) if path.is_dir()), None
    )


def installed() -> dict[str, Path]:
    """The models in the store, by name."""
    folders = sorted(home().glob("[!.]*"))
    return {unquote(folder.name): folder for folder in folders if folder.is_dir()}


def copies_in(folder: Path) -> dict[str, Path]:
    """The models that `copy` wrote into a folder, or the one that the folder is, by name."""
    lists = sorted([*folder.glob(_CHECKSUMS), *folder.glob(f"[!.]*/{_CHECKSUMS}")])
    if not lists:
        cause = "nothing from `voice-dispatch models copy`" if folder.is_dir() else "no such folder"
        raise InputError(f"{folder}: {cause}")
    return {unquote(path.parent.resolve().name): path.parent for path in lists}


def megabytes(folder: Path) -> int:
    return round(sum(path.stat().st_size for path in _files(folder)) / 1e6)


def lock_of(folder: Path) -> Path:
    return folder.with_name(f".{folder.name}.lock")


@contextmanager
def building(folder: Path) -> Iterator[Path | None]:
    """Yield an empty folder that becomes `folder` if the block ends well.

    Yields None if `folder` is there already, which another process may just have seen to.
    """
    folder.parent.mkdir(parents=True, exist_ok=True)
    draft = folder.with_name(f".{folder.name}.draft")
    with FileLock(lock_of(folder)):
        if folder.is_dir():
            yield None
            return
        shutil.rmtree(draft, ignore_errors=True)  # left by a process that was killed
        draft.mkdir()
        try:
            yield draft
            _flush(draft)
            draft.rename(folder)
        finally:
            shutil.rmtree(draft, ignore_errors=True)


def copy(source: Path, folder: Path) -> bool:
    """Copy a model, whole or not at all. False if it was there already.

    Checksums travel with it, because a memory stick pulled too soon spoils files silently.
    """
    with building(folder) as draft:
        if draft is None:
            return False
        lines = []
        for path in _files(source):
            name = path.relative_to(source).as_posix()
            (draft / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(path, draft / name)  # not its mode: a stick's file system may refuse
            with (draft / name).open("rb") as file:
                lines.append(f"{hashlib.file_digest(file, 'sha256').hexdigest()}  {name}")
        if (source / _CHECKSUMS).is_file():
            for line in (source / _CHECKSUMS).read_text("utf-8", "replace").splitlines():
                if line not in lines:
                    raise InputError(f"{source}: {line[66:]} is damaged or missing; copy it again")
        (draft / _CHECKSUMS).write_text("".join(f"{line}\n" for line in lines), "utf-8")
        return True


def _files(folder: Path) -> list[Path]:
    return sorted(path for path in folder.rglob("*") if path.is_file() and path.name != _CHECKSUMS)


def _flush(folder: Path) -> None:
    """Without this, a power cut could keep the rename and lose the weights."""
    for path in folder.rglob("*"):
        if path.is_file():
            with path.open("rb+") as file:
                os.fsync(file.fileno())
