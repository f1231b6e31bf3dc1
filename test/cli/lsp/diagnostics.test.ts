import { once } from "node:events";
import { mkdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { runJson } from "../../support/command.js";
import { Editor, eventually } from "../../support/editor.js";
import { scratch } from "../../support/scratch.js";
import { BAKERY, HOST_IS_ACCOUNT, HOST_IS_SHELF, OLD_SCRIPT, SHOP } from "./samples.js";

const CONFIG = "cadence-migrate.config.json";

describe("the server", () => {
  it("claims nothing that Cadence's own server offers", async () => {
    const { capabilities } = await Editor.start({});
    const providers = Object.keys(capabilities).filter((name) => name.endsWith("Provider"));
    expect(providers.sort()).toEqual(["codeActionProvider", "executeCommandProvider"]);
  });

  it("exits with 0 after a shutdown, and by itself when the editor is gone", async () => {
    const [polite, gone] = [await Editor.start({}), await Editor.start({})];
    const exits = [once(polite.server, "exit"), once(gone.server, "exit")];
    await polite.connection.sendRequest("shutdown");
    await polite.connection.sendNotification("exit");
    gone.server.stdin.end();
    expect((await Promise.all(exits)).map(([code]) => code)).toEqual([0, 1]);
  });
});

describe("diagnostics", () => {
  it("follow the unsaved buffer, link to the rule, and go when the file is closed", async () => {
    const editor = await Editor.start({ "a b#.cdc": OLD_SCRIPT });
    await editor.open("a b#.cdc");
    const [diagnostic] = await editor.diagnostics("a b#.cdc");
    const range = editor.rangeOf("a b#.cdc", "pub");
    expect(diagnostic).toMatchObject({ code: "pub-priv", source: "cadence-migrate", severity: 1, range });
    expect(readFileSync(new URL(diagnostic!.codeDescription!.href), "utf8")).toContain("# pub-priv");

    await editor.replace("a b#.cdc", "pub", "access(all)");
    expect(await editor.rules("a b#.cdc")).toEqual([]);
    await editor.replace("a b#.cdc", "access(all)", "pub");
    expect(await editor.rules("a b#.cdc")).toEqual(["pub-priv"]);
    await editor.close("a b#.cdc");
    expect(await editor.rules("a b#.cdc")).toEqual([]);
  });

  it("are those of the command line, with evidence from files that are not open", async () => {
    const editor = await Editor.start(BAKERY);
    const expected = runJson(editor.folder, ["."]);
    for (const name of ["contracts/Bakery.cdc", "transactions/stamp.cdc", "web/redeem.js"]) {
      await editor.open(name);
      const diagnostics = await editor.diagnostics(name);
      const { messages } = expected.find(({ filePath }: { filePath: string }) => filePath.endsWith(name));
      expect(messages.length).toBeGreaterThan(0);
      expect(messages).toMatchObject(
        diagnostics.map(({ code, message, range }) => {
          return { ruleId: code, message, line: range.start.line + 1, column: range.start.character + 1 };
        }),
      );
      await editor.close(name);
    }
    await editor.open("contracts/Bakery.cdc");
    const exposed = (await editor.diagnostics("contracts/Bakery.cdc")).find(({ code }) => code === "exposed-member");
    const places = exposed?.relatedInformation?.map(({ location }) => [location.uri, location.range.start.line]);
    expect(places).toContainEqual([editor.uriOf("transactions/open_card.cdc"), 5]);
  });

  it("are pulled by an editor that pulls, which is told when to pull again", async () => {
    const capabilities = { textDocument: { diagnostic: {} }, workspace: { diagnostics: { refreshSupport: true } } };
    const editor = await Editor.start(SHOP, { capabilities });
    let pushed = 0;
    editor.connection.onNotification("textDocument/publishDiagnostics", () => void pushed++);
    expect(editor.capabilities.diagnosticProvider).toMatchObject({ interFileDependencies: true });
    await editor.open("used.cdc");
    expect(await editor.pull("used.cdc")).toEqual([]);
    editor.writeToDisk("Shop.cdc", SHOP["Shop.cdc"].replace(HOST_IS_SHELF, HOST_IS_ACCOUNT));
    await eventually(() => editor.requests).toContain("workspace/diagnostic/refresh");
    expect(await editor.pull("used.cdc")).toMatchObject([{ code: "account-storage" }]);
    expect(pushed).toBe(0);
  });

  it("are found on both sides of half-typed code", async () => {
    const editor = await Editor.start({});
    await editor.open("new.cdc", "pub fun a() {\n    let x = foo(\n}\n\npub fun b() {}\n");
    expect(await editor.rules("new.cdc")).toEqual(["pub-priv", "syntax-error", "pub-priv"]);
  });

  it("are found in a buffer that was never saved", async () => {
    const editor = await Editor.start({});
    await editor.open("untitled:Untitled-1", OLD_SCRIPT);
    expect(await editor.rules("untitled:Untitled-1")).toEqual(["pub-priv"]);
  });

  it("begin when a host file gains Cadence", async () => {
    const editor = await Editor.start({ "flow.json": "{}", "query.ts": "export const code = ``;\n" });
    await editor.open("query.ts");
    expect(await editor.rules("query.ts")).toEqual([]);
    await editor.replace("query.ts", "``", `\`${OLD_SCRIPT}\``);
    expect(await editor.diagnostics("query.ts")).toMatchObject([{ range: editor.rangeOf("query.ts", "pub") }]);
  });

  it.each(["", "\uFEFF"])("count UTF-16 units, with CRLF (mark: %j)", async (mark) => {
    const editor = await Editor.start({});
    await editor.open("a.cdc", `${mark}/* 🥐 */ pub fun a() {}\r\n// é\r\n/* 漢🥐 */ pub fun b() {}\r\n`);
    const starts = (await editor.diagnostics("a.cdc")).map(({ range }) => [range.start.line, range.start.character]);
    expect(starts).toEqual([
      [0, 9 + mark.length],
      [2, 10],
    ]);
  });

  it("reach a file that was opened through a link", async () => {
    const folder = scratch({ "flow.json": "{}", "real/a.cdc": OLD_SCRIPT });
    symlinkSync("real", join(folder, "linked"));
    const editor = await Editor.start({}, { folder });
    await editor.open("linked/a.cdc", `\n${OLD_SCRIPT}`);
    expect(await editor.diagnostics("linked/a.cdc")).toMatchObject([{ range: { start: { line: 1 } } }]);
  });
});

describe("a change elsewhere", () => {
  it("in a dependency's buffer counts until that is closed unsaved", async () => {
    const editor = await Editor.start(SHOP);
    await editor.open("used.cdc");
    await editor.open("Shop.cdc");
    expect(await editor.rules("used.cdc")).toEqual([]);
    await editor.replace("Shop.cdc", HOST_IS_SHELF, HOST_IS_ACCOUNT);
    await eventually(() => editor.rules("used.cdc")).toEqual(["account-storage"]);
    await editor.close("Shop.cdc");
    await eventually(() => editor.rules("used.cdc")).toEqual([]);
  });

  it("on disk is noticed although the editor watches nothing: changed, deleted, created", async () => {
    const editor = await Editor.start(SHOP);
    await editor.open("used.cdc");
    expect(await editor.rules("used.cdc")).toEqual([]);
    editor.writeToDisk("Shop.cdc", SHOP["Shop.cdc"].replace(HOST_IS_SHELF, HOST_IS_ACCOUNT));
    await eventually(() => editor.rules("used.cdc")).toEqual(["account-storage"]);
    rmSync(join(editor.folder, "Shop.cdc"));
    await eventually(() => editor.rules("used.cdc")).toEqual(["unresolved-import"]);
    mkdirSync(join(editor.folder, "moved"));
    editor.writeToDisk("moved/Shop.cdc", SHOP["Shop.cdc"]);
    await eventually(() => editor.rules("used.cdc")).toEqual([]);
  });

  it("in flow.json chooses the contract, and a broken one is said", async () => {
    const other = SHOP["Shop.cdc"].replace(HOST_IS_SHELF, HOST_IS_ACCOUNT);
    const editor = await Editor.start({ ...SHOP, "scripts/a.cdc": SHOP["used.cdc"], "v2/Shop.cdc": other });
    await editor.open("scripts/a.cdc");
    expect(await editor.rules("scripts/a.cdc")).toEqual([]);
    editor.writeToDisk("flow.json", '{ "contracts": { "Shop": "v2/Shop.cdc" } }');
    await eventually(() => editor.rules("scripts/a.cdc")).toEqual(["account-storage"]);
    editor.writeToDisk("flow.json", '{\n"contracts": }');
    await eventually(async () => (await editor.diagnostics("scripts/a.cdc"))[0]?.message).toContain("flow.json:2");
  });

  it("in the configuration applies, and a broken one does not look clean", async () => {
    const editor = await Editor.start({ "a.cdc": OLD_SCRIPT });
    await editor.open("a.cdc");
    const diagnostics = () => editor.diagnostics("a.cdc");
    expect(await diagnostics()).toMatchObject([{ severity: 1 }]);
    const configure = async (config: object) => {
      editor.writeToDisk(CONFIG, JSON.stringify(config));
      const changes = [{ uri: editor.uriOf(CONFIG), type: 2 }];
      await editor.connection.sendNotification("workspace/didChangeWatchedFiles", { changes });
    };
    await configure({ rules: { "pub-priv": "warning" } });
    await eventually(diagnostics).toMatchObject([{ severity: 2 }]);
    await configure({ rules: { "pub-prov": "off" } });
    await eventually(diagnostics).toMatchObject([{ message: expect.stringContaining('no rule "pub-prov"') }]);
    await configure({ ignores: ["a.cdc"] });
    await eventually(diagnostics).toEqual([]);
  });
});
