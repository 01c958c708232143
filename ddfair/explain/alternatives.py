"""What would change in a person's own bundle, in the best division that gave them a good or spared them a chore."""

from collections.abc import Callable, Iterable

from ddfair.model import Kind
from ddfair.rules.recommended.why_not import Miss
from ddfair.translation import _, deferred

# Each table goes by whether the person would give something, and get something. The first three are for an alternative
# that is proved to be the best, and the others for one that was only found.
_TO_HAVE_IT = {
    # Translators: "It" is a thing that the reader missed. {gives} and {gets} are lists of things.
    (True, False): deferred("To have it, you would give up {gives}."),
    (True, True): deferred("To have it, you would get {gets} too, but give up {gives}."),
    (False, False): deferred("To have it, you would give up nothing yourself."),
    (False, True): deferred("To have it, you would get {gets} too, and give up nothing yourself."),
}
_TO_HAVE_ONE = {
    # Translators: "Them" are several alike things that the reader missed, such as chairs.
    (True, False): deferred("To have one of them, you would give up {gives}."),
    (True, True): deferred("To have one of them, you would get {gets} too, but give up {gives}."),
    (False, False): deferred("To have one of them, you would give up nothing yourself."),
    (False, True): deferred("To have one of them, you would get {gets} too, and give up nothing yourself."),
}
_TO_BE_SPARED = {
    # Translators: "It" is the reader's hardest chore. {gives} and {gets} are lists of chores.
    (False, True): deferred("To be spared it, you would take on {gets}."),
    (True, True): deferred("To be spared it, you would be spared {gives} too, but take on {gets}."),
    (False, False): deferred("To be spared it, you would take on nothing else."),
    (True, False): deferred("To be spared it, you would be spared {gives} too, and take on nothing else."),
}
_FOUND_FOR_IT = {
    # Translators: Keep "we found": a better way may exist.
    (True, False): deferred("In the best way we found to give it to you, you would give up {gives}."),
    (True, True): deferred(
        "In the best way we found to give it to you, you would get {gets} too, but give up {gives}."
    ),
    (False, False): deferred("In the best way we found to give it to you, you would give up nothing yourself."),
    (False, True): deferred(
        "In the best way we found to give it to you, you would get {gets} too, and give up nothing yourself."
    ),
}
_FOUND_FOR_ONE = {
    (True, False): deferred("In the best way we found to give one of them to you, you would give up {gives}."),
    (True, True): deferred(
        "In the best way we found to give one of them to you, you would get {gets} too, but give up {gives}."
    ),
    (False, False): deferred(
        "In the best way we found to give one of them to you, you would give up nothing yourself."
    ),
    (False, True): deferred(
        "In the best way we found to give one of them to you, you would get {gets} too, and give up nothing yourself."
    ),
}
_FOUND_TO_SPARE = {
    (False, True): deferred("In the best way we found to spare you it, you would take on {gets}."),
    (True, True): deferred(
        "In the best way we found to spare you it, you would be spared {gives} too, but take on {gets}."
    ),
    (False, False): deferred("In the best way we found to spare you it, you would take on nothing else."),
    (True, False): deferred(
        "In the best way we found to spare you it, you would be spared {gives} too, and take on nothing else."
    ),
}


def alternative_sentence(kind: Kind, miss: Miss, several: bool, things: Callable[[Iterable[str]], str]) -> str:
    """With `several`, the answer is about alike pieces, of which the alternative gives one. `things` words a list."""
    if kind == "chores":
        forms = _TO_BE_SPARED if miss.complete else _FOUND_TO_SPARE
    elif several:
        forms = _TO_HAVE_ONE if miss.complete else _FOUND_FOR_ONE
    else:
        forms = _TO_HAVE_IT if miss.complete else _FOUND_FOR_IT
    english = forms[bool(miss.gives), bool(miss.gets)]
    return _(english, gives=things(miss.gives), gets=things(miss.gets))
