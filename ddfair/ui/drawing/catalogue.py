"""The module `catalogue.js`, which gives the scripts their sentences in one language."""

import json

from ddfair.languages import Language, offered
from ddfair.translation import catalogue


def catalogue_module(language: Language) -> bytes:
    """It holds only the messages that a script uses. English needs none."""
    messages, plural_rule = [], "0"
    if language.catalogue != "en":
        whole = catalogue(language.catalogue)
        plural_rule = whole.plural_expr
        for message in whole:
            is_in_a_script = any(path.endswith(".js") for path, _line in message.locations)
            if is_in_a_script and not message.fuzzy and message.string and all(message.string):
                english = message.id if isinstance(message.id, str) else message.id[0]
                key = f"{message.context}\u0004{english}" if message.context else english
                messages.append((key, message.string))
    menu = [(each.tag, each.name) for each in offered()]
    lines = [
        f"export const offered = {json.dumps(menu)};",
        f"export const catalogue = {json.dumps(language.catalogue.replace('_', '-'))};",
        f"export const language = {json.dumps(language.tag)};",
        f"export const direction = {json.dumps(language.direction)};",
        # A catalogue states its rule as an expression of C, which is one of JavaScript too.
        f"export const pluralForm = (n) => Number({plural_rule});",
        f"export const translations = new Map({json.dumps(messages, ensure_ascii=False)});",
    ]
    return "\n".join(lines).encode()
