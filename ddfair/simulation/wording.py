"""The words around a simulation's charts."""

from ddfair.explain.plain_names import plain_title
from ddfair.model import Kind
from ddfair.notation import listing
from ddfair.simulation.plan import RECOMMENDED, Cell, Plan

TITLES = {"noise": "Noise A", "items_per_agent": "Items per agent", "recall": "Recall", "precision": "Precision"}
MEASURES = {
    "recall": "Recall is how often some division meets the criterion. Higher means easier to satisfy.",
    "precision": "Precision is the share of those divisions that are truly fair. Higher means safer to trust.",
}
_RULES = {"round-robin": "Taking turns", "baseline": "Favourites, then at random", RECOMMENDED: "Divide's rule"}
_PAPER = "Figures 2 and 3 of Segal-Halevi, Hassidim and Aziz, JAIR 67 (2020)"


def line_title(line: str, kind: Kind) -> str:
    return _RULES.get(line) or plain_title(line, kind)


def cell_label(cell: Cell, real: bool) -> str:
    return f"{cell.items_each} items each" + ("" if real else f", noise {cell.noise:g}")


def reading_guide(plan: Plan) -> str:
    """What the axes mean, and which lines can be compared."""
    sentences = list(MEASURES.values())
    if not plan.values:
        sentences.append(
            "Noise A is how far tastes differ: each person ranks by a market value of 1 to 2, give or take up to A."
        )
    sentences.append(
        "Round-robin and the baseline are scored where all favourites differ. The baseline gives each agent their "
        "favourite and deals the rest at random."
    )
    sentences.append("Lines often coincide: click a name in the legend to hide its line.")
    if plan.divides:
        sentences.append(
            "Divide's rule is scored on every trial, the hard ones too, so a lower line does not show that it is the "
            "worse rule."
        )
    if plan.values:
        sentences.append("Its bound is the most by which a person can miss their share, if the assumption holds.")
    return " ".join(sentences)


def source_sentence(plan: Plan, crossing: Cell) -> str:
    """How these curves stand to the paper's, which are for two agents' fair shares of goods."""
    others = {
        "real values": bool(plan.values),
        f"{plan.agents} agents": plan.agents != 2,
        "envy": plan.family != "PR",
        "chores": plan.kind != "goods",
        "truly DD values": plan.model != "market",
    }
    if unplotted := [what for what, differs in others.items() if differs]:
        return f"These curves are not in the paper, which does not plot {listing(unplotted, last='or')}."
    if crossing != Cell(5, 0.5):
        return "These curves are not in the paper, whose sweeps hold 5 items each, and noise 0.5."
    if plan.as_published:
        return f"These curves rerun {_PAPER}, on new random trials."
    return (
        f"This is the experiment behind {_PAPER}, scored by the paper's definitions. The printed curves for PDDPR and "
        "the two rules differ from these. To get them, turn on “As published” under Parameters."
    )
