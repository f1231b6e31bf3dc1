/** One word of a command that the user may paste into a shell. A path that begins with `-` is not taken for an option. */
export function shellWord(word: string): string {
  const safe = word.startsWith("-") && word !== "-" ? `./${word}` : word;
  return /^[\w@%+=:,./-]+$/.test(safe) ? safe : `'${safe.replaceAll("'", "'\\''")}'`;
}
