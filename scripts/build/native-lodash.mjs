// The part of lodash that Chevrotain 11 imports, on built-in methods, as far as Chevrotain uses it.
// Chevrotain 12 made this change itself, but needs Node 22; with that upgrade, this file goes.

export const { assign, keys, values } = Object;
export const { isArray } = Array;

export const isFunction = (value) => typeof value === "function";
export const isObject = (value) => value === Object(value);
export const isRegExp = (value) => value instanceof RegExp;
export const isString = (value) => typeof value === "string";
export const isUndefined = (value) => value === undefined;

const listOf = (collection) => (isArray(collection) ? collection : values(collection ?? []));
const entriesOf = (collection) => (isArray(collection) ? collection.entries() : Object.entries(collection ?? []));

export const clone = (value) => (isArray(value) ? value.slice() : isObject(value) ? { ...value } : value);
export const compact = (list) => listOf(list).filter(Boolean);
export const defaults = (object, fallbacks) => ({ ...fallbacks, ...pickBy(object, (value) => value !== undefined) });
export const difference = (list, others) => list.filter((item) => !others.includes(item));
export const drop = (list, count = 1) => list.slice(count);
export const dropRight = (list) => list.slice(0, -1);
export const every = (list, test) => listOf(list).every(test);
export const filter = (list, test) => listOf(list).filter(test);
export const find = (list, test) => listOf(list).find(test);
export const first = (list) => list[0];
export const flatMap = (list, change) => listOf(list).flatMap(change);
export const flatten = (list) => listOf(list).flat();
export const has = (object, key) => object !== undefined && object !== null && Object.hasOwn(object, key);
export const identity = (value) => value;
export const includes = (list, item) => listOf(list).includes(item);
export const indexOf = (list, item) => list.indexOf(item);
export const isEmpty = (collection) => listOf(collection).length === 0;
export const last = (list) => list.at(-1);
export const map = (list, change) => listOf(list).map(change);
export const noop = () => {};
export const pickBy = (object, test) => Object.fromEntries(entriesOf(object).filter(([, value]) => test(value)));
export const reject = (list, test) => listOf(list).filter((item) => !test(item));
export const some = (list, test) => listOf(list).some(test);
export const uniq = (list) => [...new Set(list)];
export const upperFirst = (text) => text.charAt(0).toUpperCase() + text.slice(1);

export function forEach(collection, visit) {
  if (isArray(collection)) collection.every((item, index) => visit(item, index) !== false);
  else entriesOf(collection).every(([key, value]) => visit(value, key) !== false);
}

export function reduce(collection, step, initial) {
  if (isArray(collection)) return collection.reduce(step, initial);
  return entriesOf(collection).reduce((result, [key, value]) => step(result, value, key), initial);
}

export function groupBy(list, keyOf) {
  const groups = {};
  for (const item of list) groups[keyOf(item)] = [...(groups[keyOf(item)] ?? []), item];
  return groups;
}
