"""Read back what Plotly has drawn, from the picture and not from the data that it was given."""

import re
from xml.etree import ElementTree

from playwright.sync_api import expect

from tests.driving import download

# Long enough for the drawing that is under way, and for the one that waits behind it.
_FRAMES = "async () => { for (let k = 0; k < 5; k++) await new Promise(requestAnimationFrame); }"


def trace(page, name, panel="xy"):
    """The group of SVG elements of the trace with this name or legend group."""
    expect(page.locator(f".subplot.{panel} .trace").first).to_be_attached()
    groups = page.locator(f".subplot.{panel} .scatterlayer .trace")
    names = groups.evaluate_all("all => all.map(g => g.__data__[0].trace).map(t => t.legendgroup || t.name)")
    return groups.nth(names.index(name))


def walked(page, letter="L"):
    """A walk's heights above its zero line in pixels, and the number written at its end."""
    panel = "xy" if letter == "L" else "xy2"
    line, label = trace(page, f"{letter}ₖ", panel), trace(page, "end", panel)
    page.evaluate(_FRAMES)
    path, top, zero = line.evaluate(
        """(g, zero) => [g.querySelector('.js-line').getAttribute('d'), g.getScreenCTM().f,
                         g.closest('svg').querySelector(zero).getScreenCTM().f]""",
        ".yzl" if letter == "L" else ".y2zl",
    )
    heights = [round(zero - top - float(y), 2) for y in re.findall(r"[,V]([-+\d.e]+)", path)]
    return heights, float(label.text_content().replace("−", "-").replace(",", ""))


def plotted(page, trace=0):
    expect(page.locator(".scatterlayer .trace").first).to_be_attached()
    page.evaluate(_FRAMES)
    return page.locator(".js-plotly-plot").first.evaluate(f"chart => chart.data[{trace}].y")


def svg_text(page):
    """The words in the chart, downloaded as SVG."""
    picture = ElementTree.fromstring(download(page, "Download as SVG"))
    assert picture.tag.endswith("}svg")
    return "".join(picture.itertext()).replace("\u200b", "")
