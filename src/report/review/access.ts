import type { AccessRecord, MemberAccess } from "../../engine/results.js";
import type { Block, Inline, Line, Section } from "./blocks.js";
import { at, paragraph, type FileIndex, type FixView } from "./parts.js";

const HEAD = ["Member", "Who could use it", "Who can now", "Why"];
const GUESS = "No link in the project settles what strangers could reach, so check who could use each member.";

export function access(view: FixView, index: FileIndex): Section {
  const records = view.result.access ?? [];
  const card = (record: AccessRecord): Block => {
    const rows = record.members.toSorted((a, b) => rankOf(a) - rankOf(b)).map(rowOf);
    return {
      kind: "card",
      id: index.add(record.path, `access to ${record.name}`),
      title: [{ code: record.name }, " at ", at(view, { path: record.path, line: record.line })],
      blocks: [
        ...(record.isGuess ? [paragraph({ notable: "Inferred." }, ` ${GUESS}`)] : []),
        { kind: "table", head: HEAD, rows },
      ],
    };
  };
  return {
    id: "access",
    title: "Who can use what",
    count: records.length,
    introduction:
      "One table for each type that was handed out under a restriction. A delegate is whoever was given a private link " +
      "or a restricted reference. Members that more people can use than before come first: each must be harmless.",
    blocks: records.map(card),
  };
}

function isOpened({ before, after }: MemberAccess): boolean {
  return before !== "anyone" && after === "anyone";
}

/** What was opened, what was closed, and then what everybody always had. */
function rankOf(member: MemberAccess): number {
  return isOpened(member) ? 0 : member.after === "anyone" ? 2 : 1;
}

function rowOf(member: MemberAccess): Line[] {
  return [[{ code: member.name }], usersBefore(member), usersNow(member), [member.reason]];
}

function listed(names: readonly string[]): Inline[] {
  return names.flatMap((code, i) => (i > 0 ? [", ", { code }] : [{ code }]));
}

function usersBefore({ before, delegates }: MemberAccess): Line {
  if (before === "delegate") return ["a delegate, through ", ...listed(delegates)];
  return [before === "anyone" ? "anyone" : "the owner"];
}

function usersNow(member: MemberAccess): Line {
  const { after, entitlements, isPending } = member;
  if (after === "anyone") return [isOpened(member) ? { notable: "anyone" } : "anyone"];
  const users =
    after === "inside" ? ["its own contract or account"] : ["the owner, and holders of ", ...listed(entitlements)];
  return isPending ? [{ notable: "Not migrated yet." }, " It will be ", ...users] : users;
}
