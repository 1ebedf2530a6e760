import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

const babylonGlobals = { BABYLON: "readonly", BabylonBloom: "readonly" };

export default [
  { ignores: ["dist", ".cache"] },
  js.configs.recommended,
  ...typescript.configs.recommended.map((config) => ({ ...config, files: ["**/*.{ts,tsx}"] })),
  {
    files: ["**/*.{ts,tsx}"],
    rules: {
      // Classes get their settings' types and TSDoc from an interface of the same name; the tables supply the properties.
      "@typescript-eslint/no-unsafe-declaration-merging": "off",
      "@typescript-eslint/no-empty-object-type": ["error", { allowInterfaces: "with-single-extends" }],
    },
  },
  { files: ["*.js", "**/*.cjs", "scripts/**"], languageOptions: { globals: globals.node } },
  {
    files: ["test/**"],
    languageOptions: { globals: { ...globals.node, ...globals.browser, ...globals.mocha, ...babylonGlobals } },
  },
  {
    files: ["playground/snippets/**"],
    languageOptions: { sourceType: "script", globals: { ...babylonGlobals, engine: "readonly", canvas: "readonly" } },
    rules: { "no-unused-vars": ["error", { varsIgnorePattern: "^createScene$" }] },
  },
];
