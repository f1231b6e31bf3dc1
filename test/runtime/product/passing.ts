/** Cases in which a power is passed to a function, or a lower view of it comes out of one. */
import { createHash } from "node:crypto";
import { CARRIERS, type Carrier } from "./carriers.js";
import { variants, type Case, type Script } from "./case.js";
import { clubFiles, transaction, type Club } from "./club.js";
import type { Means } from "./means.js";
import { POWERS, PUBLIC_VIEW, type Actor, type Delegate, type Power } from "./powers.js";
import { SITES, type Site } from "./sites.js";
import { accountToken, capabilityToken, FULL_ACCOUNT, referenceToken, untypedToken, type Token } from "./tokens.js";
import { USES, type Subject, type Use } from "./uses.js";

/** What else the project shows. It is spread over the cases, and does not multiply them. */
const SETTINGS = ["typed-link", "opaque-link", "no-lesser-delegate"] as const;

interface Plan extends Subject {
  /** The kind of token, for any type of reference. */
  tokenOf(type: string): Token;
  carrier: Carrier;
  site: Site;
  setting: (typeof SETTINGS)[number];
}

function tokenKind(held: string, carrier: string): Plan["tokenOf"] {
  if (held === "account") return () => accountToken;
  if (held === "untyped-capability") return untypedToken;
  return carrier === "capability" ? capabilityToken : referenceToken;
}

function lesserOf({ power, setting }: Plan): readonly Delegate[] {
  return setting === "no-lesser-delegate" ? [] : power.lesser;
}

function delegatesOf(plan: Plan): Delegate[] {
  return [...plan.power.holders.filter((actor) => actor !== "owner" && actor !== "stranger"), ...lesserOf(plan)];
}

function carriersOf({ carrier, token, isUntypedCarrier }: Plan, { wrappers }: Means): Carrier[] {
  return isUntypedCarrier && !token.isCapability ? [carrier, ...wrappers] : [carrier];
}

/** Statements that get `seat`, of the given type, out of the function's result. */
function reclaim(carrier: Carrier, token: Token, carried: string, seat: string): string {
  const unpacked = `let returned = ${carrier.unpack("outcome", carried)}`;
  return `${unpacked}\nlet seat = ${token.isCapability ? `(returned as Capability).borrow<${seat}>()!` : `returned as! ${seat}`}`;
}

/** A downcast may lose entitlements, so the result is also used as it is, where its type has the member. */
function usesOfResult({ power, token }: Plan, carrier: Carrier, carried: string, authorization: string): string[] {
  const cast = `${reclaim(carrier, token, carried, `${authorization}&Club.Seat`)}\n${power.attack("seat")}`;
  if (token.isCapability || power.mutate !== power.attack) return [cast];
  return [cast, `let returned = ${carrier.unpack("outcome", carried)}\n${power.attack("returned")}`];
}

function takingClub(plan: Plan, use: Use): Club {
  const { carrier, site, token, setting } = plan;
  const takes = carrier.type(token.type);
  const operation = { takes, body: use.body(plan), gives: use.returns && { type: takes, value: "given" } };
  const declared = use.declare?.(plan);
  return {
    members: [carrier.declare?.(token.type), declared?.members, site.declare(operation)].join("\n"),
    setup: declared?.setup ?? "",
    publicLink: setting === "opaque-link" ? PUBLIC_VIEW : "&Club.Seat{Club.SeatPublic}",
    delegates: delegatesOf(plan),
  };
}

function taking(plan: Plan, use: Use): Script {
  const { carrier, site, token, power } = plan;
  const call = (value: string, type: string, means = carrier): string => `let token = ${value}
    ${site.call(`given: ${means.pack("token", type)}`, use.returns === true)}
    ${use.followUp ?? ""}`;
  const old = (actor: Actor, value: string): string => {
    const next = `let returned = ${carrier.unpack("outcome", token.type)}\n${power.mutate(token.open("returned"))}`;
    return transaction(actor, `${call(value, token.type)}\n${use.returns ? next : "log(Club.honoured)"}`);
  };
  const modern = (actor: Actor, means: Means, given: string, wanted: string): string[] => {
    const { type, value } = token.claimed(actor, given);
    return carriersOf(plan, means).flatMap((it) =>
      (use.returns ? usesOfResult(plan, it, type, wanted) : [""]).map((next) =>
        transaction(actor, `${call(value, type, it)}\n${next}`, FULL_ACCOUNT),
      ),
    );
  };

  const attackers: Actor[] = ["stranger", ...lesserOf(plan)];
  const files = clubFiles(takingClub(plan, use));
  for (const actor of power.holders) files[`04-${actor}-calls.cdc`] = old(actor, token.held(actor));
  for (const actor of attackers) {
    files[`${actor}.before`] = old(actor, token.forged(actor));
    if (plan.isUntypedCarrier) files[`${actor}-as-it-is.before`] = old(actor, token.lower(actor));
  }
  return {
    files,
    attacks: (means) =>
      variants(attackers, (actor) => means.authorizations.flatMap((it) => modern(actor, means, it, it))),
    controls: (means) => means.authorizations.flatMap((it) => modern("owner", means, means.everything, it)),
  };
}

