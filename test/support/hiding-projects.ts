/** Small pre-1.0 projects whose migration rests on evidence that a fix erases. */
import type { Texts } from "./cases.js";

export interface HidingProject {
  readonly files: Texts;
  /** What replacing the keywords would write, and no run may. */
  readonly holes: readonly RegExp[];
  /** What a finished migration must hold. */
  readonly outcome: readonly RegExp[];
}

const open = (name: string) => new RegExp(`access\\(all\\) fun ${name}\\b`);
const guarded = (name: string) => new RegExp(`access\\(\\w+[A-Z]\\w+\\) fun ${name}\\b`);

const lines = (code: string, depth: number) => code.trim().replace(/^ */gm, "    ".repeat(depth));

const transaction = (code: string) => `import Kiosk from "./Kiosk.cdc"

transaction {
    prepare(signer: AuthAccount) {
${lines(code, 2)}
    }
}
`;

const kiosk = ({ face = "Counter", members = "", init = "" }) => `pub contract Kiosk {
    pub var sales: Int

    pub resource interface ${face} {
        pub var price: Int
        pub fun ring()
    }

    pub resource interface Pricing {
        pub fun setPrice(_ price: Int)
    }

    pub resource Stall: ${face}, Pricing {
        pub var price: Int

        pub fun ring() {
            Kiosk.sales = Kiosk.sales + 1
        }

        pub fun setPrice(_ price: Int) {
            self.price = price
        }

        pub fun close() {
            self.price = 0
        }

        init() {
            self.price = 1
        }
    }

    pub fun createStall(): @Stall {
        return <-create Stall()
    }
${members}
    init() {
        self.sales = 0
${lines(init, 2)}
    }
}
`;

const SAVE = "self.account.save(<-create Stall(), to: /storage/stall)";
const LINK = `${SAVE}\nself.account.link<&Stall{Counter}>(/public/stall, target: /storage/stall)`;
const SET_UP = `signer.save(<-Kiosk.createStall(), to: /storage/stall)
  signer.link<&Kiosk.Stall{Kiosk.StallPublic}>(/public/stall, target: /storage/stall)`;

const close = transaction("signer.borrow<&Kiosk.Stall>(from: /storage/stall)!.close()");
const ring = transaction("getAccount(0x01).getCapability<&Kiosk.Stall{Kiosk.Counter}>(/public/stall).borrow()!.ring()");

const holes = [open("setPrice"), open("close")];
const outcome = [guarded("setPrice"), guarded("close"), open("ring"), /borrow<auth\(Kiosk.ManageStall\) &Kiosk.Stall>/];

export const HIDING_PROJECTS: Record<string, HidingProject> = {
  "a link in the initializer": {
    files: { "Kiosk.cdc": kiosk({ init: LINK }), "close.cdc": close, "ring.cdc": ring },
    holes,
    outcome,
  },
  "a link only in a transaction": {
    files: { "Kiosk.cdc": kiosk({ face: "StallPublic" }), "setup.cdc": transaction(SET_UP), "close.cdc": close },
    holes,
    outcome,
  },
  "a link to the interface alone": {
    files: {
      "Kiosk.cdc": kiosk({ face: "StallPublic" }),
      "setup.cdc": transaction(SET_UP.replace("&Kiosk.Stall{", "&{")),
      "close.cdc": close,
    },
    holes,
    outcome,
  },
  "a delegate's private interface": {
    files: {
      "Kiosk.cdc": kiosk({ init: LINK }),
      "delegate.cdc":
        transaction(`let pricing = signer.link<&Kiosk.Stall{Kiosk.Pricing}>(/private/pricing, target: /storage/stall)!
        signer.inbox.publish(pricing, name: "pricing", recipient: 0x02)`),
      "reprice.cdc": transaction(
        `signer.inbox.claim<&Kiosk.Stall{Kiosk.Pricing}>("pricing", provider: 0x01)!.borrow()!.setPrice(2)`,
      ),
      "close.cdc": close,
    },
    holes,
    outcome: [...outcome, /issue<auth\(Kiosk.UsePricing\) &Kiosk.Stall>/, /claim<auth\(Kiosk.UsePricing\) &/],
  },
  "a returned restricted reference": {
    files: {
      "Kiosk.cdc": kiosk({
        members: `
    pub fun borrowStall(): &Stall{Counter} {
        return self.account.borrow<&Stall>(from: /storage/stall)!
    }
`,
        init: SAVE,
      }),
      "close.cdc": close,
      "ring.cdc": transaction("Kiosk.borrowStall().ring()"),
    },
    holes,
    outcome: [...outcome, /fun borrowStall\(\): &Stall \{/],
  },
  "a parameter that proves ownership": {
    files: {
      "Kiosk.cdc": kiosk({
        members: `
    pub fun resetSales(owner: &Stall) {
        self.sales = 0
    }
`,
        init: LINK,
      }),
      "reset.cdc": transaction("Kiosk.resetSales(owner: signer.borrow<&Kiosk.Stall>(from: /storage/stall)!)"),
    },
    holes: [...holes, /access\(all\) fun resetSales\(owner: &Stall\)/],
    outcome: [...outcome, /resetSales\(owner: auth\(ManageStall\) &Stall\)/],
  },
  "a contract alone": {
    files: { "Kiosk.cdc": kiosk({ face: "StallPublic" }) },
    holes,
    outcome: [guarded("setPrice"), guarded("close"), open("ring")],
  },
  "a destructor that keeps books": {
    files: {
      "Kiosk.cdc": kiosk({
        members: `
    pub resource Receipt {
        destroy() {
            Kiosk.sales = Kiosk.sales - 1
        }
    }
`,
        init: LINK,
      }),
      "refund.cdc": transaction("destroy signer.load<@Kiosk.Receipt>(from: /storage/receipt)"),
    },
    holes,
    outcome: [guarded("close"), /fun burnCallback\(\) \{\s+Kiosk.sales = /, /Burner.burn\(<-signer.storage.load/],
  },
  "a copy that would silently become a reference": {
    files: {
      "Kiosk.cdc": kiosk({ members: "\n    pub let takings: [Int]\n", init: `self.takings = []\n${LINK}` }),
      "count.cdc": transaction(`let earlier = Kiosk.takings
        signer.save(<-Kiosk.createStall(), to: /storage/second)
        log(earlier.length)`),
      "last.cdc": `import Kiosk from "./Kiosk.cdc"

pub fun main(): Bool {
    let takings: AnyStruct = Kiosk.takings
    return takings.isInstance(Type<[Int]>())
}
`,
    },
    holes,
    outcome: [guarded("close"), /let earlier = \*Kiosk.takings/, /AnyStruct = \*Kiosk.takings/],
  },
};

/** The contract misleads a guess: both of its interfaces sound public, and only one is. */
export const UNTELLING_PROJECTS: Record<string, Texts> = Object.fromEntries(
  ["&Kiosk.Stall{Kiosk.PublicCounter}", "&{Kiosk.PublicCounter}"].map((type) => [
    type,
    {
      "Kiosk.cdc": kiosk({ face: "PublicCounter" }).replaceAll("Pricing", "PublicPricing"),
      "setup.cdc": transaction(SET_UP.replace(/(?<=link<)[^>]+/, type)),
      "close.cdc": close,
    },
  ]),
);
