/** Cadence's own runtimes, each a process that runs lists of steps on a fresh in-memory chain. See docs/runtimes.md. */
import { execFile, spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

export type Version = "0.42" | "1.x";

/** Accounts are numbers from 1 to 255: account 2 has the address 0x02. All exist from the start. */
export type Step = (
  | { kind: "deploy" | "update"; name: string; code: string; account?: number }
  | { kind: "transaction"; code: string; signers?: readonly number[] }
  | { kind: "script"; code: string }
) & {
  /** Takes the step back even if it succeeds, so that the next one does not see it. */
  discard?: boolean;
};

export interface Outcome {
  logs: string[];
  /** What a script returned, as Cadence prints it. */
  result?: string;
  /** Set if the step failed, which leaves the chain as it was. */
  error?: string;
  /** The parser or the checker refused the code. */
  rejected: boolean;
  /** The innermost errors, each with the name of its type in Cadence's source, such as `FieldMismatchError`. */
  causes: { kind: string; message: string }[];
}

export interface Runtime {
  version: Version;
  /** One outcome for each step. Calls may overlap: they are answered in turn. */
  run(steps: readonly Step[]): Promise<Outcome[]>;
  close(): void;
}

const sources = fileURLToPath(new URL("../../tools/checker", import.meta.url));
const cache = fileURLToPath(new URL("../../node_modules/.cache/runtimes", import.meta.url));

function digestOfSources(): string {
  const hash = createHash("sha256");
  const names = readdirSync(sources, { recursive: true, encoding: "utf8" }).filter((it) => /\.(go|mod)$/.test(it));
  for (const name of names.sort()) hash.update(readFileSync(join(sources, name)));
  return hash.digest("hex").slice(0, 12);
}

async function build(version: Version): Promise<string> {
  const program = join(cache, `${version}-${digestOfSources()}${process.platform === "win32" ? ".exe" : ""}`);
  if (existsSync(program)) return program;
  mkdirSync(cache, { recursive: true });
  // Several test files may build at once.
  const unfinished = `${program}.${crypto.randomUUID()}`;
  const cwd = version === "0.42" ? join(sources, "legacy") : sources;
  try {
    await promisify(execFile)("go", ["build", "-buildvcs=false", "-o", unfinished, "./chain"], { cwd });
  } catch (cause) {
    throw new Error(`The runtime of Cadence ${version} did not build. It needs Go 1.24 or later.`, { cause });
  }
  renameSync(unfinished, program);
  return program;
}

function encode(step: Step, version: Version): object {
  const { code, discard } = step;
  if (step.kind === "script") return { code, script: true };
  if (step.kind === "transaction") return { code, signers: step.signers ?? [1], discard };
  const account = version === "0.42" ? "AuthAccount" : "auth(Contracts) &Account";
  const update = version === "0.42" ? "update__experimental" : "update";
  const call = `account.contracts.${step.kind === "deploy" ? "add" : update}(name: name, code: code.utf8)`;
  return {
    code: `transaction(name: String, code: String) { prepare(account: ${account}) { ${call} } }`,
    arguments: [step.name, code].map((value) => ({ type: "String", value })),
    signers: [step.account ?? 1],
    discard,
  };
}

/** Builds the runtime when its sources have changed. The first build takes a few minutes. */
export async function startRuntime(version: Version): Promise<Runtime> {
  const child = spawn(await build(version), {
    stdio: ["pipe", "pipe", "inherit"],
    env: { ...process.env, GOGC: "800" },
  });
  const answers = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  // A runtime that has died shows as the end of its answers.
  child.stdin.on("error", () => {});
  return {
    version,
    async run(steps) {
      child.stdin.write(`${JSON.stringify(steps.map((step) => encode(step, version)))}\n`);
      const answer = await answers.next();
      if (answer.done) throw new Error(`The runtime of Cadence ${version} has stopped.`);
      return JSON.parse(answer.value) as Outcome[];
    },
    close: () => void child.stdin.end(),
  };
}
