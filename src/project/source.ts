import type { Tree } from "../syntax/tree.js";

/** A file's decoded text, exactly as it stands (without a byte-order mark). */
export interface Document {
  /** Absolute and normalised. */
  readonly path: string;
  readonly text: string;
}

/** How to edit Cadence that stands in a host's literal. */
export interface Embedding {
  /** Spells new Cadence text so that it means the same inside the literal. */
  readonly escape: (text: string) => string;
  /** Moves an offset that would split one of the host's escapes to its edge. */
  readonly outsideEscapes?: ((offset: number) => number) | undefined;
  /** How a line ends in a literal that must stay on one line of the host. */
  readonly lineEnd?: string | undefined;
  /** What a raw literal has no way to spell. */
  readonly cannotHold?: readonly string[] | undefined;
}

/** One Cadence program: a whole `.cdc` file, or a piece of a host file. A `.cdc` file can be a host too. */
export interface Source extends Partial<Embedding> {
  readonly document: Document;
  /** Where `text` begins in the document. */
  readonly offset: number;
  /** What the parser reads. It is as long as its stretch of the document; a host's interpolations and escapes are masked. */
  readonly text: string;
  /** `documentation` (a Markdown fence) may be a fragment: it need not parse, and other files learn nothing from it. */
  readonly origin: "file" | "string" | "documentation";
}

export interface ParsedSource {
  readonly source: Source;
  readonly tree: Tree;
}

export type Network = "mainnet" | "testnet" | "emulator" | "testing";

/** What the linter takes from one flow.json. Nothing of an account but its address is ever kept. */
export interface FlowConfig {
  /** Of the flow.json itself. */
  readonly path: string;
  /** It is among the files that were named, so it is reported on and may be edited. */
  readonly isTarget: boolean;
  /** From `contracts` and `dependencies`, by name. */
  readonly contracts: ReadonlyMap<string, FlowContract>;
}

export interface FlowContract {
  /** Absolute; the file may not exist. */
  readonly source: string | undefined;
  /** The name that the contract has in its code, where the entry gives it another. */
  readonly canonical?: string;
  /** By network name, from aliases and deployments: 16 lower-case digits without `0x`. */
  readonly addresses: ReadonlyMap<string, string>;
}
