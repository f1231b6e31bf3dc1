/** What the user says about access: in the configuration, and in suppression comments. */
import { ancestryOf } from "../../semantics/conformances.js";
import type { Composite } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import type { View } from "./views.js";

export interface AccessStatement {
  /** The interfaces of its public link; `whole` for a link without a restriction; `never` for no public link. */
  readonly published?: readonly string[] | "whole" | "never";
  /** The name of the entitlement: for a type that of its owner, for an interface that of its delegates. */
  readonly entitlement?: string;
}

export interface Statements {
  on(composite: Composite): AccessStatement | undefined;
  /** Whether a suppression comment says that what stands at this offset is meant to be open. */
  isDeclaredOpen(module: Module, offset: number): boolean;
}

/** `Kiosk.StallPublic`, or `StallPublic` for one of the same contract. */
function interfaceNamed(name: string, composite: Composite): Composite | undefined {
  return ancestryOf(composite).interfaces.find(
    (it) => it.qualifiedName === name || (it.name === name && it.module === composite.module),
  );
}

/** The names in a statement that are no interfaces of its type. Such a statement counts for nothing. */
export function unknownInterfacesIn(statement: AccessStatement | undefined, composite: Composite): string[] {
  const { published } = statement ?? {};
  return typeof published === "object" ? published.filter((name) => !interfaceNamed(name, composite)) : [];
}

export function statedViewOf(statement: AccessStatement | undefined, composite: Composite): View | undefined {
  const { published } = statement ?? {};
  const { module, node } = composite;
  if (!published || published === "never" || node.kind !== "composite" || composite.isInterface) return undefined;
  if (unknownInterfacesIn(statement, composite).length > 0) return undefined;
  const interfaces = published === "whole" ? undefined : published.flatMap((it) => interfaceNamed(it, composite) ?? []);
  return { module, at: node.name, what: "the public link that the configuration states", source: "stated", interfaces };
}

/** The line of the configuration's `access` that would make a guess a fact. */
export function statementLineFor(composite: Composite, interfaces: readonly Composite[]): string {
  const names = interfaces.map(({ qualifiedName }) => JSON.stringify(qualifiedName));
  return `"access": { ${JSON.stringify(composite.qualifiedName)}: { "published": [${names.join(", ")}] } }`;
}
