// Calling Family's routes.

import { _, language } from "./translation.js";

const PATIENCE = 20000;

// `status` is 0 when ddfair was not reached, as when the phone is offline or a proxy answers in its place.
export class Refusal extends Error {
  constructor(message, status) {
    super(message);
    this.status = status;
  }
}

export const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

// `pass` has a link or its tag, and perhaps a key. `body` is a file, or goes as JSON. Throws a Refusal.
export async function call(pass, path, body) {
  const { reply, text } = await post(pass, path, body).catch(() => ({}));
  if (reply?.status === 413) throw new Refusal(_("The server's proxy takes no file this large."), 413);
  if (!reply?.headers.has("x-ddfair")) throw new Refusal(_("ddfair cannot be reached."), 0);
  if (!reply.ok) throw new Refusal(text, reply.status);
  return JSON.parse(text);
}

async function post(pass, path, body) {
  const isFile = body instanceof Blob;
  const giveUp = new AbortController();
  // A file may take as long as it needs.
  const timer = isFile ? null : setTimeout(() => giveUp.abort(), PATIENCE);
  try {
    const reply = await fetch(`api/${path}`, {
      method: "POST",
      headers: { "x-link": pass.link || "-", "x-key": pass.key ?? "", "x-language": language },
      body: isFile ? body : JSON.stringify(body ?? null),
      signal: giveUp.signal,
    });
    return { reply, text: await reply.text() };
  } finally {
    clearTimeout(timer);
  }
}

export function pictureAddress(ticket, photo, large = false) {
  return `api/picture/${photo}?ticket=${ticket}${large ? "&large" : ""}`;
}
