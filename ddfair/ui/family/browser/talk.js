// Questions and stories on an heir's cards. Everyone sees them, and anyone can answer.

// `said()` gives all the comments, and `post(comment)` sends one. What is typed outlasts a closed card and a failure.
export function conversation({ el, notice, said, post }) {
  const threads = new Map();
  const openers = new Map();
  let shown = null;
  const about = (item) => said().filter((comment) => (item ? comment.item in item.meanings : comment.item === null));
  const line = ({ author, text }) => [el("b", {}, el("bdi", {}, author)), ": ", el("bdi", {}, text)];

  function newThread(item) {
    const label = item ? "Ask about it, or tell its story" : "What is missing or wrong";
    const box = el("textarea", { rows: 3, maxlength: 500, "aria-label": label, placeholder: label, dir: "auto" });
    const [lines, reply] = [el("div"), el("div")];
    const button = el("button", { type: "button", class: "button" }, "Post");
    button.onclick = async () => {
      button.disabled = true;
      try {
        await post({ item: item?.id ?? null, text: box.value });
        box.value = "";
        reply.replaceChildren();
      } catch (refusal) {
        reply.replaceChildren(notice("bad", `Not posted. ${refusal.message}`));
      }
      button.disabled = false;
    };
    const who = el("p", { class: "quiet" }, "Everyone can read this and answer. It stays out of the agreement.");
    return { lines, node: el("div", { class: "talk" }, lines, box, who, button, reply) };
  }

  function fill({ item, lines }) {
    const entry = (comment) => el("p", {}, ...line(comment), " ", el("small", {}, comment.at));
    lines.replaceChildren(...about(item).map(entry));
  }

  function thread(item) {
    const made = { ...(threads.get(item?.id) ?? newThread(item)), item };
    threads.set(item?.id, made);
    fill(made);
    return made.node;
  }

  function label({ item, node }) {
    const comments = about(item);
    const count = comments.length > 1 ? [`(${comments.length}) `] : [];
    node.replaceChildren(...(comments.length ? [...count, ...line(comments.at(-1))] : ["Ask or tell"]));
    node.setAttribute("aria-label", `${node.textContent}, about ${item.name}`);
  }

  // A button for a card, which shows the last thing said. A step has at most three rows for one thing.
  function opener(item, onclick) {
    const made = { item, node: el("button", { type: "button", class: "opener", onclick }) };
    openers.set(item.id, [...(openers.get(item.id) ?? []).slice(-2), made]);
    label(made);
    return made.node;
  }

  const summary = el("summary");
  const general = el("details", { class: "message" }, summary, thread(null));

  function update() {
    if (said() === shown) return;
    shown = said();
    const count = about(null).length;
    summary.textContent = `Is something missing, or wrongly described?${count ? ` (${count})` : ""}`;
    for (const made of threads.values()) fill(made);
    for (const made of [...openers.values()].flat()) label(made);
  }

  return { thread, opener, general, update };
}
