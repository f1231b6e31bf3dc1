import type { Files } from "../folders.js";
import { FULL_ACCOUNT } from "./tokens.js";

const REPLACEMENTS: [RegExp, string][] = [
  [/\bpub /g, "access(all) "],
  [/(?<=prepare\(.*)AuthAccount/g, FULL_ACCOUNT],
  [/AuthAccount/g, "&Account"],
  [/(?:auth )?&(?:Club\.Seat)?\{Club\.(?:SeatPublic|Provider|Pauser)[^}]*\}|auth &Club\.Seat/g, "&Club.Seat"],
  [/\((\([^()]*\): [^()]*)\)/g, "fun$1"],
  [/&(?:FlowToken\.Vault)?\{FungibleToken\.\w+\}/g, "&FlowToken.Vault"],
  [/createEmptyVault\(\)/g, "createEmptyVault(vaultType: Type<@FlowToken.Vault>())"],
  [/&\[Int\]/g, "auth(Mutate) &[Int]"],
  [/^ *destroy\(\) .*\n/gm, ""],
  [/getAccount\(0x01\)\.getCapability\((\S+)\)\.(borrow<.*>)\(\)/g, "getAccount(0x01).capabilities.$2($1)"],
  [/\.(save\(|(?:borrow|copy)<.*>\(from:)/g, ".storage.$1"],
  [/([\w.]+)\.link<(.*)>\(\/private\/\w+, target: (\S+)\)!/g, "$1.capabilities.storage.issue<$2>($3)"],
  [
    /([\w.]+)\.link<(.*)>\((\/public\/\w+), target: (\S+)\)/g,
    "$1.capabilities.publish($1.capabilities.storage.issue<$2>($4), at: $3)",
  ],
];

/** Makes a generated case compile on 1.x with no thought for access. Every attack must succeed against this. */
export function migrateNaively(files: Files): Files {
  const replaced = (code: string): string => REPLACEMENTS.reduce((text, [from, to]) => text.replace(from, to), code);
  return Object.fromEntries(Object.entries(files).map(([name, code]) => [name, replaced(code)]));
}
