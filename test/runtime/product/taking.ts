/** A function takes a power, and those who lack it try to supply what they have. */
import type { Carrier } from "./carriers.js";
import { variants, type Script } from "./case.js";
import { clubFiles, transaction, type Club } from "./club.js";
import type { Means } from "./means.js";
import { carriersOf, delegatesOf, lesserOf, reclaim, type Plan } from "./plan.js";
import type { Actor } from "./powers.js";
import { FULL_ACCOUNT } from "./tokens.js";
import type { Use } from "./uses.js";

/** A downcast may lose entitlements, so the result is also used as it is, where its type has the member. */
function usesOfResult({ power, token }: Plan, carrier: Carrier, carried: string, authorization: string): string[] {
  const cast = `${reclaim(carrier, token, carried, `${authorization}&Club.Seat`)}\n${power.attack("seat")}`;
  if (token.isCapability || power.mutate !== power.attack) return [cast];
  return [cast, `let returned = ${carrier.unpack("outcome", carried)}\n${power.attack("returned")}`];
}

function takingClub(plan: Plan, use: Use): Club {
  const { carrier, site, token, setting } = plan;
  const { asset } = plan.power;
  const takes = carrier.type(token.type);
  const operation = { takes, body: use.body(plan), gives: use.returns && { type: takes, value: "given" } };
  const declared = use.declare?.(plan);
  return {
    members: [carrier.declare?.(token.type), declared?.members, site.declare(operation)].join("\n"),
    setup: declared?.setup ?? "",
    publicLink: setting === "opaque-link" ? asset.opaqueView : asset.typedView,
    foreign: asset.foreign,
    delegates: delegatesOf(plan),
  };
}

export function taking(plan: Plan, use: Use): Script {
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
