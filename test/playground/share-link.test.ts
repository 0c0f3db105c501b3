import { deflateSync, inflateSync } from "node:zlib";
import { describe, expect, test } from "@jest/globals";
import fc from "fast-check";
import { lessonFragment, readFragment, shareFragment } from "../../playground/src/share-link.ts";
import { defaultState } from "../../playground/src/state.ts";

const linkTo = (content) => `#v1=${deflateSync(content).toString("base64url")}`;
const unreadable = (reason) => ({ kind: "unreadable", reason: expect.stringContaining(reason) });

// Links like this one are in slides and on forums. Never change it: it must open in every later version.
const STORED_LINK =
  "#v1=eJw9zksKwjAURuGtXP5RC7EPfCCZCoILcGQchJBKob0pSaqV0mUIbsF1uBNXIiI6-wZncEYE13tjIZHntNHV80Gv-02xNsaGkOimSanqmVpdc6Jb13OUtN_Ww2qR_kCjYiIib2Pvmb4V5TTPCsWTYghofwqQB5RFVuAocK7tBRLGtZ32FuIvOcIOnbch1I4hMSuzJQTitfs87jiuMU1v3Rc7Iw";
const STORED_STATE = {
  source: "// Café ☕\naccess(all) fun main(amount: UFix64): UFix64 {\n    return amount / 3.0\n}\n",
  args: ["10.0"],
  view: "compare",
  compare: { expression: "-1.5", type: "Int8" },
};

describe("a version-1 link", () => {
  test("opens for ever", async () => {
    expect(await readFragment(STORED_LINK)).toEqual({ kind: "shared", state: STORED_STATE });
  });

  test("is JSON, compressed by zlib, in base64url", async () => {
    const [, payload] = /^#v1=([\w-]+)$/.exec(await shareFragment(STORED_STATE));
    expect(JSON.parse(inflateSync(Buffer.from(payload, "base64url")))).toEqual(STORED_STATE);
  });

  test("carries any text there and back", async () => {
    const text = fc.string({ unit: fc.nat(0xffff).map((unit) => String.fromCharCode(unit)) });
    const roundTrip = fc.asyncProperty(text, fc.array(text), async (source, args) => {
      const state = { ...defaultState(source.replaceAll("\r", "")), args };
      expect(await readFragment(await shareFragment(state))).toEqual({ kind: "shared", state });
    });
    await fc.assert(roundTrip, { seed: 1, numRuns: 50 });
  });

  test.each([
    ["needs only a source", { source: "1" }, defaultState("1")],
    ["may have fields from a later version", { source: "1", theme: "sepia", view: "graph" }, defaultState("1")],
    ["may have fields of the wrong shape", { source: "1", args: [1], compare: null }, defaultState("1")],
    [
      "may say what to probe",
      { source: "1", view: "probe", probe: { ranges: { a: "1..2", b: 3 } } },
      { ...defaultState("1"), view: "probe", probe: { function: "", ranges: { a: "1..2" }, property: "" } },
    ],
    ["has its line breaks made line feeds", { source: "1\r\n2\r3" }, defaultState("1\n2\n3")],
  ])("%s", async (_, content, state) => {
    expect(await readFragment(linkTo(JSON.stringify(content)))).toEqual({ kind: "shared", state });
  });

  test("opens with its equals sign escaped", async () => {
    expect(await readFragment(STORED_LINK.replace("=", "%3D"))).toEqual({ kind: "shared", state: STORED_STATE });
  });
});

describe("a link that cannot be read", () => {
  test("is noticed wherever it was cut", async () => {
    for (let length = 2; length < STORED_LINK.length; length++) {
      expect(await readFragment(STORED_LINK.slice(0, length))).toEqual(unreadable("damaged"));
    }
  });

  test("never opens as another program when a character is changed", async () => {
    for (let at = "#v1=".length; at < STORED_LINK.length; at++) {
      const changed = STORED_LINK.slice(0, at) + (STORED_LINK[at] === "A" ? "B" : "A") + STORED_LINK.slice(at + 1);
      expect([unreadable("damaged"), { kind: "shared", state: STORED_STATE }]).toContainEqual(
        await readFragment(changed),
      );
    }
  });

  test.each([
    ["is not base64url", "#v1=%%%", "damaged"],
    ["is not JSON", linkTo("let a = 1"), "damaged"],
    ["is not UTF-8", linkTo(Buffer.from('{"source":"\xff"}', "latin1")), "damaged"],
    ["has no source", linkTo('{"args":[]}'), "damaged"],
    ["holds null", linkTo("null"), "damaged"],
    ["has no version", "#hello", "damaged"],
    ["is of a later version", "#v2=abc", "newer playground"],
    ["inflates beyond reason", linkTo(`{"source":"${" ".repeat(9 * 2 ** 20)}"}`), "too large"],
  ])("says so if it %s", async (_, fragment, reason) => {
    expect(await readFragment(fragment)).toEqual(unreadable(reason));
  });
});

test.each([
  ["", { kind: "draft" }],
  ["#", { kind: "draft" }],
  [lessonFragment("exit-fee"), { kind: "lesson", name: "exit-fee" }],
])("the fragment %j names what to open", async (fragment, link) => {
  expect(await readFragment(fragment)).toEqual(link);
});
