import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** The licence and notice files of every package that these bundled files come from, as one text. */
export function licenceNotices(files) {
  const folders = new Set(files.flatMap((file) => /^.*node_modules[/\\](@[^/\\]+[/\\])?[^/\\]+/.exec(file)?.[0] ?? []));
  const notices = [...folders].map(noticeOf).sort();
  return ["The bundles in this folder contain code from the packages below.\n", ...notices].join(
    `\n${"=".repeat(80)}\n`,
  );
}

function noticeOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|notice|copying)/i.test(file))
    .sort()
    .map((file) => readFileSync(join(folder, file), "utf8").trim());
  if (texts.length === 0) texts.push(noticeInReadme(folder, name));
  return `${name} ${version} (${license})\n\n${texts.join("\n\n")}\n`;
}

/** Some packages state their author and licence only in the last sections of their README. */
function noticeInReadme(folder, name) {
  const readme = join(folder, "README.md");
  const notice = existsSync(readme) && /^(## Author\n[^#]*)?## Licen[cs]e\n[^#]*/m.exec(readFileSync(readme, "utf8"));
  if (!notice) throw new Error(`${name} is bundled, but has no licence to reproduce`);
  return notice[0].trim();
}
