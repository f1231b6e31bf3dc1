/**
 * The compact tree for Cadence of every age. Offsets are UTF-16 indexes into the text; `end` is exclusive.
 * A node never includes the comments around it, nor a final semicolon.
 */

export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Name extends Span {
  readonly text: string;
}

interface Base<Kind extends string> extends Span {
  readonly kind: Kind;
  /** The nearest enclosing node. Top-level declarations have none. */
  parent: Node | undefined;
}

export interface Tree {
  readonly declarations: readonly Declaration[];
  /** In source order. */
  readonly comments: readonly Span[];
  readonly errors: readonly SyntaxProblem[];
  /** Mistakes that the parser before 1.0 let pass and today's rejects. They are not among the errors. */
  readonly toleratedSyntax: readonly ToleratedSyntax[];
  /** Text that recovery skipped or guessed at. No fix may touch it. */
  readonly damaged: readonly Span[];
  /** Template markers (`${x}`, `{{x}}`, `__X__`, `0xOWNER`), in source order. Fixes leave them alone. */
  readonly placeholders: readonly Span[];
  /** Expression ids are below this. */
  readonly expressionCount: number;
  /** The text is past a limit, and was not parsed. */
  readonly isRefused?: boolean;
  /** Spelling that only code before 1.0 has: `pub`, `priv`, `destroy()`, `T{I}`, bare `auth`, `((A): R)`, `AuthAccount`, `PublicAccount`. */
  readonly hasOldSyntax: boolean;
  /** Spelling that only 1.x has: `entitlement`, `access(E)`, `auth(E)`, `fun(A): R` as a type, `*x`, `&Account`, `\(x)`, `import A as B`. */
  readonly hasNewSyntax: boolean;
}

export interface SyntaxProblem extends Span {
  readonly message: string;
}

/** A stray word among members (`pub set }`), a stray token after the last condition, or a `)` missing from it. */
export interface ToleratedSyntax extends Span {
  /** What belongs in place of the span: nothing, or the `)`, whose span is empty. */
  readonly replacement: "" | ")";
  /** The old parser dropped the whole condition, so it never ran; once mended it will. The tree has it. */
  readonly hidCondition: boolean;
}

export type Node = Declaration | Statement | Expression | TypeNode | Parameter | Block | Condition | SwitchCase;

// Declarations

export type Declaration =
  | ImportDeclaration
  | PragmaDeclaration
  | CompositeDeclaration
  | EventDeclaration
  | EntitlementDeclaration
  | FieldDeclaration
  | FunctionDeclaration
  | EnumCaseDeclaration
  | TransactionDeclaration
  | VariableDeclaration;

export interface AccessModifier extends Span {
  readonly level: "pub" | "pub(set)" | "priv" | "all" | "self" | "contract" | "account" | "entitled" | "mapping";
  /** The entitlements, or the one mapping. */
  readonly names: readonly NominalTypeNode[];
  /** `access(A | B)` */
  readonly anyOf: boolean;
}

export interface ImportDeclaration extends Base<"import"> {
  /** Empty in `import "A"` and `import Crypto`. */
  readonly names: readonly { readonly name: Name; readonly alias: Name | undefined }[];
  readonly locationKind: "string" | "address" | "identifier" | "placeholder";
  /** For a string, `text` is without the quotes while the span has them. `0xPet` is a placeholder. */
  readonly location: Name;
}

export interface PragmaDeclaration extends Base<"pragma"> {
  readonly name: string;
  /** All that follows the `#`. It is never evaluated. */
  readonly value: Expression;
}

export interface CompositeDeclaration extends Base<"composite"> {
  readonly access: AccessModifier | undefined;
  readonly compositeKind: "contract" | "resource" | "struct" | "enum" | "attachment";
  /** The word that gives the kind. */
  readonly keyword: Span;
  readonly isInterface: boolean;
  readonly name: Name;
  /** `attachment A for Base` */
  readonly baseType: NominalTypeNode | undefined;
  /** An enum's raw type too. */
  readonly conformances: readonly NominalTypeNode[];
  /** The offset of the opening brace. */
  readonly bodyStart: number;
  readonly members: readonly Declaration[];
}

