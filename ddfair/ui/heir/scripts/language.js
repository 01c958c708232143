// Changing the language of an heir's page.

import { remember } from "../../family/browser/languages.js";

// On a device that was handed over, the choice stays in this page's address, so that the organiser keeps their own.
export async function chooseLanguage(tag) {
  const address = new URL(location.href);
  const isLent = document.querySelector(".screen[data-lent]");
  if (isLent) address.searchParams.set("language", tag);
  else if (await remember(tag)) address.searchParams.delete("language");
  else return false;
  history.replaceState(history.state, "", address);
  location.reload();
  return true;
}
