// The menu of languages on the organiser's Streamlit page. Streamlit's other pages are in English.

import { languageMenu, remember } from "./languages.js";
import { newRoot } from "./pieces.js";
import { language } from "./translation.js";

// With `data.inPlace` the page is drawn again without a reload, which keeps what has been typed.
export default function ({ data, parentElement, setTriggerValue }) {
  async function choose(tag) {
    if (!(await remember(tag))) return false;
    if (data.inPlace) setTriggerValue("step", tag);
    else location.reload();
    return true;
  }

  newRoot(parentElement, language)?.append(languageMenu(choose));
  document.documentElement.lang = language;
  return () => {
    // The menu of the next language may be in its place already.
    if (document.documentElement.lang === language) document.documentElement.lang = "en";
  };
}
