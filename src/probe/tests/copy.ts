import { TestFile } from "../../chain/emulator/test-file.ts";
import { Engine } from "../../chain/engine.ts";
import type { Span } from "../../diagnostics/span.ts";
import { scan } from "../../lexer/scan.ts";
import type { Codebase } from "../../program/codebase.ts";
import { folderOf, relativePath, resolvePath } from "../../program/paths.ts";
import { typeName } from "../../types/names.ts";
import { isContainerType } from "../../types/properties.ts";
import { isResource } from "../../types/types.ts";
import { startingOver } from "./test-text.ts";

interface Edit extends Span {
  readonly text: string;
}

const HOOKS = ["beforeEach", "afterEach", "tearDown"];

/**
 * A test file's declarations, for a file at `target` to add tests to. A test file can import no other, so they are copied.
 * Its own tests and hooks are left out, since a probe does not run them either.
 */
export function copyOfTestFile(
  codebase: Codebase,
  path: string,
  text: string,
  target: string,
  startsOver: boolean,
): string {
  const { syntax, program } = new TestFile(new Engine(), codebase, text, { path, excuse: () => {} }).entry;
  const statements = syntax?.statements ?? [];
  const removals = statements.flatMap((node): Edit[] => {
    if (node.kind !== "function" || !(node.name.text.startsWith("test") || HOOKS.includes(node.name.text))) return [];
    const comments = /(?:^[ \t]*\/\/.*\r?\n)*[ \t]*$(?!\r?\n)/m.exec(text.slice(0, node.start))?.[0] ?? "";
    return [
      {
        start: node.start - comments.length,
        end: node.end + (/^\s*/.exec(text.slice(node.end))?.[0].length ?? 0),
        text: "",
      },
    ];
  });
  // `beforeEach` must restore what a test can change, so a container's `let` becomes a `var`.
  const changing = (startsOver ? (program?.statements ?? []) : []).flatMap((node) =>
    node.kind === "declaration" &&
    !isResource(node.variable.type) &&
    (node.variable.role === "var" || isContainerType(node.variable.type))
      ? node
      : [],
  );
  const lexemes = scan(text);
  const unlocked = changing.flatMap(({ start, variable }): Edit[] => {
    const keyword = lexemes.find(
      (each) => each.start >= start && each.end <= variable.span.start && text.slice(each.start, each.end) === "let",
    );
    return keyword ? [{ ...keyword, text: "var" }] : [];
  });
  // Paths of `.cdc` files are relative, so they must lead there from the new folder.
  const moved = lexemes.flatMap((lexeme): Edit[] => {
    const written =
      lexeme.kind === "string" ? /^"([^"\\]+\.cdc)"$/.exec(text.slice(lexeme.start, lexeme.end))?.[1] : undefined;
    const full = written && resolvePath(folderOf(path), written);
    const isKept = removals.every(({ start, end }) => lexeme.start < start || lexeme.start >= end);
    if (!full || !isKept || folderOf(path) === folderOf(target) || codebase.library.store.read(full) === undefined)
      return [];
    return [{ ...lexeme, text: `"${relativePath(folderOf(target), full)}"` }];
  });
  const copy = [...removals, ...unlocked, ...moved]
    .sort((a, b) => b.start - a.start)
    .reduce((edited, edit) => edited.slice(0, edit.start) + edit.text + edited.slice(edit.end), text);
  const variables = changing.map(({ variable }) => ({ name: variable.name, type: typeName(variable.type) }));
  return [copy.trimEnd(), ...(startsOver ? [startingOver(variables)] : [])].join("\n\n");
}
