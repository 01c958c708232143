// Holds the scripts of an heir's pages to Safari 15.0. Biome does all other linting.

import compat from "eslint-plugin-compat";
import esX from "eslint-plugin-es-x";

// Safari 15.0 has ES2021, and class fields. Without types, an array's `map` cannot be told from an iterator's.
const isAllowed = (rule) => /no-class-(instance-)?fields|no-iterator-prototype/.test(rule);
const newerLanguage = Object.entries(esX.configs["flat/restrict-to-es2021"].rules).filter(([rule]) => !isAllowed(rule));
// The plugin for browsers' own features does not see these.
const NEWER_PROPERTIES = ["showModal", "submitter", "requestSubmit", "inert", "randomUUID", "checkVisibility"];

export default [
  { ignores: [".venv/"] },
  {
    files: [
      "ddfair/ui/heir/**/*.js",
      "ddfair/ui/family/browser/{api,languages,pieces,translation}.js",
      "ddfair/ui/shared/components/{drag,elements}.js",
      "ddfair/ui/drawing/{plot,svg}.js",
    ],
    plugins: { compat, "es-x": esX },
    settings: { "es-x": { aggressive: true } },
    rules: {
      ...Object.fromEntries(newerLanguage),
      "es-x/no-regexp-lookbehind-assertions": "error",
      "compat/compat": "error",
      "no-restricted-properties": [
        "error",
        { object: "AbortSignal" },
        ...NEWER_PROPERTIES.map((property) => ({ property })),
      ],
    },
  },
];
