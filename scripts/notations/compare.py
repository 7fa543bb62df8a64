"""Part of check-notations.sh. Gives each generated formula to its own language and to ours, and compares the values."""
import argparse
import collections
import json
import math
import pathlib
import random
import subprocess
import sys
import tempfile

import numpy_formulas
import octave_formulas

LANGUAGES = {"python": numpy_formulas, "matlab": octave_formulas}
COORDINATES = [-3, -2.25, -1, -0.5, 0, 0, 0.5, 1, 1, 1.5, 2, 2.5, 3, 4]
TOLERANCE = 1e-9

# Refusing everything, or warning of everything, must not pass. The templates aim at what is refused too.
LEAST_EQUAL = 0.6


def problem_file(dialect, lines, is_stated):
    """Bare lines with their dialect stated, or a function whose dialect has to be detected."""
    setting, text = (f'dialect = "{dialect}"\n', lines) if is_stated else ("", LANGUAGES[dialect].as_function(lines))
    return f"[[task]]\ndimension = 3\nbounds = [-9, 9]\n{setting}formula = {json.dumps(text)}\n"


def our_answers(evaluator, files, points, folder):
    lines = [json.dumps({"file": file, "points": sum(own, [])}) for file, own in zip(files, points)]
    run = subprocess.run(
        ["dotnet", evaluator, folder], input="\n".join(lines), check=True, stdout=subprocess.PIPE, text=True)
    return [json.loads(line) for line in run.stdout.splitlines()]


def agree(theirs, ours):
    """All values that are not finite rank alike in a search."""
    if math.isfinite(theirs) and math.isfinite(ours):
        return math.isclose(theirs, ours, rel_tol=TOLERANCE, abs_tol=TOLERANCE)
    return math.isfinite(theirs) == math.isfinite(ours)


def verdict(theirs, answer):
    if "crash" in answer:
        return "CRASHED"
    if all(value is None for value in theirs):
        return "without a value at home"
    if "refusal" in answer:
        return "refused"

    # That a coordinate is never used says nothing of a notation.
    is_warned = any("never used" not in warning for warning in answer["warnings"])
    if all(home is None or agree(home, float(ours)) for home, ours in zip(theirs, answer["values"])):
        return "equal but warned" if is_warned else "equal"
    return "different and warned" if is_warned else "DIFFERENT"


def check(dialect, options, folder):
    """Prints the failures and the counts of one language, and tells whether it passed."""
    language, chance = LANGUAGES[dialect], random.Random(f"{dialect} {options.seed}")
    formulas = [language.generate(chance) for _ in range(options.count)]
    points = [[[1.5, -2.25, 3]] + [chance.choices(COORDINATES, k=3) for _ in range(3)] for _ in formulas]
    files = [problem_file(dialect, lines, is_stated=i % 2 == 0) for i, lines in enumerate(formulas)]
    at_home = language.values(formulas, points, folder)
    answers = our_answers(options.evaluator, files, points, folder)

    counts = collections.Counter()
    for lines, own, theirs, answer in zip(formulas, points, at_home, answers, strict=True):
        outcome = verdict(theirs, answer)
        counts[outcome] += 1
        if outcome in ("DIFFERENT", "CRASHED", options.show):
            print(f"{outcome} in {dialect}: {lines!r}\n  at {own}\n  at home {theirs}\n  here {answer}")

    print(f"{dialect}: " + ", ".join(f"{count} {outcome}" for outcome, count in counts.most_common()))
    has_enough = counts["equal"] >= LEAST_EQUAL * (options.count - counts["without a value at home"]) > 0
    if not has_enough:
        print(f"{dialect}: fewer than {LEAST_EQUAL:.0%} of the formulas with a value are equal and free of warnings.")
    return has_enough and counts["DIFFERENT"] + counts["CRASHED"] == 0


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("evaluator")
    parser.add_argument("--count", type=int, default=4000, help="formulas of each language")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--show", help="also print the formulas with this outcome, such as 'refused'")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        passed = [check(dialect, options, pathlib.Path(folder)) for dialect in LANGUAGES]
    return 0 if all(passed) else 1


if __name__ == "__main__":
    sys.exit(main())
