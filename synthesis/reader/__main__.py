from synthesis.reader.corpus import training_lines, word_classes
from synthesis.reader.training import train
from synthesis.reader.vetoing import train_veto
from voice_dispatch.language.learned import veto
from voice_dispatch.language.learned.model import QUESTIONS, WEIGHTS

lines = training_lines()
model, raised = train(lines, word_classes())
model.save(WEIGHTS)
train_veto(word_classes()).save(veto.WEIGHTS)
print(f"{len(lines):,} lines")
print(f"{'held out':12}", *(f"{question:>12}" for question in QUESTIONS))
print(f"{'threshold':12}", *(f"{threshold:12.3f}" for threshold in model.thresholds))
for label, shares in raised.items():
    print(f"{label:12}", *(f"{share:12.1%}" for share in shares))
