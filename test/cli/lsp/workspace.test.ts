import { rmSync } from "node:fs";
import { join, relative } from "node:path";
import { describe, expect, it } from "vitest";
import type { WorkspaceDiagnosticReport } from "vscode-languageserver";
import { runJson } from "../../support/command.js";
import { Editor, eventually } from "../../support/editor.js";
import { BAKERY, HOST_IS_ACCOUNT, HOST_IS_SHELF, OLD_SCRIPT, SHOP } from "./samples.js";

const PULLS = { textDocument: { diagnostic: {} }, workspace: { diagnostics: { refreshSupport: true } } };
const UNTITLED = "untitled:Untitled-1";

/** The files around the Cadence have findings too. */
const AROUND = {
  "flow.json": '{ "contracts": { "Gone": "Gone.cdc" } }\n',
  "a.cdc": OLD_SCRIPT,
};

describe("the to-do list", () => {
  it.each([BAKERY, AROUND])("has the command line's findings without any file being open", async (files) => {
    const editor = await Editor.start(files);
    const expected = runJson(editor.folder, ["."]).filter(({ messages }: { messages: [] }) => messages.length > 0);
    expect(expected.length).toBeGreaterThan(1);
    for (const { filePath, messages } of expected) {
      const diagnostics = await editor.diagnostics(relative(editor.folder, filePath));
      expect(messages).toMatchObject(
        diagnostics.map(({ code, message, range }) => ({ ruleId: code, message, line: range.start.line + 1 })),
      );
    }
  });

  it("follows an unsaved buffer, a file that is closed again, and one that is deleted", async () => {
    const editor = await Editor.start({ ...SHOP, "old.cdc": OLD_SCRIPT });
    await editor.open("Shop.cdc");
    await editor.replace("Shop.cdc", HOST_IS_SHELF, HOST_IS_ACCOUNT);
    expect(await editor.rules("used.cdc")).toEqual(["account-storage"]);
    await editor.open("old.cdc", "");
    expect(await editor.rules("old.cdc")).toEqual([]);
    await editor.close("Shop.cdc");
    await editor.close("old.cdc");
    await eventually(() => editor.rules("used.cdc")).toEqual([]);
    await eventually(() => editor.rules("old.cdc")).toEqual(["pub-priv"]);
    rmSync(join(editor.folder, "old.cdc"));
    await eventually(() => editor.rules("old.cdc")).toEqual([]);
  });

  it("is pulled, and then only as far as it has changed", async () => {
    const editor = await Editor.start({ "a.cdc": OLD_SCRIPT, "b.cdc": OLD_SCRIPT }, { capabilities: PULLS });
    const pull = async (earlier: WorkspaceDiagnosticReport["items"]) => {
      const previousResultIds = earlier.map(({ uri, resultId }) => ({ uri, value: resultId }));
      const { items } = await editor.connection.sendRequest<WorkspaceDiagnosticReport>("workspace/diagnostic", {
        previousResultIds,
      });
      return items.sort((a, b) => a.uri.localeCompare(b.uri));
    };
    const first = await pull([]);
    const found = { kind: "full", version: null, items: [{ code: "pub-priv" }] };
    expect(first).toMatchObject(["a.cdc", "b.cdc"].map((name) => ({ ...found, uri: editor.uriOf(name) })));
    await editor.open("b.cdc", "");
    expect(await pull(first)).toMatchObject([{ kind: "unchanged" }, { kind: "full", items: [] }]);
  });

  it("is joined by an open flow.json, as it is typed", async () => {
    const editor = await Editor.start(AROUND);
    await editor.open("flow.json");
    expect(await editor.rules("flow.json")).toHaveLength(1);
    await editor.replace("flow.json", '"Gone": "Gone.cdc"', "");
    expect(await editor.rules("flow.json")).toEqual([]);
  });
});

