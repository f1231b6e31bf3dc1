/** Projects in old syntax that grow in one direction each. The scaling benchmark and the tests of the limits share them. */

type Files = Record<string, string>;

export interface Shape {
  /** The benchmark's smaller size. */
  readonly size: number;
  readonly generate: (size: number) => Files;
}

function times(count: number, item: (i: number) => string, separator = "\n"): string {
  return Array.from({ length: count }, (_, i) => item(i)).join(separator);
}

function files(count: number, file: (i: number) => [name: string, text: string]): Files {
  return Object.fromEntries(Array.from({ length: count }, (_, i) => file(i)));
}

const address = (i: number): string => (i + 256).toString(16).padStart(16, "0");
const contract = (members: string, name = "C"): string => `pub contract ${name} {\n${members}\n}\n`;
const script = (body: string): string => `pub fun main(a: Int, o: Int?, s: String) {\n${body}\n}\n`;

function transaction(body: string, imports = 'import Bank from "./Bank.cdc"'): string {
  return `${imports}\ntransaction {\nprepare(signer: AuthAccount) {\n${body}\n}\n}\n`;
}

/** A resource with a member that its restricted public link hides. */
function safe(i: number | ""): string {
  return `pub resource interface Open${i} { pub fun read(): Int }
pub resource Safe${i}: Open${i} {
    pub var n: Int
    pub fun read(): Int { return self.n }
    pub fun write(_ n: Int) { self.n = n }
    init() { self.n = 0 }
}
pub fun setUp${i}() {
    self.account.save(<-create Safe${i}(), to: /storage/safe${i})
    self.account.link<&Safe${i}{Open${i}}>(/public/safe${i}, target: /storage/safe${i})
}`;
}

const BANK = contract(safe(""), "Bank");
const WRITE = "signer.borrow<&Bank.Safe>(from: /storage/safe)!.write(1)";
const LISTS = "pub struct S {\npub let ids: [Int]\ninit() { self.ids = [] }\n}";

const inFile = (size: number, text: (n: number) => string): Shape => ({
  size,
  generate: (n) => ({ "main.cdc": text(n) }),
});
const inScript = (size: number, body: (n: number) => string): Shape => inFile(size, (n) => script(body(n)));
const inContract = (size: number, members: (n: number) => string): Shape => inFile(size, (n) => contract(members(n)));
const inTransaction = (size: number, body: (n: number) => string): Shape => ({
  size,
  generate: (n) => ({ "Bank.cdc": BANK, "main.cdc": transaction(body(n)) }),
});

function importer(i: number, next: number | undefined): [string, string] {
  const text =
    next === undefined
      ? contract("pub fun f(): Bool { return true }", `C${i}`)
      : `import C${next} from "./C${next}.cdc"\n` +
        contract(`pub fun f(): Bool {\npre { C${next}.f() }\nreturn true\n}`, `C${i}`);
  return [`C${i}.cdc`, text];
}

