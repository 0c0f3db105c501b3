import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

function filesIn(folder, ending) {
  return readdirSync(join(root, folder))
    .filter((name) => name.endsWith(ending))
    .sort()
    .map((name) => ({ name, text: readFileSync(join(root, folder, name), "utf8") }));
}

/** A contract and the test file that probes it, as one program. */
function shareInflation() {
  const opening =
    "// Share inflation: a fault that takes three calls\n// A contract, and then its test file. Press Probe, in the Probe view.\n";
  const texts = filesIn("examples/share-inflation", ".cdc").map(({ text }) => text);
  return { name: "share-inflation.cdc", text: [opening, ...texts].join("\n") };
}

/** Provides the module "examples:all": the name and text of each worked example and each lesson. */
const examples = {
  name: "examples",
  setup(build) {
    build.onResolve({ filter: /^examples:all$/ }, ({ path }) => ({ path, namespace: "examples" }));
    build.onLoad({ filter: /./, namespace: "examples" }, () => ({
      contents: JSON.stringify({
        programs: [...filesIn("examples", ".cdc"), shareInflation()],
        lessons: filesIn("examples/course", ".md"),
      }),
      loader: "json",
    }));
  },
};

/** What esbuild needs to make the whole site in `outdir`. */
export function siteOptions(outdir) {
  return {
    absWorkingDir: root,
    entryPoints: {
      index: "playground/index.html",
      icon: "playground/icon.svg",
      style: "playground/styles/index.css",
      page: "playground/src/main.ts",
      worker: "playground/src/engine/worker.ts",
    },
    outdir,
    bundle: true,
    loader: { ".html": "copy", ".svg": "copy" },
    target: ["chrome123", "firefox120", "safari17.5"],
    plugins: [examples],
    logLevel: "warning",
  };
}
