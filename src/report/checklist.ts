/** What is left to do before deploying, in the order in which to do it. */
import { dirname } from "node:path";
import { displayPath } from "../project/paths.js";
import type { Finding, FixResult } from "./result.js";
import { shellWord } from "./shell.js";
import { tallyOf } from "./tally.js";
import { counted, groupBy, isFixResult, remedyOf, type View } from "./view.js";

export interface Advice {
  /** The command that was run, with other flags for fixing. */
  readonly command: (flags: string) => string;
  readonly usedUnsafeFixes: boolean;
  /** The file that holds this run's review report, if one was asked for. */
  readonly report: string | undefined;
  /** That file was left as it was, since this run had nothing to add to it. */
  readonly isReportKept?: boolean;
  /** A network to try the deployment on, if the current folder's flow.json deploys to one. */
  readonly trialNetwork: string | undefined;
  /** The folder is in a git repository, whose last commit is taken to hold the old code. */
  readonly isInRepository: boolean;
}

export interface Step {
  /** Backticks quote code. */
  readonly text: string;
  /** The names or files that it is about. */
  readonly items?: readonly string[];
  readonly commands?: readonly string[];
}

/** Its findings are about the code around the Cadence, and have a step of their own. */
const HOST_CODE = "host-code";
const MAX_RULES_NAMED = 3;

export function checklistOf(view: View, advice: Advice): Step[] {
  const { result, isPreview } = view;
  // Such a run has said what to do, and its findings are those of the old text.
  if (result.problems.some(({ kind }) => kind === "unwritable")) return [];
  const fixed = isFixResult(result) && !isPreview ? result : undefined;
  const steps = [
    ...pendingFixes(view, advice),
    ...findingsByHand(view, "error"),
    ...(fixed
      ? [...review(fixed, advice), ...emptyFunctions(fixed), ...dependencies(view, fixed), ...unusedCopies(view, fixed)]
      : []),
    ...hostCode(view),
    ...findingsByHand(view, "warning"),
  ];
  return fixed && fixed.applied.length > 0 ? [...steps, ...trial(fixed, advice)] : steps;
}

function pendingFixes(view: View, { command, usedUnsafeFixes, report = "review.html" }: Advice): Step[] {
  const { result, isPreview } = view;
  const { safe, unsafe } = tallyOf(result);
  const fixing = (flags: string): string[] => [command(`${flags} --report ${shellWord(report)}`)];
  const steps: Step[] = [];
  if (isPreview && result.files.some(({ output }) => output !== undefined))
    steps.push({ text: "Apply these fixes.", commands: fixing(usedUnsafeFixes ? "--fix --unsafe-fixes" : "--fix") });
  else if (safe > 0 && !isFixResult(result))
    steps.push({ text: "Commit your work, and apply the fixes that keep the meaning.", commands: fixing("--fix") });
  if (unsafe > 0 && !usedUnsafeFixes)
    steps.push({ text: "Apply the fixes that you must read and accept.", commands: fixing("--fix --unsafe-fixes") });
  return steps;
}

function findingsByHand({ result }: View, severity: Finding["severity"]): Step[] {
  const findings = result.files.flatMap((file) =>
    file.findings.filter((it) => it.severity === severity && remedyOf(it) === "manual" && it.rule !== HOST_CODE),
  );
  const rules = [...groupBy(findings, ({ rule }) => rule)].sort(([, a], [, b]) => b.length - a.length);
  const [commonest] = rules;
  if (!commonest) return [];
  const named = rules
    .slice(0, MAX_RULES_NAMED)
    .map(([rule, own]) => (rules.length > 1 ? `${own.length} ${rule}` : rule));
  const kinds = named.join(", ") + (rules.length > named.length ? ", …" : "");
  const what = counted(findings.length, severity);
  const text = severity === "error" ? `Mend ${what} by hand (${kinds}).` : `Read ${what} (${kinds}).`;
  return [{ text, commands: [`cadence-migrate explain ${commonest[0]}`] }];
}

