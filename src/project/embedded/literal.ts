import type { Span } from "../../syntax/tree.js";
import type { Embedding } from "../source.js";

/** A stretch of a host file that may be Cadence. The span is that of the contents, without quotes or fences. */
export interface Literal extends Span, Embedding {
  /** The contents as Cadence will read them, and of the same length. */
  readonly text: string;
  /** `piece`: the host joins it to something else. `labelled`: a fence that says it is Cadence. */
  readonly role: "string" | "piece" | "fence" | "labelled";
}

export type LiteralFinder = (host: string) => Literal[];
