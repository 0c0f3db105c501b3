import { type BaseParser, type ILookaheadStrategy, LLkLookaheadStrategy } from "chevrotain";

/** LL(1), with each decision worked out when it is first needed: a short program meets few of them. */
export function lazyLookahead(): ILookaheadStrategy {
  const eager = new LLkLookaheadStrategy({ maxLookahead: 1 });
  return {
    validate: (options) => eager.validate(options),
    buildLookaheadForAlternation(options) {
      let decide: ReturnType<ILookaheadStrategy["buildLookaheadForAlternation"]> | undefined;
      return function (this: BaseParser, alternatives) {
        decide ??= eager.buildLookaheadForAlternation({ ...options, maxLookahead: 1 });
        return decide.call(this, alternatives);
      };
    },
    buildLookaheadForOptional(options) {
      let decide: ReturnType<ILookaheadStrategy["buildLookaheadForOptional"]> | undefined;
      return function (this: BaseParser) {
        decide ??= eager.buildLookaheadForOptional({ ...options, maxLookahead: 1 });
        return decide.call(this);
      };
    },
  };
}