export interface EventDeclaration extends Base<"event"> {
  readonly access: AccessModifier | undefined;
  readonly name: Name;
  readonly parameters: ParameterList;
}

export interface EntitlementDeclaration extends Base<"entitlement"> {
  readonly access: AccessModifier | undefined;
  readonly name: Name;
  readonly isMapping: boolean;
  readonly rules: readonly MappingRule[];
}

/** `A -> B`, or without `from`, `include M`. */
export interface MappingRule {
  readonly from: NominalTypeNode | undefined;
  readonly to: NominalTypeNode;
}

export interface FieldDeclaration extends Base<"field"> {
  readonly access: AccessModifier | undefined;
  /** `let` or `var`; interfaces may leave it out. */
  readonly keyword: Name | undefined;
  readonly name: Name;
  readonly type: TypeNode;
}

export interface FunctionParts {
  /** It may stand before the access modifier or after it. */
  readonly view: Span | undefined;
  /** The word `fun`, `init`, `destroy`, `prepare` or `execute`. */
  readonly keyword: Span;
  readonly parameters: ParameterList;
  readonly returnType: TypeNode | undefined;
  readonly pre: Conditions | undefined;
  readonly post: Conditions | undefined;
  /** Spans the braces, and so the conditions too; its statements are those after them. */
  readonly body: Block | undefined;
}

export interface FunctionDeclaration extends Base<"function">, FunctionParts {
  readonly access: AccessModifier | undefined;
  readonly role: "fun" | "init" | "destroy" | "prepare" | "execute";
  /** The keyword itself, unless the role is `fun`. */
  readonly name: Name;
  /** `fun f<T: &Any>()`, as the declarations of the built-ins have. */
  readonly typeParameters: readonly { readonly name: Name; readonly bound: TypeNode | undefined }[];
}

/** Spans the parentheses; is empty where there are none. */
export interface ParameterList extends Span {
  readonly items: readonly Parameter[];
}

export interface Parameter extends Base<"parameter"> {
  /** Only where written apart from the name; `_` too. */
  readonly label: Name | undefined;
  readonly name: Name;
  readonly type: TypeNode;
  /** In `ResourceDestroyed` events. */
  readonly defaultValue: Expression | undefined;
  /** Another parameter follows with no comma between. */
  readonly lacksComma: boolean;
}

/** Spans from `pre` or `post` to the closing brace. */
export interface Conditions extends Span {
  readonly items: readonly (Condition | EmitStatement)[];
}

export interface Condition extends Base<"condition"> {
  readonly test: Expression;
  readonly message: Expression | undefined;
}

export interface EnumCaseDeclaration extends Base<"enumCase"> {
  readonly access: AccessModifier | undefined;
  readonly name: Name;
}

export interface TransactionDeclaration extends Base<"transaction"> {
  readonly parameters: ParameterList;
  readonly fields: readonly FieldDeclaration[];
  readonly prepare: FunctionDeclaration | undefined;
  readonly pre: Conditions | undefined;
  readonly execute: FunctionDeclaration | undefined;
  readonly post: Conditions | undefined;
}

export interface Transfer extends Span {
  readonly text: "=" | "<-" | "<-!";
}

export interface VariableDeclaration extends Base<"variable"> {
  readonly access: AccessModifier | undefined;
  /** `let` or `var` */
  readonly keyword: Name;
  readonly name: Name;
  readonly type: TypeNode | undefined;
  readonly transfer: Transfer;
  readonly value: Expression;
  /** `let old <- place <- replacement` */
  readonly secondTransfer: Transfer | undefined;
  readonly secondValue: Expression | undefined;
}

// Statements

export type Statement =
  | VariableDeclaration
  | FunctionDeclaration
  | CompositeDeclaration
  | ExpressionStatement
  | Assignment
  | Swap
  | ReturnStatement
  | JumpStatement
  | IfStatement
  | GuardStatement
  | WhileStatement
  | ForStatement
  | SwitchStatement
  | EmitStatement
  | RemoveStatement;

/** Spans the braces. */
export interface Block extends Base<"block"> {
  readonly statements: readonly Statement[];
}

export interface ExpressionStatement extends Base<"expressionStatement"> {
  readonly expression: Expression;
}

export interface Assignment extends Base<"assignment"> {
  readonly target: Expression;
  readonly transfer: Transfer;
  readonly value: Expression;
}

