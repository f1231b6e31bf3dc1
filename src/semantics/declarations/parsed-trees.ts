/**
 * Trees of the declarations that most runs need, by the name of their module, as `jsonOf` writes them. The build
 * replaces this file with one that has them; from the sources, each is parsed when it is needed.
 */
export const parsedTrees: ReadonlyMap<string, () => object> = new Map();
