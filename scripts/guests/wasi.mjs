// Runs a WebAssembly program on this process's standard streams. Usage: node wasi.mjs FILE.wasm
//
// Node 20's own WASI module crashes when a program's memory grows, so this file implements the few
// WASI calls that the solver needs.
import { readFileSync, readSync, writeSync } from "node:fs";

const wordsAt = (address, count) => new Uint32Array(instance.exports.memory.buffer, address, count);

// Makes fd_read or fd_write from Node's readSync or writeSync. The program passes a list of buffers,
// but only the first is used. WASI allows such a partial transfer, and the program calls again.
const makeIoCall = (readOrWrite) => (descriptor, buffers, _bufferCount, resultAddress) => {
  const [address, length] = wordsAt(buffers, 2);
  const bytes = new Uint8Array(instance.exports.memory.buffer, address, length);
  wordsAt(resultAddress, 1)[0] = readOrWrite(descriptor, bytes, 0, length, null);
  return 0;
};

const wasiCalls = {
  fd_read: makeIoCall(readSync),
  fd_write: makeIoCall(writeSync),
  proc_exit: process.exit,
  environ_sizes_get: () => 0,
  environ_get: () => 0,
};
const program = readFileSync(process.argv[2]);
const { instance } = await WebAssembly.instantiate(program, { wasi_snapshot_preview1: wasiCalls });
instance.exports._start();
