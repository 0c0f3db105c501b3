import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

/** Provides the module "examples:all": the name and text of each file in examples/. */
const examples = {
  name: "examples",
  setup(build) {
    build.onResolve({ filter: /^examples:all$/ }, ({ path }) => ({ path, namespace: "examples" }));
    build.onLoad({ filter: /./, namespace: "examples" }, () => {
      const folder = join(root, "examples");
      const files = readdirSync(folder)
        .filter((file) => file.endsWith(".cdc"))
        .sort()
        .map((file) => ({ name: basename(file, ".cdc"), text: readFileSync(join(folder, file), "utf8") }));
      return { contents: JSON.stringify(files), loader: "json" };
    });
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
