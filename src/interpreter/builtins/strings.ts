import { quote } from "../../diagnostics/wording.ts";
import { arrayOf, STRING } from "../../types/types.ts";
import { sliceBounds } from "../../values/arrays.ts";
import { COST, storageCost } from "../../values/costs.ts";
import { abort } from "../../values/runtime.ts";
import { Graphemes, joinText, normalize, toLower } from "../../values/text.ts";
import { type ArrayValue, NIL, Some, type Value } from "../../values/values.ts";
import type { Implementations, Site } from "./implementation.ts";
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

export const STRING_BUILTINS: Implementations<"string" | "String"> = {
  "string.length": (site) => (text: string) => BigInt(graphemes(site, text).length),
  "string.utf8":
    ({ runtime, node }) =>
    (text: string) =>
      byteArray(runtime, new TextEncoder().encode(text), node),
  "string.concat":
    ({ runtime, node }) =>
    (text: string, other: string) =>
      joinText(runtime, [text, other], "", node),
  "string.contains": (site) => (text: string, part: string) => indexOf(site, text, part) >= 0,
  "string.index": (site) => (text: string, part: string) => BigInt(indexOf(site, text, part)),
  "string.count": (site) => (text: string, part: string) => BigInt(pieces(site, text, part).length - 1),

  "string.slice": (site) => (text: string, from: bigint, upTo: bigint) => {
    const clusters = graphemes(site, text);
    return clusters.slice(...sliceBounds(from, upTo, clusters.length, site.node));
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
        });
      if (text.length % 2 === 1)
        abort("invalid-hex", node, `hexadecimal text needs an even number of digits, but this has ${text.length}`);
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
};
