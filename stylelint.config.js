// Holds the styles of an heir's pages to the browsers in package.json.

// Neither is new. One is Firefox's name for a progress bar, and the other is only on phones.
const features = ["selectors.-moz-progress-bar", "properties.text-size-adjust"];

export default {
  plugins: ["stylelint-browser-compat"],
  rules: {
    "plugin/browser-compat": [true, { allow: { features, prefix: true, partialImplementation: true } }],
    // The plugin does not see this one, which came with Safari 15.4.
    "declaration-property-value-disallowed-list": { "overflow-wrap": ["anywhere"] },
  },
};
