import { oneLine, printable } from "../view.js";
import { isBare, renderLine, type Block, type Line, type Marked, type Review } from "./blocks.js";
import { htmlLine } from "./html.js";

export function* renderMarkdown({ title, introduction, sections, none = "None." }: Review): Iterable<string> {
  yield `# ${escape(title)}\n\n${escape(introduction)}\n\n`;
  yield `${sections.map((section) => `- ${section.title}: ${section.count}\n`).join("")}\n`;
  for (const section of sections) {
    yield `## ${section.title}\n\n`;
    if (section.count > 0) yield `${section.introduction}\n\n`;
    else if (isBare(section)) yield `${none}\n\n`;
    for (const block of section.blocks) yield render(block);
  }
}

function render(block: Block): string {
  switch (block.kind) {
    case "paragraph":
      return `${inline(block.line)}\n\n`;
    case "list":
      return `${block.items.map((item) => `- ${inline(item)}\n`).join("")}\n`;
    case "table": {
      const rows = [block.head, block.head.map(() => "---"), ...block.rows.map((cells) => cells.map(cell))];
      return `${rows.map((cells) => `| ${cells.join(" | ")} |\n`).join("")}\n`;
    }
    case "diff": {
      const text = printable(block.lines.join("\n"));
      const fence = fenceFor(text, 3);
      return `${fence}diff\n${text}\n${fence}\n\n`;
    }
    case "card":
      return `### ${inline(block.title)}\n\n${block.blocks.map(render).join("")}`;
    case "fold":
      return `<details>\n<summary>${htmlLine(block.title)}</summary>\n\n${block.blocks.map(render).join("")}</details>\n\n`;
  }
}

function inline(line: Line): string {
  return renderLine(line, escape, code, mark);
}

function mark(marked: Marked): string {
  return "notable" in marked ? `**${escape(marked.notable)}**` : escape(marked.text);
}

/** A bar ends a table's cell even inside code, and renderers disagree on a backslash before one. */
function cell(line: Line): string {
  const htmlCode = (text: string): string => `<code>${escape(text)}</code>`;
  return renderLine(line, escape, (text) => (text.includes("|") ? htmlCode(text) : code(text)), mark);
}

function escape(text: string): string {
  return oneLine(text)
    .replace(/[\\`*_[\]<>&#~$@]|:(?=\/\/)|(?<=www)\.|^[-+=]/g, "\\$&")
    .replaceAll("|", "&#124;");
}

function code(text: string): string {
  const fence = fenceFor(text, 1);
  const padding = fence.length > 1 ? " " : "";
  return text === "" ? "" : fence + padding + oneLine(text) + padding + fence;
}

/** Longer than any run of backticks in the text, so that nothing in it can close it. */
function fenceFor(text: string, shortest: number): string {
  return "`".repeat((text.match(/`+/g) ?? []).reduce((length, run) => Math.max(length, run.length + 1), shortest));
}
