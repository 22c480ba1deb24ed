import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: [".tools", "dist", "release", "target"] },
  js.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  // static/start/globals.d.ts declares what these scripts share, and tsc checks their names.
  { files: ["static/start/*.js"], languageOptions: { sourceType: "script" }, rules: { "no-undef": "off" } },
];
