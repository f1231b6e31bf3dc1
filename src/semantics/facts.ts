import type * as Tree from "../syntax/tree.js";
import { append } from "../util/maps.js";
import type * as Model from "./model.js";

const none: readonly never[] = [];

/** What checking a module's code found out. Rules and analyses read these lists instead of walking the tree. */
export class Facts {
  /** By expression id. */
  readonly types: (Model.Type | undefined)[];
  readonly referents: (Model.Referent | undefined)[];

  /** See `perModule`. */
  readonly derived = new Map<unknown, unknown>();

  readonly routines = new Map<Tree.Node, Model.Routine>();
  readonly variables: Model.Variable[] = [];
  readonly calls: Model.Call[] = [];
  readonly writes: Model.Write[] = [];
  /** Uses of the members of types, save the built-in ones that any reference may use. */
  readonly uses: Model.MemberUse[] = [];
  readonly casts: Tree.CastExpression[] = [];
  readonly references: Tree.ReferenceExpression[] = [];
  readonly loops: Tree.ForStatement[] = [];
  readonly branches: (Tree.IfStatement | Tree.SwitchStatement)[] = [];
  readonly binaries: Tree.BinaryExpression[] = [];
  readonly conditionals: Tree.ConditionalExpression[] = [];
  /** Members whose name does not follow the dot at once. */
  readonly detachedMembers: Tree.MemberExpression[] = [];

  /** A reference of the first slot is given where the second is expected. */
  readonly flows: (readonly [from: Model.Slot, to: Model.Slot])[] = [];
  /** The same through `as?` and `as!`. */
  readonly castFlows: (readonly [from: Model.Slot, to: Model.Slot])[] = [];
  /** References that pass where no type follows them: into storage, `AnyStruct` or an untyped capability. */
  readonly escapes: Model.Slot[] = [];
  /** The values in which they do so. */
  readonly untypedValues: { readonly node: Tree.Expression; readonly expected: Model.Type }[] = [];
  /** References that are passed to a function that did not resolve. */
  readonly givenToUnknown: Model.Slot[] = [];
  /** Expressions that 1.x reads as a reference, where the code means a copy of the value. */
  readonly copies: Tree.Expression[] = [];
  readonly mismatches: Model.Mismatch[] = [];
  /** Calls whose arguments do not have the declared labels. */
  readonly mislabelled: Model.Call[] = [];
  readonly problems: Model.Problem[] = [];
  /** The code uses something that only existed before 1.0. */
  usesFormerApi = false;
  /** The code uses something that only exists since 1.0. */
  usesCurrentApi = false;

  private readonly knownUses = new Map<string, Model.MemberUse[]>();
  private readonly knownCalls = new Map<string, Model.Call[]>();
  private variablesByNode: Map<Tree.Node, Model.Variable> | undefined;

  constructor(expressionCount: number) {
    this.types = new Array<Model.Type | undefined>(expressionCount);
    this.referents = new Array<Model.Referent | undefined>(expressionCount);
  }

  /** Uses of a built-in or standard member, by its qualified name. */
  usesOf(known: string): readonly Model.MemberUse[] {
    return this.knownUses.get(known) ?? none;
  }

  /** Calls of a built-in or standard function or constructor, by its qualified name. */
  callsOf(known: string): readonly Model.Call[] {
    return this.knownCalls.get(known) ?? none;
  }

  /** The variable that a declaration, a parameter or a loop introduces. */
  variableAt(node: Tree.Node): Model.Variable | undefined {
    this.variablesByNode ??= new Map(this.variables.map((variable) => [variable.node, variable]));
    return this.variablesByNode.get(node);
  }

  addUse(use: Model.MemberUse): void {
    const { known, node } = use.member;
    if (!known || node.access) this.uses.push(use);
    if (known) append(this.knownUses, known, use);
  }

  addCall(call: Model.Call): void {
    this.calls.push(call);
    call.routine?.calls.push(call);
    if (call.callee && call.callee.kind !== "variable" && call.callee.known)
      append(this.knownCalls, call.callee.known, call);
  }
}
