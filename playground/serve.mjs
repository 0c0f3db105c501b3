// Serves the playground on loopback, from memory. Each reload picks up changes to the source and the lessons.
import { join } from "node:path";
import { context } from "esbuild";
import { root, siteOptions } from "./bundle.mjs";

const HOST = "127.0.0.1";
const { PORT } = process.env;

const site = await context({ ...siteOptions(join(root, "playground/dist")), sourcemap: true, write: false });
try {
  if (PORT && !/^\d+$/.test(PORT)) throw new Error(`PORT must be a number, not "${PORT}"`);
  const { port } = await site.serve({ host: HOST, ...(PORT && { port: Number(PORT) }) });
  console.log(`The playground is at http://${HOST}:${port}/ (Ctrl-C stops it)`);
} catch (error) {
  console.error(`Cannot serve the playground: ${error.message}`);
  process.exitCode = 2;
  await site.dispose();
}
