"""Read back what the browser has drawn."""

import re

from playwright.sync_api import expect


def walked(page, letter="L"):
    """A walk's heights above its zero line in pixels, from the path itself, and the number written at its end."""
    panel = page.locator(f'[data-walk="{letter}"]')
    expect(panel).to_be_attached()
    path, zero, end = panel.evaluate(
        """g => [g.querySelector('.walk').getAttribute('d'), g.querySelector('.zero').getAttribute('y1'),
                 g.querySelector('.end').textContent]"""
    )
    heights = [float(zero) - float(y) for y in re.findall(r"[,V]([-+\d.e]+)", path)]
    return heights, float(end.replace("−", "-").replace(",", ""))
