import { ordered, replace, wrap, type Fix } from "../../src/engine/fix.js";
import type { CadenceRule } from "../../src/engine/rule.js";
import type { Module } from "../../src/semantics/module.js";
import { callOf } from "../../src/syntax/queries.js";
import type { MemberExpression } from "../../src/syntax/tree.js";
import { replaceWithLines } from "../support/edits/layout.js";
import { freshLocal } from "../support/edits/names.js";

export default {
  name: "key-api",
  family: "language",
  severity: "error",
  fixes: "mixed",
  summary: "`addPublicKey` or `removePublicKey` is called on an account",
  explanation: `Cadence 1.0 removed both functions in favour of \`account.keys\`.

\`removePublicKey(i)\` becomes \`keys.revoke(keyIndex: i)!\`. The \`!\` keeps a wrong index from passing unnoticed.

\`addPublicKey\` took the key, its algorithms and its weight as one RLP-encoded list, which \`keys.add\` takes apart. The
fix decodes the list in Cadence, so that callers can go on sending the same bytes. It is unsafe because it assumes Flow's
encoding of account keys; passing the four values as arguments is simpler where you can change the callers.`,
  bad: `transaction(index: Int) {
    prepare(signer: AuthAccount) {
        signer.removePublicKey(index)
    }
}
`,
  good: `transaction(index: Int) {
    prepare(signer: auth(RevokeKey) &Account) {
        signer.keys.revoke(keyIndex: index)!
    }
}
`,
  check({ module, report }) {
    for (const { node } of module.facts.usesOf("FormerAccount.removePublicKey")) {
      report({
        at: node.name,
        message: "Cadence 1.0 removed `removePublicKey`: write `keys.revoke(keyIndex:)`.",
        fix: revoke(module, node),
      });
    }
    for (const { node } of module.facts.usesOf("FormerAccount.addPublicKey")) {
      report({
        at: node.name,
        message:
          "Cadence 1.0 removed `addPublicKey`: decode the key, and write `keys.add(publicKey:hashAlgorithm:weight:)`.",
        fix: add(module, node),
      });
    }
  },
} satisfies CadenceRule;

function revoke(module: Module, node: MemberExpression): Fix | undefined {
  const call = callOf(node);
  const [index] = call?.arguments ?? [];
  if (!call || !index || index.label) return undefined;
  const edits = [
    replace(module, node.name, node.optional ? "keys?.revoke" : "keys.revoke"),
    ordered(wrap(module, index.value, "keyIndex: ", ""), 9),
  ];
  return {
    title: "Use `keys.revoke`",
    edits: node.optional ? edits : [...edits, wrap(module, call, "", "!")],
    age: "erases",
  };
}

function add(module: Module, node: MemberExpression): Fix | undefined {
  const call = callOf(node);
  const [encoded] = call?.arguments ?? [];
  if (!encoded || call?.parent?.kind !== "expressionStatement" || node.optional) return undefined;
  const fields = freshLocal(module, call, "keyFields");
  const field = (index: number): string => `RLP.decodeString(${fields}[${index}])`;
  const edit = replaceWithLines(module, call.parent, [
    [`let ${fields} = RLP.decodeList(`, encoded.value, ")"],
    [node.object, ".keys.add("],
    "\tpublicKey: PublicKey(",
    `\t\tpublicKey: ${field(0)},`,
    "\t\t// An encoded key numbers its signature algorithm one higher than Cadence does.",
    `\t\tsignatureAlgorithm: SignatureAlgorithm(rawValue: ${field(1)}[0] - 1)!`,
    "\t),",
    `\thashAlgorithm: HashAlgorithm(rawValue: ${field(2)}[0])!,`,
    `\tweight: UFix64(UInt64.fromBigEndianBytes(${field(3)})!)`,
    ")",
  ]);
  return {
    title: "Decode the key and use `keys.add`",
    edits: [edit],
    unsafe:
      "The bytes are now decoded in Cadence, as the RLP list of key, signature algorithm, hash algorithm and weight.",
    age: "erases",
  };
}