export interface Swap extends Base<"swap"> {
  readonly left: Expression;
  readonly right: Expression;
}

export interface ReturnStatement extends Base<"return"> {
  readonly value: Expression | undefined;
}

export type JumpStatement = Base<"break"> | Base<"continue">;

export interface IfStatement extends Base<"if"> {
  readonly test: Expression | VariableDeclaration;
  readonly then: Block;
  readonly otherwise: Block | IfStatement | undefined;
}

export interface GuardStatement extends Base<"guard"> {
  readonly test: Expression | VariableDeclaration;
  readonly otherwise: Block;
}

export interface WhileStatement extends Base<"while"> {
  readonly test: Expression;
  readonly body: Block;
}

export interface ForStatement extends Base<"for"> {
  readonly index: Name | undefined;
  readonly name: Name;
  readonly iterable: Expression;
  readonly body: Block;
}

export interface SwitchStatement extends Base<"switch"> {
  readonly subject: Expression;
  readonly cases: readonly SwitchCase[];
}

export interface SwitchCase extends Base<"case"> {
  /** None for `default`. */
  readonly value: Expression | undefined;
  readonly statements: readonly Statement[];
}

export interface EmitStatement extends Base<"emit"> {
  readonly call: CallExpression;
}

export interface RemoveStatement extends Base<"remove"> {
  readonly attachment: NominalTypeNode;
  readonly from: Expression;
}

// Expressions

export type Expression =
  | Identifier
  | Literal
  | StringLiteral
  | PathLiteral
  | ArrayLiteral
  | DictionaryLiteral
  | Parenthesized
  | MemberExpression
  | IndexExpression
  | CallExpression
  | ForceExpression
  | UnaryExpression
  | BinaryExpression
  | ConditionalExpression
  | CastExpression
  | ReferenceExpression
  | CreateExpression
  | DestroyExpression
  | AttachExpression
  | FunctionExpression
  | OpaqueExpression;

interface ExpressionBase<Kind extends string> extends Base<Kind> {
  /** Dense within a file, so that facts about expressions fit in arrays. */
  readonly id: number;
}

export interface Identifier extends ExpressionBase<"identifier"> {
  readonly text: string;
}

export interface Literal extends ExpressionBase<"literal"> {
  /** `void` is `()`. A minus sign is a unary expression around the literal. */
  readonly literalKind: "integer" | "fixedPoint" | "boolean" | "nil" | "void";
  readonly text: string;
}

export interface StringLiteral extends ExpressionBase<"string"> {
  readonly interpolations: readonly Expression[];
}

export interface PathLiteral extends ExpressionBase<"path"> {
  readonly domain: string;
  readonly identifier: string;
}

export interface ArrayLiteral extends ExpressionBase<"array"> {
  readonly elements: readonly Expression[];
}

export interface DictionaryLiteral extends ExpressionBase<"dictionary"> {
  readonly entries: readonly { readonly key: Expression; readonly value: Expression }[];
}

export interface Parenthesized extends ExpressionBase<"parenthesized"> {
  readonly operand: Expression;
}

export interface MemberExpression extends ExpressionBase<"member"> {
  readonly object: Expression;
  /** `?.` */
  readonly optional: boolean;
  /** The offset of `.` or `?.`. */
  readonly dotStart: number;
  readonly name: Name;
}

export interface IndexExpression extends ExpressionBase<"index"> {
  readonly object: Expression;
  readonly index: Expression;
}

/** Spans the label too. */
export interface Argument extends Span {
  readonly label: Name | undefined;
  readonly value: Expression;
}

export interface CallExpression extends ExpressionBase<"call"> {
  readonly callee: Expression;
  readonly typeArguments: readonly TypeNode[];
  /** The offset of the opening parenthesis. */
  readonly argumentsStart: number;
  readonly arguments: readonly Argument[];
}

export interface ForceExpression extends ExpressionBase<"force"> {
  readonly operand: Expression;
}

export interface UnaryExpression extends ExpressionBase<"unary"> {
  readonly operator: "-" | "!" | "<-" | "*";
  readonly operand: Expression;
}

