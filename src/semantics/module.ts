import type { Source } from "../project/source.js";
import { searchUpwards } from "../syntax/indexes.js";
import { Lines } from "../syntax/layout.js";
import type * as Tree from "../syntax/tree.js";
import { searchByKey } from "../util/search.js";
import { Facts } from "./facts.js";
import type {
  Composite,
  Entitlement,
  Member,
  Problem,
  Referent,
  Routine,
  Type,
  TypeName,
  WrittenSlot,
} from "./model.js";
import { unknown } from "./types.js";

const typeAround = searchUpwards(({ kind }) => kind === "composite" || kind === "transaction");
const bodyAround = searchUpwards(({ kind }) => kind === "function" || kind === "closure" || kind === "transaction");
const byName = searchByKey(({ name }: Composite | Member) => name);
const byLocalName = searchByKey(({ localName }: Import) => localName);

export interface Import {
  readonly node: Tree.ImportDeclaration;
  readonly name: string;
  /** What the importer calls it. */
  readonly localName: string;
  readonly target: Module | undefined;
}

/** One Cadence program: what it declares and, once checked, what its code does. */
export class Module {
  /** Every type, nested ones too, in source order; a transaction is one. */
  readonly composites: Composite[] = [];
  /** Every member, initializer, destructor and top-level function. */
  readonly members: Member[] = [];
  readonly globalTypes = new Map<string, Composite | Entitlement>();
  readonly globalMembers = new Map<string, Member>();
  readonly globalVariables = new Map<string, Tree.VariableDeclaration>();
  readonly contract: Composite | undefined;
  readonly lines: Lines;
  /** A fragment of documentation, or a template with a placeholder where imports go: it may use what it does not import. */
  readonly hidesImports: boolean;
  imports: readonly Import[] = [];
  /** Written before 1.0, as far as the file or its project shows. */
  isLegacy: boolean;
  /** A copy of a standard, which gives way to our declaration and is never migrated. */
  isStandardCopy = false;
  facts: Facts;

  // Filled as written types are resolved.
  readonly writtenTypes = new Map<Tree.TypeNode, Type>();
  readonly typeNames: TypeName[] = [];
  readonly slots: WrittenSlot[] = [];
  readonly intersections: Tree.IntersectionTypeNode[] = [];
  readonly oldFunctionTypes: Tree.FunctionTypeNode[] = [];
  readonly typeProblems: Problem[] = [];

  private readonly declared = new Map<Tree.Node, Composite | Member>();

  constructor(
    readonly source: Source,
    readonly tree: Tree.Tree,
    /** One of our own declarations. */
    readonly isKnown = false,
  ) {
    this.lines = new Lines(source.text);
    this.isLegacy = tree.hasOldSyntax;
    const codeStart = tree.declarations.find(({ kind }) => kind !== "import")?.start ?? 0;
    const imports = tree.declarations.filter(({ kind }) => kind === "import");
    const isLoose = (span: Tree.Span): boolean =>
      span.end <= codeStart && !imports.some((it) => it.start <= span.start && span.end <= it.end);
    this.hidesImports = source.origin === "documentation" || tree.placeholders.slice(0, 100).some(isLoose);
    this.facts = new Facts(0);
    for (const node of tree.declarations) this.declare(node, undefined);
    this.contract = this.composites.find((it) => it.compositeKind === "contract");
  }

  get path(): string {
    return this.source.document.path;
  }

  /** Old code that no fix has been applied to. */
  get isUntouched(): boolean {
    return this.isLegacy && !this.tree.hasNewSyntax && !this.facts.usesCurrentApi;
  }

  textOf(span: Tree.Span): string {
    return this.source.text.slice(span.start, span.end);
  }

  /** The text without spaces and comments, to tell whether two expressions are the same. */
  spellingOf(span: Tree.Span): string {
    return this.textOf(span).replace(/("(?:[^"\\\n]|\\.)*")|\/\/.*|\/\*[^]*?\*\/|\s+/g, "$1");
  }

  typeOf(expression: Tree.Expression): Type {
    return this.facts.types[expression.id] ?? unknown;
  }

