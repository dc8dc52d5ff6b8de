import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";
import { importRules } from "./scripts/import-rules.mjs";

export default defineConfig(
  { ignores: ["dist", "src/runtime/kernels/binary.ts"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ["src/**/*.ts"],
    plugins: { architecture: { rules: { imports: importRules } } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "architecture/imports": "error",
    },
  },
);
