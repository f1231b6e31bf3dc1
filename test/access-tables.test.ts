import { expect, it } from "vitest";
import { fix } from "../src/index.js";

const LINKED = `pub contract Barn {
    pub resource interface Window { pub fun count(): Int }
    pub resource interface Feeder { pub fun feed() }
    pub resource Stall: Window, Feeder {
        priv var bales: Int
        init() { self.bales = 3 }
        pub fun count(): Int { return self.bales }
        pub fun isEmpty(): Bool { return self.bales == 0 }
        pub fun feed() { self.bales = self.bales - 1 }
        pub fun clear() { self.bales = 0 }
    }
    init() {
        self.account.save(<-create Stall(), to: /storage/stall)
        self.account.link<&Stall{Window}>(/public/stall, target: /storage/stall)
        self.account.link<&Stall{Feeder}>(/private/stall, target: /storage/stall)
    }
}
`;

async function tablesOf(text: string, options: object) {
  const { access = [] } = await fix({ files: { "Barn.cdc": text }, recordAccess: true, ...options });
  return access.map(({ members, ...table }) => ({
    ...table,
    members: Object.fromEntries(members.map((it) => [it.name, it])),
  }));
}

it("records who could use each member, who can now, and why one stays open", async () => {
  expect(await tablesOf(LINKED, { unsafe: true })).toMatchObject([
    {
      name: "Barn.Stall",
      line: 4,
      isGuess: false,
      members: {
        count: { before: "anyone", after: "anyone" },
        isEmpty: { before: "owner", after: "anyone", reason: expect.stringContaining("Harmless") },
        feed: { before: "delegate", delegates: ["Feeder"], after: "entitled" },
        clear: { before: "owner", after: "entitled", entitlements: [expect.any(String)] },
      },
    },
  ]);
});

it("does not claim a guard that was not written", async () => {
  const [waiting] = await tablesOf(LINKED, { config: { unfixable: ["exposed-member"] } });
  expect(waiting?.members.clear).toMatchObject({ after: "entitled", isPending: true });
  const [done] = await tablesOf(LINKED, { unsafe: true });
  expect(done?.members.clear?.isPending).toBeUndefined();
});

it("records nothing unless asked", async () => {
  expect(await tablesOf(LINKED, { unsafe: true, recordAccess: false })).toEqual([]);
});
