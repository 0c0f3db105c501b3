import { deflateSync } from "node:zlib";
import { afterAll, afterEach, beforeAll, expect } from "@jest/globals";
import axe from "axe-core";
import type { Browser } from "playwright-core";
import { eventually, PATIENCE_MS } from "../../support/eventually.ts";
import { launchChromium, serveBuiltSite } from "./site.ts";

export const PHONE = { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true };

export const WIDTHS = [
  ["on a desktop", {}],
  ["on a phone", PHONE],
];

export const linkTo = (state) => `#v1=${deflateSync(JSON.stringify(state)).toString("base64url")}`;

/** One tab, driven as a user would. */
class Tab {
  constructor(page) {
    this.page = page;
    this.editor = page.getByRole("textbox", { name: "Cadence program" });
    this.view = page.getByRole("tabpanel");
    this.exercise = page.getByRole("form", { name: "Your turn" });
    this.verdict = this.exercise.getByRole("status");
    this.output = page.getByRole("region", { name: "Problems and output" });
  }

  link = (name) => this.page.getByRole("link", { name, exact: true });
  button = (name) => this.page.getByRole("button", { name, exact: true });
  openView = (name) => this.page.getByRole("tab", { name }).click();
  openLesson = (value) => this.page.getByRole("combobox", { name: "Lessons" }).selectOption(value);
  remarks = () => this.editor.locator(".remark").allTextContents();
  status = () => this.page.locator("#status").textContent();
  shows = (locator, text) => eventually(() => locator.textContent(), expect.stringContaining(text));

  /** The lines on screen, without what stands beside them. */
  source = () =>
    this.editor.evaluate((editor) => {
      const copy = editor.cloneNode(true);
      for (const remark of copy.querySelectorAll(".remark")) remark.remove();
      return [...copy.querySelectorAll(".cm-line")].map((line) => line.textContent).join("\n");
    });

  async write(source) {
    await this.editor.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(source);
  }

  /** Presses the key once the list of completions offers this name. */
  async acceptCompletion(name, key) {
    await this.shows(this.page.locator(".cm-tooltip-autocomplete"), name);
    // The list ignores keys for a moment after it opens.
    await this.page.waitForTimeout(200);
    await this.page.keyboard.press(key);
  }

  /** Fails on any fault of accessibility, and on anything that is too wide for its place. */
  async audit() {
    const { page } = this;
    if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
    const { violations } = await page.evaluate(() => window.axe.run({ preload: false }));
    expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
    const tooWide = (parts) => parts.filter((part) => part.scrollWidth > part.clientWidth).map(({ id }) => id);
    const parts = page.locator("html, .view, .tabs, #output, #lesson-body, .cm-scroller");
    expect(await parts.evaluateAll(tooWide)).toEqual([]);
  }

  /** Presses Tab, or Shift-Tab for what lies behind, until the control has the focus. */
  async tabTo(control) {
    const whereIs = (target) => {
      const host = target.getRootNode().host ?? target;
      if (host === document.activeElement) return "here";
      return host.compareDocumentPosition(document.activeElement) & Node.DOCUMENT_POSITION_FOLLOWING
        ? "behind"
        : "ahead";
    };
    for (let presses = 0; presses < 40; presses++) {
      const place = await control.evaluate(whereIs);
      if (place === "here") return;
      await this.page.keyboard.press(place === "behind" ? "Shift+Tab" : "Tab");
    }
    throw new Error(`the keyboard does not reach ${control}`);
  }

  async shareLink() {
    await this.button("Share").click();
    return this.page.getByRole("textbox", { name: "Link to this program" }).inputValue();
  }
}

/**
 * Starts the site and the browser for a file of tests, and gives a function that opens a tab in a new profile, or
 * `beside` another tab. Any test fails if its page throws, breaks the security policy or asks for anything elsewhere.
 */
export function useBrowser() {
  let site: Awaited<ReturnType<typeof serveBuiltSite>>;
  let browser: Browser;
  const faults = [];
  beforeAll(async () => {
    site = await serveBuiltSite();
    browser = await launchChromium();
  });
  afterEach(async () => {
    for (const context of browser?.contexts() ?? []) await context.close();
    expect(faults.splice(0)).toEqual([]);
  });
  afterAll(async () => {
    await browser?.close();
    site?.close();
  });

  return async (address = "", { beside, ...options } = {}) => {
    const context = beside?.page.context() ?? (await browser.newContext(options));
    const page = await context.newPage();
    page.setDefaultTimeout(PATIENCE_MS);
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("request", (request) => request.url().startsWith(site.url) || faults.push(request.url()));
    await page.goto(new URL(address, site.url).href);
    const tab = new Tab(page);
    await eventually(tab.status, expect.stringMatching(/^(?!Running)./));
    return tab;
  };
}
