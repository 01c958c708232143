// Who is visiting, and where in the page they are.

import { call } from "../../family/browser/api.js";

const opened = new URLSearchParams(location.hash.slice(1));
// A chat or a mail can run a full stop or a bracket into the end of a link.
const link = opened.get("link")?.match(/^[\w-]*/)[0];

// `link` is the link itself or, once that has left the address, its tag. The key lives as long as the loaded page.
export const pass = { link: link || new URLSearchParams(location.search).get("for")?.match(/^\w*/)[0], key: "" };
export const isNewLink = opened.has("new");

export const ask = (path, body) => call(pass, path, body);

// The view, the list's step and the open card. Each has an entry in the history, so that Back undoes it.
export const place = () => history.state ?? {};
export const goTo = (next) => history.pushState(next, "");
export const settleAt = (next) => history.replaceState(next, "");

export function takeLinkFromAddress(tag) {
  if (!tag || !location.hash) return;
  const language = new URLSearchParams(location.search).get("language");
  history.replaceState(history.state, "", `?${new URLSearchParams({ for: tag, ...(language && { language }) })}`);
}

// A browser loads nothing when only the part after "#" changes, as when a link is pasted over this one.
addEventListener("hashchange", () => location.hash && location.reload());
