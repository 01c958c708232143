// Dragging rows between zones, by mouse, touch and keyboard.
// A row is an <li data-id> with a .handle button, and a zone is a [data-zone] list.

function handle(label) {
  const attributes = { class: "handle", type: "button", "aria-label": label, "aria-describedby": "keys" };
  return el("button", { ...attributes, "data-act": "handle" }, el("span", { "aria-hidden": "true" }));
}

// A component's root, with what a screen reader needs for dragging.
function dragRoot() {
  const keys = _("Press Space to pick up, the arrow keys to move, Space to drop, or Escape to cancel.");
  return el("div", { class: "root" },
    el("p", { id: "keys", class: "unseen" }, keys),
    el("p", { class: "unseen live", role: "status", "aria-live": "assertive" }));
}

function announce(root, text) {
  root.querySelector(".live").textContent = text;
}

function refocus(root, id, act) {
  const row = root.querySelector(`li[data-id="${id}"]`);
  (row?.querySelector(`[data-act="${act}"]:enabled`) ?? row?.querySelector("button"))?.focus();
}

const shownRows = (zone) => [...zone.children].filter((row) => row.dataset.id && !row.hidden);

function scrollers(node) {
  const found = [];
  for (; node; node = node.parentElement ?? node.getRootNode().host) {
    if (/auto|scroll/.test(getComputedStyle(node).overflowY)) found.push(node);
  }
  return found;
}

// Scroll the innermost box that the pointer is at the edge of, and that can still move.
function scrollAtEdge(boxes, y) {
  const margin = 56, header = 60;
  for (const box of boxes) {
    const { top, bottom } = box.getBoundingClientRect();
    const up = Math.max(top, header) + margin - y, down = y - Math.min(bottom, innerHeight) + margin;
    const before = box.scrollTop;
    if (up > 0 || down > 0) box.scrollTop += Math.ceil(Math.min(Math.max(up, down), 80) / 4) * (up > 0 ? -1 : 1);
    if (box.scrollTop !== before) return;
  }
}

// `onDrop(id)` is called once the row stands in its new place. `describe(row)` says where a row stands.
// Only zones marked data-ordered have places within them.
function makeDraggable(root, { onDrop, onCancel, describe }) {
  const zones = () => [...root.querySelectorAll("[data-zone]")];

  function target(row, x, y) {
    const distance = (zone) => {
      const box = zone.parentElement.getBoundingClientRect();
      return Math.hypot(Math.max(box.left - x, 0, x - box.right), Math.max(box.top - y, 0, y - box.bottom));
    };
    const zone = zones().reduce((best, other) => (distance(other) < distance(best) ? other : best));
    const below = (other) => other !== row && y < other.getBoundingClientRect().top + other.offsetHeight / 2;
    return { zone, before: zone.hasAttribute("data-ordered") ? shownRows(zone).find(below) ?? null : null };
  }

  function mark(place) {
    for (const node of root.querySelectorAll(".above, .into")) node.classList.remove("above", "into");
    if (place) (place.before ?? place.zone).classList.add(place.before ? "above" : "into");
  }

  root.addEventListener("pointerdown", (down) => {
    const row = down.target.closest("li[data-id]");
    const byHandle = down.target.closest(".handle");
    // A finger drags by the handle alone, so that swiping anywhere else still scrolls.
    if (!row || down.button || !(byHandle || (down.pointerType === "mouse" && !down.target.closest("button")))) return;
    const start = row.getBoundingClientRect(), boxes = scrollers(row), listening = new AbortController();
    let pointer = down, ghost = null, place = null;

    function follow() {
      if (listening.signal.aborted) return;
      scrollAtEdge(boxes, pointer.clientY);
      ghost.style.translate = `${pointer.clientX - down.clientX}px ${pointer.clientY - down.clientY}px`;
      mark((place = target(row, pointer.clientX, pointer.clientY)));
      requestAnimationFrame(follow);
    }

    function move(event) {
      if (event.pointerId !== down.pointerId) return;
      pointer = event;
      if (ghost || Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY) < 4) return;
      ghost = el("ul", { class: "ghost", "aria-hidden": "true" }, row.cloneNode(true));
      Object.assign(ghost.style, { left: `${start.left}px`, top: `${start.top}px`, width: `${start.width}px` });
      root.append(ghost);
      row.classList.add("lifted");
      follow();
    }

    function end(event) {
      if (event.pointerId !== down.pointerId) return;
      listening.abort();
      if (!ghost) return;
      ghost.remove();
      row.classList.remove("lifted");
      mark(null);
      if (event.type !== "pointerup") return;
      place = target(row, event.clientX, event.clientY);
      if (place.zone === row.parentElement && place.before === row.nextElementSibling) return;
      place.zone.insertBefore(row, place.before);
      announce(root, `${_("Dropped.")} ${describe(row)}`);
      onDrop(Number(row.dataset.id));
    }

    const options = { signal: listening.signal };
    addEventListener("pointermove", move, options);
    addEventListener("pointerup", end, options);
    addEventListener("pointercancel", end, options);
  });

  let held = null, moved = false, moving = false;

  function step(row, key) {
    const zone = row.parentElement, forward = key === "ArrowDown" || key === "ArrowRight";
    const rows = zone.hasAttribute("data-ordered") ? shownRows(zone) : [row];
    const neighbour = rows[rows.indexOf(row) + (forward ? 1 : -1)];
    const next = zones()[zones().indexOf(zone) + (forward ? 1 : -1)];
    if (key === "Home") zone.prepend(row);
    else if (key === "End") zone.append(row);
    else if (neighbour) neighbour[forward ? "after" : "before"](row);
    else next?.[forward ? "prepend" : "append"](row);
  }

  function release(dropped, focus) {
    const row = held;
    held = null;
    row.classList.remove("held");
    announce(root, dropped ? `${_("Dropped.")} ${describe(row)}` : _("Cancelled."));
    if (moved) dropped ? onDrop(Number(row.dataset.id)) : onCancel();
    if (focus) refocus(root, row.dataset.id, "handle");
  }

  root.addEventListener("keydown", (event) => {
    if (!event.target.matches(".handle")) return;
    const row = event.target.closest("li");
    if (event.key === " " || event.key === "Enter") {
      if (held) release(true, true);
      else {
        [held, moved] = [row, false];
        row.classList.add("held");
        announce(root, `${_("Picked up.")} ${describe(row)}`);
      }
    } else if (held && event.key === "Escape") release(false, true);
    else if (held && /^(Arrow|Home$|End$)/.test(event.key)) {
      moved = moving = true; // Moving a row takes the focus from it for a moment.
      step(row, event.key);
      row.querySelector(".handle").focus();
      moving = false;
      announce(root, describe(row));
    } else return;
    event.preventDefault();
  });
  root.addEventListener("focusout", () => held && !moving && queueMicrotask(() => held && release(true, false)));
}
