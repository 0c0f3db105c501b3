import { expect, jest, test } from "@jest/globals";
import { Progress } from "../../playground/src/course/progress.ts";
import { Drafts, storageKey } from "../../playground/src/drafts.ts";
import { defaultState } from "../../playground/src/state.ts";
import { Store } from "../../playground/src/store.ts";

function storageOver(items = new Map()) {
  return () => ({
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, value) => items.set(key, value),
    removeItem: (key) => items.delete(key),
    key: (index) => [...items.keys()][index],
    length: items.size,
  });
}

const draftsOn = (storage, onRefusal = refuse) => new Drafts(new Store(storage, onRefusal));

const refuse = () => {
  throw new Error("refused");
};

test("the draft and each link are kept apart, for a later visit", () => {
  const storage = storageOver();
  draftsOn(storage).save("", defaultState("1"));
  draftsOn(storage).save("#lesson=exit-fee", defaultState("2"));
  const later = draftsOn(storage);
  expect(["", "#lesson=exit-fee", "#lesson=other"].map((fragment) => later.load(fragment)?.source)).toEqual([
    "1",
    "2",
    undefined,
  ]);
});

test("the links that have changes can be listed", () => {
  const drafts = draftsOn(storageOver(new Map([["cadnum:progress:as", "{}"]])));
  for (const fragment of ["", "#v1=abc"]) drafts.save(fragment, defaultState("1"));
  expect(drafts.fragments()).toEqual(["#v1=abc"]);
});

test("an answer leaves the others as they are stored", () => {
  const progress = new Progress(new Store(storageOver(), refuse));
  progress.changeGuess("wrapping", 2, { ending: "aborts", text: "" });
  progress.changeGuess("wrapping", 0, { ending: "gives", text: "254" });
  expect(progress.of("wrapping").guesses.map(({ ending, text }) => ending + text)).toEqual([
    "gives254",
    "gives",
    "aborts",
  ]);
});

test("saving nothing forgets the work", () => {
  const drafts = draftsOn(storageOver());
  drafts.save("", defaultState("1"));
  drafts.save("", undefined);
  expect(drafts.load("")).toBeUndefined();
});

test("a damaged entry counts as none", () => {
  expect(draftsOn(storageOver(new Map([[storageKey(""), '{"sour']]))).load("")).toBeUndefined();
});

test.each([
  ["blocked", refuse],
  ["full", () => ({ ...storageOver()(), setItem: refuse })],
])("when storage is %s, saving says so and the work lasts as long as the page", (_, storage) => {
  const onRefusal = jest.fn();
  const drafts = draftsOn(storage, onRefusal);
  expect(drafts.load("")).toBeUndefined();
  drafts.save("", defaultState("1"));
  expect(onRefusal).toHaveBeenCalledTimes(1);
  expect(drafts.load("")).toEqual(defaultState("1"));
});

// Browsers hold entries like these. Never change them: they must open in every later version.
test.each([
  ["cadnum:draft", ""],
  ["cadnum:#lesson=exit-fee", "#lesson=exit-fee"],
])("what version 0.1 stored as %s opens whole", (key, fragment) => {
  const stored = '{"source":"let a = 1","args":["2"],"view":"explain","compare":{"expression":"a","type":"Int8"}}';
  expect(draftsOn(storageOver(new Map([[key, stored]]))).load(fragment)).toEqual(JSON.parse(stored));
});

test("progress is kept for each lesson, for a later visit", () => {
  const storage = storageOver();
  const visit = () => new Progress(new Store(storage, refuse));
  const guesses = [{ ending: "gives", text: "7" }];
  visit().change("literals", { guesses });
  visit().change("literals", { isSolved: true });
  expect(visit().of("literals")).toEqual({ isSolved: true, hintsShown: 0, guesses });
  expect(visit().of("as").isSolved).toBe(false);
});

test.each(["{", "null", '{"isSolved":"yes","hintsShown":[],"guesses":[{"ending":"x"}]}'])(
  "damaged progress, %s, counts as none",
  (stored) => {
    const progress = new Progress(new Store(storageOver(new Map([["cadnum:progress:as", stored]])), refuse));
    expect(progress.of("as")).toEqual({ isSolved: false, hintsShown: 0, guesses: [] });
  },
);
