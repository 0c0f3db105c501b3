// Builds the package into dist/, or into the dist/ of the folder given.
import { execFileSync } from "node:child_process";
import { chmodSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { licenceNotices } from "./build/licence-notices.mjs";

const root = fileURLToPath(new URL("..", import.meta.url));
const dist = resolve(process.argv[2] ?? root, "dist");
const { version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

/** The command is CommonJS, which Node loads sooner than an ES module. */
function bundle(entry, output, options = {}) {
  return build({
    absWorkingDir: root,
    entryPoints: [entry],
    outfile: join(dist, output),
    bundle: true,
    platform: "node",
    target: "node20",
    mainFields: ["module", "main"],
    define: { VERSION: JSON.stringify(version) },
    metafile: true,
    logLevel: "warning",
    ...options,
  });
}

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

/** V8 reads all of a bundle before it runs any. */
const compact = { minify: true, sourcemap: "linked", sourcesContent: false, legalComments: "none", lineLimit: 200 };

rmSync(dist, { recursive: true, force: true });
const bundles = await Promise.all([
  bundle("src/index.ts", "index.js", { platform: "neutral" }),
  bundle("src/prove/index.ts", "prove.js", { format: "esm" }),
  bundle("src/prove/solver/worker.ts", "solver.cjs", { external: ["z3-solver"] }),
  bundle("src/cli/launcher.ts", "cadnum.cjs", { banner: { js: "#!/usr/bin/env node" } }),
  bundle("src/cli/bin.ts", "command.cjs", compact),
  bundle("src/cli/worker.ts", "worker.cjs", compact),
]);
chmodSync(join(dist, "cadnum.cjs"), 0o755);
for (const file of ["command.cjs", "worker.cjs"]) makeAscii(join(dist, file));
writeTypes();

const bundled = bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs).map((input) => join(root, input)));
writeFileSync(join(dist, "THIRD-PARTY-NOTICES.txt"), licenceNotices(bundled));
