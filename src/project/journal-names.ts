/** The journal's name while new texts are being written beside the old ones. Such a run can only be undone. */
export const STAGING_JOURNAL = ".cadence-migrate-staging";
/** Its name once all are complete. Such a run can only be finished. */
export const COMMITTED_JOURNAL = ".cadence-migrate-journal";

export function isJournalName(name: string): boolean {
  return name === STAGING_JOURNAL || name === COMMITTED_JOURNAL;
}
