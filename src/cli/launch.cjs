#!/usr/bin/env node
// The `bin` of the package. It runs the bundle from the bytecode that the build cached, if that suits this Node.
"use strict";
const { isAscii } = require("node:buffer");
const { existsSync, readFileSync } = require("node:fs");
const { join } = require("node:path");
const { Script } = require("node:vm");

const bundlePath = join(__dirname, "main.js");
const cachePath = join(__dirname, "code-cache", `${process.versions.v8}-${process.arch}`);

/**
 * V8 compares only the length of the source, so the cache ends with the whole bundle that it was made from. To
 * compare that is quicker than to load `node:crypto` and hash it.
 */
function bytecodeOf(bundle) {
  if (!existsSync(cachePath)) return undefined;
  const cache = readFileSync(cachePath);
  const length = cache.length - bundle.length;
  return length > 0 && bundle.equals(cache.subarray(length)) ? cache.subarray(0, length) : undefined;
}

function launch() {
  const bundle = readFileSync(bundlePath);
  const source = `(function (require, __dirname) {${bundle.toString(isAscii(bundle) ? "latin1" : "utf8")}\n})`;
  const script = new Script(source, { filename: bundlePath, cachedData: bytecodeOf(bundle) });
  script.runInThisContext()(require, __dirname);
  return script;
}

/** The content of a cache for all of the script that has run so far. */
function cacheOf(script) {
  return Buffer.concat([script.createCachedData(), readFileSync(bundlePath)]);
}

if (require.main !== module) module.exports = { cacheOf, cachePath, launch };
else if (process.sourceMapsEnabled) require(bundlePath);
else launch();
