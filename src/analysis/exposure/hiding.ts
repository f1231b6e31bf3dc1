/**
 * Which members a type's restricted references hid. Views count for each stored value: with `&T{I}` and `&T{J}` linked
 * to one path, strangers had the members of both. A member is open only if it was open on every value that strangers
 * saw.
 */
import type { Composite } from "../../semantics/model.js";
import { append } from "../../util/maps.js";
import { isFirm, isLink, isRestricted, type Exposure, type View } from "./views.js";

/** The views of one value. */
interface Value {
  readonly views: readonly View[];
  /** Its place is known, so it is not the value of another place. */
  readonly isPlaced: boolean;
}

/**
 * - `open`: on every value, and by facts.
 * - `presumed`: on every value, but on some only by a sign or a guess.
 * - `disputed`: on some values, and the others may be the same ones.
 * - `split`: on some values, and certainly not on others.
 * - `hidden`: on none.
 */
export type Openness = "open" | "presumed" | "disputed" | "split" | "hidden";

export class Hiding {
  /** The best evidence that something was hidden. */
  readonly evidence: readonly View[];
  /** No fact shows that anybody had less than the whole. */
  readonly isGuess: boolean;

  constructor(
    readonly composite: Composite,
    readonly exposure: Exposure,
    private readonly values: readonly Value[],
  ) {
    const restricted = values.filter(({ views }) => views.every(isRestricted)).flatMap(({ views }) => views);
    const ranking = ["stated", "link", "result", "standard", "advertised", "read", "assumed"];
    this.evidence = restricted.sort((a, b) => ranking.indexOf(a.source) - ranking.indexOf(b.source)).slice(0, 3);
    this.isGuess = !restricted.some((view) => isFirm(view) || view.source === "advertised");
  }

  /** `shows`: whether a view gives its holder the member, or the level, in question. */
  opennessOf(shows: (view: View) => boolean): Openness {
    const lacking = this.values.filter(({ views }) => !views.some(shows));
    if (lacking.length === 0) return this.values.every((value) => this.isProved(value, shows)) ? "open" : "presumed";
    const showing = this.exposure.views.filter((view) => view.source !== "assumed" && shows(view));
    if (showing.length === 0) return "hidden";
    const isPlaced = (view: View): boolean => this.values.some((it) => it.isPlaced && it.views.includes(view));
    return lacking.some((it) => it.isPlaced) && showing.every(isPlaced) ? "split" : "disputed";
  }

  /** The interfaces that strangers are taken to have had on some value. */
  get publicInterfaces(): Composite[] {
    return [...new Set(this.exposure.views.flatMap(({ interfaces }) => interfaces ?? []))];
  }

  /** Two setups may link one path in different accounts, so what only one of them shows is presumed. */
  private isProved({ views }: Value, shows: (view: View) => boolean): boolean {
    const isFact = (view: View): boolean =>
      view.source !== "read" && (view.source !== "assumed" || this.exposure.delegations.includes(view));
    const showing = views.filter((view) => isFact(view) && shows(view));
    const makers = new Set(showing.map(({ maker }) => maker));
    return showing.length > 0 && (makers.has(undefined) || views.every(({ maker }) => !maker || makers.has(maker)));
  }
}

/** Undefined where everybody who had a reference had the whole type. */
export function hidingOf(composite: Composite, exposure: Exposure): Hiding | undefined {
  const seen = valuesSeenByStrangers(exposure.views);
  const isNarrow = ({ views }: Value): boolean => views.every(isRestricted);
  const values = seen.some(isNarrow) ? seen : [...seen, ...valuesOfDelegates(exposure)];
  return values.some(isNarrow) ? new Hiding(composite, exposure, values) : undefined;
}

function valuesSeenByStrangers(views: readonly View[]): Value[] {
  const links = views.filter(({ source }) => source === "link");
  // The configuration and `publicLinkedType` name no storage path, so they apply to every linked value.
  const general = views.filter(({ source }) => source === "stated" || source === "advertised");
  const linked = byPlace(links).flatMap(apartFromWholeLinks);
  const isLinked = ({ place }: View): boolean => place !== undefined && links.some((it) => it.place?.key === place.key);
  // Where the project has no link, `pub fun capability(): Capability<&T{I}>` only hints at how `T` was linked.
  const isSign = (view: View): boolean =>
    !isFirm(view) || (links.length === 0 && view.source === "result" && view.isCapability === true && !view.place);
  // A function that borrows from `/storage/t` lends the contract's own value. It hides nothing that a link to that path
  // shows.
  const lent = byPlace(views.filter((view) => !isSign(view) && !isLink(view) && !isLinked(view))).flatMap(
    withoutPartial,
  );
  const stated = general.some(isLink) || (links.length === 0 && general.length > 0);
  const signs = views.filter((view) => isSign(view) && isRestricted(view));
  const hasFacts = views.some((view) => isLink(view) || (!isSign(view) && isRestricted(view)));
  const unlinked = hasFacts ? general : signs;
  return [
    ...linked.map((value) => ({ ...value, views: [...value.views, ...general] })),
    ...lent,
    ...(unlinked.length > 0 && (stated || !hasFacts) ? [{ views: unlinked, isPlaced: false }] : []),
  ];
}

function byPlace(views: readonly View[]): Value[] {
  const groups = new Map<unknown, View[]>();
  for (const view of views) append(groups, view.place?.key ?? view.member ?? view, view);
  return [...groups.values()].map((group) => ({ views: group, isPlaced: group.every(isPlaced) }));
}

/**
 * Leaves out the views that only some holders of a value could get. If there are no others, each counts as a value of
 * its own.
 */
function withoutPartial(value: Value): Value[] {
  const common = value.views.filter(({ isPartial }) => !isPartial);
  return common.length > 0
    ? [{ ...value, views: common }]
    : value.views.map((view) => ({ views: [view], isPlaced: false }));
}

/** Whether the value lies in a known field or at a literal path. A path in a variable could be any path. */
function isPlaced({ place }: View): boolean {
  return place !== undefined && (place.kind === "field" || (place.kind === "storage" && typeof place.key === "string"));
}

/** A whole link opens nothing for good: other accounts may have only the restricted one, and its owner may revoke it. */
function apartFromWholeLinks(value: Value): Value[] {
  const whole = value.views.filter((view) => !isRestricted(view));
  const narrow = value.views.filter(isRestricted);
  if (whole.length === 0 || narrow.length === 0) return [value];
  return [whole, narrow].map((views) => ({ views, isPlaced: false }));
}

/** Where strangers had all or nothing, each delegate is held to its own view. */
function valuesOfDelegates({ views, delegations }: Exposure): Value[] {
  const whole = views.filter((view) => isLink(view) && !isRestricted(view));
  const isElsewhere = (view: View): boolean =>
    whole.every((link) => isPlaced(link) && isPlaced(view) && link.place?.key !== view.place?.key);
  return delegations.filter(isElsewhere).map((view) => ({ views: [view], isPlaced: isPlaced(view) }));
}
