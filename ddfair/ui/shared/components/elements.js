// What every component starts with. A component's scripts are joined into one module.

function el(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else if (value !== false) node.setAttribute(name, value);
  }
  node.append(...children); // Strings become text nodes, so names are never read as markup.
  return node;
}

// Text as a search compares it.
const plain = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase().trim();

// A value in the browser's storage, which may be switched off or full. Null removes it.
function kept(storage, name, value) {
  try {
    if (value === undefined) return JSON.parse(window[storage].getItem(name));
    if (value === null) window[storage].removeItem(name);
    else window[storage].setItem(name, JSON.stringify(value));
  } catch {}
  return null;
}

// Make `rows` the children of `zone`, touching only what changes, which keeps a move quick in a long list.
function arrange(zone, rows) {
  const wanted = new Set(rows);
  for (const row of [...zone.children]) if (!wanted.has(row)) row.remove();
  let next = zone.firstElementChild;
  for (const row of rows) row === next ? (next = next.nextElementSibling) : zone.insertBefore(row, next);
}
