import { execFileSync } from "node:child_process";
import { scratch, type Files } from "./scratch.js";

const SETTINGS = ["user.name=Test", "user.email=test@example.invalid", "commit.gpgsign=false", "tag.gpgsign=false"];

export function git(cwd: string, ...words: string[]): string {
  const settings = SETTINGS.flatMap((setting) => ["-c", setting]);
  return execFileSync("git", [...settings, ...words], { cwd, encoding: "utf8", stdio: "pipe" }).trim();
}

export function commit(cwd: string): void {
  git(cwd, "add", "--all");
  git(cwd, "commit", "--no-verify", "--message", "Change");
}

/** A new repository with these files in its one commit. */
export function repository(files: Files): string {
  const folder = scratch(files);
  git(folder, "init");
  commit(folder);
  return folder;
}
