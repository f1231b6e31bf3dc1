import { describe, expect, it, vi } from "vitest";
import { Session } from "../../src/api/session.js";
import { Workspace } from "../../src/api/workspace.js";
import type { Draft } from "../../src/engine/drafts/drafter.js";
import { checkModule } from "../../src/semantics/checker/routines.js";
import { BAKERY } from "../support/projects.js";

vi.mock("../../src/semantics/checker/routines.js", { spy: true });

const CONTRACT = "/bakery/contracts/Bakery.cdc";
const LINKER = "/bakery/transactions/open_card.cdc";
const TEXT = BAKERY["contracts/Bakery.cdc"]!;
const REDEEM = "pub fun redeem() {";
const open = new Set([CONTRACT, LINKER]);

const settled = await Session.load(await Workspace.open({ cwd: "/bakery", files: BAKERY }));
const inRedeem = (typed: string) => TEXT.replace(/pub fun redeem\(\) \{[^]*?\}\s*\n/, (start) => start + typed);

function edited(text: string) {
  const start = settled.withTexts(new Map([[CONTRACT, `${TEXT} `]])).withTexts(new Map([[CONTRACT, TEXT]]));
  start.check(open).result();
  return start.withTexts(new Map([[CONTRACT, text]]));
}

function shown(answer: Draft | undefined) {
  return [...open].map((path) =>
    answer?.findings.get(path)?.map(({ rule, start, end, message, related }) => [rule, start, end, message, related]),
  );
}

describe("a draft", () => {
  it.each([
    ["let n: Int = true\n", "type-error"],
    ["let a: AuthAccount? = nil\n", "account-types"],
    ["let n = 1 + / 2\n", "syntax-error"],
    ["Bakery.CardPublicPath.missing\n", "type-error"],
  ])("is the exact answer after typing %j", (typed, rule) => {
    const session = edited(inRedeem(typed));
    const at = inRedeem(typed).indexOf(typed);
    const draft = session.draft(open);
    const onLine = draft?.findings.get(CONTRACT)?.filter(({ start }) => at <= start && start < at + typed.length);
    expect(onLine?.map((it) => it.rule)).toContain(rule);
    expect(shown(draft)).toEqual(shown(session.check(open).result()));
  });

  it("drops a finding that the edit mends, and keeps one that only the project shows", () => {
    const broken = edited(inRedeem("let n: Int = true\n"));
    const rulesOf = (answer: Draft | undefined) => answer?.findings.get(CONTRACT)?.map(({ rule }) => rule);
    expect(rulesOf(broken.check(open).result())).toContain("type-error");
    const rules = rulesOf(broken.withTexts(new Map([[CONTRACT, inRedeem("let n: Int = 1\n")]])).draft(open));
    expect(rules).not.toContain("type-error");
    expect(rules).toContain("exposed-member");
  });

  it("checks no other file", () => {
    const session = edited(inRedeem("let n = 1\n"));
    vi.mocked(checkModule).mockClear();
    expect(session.draft(open)).toBeDefined();
    expect(new Set(vi.mocked(checkModule).mock.calls.map(([{ path }]) => path))).toEqual(new Set([CONTRACT]));
  });

  it.each([
    ["a signature changes", TEXT.replace(REDEEM, "pub fun redeem(_ n: Int) {")],
    ["a brace closes the function", inRedeem("} pub fun other() {\n")],
    ["a comment is left open", inRedeem("/*\n")],
  ])("is not made when %s", (_, text) => {
    expect(text).not.toBe(TEXT);
    expect(edited(text).draft(open)).toBeUndefined();
  });

  it("is not made when another file has changed too", () => {
    const session = edited(inRedeem("let n = 1\n"));
    expect(session.withTexts(new Map([[LINKER, "transaction {}"]])).draft(open)).toBeUndefined();
  });
});
