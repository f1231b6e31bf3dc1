/** What a stretch of a body does, without a look at the rest of it. */
import type { Call, Write } from "../../semantics/model.js";
import { searchByPlace } from "../../syntax/indexes.js";
import type { Span } from "../../syntax/tree.js";

export const callsWithin = searchByPlace((call: Call) => call.node);
/** By their targets. */
export const writesWithin = searchByPlace((write: Write) => write.target);
export const nodesWithin = searchByPlace((node: Span) => node);
