/** Finds `unlink(p)` beside a `load` of its target: the capabilities of `p` are dead then, until a setup stores and links anew. */
import type { Call } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import { isAlwaysEvaluated, isWithin, receiverOf, statementOf } from "../../syntax/queries.js";
import type { Analysis } from "../analysis.js";
import { callsWithin } from "../local/within.js";
import type { PathUse, Save } from "./links.js";
import { isConstant, pathValueOf } from "./paths.js";

/** In characters, which keeps the search linear. */
const FARTHEST = 2_000;

/** Whether the target is emptied too, and whatever fills it again in the project also links the path again. */
export function isTeardown({ links }: Analysis, unlink: PathUse): boolean {
  const { module, routine, path, call } = unlink;
  const [target, other] = path.domain === "public" && isConstant(path) ? links.targetsOf(path, module) : [];
  if (!routine || !target || other || !isConstant(target.path)) return false;
  const nearby = callsWithin(routine.calls, { start: call.start - FARTHEST, end: call.end + FARTHEST });
  if (!nearby.some((it) => isLoadBeside(unlink, it, target.path.key))) return false;
  const isLinkedToo = ({ module: saver, node }: Save): boolean =>
    links.usesIn(saver).some((link) => {
      const isLink = (link.kind === "link" || link.kind === "publish") && link.path.key === path.key;
      const block = isLink ? statementOf(node)?.parent : undefined;
      return block !== undefined && isWithin(link.call, block);
    });
  const saves = links.savesAt(target.path);
  return saves.length > 0 && saves.every(isLinkedToo);
}

function isLoadBeside({ module, call, account }: PathUse, { node }: Call, key: unknown): boolean {
  const [statement, from] = [statementOf(node), node.arguments[0]?.value];
  if (module.knownCallee(node) !== "Account.Storage.load" || !statement || !from) return false;
  return (
    statement.parent === statementOf(call)?.parent &&
    isAlwaysEvaluated(node, statement) &&
    pathValueOf(module, from).key === key &&
    accountOf(module, node) === module.spellingOf(account)
  );
}

/** The spelling of `account` in `account.load(…)` and in `account.storage.load(…)`. */
export function accountOf(module: Module, call: Call["node"]): string {
  return module.spellingOf(receiverOf(call) ?? call).replace(/\.storage$/, "");
}
