/** How somebody came by a view of the seat that hid the member. */
import type { Club } from "./club.js";
import { PUBLIC_VIEW, type Actor } from "./powers.js";

export interface View {
  viewer: Actor;
  club: Partial<Pick<Club, "members" | "setup" | "publicLink" | "delegates">>;
  /** An expression for the view on 0.42. */
  old: string;
  /** The seat as `type` on 1.x. */
  modern(type: string): string;
}

const TYPED_VIEW = "&Club.Seat{Club.SeatPublic}";
const SEAT = "self.account.borrow<&Club.Seat>(from: /storage/seat)!";

function published(club: View["club"]): View {
  return {
    viewer: "stranger",
    club,
    old: `getAccount(0x01).getCapability(/public/seat).borrow<${PUBLIC_VIEW}>()!`,
    modern: (type) => `getAccount(0x01).capabilities.borrow<${type}>(/public/seat)!`,
  };
}

function returned(type: string): View {
  return {
    viewer: "stranger",
    club: { members: `pub fun show(): ${type} { return ${SEAT} }` },
    old: "Club.show()",
    modern: (wanted) => `Club.show() as! ${wanted}`,
  };
}

export const VIEWS = {
  "typed-link": published({ publicLink: TYPED_VIEW }),
  "opaque-link": published({ publicLink: PUBLIC_VIEW }),
  "link-in-init": published({ setup: `self.account.link<${TYPED_VIEW}>(/public/seat, target: /storage/seat)` }),
  "beside-a-delegate": published({ publicLink: TYPED_VIEW, delegates: ["provider"] }),
  "restricted-result": returned(TYPED_VIEW),
  "any-resource-result": returned("&AnyResource"),
  "capability-result": {
    viewer: "stranger",
    club: {
      members: `access(self) let shown: Capability<${PUBLIC_VIEW}>\npub fun show(): Capability { return self.shown }`,
      setup: `self.shown = self.account.link<${PUBLIC_VIEW}>(/private/shown, target: /storage/seat)!`,
    },
    old: `Club.show().borrow<${PUBLIC_VIEW}>()!`,
    modern: (type) => `Club.show().borrow<${type}>()!`,
  },
  "private-link": {
    viewer: "pauser",
    club: { delegates: ["pauser"] },
    old: "signer.copy<Capability>(from: /storage/key)!.borrow<&{Club.Pauser}>()!",
    modern: (type) => `signer.storage.copy<Capability>(from: /storage/key)!.borrow<${type}>()!`,
  },
} satisfies Record<string, View>;
