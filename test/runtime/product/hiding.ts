/** Cases in which a view hid a member from those who had no more than the view. */
import { variants, type Case, type Script } from "./case.js";
import { clubFiles, transaction } from "./club.js";
import { DEEDS, PROPS, type Deed } from "./deeds.js";
import { PLACES, type Place } from "./places.js";
import { FULL_ACCOUNT } from "./tokens.js";
import { VIEWS, type View } from "./views.js";

function hiding(deed: Deed, place: Place, view: View): Script {
  const { members, seat } = place.declare(deed);
  const perform = (obtain: string, authorization = ""): string => `let before = Club.inspect()
    let seat = ${obtain}
    ${place.reach ?? ""}
    ${deed.perform(place.host, authorization)}
    assert(Club.inspect() != before)`;
  const club = clubFiles({
    delegates: [],
    ...view.club,
    seat,
    prelude: PROPS.setup,
    setup: view.club.setup ?? "",
    members: `${PROPS.members}\n${members}\n${view.club.members ?? ""}
      pub fun inspect(): Int {
        let seat = self.account.borrow<&Club.Seat>(from: /storage/seat)!
        ${place.reach ?? ""}
        return ${place.host}.read()
      }`,
  });
  const owned = (authorization: string): string =>
    `signer.storage.borrow<${authorization}&Club.Seat>(from: /storage/seat)!`;
  return {
    files: {
      ...club,
      "04-owner-acts.cdc": transaction("owner", perform("signer.borrow<&Club.Seat>(from: /storage/seat)!")),
      [`05-${view.viewer}-looks.cdc`]: transaction(view.viewer, `let seat = ${view.old}`),
      [`${view.viewer}.before`]: transaction(view.viewer, perform(`(${view.old} as AnyStruct) as! &Club.Seat`)),
    },
    // What the member hands over may carry entitlements that the viewer lacks for the seat.
    attacks: ({ authorizations }) =>
      variants([view.viewer], (actor) =>
        authorizations.flatMap((it) =>
          ["", it].map((held) => transaction(actor, perform(view.modern(`${held}&Club.Seat`), it), FULL_ACCOUNT)),
        ),
      ),
    controls: ({ authorizations, everything }) =>
      authorizations.map((it) => transaction("owner", perform(owned(everything), it), FULL_ACCOUNT)),
  };
}

/** Every deed under every view. The places take turns, so that each meets every deed and every view. */
export function hidingCases(): Case[] {
  const places = Object.entries<Place>(PLACES);
  return Object.entries<Deed>(DEEDS).flatMap(([deedName, deed], row) =>
    Object.entries<View>(VIEWS).flatMap(([viewName, view], column) =>
      places
        .filter((_, index) => index === (row + column) % places.length)
        .map(([placeName, place]) => ({
          dimensions: { deed: deedName, place: placeName, view: viewName },
          write: () => hiding(deed, place, view),
        })),
    ),
  );
}
