#!/usr/bin/env node
// The `bin` of the package. It runs the bundle from the bytecode that the build cached, if that suits this Node.
"use strict";
const { isAscii } = require("node:buffer");
const { existsSync, readFileSync } = require("node:fs");
const { join } = require("node:path");
const { Script } = require("node:vm");

const bundlePath = join(__dirname, "main.js");
const cachePath = join(__dirname, "code-cache", `${process.versions.v8}-${process.arch}`);

function launch() {
  const bundle = readFileSync(bundlePath);
  const source = `(function (require, __dirname) {${bundle.toString(isAscii(bundle) ? "latin1" : "utf8")}\n})`;
  const cachedData = existsSync(cachePath) ? readFileSync(cachePath) : undefined;
  const script = new Script(source, { filename: bundlePath, cachedData });
  script.runInThisContext()(require, __dirname);
  return script;
}

if (require.main !== module) module.exports = { cachePath, launch };
else if (process.sourceMapsEnabled) require(bundlePath);
else launch();
