import { quote } from "../../diagnostics/wording.ts";
import { arrayOf, STRING } from "../../types/types.ts";
import { sliceBounds } from "../../values/arrays.ts";
import { COST, storageCost } from "../../values/costs.ts";
import { abort } from "../../values/runtime.ts";
import { Graphemes, joinText, normalize, toLower } from "../../values/text.ts";
import {
  type ArrayValue,
  type Builder,
  type CharacterValue,
  NIL,
  Some,
  type Value,
  VOID,
} from "../../values/values.ts";
import type { Globals, Implementations, Site } from "./implementation.ts";
import { byteArray, bytesOf } from "./numbers.ts";

const STRINGS = arrayOf(STRING);

function graphemes({ runtime, node }: Site, text: string): Graphemes {
  return new Graphemes(runtime, text, node);
}

/** A search may compare the part at every position of the text. */
function search(site: Site, text: string, part: string): [Graphemes, Iterable<[number, number]>] {
  site.runtime.charge(Math.ceil((text.length * (part.length + 16)) / 64), site.node);
  const clusters = graphemes(site, text);
  return [clusters, clusters.matches(part)];
}

function indexOf(site: Site, text: string, part: string): number {
  if (part === "") return 0;
  const [first] = search(site, text, part)[1];
  return first?.[0] ?? -1;
}

/** The pieces between the occurrences of `separator`. An empty one occurs at every boundary, both ends included. */
function pieces(site: Site, text: string, separator: string): string[] {
  const [clusters, matches] = search(site, text, separator);
  const found: string[] = [];
  const add = (from: number, upTo: number): void => {
    site.runtime.charge(storageCost(STRING), site.node);
    found.push(clusters.slice(from, upTo));
  };
  let done = 0;
  if (separator === "") {
    add(0, 0);
    for (; done < clusters.length; done++) add(done, done + 1);
  } else {
    for (const [from, upTo] of matches) {
      add(done, from);
      done = upTo;
    }
  }
  add(done, clusters.length);
  return found;
}

function utf8({ runtime, node }: Site, text: string): Value {
  return byteArray(runtime, new TextEncoder().encode(text), node);
}

function append({ runtime, node }: Site, builder: Builder, text: string): Value {
  runtime.charge(COST.capture + 2 * COST.character * text.length, node);
  runtime.touch(builder);
  builder.text += text;
  builder.length += /^[\0-\x7f]*$/.test(text) ? text.length : new TextEncoder().encode(text).length;
  return VOID;
}

export const STRING_BUILTINS: Implementations<"string" | "String" | "character" | "builder"> &
  Globals<"String" | "StringBuilder"> = {
  "global.String": () => () => "",
  "string.length": (site) => (text: string) => BigInt(graphemes(site, text).length),
  "string.utf8": (site) => (text: string) => utf8(site, text),
  "string.concat":
    ({ runtime, node }) =>
    (text: string, other: string) =>
      joinText(runtime, [text, other], "", node),
  "string.contains": (site) => (text: string, part: string) => indexOf(site, text, part) >= 0,
  "string.index": (site) => (text: string, part: string) => BigInt(indexOf(site, text, part)),
  "string.count": (site) => (text: string, part: string) => BigInt(pieces(site, text, part).length - 1),

  "string.slice": (site) => (text: string, from: bigint, upTo: bigint) => {
    const clusters = graphemes(site, text);
    return clusters.slice(...sliceBounds(from, upTo, clusters.length, site.node, "string"));
  },

  "string.split": (site) => (text: string, separator: string) => {
    const parts = pieces(site, text, separator);
    return site.runtime.newArray(STRINGS, separator === "" ? parts.slice(1, -1) : parts, site.node);
  },

  "string.replaceAll": (site) => (text: string, old: string, replacement: string) =>
    joinText(site.runtime, pieces(site, text, old), replacement, site.node),

  "string.toLower":
    ({ runtime, node }) =>
    (text: string) =>
      toLower(runtime, text, node),

  "string.decodeHex":
    ({ runtime, node }) =>
    (text: string) => {
      const stray = /[^\da-fA-F]/u.exec(text);
      if (stray)
        abort("invalid-hex", node, `${quote(stray[0])} is not a hexadecimal digit`, {
          help: /^0x/i.test(text) ? "leave out the `0x`" : undefined,
          phrase: `invalid byte in hex string: ${new TextEncoder().encode(stray[0])[0]?.toString(16)}`,
        });
      if (text.length % 2 === 1)
        abort("invalid-hex", node, `hexadecimal text needs an even number of digits, but this has ${text.length}`, {
          phrase: "hex string has non-even length",
        });
      runtime.charge(COST.character * text.length, node);
      return byteArray(
        runtime,
        new Uint8Array(text.length / 2).map((_, index) => Number.parseInt(text.slice(2 * index, 2 * index + 2), 16)),
        node,
      );
    },

  "String.encodeHex":
    ({ runtime, node }) =>
    (_: Value, bytes: ArrayValue) => {
      runtime.charge(2 * COST.element * bytes.items.length, node);
      return bytesOf(bytes)
        .map((byte) => byte.toString(16).padStart(2, "0"))
        .join("");
    },

  "String.join":
    ({ runtime, node }) =>
    (_: Value, { items }: ArrayValue, separator: string) =>
      joinText(runtime, items as string[], separator, node),

  "String.fromUTF8":
    ({ runtime, node }) =>
    (_: Value, array: ArrayValue) => {
      runtime.charge(COST.closure + COST.element * array.items.length, node);
      const bytes = Uint8Array.from(bytesOf(array));
      const text = new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
      const again = new TextEncoder().encode(text);
      const valid = again.length === bytes.length && again.every((byte, index) => byte === bytes[index]);
      return valid ? new Some(normalize(text, node)) : NIL;
    },

  "String.fromCharacters":
    ({ runtime, node }) =>
    (_: Value, { items }: ArrayValue) =>
      joinText(
        runtime,
        (items as CharacterValue[]).map(({ text }) => text),
        "",
        node,
      ),

  "character.toString": () => (character: CharacterValue) => character.text,
  "character.utf8": (site) => (character: CharacterValue) => utf8(site, character.text),

  "global.StringBuilder": ({ compiler, runtime }) => {
    compiler.cost += COST.instance;
    return (): Builder => ({ kind: "builder", text: "", length: 0, epoch: runtime.epoch });
  },
  "builder.length": () => (builder: Builder) => BigInt(builder.length),
  "builder.append": (site) => (builder: Builder, text: string) => append(site, builder, text),
  "builder.appendCharacter":
    (site) =>
    (builder: Builder, { text }: CharacterValue) =>
      append(site, builder, text),
  "builder.toString":
    ({ runtime, node }) =>
    (builder: Builder) =>
      joinText(runtime, [builder.text], "", node),
  "builder.clear":
    ({ runtime }) =>
    (builder: Builder) => {
      runtime.touch(builder);
      builder.text = "";
      builder.length = 0;
      return VOID;
    },
};
