import { expect, test } from "@jest/globals";
import { eventually } from "../../support/eventually.ts";
import { linkTo, useBrowser, WIDTHS } from "./visit.ts";

const visit = useBrowser();

// Browsers hold entries like these. Never change them: they must open in every later version.
const SHARED = linkTo({ source: "let theirs = 1" });
const STORED = {
  "cadnum:draft":
    '{"source":"fun main(a: Int, b: Int): Int { return a - b }","args":["5","2"],"view":"probe","compare":{"expression":"300","type":"Word8"},"probe":{"function":"main","ranges":{"a":"1..9"},"property":"result < 9"}}',
  "cadnum:#exercise=as":
    '{"source":"let third = 1.0 / 3.0","args":[],"view":"number","compare":{"expression":"300","type":"Word8"}}',
  [`cadnum:${SHARED}`]:
    '{"source":"let edited = 2","args":[],"view":"explain","compare":{"expression":"300","type":"Word8"}}',
  "cadnum:progress:as": '{"isSolved":true,"hintsShown":0,"guesses":[]}',
  "cadnum:progress:wrapping":
    '{"isSolved":false,"hintsShown":1,"guesses":[{"ending":"gives","text":"254"},{"ending":"gives","text":""},{"ending":"aborts","text":""}]}',
};

test("the draft, an exercise, an edited link and the progress of earlier releases open whole", async () => {
  const tab = await visit();
  await tab.page.evaluate((stored) => Object.assign(localStorage, stored) && undefined, STORED);
  await tab.page.reload();
  await tab.shows(tab.output, "Result 3 Int");
  const valuesOf = (...labels) =>
    Promise.all(labels.map((label) => tab.page.getByLabel(label, { exact: true }).inputValue()));
  expect(await valuesOf("a: Int", "b: Int", "Highest a", "Property")).toEqual(["5", "2", "9", "result < 9"]);

  await tab.openLesson(SHARED);
  await eventually(tab.source, "let edited = 2");

  await tab.openLesson("#lesson=as");
  await tab.link("Exercise").click();
  await eventually(tab.source, "let third = 1.0 / 3.0");
  expect(await tab.page.getByText("✓ Solved").isVisible()).toBe(true);

  await tab.openLesson("#lesson=wrapping");
  await tab.shows(tab.exercise, "Hint. One step below 0");
  expect(await valuesOf("The value of word - 5", "What uint - 5 does")).toEqual(["254", "aborts"]);
});

test.each(WIDTHS)(
  "%s, a program for an exercise that has since changed is kept on starting over",
  async (_, device) => {
    const tab = await visit("#exercise=as", device);
    await tab.page.evaluate((stored) => Object.assign(localStorage, stored) && undefined, STORED);
    await tab.page.reload();
    await tab.shows(tab.verdict, "Your program has no inverse. The exercise may have changed");
    await tab.audit();

    await tab.write("let third = (");
    await tab.button("Check").click();
    await tab.button("Start over, and keep my text").click();
    await tab.page.reload();
    await eventually(tab.source, expect.stringMatching(/^fun inverse.*\n\/\/ let third = \(\n$/s));
    await tab.button("Check").click();
    await tab.shows(tab.verdict, "Not yet. 0 of 2 right.");
  },
);
