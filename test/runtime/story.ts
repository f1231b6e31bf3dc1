/** A scenario's files as steps on a chain, and what a user can see of each. See docs/runtimes.md. */
import { basename } from "node:path";
import { fix } from "../../src/index.js";
import type { Outcome, Runtime, Step } from "../support/runtime.js";
import type { Files } from "./folders.js";
import { STANDARDS_ACCOUNT, standInsFor } from "./stand-ins.js";

const TRIVIA = /"(?:\\.|[^"\\\n])*"|\/\/.*|\/\*[^]*?\*\//g;
const IMPORT = /^import\s+(?:"(\w+)"|(\w+)\s+from\s+\S+)/gm;

export function endingIn(extension: string, files: Files): Files {
  const entries = Object.entries(files).filter(([name]) => name.endsWith(extension));
  return Object.fromEntries(entries.sort(([a], [b]) => (a < b ? -1 : 1)));
}

function contractIn(code: string): string | undefined {
  return /\bcontract\s+(?:interface\s+)?(\w+)\s*[:{]/.exec(code.replace(TRIVIA, " "))?.[1];
}

function signersOf(code: string): number[] | undefined {
  const line = /^\/\/ signers:(.*)/m.exec(code)?.[1];
  return line?.trim().split(/\s+/).map(Number);
}

/** Contracts are found by name, in the account that deployed them. */
function stepOf(text: string, homes: Map<string, number>, defaultSigner = 1): Step {
  const code = text.replace(IMPORT, (written, quoted: string | undefined, bare: string) => {
    const home = homes.get(quoted ?? bare);
    return home === undefined ? written : `import ${quoted ?? bare} from 0x${home.toString(16)}`;
  });
  const signers = signersOf(code) ?? [defaultSigner];
  const name = contractIn(code);
  if (name !== undefined) {
    const account = signers[0] ?? defaultSigner;
    homes.set(name, account);
    return { kind: "deploy", name, code, account };
  }
  const isTransaction = /\btransaction\s*[({]/.test(code.replace(TRIVIA, " "));
  return isTransaction ? { kind: "transaction", code, signers } : { kind: "script", code };
}

/** Runs the `.cdc` files in the order of their names. Each attempt then starts from where they ended. */
export async function play(runtime: Runtime, files: Files, attempts: Files): Promise<Map<string, Outcome>> {
  const homes = new Map<string, number>();
  const story = endingIn(".cdc", files);
  const standIns = standInsFor(Object.values({ ...story, ...attempts }), runtime.version);
  const outcomes = await runtime.run([
    ...standIns.map((code) => stepOf(code, homes, STANDARDS_ACCOUNT)),
    ...Object.values(story).map((code) => stepOf(code, homes)),
    ...Object.values(attempts).map((code) => ({ ...stepOf(code, homes), discard: true })),
  ]);
  const failure = outcomes.splice(0, standIns.length).find((outcome) => !succeeded(outcome));
  if (failure) throw new Error(`A stand-in did not deploy: ${failure.error}`);
  const names = [...Object.keys(story), ...Object.keys(attempts)];
  return new Map(outcomes.map((outcome, index) => [names[index] ?? "", outcome]));
}

export function succeeded(outcome: Outcome | undefined): boolean {
  return outcome !== undefined && outcome.error === undefined;
}

function observed(outcome: Outcome | undefined): string {
  if (outcome === undefined) return "gone";
  if (succeeded(outcome)) return JSON.stringify([...outcome.logs, ...(outcome.result ? [outcome.result] : [])]);
  return outcome.rejected ? "rejected" : "aborted";
}

export function causeOf(outcome: Outcome | undefined): string {
  const cause = outcome?.causes[0];
  return cause ? `${cause.kind}: ${cause.message.replace(/A\.[\da-f]{16}\./g, "").replace(/\s+/g, " ")}` : "";
}

/** The first `.cdc` file whose logs, result or success changed. Later ones mostly follow from it. */
export function firstDifference(before: Map<string, Outcome>, after: Map<string, Outcome>): string | undefined {
  for (const [name, outcome] of before) {
    const [was, is] = [observed(outcome), observed(after.get(name))];
    if (name.endsWith(".cdc") && was !== is) return `${name} was ${was}, is ${is}. ${causeOf(after.get(name))}`.trim();
  }
  return undefined;
}

/** An attack that the checker refuses for anything but a lack of authority never put the guard to the test. */
export function isBotched({ rejected, causes }: Outcome): boolean {
  const lacksAuthority = ({ kind, message }: Outcome["causes"][number]): boolean =>
    kind === "InvalidAccessError" || (kind === "TypeMismatchError" && message.includes("auth("));
  return rejected && !causes.every(lacksAuthority);
}

export interface Migration {
  files: Files;
  /** The errors that the tool says are left. */
  errors: string[];
}

/** What `--fix --unsafe-fixes` makes of the `.cdc` files, or two runs of which the first is safe. */
export async function migrate(files: Files, isSafeFirst = false): Promise<Migration> {
  let migration: Migration = { files: endingIn(".cdc", files), errors: [] };
  for (const unsafe of isSafeFirst ? [false, true] : [true]) {
    const result = await fix({ files: migration.files, unsafe, write: false });
    const problem = result.problems.find(({ kind }) => kind !== "note");
    if (problem) throw new Error(`${problem.path}: ${problem.message}`);
    migration = { files: { ...migration.files }, errors: [] };
    for (const { path, output, findings } of result.files) {
      const name = basename(path);
      if (output !== undefined) migration.files[name] = output;
      const errors = findings.filter(({ severity }) => severity === "error");
      migration.errors.push(...errors.map(({ line, rule, message }) => `${name}:${line} ${rule}: ${message}`));
    }
  }
  return migration;
}
