/** Restricted references that code hands on, or expects somebody to hold, other than through a path. */
import { qualifiedNameOf } from "../../semantics/members.js";
import type { ReferenceType, WrittenSlot } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import { referenceTo } from "../../semantics/types.js";
import { perModule } from "../memo.js";
import { shownBy } from "./path-views.js";
import { signaturesIn } from "./positions.js";
import { isOutward } from "./restrictions.js";
import { isOpaque, type ReferenceFlows } from "./reference-flows.js";
import { withImports, type Targets } from "./targets.js";
import type { Sighting, View } from "./views.js";

interface Handover {
  readonly reference: ReferenceType;
  readonly view: Omit<View, "interfaces" | "source">;
}

/** `pub fun lend(): &T{I}`, `pub fun grant(_ pauser: Capability<&{I}>)`, `pub fun each(_ visit: ((&AnyResource): Void))`. */
function inSignatures(module: Module): Handover[] {
  return signaturesIn(module).flatMap(({ member, positions }) => {
    // What a contract passes to an interface's function goes to whoever implements it.
    const isImplementable = member.owner?.isInterface === true;
    const view = { module, at: member.node.name, what: `\`${qualifiedNameOf(member)}\`` };
    return positions
      .filter(({ reference, direction }) => direction === "out" || isImplementable || !isOpaque(reference.target))
      .filter(({ isCapability }) => isImplementable || isOutward(member) || isCapability)
      .map(({ reference, isCapability }) => ({ reference, view: { ...view, isCapability } }));
  });
}

/** `let value: AnyStruct = &pool as &Pool{Info}`, `account.save(capability, to: path)`, a call of what cannot be found. */
function untyped(module: Module): Handover[] {
  const slots = module.isLegacy ? [...module.facts.escapes, ...module.facts.givenToUnknown] : [];
  return [...new Set(slots)].flatMap((slot) =>
    slot.origin === "written" && !slot.module.isKnown && !isBlankRead(slot)
      ? {
          reference: referenceTo(slot.target, slot),
          view: { module: slot.module, at: slot.node, what: "a reference that is handed on untyped" },
        }
      : [],
  );
}

/** `capabilities.get<&AnyResource>(path)`, which an untyped `getCapability` becomes, shows nothing that its link does not. */
function isBlankRead({ module, node, target }: WrittenSlot): boolean {
  return isOpaque(target) && module.knownCallee(node.parent) === "Account.Capabilities.get";
}

const handoversIn = perModule((module) =>
  [...(module.contract ? inSignatures(module) : []), ...untyped(module)].filter(({ reference }) => shownBy(reference)),
);

export function delegationsIn(module: Module, targets: Targets, flows: ReferenceFlows): Sighting[] {
  return handoversIn(module).flatMap(({ reference, view }) => {
    const isBlank = isOpaque(reference.target);
    if (isBlank && !module.isLegacy) return [];
    const found = isBlank
      ? targets.of(reference, withImports(module), () => flows.contentsOf(reference.slot))
      : targets.of(reference, [module]);
    return found.map(({ composite, isCertain }): Sighting => {
      const source = isBlank && isCertain ? "result" : "assumed";
      return { target: composite, holder: "delegate", view: { ...view, source, interfaces: shownBy(reference) } };
    });
  });
}
