import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import ts from "typescript-eslint";
import facts from "./tools/eslint-facts.js";

export default defineConfig(
  { ignores: ["dist", "reference", ".cache", ".venv", "tests/**/fixtures"] },
  js.configs.recommended,
  ts.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: "error" } },
  {
    files: ["src/**/*.ts", "codegen/**/*.ts", "scripts/**/*.ts"],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    // A public function counts its `arguments`, without showing a rest parameter in its type.
    rules: { "prefer-rest-params": "off" },
  },
  {
    files: ["src/**/*.ts"],
    plugins: { facts },
    rules: { "facts/message-names": "error", "facts/product-ids": "error" },
  },
  { files: ["src/models/*.ts"], rules: { "facts/product-ids": "off" } },
);
