/** Texts by their paths, which use "/". A function gives `undefined` for a missing file, and throws for a faulty one. */
export type Files = Readonly<Record<string, string>> | ((path: string) => string | undefined);

export function readFrom(files: Files | undefined, path: string): string | undefined {
  if (typeof files === "function") return files(path);
  return files && Object.hasOwn(files, path) ? files[path] : undefined;
}

/** As `readFrom`, but a faulty file counts as missing. A message can still be shown without its excerpt. */
export function readIfPossible(files: Files | undefined, path: string): string | undefined {
  try {
    return readFrom(files, path);
  } catch {
    return undefined;
  }
}
