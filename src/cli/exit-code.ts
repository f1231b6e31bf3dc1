export const ExitCode = {
  Clean: 0,
  /** Errors are left, there are too many warnings, or `--diff` has changes to show. */
  Findings: 1,
  /** Wrong usage, a failed write, or a bug of ours. */
  Failure: 2,
} as const;

export type ExitCode = (typeof ExitCode)[keyof typeof ExitCode];
