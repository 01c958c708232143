"""Closed rounds. What a family may have signed keeps its words."""

import json
import sqlite3
from typing import Any

_SENTENCES = ("headline", "guarantees", "assumption", "method", "remarks", "draw", "unseen")


def convert_results(db: sqlite3.Connection) -> None:
    for number, stored in db.execute("SELECT id, result FROM rounds WHERE result IS NOT NULL").fetchall():
        converted = json.dumps(result_in_format_4(json.loads(stored)), ensure_ascii=False)
        db.execute("UPDATE rounds SET result = ? WHERE id = ?", [converted, number])


def result_in_format_4(old: dict[str, Any]) -> dict[str, Any]:
    """Versions 1 and 2 of a result held sentences, which now stand together under "written". Version 3 held facts."""
    result = {key: value for key, value in old.items() if key not in (*_SENTENCES, "version")}
    if old.get("version", 1) < 3:
        result["written"] = _written(old)
    for standing in result.get("standings", {}).values():
        for change in standing.get("changes", ()):
            if change["what"] == "unrecorded":
                change.update(what="described", new=unrecorded_sentence(change.get("new", "")))
    return result


def unrecorded_sentence(log: str) -> str:
    """Format 1 kept no earlier terms, so only its log can say what changed."""
    return f"The terms changed at some point in this record. {log}"


def _written(old: dict[str, Any]) -> dict[str, Any]:
    remarks, unread, draw = old.get("remarks", []), old.get("unseen", {}), old.get("draw", "")
    if old.get("version", 1) == 1 and remarks and remarks[0].startswith("Several divisions were equally good"):
        draw, *remarks = remarks
    own = {}
    for person in old["bundles"]:
        about_them = [remark for remark in remarks if remark.startswith(f"{person} had not finished")]
        own[person] = [*about_them, *unread.get(person, ())]
    return {
        "headline": old.get("headline", ""),
        "further": " ".join(old.get("guarantees", ())),
        "method": old.get("method", ""),
        "assumption": old.get("assumption", ""),
        "draw": draw,
        "remarks": remarks,
        "late": [remark for remark in remarks if " had not finished" in remark],
        "unread": unread,
        "own": own,
    }
