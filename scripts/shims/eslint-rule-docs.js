// The formatter would load a table of ESLint's plugins, to look our rules up in it.
export default function getRuleDocs() {
  return {};
}
