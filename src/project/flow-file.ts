/** A flow.json or one of its overlays, with the place of each entry. */
import type { Node } from "jsonc-parser";
import { dirname } from "node:path";
import type { DecodedFile, Encoding } from "./encoding.js";
import { sourcePathOf } from "./flow-config.js";
import { propertiesOf, stringOf, treeOf, valueOf, type Property } from "./json-edits.js";

/** One of `contracts` or `dependencies`. */
export interface FlowEntry extends Property {
  readonly section: "contracts" | "dependencies";
  readonly sourceNode: Node | undefined;
  /** The absolute path of its file, which may not exist. */
  readonly source: string | undefined;
  readonly aliases: readonly Property[];
  readonly canonical: string | undefined;
}

export interface Deployment {
  readonly network: Property;
  readonly account: Property;
  /** An item of the account's list. */
  readonly node: Node;
  readonly contract: string;
}

export class FlowFile implements DecodedFile {
  readonly path: string;
  readonly text: string;
  readonly encoding: Encoding;
  readonly root: Node | undefined;
  readonly entries: readonly FlowEntry[];
  readonly deployments: readonly Deployment[];

  /** `base` is the flow.json that an overlay such as flow.testnet.json is laid over. */
  constructor(
    { path, text, encoding }: DecodedFile,
    readonly base?: FlowFile,
  ) {
    this.path = path;
    this.text = text;
    this.encoding = encoding;
    this.root = treeOf(text);
    this.entries = [...this.entriesIn("contracts"), ...this.entriesIn("dependencies")];
    this.deployments = propertiesOf(this.section("deployments")).flatMap((network) =>
      propertiesOf(network.value).flatMap((account) => deploymentsOf(network, account)),
    );
  }

  section(name: string): Node | undefined {
    return valueOf(this.root, name);
  }

  /** What a name means. A contract hides a dependency of its name. */
  entry(name: string): FlowEntry | undefined {
    return this.entries.find((entry) => entry.name === name);
  }

  /** The definition of a network or an account, here or in the base. */
  lookUp(section: "networks" | "accounts", name: string): Node | undefined {
    return valueOf(this.section(section), name) ?? this.base?.lookUp(section, name);
  }

  private entriesIn(section: FlowEntry["section"]): FlowEntry[] {
    const byName = new Map(propertiesOf(this.section(section)).map((property) => [property.name, property]));
    return Array.from(byName.values(), (property) => {
      const { value } = property;
      const sourceNode = value.type === "string" ? value : valueOf(value, "source");
      const source = sourcePathOf(dirname(this.path), stringOf(sourceNode) ?? "");
      const aliases = propertiesOf(valueOf(value, "aliases"));
      return { ...property, section, sourceNode, source, aliases, canonical: stringOf(valueOf(value, "canonical")) };
    });
  }
}

function deploymentsOf(network: Property, account: Property): Deployment[] {
  return (account.value.type === "array" ? (account.value.children ?? []) : []).flatMap((node) => {
    const contract = stringOf(node) ?? stringOf(valueOf(node, "name"));
    return contract === undefined ? [] : [{ network, account, node, contract }];
  });
}
