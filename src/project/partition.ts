/**
 * Splits a project into parts that cannot learn anything from each other, so that only one is in memory at a time and
 * those without a target are never parsed. It reads the raw text, and where in doubt it joins.
 */
import { basename, dirname, resolve } from "node:path";
import { searchByKey } from "../util/search.js";
import { accountFolderOf, normalAddress } from "./imports.js";
import type { Document, FlowConfig } from "./source.js";
import { isCadencePath } from "./sources.js";

interface Outline {
  readonly contracts: readonly string[];
  /** Transactions, scripts and host files work on any account's storage, so they all belong together. */
  readonly isContract: boolean;
  readonly imports: readonly {
    readonly names: readonly string[];
    readonly path: string;
    readonly account: string | undefined;
  }[];
  /** Its path literals, once they are asked for. */
  paths?: readonly string[];
}

/** Spaces and comments, which may stand between any two tokens. */
const GAP = String.raw`\s*(?:(?:/\*(?:[^*]|\*(?!/)){0,500}\*/|//[^\n]{0,500}\n)\s*){0,20}`;
const CONTRACT = new RegExp(String.raw`contract\b(?=${GAP}(?:interface\b${GAP})?(\w+)\s*[:{/])`, "g");

const outlines = new WeakMap<Document, Outline>();

export function declaredContractsOf(document: Document): readonly string[] {
  return outlineOf(document).contracts;
}

function outlineOf(document: Document): Outline {
  let outline = outlines.get(document);
  if (outline) return outline;
  const { text, path } = document;
  const contracts = Array.from(text.matchAll(CONTRACT), (match) => match[1] ?? "");
  const isContract =
    isCadencePath(path) && /(?:pub|\))\s+contract\s/.test(text) && !/\btransaction\s*(?:\([^()]*\)\s*)?\{/.test(text);
  const imports: Outline["imports"][number][] = Array.from(
    text.matchAll(/import\b(?=([^"]{0,300}?)(?:"([^"\n]{1,500})"|\bfrom\b\s*([^\s";]{1,100}))|[ \t]+(\w+))/g),
    (match) => {
      // In a quoted string the import reads `\"Pet\"`.
      const location = (match[2] ?? match[3] ?? match[4] ?? "").replace(/\\(?:[nrt].*)?$/, "");
      const imported = resolve(dirname(path), location);
      return {
        names: match[1]?.replace(/\/\*[^]*?\*\/|\/\/.*/g, "").match(/\w+/g) ?? [basename(location).replace(/\..*/, "")],
        path: imported,
        account: /^0x[0-9a-f]+$/i.test(location) ? normalAddress(location) : accountFolderOf(imported),
      };
    },
  );
  // `import 0x01` may bring any contract that the file names.
  if (/import\s+0x/.test(text)) imports.push({ names: [...new Set(text.match(/\w+/g))], path: "", account: undefined });
  outlines.set(document, (outline = { contracts, isContract, imports }));
  return outline;
}

function pathLiteralsOf(document: Document): readonly string[] {
  return (outlineOf(document).paths ??= document.text.match(/\/(?:storage|public|private)\/\w+/g) ?? []);
}

/** `isStandard` tells the names that never mean a namesake in some other account's folder. */
export function partition(
  documents: readonly Document[],
  isStandard: (name: string) => boolean,
  flowConfigs: readonly FlowConfig[] = [],
): Document[][] {
  const leaders = new Map<Document, Document>();
  const leaderOf = (document: Document): Document => {
    let leader = document;
    for (let next = leaders.get(leader); next; next = leaders.get(leader)) leader = next;
    if (leader !== document) leaders.set(document, leader);
    return leader;
  };
  const join = (a: Document, b: Document): void => {
    if (leaderOf(a) !== leaderOf(b)) leaders.set(leaderOf(b), leaderOf(a));
  };
  const index = new Index(documents, isStandard, flowConfigs);
  for (const document of documents) for (const imported of index.importsOf(document)) join(imported, document);
  const [first, ...others] = documents.filter((document) => !outlineOf(document).isContract);
  if (first) {
    for (const other of others) join(first, other);
    const apart = documents.filter((document) => leaderOf(document) !== leaderOf(first));
    const paths = new Set(apart.length > 0 ? [first, ...others].flatMap(pathLiteralsOf) : []);
    for (const document of paths.size > 0 ? apart : [])
      if (pathLiteralsOf(document).some((it) => paths.has(it))) join(first, document);
  }
  const parts = new Map<Document, Document[]>();
  for (const document of documents) {
    const part = parts.get(leaderOf(document));
    if (part) part.push(document);
    else parts.set(leaderOf(document), [document]);
  }
  return [...parts.values()];
}

const inAccount = searchByKey(({ path }: Document) => accountFolderOf(path));

class Index {
  private readonly byPath: ReadonlyMap<string, Document>;
  private readonly byContract = new Map<string, Document[]>();
  /** By name, one of the namesakes that an earlier import has joined already. */
  private readonly joined = new Map<string, Document[]>();

  constructor(
    documents: readonly Document[],
    private readonly isStandard: (name: string) => boolean,
    flowConfigs: readonly FlowConfig[],
  ) {
    this.byPath = new Map(documents.map((document) => [document.path, document]));
    for (const document of documents) {
      for (const name of outlineOf(document).contracts) {
        const namesakes = this.byContract.get(name);
        if (namesakes) namesakes.push(document);
        else this.byContract.set(name, [document]);
      }
    }
    for (const [name, { canonical }] of flowConfigs.flatMap(({ contracts }) => [...contracts])) {
      const meant = this.byContract.get(canonical ?? "");
      if (meant) this.byContract.set(name, [...new Set([...(this.byContract.get(name) ?? []), ...meant])]);
    }
  }

  /** Every document that one of its imports may mean, or one that stands for those that were given together before. */
  importsOf(importer: Document): Document[] {
    return outlineOf(importer).imports.flatMap(({ names, path, account }) => {
      const exact = this.byPath.get(path) ?? this.byPath.get(`${path}.cdc`);
      const byName = names.flatMap((name) => {
        const namesakes = this.byContract.get(name) ?? [];
        const [ofAccount] = account === undefined ? [] : inAccount(namesakes, account);
        const meant =
          exact?.path === path && outlineOf(exact).contracts.includes(name)
            ? exact
            : (ofAccount ?? this.joined.get(name));
        if (meant) return meant;
        const candidates = this.isStandard(name) ? inAccount(namesakes, undefined) : namesakes;
        this.joined.set(name, candidates.slice(0, 1));
        return candidates;
      });
      return exact ? [exact, ...byName] : byName;
    });
  }
}
