// The `cadnum` file. bin.ts is bundled twice: whole, and with only what `run` and `eval` need. This picks one.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import Module from "node:module";
import { join } from "node:path";
import { Script } from "node:vm";

/** The Node version and processor of the build, which alone can use its code cache. */
declare const BUILT_ON: string;

const QUICK = join(__dirname, "quick.cjs");
const CODE_CACHE = join(__dirname, "quick.cache");

/** Meets the code that most programs need, so that V8 has compiled it. */
const WARM_UP = "let a = 1 as UInt8; UFix64(a + 1) / 3.0";

function launch(command: string | undefined): void {
  const isQuick = command === "run" || command === "eval";
  if (isQuick && BUILT_ON === `${process.version} ${process.arch}` && existsSync(CODE_CACHE)) {
    runQuick(readFileSync(CODE_CACHE));
    return;
  }
  // From version 22, Node can keep a cache of its own.
  (Module as { enableCompileCache?(): unknown }).enableCompileCache?.();
  require(isQuick ? QUICK : join(__dirname, "full.cjs"));
}

function runQuick(cachedData?: Buffer): Script {
  const source = `(function (require, __dirname) {${readFileSync(QUICK, "latin1")}\n})`;
  const script = new Script(source, { filename: QUICK, cachedData });
  script.runInThisContext()(require, __dirname);
  return script;
}

/** For the build. */
export function writeCodeCache(): void {
  process.argv = [process.execPath, __filename, "eval", WARM_UP];
  const script = runQuick();
  process.on("exit", () => writeFileSync(CODE_CACHE, script.createCachedData()));
}

if (require.main === module) launch(process.argv[2]);
