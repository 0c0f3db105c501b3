import { expect, test } from "@jest/globals";
import { Shelf, storageKey } from "../../playground/src/shelf.ts";
import { workOn } from "../../playground/src/work.ts";

function storageOver(items = new Map()) {
  return () => ({
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, value) => items.set(key, value),
    removeItem: (key) => items.delete(key),
  });
}

const refuse = () => {
  throw new Error("refused");
};

test("the draft and each link are kept apart, for a later visit", () => {
  const storage = storageOver();
  expect(new Shelf(storage).save("", workOn("1"))).toBe(true);
  new Shelf(storage).save("#lesson=exit-fee", workOn("2"));
  const later = new Shelf(storage);
  expect(["", "#lesson=exit-fee", "#lesson=other"].map((fragment) => later.load(fragment)?.source)).toEqual([
    "1",
    "2",
    undefined,
  ]);
});

test("saving nothing forgets the work", () => {
  const shelf = new Shelf(storageOver());
  shelf.save("", workOn("1"));
  shelf.save("", undefined);
  expect(shelf.load("")).toBeUndefined();
});

test("a damaged entry counts as none", () => {
  expect(new Shelf(storageOver(new Map([[storageKey(""), '{"sour']]))).load("")).toBeUndefined();
});

test.each([
  ["blocked", refuse],
  ["full", () => ({ ...storageOver()(), setItem: refuse })],
])("when storage is %s, saving says so and the work lasts as long as the page", (_, storage) => {
  const shelf = new Shelf(storage);
  expect(shelf.load("")).toBeUndefined();
  expect(shelf.save("", workOn("1"))).toBe(false);
  expect(shelf.load("")).toEqual(workOn("1"));
});
