/** What carries a power to or from a function. Each takes the type and the expression of what it carries. */
export interface Carrier {
  type(content: string): string;
  pack(value: string, content: string): string;
  unpack(carrier: string, content: string): string;
  /** What the contract declares for it. */
  declare?(content: string): string;
}

const holding = (content: string): string => `{
  pub let content: ${content}
  init(content: ${content}) { self.content = content }
}`;

const bare: Carrier = { type: (content) => content, pack: (value) => value, unpack: (carrier) => carrier };

export const CARRIERS = {
  bare,
  optional: { ...bare, type: (content) => `${content}?`, unpack: (carrier) => `${carrier}!` },
  array: { type: (content) => `[${content}]`, pack: (value) => `[${value}]`, unpack: (carrier) => `${carrier}[0]` },
  dictionary: {
    type: (content) => `{String: ${content}}`,
    pack: (value) => `{"key": ${value}}`,
    unpack: (carrier) => `${carrier}["key"]!`,
  },
  // Here what is carried is a capability and not a reference: see tokens.ts.
  capability: bare,
  struct: {
    type: () => "Club.Envelope",
    pack: (value) => `Club.Envelope(content: ${value})`,
    unpack: (carrier) => `${carrier}.content`,
    declare: (content) => `pub struct Envelope ${holding(content)}`,
  },
  "any-struct": { ...bare, type: () => "AnyStruct", unpack: (carrier, content) => `${carrier} as! ${content}` },
  callback: {
    type: (content) => `((): ${content})`,
    pack: (value, content) => `fun (): ${content} { return ${value} }`,
    unpack: (carrier) => `${carrier}()`,
  },
  attachment: {
    type: () => "Club.Folder",
    pack: (value) => `attach Club.Sleeve(content: ${value}) to Club.Folder()`,
    unpack: (carrier) => `${carrier}[Club.Sleeve]!.content`,
    declare: (content) => `pub struct Folder {}\npub attachment Sleeve for Folder ${holding(content)}`,
  },
} satisfies Record<string, Carrier>;
