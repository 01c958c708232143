// The menu of languages on the organiser's Streamlit page. Streamlit's other pages are in English.

import { languageMenu } from "./languages.js";
import { newRoot } from "./pieces.js";
import { language } from "./translation.js";

export default function ({ parentElement }) {
  newRoot(parentElement, language)?.append(languageMenu(""));
  document.documentElement.lang = language;
  return () => {
    document.documentElement.lang = "en";
  };
}
