import { basename } from "node:path";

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
