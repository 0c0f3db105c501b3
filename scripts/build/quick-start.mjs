// esbuild plugins that shorten start-up. None of them changes behaviour: test/cli/built.test.ts compares
// the built library with the source, which runs on the dependencies as they are published.
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";

export const chevrotainWithoutLodash = {
  name: "chevrotain-without-lodash",
  setup(build) {
    const path = fileURLToPath(new URL("native-lodash.mjs", import.meta.url));
    build.onResolve({ filter: /^lodash-es$/ }, ({ importer }) =>
      importer.includes("chevrotain") ? { path } : undefined,
    );
  },
};

export const patchedChevrotain = patching({
  "chevrotain/lib/src/parse/parser/parser.js": [
    // This makes the parser a prototype, and V8 rebuilds a prototype for each of the hundreds of properties
    // that recording then sets and deletes. After recording, it has the same effect without that cost.
    ["toFastProperties(this);", ""],
    ["let resolverErrors = [];", "toFastProperties(this); let resolverErrors = [];"],
  ],
  // An assignment has V8 rebuild the prototype too; a definition does not.
  "chevrotain/lib/src/parse/parser/utils/apply_mixins.js": [
    ["(basePropDescriptor.get || basePropDescriptor.set)", "true"],
  ],
  // One formula, instead of a table of its 65,536 results.
  "chevrotain/lib/src/scan/lexer.js": [
    ["initCharCodeToOptimizedIndexMap();", ""],
    ["charCodeToOptimizedIdxMap[charCode]", "255 + ~~(charCode / 255)"],
  ],
});

export const patchedCommander = patching({
  // It is only for subcommands that are programs of their own, and it loads Node's network modules.
  "commander/lib/command.js": [["require('node:child_process')", "undefined"]],
});

/** Leaves out what commands other than `run` and `eval` import once they are chosen. */
export const withoutOtherCommands = {
  name: "without-other-commands",
  setup(build) {
    build.onResolve({ filter: /\.ts$/ }, ({ kind, importer }) => {
      const isOtherCommand = /[/\\]commands[/\\][^/\\]+$/.test(importer) && basename(importer) !== "run.ts";
      return kind === "dynamic-import" && isOtherCommand ? { external: true } : undefined;
    });
  },
};

/** Takes replacements by file. The build fails if an upgrade leaves one without its text. */
function patching(patches) {
  return {
    name: "patch",
    setup(build) {
      const unapplied = new Set(Object.keys(patches));
      build.onLoad({ filter: /node_modules/ }, ({ path }) => {
        const file = path.replaceAll("\\", "/").split("node_modules/").at(-1);
        if (!unapplied.delete(file)) return undefined;
        return { contents: patches[file].reduce(replaceOnce, readFileSync(path, "utf8")) };
      });
      build.onEnd(() => ({ errors: [...unapplied].map((file) => ({ text: `${file} is not there to patch` })) }));
    },
  };
}

function replaceOnce(source, [before, after]) {
  const parts = source.split(before);
  if (parts.length !== 2) throw new Error(`a patch no longer applies: ${before}`);
  return parts.join(after);
}
