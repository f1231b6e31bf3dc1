/** An event cannot carry an interface, which is what a required struct has become. */
import { replace, wrap, type Edit } from "../../../src/engine/fix.js";
import type { RuleContext } from "../../../src/engine/rule.js";
import { conformsTo } from "../../../src/semantics/conformances.js";
import type { Member } from "../../../src/semantics/model.js";
import { compositesOf, someType } from "../../../src/semantics/types.js";
import { resolveType } from "../../../src/semantics/written-types.js";
import type { Parameter } from "../../../src/syntax/tree.js";
import { withSuffix } from "../../support/edits/expressions.js";
import { Speller } from "../../support/edits/spelling.js";

export function reportEventParameters(context: RuleContext): void {
  const { module, report } = context;
  for (const event of module.members) {
    if (event.node.kind !== "event") continue;
    event.node.parameters.items.forEach((parameter, position) => {
      if (!someType(resolveType(module, parameter.type), ({ kind }) => kind === "intersection")) return;
      const edits = concreteEdits(context, event, parameter, position);
      const fix = edits && {
        title: "Use the contract's own struct",
        edits,
        unsafe: "Emitting it aborts for a value of another contract's struct.",
      };
      report({ at: parameter.type, message: "An event cannot carry an interface type: use a concrete struct.", fix });
    });
  }
}

function concreteEdits(
  { module, analysis }: RuleContext,
  event: Member,
  parameter: Parameter,
  position: number,
): Edit[] | undefined {
  const type = resolveType(module, parameter.type);
  const element = type.kind === "array" ? type.element : type;
  const [wanted] = compositesOf(element);
  const [own, other] = module.composites.filter(
    (it) => !it.isInterface && wanted !== undefined && conformsTo(it, wanted),
  );
  if (!own || other) return undefined;
  const speller = new Speller(module, analysis);
  const name = speller.name(own);
  const values = module.facts.calls.flatMap(({ callee, node }) =>
    callee === event ? (node.arguments[position]?.value ?? []) : [],
  );
  const convert = `.map(fun (element: ${speller.type(element)}): ${name} { return element as! ${name} })`;
  const conversions = values.map((value) =>
    element === type ? wrap(module, value, "(", `) as! ${name}`) : withSuffix(module, value, convert),
  );
  return [replace(module, parameter.type, element === type ? name : `[${name}]`), ...conversions, ...speller.imports];
}