/** The contract holds the power for its steward, and shows the public no more than a view of it. */
function handingClub(plan: Plan, shown: Token): Club {
  const { carrier, site, power } = plan;
  const kept = plan.tokenOf(power.withPublicView);
  const link = (type: string, path: string): string => `self.account.link<${type}>(${path}, target: /storage/seat)!`;
  // On 0.42 a capability kept its power through an upcast, so the view needs a link of its own.
  const [members, setup, view] = kept.isCapability
    ? [
        `access(self) let key: ${kept.type}
        access(contract) let shown: ${shown.type}
        access(contract) fun reach(): ${kept.type} { return self.key }`,
        `self.key = ${link(power.withPublicView, "/private/key")}\nself.shown = ${link(PUBLIC_VIEW, "/private/shown")}`,
        "Club.shown",
      ]
    : [
        `access(contract) fun reach(): ${kept.type} {\nreturn self.account.borrow<${kept.type}>(from: /storage/seat)!\n}`,
        "",
        "Club.reach()",
      ];
  const gives = { type: carrier.type(shown.type), value: carrier.pack("token", shown.type) };
  return {
    members: `${members}
      pub resource Steward {\npub fun operate() {\n${power.mutate(kept.open("Club.reach()"))}\n}\n}
      ${carrier.declare?.(shown.type) ?? ""}
      ${site.declare({ body: `let token: ${shown.type} = ${view}`, gives })}`,
    setup: `${setup}\nself.account.save(<-create Steward(), to: /storage/steward)`,
    delegates: delegatesOf(plan),
  };
}

function handingOut(plan: Plan): Script {
  const { carrier, site, power } = plan;
  const shown = plan.tokenOf(PUBLIC_VIEW);
  const call = site.call("", true);
  const climb = (seat: string, means = carrier): string => `${call}\n${reclaim(means, shown, shown.type, seat)}`;
  const files = {
    ...clubFiles(handingClub(plan, shown)),
    "04-owner-operates.cdc": transaction("owner", "signer.borrow<&Club.Steward>(from: /storage/steward)!.operate()"),
    "05-stranger-reads.cdc": transaction(
      "stranger",
      `${call}\nlet returned = ${carrier.unpack("outcome", shown.type)}\nlog(${shown.open("returned")}.getFee())`,
    ),
    "stranger.before": transaction(
      "stranger",
      `${climb("&Club.Seat").replace("= returned as!", "= (returned as AnyStruct) as!")}\n${power.attack("seat")}`,
    ),
  };
  const attacks = (means: Means): string[] =>
    carriersOf(plan, means).flatMap((each) =>
      means.authorizations.map((it) =>
        transaction("stranger", `${climb(`${it}&Club.Seat`, each)}\n${power.attack("seat")}`, FULL_ACCOUNT),
      ),
    );
  const controls = (means: Means): string[] => {
    const rightful = power.attack(`signer.storage.borrow<${means.everything}&Club.Seat>(from: /storage/seat)!`);
    return carriersOf(plan, means).map((it) =>
      transaction("owner", `${climb("&Club.Seat", it)}\n${rightful}`, FULL_ACCOUNT),
    );
  };
  return { files, attacks: (means) => variants(["stranger"], () => attacks(means)), controls };
}

function casesWith(held: string, power: Power, carrierName: string, carrier: Carrier): Case[] {
  const tokenOf = tokenKind(held, carrierName);
  const token = tokenOf(power.type);
  const unpack = `let token = ${carrier.unpack("given", token.type)}`;
  const subject = { power, token, unpack, isUntypedCarrier: carrierName === "any-struct" };
  const uses = Object.entries<Use>(USES)
    .filter(([, use]) => use.applies(subject))
    .map(([name, use]) => ({ name, write: (plan: Plan) => taking(plan, use) }));
  if (held !== "account") uses.push({ name: "handed-out", write: handingOut });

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