describe("an untitled buffer", () => {
  it("sees the workspace's contracts, saved or not", async () => {
    const editor = await Editor.start(SHOP);
    await editor.open(UNTITLED, SHOP["used.cdc"]);
    expect(await editor.rules(UNTITLED)).toEqual([]);
    await editor.open("Shop.cdc", SHOP["Shop.cdc"].replace(HOST_IS_SHELF, HOST_IS_ACCOUNT));
    await eventually(() => editor.rules(UNTITLED)).toEqual(["account-storage"]);
    await editor.apply((await editor.fixes(UNTITLED))[0]?.edit);
    expect(editor.text(UNTITLED)).toContain(".storage.used");
  });

  it("is not seen by saved files", async () => {
    const editor = await Editor.start({ "used.cdc": SHOP["used.cdc"] });
    await editor.open(UNTITLED, SHOP["Shop.cdc"]);
    await editor.open("used.cdc");
    expect(await editor.rules("used.cdc")).toEqual(["unresolved-import"]);
  });

  it("is checked although the project ignores what lies at its top", async () => {
    const editor = await Editor.start({ "flow.json": "{}", ".gitignore": "/*.cdc\n" });
    await editor.open(UNTITLED, OLD_SCRIPT);
    expect(await editor.rules(UNTITLED)).toEqual(["pub-priv"]);
  });
});

describe("in a project large enough for drafts", () => {
  const CONTRACT = "contracts/Bakery.cdc";
  const LINKER = "transactions/open_card.cdc";
  const LARGE = { ...BAKERY, "padding.cdc": `// ${"-".repeat(40_000)}\n` };
  const UNRESTRICTED = ["Bakery.Card{Bakery.CardPublic}", "Bakery.Card"] as const;

  it("a pushed draft is followed by what the edit means for other files", async () => {
    const editor = await Editor.start(LARGE);
    for (const name of [CONTRACT, LINKER]) await editor.open(name);
    const evidence = async () =>
      (await editor.diagnostics(CONTRACT)).flatMap(({ relatedInformation = [] }) =>
        relatedInformation.filter(({ location }) => location.uri === editor.uriOf(LINKER)).map((it) => it.message),
      );
    await editor.diagnostics(LINKER);
    const before = await evidence();
    await editor.replace(LINKER, ...UNRESTRICTED);

    const fresh = await Editor.start({ ...LARGE, [LINKER]: editor.text(LINKER) });
    const messages = async (it: Editor) => (await it.diagnostics(CONTRACT)).map(({ message }) => message);
    await eventually(() => messages(editor)).toEqual(await messages(fresh));
    expect(await evidence()).not.toEqual(before);
  });

  it("an editor that pulled a draft is told to pull again", async () => {
    const editor = await Editor.start(LARGE, { capabilities: PULLS });
    await editor.open(CONTRACT);
    await editor.pull(CONTRACT);
    await editor.replace(CONTRACT, "emit ", "log(missing); emit ");
    expect((await editor.pull(CONTRACT)).map(({ message }) => message)).toContainEqual(
      expect.stringContaining("missing"),
    );
    await eventually(() => editor.requests).toContain("workspace/diagnostic/refresh");
  });

  it("the actions just after an edit are those of a fresh server", async () => {
    const editor = await Editor.start(LARGE);
    await editor.open(LINKER);
    await editor.diagnostics(LINKER);
    await editor.replace(LINKER, ...UNRESTRICTED);
    await editor.diagnostics(LINKER);
    const actions = await editor.actions(LINKER);

    const fresh = await Editor.start({}, { folder: editor.folder });
    await fresh.open(LINKER, editor.text(LINKER));
    const withoutVersions = (it: unknown) => JSON.stringify(it).replace(/"version":\d/g, "");
    expect(actions.length).toBeGreaterThan(0);
    expect(withoutVersions(actions)).toBe(withoutVersions(await fresh.actions(LINKER)));
  });
});

describe("the menu of actions", () => {
  it("has no title and no edit twice", async () => {
    const editor = await Editor.start(BAKERY);
    for (const name of Object.keys(BAKERY).filter((it) => it.endsWith(".cdc"))) {
      await editor.open(name);
      const actions = await editor.actions(name, undefined, ["quickfix"]);
      expect(actions.length).toBeGreaterThan(0);
      expect(new Set(actions.map(({ title }) => title)).size).toBe(actions.length);
      expect(new Set(actions.map(({ edit }) => JSON.stringify(edit))).size).toBe(actions.length);
    }
  });
});
