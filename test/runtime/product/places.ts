/** Where a hidden member sits. */
import type { Club } from "./club.js";
import type { Deed } from "./deeds.js";

export interface Place {
  /** The value that has the member, once `seat` is declared and `reach` has run. */
  host: string;
  reach?: string;
  declare(deed: Deed): Pick<Club, "members" | "seat">;
}

type Member = Deed["state"]["members"][number];

const written = (members: readonly Member[]): string =>
  members.map(([signature, body]) => (body === undefined ? signature : `${signature} {\n${body}\n}`)).join("\n");

const hiddenIn = ({ member }: Deed): Member[] => (member ? [member] : []);

function besidesHidden({ state }: Deed): string {
  return `${written(state.members)}
    access(contract) fun read(): Int { return ${state.reading} }
    ${state.owns === undefined ? "" : `destroy() { destroy self.${state.owns} }`}`;
}

const allMembers = (deed: Deed): string => `${besidesHidden(deed)}\n${written(hiddenIn(deed))}`;
const body = (deed: Deed): string => `{\n${allMembers(deed)}\ninit() {\n${deed.state.setup}\n}\n}`;
const signatures = (members: readonly Member[]): string => members.map(([signature]) => signature).join("\n");

export const PLACES = {
  "own-member": {
    host: "seat",
    declare: (deed) => ({ members: "", seat: { members: allMembers(deed), setup: deed.state.setup } }),
  },
  "default-member": {
    host: "seat",
    declare: (deed) => ({
      members: `pub resource interface Duties {\n${signatures(deed.state.members)}\n${written(hiddenIn(deed))}\n}`,
      seat: { members: besidesHidden(deed), setup: deed.state.setup, conformance: "Duties" },
    }),
  },
  "required-member": {
    host: "seat",
    declare: (deed) => ({
      members: `pub resource interface Duties {\n${signatures(deed.member ? [deed.member] : deed.state.members)}\n}`,
      seat: { members: allMembers(deed), setup: deed.state.setup, conformance: "Duties" },
    }),
  },
  "nested-member": {
    host: "seat.drawer",
    declare: (deed) => ({
      members: `pub resource Drawer ${body(deed)}`,
      seat: {
        members: "pub let drawer: @Drawer\ndestroy() { destroy self.drawer }",
        setup: "self.drawer <- create Drawer()",
      },
    }),
  },
  "attached-member": {
    host: "cushion",
    reach: "let cushion = seat[Club.Cushion]!",
    declare: (deed) => ({
      members: `pub attachment Cushion for Seat ${body(deed)}`,
      seat: { members: "", setup: "", creation: "attach Cushion() to <-create Seat()" },
    }),
  },
} satisfies Record<string, Place>;
