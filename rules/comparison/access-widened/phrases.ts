/** The parts that this rule's messages share. */
import type { Surplus } from "../../../src/analysis/changes/access/levels.js";
import type { Route } from "../../../src/analysis/changes/access/strangers.js";
import { grantedBy, spelled } from "../../../src/analysis/changes/entitlement-sets.js";
import type { View } from "../../../src/analysis/exposure/views.js";
import type { ComparisonReport, Evidence } from "../../../src/engine/rule.js";
import type { Composite, Member, ReferenceType } from "../../../src/semantics/model.js";
import { describe } from "../../../src/semantics/types.js";

/** A finding, and the member of the new version that it is about: one for each is enough. */
export interface Gain extends ComparisonReport {
  readonly member?: Member;
  /** What a reference opens. Where each of these is reported already, that is where the fault lies. */
  readonly opens?: readonly Member[];
}

export function verbFor({ node }: Member): string {
  return node.kind === "field" ? "read" : "call";
}

export function nameOn(type: Composite, member: Member): string {
  return `\`${type.name}.${member.name}\``;
}

export function accessOf({ module, node }: Member): string {
  return node.access ? `\`${module.textOf(node.access).replace(/\s+/g, " ")}\`` : "public";
}

/** Continues "Anyone can now call `f`". */
export function howToReach(type: Composite, route: Route | undefined): string {
  if (type.compositeKind === "contract") return "";
  return route && !route.isGuess
    ? ` on the \`${type.name}\` that ${route.what} leads to`
    : ` on any \`${type.name}\` that is published or lent to them`;
}

export function remedyFor(type: Composite): string {
  return type.compositeKind === "contract"
    ? "Narrow its access, or ask for an entitled reference."
    : "Guard it with an entitlement.";
}

export function asItWas(former: Member): Evidence {
  return { module: former.module, at: former.node.name, message: `It was ${accessOf(former)}.` };
}

export function wayIn(route: Route | undefined): Evidence[] {
  if (!route || route.isGuess || route.source === "contract") return [];
  return [{ module: route.module, at: route.at, message: "Strangers get a reference here." }];
}

export function restrictions(views: readonly View[]): Evidence[] {
  return views.map(({ module, at, what, interfaces = [] }) => {
    const shown = interfaces.map(({ name }) => `\`${name}\``).join(", ") || "no member";
    return { module, at, message: `Through ${what}, its holder had only ${shown}.` };
  });
}

export function listed(type: Composite | undefined, members: readonly Member[]): string {
  const names = members.slice(0, 3).map((it) => (type ? nameOn(type, it) : `\`${it.name}\``));
  return names.join(", ") + (members.length > names.length ? ` and ${members.length - names.length} more` : "");
}

export function gained({ members, marks }: Surplus): string {
  const deed = members.length > 0 ? `use ${listed(undefined, members)}` : `do what needs \`${marks.join(", ")}\``;
  return `and with it can ${deed}. Hand out no more entitlements than before.`;
}

export function handedOut(who: string, reference: ReferenceType, source: string, surplus: Surplus): string {
  const type = `auth(${spelled(grantedBy(reference))}) ${describe(reference)}`;
  return `${who} now gets \`${type}\` from ${source}, ${gained(surplus)}`;
}