// prettier-ignore
export type BinaryOperator =
  | "||" | "&&" | "==" | "!=" | "<" | "<=" | ">" | ">=" | "??" | "|" | "^" | "&" | "<<" | ">>" | "+" | "-" | "*" | "/" | "%";

export interface BinaryExpression extends ExpressionBase<"binary"> {
  readonly operator: BinaryOperator;
  readonly operatorStart: number;
  readonly left: Expression;
  readonly right: Expression;
}

export interface ConditionalExpression extends ExpressionBase<"conditional"> {
  readonly test: Expression;
  readonly then: Expression;
  readonly otherwise: Expression;
}

/** `&x as &T` is a cast whose operand is a reference expression, in code of every age. */
export interface CastExpression extends ExpressionBase<"cast"> {
  readonly operator: "as" | "as?" | "as!";
  readonly operatorStart: number;
  readonly operand: Expression;
  readonly type: TypeNode;
}

export interface ReferenceExpression extends ExpressionBase<"reference"> {
  readonly operand: Expression;
}

export interface CreateExpression extends ExpressionBase<"create"> {
  /** The callee is an identifier or a chain of members. */
  readonly call: CallExpression;
}

export interface DestroyExpression extends ExpressionBase<"destroy"> {
  readonly operand: Expression;
}

export interface AttachExpression extends ExpressionBase<"attach"> {
  readonly call: CallExpression;
  readonly base: Expression;
}

export interface FunctionExpression extends ExpressionBase<"closure">, FunctionParts {}

/** A placeholder, or an expression that recovery could not read. Its type is unknown. */
export type OpaqueExpression = ExpressionBase<"opaque">;

// Types

export type TypeNode =
  | NominalTypeNode
  | ResourceTypeNode
  | OptionalTypeNode
  | ArrayTypeNode
  | DictionaryTypeNode
  | ReferenceTypeNode
  | IntersectionTypeNode
  | FunctionTypeNode
  | InstantiationTypeNode
  | ParenthesizedTypeNode
  | OpaqueTypeNode;

export interface NominalTypeNode extends Base<"nominalType"> {
  /** `A.B.C`. A placeholder can be one of them. */
  readonly names: readonly Name[];
}

/** `@T` */
export interface ResourceTypeNode extends Base<"resourceType"> {
  readonly inner: TypeNode;
}

/** `&T?` is an optional around a reference. */
export interface OptionalTypeNode extends Base<"optionalType"> {
  readonly inner: TypeNode;
}

export interface ArrayTypeNode extends Base<"arrayType"> {
  readonly element: TypeNode;
  readonly size: number | undefined;
}

export interface DictionaryTypeNode extends Base<"dictionaryType"> {
  readonly key: TypeNode;
  readonly value: TypeNode;
}

/** Spans `auth` or `auth(…)`. The old, bare `auth` has no names. */
export interface Authorization extends Span {
  readonly names: readonly NominalTypeNode[];
  readonly anyOf: boolean;
  readonly isMapping: boolean;
}

export interface ReferenceTypeNode extends Base<"referenceType"> {
  readonly authorization: Authorization | undefined;
  /** The offset of `&`. */
  readonly ampersandStart: number;
  readonly inner: TypeNode;
}

/** `{I, J}`, or with a base the old restricted type `T{I, J}`. */
export interface IntersectionTypeNode extends Base<"intersectionType"> {
  readonly base: TypeNode | undefined;
  /** The offset of the opening brace. */
  readonly braceStart: number;
  readonly interfaces: readonly NominalTypeNode[];
}

export interface FunctionTypeNode extends Base<"functionType"> {
  /** `((A): R)`, whose span has the outer parentheses. */
  readonly isOldSyntax: boolean;
  readonly isView: boolean;
  /** The offset of the parenthesis that opens the parameters. */
  readonly parametersStart: number;
  readonly parameters: readonly TypeNode[];
  readonly returnType: TypeNode | undefined;
}

/** `Capability<&T>` */
export interface InstantiationTypeNode extends Base<"instantiationType"> {
  readonly base: TypeNode;
  readonly typeArguments: readonly TypeNode[];
}

export interface ParenthesizedTypeNode extends Base<"parenthesizedType"> {
  readonly inner: TypeNode;
}

/** A type that recovery could not read. */
export type OpaqueTypeNode = Base<"opaqueType">;
