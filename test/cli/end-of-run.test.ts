import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Log } from "sarif";
import { describe, expect, it } from "vitest";
import { run } from "../support/command.js";
import { BAKERY, OLD_SCRIPT } from "../support/projects.js";
import { scratch } from "../support/scratch.js";

const FIX = ["--fix", "--unsafe-fixes"];
const oldFunctions = (count: number) => Array.from({ length: count }, (_, i) => `pub fun f${i}() {}\n`).join("");
/** Its error needs a person. */
const BROKEN = 'access(all) fun main(): Int {\n    return "one"\n}\n';

describe("what --fix would mend", () => {
  it("is counted once there is much of it, and the rest is listed", () => {
    const folder = scratch({ "a.cdc": oldFunctions(41), "z.cdc": BROKEN });
    const { stdout } = run(folder, []);
    expect(stdout).not.toContain("a.cdc");
    expect(stdout).toMatch(
      /z\.cdc.*\n.*type-error\n[^]*41 findings that the fixes mend[^]* 41 +- +41 +- +- {2}pub-priv\n/,
    );
    expect(run(folder, ["--show-all"]).stdout.match(/✖.* pub-priv$/gm)).toHaveLength(41);
  });

  it("is listed while there is little", () => {
    expect(run(scratch({ "a.cdc": oldFunctions(40) }), []).stdout.match(/✖.* pub-priv$/gm)).toHaveLength(40);
  });
});

it("keeps each finding's further lines under its own, and the quotes in its message", () => {
  const contract = `${BAKERY["contracts/Bakery.cdc"]}// cadence-migrate-disable-next-line\n`;
  const { stdout } = run(scratch({ ...BAKERY, "contracts/Bakery.cdc": contract, "b.cdc": `import "a 'b' c"\n` }), [
    "--show-all",
  ]);
  expect(stdout).toMatch(
    /unused-suppression\n[^]*`Bakery\.Card\.redeem`.* exposed-member\n +transactions.open_card\.cdc:\d+/,
  );
  expect(stdout).toContain("a 'b' c");
});

describe("the checklist", () => {
  const token = `import "FungibleToken"

pub contract Coin: FungibleToken {
    pub var totalSupply: UFix64
    pub event TokensInitialized(initialSupply: UFix64)
    pub event TokensWithdrawn(amount: UFix64, from: Address?)
    pub event TokensDeposited(amount: UFix64, to: Address?)

    pub resource Vault: FungibleToken.Provider, FungibleToken.Receiver, FungibleToken.Balance {
        pub var balance: UFix64
        init(balance: UFix64) { self.balance = balance }
        pub fun withdraw(amount: UFix64): @FungibleToken.Vault {
            self.balance = self.balance - amount
            return <-create Vault(balance: amount)
        }
        pub fun deposit(from: @FungibleToken.Vault) {
            let vault <- from as! @Coin.Vault
            self.balance = self.balance + vault.balance
            vault.balance = 0.0
            destroy vault
        }
        destroy() { Coin.totalSupply = Coin.totalSupply - self.balance }
    }

    pub resource Pledge {
        destroy() {
            let a = 1
            let b = 2
            let c = 3
            let d = 4
            assert(a + b + c + d == 0, message: "A pledge is for ever")
        }
    }

    pub fun createEmptyVault(): @FungibleToken.Vault { return <-create Vault(balance: 0.0) }
    init() { self.totalSupply = 0.0 }
}
`;
  const flow = JSON.stringify({
    contracts: { Coin: "Coin.cdc" },
    networks: { emulator: "127.0.0.1:3569" },
    accounts: { main: { address: "f8d6e0586b0a20c7", key: "$KEY" } },
    deployments: { emulator: { main: ["Coin"] } },
  });

  it("closes a run with what is left, in order, with commands", () => {
    const { stdout } = run(scratch({ "Coin.cdc": token, "flow.json": flow, "z.cdc": BROKEN }), FIX);
    const order = [
      "Checks that can now be avoided",
      '`"A pledge is for ever"` is not made',
      "Unsafe fixes to review",
      "the total supply is not lowered",
      "Before you deploy",
      "1\\. Mend 1 error by hand",
      "Next: cadence-migrate explain type-error",
      "the checks of 1 destructor",
      "Review 2 unsafe fixes",
      "added empty",
      "Coin.getContractViews",
      "Coin.Vault.getViews",
      "Run: flow dependencies install",
      "Run: flow project deploy --network emulator\n$",
    ];
    expect(stdout).toMatch(new RegExp(order.join("[^]*")));
    expect(stdout).not.toContain("Vault.isAvailableToWithdraw");
  });

  it("is in the report too, which shows each destructor whole, lost checks first", () => {
    const folder = scratch({ "Coin.cdc": token, "flow.json": flow });
    run(folder, [...FIX, "--report", "review.md"]);
    const report = readFileSync(join(folder, "review.md"), "utf8");
    expect(report.slice(0, report.indexOf("## Mechanical"))).toMatch(
      /Lost check[^]*let a[^]*let d[^]*assert[^]*total supply[^]*Before you deploy[^]*`Coin.Vault.getViews`/,
    );
  });

  it("quotes a folder's name for the shell", () => {
    const { stdout } = run(scratch({ "it's $(x)/Coin.cdc": token, "it's $(x)/flow.json": flow }), FIX);
    expect(stdout).toContain("(cd 'it'\\''s $(x)' && flow dependencies install)");
  });
});

