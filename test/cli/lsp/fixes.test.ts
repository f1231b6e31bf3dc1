import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import type { CodeAction, TextDocumentEdit } from "vscode-languageserver";
import { COMMITTED_JOURNAL } from "../../../src/project/journal-names.js";
import { run } from "../../support/command.js";
import { Editor } from "../../support/editor.js";
import { scratch, snapshot } from "../../support/scratch.js";
import { BAKERY, OLD_SCRIPT } from "./samples.js";

const CONTRACT = "contracts/Bakery.cdc";
const LINKER = "transactions/open_card.cdc";
const GUARDED = "access(ManageCard) fun redeem";
const FIX_ALL = ["source.fixAll.cadence-migrate"];

const changesOf = (action: CodeAction | undefined) => action?.edit?.documentChanges as TextDocumentEdit[];

describe("a quick fix", () => {
  it("is an edit of the buffer's version", async () => {
    const editor = await Editor.start({ "a.cdc": OLD_SCRIPT });
    await editor.open("a.cdc");
    await editor.replace("a.cdc", "pub", "// é\r\n/* 🥐 */ pub");
    const [fix, ...others] = await editor.fixes("a.cdc", "pub");
    expect(others).toEqual([]);
    expect(fix).toMatchObject({ isPreferred: true, diagnostics: [{ code: "pub-priv" }] });
    expect(changesOf(fix)).toMatchObject([{ textDocument: { version: 2 } }]);
    await editor.apply(fix?.edit);
    expect(editor.text("a.cdc")).toBe(OLD_SCRIPT.replace("pub", "// é\r\n/* 🥐 */ access(all)"));
    expect(await editor.rules("a.cdc")).toEqual([]);
  });

  it("comes without versions for an editor that has none", async () => {
    const editor = await Editor.start({ "a.cdc": OLD_SCRIPT }, { capabilities: {} });
    await editor.open("a.cdc");
    const [fix] = await editor.fixes("a.cdc");
    expect(fix?.edit).toMatchObject({ changes: { [editor.uriOf("a.cdc")]: [{ newText: "access(all)" }] } });
  });

  it("changes another file where it must, as that file is on disk now", async () => {
    const editor = await Editor.start(BAKERY);
    await editor.open(LINKER);
    await editor.diagnostics(LINKER);
    editor.writeToDisk(CONTRACT, `// Moved down.\n${BAKERY[CONTRACT]}`);
    const fix = (await editor.fixes(LINKER, "{Bakery.CardPublic}")).find(({ title }) => title.includes("Bakery.cdc"));
    await editor.apply(fix?.edit);
    expect(editor.text(LINKER)).not.toContain("{Bakery.CardPublic}");
    expect(editor.text(CONTRACT)).toContain(`        ${GUARDED}() {`);
  });

  it("adds a standard that it begins to import to flow.json", async () => {
    const script = 'import "MetadataViews"\n\naccess(all) fun name(_ it: &{MetadataViews.Resolver}) {}\n';
    const editor = await Editor.start({ "flow.json": "{}\n", "a.cdc": script });
    await editor.open("a.cdc");
    const [fix] = await editor.fixes("a.cdc", "MetadataViews.Resolver");
    await editor.apply(fix?.edit);
    expect(editor.text("a.cdc")).toContain('import "ViewResolver"');
    expect(JSON.parse(editor.text("flow.json")).dependencies).toHaveProperty("ViewResolver");
  });

  it("never opens a hidden member, nor erases what hid it", async () => {
    const editor = await Editor.start(BAKERY);
    let tried = 0;
    for (const name of Object.keys(BAKERY).filter((it) => it !== "flow.json")) {
      await editor.open(name);
      const actions = [...(await editor.fixes(name)), ...(await editor.actions(name, undefined, FIX_ALL))];
      await editor.close(name);
      for (const action of actions) {
        await editor.open(name);
        await editor.apply(action.edit);
        const isStillHidden =
          editor.text(CONTRACT).includes("pub fun redeem") && editor.text(LINKER).includes("Card{Bakery.CardPublic}");
        expect(isStillHidden || editor.text(CONTRACT).includes(GUARDED), `${name}: ${action.title}`).toBe(true);
        for (const changed of Object.keys(BAKERY)) await editor.close(changed);
        tried++;
      }
    }
    expect(tried).toBeGreaterThan(20);
  });

  it("guards a hidden member when its `pub` is what was clicked", async () => {
    const editor = await Editor.start(BAKERY);
    await editor.open(CONTRACT);
    const [fix] = await editor.fixes(CONTRACT, "pub fun redeem");
    await editor.apply(fix?.edit);
    expect(editor.text(CONTRACT)).toContain(GUARDED);
  });

  it("is not offered where it needs a file that is ignored", async () => {
    const editor = await Editor.start({ ...BAKERY, "cadence-migrate.config.json": '{ "ignores": ["contracts"] }' });
    await editor.open(LINKER);
    const fixes = await editor.fixes(LINKER);
    const uris = new Set(fixes.flatMap(changesOf).map(({ textDocument }) => textDocument.uri));
    expect([...uris]).toEqual([editor.uriOf(LINKER)]);
    expect(fixes.flatMap(({ diagnostics }) => diagnostics?.map(({ code }) => code))).not.toContain("restricted-types");
  });

  it("says that it is unsafe, and is then not preferred", async () => {
    const editor = await Editor.start(BAKERY);
    await editor.open(CONTRACT);
    expect(await editor.fixes(CONTRACT, "destroy()")).toMatchObject([
      { title: expect.stringMatching(/\(unsafe: .*CardDiscarded/), isPreferred: false },
    ]);
  });

  it("is withheld while a fixing run is half written", async () => {
    const editor = await Editor.start({ "a.cdc": OLD_SCRIPT, [COMMITTED_JOURNAL]: "{}" });
    await editor.open("a.cdc");
    expect((await editor.diagnostics("a.cdc"))[0]?.message).toContain("interrupted");
    expect(await editor.actions("a.cdc")).toEqual([]);
    await expect(editor.execute("cadence-migrate.migrateWorkspace")).rejects.toThrow("interrupted");
  });
});

describe("suppressing", () => {
  const NEXT = "// cadence-migrate-disable-next-line";
  it.each([
    ["a.cdc", "\tpub fun main() {}\r\n", `\t${NEXT} pub-priv\r\n\tpub fun main() {}\r\n`],
    ["a.cdc", `${NEXT} key-api -- why\npub fun main() {}`, `${NEXT} pub-priv, key-api -- why\npub fun main() {}`],
    ["a.js", "x = `\n  pub fun main() {}\n`", `x = \`\n  ${NEXT} pub-priv\n  pub fun main() {}\n\``],
    ["a.js", "x = `pub fun main() {}`", "x = `/* cadence-migrate-disable-line pub-priv */ pub fun main() {}`"],
    [
      "a.md",
      "> ```cadence\n> pub fun main() {}\n> ```\n",
      `> \`\`\`cadence\n> ${NEXT} pub-priv\n> pub fun main() {}\n> \`\`\`\n`,
    ],
  ])("writes a comment that works in %s: %j", async (name, before, after) => {
    const editor = await Editor.start({ [name]: before });
    await editor.open(name);
    const action = (await editor.actions(name, "pub fun")).find(({ title }) => title.startsWith("Suppress pub-priv"));
    await editor.apply(action?.edit);
    expect(editor.text(name)).toBe(after);
    expect(await editor.rules(name)).not.toContain("pub-priv");
  });

  it("warns where it would leave a member open", async () => {
    const editor = await Editor.start(BAKERY);
    await editor.open(CONTRACT);
    const titles = (await editor.actions(CONTRACT, "pub fun redeem")).map(({ title }) => title);
    expect(titles).toContain("Suppress exposed-member on this line (unsafe: leaves the member open to anyone)");
  });
});

describe("fix-all", () => {
  it("makes the safe fixes that the command line makes in that file, in small edits", async () => {
    const files = { ...BAKERY, [CONTRACT]: BAKERY[CONTRACT]!.replaceAll("\n", "\r\n") };
    const editor = await Editor.start(files);
    await editor.open(CONTRACT);
    const [action, ...others] = await editor.actions(CONTRACT, "///", ["source.fixAll"]);
    expect(others).toEqual([]);
    expect(changesOf(action)).toHaveLength(1);
    expect(changesOf(action)[0]?.edits).toContainEqual({
      range: editor.rangeOf(CONTRACT, "pub"),
      newText: "access(all)",
    });
    await editor.apply(action?.edit);

    const copy = scratch(files);
    run(copy, ["--fix", CONTRACT]);
    expect(editor.text(CONTRACT)).toBe(snapshot(copy)[CONTRACT]);
    expect(editor.text(CONTRACT)).toContain("destroy()");
    expect(await editor.actions(CONTRACT, "///", FIX_ALL)).toEqual([]);
  });

  it("has the editor show a warning that the fixed text no longer has", async () => {
    const editor = await Editor.start({
      "a.cdc": 'pub fun main(): Bool {\n    return Type<Int?>().identifier == "Int?"\n}\n',
    });
    await editor.open("a.cdc");
    const [action] = await editor.actions("a.cdc", "pub", FIX_ALL);
    await editor.apply(action?.edit);
    expect(await editor.rules("a.cdc")).toEqual([]);
    await editor.execute(action!.command!.command, action!.command!.arguments);
    expect(editor.messages).toEqual([expect.stringMatching(/^a\.cdc:2: .*\(type-identity\)$/)]);
  });

  it("is worked out only when chosen, from the buffer as it is then", async () => {
    const capabilities = {
      workspace: { workspaceEdit: { documentChanges: true } },
      textDocument: { codeAction: { dataSupport: true, resolveSupport: { properties: ["edit"] } } },
    };
    const editor = await Editor.start({ "a.cdc": OLD_SCRIPT }, { capabilities });
    await editor.open("a.cdc");
    const action = (await editor.actions("a.cdc")).find(({ kind }) => kind === FIX_ALL[0]);
    expect(action).not.toHaveProperty("edit");
    await editor.replace("a.cdc", "pub", "pub fun other() {}\npub");
    await editor.apply((await editor.connection.sendRequest<CodeAction>("codeAction/resolve", action)).edit);
    expect(editor.text("a.cdc")).toMatch(/^access\(all\) fun other\(\) {}\naccess\(all\) fun main/);
  });
});

describe("migrating the workspace", () => {
  it.each([
    ["cadence-migrate.migrateWorkspace", ["--fix"]],
    ["cadence-migrate.migrateWorkspaceUnsafe", ["--fix", "--unsafe-fixes"]],
  ])("%s does to the buffers what %j does to files", async (command, flags) => {
    const unsaved = `// Not saved.\n${BAKERY[LINKER]}`;
    const editor = await Editor.start(BAKERY);
    await editor.open(LINKER, unsaved);
    expect(await editor.execute(command)).toMatchObject({ changedFiles: 5 });

    const copy = scratch({ ...BAKERY, [LINKER]: unsaved });
    run(copy, flags);
    expect(Object.fromEntries(Object.keys(BAKERY).map((name) => [name, editor.text(name)]))).toEqual(snapshot(copy));
    expect(snapshot(editor.folder)).toEqual(BAKERY);
  });

  it("shows what the fixed code no longer does", async () => {
    const editor = await Editor.start(BAKERY);
    const { report } = await editor.execute("cadence-migrate.migrateWorkspaceUnsafe");
    expect(editor.messages).toEqual([expect.stringMatching(/Bakery\.cdc:\d+:\d+: Unsafe fix: .*CardDiscarded/)]);
    expect(readFileSync(new URL(report), "utf8")).toContain("Bakery.ManageCard");
  });

  it("leaves out a file whose columns the editor may count otherwise, and says so", async () => {
    const editor = await Editor.start({ "a.cdc": OLD_SCRIPT, "b.cdc": Buffer.from(`/* é */ ${OLD_SCRIPT}`, "latin1") });
    expect(await editor.execute("cadence-migrate.migrateWorkspace")).toMatchObject({ changedFiles: 1 });
    expect(editor.messages[0]).toContain("b.cdc: Left out");
  });

  it("fails if the editor refuses the edit", async () => {
    const editor = await Editor.start({ "a.cdc": OLD_SCRIPT });
    editor.refusesEdits = true;
    await expect(editor.execute("cadence-migrate.migrateWorkspace")).rejects.toThrow("did not apply");
    expect(editor.messages).toEqual([]);
  });
});
