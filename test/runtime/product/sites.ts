/** Where the function sits. */

export interface Operation {
  /** The type of its parameter `given`, if it has one. */
  takes?: string;
  /** The type of its result, and the expression for it. */
  gives?: { type: string; value: string };
  body: string;
}

export interface Site {
  declare(operation: Operation): string;
  /** Statements that call it and leave its result in `outcome`. They are valid on both versions. */
  call(argument: string, hasResult: boolean): string;
}

const parametersOf = ({ takes }: Operation): string => (takes === undefined ? "" : `given: ${takes}`);

function signature(operation: Operation): string {
  return `pub fun act(${parametersOf(operation)})${operation.gives ? `: ${operation.gives.type}` : ""}`;
}

function definition(operation: Operation): string {
  return `${signature(operation)} {\n${operation.body}\n${operation.gives ? `return ${operation.gives.value}` : ""}\n}`;
}

function calling(receiver: string): Site["call"] {
  return (argument, hasResult) => `${hasResult ? "let outcome = " : ""}${receiver}.act(${argument})`;
}

function initializer(operation: Operation): string {
  const { body, gives } = operation;
  return `pub struct Request {
    ${gives ? `pub let outcome: ${gives.type}` : ""}
    init(${parametersOf(operation)}) {
      ${body}
      ${gives ? `self.outcome = ${gives.value}` : ""}
    }
  }`;
}

export const SITES = {
  contract: { declare: definition, call: calling("Club") },
  resource: {
    declare: (operation) => `pub resource Desk {\n${definition(operation)}\n}
      pub fun createDesk(): @Desk { return <-create Desk() }`,
    call: (argument, hasResult) => `let desk <- Club.createDesk()
      ${calling("desk")(argument, hasResult)}
      destroy desk`,
  },
  initializer: {
    declare: initializer,
    call: (argument, hasResult) =>
      hasResult ? `let outcome = Club.Request(${argument}).outcome` : `Club.Request(${argument})`,
  },
  "default-function": {
    declare: (operation) => `pub struct interface Service {\n${definition(operation)}\n}
      pub struct Clerk: Service {}`,
    call: calling("Club.Clerk()"),
  },
  implementation: {
    declare: (operation) => `pub struct interface Service {\n${signature(operation)}\n}
      pub struct Clerk: Service {\n${definition(operation)}\n}
      pub fun service(): {Service} { return Clerk() }`,
    call: calling("Club.service()"),
  },
} satisfies Record<string, Site>;
