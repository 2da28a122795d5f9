"""Times completion after an edit in the Lua grammar, with and without a conflict in it.

    .ci/editor latency [another checkout to measure]
"""

import statistics
import sys
import time
from pathlib import Path

from client import ROOT, Editor, write_crate

ROUNDS = 15
# What is typed, with a new number each round, and an item that has to be offered.
EDITS = {
    "in an action": ("nodes.add(value)", "{{ let _ = {}; nodes.‸ }}", "add"),
    "among the symbols": ('"goto" label:name', '"goto{}" label:na‸', "name"),
}
CONFLICTS = {"none": "", "operators": 'left "+" "-";', "calls": "#[prefer(shift)]"}


def lua(checkout: Path) -> str:
    """The example as one file."""
    folder = checkout / "examples/src/lua"
    names = ["literal", "tree", "grammar"]
    return "".join(f"pub mod {it} {{\n{(folder / f'{it}.rs').read_text()}}}\n" for it in names)


def main() -> None:
    checkout = Path(sys.argv[1]).resolve() if len(sys.argv) > 1 else ROOT
    editor, text = Editor(write_crate(f"latency-{checkout.name}", checkout)), lua(checkout)
    print(f"| Completion, median of {ROUNDS} | Conflict | ms | Ratio |\n|---|---|--:|--:|")
    for place, (old, new, item) in EDITS.items():
        times: dict[str, list[float]] = {name: [] for name in CONFLICTS}
        is_offered = True
        for number in range(ROUNDS + 1):
            for name, removed in CONFLICTS.items():
                assert old in text and removed in text
                marked = text.replace(removed, "", 1).replace(old, new.format(number))
                start = time.perf_counter()
                is_offered &= item in editor.completions(marked)
                times[name].append(time.perf_counter() - start)
        medians = {name: statistics.median(each[1:]) for name, each in times.items()}
        for name, median in medians.items():
            remark = "" if is_offered else ", in vain"
            print(f"| {place}{remark} | {name} | {median * 1000:.0f} | {median / medians['none']:.2f} |")
    editor.close()


if __name__ == "__main__":
    main()
