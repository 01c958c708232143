"""A figure as one HTML file, which needs no network."""

import plotly.graph_objects as go

# Plotly's own button saves in one format, and buttons cannot be made from Python.
_BUTTONS = """
const graph = document.getElementById("{plot_id}");
const button = (format) => ({
  name: `Download as ${format.toUpperCase()}`,
  icon: format === "svg" ? Plotly.Icons.disk : Plotly.Icons.camera,
  click: () => Plotly.downloadImage(graph, { format, filename: "ddfair-curves", width: null, height: null }),
});
const modeBarButtons = [["zoom2d", "pan2d", "resetScale2d"], ["svg", "png"].map(button)];
const config = { modeBarButtons, displayModeBar: true, displaylogo: false, responsive: true };
Plotly.react(graph, graph.data, graph.layout, config);
"""


def figure_page(figure: go.Figure) -> str:
    return str(figure.to_html(include_plotlyjs=True, post_script=_BUTTONS))
