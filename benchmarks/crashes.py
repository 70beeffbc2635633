"""SIGKILL at seeded random moments, under uploads, dispatches, desk entries and a webhook.

Most of the time goes in starting the service, so the kills are shared among several journals.
"""

import argparse
import math
import os
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.service.runtime.crashing import kill_under_traffic


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--kills", type=int, default=300)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--journals", type=int, default=os.cpu_count(), help="at once")
    parser.add_argument("--model", help="as for `listen`; a smaller one starts sooner")
    parser.add_argument("--minutes", type=float, default=math.inf, help="then it kills no more")
    asked = parser.parse_args()
    flags = ("--model", asked.model) if asked.model else ()
    with TemporaryDirectory() as folder, ThreadPoolExecutor(asked.journals) as pool:
        runs = [
            pool.submit(
                kill_under_traffic,
                Path(folder, f"{number}.db"),
                len(range(number, asked.kills, asked.journals)),
                asked.seed + number,
                *flags,
                within_s=asked.minutes * 60,
            )
            for number in range(asked.journals)
        ]
    totals = sum((run.result()[0] for run in runs), Counter[str]())
    faults = [fault for run in runs for fault in run.result()[1]]
    print(*faults, sep="\n")
    kills = totals.pop("kills")
    print(", ".join(f"{count} {what}" for what, count in totals.items()))
    print(f"{kills} kills: {len(faults)} lost or doubled")
    sys.exit(bool(faults))


if __name__ == "__main__":
    main()
