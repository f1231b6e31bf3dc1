export function hostOf(path: string): string | undefined {
  return /\.([cm]?[jt]sx?|vue|svelte|go|swift|kts?|mdx?|markdown)$/i.exec(path)?.[1];
}
