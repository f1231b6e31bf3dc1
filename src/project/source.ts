/** A file's decoded text, exactly as it stands (without a byte-order mark). */
export interface Document {
  /** Absolute and normalised. */
  readonly path: string;
  readonly text: string;
}

/** One Cadence program: a whole `.cdc` file, or a piece of a host file. */
export interface Source {
  readonly document: Document;
  /** Where `text` begins in the document. */
  readonly offset: number;
  /** What the parser reads. It is as long as its stretch of the document; a host's interpolations and escapes are masked. */
  readonly text: string;
  /** `documentation` (a Markdown fence) may be a fragment: it need not parse, and other files learn nothing from it. */
  readonly origin: "file" | "string" | "documentation";
  /** Spells new Cadence text so that it means the same inside the host's literal. */
  readonly escape?: (text: string) => string;
}

export type Network = "mainnet" | "testnet" | "emulator" | "testing";

/** What the linter takes from one flow.json. Nothing of an account but its address is ever kept. */
export interface FlowConfig {
  /** Of the flow.json itself. */
  readonly path: string;
  /** From `contracts` and `dependencies`, by name. */
  readonly contracts: ReadonlyMap<string, FlowContract>;
}

export interface FlowContract {
  /** Absolute; the file may not exist. */
  readonly source: string | undefined;
  /** By network name, from aliases and deployments: 16 lower-case digits without `0x`. */
  readonly addresses: ReadonlyMap<string, string>;
}