// prettier-ignore
export const shapes: Record<string, Shape> = {
  "concat-chain": inScript(3000, (n) => `let x = s${".concat(s)\n".repeat(n)}`),
  "concat-chain-in-condition": inContract(3000, (n) => `pub fun f(s: String) {\npre { true: s${".concat(s)\n".repeat(n)} }\n}`),
  "member-chain": inContract(3000, (n) => `pub struct S {\npub var next: &S\npub var n: Int\ninit(s: &S) { self.next = s; self.n = 0 }\npub fun f() { self${".next".repeat(n)}.n = 1 }\n}`),
  "force-chain": inScript(3000, (n) => `let x = o${"!".repeat(n)}`),
  "cast-chain": inScript(3000, (n) => `let x = a${" as! Int".repeat(n)}`),
  "binary-chain": inScript(3000, (n) => `let x = a${" - a / a".repeat(n)}`),
  "logical-chain": inContract(3000, (n) => `pub fun g(): Bool { return true }\npub fun f() {\npre { true${" && self.g()".repeat(n)} }\n}`),
  "coalescing-chain": inScript(3000, (n) => `let x = ${"o ?? ".repeat(n)}a`),
  "conditional-chains": inScript(20, (n) => times(n, (i) => `let x${i} = ${"a == 1 ? 2 : ".repeat(150)}3`)),
  "else-if": inContract(2000, (n) => `pub fun f(a: Int): Int {\n${times(n, (i) => `if a == ${i} { return self.account.load<Int>(from: /storage/a)! }`, "\nelse ")} else { return 0 }\n}`),
  "switch": inContract(2000, (n) => `pub fun f(a: Int): Int {\nswitch a {\n${times(n, (i) => `case ${i}: return ${i}`)}\ndefault: return 0\n}\n}`),
  "array": inScript(30000, (n) => `let x = [${"1,".repeat(n)}1]`),
  "dictionary": inScript(15000, (n) => `let x = {${times(n, (i) => `${i}: "a"`, ",")}}`),
  "array-of-references": inScript(2000, (n) => `let x = [${times(n, () => "&s as &String", ",\n")}]`),
  "string": inScript(300000, (n) => `let x = "${"ab{$ ".repeat(n)}"`),
  "unterminated-comment": inScript(300000, (n) => "/* a ".repeat(n)),
  "unterminated-strings": inScript(3000, (n) => times(n, (i) => `let x${i} = "a`)),
  "comments": inContract(2000, (n) => times(n, (i) => `// ${i}\npub(/* a */set) var x${i}: Int /* b */`)),
  "placeholders": inContract(2000, (n) => times(n, (i) => `pub fun f${i}(): Int { return \${x${i}} }`)),
  "suppressions": inContract(2000, (n) => times(n, (i) => `// cadence-migrate-disable pub-priv\npub fun f${i}() {}\n// cadence-migrate-enable\npub fun g${i}() {} // cadence-migrate-disable-line`)),
  "syntax-errors": inContract(2000, (n) => times(n, (i) => `pub fun f${i}() { let = }\npub fun g${i}() {}`)),
  "type-errors": inContract(2000, (n) => times(n, (i) => `pub fun f${i}(): Int {\nreturn missing${i}\n}`)),
  "one-line": inFile(200, (n) => contract(times(n, (i) => `${safe(i)}\npub resource D${i} { destroy() { log(1) } }\n${times(10, (j) => `pub fun f${i}_${j}() {}`)}`)).replace(/(?<!\{)\n(?!\}|$)/g, "; ").replaceAll("\n", " ")),
  "functions": inContract(3000, (n) => times(n, (i) => `pub fun f${i}(a: Int): Int { return a }`)),
  "fields": inContract(2000, (n) => `${times(n, (i) => `pub let x${i}: [Int]`)}\ninit() {\n${times(n, (i) => `self.x${i} = []`)}\n}`),
  "settable-fields": inContract(500, (n) => `pub struct S {\n${times(n, (i) => `pub(set) var x${i}: Int`)}\ninit() {\n${times(n, (i) => `self.x${i} = 0`)}\n}\n}\npub fun f(s: S) {\n${times(n, (i) => `s.x${i} = 1`)}\n}`),
  "reserved-names": inContract(1000, (n) => times(n, (i) => `pub fun f${i}(default: Int): Int { return default }`)),
  "variable-chain": inTransaction(2000, (n) => `let r0 = signer.borrow<&Bank.Safe>(from: /storage/safe)!\n${times(n, (i) => `let r${i + 1} = r${i}`)}\nr${n}.write(1)`),
  "statements": inTransaction(1000, (n) => times(n, () => WRITE)),
  "copies": inContract(1000, (n) => `${LISTS}\npub fun f(s: &S) {\n${times(n, (i) => `let x${i} = s.ids\nx${i}.append(1)`)}\n}`),
  "loops": inContract(1000, (n) => `pub fun f(xs: [Int]) {\n${times(n, () => "for x in xs { xs.append(x); let g = fun(): Int { return x } }")}\n}`),
  "moves": inContract(500, (n) => `pub resource R {}\npub fun f() {\n${times(n, (i) => `let r${i} <- create R()\nlet p${i} = &r${i} as &R\nlet q${i} <- r${i}\nlog(p${i}.uuid)\ndestroy q${i}`)}\n}`),
  "links": inTransaction(500, (n) => times(n, (i) => `signer.link<&Bank.Safe{Bank.Open}>(/public/p${i}, target: /storage/s${i})\nsigner.getCapability<&Bank.Safe{Bank.Open}>(/public/p${i}).borrow()!.read()`)),
  "relinks": inTransaction(500, (n) => times(n, () => "signer.unlink(/public/safe)\nsigner.link<&Bank.Safe{Bank.Open}>(/public/safe, target: /storage/safe)")),
  "link-chain": inTransaction(500, (n) => `${times(n, (i) => `signer.link<&Bank.Safe>(/private/p${i}, target: ${i + 1 < n ? `/private/p${i + 1}` : "/storage/safe"})`)}\nsigner.getCapability<&Bank.Safe>(/private/p0).borrow()!.write(1)`),
  "link-loop": inTransaction(500, (n) => times(n, (i) => `signer.link<&Bank.Safe{Bank.Open}>(/public/p${i}, target: /public/p${(i + 1) % n})`)),
  "destructors": inContract(300, (n) => `pub var total: Int\npub event Gone(id: UInt64)\ninit() { self.total = 0 }\n${times(n, (i) => `pub resource R${i} {\ndestroy() {\nemit Gone(id: self.uuid)\nC.total = C.total - 1\n}\n}\npub fun burn${i}(r: @R${i}) { destroy r }`)}`),
  "nested-destructors": inContract(300, (n) => `pub var total: Int\ninit() { self.total = 0 }\npub resource R0 { destroy() { C.total = 0 } }\n${times(n, (i) => `pub resource R${i + 1} {\npub let r: @R${i}\ninit(r: @R${i}) { self.r <- r }\ndestroy() { destroy self.r }\n}`)}`),
  "hiding-resources": inContract(200, (n) => times(n, safe)),
  "hidden-members": inContract(1000, (n) => safe("").replace("init()", `${times(n, (i) => `pub fun write${i}() { self.n = ${i} }`)}\ninit()`)),
  "call-chain-in-condition": inContract(1000, (n) => `pub fun g() {\npre { self.f0() }\n}\n${times(n, (i) => `pub fun f${i}(): Bool { return ${i + 1 < n ? `self.f${i + 1}()` : "true"} }`)}`),
  "conditions-on-a-call-chain": inContract(500, (n) => times(n, (i) => `pub fun g${i}() {\npre { self.f${i}() }\n}\npub fun f${i}(): Bool { return ${i + 1 < n ? `self.f${i + 1}()` : "true"} }`)),
  "call-chain-to-a-write": inContract(1000, (n) => safe("").replace("init()", `${times(n, (i) => `pub fun f${i}() { ${i + 1 < n ? `self.f${i + 1}()` : "self.n = 1"} }`)}\ninit()`)),
  "account-passed-down": inContract(1000, (n) => times(n, (i) => `pub fun f${i}(a: AuthAccount) { ${i + 1 < n ? `self.f${i + 1}(a: a)` : "a.save(1, to: /storage/a)"} }`)),
  "implementations": inContract(500, (n) => `pub resource interface I { pub fun f(): Bool }\npub fun g(i: &{I}) {\npre { i.f() }\n}\n${times(n, (i) => `pub resource R${i}: I { pub fun f(): Bool { return true } }`)}`),
  "type-lattice": inContract(300, (n) => `pub struct S0 {}\n${times(n, (i) => `pub struct S${i + 1} {\npub let a: S${i}?\npub let b: S${i}?\ninit() { self.a = nil; self.b = nil }\n}`)}\n${safe("").replace("init()", `pub fun top(): S${n}? { return nil }\ninit()`)}`),
  "divisions": inScript(3000, (n) => `let x = 7${" / 2".repeat(n)}`),
"coalescing-references": inTransaction(1000, (n) => `let r = ${times(n, () => "signer.borrow<&Bank.Safe>(from: /storage/safe)", " ?? ")} ?? panic("")\nr.write(1)`),
"chain-of-fixes": inContract(2000, (n) => `pub resource N {\npub let ids: [Int]\ninit() { self.ids = [] }\n}\npub fun f(r: &N): [Int] { return r.ids${".concat(r.ids)".repeat(n)} }`),
"nested-fixes": inFile(1000, (n) => `import NonFungibleToken from 0x1d7e57aa55817448\npub fun main(c: &{NonFungibleToken.CollectionPublic}) {\nc${".borrowNFT(id: 1).owner!.getCapability<&{NonFungibleToken.CollectionPublic}>(/public/c).borrow()!".repeat(n)}\n}`),
"impure-conditions": inContract(1000, (n) => `pub var n: Int\ninit() { self.n = 0 }\npub fun g(): Bool {\nself.n = 1\nreturn true\n}\npub fun f() {\npre {\n${times(n, () => "self.g()")}\n}\npost {\n${times(n, () => "before(self.n) == 0 && self.g()")}\n}\n}`),
"parameters": inContract(2000, (n) => `pub fun f(${times(n, (i) => `a${i}: AuthAccount`, ", ")}) {}\npub fun g() { self.f(${times(n, () => "self.account", ", ")}) }`),
"interface-chain": inFile(100, (n) => `access(all) contract C {\naccess(all) struct interface I${n} {}\n${times(n, (i) => `access(all) struct interface I${i}: I${i + 1} {}`)}\n}`),
"wrapped-variables": inScript(1000, (n) => `let x0 = [1]\n${times(n, (i) => `let x${i + 1} = [x${i}]`)}\nlog(x${n})`),
"private-links": { size: 200, generate: (n) => ({ "Bank.cdc": BANK, ...files(n, (i) => [`t${i}.cdc`, transaction("signer.link<&Bank.Safe>(/private/safe, target: /storage/safe)\nsigner.getCapability<&Bank.Safe>(/private/safe).borrow()!.write(1)")]) }) },
"jumps": inFile(2000, (n) => `access(all) fun main(a: Int) {\nwhile true {\n${times(n, (i) => `if a == ${i} { break }`, "\nelse ")}\n}\n}`),
"guards": inFile(1000, (n) => `access(all) fun main(a: Int?) {\n${times(n, (i) => `guard let x${i} = a else { panic("") }`)}\n}`),
"chain-in-initializer": inContract(2000, (n) => `pub let a: String\npub let b: String\ninit() {\nself.a = ""\nself.b = self.a${".concat(self.a)".repeat(n)}\n}`),
"resources-and-branches": inContract(500, (n) => `pub resource R {}\npub fun f(a: Bool) {\n${times(n, (i) => `let r${i} <- create R()\nif a { log(1) }\ndestroy r${i}`)}\n}`),
"unresolved-imports": inFile(1000, (n) => `${times(n, (i) => `import M${i} from 0x01`)}\n${script(times(n, (i) => `M${i}.f()`))}`),
  "embedded-programs": { size: 500, generate: (n) => ({ "Bank.cdc": BANK, "app.js": times(n, (i) => `export const t${i} = \`${transaction(WRITE)}\`;`) }) },
  "import-chain": { size: 400, generate: (n) => files(n, (i) => importer(i, i + 1 < n ? i + 1 : undefined)) },
  "import-cycle": { size: 400, generate: (n) => files(n, (i) => importer(i, (i + 1) % n)) },
  "transactions": { size: 400, generate: (n) => ({ "Bank.cdc": BANK, ...files(n, (i) => [`t${i}.cdc`, transaction(`${WRITE}\nsigner.link<&Bank.Safe{Bank.Open}>(/public/safe, target: /storage/safe)`)]) }) },
  "contracts": { size: 200, generate: (n) => files(n, (i) => [`C${i}.cdc`, contract(safe(i), `C${i}`)]) },
  "namesakes": { size: 200, generate: (n) => ({ ...files(n, (i) => [`p${i}/Bank.cdc`, BANK]), ...files(n, (i) => [`p${i}/t.cdc`, transaction(WRITE, 'import "Bank"')]) }) },
  "namesakes-by-account": { size: 200, generate: (n) => ({ ...files(n, (i) => [`${address(i)}/Bank.cdc`, BANK]), ...files(n, (i) => [`t${i}.cdc`, transaction(WRITE, `import Bank from 0x${address(i)}`)]) }) },
  "flow-projects": { size: 200, generate: (n) => ({ ...files(n, (i) => [`p${i}/flow.json`, `{ "contracts": { "C${i}": "C.cdc" } }`]), ...files(n, (i) => [`p${i}/C.cdc`, contract("", `C${i}`)]), ...files(n, (i) => [`p${i}/t.cdc`, transaction("", `import "C${i}"`)]) }) },
};
