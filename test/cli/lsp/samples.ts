import { fileURLToPath } from "node:url";
import { snapshot } from "../../support/scratch.js";

export const OLD_SCRIPT = "pub fun main(): Int {\n    return 1\n}\n";

export const BAKERY = snapshot(fileURLToPath(new URL("../../../examples/bakery", import.meta.url)));

/** Only the contract shows that the script's `storageUsed` is an account's. */
export const SHOP = {
  "flow.json": '{ "contracts": { "Shop": "Shop.cdc" } }',
  "Shop.cdc": `access(all) contract Shop {
    access(all) struct Shelf {
        access(all) let storageUsed: UInt64
        init() { self.storageUsed = 0 }
    }
    access(all) fun host(): Shelf { return Shelf() }
}
`,
  "used.cdc": 'import "Shop"\n\naccess(all) fun main(): UInt64 {\n    return Shop.host().storageUsed\n}\n',
};
export const HOST_IS_SHELF = "Shelf { return Shelf() }";
export const HOST_IS_ACCOUNT = "&Account { return getAccount(0x01) }";
