/** What a hidden member does, or hands over. Each deed changes a number that `Club.inspect()` reads. */

interface State {
  /** Fields and helpers of the member's type, as signatures, each with its body if it has one. */
  members: readonly (readonly [signature: string, body?: string])[];
  setup: string;
  reading: string;
  /** A field that is a resource. */
  owns?: string;
}

export interface Deed {
  state: State;
  /** The hidden function, unless a field of the state is the hidden member. */
  member?: readonly [signature: string, body: string];
  /** Statements that do the deed. An authorization is only given on 1.x. */
  perform(host: string, authorization: string): string;
}

/** What the contract declares for them. */
export const PROPS = {
  members: `pub var total: Int
    access(contract) fun raise() { self.total = self.total + 1 }
    pub resource Gauge {
      pub var level: Int
      pub fun bump() { self.level = self.level + 1 }
      init() { self.level = 0 }
    }
    pub struct Tally {
      pub var level: Int
      pub fun bump() { self.level = self.level + 1 }
      init() { self.level = 0 }
    }`,
  setup: "self.total = 0\nself.account.save(<-create Gauge(), to: /storage/gauge)",
};

const STORED_GAUGE = "Club.account.borrow<&Club.Gauge>(from: /storage/gauge)!";

function field(access: string, declaration: string, setup: string, reading: string): State {
  return { members: [[`${access} ${declaration}`]], setup, reading };
}

const count = field("access(contract)", "var count: Int", "self.count = 0", "self.count");
const counter: State = {
  ...count,
  members: [...count.members, ["access(contract) fun next(): Int", "self.count = self.count + 1\nreturn self.count"]],
};
const marks = field("access(contract)", "let marks: [Int]", "self.marks = []", "self.marks.length");
const table = field("access(contract)", "let table: {Int: Int}", "self.table = {}", "self.table.length");
const total: State = { members: [], setup: "", reading: "Club.total" };
const stored: State = { members: [], setup: "", reading: `${STORED_GAUGE}.level` };

const tally = (access = "access(contract)"): State =>
  field(access, "let tally: Club.Tally", "self.tally = Tally()", "self.tally.level");
const gauge = (access = "access(contract)"): State => ({
  ...field(access, "let gauge: @Club.Gauge", "self.gauge <- create Gauge()", "self.gauge.level"),
  owns: "gauge",
});
const key = (access = "access(contract)"): State =>
  field(
    access,
    "let key: Capability<&Club.Gauge>",
    "self.key = Club.account.link<&Club.Gauge>(/private/gauge, target: /storage/gauge)!",
    stored.reading,
  );

function doing(state: State, body: string): Deed {
  return { state, member: ["pub fun act()", body], perform: (host) => `${host}.act()` };
}

function giving(state: State, type: string, body: string, use: Deed["perform"]): Deed {
  return { state, member: [`pub fun act(): ${type}`, body], perform: (host, it) => use(`${host}.act()`, it) };
}

const bumpThrough: Deed["perform"] = (capability, authorization) =>
  `(${capability} as Capability).borrow<${authorization}&Club.Gauge>()!.bump()`;

export const DEEDS = {
  assignment: doing(count, "self.count = self.count + 1"),
  swap: doing(count, "var other = self.count + 1\nother <-> self.count"),
  append: doing(marks, "self.marks.append(1)"),
  "index-assignment": doing(table, "self.table[self.table.length] = 1"),
  "through-reference": doing(marks, "let alias = &self.marks as &[Int]\nalias.append(1)"),
  "private-call": doing(counter, "self.next()"),
  "in-operand": giving(counter, "Bool", "return -self.next() < 0", (call) => call),
  "in-branch": giving(counter, "Int", "return self.count < 0 ? 0 : [self.next()][0]", (call) => call),
  "in-loop-test": doing(counter, "while self.next() < 0 {}"),
  "in-switch": doing(counter, "switch 1 {\ncase 0: return\ndefault: self.next()\n}"),
  "bound-method": doing(total, "let run = Club.raise\nrun()"),
  closure: doing(total, "let run = fun () { Club.raise() }\nrun()"),
  "contract-field": doing(total, "Club.total = Club.total + 1"),
  "inner-struct": doing(tally(), "self.tally.bump()"),
  "inner-resource": doing(gauge(), "self.gauge.bump()"),
  "contract-storage": doing(stored, `${STORED_GAUGE}.bump()`),
  "kept-capability": doing(key(), "self.key.borrow()?.bump()"),
  "gives-reference": giving(gauge(), "&Club.Gauge", "return &self.gauge as &Club.Gauge", (it) => `${it}.bump()`),
  "gives-array": giving(marks, "&[Int]", "return &self.marks as &[Int]", (it) => `${it}.append(1)`),
  "gives-capability": giving(key(), "Capability<&Club.Gauge>", "return self.key", bumpThrough),
  "gives-any-struct": giving(key(), "AnyStruct", "return self.key", (it, authorization) =>
    bumpThrough(`(${it} as! Capability)`, authorization),
  ),
  "gives-function": giving(total, "((): Void)", "return fun () { Club.raise() }", (it) => `${it}()`),
  "lends-to-callback": {
    state: gauge(),
    member: ["pub fun act(_ visit: ((&Club.Gauge): Void))", "visit(&self.gauge as &Club.Gauge)"],
    perform: (host, authorization) => `${host}.act(fun (gauge: ${authorization}&Club.Gauge) { gauge.bump() })`,
  },
  "struct-field": { state: tally("pub"), perform: (host) => `${host}.tally.bump()` },
  "resource-field": { state: gauge("pub"), perform: (host) => `${host}.gauge.bump()` },
  "capability-field": { state: key("pub"), perform: (host, it) => bumpThrough(`${host}.key`, it) },
} satisfies Record<string, Deed>;
