// Checks that imports in src/ (or the folder given) run one way, and that each package stays where it belongs.
import { readdirSync, readFileSync } from "node:fs";
import { posix, sep } from "node:path";

/** A layer imports only from itself and those before it. "." is the files directly in src/. */
const LAYERS = [
  "diagnostics",
  "numbers",
  "unicode",
  "lexer",
  "parser",
  "types",
  "checker",
  "values",
  "interpreter",
  "advice",
  "program",
  "chain",
  "lint",
  "run",
  "explain",
  "unit-tests",
  "probe",
  "prove",
  "doctest",
  ".",
  "cli",
];

/** The layers that may import each package. The main entry runs in browsers, so it uses none of Node's modules. */
const USERS_OF_PACKAGE = new Map([
  ["node:", ["prove", "cli"]],
  ["@noble/curves", ["chain"]],
  ["@noble/hashes", ["interpreter", "chain"]],
  ["@unicode/unicode-15.0.0", ["unicode"]],
  ["@humanwhocodes/momoa", ["program"]],
  ["chevrotain", ["lexer", "parser"]],
  ["commander", ["cli"]],
  ["get-east-asian-width", ["diagnostics"]],
  ["markdown-it", ["doctest"]],
  ["picomatch", ["cli"]],
  ["z3-solver", ["prove"]],
]);

const IMPORT = /^(?:import|export)\b[^";=]*?\bfrom "([^"]+)"|^import "([^"]+)"|\b(?:import|require)\(\s*"([^"]+)"/gm;

const layerOf = (file) => (file.includes("/") ? file.slice(0, file.indexOf("/")) : ".");

function faultOf(file, specifier) {
  const layer = layerOf(file);
  if (specifier.startsWith(".")) {
    const target = layerOf(posix.join(posix.dirname(file), specifier));
    if (!LAYERS.includes(target)) return "it is outside the layers";
    if (target === "prove" && layer !== "prove" && layer !== "cli") return "it needs Node, and has an entry of its own";
    return LAYERS.indexOf(target) > LAYERS.indexOf(layer) ? `${layer}/ comes before ${target}/` : undefined;
  }
  const users = USERS_OF_PACKAGE.get(/^node:|^(@[^/]+\/)?[^/]+/.exec(specifier)[0]);
  if (users === undefined) return "it is not listed in scripts/check-imports.mjs";
  return users.includes(layer) ? undefined : `it is for ${users.map((user) => `${user}/`).join(" and ")} only`;
}

const root = process.argv[2] ?? "src";
const files = readdirSync(root, { recursive: true })
  .filter((file) => file.endsWith(".ts"))
  .map((file) => file.replaceAll(sep, "/"))
  .sort();
const faults = files.flatMap((file) => {
  if (!LAYERS.includes(layerOf(file))) return `${file} is in no layer`;
  return [...readFileSync(`${root}/${file}`, "utf8").matchAll(IMPORT)].flatMap((match) => {
    const specifier = match[1] ?? match[2] ?? match[3];
    const fault = faultOf(file, specifier);
    return fault === undefined ? [] : `${file} may not import ${specifier}: ${fault}`;
  });
});

for (const fault of faults) console.error(fault);
if (faults.length > 0) process.exitCode = 1;
else console.log(`Imports run one way in ${files.length} files.`);