function review({ applied, entitlements, notices }: FixResult, { report }: Advice): Step[] {
  const where = report === undefined ? ", listed above" : ` in ${report}`;
  const unsafe = applied.filter((fix) => fix.unsafe !== undefined);
  const guarded = unsafe.filter(({ losesCheck }) => losesCheck).length;
  const amounts = [
    [entitlements.length, "new entitlement", "new entitlements"],
    [unsafe.length, "unsafe fix", "unsafe fixes"],
    [notices.filter(({ rule }) => rule !== HOST_CODE).length, "change of behaviour", "changes of behaviour"],
  ] as const;
  const parts = amounts.flatMap(([count, one, many]) => (count > 0 ? [counted(count, one, many)] : []));
  const steps: Step[] = [];
  if (guarded > 0) {
    const what = counted(guarded, "destructor");
    steps.push({ text: `Make sure that nothing relies on the checks of ${what}: a plain \`destroy\` skips them.` });
  }
  if (parts.length > 0) steps.push({ text: `Review ${parts.join(", ").replace(/, (?!.*, )/, " and ")}${where}.` });
  return steps;
}

function emptyFunctions({ applied }: FixResult): Step[] {
  const items = [...new Set(applied.flatMap(({ emptyFunction }) => emptyFunction ?? []))];
  if (items.length === 0) return [];
  const what = counted(items.length, "function that was added empty", "functions that were added empty");
  return [{ text: `Fill in ${what}, if wallets and markets should get an answer:`, items }];
}

function dependencies({ cwd }: View, result: FixResult): Step[] {
  const commands = [...groupBy(result.dependencies, ({ path }) => path)].flatMap(([path, entries]) => {
    const folder = displayPath(cwd, dirname(path));
    const unlisted = entries.filter(({ added }) => !added).map(({ source }) => ` ${shellWord(source)}`);
    return (unlisted.length > 0 ? unlisted : [""])
      .map((source) => `flow dependencies install${source}`)
      .map((command) => (folder === "." ? command : `(cd ${shellWord(folder)} && ${command})`));
  });
  return commands.length > 0 ? [{ text: "Fetch the standards that the code now imports.", commands }] : [];
}

function unusedCopies({ cwd }: View, { unusedCopies = [] }: FixResult): Step[] {
  const items = unusedCopies.map((path) => displayPath(cwd, path));
  const what = counted(items.length, "old copy of a standard", "old copies of the standards");
  return items.length > 0 ? [{ text: `Delete ${what}, which nothing uses now:`, items }] : [];
}

function hostCode({ result, cwd }: View): Step[] {
  const places = [
    ...result.files.flatMap(({ path, findings }) =>
      findings.filter(({ rule }) => rule === HOST_CODE).map(({ line }) => ({ path, line })),
    ),
    ...(isFixResult(result) ? result.notices.filter(({ rule }) => rule === HOST_CODE) : []),
  ];
  const items = [...new Set(places.map(({ path, line }) => `${displayPath(cwd, path)}:${line}`))];
  return items.length > 0
    ? [{ text: `Bring the code around the Cadence in line, in ${counted(items.length, "place")}:`, items }]
    : [];
}

function trial({ files }: FixResult, { trialNetwork, isInRepository }: Advice): Step[] {
  const commands = [
    ...(files.some(({ path }) => path.endsWith("_test.cdc")) ? ["flow test"] : []),
    ...(trialNetwork === undefined ? [] : [`flow project deploy --network ${trialNetwork}`]),
  ];
  const comparison = {
    text: "Before you commit, check that your own edits open nothing.",
    commands: ["cadence-migrate compare HEAD"],
  };
  return [
    ...(isInRepository ? [comparison] : []),
    { text: "Run your tests, and deploy to a test network first.", commands },
  ];
}
