import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  mkdirSync,
  openSync,
  readFileSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname } from "node:path";
import { causeOf, errorCode, UsageError } from "../project/errors.js";
import { isCadencePath } from "../project/sources.js";
import { isReportName, runsIn } from "../report/review/archive.js";

const BATCH_LENGTH = 1 << 16;

type Piece = string | Uint8Array;

/** Somewhere to print. */
export interface Sink {
  readonly isTerminal: boolean;
  readonly columns: number | undefined;
  write(pieces: Iterable<Piece>): Promise<void>;
}

/** Waits for each batch to be taken, so that output neither piles up in memory nor is cut short. */
export function streamSink(stream: NodeJS.WriteStream): Sink {
  // The same error reaches the callback of the write that met it.
  stream.on("error", () => undefined);
  return {
    isTerminal: stream.isTTY,
    columns: (stream.isTTY && stream.columns) || undefined,
    async write(pieces) {
      for (const batch of batches(pieces)) {
        const error = await new Promise<unknown>((resolve) => stream.write(batch, resolve));
        // The reader has seen enough, as `head` does.
        if (errorCode(error) === "EPIPE" || errorCode(error) === "ERR_STREAM_DESTROYED") return;
        if (error) throw new UsageError(`The output cannot be written: ${causeOf(error)}.`);
      }
    },
  };
}

function guarded<Result>(path: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    if (errorCode(error) === undefined) throw error;
    throw new UsageError(`${path} cannot be written: ${causeOf(error)}.`);
  }
}

/** Fails now if the file cannot be written, before the work whose result it is to hold. */
export function checkWritable(path: string): void {
  if (isCadencePath(path)) throw new UsageError(`${path} is a Cadence file, which a report must not replace.`);
  guarded(path, () => {
    mkdirSync(dirname(path), { recursive: true });
    accessSync(existsSync(path) ? path : dirname(path), constants.W_OK);
    if (existsSync(path) && statSync(path).isDirectory()) throw new UsageError(`${path} is a folder, not a file.`);
  });
}

export function fileSink(path: string): Sink {
  checkWritable(path);
  const isReadable = isReportName(path) && existsSync(path) && statSync(path).isFile();
  if (isReadable && runsIn(guarded(path, () => readFileSync(path, "utf8"))).some(({ kind }) => kind === "applied"))
    throw new UsageError(
      `${path} is the review report of a migration, which cannot be written again. Choose another name.`,
    );
  return {
    isTerminal: false,
    columns: undefined,
    write(pieces) {
      guarded(path, () => {
        const descriptor = openSync(path, "w");
        try {
          for (const batch of batches(pieces)) writeFileSync(descriptor, batch);
        } finally {
          closeSync(descriptor);
        }
      });
      return Promise.resolve();
    },
  };
}

export function* batches(pieces: Iterable<Piece>): Iterable<Piece> {
  let text = "";
  for (const piece of pieces) {
    if (typeof piece === "string") text += piece;
    if (text !== "" && (typeof piece !== "string" || text.length >= BATCH_LENGTH)) {
      yield text;
      text = "";
    }
    if (typeof piece !== "string") yield piece;
  }
  if (text !== "") yield text;
}
