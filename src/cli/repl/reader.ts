/** A whole input; or Ctrl-C; or the end of the inputs. */
export type Reading = { readonly input: string } | "cancel" | "end";

export interface Reader {
  read(): Promise<Reading>;
  close(): void;
}

/** Whether more lines should be read before an input runs. */
export type IsUnfinished = (input: string) => Promise<boolean>;

export const PROMPT = "> ";
export const CONTINUATION_PROMPT = ". ";
