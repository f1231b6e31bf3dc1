/** A contract that both versions have. */
export interface ComparedContract {
  readonly name: string;
  readonly path: string;
  readonly oldPath: string;
  /** What Flow would say to it. `deploy-anew`: the old code is from before 1.0, and no update can migrate it. */
  readonly update: "unchanged" | "accepted" | "refused" | "deploy-anew";
}
