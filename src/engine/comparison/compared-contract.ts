/** A contract that both versions have. */
export interface ComparedContract {
  readonly name: string;
  readonly path: string;
  readonly oldPath: string;
  /** What Flow would say to it. `deploy-anew`: the old code does not parse on 1.x, and can never be updated. */
  readonly update: "unchanged" | "accepted" | "refused" | "deploy-anew";
}
