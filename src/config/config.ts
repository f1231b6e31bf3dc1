/** Each adds to `recommended`, as warnings: `strict` the advice rules, and `style` the style rules. */
export type Preset = "recommended" | "strict" | "style";

/** The content of cadence-migrate.config.json. */
export interface Config {
  /** One or several. `recommended` by default. */
  readonly preset?: Preset | readonly Preset[];
  /** Severities by rule name, over those of the preset. */
  readonly rules?: Readonly<Record<string, "error" | "warning" | "off">>;
  /** Rules that are reported but never fixed. */
  readonly unfixable?: readonly string[];
  /** Files that are never reported or changed, in the syntax of .gitignore. They are still read for context. */
  readonly ignores?: readonly string[];
  /** Whether Cadence inside other files, and JSON-Cadence, is covered. True by default. */
  readonly embedded?: boolean;
  /** What the code does not show, by the name of a type or an interface: `Kiosk.Stall`. */
  readonly access?: Readonly<
    Record<
      string,
      {
        /** The interfaces of its public link; `whole` for a link without a restriction; `never` for no public link. */
        readonly published?: readonly string[] | "whole" | "never";
        /** The name of the entitlement: for a type that of its owner, for an interface that of its delegates. */
        readonly entitlement?: string;
      }
    >
  >;
}

export const PRESETS: readonly string[] = ["recommended", "strict", "style"];
export const LEVELS: readonly string[] = ["error", "warning", "off"];
export const SETTING_NAMES: readonly (keyof Config)[] = [
  "preset",
  "rules",
  "unfixable",
  "ignores",
  "embedded",
  "access",
];
