"""Make the synthetic recordings, and train on them. Example: python -m synthesis blind my-set"""

from pathlib import Path

import typer

from synthesis import blind, demo, fixtures, traffic
from voice_dispatch.recognition.head.parts import SHIPPED

_FIXTURES = Path(__file__).parent.parent / "audio_fixtures"

app = typer.Typer(help=__doc__, no_args_is_help=True, add_completion=False)


@app.command("clips")
def write_clips() -> None:
    """The tests' clips, in audio_fixtures/clips."""
    fixtures.write(_FIXTURES / "clips")


@app.command("demo")
def write_demo() -> None:
    """The demo's transmissions, in audio_fixtures/demo."""
    demo.write(_FIXTURES / "demo")


@app.command("traffic")
def write_traffic(folder: Path, seed: int = 1) -> None:
    """The labelled set on which the floors are fitted. Each seed gives another."""
    traffic.write(folder, seed)


@app.command("blind")
def write_blind(folder: Path) -> None:
    """The labelled set of the manual's figures, for `voice-dispatch evaluate`."""
    blind.write(folder)


@app.command("head")
def train_head(work: Path, out: Path = SHIPPED) -> None:
    """Train the head and fit its floors. If stopped, it goes on from what WORK holds (5 GB)."""
    from synthesis.corpus.recipe import Recipe, make

    make(work, out, Recipe())


if __name__ == "__main__":
    app()
