// The formatter measures text only to line up rule names. Its own library segments every string into graphemes,
// which takes longer than the lint; here a wide character merely shifts a name.
import { stripVTControlCharacters } from "node:util";

export default function stringWidth(text) {
  return (text.includes("\u001b") ? stripVTControlCharacters(text) : text).length;
}
