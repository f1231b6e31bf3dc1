import type { CadenceRule } from "../../src/engine/rule.js";
import { requirementsOf } from "../../src/semantics/conformances.js";
import { visibilityOf, resultTypeOf } from "../../src/semantics/members.js";
import type { Type } from "../../src/semantics/model.js";
import { isPrimitive, unwrapped } from "../../src/semantics/types.js";

/** Words that already say that there are many, or what leads to what. */
const collective = new Set(
  `list array map mapping dic dict dictionary set table index lookup queue stack pool registry history log ledger collection
  inventory catalog data metadata info config context extra content media children people supply by to per of for`.split(
    /\s+/,
  ),
);

export default {
  name: "descriptive-names",
  family: "advice",
  severity: "off",
  fixes: "none",
  summary: "A one-letter public name, or a singular name for a public array or dictionary.",
  explanation: `Other people's code is written against a contract's public names, and a stored field can never be renamed. A name
should say what the thing is, and a plural says that there are many.

Coordinates (\`x\`, \`y\`, \`z\`), arrays of bytes, names that an interface dictates, and names such as \`allowList\`, \`metadata\`
or \`ownerByID\` are left alone.`,
  bad: `access(all) contract Tax {
    access(all) let r: UFix64
    access(all) let payer: [Address]

    init() {
        self.r = 0.2
        self.payer = []
    }
}
`,
  good: `access(all) contract Tax {
    access(all) let rate: UFix64
    access(all) let payers: [Address]

    init() {
        self.rate = 0.2
        self.payers = []
    }
}
`,
  check({ module, report }): void {
    if (!module.contract) return;
    const tooShort = (name: string): string => `\`${name}\` does not say what it is: give it a longer name.`;
    for (const { node, name } of module.composites)
      if (node.kind === "composite" && name.length === 1) report({ at: node.name, message: tooShort(name) });
    for (const member of module.members) {
      const { node, name } = member;
      if (node.kind === "enumCase" || !["all", "entitled"].includes(visibilityOf(node))) continue;
      const isShort = name.length === 1 && !(node.kind === "field" && "xyz".includes(name));
      const isMisnamed =
        node.kind === "field" && name.length > 1 && holdsMany(resultTypeOf(member)) && isSingular(name);
      if ((!isShort && !isMisnamed) || requirementsOf(member).length > 0) continue;
      report({
        at: node.name,
        message: isShort ? tooShort(name) : `\`${name}\` holds many values: give it a plural name.`,
      });
    }
  },
} satisfies CadenceRule;

function holdsMany(type: Type): boolean {
  const inner = unwrapped(type);
  return inner.kind === "dictionary" || (inner.kind === "array" && !isPrimitive(inner.element, "UInt8"));
}

function isSingular(name: string): boolean {
  const words = (name.match(/[A-Z]{2,}s?(?![a-z])|[A-Z]?[a-z]+/g) ?? []).map((word) => word.toLowerCase());
  // A participle, as in `minted`, stands for all that it describes.
  return !words.some((word) => collective.has(word) || /([^s]s|list|data|map)$/.test(word)) && !/ed$/.test(name);
}
