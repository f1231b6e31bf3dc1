// Stands before `string-width`, which loads ICU and tests every character against all emoji, even in plain text.
"use strict";
const { stripVTControlCharacters } = require("node:util");

/** Each of these takes one column. */
const NARROW = /^[ -~…→‘’“”]*$/;

module.exports = function stringWidth(text) {
  const plain = text.includes("\u001b") ? stripVTControlCharacters(text) : text;
  return NARROW.test(plain) ? plain.length : require("string-width").default(text);
};
