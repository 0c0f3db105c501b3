// Builds the package into dist/, or into the folder given.
import { execFileSync } from "node:child_process";
import { chmodSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { licenceNotices } from "./licence-notices.mjs";

const root = fileURLToPath(new URL("..", import.meta.url));
const { version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const dist = process.argv[2] === undefined ? join(root, "dist") : resolve(process.argv[2], "dist");

const common = { absWorkingDir: root, bundle: true, target: "node20", metafile: true, logLevel: "warning" };

/** CommonJS, because Node's loader for ES modules alone would take a third of the start-up allowance. */
const forNode = { ...common, platform: "node", format: "cjs", mainFields: ["module", "main"] };

rmSync(dist, { recursive: true, force: true });
const bundles = await Promise.all([
  build({
    ...common,
    entryPoints: ["src/index.ts"],
    outfile: join(dist, "index.js"),
    platform: "neutral",
    mainFields: ["module", "main"],
  }),
  build({ ...forNode, entryPoints: ["src/cli/engine/worker.ts"], outfile: join(dist, "worker.cjs") }),
  build({
    ...forNode,
    entryPoints: ["src/cli/bin.ts"],
    outfile: join(dist, "cadnum.cjs"),
    banner: { js: "#!/usr/bin/env node" },
    define: { VERSION: JSON.stringify(version) },
  }),
]);
chmodSync(join(dist, "cadnum.cjs"), 0o755);

const bundled = bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs).map((input) => join(root, input)));
writeFileSync(join(dist, "THIRD-PARTY-NOTICES.txt"), licenceNotices(bundled));

const tsc = join(root, "node_modules/typescript/bin/tsc");
execFileSync(process.execPath, [tsc, "--project", join(root, "tsconfig.build.json"), "--outDir", join(dist, "types")], {
  stdio: "inherit",
});
