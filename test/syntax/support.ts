import { expect } from "vitest";
import { parse } from "../../src/syntax/parse.js";
import type { Node, Tree } from "../../src/syntax/tree.js";
import { forEachChild, walk } from "../../src/syntax/walk.js";

export function childrenOf(node: Node) {
  const children: Node[] = [];
  forEachChild(node, (child) => children.push(child));
  return children;
}

export function nodesOf(tree: Tree) {
  const nodes: Node[] = [];
  for (const declaration of tree.declarations) walk(declaration, (node) => void nodes.push(node));
  return nodes;
}

/** The first node of a kind, in a text that must be valid. */
export function first<Kind extends Node["kind"]>(kind: Kind, text: string) {
  return nodesOf(parseValid(text)).find((node) => node.kind === kind) as Extract<Node, { kind: Kind }>;
}

export function parseValid(text: string) {
  const tree = parse(text);
  expect(tree.errors).toEqual([]);
  expect(tree.damaged).toEqual([]);
  return tree;
}

/** The node's text, with ⟨⟩ around each node under it that has children of its own. */
export function bracketed(text: string, node: Node): string {
  let result = "";
  let at = node.start;
  for (const child of childrenOf(node)) {
    const inner = bracketed(text, child);
    result += text.slice(at, child.start) + (childrenOf(child).length > 0 ? `⟨${inner}⟩` : inner);
    at = child.end;
  }
  return result + text.slice(at, node.end);
}

/** What is wrong with the spans, parents and ids of a tree. They must hold whatever the text is. */
export function flawsOf(text: string, tree: Tree) {
  const flaws: string[] = [];
  const ids = new Set<number>();
  for (const node of nodesOf(tree)) {
    if (!(0 <= node.start && node.start <= node.end && node.end <= text.length)) flaws.push(`span of ${node.kind}`);
    if ("id" in node && (ids.has(node.id) || node.id >= tree.expressionCount)) flaws.push(`id of ${node.kind}`);
    if ("id" in node) ids.add(node.id);
    let at = node.start;
    for (const child of childrenOf(node)) {
      if (child.parent !== node) flaws.push(`parent of ${child.kind} in ${node.kind}`);
      // A body spans its function's conditions.
      const earliest = child.kind === "block" ? node.start : at;
      if (child.start < earliest || child.end > node.end) flaws.push(`${child.kind} is out of place in ${node.kind}`);
      at = child.end;
    }
  }
  if (tree.declarations.some((declaration) => declaration.parent !== undefined)) flaws.push("parent at the top");
  for (const { start, end } of [
    ...tree.errors,
    ...tree.damaged,
    ...tree.comments,
    ...tree.placeholders,
    ...tree.toleratedSyntax,
  ]) {
    if (!(0 <= start && start <= end && end <= text.length)) flaws.push(`span ${start}-${end}`);
  }
  return flaws;
}

/** Every construct, old and new. */
export const SAMPLE = `import Crypto
import "Pet"
import A, B as C from 0x01
#allowAccountLinking
pub contract interface Shop: Base, Other.Base {
  access(all) entitlement Buy
  access(all) entitlement mapping Map { Buy -> Sell include Other }
  pub event Sold(id: UInt64, to: Address? = self.owner?.address)
  pub enum Size: UInt8 { pub case small; pub case large }
  pub attachment Label for Box: Named { }
  pub(set) var prices: {String: [UFix64; 2]}
  access(mapping Map) let inner: auth(mapping Map) &Box
  priv count: ((Int, @Box): Bool)?
  pub resource Box {
    access(Buy | Sell) view fun find<T: &Any>(_ key: String, in box: auth &Box{Named}): @{Named}?
    init(check: (view fun(Int): Bool)?) {
      pre { check(1): "no"; emit Sold(id: 1) }
      post { before(self.n) >> 1 < 2 }
      let old <- self.items[0] <- create Box.Item(size: 1.5)
      if let item = &self.items[1] as &Item? { return } else if !done { a <-> b } else { x <-! y }
      guard var z = load<Capability<&Box>>(from: /storage/box) else { panic("at \\(z ?? -1) of \\(*r)") }
      for i, each in [1, 0x2] { while true { break; continue } }
      switch size { case Size.small: log({"a": nil}); default: log(()) }
      let f = fun (n: Int): Int { return n > 0 ? (n - 1) * 2 : 0 }
      let labelled <- attach Label() to <-old as! @Box
      remove Label from labelled
    }
    destroy() { destroy self.items }
  }
}
transaction(amount: UFix64) {
  let box: &Shop.Box
  prepare(signer: AuthAccount) { self.box = signer.borrow<&Shop.Box>(from: /storage/box)! }
  pre { amount > 0.0 }
  post { true }
  execute { log(amount) }
}
`;
