// A figure from Python, as it is.

import { plot } from "./plot.js";
import { component } from "./svg.js";

export default component((root, send) => {
  let clickable = false;
  const chart = plot(root, {
    plotly_click: ({ points: [point] }) => clickable && send({ point: point.customdata }),
    plotly_hover: () => chart.cursor(clickable ? "pointer" : ""),
    plotly_unhover: () => chart.cursor(""),
  });
  root.append(chart.node);
  return (data) => {
    clickable = data.clickable;
    chart.show(JSON.parse(data.figure), data);
  };
});
