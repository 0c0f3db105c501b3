// Builds the package into dist/, or into the dist/ of the folder given.
import { execFileSync } from "node:child_process";
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { licenceNotices } from "./build/licence-notices.mjs";

const root = fileURLToPath(new URL("..", import.meta.url));
const dist = resolve(process.argv[2] ?? root, "dist");
const { version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

function bundle(options) {
  return build({
    absWorkingDir: root,
    bundle: true,
    platform: "node",
    format: "esm",
    target: "node20",
    mainFields: ["module", "main"],
    define: { VERSION: JSON.stringify(version) },
    metafile: true,
    logLevel: "warning",
    ...options,
  });
}

const oneFile = (entry, output, options) => bundle({ entryPoints: [entry], outfile: join(dist, output), ...options });

/** Node reads ASCII several times faster. esbuild escapes the rest everywhere but in regular expressions. */
function makeAscii(file) {
  const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  writeFileSync(file, readFileSync(file, "utf8").replace(/[\x80-\uffff]/g, escaped));
}

function writeTypes() {
  const tsc = join(root, "node_modules/typescript/bin/tsc");
  const project = join(root, "tsconfig.build.json");
  execFileSync(process.execPath, [tsc, "--project", project, "--outDir", join(dist, "types")], { stdio: "inherit" });
}

/** V8 reads all of a file before it runs any, so the command is minified, and split at each `import(…)`. */
const command = {
  entryPoints: ["src/cli/bin.ts", "src/cli/worker.ts"],
  outdir: join(dist, "command"),
  splitting: true,
  minify: true,
  sourcemap: "linked",
  sourcesContent: false,
  legalComments: "none",
  lineLimit: 200,
  // Commander and picomatch are CommonJS.
  banner: { js: 'import { createRequire as _require } from "node:module"; const require = _require(import.meta.url);' },
};

rmSync(dist, { recursive: true, force: true });
const bundles = await Promise.all([
  oneFile("src/index.ts", "index.js", { platform: "neutral" }),
  oneFile("src/prove/index.ts", "prove.js"),
  oneFile("src/prove/solver/worker.ts", "solver.cjs", { format: "cjs", external: ["z3-solver"] }),
  oneFile("src/cli/launcher.ts", "cadnum.cjs", { format: "cjs", banner: { js: "#!/usr/bin/env node" } }),
  bundle(command),
]);
chmodSync(join(dist, "cadnum.cjs"), 0o755);
for (const file of readdirSync(command.outdir)) if (file.endsWith(".js")) makeAscii(join(command.outdir, file));
writeTypes();

const bundled = bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs).map((input) => join(root, input)));
writeFileSync(join(dist, "THIRD-PARTY-NOTICES.txt"), licenceNotices(bundled));
