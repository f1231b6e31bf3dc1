import { oneLine, printable } from "../view.js";
import { isBare, renderLine, type Block, type Line, type Marked, type Review } from "./blocks.js";
import { STYLE } from "./style.js";

/** The page needs no script and no request, so a slip in the escaping could not make either. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'";
const DIFF_CLASSES: Readonly<Record<string, string>> = { "+": "added", "-": "removed", "@": "hunk", "\\": "hunk" };

export function renderHtml(review: Review): Iterable<string> {
  return htmlPage(review.title, htmlBody(review));
}

export function* htmlPage(title: string, body: Iterable<string>): Iterable<string> {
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
`;
  yield* body;
  yield "</body>\n</html>\n";
}

export function* htmlBody({ title, introduction, sections, none = "None." }: Review): Iterable<string> {
  const links = sections.map(({ id, title, count }) => {
    return `<a href="#${id}" class="${count > 0 ? id : "empty"}"><b>${count}</b>${escape(title)}</a>`;
  });
  yield `<header><h1>${escape(title)}</h1><p>${escape(introduction)}</p></header>\n<nav>${links.join("")}</nav>\n<main>\n`;
  for (const section of sections) {
    yield `<section id="${section.id}" class="${section.id}">\n<h2>${escape(section.title)}</h2>\n`;
    if (section.count > 0) yield `<p class="about">${escape(section.introduction)}</p>\n`;
    else if (isBare(section)) yield `<p class="about">${escape(none)}</p>\n`;
    for (const block of section.blocks) yield render(block);
    yield "</section>\n";
  }
  yield "</main>\n";
}

/** Gives the body of an earlier run ids of its own. The user's text has no bare quotes that this could match. */
export function earlierHtml(body: string, run: string): string {
  return body.replace(/ (id="|href="#)(?!run-)/g, ` $1run-${run}-`);
}

export function htmlLine(line: Line): string {
  const text = (piece: string): string => escape(oneLine(piece));
  const mark = (marked: Marked): string =>
    "notable" in marked
      ? `<mark>${text(marked.notable)}</mark>`
      : `<a href="#${marked.target}">${text(marked.text)}</a>`;
  return renderLine(line, text, (code) => `<code>${text(code)}</code>`, mark);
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
      return `<article${idOf(block)}>\n<h3>${htmlLine(block.title)}</h3>\n${block.blocks.map(render).join("")}</article>\n`;
    case "fold":
      // A link to something inside it makes the browser open it.
      return `<details>\n<summary>${htmlLine(block.title)}</summary>\n<div${idOf(block)}>\n${block.blocks.map(render).join("")}</div>\n</details>\n`;
  }
}

function idOf({ id }: { readonly id?: string }): string {
  return id === undefined ? "" : ` id="${id}"`;
}

function diffLine(line: string): string {
  const className = DIFF_CLASSES[line.charAt(0)];
  return `<span${className ? ` class="${className}"` : ""}>${escape(line)}\n</span>`;
}

function escape(text: string): string {
  return printable(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
