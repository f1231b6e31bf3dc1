import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import { createNodeResolver, importX } from "eslint-plugin-import-x";
import globals from "globals";
import typescript from "typescript-eslint";

/** The table of docs/architecture.md. A layer imports only from itself and from those after it. */
const layers = [
  ["src/cli", "src/lsp"],
  ["src/index.ts", "src/api"],
  ["src/config", "src/report"],
  ["rules"],
  ["src/engine"],
  ["src/analysis"],
  ["src/semantics"],
  ["src/project"],
  ["src/syntax"],
  ["src/util"],
];

const zones = layers.slice(1).map((target, index) => ({
  target,
  from: layers.slice(0, index + 1).flat(),
  message: "Imports point down the table in docs/architecture.md.",
}));

export default defineConfig(
  globalIgnores(["**/dist/", "fixtures/", "examples/", "editors/vscode/"]),
  js.configs.recommended,
  { languageOptions: { globals: globals.node }, linterOptions: { reportUnusedDisableDirectives: "error" } },
  {
    files: ["**/*.ts"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      eqeqeq: "error",
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
    },
  },
  // `modified` counts a whole `switch` once.
  { rules: { complexity: ["error", { max: 20, variant: "modified" }] } },
  {
    files: ["src/**/*.ts", "rules/**/*.ts"],
    plugins: { "import-x": importX },
    settings: {
      "import-x/extensions": [".ts"],
      "import-x/resolver-next": [createNodeResolver({ extensionAlias: { ".js": [".ts", ".js"] } })],
    },
    rules: {
      "import-x/no-restricted-paths": ["error", { basePath: import.meta.dirname, zones }],
      "import-x/no-cycle": ["error", { includeTypes: true, ignoreExternal: true }],
    },
  },
  {
    // These follow the grammar, which is recursive: a closure is an expression, holds statements, and those hold
    // expressions and declarations. A circle through any other file is still reported there.
    files: [
      "src/syntax/build/{declarations,expressions,functions,statements}.ts",
      "src/semantics/checker/{accesses,calls,expressions,routines,statements}.ts",
    ],
    rules: { "import-x/no-cycle": "off" },
  },
  {
    // One recursive data type: a module holds its declarations, and each declaration names its module.
    // Only their type imports may form a circle.
    files: ["src/semantics/{facts,model,module,types}.ts"],
    rules: { "import-x/no-cycle": ["error", { ignoreExternal: true }] },
  },
  {
    files: ["rules/support/**/*.ts"],
    rules: {
      "no-restricted-syntax": [
        "error",
        {
          selector: "ObjectPattern > Property[key.name='report'], MemberExpression[property.name='report']",
          message: "Only rules report. Return or yield the `Report` to the rule that asks.",
        },
      ],
    },
  },
  {
    // Tests need no annotations, and look into untyped JSON.
    files: ["test/**/*.ts"],
    extends: [typescript.configs.disableTypeChecked],
    rules: {
      "@typescript-eslint/explicit-function-return-type": "off",
    },
  },
);
