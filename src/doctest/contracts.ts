import type { SourceFile, SourceMap } from "../diagnostics/source-map.ts";
import type { Earlier } from "../project/imports/library.ts";
import { isCadencePath } from "../project/imports/manifest.ts";
import type { ExampleCode, ExampleStatement } from "./reading/statements.ts";

const IMPORTABLE = new Set(["import", "type", "event", "entitlement", "mapping"]);

/** What a document's examples have declared so far, for later ones to import. */
export class EarlierContracts {
  private readonly contracts = new Map<string, { readonly path: string; readonly text: string }>();
  /** The fences that say which file they are, by its path. */
  readonly files = new Map<string, string>();

  get byName(): Earlier {
    return this.contracts;
  }

  /** Each contract's file is the document, with all but its example's imports and types blanked. */
  add({ statements }: ExampleCode, source: string, path: string): void {
    const kept = statements.filter(({ recovered }) => IMPORTABLE.has(recovered.kind));
    let text: string | undefined;
    const file = {
      path,
      get text() {
        text ??= withOnly(kept, source);
        return text;
      },
    };
    for (const { recovered } of kept)
      if (recovered.kind === "type" && recovered.category === "contract") this.contracts.set(recovered.name.text, file);
  }
}

/** Whether an imported file is a part of the document, whose offsets it then has. */
export function isEarlierExample({ path }: SourceFile): boolean {
  return !isCadencePath(path) && !path.endsWith("flow.json");
}

/** `undefined` in a file of the project's. */
export function offsetInDocument(offset: number, sources: SourceMap): number | undefined {
  const file = sources.fileAt(offset);
  if (!file) return offset;
  return isEarlierExample(file) ? offset - file.start : undefined;
}

function withOnly(statements: readonly ExampleStatement[], source: string): string {
  return statements.reduce(
    (text, { start, end }) => `${text}\n`.padEnd(start).slice(0, start) + source.slice(start, end),
    "",
  );
}
