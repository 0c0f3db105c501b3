import { describe, expect, test } from "@jest/globals";
import { eventually } from "../../support/eventually.ts";
import { claimedGuesses, LESSONS, lessonNamed } from "../lessons.ts";
import { PHONE, useBrowser, WIDTHS } from "./visit.ts";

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

describe.each(WIDTHS)("%s", (_, device) => {
  test("what lessons 5 and 11 say to try does what they say", async () => {
    const tab = await visit("#lesson=overflow", device);
    await tab.editor.press("ControlOrMeta+Home");
    const lineOfSum = lessonNamed("overflow").example.split("\n").indexOf("a - 50 + b");
    await tab.editor
      .locator(".cm-line")
      .nth(lineOfSum)
      .click({ position: { x: 8, y: 8 } });
    for (const key of ["Home", ...Array.from("a - 50 + b", () => "Delete")]) await tab.page.keyboard.press(key);
    await tab.page.keyboard.insertText("a + b - 50");
    await tab.shows(tab.view, "Out of range");

    await tab.openLesson("#lesson=resources");
    await eventually(tab.source, expect.stringContaining("resource interface"));
    await tab.write(lessonNamed("resources").example.replace("destroy gold", ""));
    await tab.shows(tab.output, "resource-lost");
  });

  test("answers that are given in two tabs are all kept", async () => {
    const first = await visit("#lesson=wrapping", device);
    const second = await visit("#lesson=wrapping", { beside: first });
    await first.page.getByLabel("The value of word - 5").fill("254");
    await second.page.getByLabel("The value of uint.saturatingSubtract(5)").fill("0");
    await first.page.getByLabel("What uint - 5 does").selectOption("aborts");
    await eventually(() => second.page.getByLabel("What uint - 5 does").inputValue(), "aborts");
    await second.button("Check").click();
    await second.shows(second.verdict, "Right.");
    await first.page.getByText("✓ Solved").waitFor();
  });

  test("a worked example opens at its top, with the focus", async () => {
    const tab = await visit(`#lesson=${LESSONS.at(-1).name}`, device);
    await tab.editor.press("ControlOrMeta+End");
    await tab.link("Worked examples").click();
    await eventually(() => tab.page.evaluate(() => [document.activeElement.id, scrollY]), ["program-title", 0]);
    await eventually(tab.status, expect.stringMatching(/^Ran to the end/));
    expect(await tab.page.locator(".cm-scroller").evaluate(({ scrollTop }) => scrollTop)).toBe(0);
  });

  test("a link to the exercise of a lesson with nothing to mend opens that lesson, and says why", async () => {
    const tab = await visit("#exercise=wrapping", device);
    await tab.shows(tab.page.getByRole("alert"), "This lesson has no program to mend.");
    await tab.shows(tab.exercise, "Three ways to take 5 from 3.");
  });
});

test.each([
  [1200, 560],
  [950, 500],
])("at %i×%i the problems stay inside their card, and can be read", async (width, height) => {
  const tab = await visit("#lesson=overflow", { viewport: { width, height } });
  await tab.write("fun main(n: Int) {\n let a: UInt8 = 300\n let b: UInt8 = n\n let c: UFix64 = 7\n}");
  await tab.shows(tab.output, "Line 4");
  const [card, output] = await Promise.all(
    [tab.page.locator("#program"), tab.output].map((part) => part.boundingBox()),
  );
  expect(output.y + output.height).toBeLessThanOrEqual(card.y + card.height);
  expect(output.height).toBeGreaterThan(40);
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
