import { describe, expect, test } from "@jest/globals";
import { eventually } from "../../support/eventually.ts";
import { MENDS, withBody } from "../mends.ts";
import { PHONE, useBrowser, WIDTHS } from "./visit.ts";

const visit = useBrowser();

const LONG_MS = 180_000;

async function submit(tab, source) {
  await tab.write(source);
  await tab.button("Check").click();
}

test.each(Object.entries(MENDS))(
  "the exercise %s accepts other right mends, and shows where each wrong one goes wrong",
  async (lesson, { right, wrong }) => {
    const tab = await visit(`#exercise=${lesson}`);
    for (const [body, remark] of wrong) {
      await submit(tab, withBody(lesson, body));
      await tab.shows(tab.verdict, "Not yet.");
      const remarks = await tab.exercise.locator(".task.error").allTextContents();
      expect(remarks.join("\n")).toMatch(new RegExp(remark.source.replaceAll("`", "")));
    }
    for (const body of right) {
      await submit(tab, withBody(lesson, body));
      await tab.shows(tab.verdict, "Right.");
    }
  },
  LONG_MS,
);

test("the input on which a mend differs fits a phone", async () => {
  const tab = await visit("#exercise=wei", PHONE);
  await submit(tab, withBody("wei", MENDS.wei.wrong[0][0]));
  await tab.shows(tab.exercise, "should give");
  await tab.audit();
});

describe.each(WIDTHS)("%s", (_, device) => {
  test("no click mends an exercise, though the same error has a fix elsewhere", async () => {
    const tab = await visit("#exercise=conversions", device);
    const source = withBody("conversions", "return total / count");
    await tab.write(source);
    await eventually(tab.status, expect.stringContaining("The checker found an error."));
    expect(await tab.output.locator(".fix").count()).toBe(0);
    await tab.link("Example").click();
    await eventually(tab.source, expect.stringContaining("199.99"));
    await tab.write(source);
    await tab.output.locator(".fix").waitFor();
  });

  test("an optional may be answered with its type, and a solution is in the form's words", async () => {
    const tab = await visit("#lesson=run-time-casts", device);
    await tab.button("Hint").click();
    await tab.button("Another hint").click();
    await tab.button("Show the solution").click();
    expect(await tab.exercise.locator("pre").textContent()).toMatch(
      /gives 7\n.*gives nil\n.*\/\/ aborts\n.*\/\/ is rejected$/,
    );
    await tab.page.getByLabel("The value of any as? UInt16").fill("nil");
    await tab.page.getByLabel("What any as! Int does").selectOption("aborts");
    await tab.page.getByLabel("What any as UInt8 does").selectOption("is rejected");
    for (const answer of ["7 UInt8?", "Optional(7)"]) {
      await tab.page.getByLabel("The value of any as? UInt8").fill(answer);
      await tab.button("Check").click();
      await tab.shows(tab.verdict, "Right.");
    }
  });
});
