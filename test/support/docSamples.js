import { readdirSync, readFileSync } from "node:fs";

const pages = [
  "README.md",
  ...readdirSync("docs")
    .filter((file) => file.endsWith(".md"))
    .map((file) => `docs/${file}`),
];

export function docSamples(language) {
  const pattern = new RegExp(`\`\`\`${language}\\r?\\n([^]*?)\`\`\``, "g");
  return pages.flatMap((page) =>
    [...readFileSync(page, "utf8").matchAll(pattern)].map(([, code], index) => ({
      name: `${page} #${index + 1}`,
      code,
    })),
  );
}
