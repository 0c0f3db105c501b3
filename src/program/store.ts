import type { LimitName } from "../diagnostics/codes.ts";
import { type Files, readFrom } from "../diagnostics/files.ts";
import {
  isLargerThan,
  limit,
  MAX_IMPORTED_FILES,
  MAX_IMPORTED_LENGTH,
  MAX_SOURCE_BYTES,
} from "../diagnostics/limits.ts";
import type { Problem } from "../diagnostics/problem.ts";
import { type SourceFile, SourceMap } from "../diagnostics/source-map.ts";
import type { Span } from "../diagnostics/span.ts";
import { quote } from "../diagnostics/wording.ts";
import { relativePath, resolvePath } from "./paths.ts";

/** A file that is there, and cannot be used. */
export class Unusable {
  private readonly path: string;
  private readonly cause: { readonly reason: string } | { readonly limit: LimitName };

  constructor(path: string, cause: Unusable["cause"]) {
    this.path = path;
    this.cause = cause;
  }

  /** For whoever wanted it. */
  problemAt(span: Span): Problem {
    const { path, cause } = this;
    if ("reason" in cause)
      return { code: "invalid-import", span, message: `${quote(path)} cannot be read: ${cause.reason}` };
    const problem = limit(cause.limit, span);
    return { ...problem, message: `${problem.message} (${quote(path)})` };
  }
}

/** The user's files, each read once and given its place in the source map. */
export class FileStore {
  readonly sources = new SourceMap("");
  readonly hasFiles: boolean;
  private readonly files: Files | undefined;
  readonly cwd: string | undefined;
  private readonly known = new Map<string, SourceFile | Unusable | undefined>();
  /** Hears of each path that is asked for, whether or not it has been read before. */
  onRead: ((path: string) => void) | undefined;
  private count = 0;
  private length = 0;

  constructor(files: Files | undefined, cwd: string | undefined) {
    this.hasFiles = Boolean(files);
    this.files = files && typeof files === "object" ? withPlainPaths(files) : files;
    this.cwd = cwd;
  }

  /** What diagnostics call the file. */
  shown(path: string): string {
    return this.cwd === undefined ? path : relativePath(this.cwd, path);
  }

  /** `undefined` if there is no such file. */
  read(path: string): SourceFile | Unusable | undefined {
    this.onRead?.(path);
    if (!this.known.has(path)) this.known.set(path, this.fetch(path));
    return this.known.get(path);
  }

  /** The file is read again when it is next asked for. */
  forget(path: string): void {
    const file = this.known.get(path);
    this.known.delete(path);
    if (file === undefined || file instanceof Unusable) return;
    this.count--;
    this.length -= file.text.length;
  }

  /** The file that was read with this text, if one was. */
  fileWith(text: string): SourceFile | undefined {
    for (const file of this.known.values()) if (!(file instanceof Unusable) && file?.text === text) return file;
    return undefined;
  }

  /** For a text that is given, and not read. */
  add(path: string, text: string): SourceFile {
    return this.sources.add(this.shown(path), text);
  }

  private fetch(path: string): SourceFile | Unusable | undefined {
    const refuse = (cause: ConstructorParameters<typeof Unusable>[1]): Unusable =>
      new Unusable(this.shown(path), cause);
    let text: unknown;
    try {
      text = readFrom(this.files, path);
    } catch (thrown) {
      if (!(thrown instanceof Object && "message" in thrown)) return refuse({ reason: String(thrown) });
      if ("code" in thrown && (thrown.code === "ENOENT" || thrown.code === "ENOTDIR")) return undefined;
      const isTooLarge = "limit" in thrown && thrown.limit === "source-size";
      return refuse(isTooLarge ? { limit: "source-size" } : { reason: String(thrown.message) });
    }
    if (text === undefined || text === null) return undefined;
    if (typeof text !== "string") return refuse({ reason: "`files` gave something other than a string" });
    if (isLargerThan(text, MAX_SOURCE_BYTES)) return refuse({ limit: "source-size" });
    if (this.count === MAX_IMPORTED_FILES || this.length + text.length > MAX_IMPORTED_LENGTH)
      return refuse({ limit: "imports" });
    this.count++;
    this.length += text.length;
    return this.add(path, text);
  }
}

/** So that `"./Math.cdc"` and `"Math.cdc"` name one file. */
export function withPlainPaths(files: Readonly<Record<string, string>>): Files {
  let plain: Map<string, string> | undefined;
  return (path) => {
    plain ??= new Map(Object.entries(files).map(([key, text]) => [resolvePath("", key), text]));
    return plain.get(path);
  };
}
