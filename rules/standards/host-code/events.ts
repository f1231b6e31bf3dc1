/** Listeners: `fcl.events("A.f8d6e0586b0a20c7.Pet.Released")`. */
import type { ProjectFiles } from "../../../src/engine/project-context.js";
import { declaredContractsOf } from "../../../src/project/partition.js";
import type { Document } from "../../../src/project/source.js";
import { isCadencePath, parsedSourcesOf } from "../../../src/project/sources.js";
import { knownContracts } from "../../../src/semantics/declarations/catalogue.js";
import { knownModule } from "../../../src/semantics/known.js";
import { oldStandardIn } from "../../../src/semantics/standard-copies.js";
import type { Node, Tree } from "../../../src/syntax/tree.js";
import { walk } from "../../../src/syntax/walk.js";
import { append } from "../../../src/util/maps.js";
import { anyOf, type HostFile, type Match } from "./host-file.js";

/** What outsiders can name in a contract. */
interface Outline {
  /** Its types and events. */
  readonly names: ReadonlySet<string>;
  /** By event, the names of its fields. */
  readonly fields: ReadonlyMap<string, readonly string[]>;
  /** The events that it emits outside destructors, and inside them. */
  readonly emitted: ReadonlySet<string>;
  readonly emittedOnDestruction: ReadonlySet<string>;
}

/** `A.`, an address or what stands for one, a contract and a name in it. */
const IDENTIFIER =
  /(?:\bA\.(?:\w{1,18}|%[\w[\]]{1,9}|[$\\]?[{(][^\n]{0,100}?[)}]|["'`]\s*\+[^\n]{1,100}?\+\s*["'`]))\.(\w+)\.(\w+)/g;

export class EventChanges {
  private readonly declaring = new Map<string, Document[]>();
  private readonly outlines = new Map<Document, Outline>();
  private changes: ReadonlyMap<string, string> | undefined;

  constructor(private readonly project: ProjectFiles) {
    for (const document of project.documents.values()) {
      if (isCadencePath(document.path))
        for (const name of declaredContractsOf(document)) append(this.declaring, name, document);
    }
  }

  reportIn(host: HostFile): void {
    const reported: Match[] = [];
    for (const match of host.find(IDENTIFIER)) {
      const [, contract = "", name = ""] = match.groups;
      const problem = this.problemWith(contract, name);
      if (problem) host.warn(match, problem);
      if (problem) reported.push(match);
    }
    const changes = (this.changes ??= this.findChanges());
    if (changes.size === 0) return;
    const events = anyOf(Array.from(changes.keys(), (name) => name.slice(name.indexOf(".") + 1)));
    // `Pet.Released`, or `"Released"` and `".Released"` for a match on the end of the identifier.
    for (const match of host.find(
      new RegExp(`\\b${anyOf(changes.keys())}\\b|(?<=["'\`]\\.?)${events}(?=["'\`])`, "g"),
    )) {
      const [written = ""] = match.groups;
      const message = changes.get(written) ?? this.changeOfBareName(host, written, changes);
      if (message && !reported.some(({ end }) => end === match.end)) host.notice(match, message);
    }
  }

  private changeOfBareName(
    { document }: HostFile,
    event: string,
    changes: ReadonlyMap<string, string>,
  ): string | undefined {
    if (!/event/i.test(document.text)) return undefined;
    return [...changes].find(([name]) => name.endsWith(`.${event}`))?.[1];
  }

  private problemWith(contract: string, name: string): string | undefined {
    const own = (this.declaring.get(contract) ?? []).filter((document) => !oldStandardIn(document));
    const standard = own.length === 0 && knownContracts.get(contract)?.isStandard ? knownModule(contract) : undefined;
    const outlines = standard ? [outlineOf(standard.tree)] : own.map((document) => this.outline(document));
    if (outlines.length === 0) return undefined;
    if (!outlines.some(({ names }) => names.has(name)))
      return `\`${contract}\` has no event or type \`${name}\` ${standard ? "since 1.0" : "now"}, so this will match nothing.`;
    return outlines.every((it) => it.emittedOnDestruction.has(name) && !it.emitted.has(name))
      ? `Only a destructor emits \`${contract}.${name}\`, and 1.0 has none. Listen to what the fix emits in its place.`
      : undefined;
  }

  /** By `Contract.Event`, what this run did to it. */
  private findChanges(): Map<string, string> {
    const changes = new Map<string, string>();
    for (const original of this.project.originals.values()) {
      const current = this.project.documents.get(original.path);
      const [contract] = isCadencePath(original.path) ? declaredContractsOf(original) : [];
      if (!current || contract === undefined || !/\bevent\b/.test(original.text)) continue;
      const [before, after] = [this.outline(original), this.outline(current)];
      for (const event of before.fields.keys()) {
        const change = changeOf(event, before, after);
        if (change) changes.set(`${contract}.${event}`, `\`${contract}.${event}\` ${change}`);
      }
    }
    return changes;
  }

  private outline(document: Document): Outline {
    const outline = this.outlines.get(document) ?? outlineOf(parsedSourcesOf(document)[0]?.tree);
    this.outlines.set(document, outline);
    return outline;
  }
}

function changeOf(event: string, before: Outline, after: Outline): string | undefined {
  const emits = (it: Outline): boolean => it.emitted.has(event) || it.emittedOnDestruction.has(event);
  if (emits(before) && !emits(after))
    return "is no longer emitted. A resource's end is now told by its own `ResourceDestroyed` event, if it declares one.";
  const fields = after.fields.get(event);
  const renamed = (before.fields.get(event) ?? []).flatMap((name, i) =>
    fields?.[i] !== undefined && fields[i] !== name ? [`\`${name}\` is now \`${fields[i]}\``] : [],
  );
  return renamed.length > 0 ? `has other field names: ${renamed.join(", ")}. Its listeners must follow.` : undefined;
}

function outlineOf(tree: Tree | undefined): Outline {
  const outline = {
    names: new Set<string>(),
    fields: new Map<string, string[]>(),
    emitted: new Set<string>(),
    emittedOnDestruction: new Set<string>(),
  };
  const visit = (node: Node): void => {
    if (node.kind === "composite" || node.kind === "event" || node.kind === "entitlement")
      outline.names.add(node.name.text);
    if (node.kind === "event")
      outline.fields.set(
        node.name.text,
        node.parameters.items.map(({ name }) => name.text),
      );
    if (node.kind !== "emit") return;
    const { callee } = node.call;
    const event = callee.kind === "identifier" ? callee.text : callee.kind === "member" ? callee.name.text : "";
    (isInDestructor(node) ? outline.emittedOnDestruction : outline.emitted).add(event);
  };
  for (const declaration of tree?.declarations ?? []) walk(declaration, visit);
  return outline;
}

function isInDestructor(node: Node): boolean {
  for (let outer = node.parent; outer; outer = outer.parent)
    if (outer.kind === "function" && outer.role === "destroy") return true;
  return false;
}