describe("in CI", () => {
  const sarifOf = (cwd: string) => (JSON.parse(run(cwd, ["-f", "sarif"]).stdout) as Log).runs[0]!;

  it("GitHub gets what needs a person first, and a total as its first notice", () => {
    const lines = run(scratch({ "a.cdc": oldFunctions(12), "z.cdc": BROKEN }), ["-f", "github"]).stdout.split("\n");
    expect(lines[0]).toMatch(/^::error .*type-error.*file=z\.cdc/);
    expect(lines.filter((line) => line.startsWith("::error"))).toHaveLength(13);
    expect(lines.find((line) => line.startsWith("::notice"))).toMatch(
      /13 findings in total.* 1 needs a person\. 12 can be fixed/,
    );
  });

  it("paths start at the top of the repository", () => {
    const folder = scratch({ "app/a.cdc": OLD_SCRIPT });
    mkdirSync(join(folder, ".git"));
    const [result] = sarifOf(join(folder, "app")).results ?? [];
    expect(result?.locations?.[0]?.physicalLocation?.artifactLocation?.uri).toBe("app/a.cdc");
    expect(result?.fixes?.[0]?.artifactChanges[0]?.artifactLocation.uri).toBe("app/a.cdc");
    expect(run(join(folder, "app"), ["-f", "github"]).stdout).toContain("file=app/a.cdc,");
  });

  it("SARIF doubles the braces of a message, and not those of a fix", () => {
    const script = 'import "NonFungibleToken"\naccess(all) fun f(_ a: &NonFungibleToken.NFT, _ b: AuthAccount) {}\n';
    const result = sarifOf(scratch({ "a.cdc": script })).results?.find(
      ({ ruleId }) => ruleId === "token-interface-types",
    );
    expect(result?.message.text).toContain("`{{NonFungibleToken.NFT}}`");
    expect(JSON.stringify(result?.fixes)).toContain('"{NonFungibleToken.NFT}"');
  });

  it("SARIF stops at 25,000 results, keeps what needs a person, and says what it left out", () => {
    const { results = [], invocations } = sarifOf(scratch({ "a.cdc": oldFunctions(25_002), "z.cdc": BROKEN }));
    expect([results.length, results[0]?.ruleId]).toEqual([25_000, "type-error"]);
    expect(invocations?.[0]?.toolExecutionNotifications?.[0]?.message.text).toMatch(/^3 results of 25003 are left out/);
  }, 120_000);
});
