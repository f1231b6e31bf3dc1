import type { FixResult } from "../result.js";
import type { View } from "../view.js";
import { renderHtml } from "./html.js";
import { renderMarkdown } from "./markdown.js";
import { outline } from "./outline.js";

export function formatReviewReport(view: View & { result: FixResult }, format: "html" | "markdown"): Iterable<string> {
  return (format === "html" ? renderHtml : renderMarkdown)(outline(view));
}
