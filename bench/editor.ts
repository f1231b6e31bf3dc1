// Usage: npm run bench:editor -- FOLDER FILE [EDITS]
// Types into FILE through the real language server, and times each keystroke until its diagnostics arrive.
import { execFileSync, spawn } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { isDeepStrictEqual } from "node:util";
import { createMessageConnection, type PublishDiagnosticsParams } from "vscode-languageserver/node";

const TARGET_MILLISECONDS = 100;
/** Typed a character at a time, so that most states of the file do not parse. */
const TYPED = "let benchmarked = getAccount(0x01).balance + 1.0; ";

const [folder, file, count = "100"] = process.argv.slice(2);
if (folder === undefined || file === undefined || !/^[1-9]\d*$/.test(count)) {
  console.error("Usage: npm run bench:editor -- FOLDER FILE [EDITS]\nFILE is relative to FOLDER.");
  process.exit(2);
}
const root = resolve(process.env.INIT_CWD ?? ".", folder);
const uri = pathToFileURL(resolve(root, file)).href;
const text = readFileSync(resolve(root, file), "utf8");
const lines = text.split("\n");
const returns = lines.flatMap((content, index) => (/^\s+return\b/.test(content) ? [index] : []));
const line = returns[returns.length >> 1];
if (line === undefined) throw new Error(`${file} has no return statement to type before.`);

const build = mkdtempSync(join(tmpdir(), "cadence-migrate-bench-"));
process.on("exit", () => rmSync(build, { recursive: true, force: true }));
execFileSync(process.execPath, [fileURLToPath(new URL("../scripts/build.js", import.meta.url)), build]);
const server = spawn(process.execPath, [join(build, "cli.js"), "lsp"], { stdio: ["pipe", "pipe", "inherit"] });
const connection = createMessageConnection(server.stdout, server.stdin);
let onDiagnostics: (params: PublishDiagnosticsParams) => void = () => undefined;
connection.onNotification("textDocument/publishDiagnostics", (params: PublishDiagnosticsParams) =>
  onDiagnostics(params),
);
connection.listen();

/** The CPU time of the server's main thread, where Linux tells it. Other work on the machine disturbs it less. */
function cpuMilliseconds(): number {
  const path = `/proc/${server.pid}/schedstat`;
  return existsSync(path) ? Number(readFileSync(path, "utf8").split(" ")[0]) / 1e6 : NaN;
}

interface Sample {
  readonly wall: number;
  readonly cpu: number;
  readonly findings: number;
  readonly diagnostics: unknown;
}

async function timed(version: number, method: string, params: object): Promise<Sample> {
  const arrived = new Promise<PublishDiagnosticsParams>((done) => {
    onDiagnostics = (published) => published.version === version && done(published);
  });
  const [start, startCpu] = [performance.now(), cpuMilliseconds()];
  await connection.sendNotification(method, params);
  const { diagnostics } = await arrived;
  const failure = diagnostics.find(({ code }) => code === undefined);
  if (failure) throw new Error(`The file was not checked: ${JSON.stringify(failure.message)}`);
  const [wall, cpu] = [performance.now() - start, cpuMilliseconds() - startCpu];
  return { wall, cpu, findings: diagnostics.length, diagnostics };
}

function quantile(values: readonly number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.floor((values.length - 1) * share)] ?? NaN;
}

await connection.sendRequest("initialize", { processId: null, rootUri: pathToFileURL(root).href, capabilities: {} });
await connection.sendNotification("initialized", {});
const opened = await timed(0, "textDocument/didOpen", {
  textDocument: { uri, languageId: "cadence", version: 0, text },
});
const samples: Sample[] = [];
for (let character = 0; character < Number(count); character++) {
  const [version, at] = [character + 1, { line, character }];
  const contentChanges = [{ range: { start: at, end: at }, text: TYPED[character % TYPED.length] }];
  samples.push(await timed(version, "textDocument/didChange", { textDocument: { uri, version }, contentChanges }));
}
// An edit outside any function is never answered with a draft.
const [version, end] = [samples.length + 1, { line: lines.length, character: 0 }];
const contentChanges = [{ range: { start: end, end }, text: "\n" }];
const exact = await timed(version, "textDocument/didChange", { textDocument: { uri, version }, contentChanges });
if (!isDeepStrictEqual(exact.diagnostics, samples.at(-1)?.diagnostics)) {
  console.error("The diagnostics after the last keystroke differ from those of an exact check.");
}
await connection.sendRequest("shutdown");
await connection.sendNotification("exit");
if (new Set(samples.map(({ findings }) => findings)).size < 2 && samples.length >= TYPED.length) {
  throw new Error("The diagnostics did not follow the typing. Is the file ignored?");
}

const [walls, cpuTimes] = [samples.map(({ wall }) => wall), samples.map(({ cpu }) => cpu)];
const median = quantile(walls, 0.5);
const ms = (value: number): string => `${value.toFixed(0)} ms`;
console.log(`${file}: ${lines.length} lines, ${opened.findings} findings`);
console.log(`${cpus().length} x ${cpus()[0]?.model}, Node ${process.versions.node}`);
console.log(`opening:  ${ms(opened.wall)}`);
console.log(`an edit:  median ${ms(median)}, 90th percentile ${ms(quantile(walls, 0.9))}, of ${count}`);
console.log(`its CPU:  median ${ms(quantile(cpuTimes, 0.5))}`);
console.log(`ratio:    an edit takes ${((100 * median) / opened.wall).toFixed(1)}% of opening`);
console.log(`target:   ${ms(TARGET_MILLISECONDS)}, ${median <= TARGET_MILLISECONDS ? "met" : "missed"}`);
