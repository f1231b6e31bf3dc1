/**
 * One entitlement for each level of authority: `Manage<Type>` for whoever had the whole type, and `Use<Interface>` for
 * whoever had an interface. A member of two interfaces gets `Use<A>Or<B>`, so that neither's stands for the other's.
 */
import { isLanguageName } from "../../semantics/known.js";
import type { Composite, Entitlement } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import type { GuardPlan, Plans } from "./plans.js";
import type { Statements } from "./statements.js";

interface Level {
  /** The type in whose contract it is declared. */
  readonly near: Composite;
  readonly key: string;
  readonly name: string;
  readonly purpose: string;
}

export class Levels {
  private readonly byKey = new Map<Module, Map<string, Entitlement>>();
  private readonly declarers = new Map<Entitlement, GuardPlan>();
  private readonly names = new Map<Module, Set<string>>();

  constructor(
    private readonly modules: readonly Module[],
    private readonly plans: Plans,
    private readonly statements: Statements,
  ) {}

  ofOwner(composite: Composite): Entitlement {
    return this.obtain(this.ownersLevel(composite));
  }

  ofDelegates(interfaces: readonly [Composite, ...Composite[]]): Entitlement {
    return this.obtain(this.delegatesLevel(interfaces));
  }

  /** The entitlement of a type's owner or an interface's delegates, if this run or an earlier one declares it. */
  find(composite: Composite): Entitlement | undefined {
    if (composite.known) return undefined;
    const level = composite.isInterface ? this.delegatesLevel([composite]) : this.ownersLevel(composite);
    return this.byKey.get(level.near.module)?.get(level.key) ?? this.declared(level.near, this.freeName(level));
  }

  /** The plan that declares an entitlement that does not exist yet. */
  declarerOf(entitlement: Entitlement): GuardPlan | undefined {
    return this.declarers.get(entitlement);
  }

  private ownersLevel(composite: Composite): Level {
    return {
      near: composite,
      key: composite.qualifiedName,
      name: this.statements.on(composite)?.entitlement ?? `Manage${composite.name}`,
      purpose: `For the owner of ${/^[AEIOU]/.test(composite.name) ? "an" : "a"} \`${composite.name}\`, and whoever is trusted with all of it.`,
    };
  }

  private delegatesLevel(interfaces: readonly [Composite, ...Composite[]]): Level {
    // The first interface is the one that the others can import.
    const order = (it: Composite): number => this.modules.indexOf(it.module);
    const sorted = interfaces.toSorted((a, b) =>
      a.module === b.module ? a.node.start - b.node.start : order(a) - order(b),
    );
    const [near = interfaces[0]] = sorted;
    const stated = interfaces.length === 1 ? this.statements.on(near)?.entitlement : undefined;
    return {
      near,
      key: sorted.map(({ qualifiedName }) => qualifiedName).join(),
      name: stated ?? `Use${[...new Set(sorted.map(shortNameOf))].join("Or")}`,
      purpose: `For whoever is trusted with ${sorted.map(({ name }) => `\`${name}\``).join(" or ")}.`,
    };
  }

  private obtain(level: Level): Entitlement {
    const { container, module } = level.near;
    const known = this.byKey.get(module) ?? new Map<string, Entitlement>();
    const found = known.get(level.key);
    if (found) return found;
    const name = this.freeName(level);
    const earlier = this.declared(level.near, name);
    const entitlement = earlier ?? { kind: "entitlement", name, container, isMapping: false };
    this.byKey.set(module, known.set(level.key, entitlement));
    this.names.set(module, (this.names.get(module) ?? new Set<string>()).add(name));
    if (earlier) return earlier;
    const plan = this.plans.of(module);
    plan.entitlements.push(entitlement);
    plan.purposes.set(entitlement, level.purpose);
    this.declarers.set(entitlement, plan);
    return entitlement;
  }

  private declared({ container, module }: Composite, name: string): Entitlement | undefined {
    const found = (container?.nested ?? module.globalTypes).get(name);
    return found?.kind === "entitlement" ? found : undefined;
  }

  /** `ManageStall2`, where the contract or another level has `ManageStall`. */
  private freeName({ near, name: wanted }: Level): string {
    const { container, module } = near;
    const isTaken = (name: string): boolean =>
      isLanguageName(name) ||
      (container?.nested ?? module.globalTypes).get(name)?.kind === "composite" ||
      container?.members.has(name) === true ||
      this.names.get(module)?.has(name) === true ||
      module.importsNamed(name).length > 0;
    let name = wanted;
    for (let n = 2; isTaken(name); n++) name = `${wanted}${n}`;
    return name;
  }
}

/** `Pauser` for `IPauser` and `PauserInterface`, unless another interface of the contract is called so. */
function shortNameOf({ name, container }: Composite): string {
  const short = name.replace(/^I(?=[A-Z][a-z])|Interface$/g, "");
  const namesake = container?.nested.get(short);
  return short === "" || (namesake?.kind === "composite" && namesake.isInterface) ? name : short;
}
