import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { delimiter, extname, join } from "node:path";
import { chromium } from "playwright-core";

const SUB_PATH = "/courses/week%203/";
const POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'";
const MEDIA_TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

/** Builds the playground, and serves it as a strict static host would, under a sub-path. */
export async function serveBuiltSite() {
  const folder = mkdtempSync(join(tmpdir(), "cadnum-playground-"));
  execFileSync(process.execPath, ["playground/build.mjs", folder]);
  const dist = join(folder, "dist");
  const files = new Map(readdirSync(dist).map((name) => [SUB_PATH + name, readFileSync(join(dist, name))]));
  rmSync(folder, { recursive: true });

  const server = createServer(({ url }, response) => {
    const path = url === SUB_PATH ? `${url}index.html` : url;
    const headers = { "content-type": MEDIA_TYPES[extname(path)] ?? "text/plain", "content-security-policy": POLICY };
    response.writeHead(files.has(path) ? 200 : 404, headers).end(files.get(path));
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  return { url: `http://127.0.0.1:${server.address().port}${SUB_PATH}`, close: () => server.close() };
}

export function findBrowser(variable, names) {
  const onPath = (process.env.PATH ?? "").split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
  const found = process.env[variable] || onPath.find((path) => existsSync(path));
  if (found === undefined) throw new Error(`No ${names[0]} is on PATH. Install it, or name it in ${variable}.`);
  return found;
}

export function launchChromium() {
  const executablePath = findBrowser("CHROMIUM_BIN", ["chromium", "chromium-browser", "google-chrome"]);
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}
