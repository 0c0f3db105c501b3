const asFunction = (real) => `(...args) => ${real}(...args)`;
const asObject = (real) => `/* @__PURE__ */ new Proxy({}, { get: (_, key) => ${real}[key] })`;

/** Packages that most runs never use, with what we use of each, by the bundle that they go into. */
const BUNDLES = [
  {
    file: "seldom.cjs",
    standIn: asFunction,
    packages: {
      "@humanwhocodes/momoa": ["parse"],
      "@noble/hashes/sha2.js": ["sha256", "sha384"],
      "@noble/hashes/sha3.js": ["keccak_256", "sha3_256", "sha3_384"],
      "get-east-asian-width": ["eastAsianWidth"],
    },
  },
  // Apart from the rest, which every run in a project loads to read `flow.json`.
  {
    file: "curves.cjs",
    standIn: asObject,
    packages: { "@noble/curves/nist.js": ["p256"], "@noble/curves/secp256k1.js": ["secp256k1"] },
  },
];

export const onDemandEntries = BUNDLES.map(({ file, packages }) => ({
  file,
  contents: Object.entries(packages)
    .map(([path, names]) => `export { ${names.join(", ")} } from "${path}";`)
    .join("\n"),
}));

const bundleOf = (path) => BUNDLES.find(({ packages }) => Object.hasOwn(packages, path));

/** Makes each use of one of them load its bundle. A name that is missing from the list fails the build. */
export const loadedOnDemand = {
  name: "loaded-on-demand",
  setup(build) {
    build.onResolve({ filter: /^[^.]/ }, ({ path }) => bundleOf(path) && { path, namespace: "on-demand" });
    build.onResolve({ filter: /^\./, namespace: "on-demand" }, () => ({ external: true }));
    build.onLoad({ filter: /./, namespace: "on-demand" }, ({ path }) => {
      const { file, standIn, packages } = bundleOf(path);
      const declare = (name) => `export const ${name} = ${standIn(`require("./${file}").${name}`)};`;
      return { contents: packages[path].map(declare).join("\n") };
    });
  },
};
