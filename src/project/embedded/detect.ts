const MENTION = /\b(?:pub|priv|fun|access|transaction|cadence|cdc)\b/i;

export function mentionsCadence(text: string): boolean {
  return MENTION.test(text);
}
