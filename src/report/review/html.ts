import { oneLine, printable } from "../view.js";
import { renderLine, type Block, type Line, type Review } from "./blocks.js";
import { STYLE } from "./style.js";

/** The page needs no script and no request, so a slip in the escaping could not make either. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'";
const DIFF_CLASSES: Readonly<Record<string, string>> = { "+": "added", "-": "removed", "@": "hunk", "\\": "hunk" };

export function* renderHtml({ title, introduction, sections }: Review): Iterable<string> {
  const links = sections.map(({ id, title, count }) => {
    return `<a href="#${id}" class="${count > 0 ? id : "empty"}"><b>${count}</b>${escape(title)}</a>`;
  });
  yield `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escape(title)}</title>
<style>${STYLE}</style>
</head>
<body>
<header><h1>${escape(title)}</h1><p>${escape(introduction)}</p></header>
<nav>${links.join("")}</nav>
<main>
`;
  for (const section of sections) {
    yield `<section id="${section.id}" class="${section.id}">\n<h2>${escape(section.title)}</h2>\n`;
    yield `<p class="about">${escape(section.count > 0 ? section.introduction : "None.")}</p>\n`;
    for (const block of section.blocks) yield render(block);
    yield "</section>\n";
  }
  yield "</main>\n</body>\n</html>\n";
}

export function htmlLine(line: Line): string {
  const text = (piece: string): string => escape(oneLine(piece));
  return renderLine(line, text, (code) => `<code>${text(code)}</code>`);
}

function render(block: Block): string {
  switch (block.kind) {
    case "paragraph":
      return `<p>${htmlLine(block.line)}</p>\n`;
    case "list":
      return `<ul>\n${block.items.map((item) => `<li>${htmlLine(item)}</li>\n`).join("")}</ul>\n`;
    case "table": {
      const head = block.head.map((title) => `<th>${escape(title)}</th>`).join("");
      const rows = block.rows.map(
        (cells) => `<tr>${cells.map((cell) => `<td>${htmlLine(cell)}</td>`).join("")}</tr>\n`,
      );
      return `<table>\n<thead><tr>${head}</tr></thead>\n<tbody>\n${rows.join("")}</tbody>\n</table>\n`;
    }
    case "diff":
      return `<pre>${block.lines.map(diffLine).join("")}</pre>\n`;
    case "card":
      return `<article>\n<h3>${htmlLine(block.title)}</h3>\n${block.blocks.map(render).join("")}</article>\n`;
    case "fold":
      return `<details>\n<summary>${htmlLine(block.title)}</summary>\n${block.blocks.map(render).join("")}</details>\n`;
  }
}

function diffLine(line: string): string {
  const className = DIFF_CLASSES[line.charAt(0)];
  return `<span${className ? ` class="${className}"` : ""}>${escape(line)}\n</span>`;
}

function escape(text: string): string {
  return printable(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
