import { basename } from "node:path";
import { VERDICTS } from "../comparison.js";
import type { CompareResult } from "../result.js";
import { counted, placeOf, sentence, type View } from "../view.js";
import type { Block, Line, Review, Section } from "./blocks.js";
import { renderHtml } from "./html.js";
import { renderMarkdown } from "./markdown.js";

type CompareView = View & { readonly result: CompareResult };

const TOPICS = [
  ["access-widened", "Access widened", "A stranger or a delegate can do or prove more than before."],
  ["update-refused", "Updates refused", "Flow would refuse these changes to a deployed contract."],
  ["callers-broken", "Callers broken", "Flow would accept these, and they break code or clients elsewhere."],
  ["syntax-error", "Syntax errors", "A contract that does not parse was not compared."],
] as const;

export function formatComparisonReport(view: CompareView, format: "html" | "markdown"): Iterable<string> {
  const { result, version, cwd } = view;
  const review: Review = {
    title: `Comparison: ${basename(cwd)}`,
    introduction: `cadence-migrate ${version} compared ${counted(result.contracts.length, "contract")} in ${result.new} with ${result.old}.`,
    sections: [...TOPICS.map((topic) => findingsOf(view, topic)), contracts(view)],
  };
  return (format === "html" ? renderHtml : renderMarkdown)(review);
}

function findingsOf({ result, cwd }: CompareView, [rule, title, introduction]: (typeof TOPICS)[number]): Section {
  const blocks = result.files.flatMap(({ path, source, findings }) => {
    const own = findings.filter((finding) => finding.rule === rule);
    const lines = own.length > 0 ? source.split(/\r\n?|\n/) : [];
    return own.map(({ line, column, message, related }): Block => {
      const evidence = related.map((it): Line => [{ code: placeOf(cwd, it) }, ` ${sentence(it.message)}`]);
      return {
        kind: "card",
        title: [{ code: placeOf(cwd, { path, line, column }) }],
        blocks: [
          { kind: "paragraph", line: [message] },
          { kind: "diff", lines: [` ${lines[line - 1]?.trim() ?? ""}`] },
          ...(evidence.length > 0 ? [{ kind: "list" as const, items: evidence }] : []),
        ],
      };
    });
  });
  return { id: rule, title, count: blocks.length, introduction, blocks };
}

function contracts({ result, cwd }: CompareView): Section {
  const rows = result.contracts.map(({ name, path, update }): Line[] => [
    [{ code: name }],
    [{ code: placeOf(cwd, { path }) }],
    [VERDICTS[update]],
  ]);
  const problems = result.problems.map((it): Line => [{ code: placeOf(cwd, it) }, ` ${it.message}`]);
  const blocks: Block[] = [];
  if (problems.length > 0) blocks.push({ kind: "list", items: problems });
  if (rows.length > 0) blocks.push({ kind: "table", head: ["Contract", "File", "Verdict"], rows });
  const introduction = "Each contract that both versions have, and what could not be compared.";
  return { id: "contracts", title: "Contracts", count: rows.length + problems.length, introduction, blocks };
}