  /** What an identifier or a member expression names. */
  referentOf(expression: Tree.Expression): Referent | undefined {
    return this.facts.referents[expression.id];
  }

  memberAt(expression: Tree.Expression): Member | undefined {
    const referent = this.referentOf(expression);
    return referent?.kind === "member" ? referent : undefined;
  }

  /** The built-in or standard function that a call invokes, by its qualified name. */
  knownCallee(expression: Tree.Node | undefined): string | undefined {
    return expression?.kind === "call" ? this.memberAt(expression.callee)?.known : undefined;
  }

  declarationAt(node: Tree.Node): Composite | Member | undefined {
    return this.declared.get(node);
  }

  /** The innermost type around a node. */
  containerOf(node: Tree.Node): Composite | undefined {
    const outer = typeAround(node.parent);
    return outer && (this.declared.get(outer) as Composite | undefined);
  }

  /** The types and events of a name, however deeply they are nested. */
  declarationsNamed(name: string): (Composite | Member)[] {
    const events = byName(this.members, name).filter(({ node }) => node.kind === "event");
    return [...byName(this.composites, name), ...events];
  }

  importsNamed(localName: string): readonly Import[] {
    return byLocalName(this.imports, localName);
  }

  isInside(node: Tree.Node, composite: Composite | undefined): boolean {
    for (let scope = this.containerOf(node); scope; scope = scope.container) if (scope === composite) return true;
    return false;
  }

  /** The innermost body around a node. */
  routineOf(node: Tree.Node): Routine | undefined {
    for (let outer = bodyAround(node.parent); outer; outer = bodyAround(outer.parent)) {
      const routine = this.facts.routines.get(outer);
      if (routine) return routine;
    }
    return undefined;
  }

  private declare(node: Tree.Declaration, container: Composite | undefined): void {
    const types = container?.nested ?? this.globalTypes;
    switch (node.kind) {
      case "composite":
        types.set(node.name.text, this.declareComposite(node, node.members, container));
        break;
      case "transaction":
        this.declareComposite(node, [...node.fields, ...[node.prepare, node.execute].filter((it) => !!it)], undefined);
        break;
      case "entitlement":
        types.set(node.name.text, {
          kind: "entitlement",
          name: node.name.text,
          container,
          isMapping: node.isMapping,
          source: { module: this, node },
        });
        break;
      case "variable":
        if (!container) this.globalVariables.set(node.name.text, node);
        break;
      case "field":
      case "function":
      case "event":
      case "enumCase":
        this.declareMember(node, container);
        break;
    }
  }

  private declareComposite(
    node: Composite["node"],
    members: readonly Tree.Declaration[],
    container: Composite | undefined,
  ): Composite {
    const declaration = node.kind === "composite" ? node : undefined;
    const name = declaration?.name.text ?? "transaction";
    const qualifiedName = container ? `${container.qualifiedName}.${name}` : name;
    const isRequirement = container?.isInterface === true && declaration?.isInterface === false;
    const composite: Composite = {
      kind: "composite",
      name,
      qualifiedName,
      known: this.isKnown ? qualifiedName : undefined,
      module: this,
      node,
      compositeKind: declaration?.compositeKind ?? "transaction",
      isInterface: declaration?.isInterface === true || (isRequirement && declaration.compositeKind !== "enum"),
      isRequirement,
      container,
      members: new Map(),
      nested: new Map(),
      initializer: undefined,
      destructor: undefined,
      ancestry: undefined,
      outwardMembers: undefined,
    };
    this.composites.push(composite);
    this.declared.set(node, composite);
    for (const member of members) this.declare(member, composite);
    return composite;
  }

  private declareMember(node: Member["node"], owner: Composite | undefined): void {
    const name = node.name.text;
    const known = !this.isKnown ? undefined : owner ? `${owner.qualifiedName}.${name}` : name;
    const member: Member = { kind: "member", name, known, module: this, owner, node, type: undefined };
    const role = node.kind === "function" ? node.role : "fun";
    this.members.push(member);
    this.declared.set(node, member);
    if (role === "fun") (owner?.members ?? this.globalMembers).set(name, member);
    else if (owner && role === "destroy") owner.destructor = member;
    else if (owner && role !== "execute") owner.initializer = member;
  }
}
