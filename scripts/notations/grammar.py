"""Grows formulas from templates, in which {s} and its like stand for a part of that kind.

Languages may differ in the last digit of sin or of a mean, and floor or a comparison would magnify that. So the parts
stay exact: they add, multiply and pick numbers of a few bits. What rounds is the kind R, which only ends a formula.
"""
import re

HOLE = re.compile(r"\{(\w)\}")


def templates(text):
    """The templates in a text, which are parted by line breaks and by two or more spaces. In one, ¶ breaks a line."""
    return [part.replace("¶", "\n").replace("→", "    ") for part in re.split(r"\s{2,}|\n", text.strip())]


class Grammar:
    def __init__(self, leaves, branches):
        self.leaves = {kind: templates(text) for kind, text in leaves.items()}
        self.branches = {kind: templates(text) for kind, text in branches.items()}

    def grow(self, random, kind, depth):
        stops = kind not in self.branches or (kind in self.leaves and (depth <= 0 or random.random() < 0.25))
        template = random.choice((self.leaves if stops else self.branches)[kind])
        return HOLE.sub(lambda hole: self.grow(random, hole[1], depth - (kind in self.leaves)), template)
