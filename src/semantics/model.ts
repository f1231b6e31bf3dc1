/** The types and declarations that the evaluator works with. Old forms enter as their 1.x meaning. */
import type * as Tree from "../syntax/tree.js";
import type { Module } from "./module.js";

export type Type =
  | UnknownType
  | PrimitiveType
  | OptionalType
  | ArrayType
  | DictionaryType
  | ReferenceType
  | Composite
  | IntersectionType
  | CapabilityType
  | FunctionType
  | TypeParameter;

/** What could not be resolved. It silences findings and blocks fixes that would guess. */
export interface UnknownType {
  readonly kind: "unknown";
}

export interface PrimitiveType {
  readonly kind: "primitive";
  readonly name: string;
}

export interface OptionalType {
  readonly kind: "optional";
  readonly inner: Type;
}

export interface ArrayType {
  readonly kind: "array";
  readonly element: Type;
  readonly size: number | undefined;
}

export interface DictionaryType {
  readonly kind: "dictionary";
  readonly key: Type;
  readonly value: Type;
}

export interface ReferenceType {
  readonly kind: "reference";
  readonly target: Type;
  readonly slot: Slot;
}

export interface IntersectionType {
  readonly kind: "intersection";
  readonly interfaces: readonly Composite[];
}

export interface CapabilityType {
  readonly kind: "capability";
  readonly borrowType: Type | undefined;
}

export interface ParameterType {
  /** None where the argument takes no label. */
  readonly label: string | undefined;
  readonly type: Type;
}

export interface FunctionType {
  readonly kind: "function";
  readonly parameters: readonly ParameterType[];
  readonly result: Type;
  readonly isView: boolean;
  readonly typeParameters: readonly string[];
  /** The closure or declaration that a value of this type is known to be. */
  readonly node: Tree.FunctionExpression | Tree.FunctionDeclaration | undefined;
}

export interface TypeParameter {
  readonly kind: "typeParameter";
  readonly name: string;
}

/** The place that decides a reference's entitlements. */
export type Slot = WrittenSlot | ImplicitSlot | JoinedSlot | FixedSlot;

/** A reference type in the source: `&T`, `AuthAccount`, or the result of an old `getAuthAccount(a)`. */
export interface WrittenSlot {
  readonly origin: "written";
  readonly module: Module;
  readonly node: Tree.ReferenceTypeNode | Tree.NominalTypeNode | Tree.CallExpression;
  readonly granted: readonly Entitlement[];
  readonly target: Type;
  /** The interfaces that, read as old code, it limits its holder to. */
  readonly restriction: readonly Composite[] | undefined;
  /** The old, bare `auth`, which allowed a downcast. */
  readonly wasCastable: boolean;
}

/** A field or element read through a reference. Before 1.0 it was the value itself. */
export interface ImplicitSlot {
  readonly origin: "implicit";
  readonly module: Module;
  readonly node: Tree.MemberExpression | Tree.IndexExpression;
}

/** Has what all of its sources have. */
export interface JoinedSlot {
  readonly origin: "joined";
  readonly sources: readonly Slot[];
}

export interface FixedSlot {
  readonly origin: "fixed";
  /** `all` where the evaluator does not follow them, as through a mapping. */
  readonly granted: readonly Entitlement[] | "all";
}

export interface Entitlement {
  readonly kind: "entitlement";
  readonly name: string;
  /** None for a built-in, or one at the top of a file. */
  readonly container: Composite | undefined;
  readonly isMapping: boolean;
  /** None for one that a fix has yet to declare. */
  readonly source?: { readonly module: Module; readonly node: Tree.EntitlementDeclaration };
}

