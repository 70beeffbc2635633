from pathlib import Path
from typing import Annotated

from typer import Option

from voice_dispatch.cli import options
from voice_dispatch.cli.commands.credentials import usual_file as credentials_file
from voice_dispatch.cli.commands.credentials import warn_of_unused


def command(
    inputs: Annotated[
        list[str] | None,
        Option(
            "--input",
            metavar="CHANNEL=DEVICE",
            help="A sound input; add :left or :right for a side.",
        ),
    ] = None,
    dispatcher_inputs: Annotated[
        list[str] | None,
        Option(
            "--dispatcher-input", metavar="CHANNEL=DEVICE", help="The dispatcher's own microphone."
        ),
    ] = None,
    watch: Annotated[
        list[Path] | None,
        Option("--watch", metavar="FOLDER", help="Where a recorder saves its calls."),
    ] = None,
    simplestream: Annotated[
        list[str] | None,
        Option("--simplestream", metavar="URL", help="Such as udp://127.0.0.1:9123."),
    ] = None,
    streams: Annotated[
        list[str] | None,
        Option("--stream", metavar="CHANNEL=URL", help="An HTTP or RTP audio stream."),
    ] = None,
    cad_folder: Annotated[
        Path | None, Option("--cad-folder", metavar="FOLDER", help="Where CAD drops its messages.")
    ] = None,
    webhook: Annotated[
        str | None, Option("--webhook", metavar="URL", help="Where confirmed changes are sent.")
    ] = None,
    workers: Annotated[
        str | None,
        Option(
            "--workers",
            metavar="URL",
            envvar="VOICE_DISPATCH_WORKERS",
            help="A NATS server, for recognition elsewhere.",
        ),
    ] = None,
    speaker: Annotated[
        str | None, Option("--speaker", metavar="DEVICE", help="The output device.")
    ] = None,
    voice: Annotated[
        str | None, Option("--voice", metavar="NAME", help="A system or Piper voice.")
    ] = None,
    mute: options.MuteOption = False,
    save_prompts: options.SavePromptsOption = None,
    host: Annotated[
        str | None,
        Option(
            "--host", metavar="ADDRESS", help="To serve other PCs; needs the three files below."
        ),
    ] = None,
    port: options.PortOption = None,
    credentials: Annotated[
        Path | None, Option("--credentials", metavar="FILE", help="Who may read and act.")
    ] = None,
    certificate: Annotated[
        Path | None, Option("--certificate", metavar="FILE", help="The TLS certificate, as PEM.")
    ] = None,
    key: Annotated[Path | None, Option("--key", metavar="FILE", help="Its private key.")] = None,
    config: options.ConfigOption = None,
    agency: options.AgencyOption = None,
    roster: options.RosterOption = None,
    mode: options.ModeOption = None,
    engine: options.EngineOption = None,
    model: options.ModelOption = None,
    db: options.DbOption = None,
    as_json: options.JsonOption = False,
) -> None:
    """Run live beside the dispatcher.

    It hears the radio, keeps the board, serves the console and speaks.
    Flags take the place of the site configuration that `init` writes.

    Example: voice-dispatch listen --input "Dispatch=USB Audio" --roster roster.csv
    """
    from voice_dispatch.cli.running import show, stop_signal, unattended
    from voice_dispatch.cli.timeline import Timeline
    from voice_dispatch.service.listening import listening
    from voice_dispatch.service.settings import load_settings

    devices = [
        {"channel": channel, "device": device, "dispatcher": dispatcher}
        for dispatcher, flag in ((False, inputs), (True, dispatcher_inputs))
        for channel, device in options.pairs(flag, "an input as CHANNEL=DEVICE")
    ]
    settings = load_settings(config).overridden(
        inputs=devices or None,
        watch=watch,
        simplestream=simplestream,
        streams=dict(options.pairs(streams, "a stream as CHANNEL=URL")) or None,
        cad_folder=cad_folder,
        webhook=webhook,
        workers=workers,
        speaker=speaker,
        voice=voice,
        mute=mute or None,
        save_prompts=save_prompts,
        host=host,
        port=port,
        credentials=credentials,
        certificate=certificate,
        key=key,
        agency=agency,
        roster=roster,
        mode=mode,
        engine=engine,
        model=model,
        db=db,
    )
    with unattended(), listening(settings) as running:
        if not settings.credentials and (unused := credentials_file(config)).exists():
            warn_of_unused(unused)
        stop = stop_signal()
        printer = show(running, Timeline(as_json=as_json), as_json=as_json)
        while not stop.wait(1):  # an endless wait cannot be interrupted on Windows
            pass
    printer.join(1)
