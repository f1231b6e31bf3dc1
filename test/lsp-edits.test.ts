import fc from "fast-check";
import { expect, it } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import { Text } from "../src/lsp/buffers.js";
import { editsBetween } from "../src/lsp/edits.js";

it("gives edits that turn one text into the other in an editor, and split no character or line end", () => {
  const text = fc.string({ unit: fc.constantFrom("a", "b", " ", "\n", "\r\n", "🥐", "🥖", "🍐"), maxLength: 20 });
  const property = fc.property(text, text, (before, after) => {
    const edits = editsBetween("a.cdc", before, after);
    const converted = edits.map((edit) => ({ range: new Text("", 1, before).rangeOf(edit), newText: edit.text }));
    expect(TextDocument.applyEdits(TextDocument.create("", "", 1, before), converted)).toBe(after);
    for (const edit of edits) expect(edit.text).not.toMatch(/\p{Surrogate}|\r$/u);
  });
  fc.assert(property, { seed: 8, numRuns: 2000 });
});
