// A comparison sets its sentences beside code, so they spell a resource's type as the code must: `@Kitty`.

import { quote } from "../../diagnostics/wording.ts";
import { annotationText, mention, mentionOne } from "../../types/names.ts";
import type { Type } from "../../types/types.ts";
import { isResource } from "../../types/types.ts";

export function asWritten(type: Type): string {
  return isResource(type) ? quote(annotationText(type)) : mention(type);
}

export function oneAsWritten(type: Type): string {
  return isResource(type) ? `a ${asWritten(type)}` : mentionOne(type);
}
