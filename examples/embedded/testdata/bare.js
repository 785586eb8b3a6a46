// Runs a Go program as a browser does: wasm_exec.js finds no fs or process, and fails every call on a file.
const [glue, program] = process.argv.slice(2);
const { exit } = process;
const bytes = require("fs").readFileSync(program);
globalThis.crypto ??= require("crypto").webcrypto;
Object.defineProperty(globalThis, "process", { value: undefined, writable: true });
require(glue);
const go = new Go();
go.exit = exit;
WebAssembly.instantiate(bytes, go.importObject).then(({ instance }) => go.run(instance));
