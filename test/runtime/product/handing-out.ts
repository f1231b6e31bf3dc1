/** A function returns a lower view of a power, and a stranger tries to climb back from it. */
import { variants, type Script } from "./case.js";
import { clubFiles, transaction, type Club } from "./club.js";
import type { Means } from "./means.js";
import { carriersOf, delegatesOf, reclaim, type Plan } from "./plan.js";
import { PUBLIC_VIEW } from "./powers.js";
import { FULL_ACCOUNT, type Token } from "./tokens.js";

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

export function handingOut(plan: Plan): Script {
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
