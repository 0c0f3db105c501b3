// Builds the playground into playground/dist/, or into dist/ in the folder given.
import { rmSync, writeFileSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { build } from "esbuild";
import { licenceNotices } from "../scripts/build/licence-notices.mjs";
import { root, siteOptions } from "./bundle.mjs";

const dist = resolve(process.argv[2] ?? join(root, "playground"), "dist");

rmSync(dist, { recursive: true, force: true });
const { metafile } = await build({ ...siteOptions(dist), minify: true, metafile: true });
const bundled = Object.keys(metafile.inputs).map((input) => join(root, input));
writeFileSync(join(dist, "THIRD-PARTY-NOTICES.txt"), licenceNotices(bundled));
console.log(`Wrote ${relative(".", join(dist, "index.html"))} and its assets.`);
