# This site's configuration. Every command but `demo` reads it from the current folder, or from
# --config FILE. Paths count from this file. `voice-dispatch doctor` checks all of it.

# A built-in procedure (`voice-dispatch agency list` names them), or your own agency file.
agency: generic
roster: roster.csv
db: journal.db

# What is applied without asking. Start with `suggest`, and move on once you trust it.
#   suggest  nothing: every status waits for your key
#   assist   sure acknowledgements of assigned units, and benchmarks
#   auto     every sure status and benchmark
mode: suggest

# Sound inputs. `doctor` lists the devices; part of a name is enough.
inputs:
  # - {channel: Dispatch, device: "USB Audio:left", silence_alarm_minutes: 120}
  # - {channel: Command 2, device: "USB Audio:right"}
  # - {channel: Dispatch, device: Headset, dispatcher: true}

# Other ways in. Call uploads are taken when VOICE_DISPATCH_UPLOAD_KEY is set.
# watch: [/var/lib/trunk-recorder/audio]
# simplestream: ["udp://127.0.0.1:9123"]
# streams: {Dispatch: "rtp://127.0.0.1:5004"}
# A feed that is silent for longer is a fault. One number for all, or by kind or name:
# silence_alarm_minutes: {uploads: 60, watch: 60, Dispatch: 120}

# CAD. The webhook is signed with VOICE_DISPATCH_WEBHOOK_SECRET.
# cad_folder: cad
# cad_statuses: {OS: on_scene, AK: ignore}
# webhook: https://cad.example.org/voice-dispatch

# The voice. With no speaker named, it uses the default one.
# speaker: Headset
# voice: en_US-ljspeech-medium
# save_prompts: prompts
mute: false

# The console. Any host but this one needs all three files below.
host: 127.0.0.1
port: 8314
# credentials: credentials.yaml
# certificate: certificate.pem
# key: key.pem

# Recognition.
engine: whisper
# model: small
# workers: nats://127.0.0.1:4222

# Sound and words are erased after this long. Statuses and times are kept.
keep_audio_days: 30
keep_transcripts_days: 90
