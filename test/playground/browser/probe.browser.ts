import { expect, test } from "@jest/globals";
import { eventually } from "../../support/eventually.ts";
import { linkTo, useBrowser } from "./visit.ts";

const visit = useBrowser();

const MEAN = "fun mean(a: UInt8, b: UInt8): UInt8 {\n    return (a + b) / 2\n}";

const statusOf = ({ view }) => view.getByRole("status");

test("a finding has its place, its input and a plot that the keyboard can read", async () => {
  const tab = await visit(linkTo({ source: MEAN }));
  await tab.openView("Probe");
  await tab.page.getByLabel("Lowest b").fill("100");
  await tab.page.getByLabel("Highest b").fill("100");
  await tab.page.keyboard.press("Enter");
  await tab.shows(statusOf(tab), "1 finding.");
  await tab.shows(tab.view.locator(".finding"), "avoidable-abort");
  expect(await tab.view.locator("svg .band.avoidable-abort").count()).toBe(1);

  const slider = tab.view.getByRole("slider", { name: "a" });
  await slider.press("Home");
  await tab.shows(tab.view.locator(".readout"), "At a: 0, b: 100 it gives 50");
  await slider.press("End");
  await tab.shows(tab.view.locator(".readout"), "The result, 177, would fit");

  await tab.view.getByRole("button", { name: "Line 2" }).click();
  await tab.page.keyboard.insertText("a / 2 + b / 2");
  await eventually(tab.source, expect.stringContaining("(a / 2 + b / 2)"));
  expect(await tab.view.locator(".finding").count()).toBe(0);
  await tab.button("Probe").click();
  await tab.shows(statusOf(tab), "None found. That is no proof.");
});

test("a wrong range is explained, and a link brings the search", async () => {
  const tab = await visit(linkTo({ source: MEAN, view: "probe" }));
  await tab.page.getByLabel("Highest a").fill("300");
  await tab.button("Probe").click();
  await tab.shows(statusOf(tab), "Nothing was probed");
  const other = await visit(await tab.shareLink());
  expect(await other.page.getByLabel("Highest a").inputValue()).toBe("300");
});

test("a probe can be stopped, which ends its worker, and started again", async () => {
  const slow = (name) => `fun ${name}(n: UInt64): Int { var i = 0; while i < 9000 { i = i + 1 }; return i }`;
  const source = Array.from({ length: 50 }, (_, index) => slow(`f${index}`)).join("\n");
  const tab = await visit(linkTo({ source, view: "probe" }));
  await tab.button("Probe").click();
  await eventually(() => tab.view.getByRole("progressbar").evaluate(({ value }) => value > 0), true);
  const workers = tab.page.workers().length;
  await tab.button("Stop").click();
  await tab.shows(statusOf(tab), "You stopped the probe.");
  await eventually(() => tab.page.workers().length, workers - 1);

  await tab.write(MEAN);
  await tab.page.getByLabel("Lowest a").waitFor();
  await tab.button("Probe").click();
  await tab.shows(statusOf(tab), "1 finding.");
});
