import { describe, expect, test } from "@jest/globals";
import { eventually } from "../../support/eventually.ts";
import { linkTo, PHONE, useBrowser } from "./visit.ts";

const visit = useBrowser();

/** Has arguments, a log, a warning with a fix, an abort, and the widest numbers. */
const CROWDED = linkTo({
  source: `fun main(amount: UFix128): UInt8 {
    let cut = UFix64(amount)
    log(UInt256.max)
    let one = UInt8(1) // a warning
    return UInt8(cut)
}`,
  args: ["300.123456789012345678901234"],
  compare: { expression: "Int256.min", type: "Word256" },
});

describe.each([
  ["desktop, light", { colorScheme: "light" }],
  ["desktop, dark", { colorScheme: "dark" }],
  ["phone, light", { ...PHONE, colorScheme: "light" }],
  ["phone, dark", { ...PHONE, colorScheme: "dark" }],
])("%s", (_, device) => {
  test("every view has labels and contrast, and fits the width", async () => {
    const tab = await visit(CROWDED, device);
    for (const [view, content] of [
      ["Number", "Stored as"],
      ["Explain", "Checker"],
      ["Compare", "Prefer"],
    ]) {
      await tab.openView(view);
      await tab.shows(tab.view, content);
      await tab.audit();
    }
    await tab.shareLink();
    await tab.audit();
  });

  test("so has a probe, with its plots", async () => {
    const tab = await visit("#lesson=probing", device);
    await tab.button("Probe").click();
    await tab.shows(tab.view.getByRole("status"), "3 findings.");
    await tab.audit();
  });

  test("so has a lesson, with a wrong answer, its hint, its solution and a stale claim", async () => {
    const tab = await visit("#lesson=wrapping", device);
    await tab.audit();
    await tab.write("1 // is 2\nx\n3");
    await tab.shows(tab.output, "stale-claim");
    await tab.button("Check").click();
    await tab.button("Show the solution").click();
    await tab.audit();
  });
});

describe("the keyboard", () => {
  const focused = ({ page }) =>
    page.evaluate(() => document.activeElement.id || document.activeElement.textContent.trim());

  test("passes through every control in order, and is not trapped in the editor", async () => {
    const tab = await visit(linkTo({ source: "let p: UFix64 = 7" }));
    await tab.shows(tab.view, "Stored as");
    const order = [
      "menu",
      "to-course",
      "share",
      "to-draft",
      "editor",
      "output",
      "Line 1",
      "Write 7.0",
      "number-tab",
      "number-view",
      "7",
    ];
    for (const expected of order) {
      await tab.page.keyboard.press("Tab");
      expect(await focused(tab)).toBe(expected);
    }
  });

  test("moves between the views with the arrow keys", async () => {
    const tab = await visit();
    await tab.page.getByRole("tab", { name: "Number" }).press("ArrowLeft");
    expect(await focused(tab)).toBe("probe-tab");
    await tab.shows(tab.view, "Declare a function");
  });

  test("applies the fix on the cursor's line", async () => {
    const tab = await visit(linkTo({ source: "let p: UFix64 = 7\nlet q: UFix64 = 8" }));
    await tab.editor.press("ArrowDown");
    await tab.editor.press("ControlOrMeta+.");
    await eventually(tab.source, "let p: UFix64 = 7\nlet q: UFix64 = 8.0");
  });

  test("closes the share dialog, and is back on its button", async () => {
    const tab = await visit();
    await tab.shareLink();
    await tab.page.keyboard.press("Escape");
    expect(await focused(tab)).toBe("share");
  });
});
