import { type PlaygroundState, parseState } from "./state.ts";

// The format is in docs/playground.md. Links are kept for years, so a version is never changed or dropped.

/** A short link can inflate a thousandfold. Browsers refuse addresses long before honest work reaches this. */
const MAX_JSON_BYTES = 8 * 2 ** 20;

export type Link =
  | { readonly kind: "draft" }
  | { readonly kind: "lesson" | "exercise"; readonly name: string }
  | { readonly kind: "shared"; readonly state: PlaygroundState }
  | { readonly kind: "unreadable"; readonly reason: string };

const DAMAGED: Link = {
  kind: "unreadable",
  reason: "This link is damaged. It may have been cut short when it was copied; ask for it again.",
};

export function lessonFragment(name: string): string {
  return `#lesson=${name}`;
}

export function exerciseFragment(name: string): string {
  return `#exercise=${name}`;
}

export function isShareFragment(fragment: string): boolean {
  return /^#v\d/.test(fragment);
}

export async function shareFragment(state: PlaygroundState): Promise<string> {
  const compressed = new Blob([JSON.stringify(state)]).stream().pipeThrough(new CompressionStream("deflate"));
  return `#v1=${toBase64Url(new Uint8Array(await new Response(compressed).arrayBuffer()))}`;
}

/** Reads `location.hash`. */
export async function readFragment(fragment: string): Promise<Link> {
  if (fragment === "" || fragment === "#") return { kind: "draft" };
  // Some mail programs escape the equals sign.
  const [, key = "", value = ""] = /^#(\w+)(?:=|%3D)(.*)$/i.exec(fragment) ?? [];
  if (key === "lesson" || key === "exercise") return { kind: key, name: value };
  if (key === "v1") return readVersion1(value);
  if (!/^v[1-9]\d{0,3}$/.test(key)) return DAMAGED;
  return { kind: "unreadable", reason: `This link is in format ${key}, which needs a newer playground than this one.` };
}

async function readVersion1(payload: string): Promise<Link> {
  let json: string | undefined;
  try {
    json = await inflate(fromBase64Url(payload));
  } catch {
    return DAMAGED;
  }
  if (json === undefined) return { kind: "unreadable", reason: "This link holds a program that is too large to open." };
  const state = parseState(json);
  return state ? { kind: "shared", state } : DAMAGED;
}

/** Undefined if the text is too large. Throws if the bytes are cut short or fail zlib's checksum. */
async function inflate(bytes: Uint8Array<ArrayBuffer>): Promise<string | undefined> {
  const reader = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate")).getReader();
  const decoder = new TextDecoder("utf-8", { fatal: true });
  let text = "";
  for (let size = 0; size <= MAX_JSON_BYTES; ) {
    const { done, value } = await reader.read();
    if (done) return text + decoder.decode();
    size += value.length;
    text += decoder.decode(value, { stream: true });
  }
  await reader.cancel();
  return undefined;
}

function toBase64Url(bytes: Uint8Array): string {
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

function fromBase64Url(text: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(atob(text.replaceAll("-", "+").replaceAll("_", "/")), (byte) => byte.charCodeAt(0));
}
