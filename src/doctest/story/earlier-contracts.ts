import type { SourceMap } from "../../diagnostics/source-map.ts";
import type { Earlier, EarlierFile } from "../../program/library.ts";
import { isCadencePath } from "../../program/manifest.ts";
import type { ExampleCode, ExampleStatement } from "../reading/example-code.ts";
import { isTypeDeclaration } from "../reading/shapes.ts";

/** A part of the document is imported under the document's path, with the offset at which it starts. */
const PART = /#(\d+)$/;

/** What a document's examples have declared so far, for later ones to import. */
export class EarlierContracts {
  private readonly contracts = new Map<string, EarlierFile>();
  /** The fences that say which file they are, by its path. */
  readonly files = new Map<string, string>();

  get byName(): Earlier {
    return this.contracts;
  }

  /** A contract's file is its example, with all but the imports and types blanked. */
  add(code: ExampleCode, source: string, path: string, address: bigint): void {
    const { statements } = code;
    const kept = statements.filter(({ recovered }) => recovered.kind === "import" || isTypeDeclaration(recovered));
    const isFile = isCadencePath(path);
    const from = isFile ? 0 : (kept[0]?.start ?? 0);
    let text = "";
    for (const { start, end } of kept)
      text += source.slice(from + text.length, start).replace(/[^\n]/g, " ") + source.slice(start, end);
    const file = { path: isFile ? path : `${path}#${from}`, text, address };
    for (const name of contractsIn(code).keys()) this.contracts.set(name, file);
  }
}

/** The contracts and contract interfaces that an example declares, by name. */
export function contractsIn({ statements }: ExampleCode): Map<string, ExampleStatement> {
  return new Map(
    statements.flatMap((statement) => {
      const node = statement.recovered;
      return node.kind === "type" && node.category === "contract" ? [[node.name.text, statement]] : [];
    }),
  );
}

/** Where an offset lies in the document, also if it was imported from an earlier example. `undefined` in another file. */
export function offsetInDocument(offset: number, sources: SourceMap): number | undefined {
  const file = sources.fileAt(offset);
  if (!file) return offset;
  const [, from] = PART.exec(file.path) ?? [];
  return from === undefined ? undefined : Number(from) + offset - file.start;
}
