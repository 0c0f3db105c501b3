const TOKEN = /"(?:\\.|[^"\\])*"|[()[\]{},]|[^"()[\]{},]+|"/g;
const CLOSER = { "(": ")", "[": "]", "{": "}" };

/**
 * A printed value without what Cadence's host decides: where a type is deployed, and the order of a dictionary's entries and
 * of a composite's fields. The order of an array stays.
 */
export function portable(text) {
  if (text === undefined) return text;
  const tokens = text.replace(/\b(s\.[0-9a-f]{64}|A\.[0-9a-f]{16})\./g, "").match(TOKEN) ?? [];
  let next = 0;
  const partsUpTo = (closer) => {
    const parts = [""];
    for (let token = tokens[next++]; token !== undefined && token !== closer; token = tokens[next++]) {
      if (token === ",") parts.push("");
      else parts[parts.length - 1] += token in CLOSER ? group(token) : token;
    }
    return parts.map((part) => part.trim());
  };
  const group = (opener) => {
    const parts = partsUpTo(CLOSER[opener]);
    return `${opener}${(opener === "[" ? parts : parts.sort()).join(", ")}${CLOSER[opener]}`;
  };
  return partsUpTo(undefined).join(", ");
}
