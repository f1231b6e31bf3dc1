import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Session } from "../../src/api/session.js";
import { Workspace } from "../../src/api/workspace.js";
import type { LintOutcome } from "../../src/engine/results.js";
import type { Texts } from "../support/cases.js";
import { fixtures, mutated } from "./mutations.js";
import { programs } from "./programs.js";

const load = async (files: Texts) => Session.load(await Workspace.open({ cwd: "/project", files }));
const pathOf = (name: string) => `/project/${name}`;

const TYPED = [
  "let account: AuthAccount? = nil\n",
  "getAccount(0x01).getCapability(/public/typed)\n",
  "let half = getAccount(\n",
  "destroy self\n",
  "// cadence-migrate-disable\n",
  "{",
  "}",
];

const index = fc.noBias(fc.nat(1_000_000));
/** Text typed after an opening brace, or a file as some damage leaves it; and what the editor asks for meanwhile. */
const edit = fc.record({
  file: index,
  at: index,
  typed: fc.option(fc.constantFrom(...TYPED), { freq: 3 }),
  then: fc.constantFrom("draft", "check", "abandon a check", "abandon the list", "fix", "nothing"),
});

function histories(projects: fc.Arbitrary<Texts>) {
  return projects.chain((texts) =>
    fc.record({
      texts: fc.constant(texts),
      damaged: mutated(fc.constant(texts)),
      edits: fc.array(edit, { minLength: 1, maxLength: 6 }),
    }),
  );
}

function typedInto(text: string, at: number, typed: string) {
  const places = Array.from(text.matchAll(/\)[^(){}]*\{\s*/g), (match) => match.index + match[0].length);
  const place = places[at % places.length] ?? 0;
  return text.slice(0, place) + typed + text.slice(place);
}

/** With the edits of every fix. */
function spelledOut({ findings, failures }: LintOutcome, paths: Iterable<string>) {
  const files = Array.from(paths, (path) =>
    findings.get(path)?.map(({ fix, ...finding }) => {
      return { ...finding, fix: fix && [fix.title, fix.unsafe, fix.blocked, fix.edits()] };
    }),
  );
  return { files, failures };
}

describe.each([
  ["generated programs", programs, 20],
  ["fixtures", fixtures(), 100],
])("on %s", (_, projects, numRuns) => {
  test("after any edits, a session's exact answers are those of a fresh run", async () => {
    let drafts = 0;
    const law = fc.asyncProperty(histories(projects), async ({ texts: first, damaged, edits }) => {
      const texts = { ...first };
      const names = Object.keys(texts);
      const open = new Set(edits.slice(0, 2).map(({ file }) => pathOf(names[file % names.length]!)));
      let session = await load(texts);
      session.check(open).result();
      for (const { file, at, typed, then } of edits) {
        const name = names[file % names.length]!;
        texts[name] = typed === null ? damaged[name]! : typedInto(texts[name]!, at, typed);
        session = session.withTexts(new Map([[pathOf(name), texts[name]]]));
        const draft = then === "nothing" ? undefined : session.draft(open);
        if (draft) drafts++;
        for (const finding of [...(draft?.findings.values() ?? [])].flat()) expect(finding).not.toHaveProperty("fix");
        if (then === "check") session.check(open).result();
        if (then === "fix") session.fixFile(pathOf(name));
        const abandoned = then === "abandon a check" ? session.check(open) : session.checkAll();
        if (then.startsWith("abandon")) for (let i = at % (2 * names.length + 3); i > 0; i--) abandoned.step();
      }

      const fresh = await load(texts);
      const all = names.map(pathOf);
      const checked = (it: Session) => spelledOut(it.check(open).result(), open);
      expect(checked(session)).toEqual(checked(fresh));
      expect(spelledOut(session.checkAll().result(), all)).toEqual(spelledOut(await (await load(texts)).lint(), all));
      expect(session.fixFile(all[0]!).outputs).toEqual(fresh.fixFile(all[0]!).outputs);
    });
    await fc.assert(law, { seed: 1, numRuns, endOnFailure: true });
    expect(drafts).toBeGreaterThan(numRuns / 10);
  });
});
