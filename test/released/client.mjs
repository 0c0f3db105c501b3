// A program written against release 0.1.0. answers.json holds what that release gave it, with wording masked.

const PAGE =
  "# Fees\n\n```cadence\nlet a = 1.0 / 4.0 // is 0.25\nlet b = 2 + 2 // is 5\n```\n\n```cadence ignore\nx\n```\n";
const SCRIPT = "access(all) fun main(n: UInt8, who: String): [UInt8] {\n  log(who)\n  return [n + 1]\n}";

/** Each use of the library, by name. */
export function usesOf(api) {
  const heard = (run) => {
    const outputs = [];
    return { evaluation: run((output) => outputs.push(output)), outputs };
  };
  const session = () => {
    const made = new api.Session({ maxSteps: 100_000 });
    made.evaluate("var fee = 0.25");
    return made;
  };
  const report = () => api.verifyDocument(PAGE, { path: "fees.md", format: "md", maxSteps: 100_000 });
  const faulty = "let p: UFix64 = 7";
  const painted = (markup) => [api.paintPlain, api.paintAnsi, api.paintHtml].map((paint) => paint(markup).length > 0);
  return {
    value: () => heard((onOutput) => api.evaluate('let a = UFix64(10) / 3.0\nlog("a")\n[a, nil]', { onOutput })),
    args: () => api.evaluate(SCRIPT, { args: ["7", "me"] }),
    argsJson: () => api.evaluate(SCRIPT, { argsJson: '[{"type":"UInt8","value":"1"},{"type":"String","value":"x"}]' }),
    "wrong arguments": () => api.evaluate(SCRIPT, { args: ["300", "me"] }),
    abort: () => api.evaluate("fun f(_ n: UInt8): UInt8 { return n + 255 }\nf(1)"),
    "syntax error": () => api.evaluate("let = 1"),
    // Less is unsupported with each release, so the place that is blamed may move.
    unsupported: () => {
      const { diagnostics, ...rest } = api.evaluate("getAccount(0x1).storage.used");
      return { ...rest, diagnostics: diagnostics.map(({ endColumn, span, ...diagnostic }) => diagnostic) };
    },
    limit: () => api.evaluate("while true {}", { maxSteps: 1_000 }),
    check: () => [faulty, "let x = 1 as! Int"].map((source) => api.check(source)),
    applyFixes: () => api.applyFixes("let x = 1 as! Int"),
    session: () => {
      const made = session();
      const inputs = ["fee = 9.0; fee - 10.0", "fee"].map((input) =>
        heard((onOutput) => made.evaluate(input, { onOutput })),
      );
      return [inputs, made.typeOf("[fee]"), made.isIncomplete("fun f() {"), made.complete("1 + fe"), made.source];
    },
    explain: () => api.explain("UFix64(1) / 3.0", { maxEntries: 10 }),
    explainIn: () => api.explainIn(session(), "fee / 3.0"),
    explainLiterals: () => api.explainLiterals("let x: UInt8 = 1"),
    compare: () => api.compare("1.5", "UInt8"),
    compareIn: () => api.compareIn(session(), "fee", "UFix128"),
    explainCode: () => Object.fromEntries(api.CODES.map((code) => [code, api.explainCode(code).code])),
    parametersOfMain: () => [SCRIPT, "("].map((source) => api.parametersOfMain(source) ?? null),
    pictureNumber: () => api.pictureNumber({ type: "UInt8", text: "200" }),
    rendering: () =>
      [
        api.renderDiagnostics(api.check(faulty).diagnostics, { source: faulty, path: "fee.cdc", width: 80 }),
        api.renderExplanation(api.explain("1.0 / 3.0"), { source: "1.0 / 3.0" }),
        api.renderComparison(api.compare("1.5", "UInt8"), { width: 80 }),
        api.renderCodeExplanation(api.explainCode("overflow")),
      ].map(painted),
    verifyDocument: report,
    updateDocument: () => {
      const { text, updated } = api.updateDocument(PAGE, { path: "fees.md" });
      return { text, updated };
    },
    reportJson: () => JSON.parse(api.reportJson([report()])),
    reporters: () =>
      [api.reportGithub, api.reportJunit, api.reportPretty].map((write) =>
        write([report()], { strict: true }).includes("fees.md"),
      ),
  };
}

const WORDING = new Set([
  "message",
  "label",
  "help",
  "title",
  "reason",
  "note",
  "notes",
  "advice",
  "summary",
  "feature",
]);

/** What is written for people may change, so only its presence is kept. */
export function masked(result) {
  const isWording = (key, value) => WORDING.has(key) || (typeof value === "string" && /^[A-Z].*\.$/.test(value));
  return JSON.parse(JSON.stringify(result, (key, value) => (isWording(key, value) ? typeof value : value)));
}
