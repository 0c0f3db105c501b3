/** A file for each contract, from its members: `{ Fees: "let rate: UFix64 …" }`. It imports those that it names. */
export function contracts(members) {
  const names = Object.keys(members);
  const importsOf = (name) =>
    names.filter((other) => other !== name && new RegExp(`\\b${other}\\b`).test(members[name]));
  const fileOf = (name) =>
    [...importsOf(name).map((other) => `import "${other}"`), `contract ${name} {`, members[name], "}"].join("\n");
  return Object.fromEntries(names.map((name) => [`${name}.cdc`, fileOf(name)]));
}

/** Files as a function, with the paths of those that were found. */
export function watched(files) {
  const found = [];
  const read = (path) => {
    if (Object.hasOwn(files, path)) found.push(path);
    return files[path];
  };
  return { read, found };
}
