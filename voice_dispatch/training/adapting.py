"""Teaching a trained head the sound of one site's radio."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

import numpy as np

from voice_dispatch.audio.call import Samples
from voice_dispatch.recognition.engines.whisper import Whisper, spoken_states
from voice_dispatch.recognition.head.letters import spelling
from voice_dispatch.recognition.head.network import SPELLER, listen
from voice_dispatch.recognition.head.parts import Head
from voice_dispatch.recognition.head.placing import place
from voice_dispatch.training.epochs import Course, Example, train
from voice_dispatch.training.splicing import spliced

ADAPTING = Course(epochs=9, rate=1e-3, dropped=0.45)
_MOST_FRAMES = 3 * 3600 * 50  # three hours, to which spliced sentences may fill an epoch


def examples_of(
    pairs: Iterable[tuple[Samples, str]], whisper: Whisper, head: Head
) -> list[Example]:
    """Each sound with its words, which are empty where nobody spoke.

    A number that is written in digits is taken as said in the way that the head hears best.
    """
    examples = []
    for samples, text in pairs:
        states = spoken_states(whisper.encode(samples))
        words = place(text, listen(head.weights, states)).words
        said = " ".join(word.spelling or spelling(word.text) for word in words) or text
        examples.append(Example(states.astype(np.float16), said, text.lower().count("mayday")))
    return examples


def adapted(
    head: Head,
    examples: Sequence[Example],
    course: Course = ADAPTING,
    *,
    on_progress: Callable[[float, float], None] = lambda epochs, loss: None,
) -> Head:
    """The head with its speller trained on. `on_progress` gets the epochs done, and the loss.

    The first epochs find where each word lies, and the rest have those words spliced anew too.
    The network that listens for a mayday is left alone: a site's clips hold few or none, and it
    would learn that there never is one.
    """
    first = replace(course, epochs=max(1, course.epochs // 3))
    rough = train(SPELLER, examples, first, start=head.weights, on_progress=on_progress)
    frames = sum(len(one.states) for one in examples)
    more = spliced(examples, {**head.weights, **rough}, min(2 * frames, _MOST_FRAMES - frames), 0)
    speller = train(
        SPELLER,
        [*examples, *more],
        replace(course, epochs=course.epochs - first.epochs),
        start=rough,
        on_progress=lambda epochs, loss: on_progress(first.epochs + epochs, loss),
    )
    return replace(head, weights={**head.weights, **speller})
