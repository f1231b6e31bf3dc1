/** The names that editors' settings and key bindings hold. */
export const Commands = {
  migrate: "cadence-migrate.migrateWorkspace",
  migrateUnsafe: "cadence-migrate.migrateWorkspaceUnsafe",
  /** Run by the editor after fix-all, with what the fixed text no longer shows. */
  showNotes: "cadence-migrate.showNotes",
} as const;

export const FIX_ALL = "source.fixAll.cadence-migrate";
