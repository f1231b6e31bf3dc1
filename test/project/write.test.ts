import * as fs from "node:fs";
import { join } from "node:path";
import { afterEach, describe, expect, it, vi } from "vitest";
import { disk } from "../../src/project/file-system.js";
import { COMMITTED_JOURNAL } from "../../src/project/journal-names.js";
import { digest, formatJournal, recover, stagedPath } from "../../src/project/journal.js";
import { writeChanges } from "../../src/project/write.js";
import { scratch, snapshot } from "../support/scratch.js";

vi.mock("node:fs", async (original) => {
  const real = await original<typeof fs>();
  return { ...real, writeFileSync: vi.fn(real.writeFileSync), renameSync: vi.fn(real.renameSync) };
});
const real = await vi.importActual<typeof fs>("node:fs");
afterEach(() => void vi.resetAllMocks());

const OLD = { "a.cdc": "old", "sub/b.cdc": "old" };
const NEW = { "a.cdc": "new", "sub/b.cdc": "new" };
const failure = (code: string) => Object.assign(new Error(code), { code });

function prepare(folder: string, names = Object.keys(OLD)) {
  const changes = names.map((name) => ({ file: disk.read(join(folder, name)), text: "new" }));
  return async () => {
    const { errors } = await writeChanges(changes, [folder], { kept: true });
    return errors.map(({ path, message }) => `${path.slice(folder.length + 1)}: ${message}`);
  };
}

it("keeps permissions and links, and leaves nothing else behind", async () => {
  const folder = scratch(OLD);
  fs.chmodSync(join(folder, "a.cdc"), 0o751);
  fs.symlinkSync("sub/b.cdc", join(folder, "link.cdc"));
  expect(await prepare(folder, ["a.cdc", "link.cdc"])()).toEqual([]);
  expect(snapshot(folder)).toEqual(NEW);
  expect(fs.statSync(join(folder, "a.cdc")).mode & 0o777).toBe(0o751);
  expect(fs.readlinkSync(join(folder, "link.cdc"))).toBe("sub/b.cdc");
});

describe("writes nothing", () => {
  it("if one file is read-only", async () => {
    const folder = scratch(OLD);
    fs.chmodSync(join(folder, "sub/b.cdc"), 0o444);
    expect(await prepare(folder)()).toEqual(["sub/b.cdc: The file is read-only. No file was changed."]);
    expect(snapshot(folder)).toEqual(OLD);
  });

  it("if one file changed since it was read", async () => {
    const folder = scratch(OLD);
    const write = prepare(folder);
    fs.writeFileSync(join(folder, "sub/b.cdc"), "own");
    expect(await write()).toEqual([expect.stringMatching(/^sub.b.cdc: The file was changed by another program/)]);
    expect(snapshot(folder)).toEqual({ ...OLD, "sub/b.cdc": "own" });
  });

  it.each([1, 2, 3])("if the disk fills at write %i", async (failing) => {
    const folder = scratch(OLD);
    let writes = 0;
    vi.mocked(fs.writeFileSync).mockImplementation((file, content) => {
      if (++writes === failing) throw failure("ENOSPC");
      real.writeFileSync(file, content);
    });
    expect(await prepare(folder)()).toEqual([expect.stringMatching(/\.cdc: .*the disk is full. No file was changed/)]);
    expect(snapshot(folder)).toEqual(OLD);
  });

  it("through a link that leaves the project", async () => {
    const [folder, outside] = [scratch(OLD), scratch({ "c.cdc": "old" })];
    fs.symlinkSync(join(outside, "c.cdc"), join(folder, "c.cdc"));
    expect(await prepare(folder, ["a.cdc", "c.cdc"])()).toEqual([expect.stringContaining("leads out of the project")]);
    expect([snapshot(folder), snapshot(outside)]).toEqual([OLD, { "c.cdc": "old" }]);
  });
});

describe("after the renames were cut short", () => {
  async function interrupted() {
    const folder = scratch(OLD);
    vi.mocked(fs.renameSync).mockImplementation((from, to) => {
      if (String(to).endsWith("b.cdc")) throw failure("EBUSY");
      real.renameSync(from, to);
    });
    expect(await prepare(folder)()).toEqual([expect.stringContaining("Run the same command again")]);
    vi.resetAllMocks();
    return folder;
  }

  it("the journal finishes them, and hands on the review", async () => {
    const folder = await interrupted();
    expect(recover(join(folder, COMMITTED_JOURNAL), [folder])).toEqual({
      finished: 1,
      edited: [],
      review: { kept: true },
    });
    expect(snapshot(folder)).toEqual(NEW);
  });

  it("an edit made since is kept", async () => {
    const folder = await interrupted();
    fs.writeFileSync(join(folder, "sub/b.cdc"), "own");
    expect(recover(join(folder, COMMITTED_JOURNAL), [folder])?.edited).toEqual([join(folder, "sub/b.cdc")]);
    expect(snapshot(folder)).toEqual({ ...NEW, "sub/b.cdc": "own" });
  });

  it("a run that is still alive is left to finish", async () => {
    const folder = await interrupted();
    const journal = join(folder, COMMITTED_JOURNAL);
    fs.writeFileSync(
      journal,
      JSON.stringify({ ...JSON.parse(fs.readFileSync(journal, "utf8")), process: process.ppid }),
    );
    expect(() => recover(journal, [folder])).toThrow("Another run");
  });
});

it("follows no journal out of the project", () => {
  const [folder, outside] = [scratch(), scratch({ "c.cdc": "old" })];
  const path = join(outside, "c.cdc");
  fs.writeFileSync(stagedPath(path), "new");
  const journal = join(folder, COMMITTED_JOURNAL);
  fs.writeFileSync(journal, formatJournal(folder, [{ path, before: digest("old"), after: digest("new") }], {}));
  expect(() => recover(journal, [folder])).toThrow("outside this project");
  expect(fs.readFileSync(path, "utf8")).toBe("old");
});