export interface Composite {
  readonly kind: "composite";
  readonly name: string;
  /** `Contract.Name` */
  readonly qualifiedName: string;
  /** The qualified name, if it is one of our declarations of a built-in or a deployed contract. */
  readonly known: string | undefined;
  readonly module: Module;
  readonly node: Tree.CompositeDeclaration | Tree.TransactionDeclaration;
  readonly compositeKind: Tree.CompositeDeclaration["compositeKind"] | "transaction";
  /** Also true of a type requirement, which becomes an interface. */
  readonly isInterface: boolean;
  /** A concrete type inside a contract interface. */
  readonly isRequirement: boolean;
  readonly container: Composite | undefined;
  readonly members: Map<string, Member>;
  readonly nested: Map<string, Composite | Entitlement>;
  initializer: Member | undefined;
  destructor: Member | undefined;
  /** Filled on demand by `ancestryOf`. */
  ancestry: Ancestry | undefined;
  /** Filled on demand by `outwardMembersOf`. */
  outwardMembers: readonly Member[] | undefined;
}

export interface Ancestry {
  /** Conformances that old code had without writing them, through its contract's interface. */
  readonly implied: readonly Composite[];
  /** Every interface, inherited and implied ones too. */
  readonly interfaces: readonly Composite[];
  /** A conformance did not resolve, so there may be more members than we see. */
  readonly isIncomplete: boolean;
}

export interface Member {
  readonly kind: "member";
  readonly name: string;
  /** As in Composite: `Account.Storage.save`. */
  readonly known: string | undefined;
  readonly module: Module;
  /** None for a function or event at the top of a file. */
  readonly owner: Composite | undefined;
  readonly node: Tree.FieldDeclaration | Tree.FunctionDeclaration | Tree.EventDeclaration | Tree.EnumCaseDeclaration;
  /** Filled on demand by `typeOfMember`. */
  type: Type | undefined;
}

export interface Variable {
  readonly kind: "variable";
  readonly name: Tree.Name;
  readonly role: "local" | "parameter" | "loop" | "self" | "result";
  readonly node: Tree.Node;
  readonly type: Type;
  readonly routine: Routine | undefined;
  readonly uses: Tree.Identifier[];
}

export type Referent = Variable | Member | Composite;

/** A body of code: a function, a closure, or the conditions of a transaction. */
export interface Routine {
  readonly node: Tree.FunctionDeclaration | Tree.FunctionExpression | Tree.TransactionDeclaration;
  readonly module: Module;
  readonly member: Member | undefined;
  readonly container: Composite | undefined;
  readonly parent: Routine | undefined;
  readonly children: Routine[];
  readonly parameters: Variable[];
  readonly calls: Call[];
  readonly writes: Write[];
  readonly destroys: Tree.DestroyExpression[];
  readonly returns: Tree.ReturnStatement[];
}

export interface Call {
  readonly node: Tree.CallExpression;
  /** A composite where a constructor is called. */
  readonly callee: Referent | undefined;
  /** With its type arguments filled in. */
  readonly signature: FunctionType | undefined;
  readonly routine: Routine | undefined;
  readonly isInCondition: boolean;
}

/** An assignment, one side of a swap, or the place in `let old <- place <- new`. */
export interface Write {
  readonly node: Tree.Assignment | Tree.Swap | Tree.VariableDeclaration;
  readonly target: Tree.Expression;
  readonly routine: Routine | undefined;
}

export interface MemberUse {
  readonly node: Tree.MemberExpression;
  readonly member: Member;
  /** Without the optional that `?.` unwraps. */
  readonly receiver: Type;
  readonly routine: Routine | undefined;
}

/** A written name of a type or an entitlement. */
export interface TypeName {
  readonly node: Tree.NominalTypeNode;
  readonly declaration: Composite | Entitlement;
  /** The old qualified name, where the declaration goes by another today. */
  readonly formerName: string | undefined;
  /** An interface that stands as a type, where 1.x wants braces around it. */
  readonly lacksBraces: boolean;
}

export interface Mismatch {
  readonly node: Tree.Expression;
  readonly actual: Type;
  readonly expected: Type;
}

export interface Problem {
  readonly at: Tree.Span;
  readonly message: string;
}
