import { describe, expect, test } from "@jest/globals";
import { eventually } from "../../support/eventually.ts";
import { claimedGuesses, LESSONS, lessonNamed } from "../lessons.ts";
import { PHONE, useBrowser } from "./visit.ts";

const visit = useBrowser();

const WALK_MS = 300_000;
const SOLUTION = lessonNamed("overflow").exercise.solution;

const marks = ({ exercise }) => exercise.locator(".task-remark").allTextContents();
const progress = ({ page }) => page.locator(".steps").getAttribute("aria-label");

describe("a prediction", () => {
  test("that is wrong gets a reason and a hint, and one that is right is remembered", async () => {
    const tab = await visit("#lesson=wrapping");
    expect(await tab.exercise.textContent()).not.toContain("254");
    await tab.page.getByLabel("The value of word - 5").fill("255");
    await tab.page.getByLabel("The value of uint.saturatingSubtract(5)").fill("0");
    await tab.page.getByLabel("What uint - 5 does").selectOption("is rejected");
    await tab.button("Check").click();
    await tab.shows(tab.verdict, "Not yet. 1 of 3 right.");
    expect(await marks(tab)).toEqual([
      "Wrong. It gives a value, but not that one.",
      "Right. ",
      "Wrong. The checker accepts this line.",
    ]);
    await tab.shows(tab.exercise, "Hint. One step below 0");
    expect(await progress(tab)).toBe("0 solved");

    await tab.page.getByLabel("What uint - 5 does").selectOption("aborts");
    await tab.page.getByLabel("The value of word - 5").fill("254");
    await tab.page.keyboard.press("Enter");
    await tab.shows(tab.verdict, "Right. The exact result is −2.");
    await tab.page.reload();
    await eventually(() => progress(tab), "1 solved");
    expect(await tab.page.getByLabel("The value of word - 5").inputValue()).toBe("254");
    await tab.shows(tab.page.locator("#menu option:checked"), "✓");
  });
});

describe("a program to mend", () => {
  test("is judged goal by goal, and kept apart from the example", async () => {
    const tab = await visit("#lesson=overflow");
    await tab.button("Open the exercise").click();
    await eventually(tab.source, expect.stringContaining("(a + b) / 2"));
    await tab.button("Check").click();
    await tab.shows(tab.verdict, "Not yet.");
    expect((await marks(tab))[1]).toBe("Wrong. Yours aborts: 200 + 100 is 300, which does not fit in UInt8.");

    await tab.write(SOLUTION);
    expect(await tab.verdict.textContent()).toBe("");
    await tab.editor.press("ControlOrMeta+Enter");
    await tab.shows(tab.verdict, "Right.");
    await tab.link("Example").click();
    await eventually(tab.source, lessonNamed("overflow").example);
    await tab.link("Exercise").click();
    await eventually(tab.source, SOLUTION);
  });

  test("has its hints one at a time and then its solution, which solves nothing by being shown", async () => {
    const tab = await visit("#exercise=overflow");
    for (const name of ["Hint", "Another hint", "Show the solution"]) {
      expect(await tab.exercise.textContent()).not.toContain("UInt16(a)");
      await tab.button(name).click();
    }
    await tab.shows(tab.exercise, SOLUTION.trim());
    expect(await progress(tab)).toBe("0 solved");
  });
});

test("the draft leads to the first lesson that is not solved, in any tab", async () => {
  const draft = await visit();
  expect(await draft.link("Start the course").getAttribute("href")).toBe("#lesson=literals");
  const tab = await visit("#lesson=literals", { beside: draft });
  await solve(tab, LESSONS[0]);
  await draft.link("Continue the course").click();
  await eventually(draft.source, LESSONS[1].example);
  await draft.link("Previous").click();
  await eventually(draft.source, LESSONS[0].example);
});

async function press(tab, control) {
  await tab.tabTo(control);
  await tab.page.keyboard.press("Enter");
}

async function solve(tab, { exercise }) {
  const { keyboard } = tab.page;
  if (exercise.kind === "mend") {
    await press(tab, tab.button("Open the exercise"));
    await eventually(tab.source, exercise.given);
    await keyboard.press("ControlOrMeta+a");
    await keyboard.insertText(exercise.solution);
  } else {
    for (const [index, { ending, text }] of claimedGuesses(exercise).entries()) {
      const task = tab.exercise.locator(".task").nth(index);
      await tab.tabTo(task.getByRole(ending === "gives" ? "textbox" : "combobox"));
      await keyboard.type(text || ending.charAt(0));
    }
  }
  await press(tab, tab.button("Check"));
  await tab.shows(tab.verdict, "Right.");
}

test.each([
  ["on a desktop", { colorScheme: "light" }],
  ["on a phone", { ...PHONE, colorScheme: "dark" }],
])(
  "the whole course can be done by keyboard %s, and every lesson is accessible",
  async (_, device) => {
    const tab = await visit("", device);
    await press(tab, tab.link("Start the course"));
    for (const lesson of LESSONS) {
      await eventually(
        () => tab.page.locator("#lesson-title:focus").allTextContents(),
        [lesson.title.replaceAll("`", "")],
      );
      await solve(tab, lesson);
      await tab.audit();
      if (lesson !== LESSONS.at(-1)) await press(tab, tab.link("Next"));
    }
    expect(await progress(tab)).toBe(`${LESSONS.length} solved`);
    await tab.shows(tab.verdict, "You have solved the whole course.");
  },
  WALK_MS,
);
