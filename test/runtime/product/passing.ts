/** Cases in which a power is passed to a function, or a lower view of it comes out of one. */
import { createHash } from "node:crypto";
import { CARRIERS, type Carrier } from "./carriers.js";
import type { Case } from "./case.js";
import { handingOut } from "./handing-out.js";
import { SETTINGS, type Plan } from "./plan.js";
import { POWERS, type Asset, type Power } from "./powers.js";
import { SITES, type Site } from "./sites.js";
import { taking } from "./taking.js";
import { accountToken, capabilityToken, referenceToken, untypedToken, type Token } from "./tokens.js";
import { USES, type Use } from "./uses.js";

function tokenKind(held: string, carrier: string): (type: string, asset: Asset) => Token {
  if (held === "account") return () => accountToken;
  if (held === "untyped-capability") return untypedToken;
  return carrier === "capability" ? capabilityToken : referenceToken;
}

function casesWith(held: string, power: Power, carrierName: string, carrier: Carrier): Case[] {
  const tokenOf = (type: string): Token => tokenKind(held, carrierName)(type, power.asset);
  const token = tokenOf(power.type);
  const unpack = `let token = ${carrier.unpack("given", token.type)}`;
  const subject = { power, token, unpack, isUntypedCarrier: carrierName === "any-struct" };
  const uses = Object.entries<Use>(USES)
    .filter(([, use]) => use.applies(subject))
    .map(([name, use]) => ({ name, write: (plan: Plan) => taking(plan, use) }));
  if (!power.isOnlyProof) uses.push({ name: "handed-out", write: handingOut });

  return Object.entries<Site>(SITES).flatMap(([siteName, site]) =>
    uses.map(({ name, write }) => {
      const dimensions = { held, carrier: carrierName, site: siteName, use: name };
      const spread = createHash("sha256").update(JSON.stringify(dimensions)).digest().readUInt32BE();
      const setting = SETTINGS[spread % SETTINGS.length] ?? SETTINGS[0];
      return {
        dimensions: { ...dimensions, setting },
        write: () => write({ ...subject, tokenOf, carrier, site, setting }),
      };
    }),
  );
}

export function passingCases(): Case[] {
  return Object.entries<Power>(POWERS).flatMap(([held, power]) =>
    Object.entries<Carrier>(CARRIERS)
      // Nobody can make a capability to another's account, and an untyped capability is one already.
      .filter(([carrier]) => carrier !== "capability" || !["account", "untyped-capability"].includes(held))
      .flatMap(([name, carrier]) => casesWith(held, power, name, carrier)),
  );
}
