/** Packages that most runs never call, with the functions that we use of each. They go into a bundle of their own. */
const SELDOM_CALLED = {
  "@humanwhocodes/momoa": ["parse"],
  "@noble/hashes/sha2.js": ["sha256", "sha384"],
  "@noble/hashes/sha3.js": ["keccak_256", "sha3_256", "sha3_384"],
  "get-east-asian-width": ["eastAsianWidth"],
};

export const SELDOM_FILE = "seldom.cjs";

export const seldomEntry = Object.entries(SELDOM_CALLED)
  .map(([name, functions]) => `export { ${functions.join(", ")} } from "${name}";`)
  .join("\n");

/** Makes each call to one of them load that bundle. A function that is missing from the list fails the build. */
export const loadedOnDemand = {
  name: "loaded-on-demand",
  setup(build) {
    build.onResolve({ filter: /^[^.]/ }, ({ path }) =>
      Object.hasOwn(SELDOM_CALLED, path) ? { path, namespace: "on-demand" } : undefined,
    );
    build.onResolve({ filter: /^\./, namespace: "on-demand" }, () => ({ external: true }));
    build.onLoad({ filter: /./, namespace: "on-demand" }, ({ path }) => ({
      contents: SELDOM_CALLED[path]
        .map((name) => `export const ${name} = (...args) => require("./${SELDOM_FILE}").${name}(...args);`)
        .join("\n"),
    }));
  },
};
