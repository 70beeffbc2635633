"""`voice-dispatch models`: list, fetch and copy speech models."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Context, Typer

from voice_dispatch.cli.options import ConfigOption, JsonOption
from voice_dispatch.cli.output import console, plain, print_json
from voice_dispatch.core.errors import InputError

app = Typer()

Names = Annotated[list[str] | None, Argument(metavar="NAME", show_default=False)]


@app.callback(invoke_without_command=True)
def _models(context: Context, json: JsonOption = False) -> None:
    """List, fetch and copy speech models.

    Example: voice-dispatch models fetch
    """
    if context.invoked_subcommand is None:
        list_models(json)


@app.command("list")
def list_models(json: JsonOption = False) -> None:
    """Show the models that have a name, and which are on this machine.

    Example: voice-dispatch models list
    """
    from rich.table import Table

    from voice_dispatch.recognition.engines import store, vosk_models

    here, listed = store.installed(), store.catalogue() | vosk_models.catalogue()
    table = Table("Model", "On disk", "Download", "Use", box=None, pad_edge=False)
    for name in dict.fromkeys([*listed, *here]):
        folder, listing = here.get(name), listed.get(name)
        size = store.megabytes(folder) if folder else None
        if json:
            row = {"name": name, "present": bool(folder), "folder": folder and str(folder)}
            print_json(row | {"megabytes": size, "default": name == store.DEFAULT_MODEL})
        role = listing.role if listing else ""
        table.add_row(
            plain(name),
            f"{size} MB" if folder else "no",
            f"{listing.megabytes} MB" if listing else "",
            f"default: {role}" if name == store.DEFAULT_MODEL else role,
        )
    if not json:
        console().print(table)
        console().print(plain(f"\nKept in {store.home()}"), soft_wrap=True)


@app.command()
def fetch(names: Names = None, config: ConfigOption = None, json: JsonOption = False) -> None:
    """Fetch models now, so that no later run needs the internet. With no name, the site's.

    Example: voice-dispatch models fetch whisper-tiny
    """
    from voice_dispatch.cli.site import load_site
    from voice_dispatch.recognition.engines import fetching, store, vosk_models
    from voice_dispatch.recognition.loading import whisper_needed

    if not names:
        site = load_site(config)
        vosk = [site.model or vosk_models.source().default]
        names = vosk if site.engine == "vosk" else [whisper_needed(site.model)]
    for name in names:
        obtain = vosk_models.obtain if vosk_models.is_name(name) else fetching.obtain
        _report(store.short_name(name), obtain(name), "is ready in", json)


@app.command()
def copy(
    folder: Annotated[Path, Argument(metavar="FOLDER", help="On a memory stick or a share.")],
    names: Names = None,
    json: JsonOption = False,
) -> None:
    """Copy models to a folder, for a PC with no internet. With no name, all that are here.

    Example: voice-dispatch models copy /media/stick/models
    """
    from voice_dispatch.recognition.engines import store

    here = store.installed()
    if not here:
        raise InputError(f"{store.home()}: no models yet; run `voice-dispatch models fetch`")
    for name in map(store.short_name, names or here):
        if name not in here:
            raise InputError(f"{name}: not on this machine; run `voice-dispatch models fetch`")
        _copy(name, here[name], folder / here[name].name, json)


@app.command()
def install(
    folder: Annotated[Path, Argument(metavar="FOLDER", help="What `models copy` wrote.")],
    json: JsonOption = False,
) -> None:
    """Take in the models that `models copy` wrote on another machine.

    Example: voice-dispatch models install /media/stick/models
    """
    from voice_dispatch.recognition.engines import store

    for name, source in store.copies_in(folder).items():
        _copy(name, source, store.folder_of(name), json)


def _copy(name: str, source: Path, target: Path, json: bool) -> None:
    from voice_dispatch.recognition.engines import store

    _report(name, target, "copied to" if store.copy(source, target) else "is already in", json)


def _report(name: str, folder: Path, outcome: str, json: bool) -> None:
    if json:
        print_json({"name": name, "folder": str(folder)})
    else:
        console().print(plain(f"{name} {outcome} {folder}"), soft_wrap=True)
