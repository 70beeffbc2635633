"""Who speaks in training, in fitting the floors, and in the blind test. No voice is in two."""

from random import Random

from synthesis.voices import Voice

# These ten of Kokoro's are left to others' tests, and used nowhere: am_eric, am_liam, am_michael,
# am_puck, am_santa, af_jessica, af_river, af_sarah, bm_lewis and hm_omega.
FITTING = ("af_bella", "af_kore", "af_sky", "am_echo", "am_onyx", "bm_george", "em_alex")
BLIND = ("af_nova", "bf_emma", "bm_daniel", "hf_beta", "pm_alex", "zm_yunxi")
_NATIVE = (
    *("am_adam", "am_fenrir", "am_adam", "am_fenrir", "bm_fable"),
    *("af_alloy", "af_aoede", "af_heart", "bf_alice", "bf_isabella", "bf_lily"),
)
_OTHERS = (
    *("af_nicole", "ef_dora", "ff_siwis", "hf_alpha", "hm_psi", "if_sara", "im_nicola", "jf_alpha"),
    *("jm_kumo", "pf_dora", "zf_xiaobei", "zm_yunjian", "zm_yunyang", "hm_psi", "im_nicola"),
)
_MORE = ("jf_gongitsune", "jf_nezumi", "zf_xiaoni", "zf_xiaoxiao", "zf_xiaoyi", "zm_yunxia")
_ACCENTS = ("en-us", "en-us", "en-us-nyc", "en-gb", "en-gb-scotland", "en-029")
_VARIANTS = ("m1", "m2", "m3", "m4", "m7", "f1", "f2", "f4", "klatt", "klatt2")


def trainee(engine: str, random: Random) -> Voice:
    """A training voice of this engine, at a pace and pitch of its own."""
    if engine == "blend":
        return Voice("kokoro", _blend(random), random.uniform(0.95, 1.4), random.uniform(0.9, 1.06))
    if engine == "kokoro":
        native, other = random.choice(_NATIVE), random.choice(_OTHERS)
        speaker = random.choice((native, native, other, f"{native}+{other}"))
    elif engine == "piper":
        speaker = random.choice(("john", "john", "ljspeech"))
    elif engine == "flite":
        speaker = random.choice(("rms", "awb", "slt", "kal16"))
    else:
        speaker = f"{random.choice(_ACCENTS)}+{random.choice(_VARIANTS)}"
    return Voice(engine, speaker, random.uniform(0.92, 1.4), random.uniform(0.9, 1.06))


def _blend(random: Random) -> str:
    """A new person each time: between two voices, and away from a third, lest all sound alike."""
    sex = random.choice("mmmff")  # as on a fire channel, and Kokoro has few men
    first = random.choice([one for one in _NATIVE if one[1] == sex])
    second = random.choice([one for one in _NATIVE + _OTHERS + _MORE if one[1] == sex])
    third = random.choice(_NATIVE + _OTHERS + _MORE)
    share, away = random.uniform(0.2, 0.9), random.uniform(0, 0.45)
    return f"{share + away:.2f}*{first}+{1 - share:.2f}*{second}+{-away:.2f}*{third}"
