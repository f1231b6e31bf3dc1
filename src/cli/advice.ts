import { resolve } from "node:path";
import { repositoryOf } from "../project/checkout.js";
import { disk } from "../project/file-system.js";
import { isObject } from "../project/json.js";
import { FLOW_CONFIG_NAME } from "../project/paths.js";
import type { Advice } from "../report/checklist.js";
import { commandWith, type Flags } from "./flags.js";

/** What the checklist needs to know about how the command was called. */
export function adviceFor(paths: readonly string[], flags: Flags): Advice {
  return {
    command: (fixing) => commandWith(paths, flags, fixing),
    usedUnsafeFixes: flags.unsafeFixes === true && (flags.fix ?? flags.diff ?? false),
    report: flags.report,
    trialNetwork: flags.fix && trialNetwork(),
    isInRepository: flags.fix === true && repositoryOf(process.cwd()) !== undefined,
  };
}

/** Never mainnet. */
function trialNetwork(): string | undefined {
  let config: unknown;
  try {
    config = JSON.parse(disk.read(resolve(FLOW_CONFIG_NAME)).text);
  } catch {
    // There is none here, or the run reports what is wrong with it.
    return undefined;
  }
  const deployments = isObject(config) ? config.deployments : undefined;
  return ["emulator", "testnet"].find((network) => isObject(deployments) && network in deployments);
}
