// A table's first rows, with a menu of roles over each column. `roles` and `spreads` are positions in `menu`.
// Its words come in `data`, translated by corrections.py.

const FIRST_ROWS = 4;

export default function ({ data, parentElement, setStateValue }) {
  const shape = JSON.stringify([data.menu, data.letters, data.headings, data.rows, data.showMore]);
  const send = (first, last, role) => setStateValue("said", { first, last, role, id: Math.random() });
  let root = parentElement.querySelector(".root");

  function menu(label, column) {
    const onchange = (event) => {
      const role = event.target.selectedIndex;
      send(column, column, role);
      offerSpread(column, role);
    };
    return el("select", { "aria-label": label, onchange }, ...data.menu.map((words) => el("option", {}, words)));
  }

  // After one column is changed, a run of columns to its right can follow in one go.
  function offerSpread(column, role) {
    const bar = root.querySelector(".spread"), later = data.letters.slice(column + 1);
    bar.replaceChildren();
    if (later.length < 2 || !data.spreads.includes(role)) return;
    const until = el("select", { "aria-label": data.lastColumn },
      ...later.map((letter, k) => el("option", {}, `${letter} ${data.headings[column + 1 + k].slice(0, 30)}`)));
    until.selectedIndex = later.length - 1;
    const onclick = () => {
      send(column, column + 1 + until.selectedIndex, role);
      bar.replaceChildren();
    };
    bar.append(data.onlyChanged[column], until,
      el("button", { type: "button", class: "plain", onclick }, data.applyToo));
  }

  if (root?.dataset.shape !== shape) {
    const scrolled = root?.querySelector(".sheet").scrollLeft ?? 0;
    const focused = [...(root?.querySelectorAll("thead select") ?? [])].indexOf(parentElement.activeElement);
    const heading = (letter, k) => el("th", { scope: "col" }, el("small", {}, letter), " ", el("bdi", {}, data.headings[k]));
    const row = ([number, ...cells]) => el("tr", {}, el("th", { scope: "row" }, number),
      ...cells.map((cell) => el("td", {}, el("bdi", {}, cell))));
    const table = el("table", {},
      el("thead", {}, el("tr", {}, el("td"), ...data.labels.map((label, k) => el("td", {}, menu(label, k)))),
        el("tr", {}, el("td"), ...data.letters.map(heading))),
      el("tbody", {}, ...data.rows.map(row)));
    const sheet = el("div", { class: "sheet", role: "group", "aria-label": data.firstRows }, table);
    const more = el("p", { class: "more" });
    const long = root?.classList.contains("long") ?? false;
    const rest = el("button", { type: "button", class: "plain rest", onclick: () => showRows(!root.classList.contains("long")) });
    const showRows = (all) => {
      root.classList.toggle("long", all);
      [...table.tBodies[0].rows].forEach((line, k) => (line.hidden = !all && k >= FIRST_ROWS));
      rest.textContent = all ? data.showFewer : data.showMore;
    };
    root?.remove();
    root = el("div", { class: "root", "data-shape": shape }, sheet, more, el("p", { class: "spread" }));
    if (data.rows.length > FIRST_ROWS) root.append(rest);
    showRows(long);
    parentElement.append(root);
    sheet.scrollLeft = scrolled;
    root.querySelectorAll("thead select")[focused]?.focus({ preventScroll: true });
    new ResizeObserver(() => {
      more.textContent = sheet.scrollWidth > sheet.clientWidth + 8 ? data.scroll : "";
    }).observe(sheet);
  }

  root.querySelectorAll("thead select").forEach((select, column) => (select.selectedIndex = data.roles[column]));
  for (const row of root.querySelectorAll("tr")) {
    data.roles.forEach((role, column) => row.children[column + 1].classList.toggle("used", role > 0));
  }
}
