// Runs a WebAssembly program on this process's standard streams. Usage: node wasi.mjs FILE.wasm
//
// Node 20's own WASI module crashes once a program's memory grows, so the few calls are here.
import { readFileSync, readSync, writeSync } from "node:fs";

const words = (at, count) => new Uint32Array(instance.exports.memory.buffer, at, count);
// Moving only the first of the buffers is allowed: the program asks again.
const transfer = (move) => (stream, buffers, _, moved) => {
  const bytes = new Uint8Array(instance.exports.memory.buffer, ...words(buffers, 2));
  words(moved, 1)[0] = move(stream, bytes, 0, bytes.length, null);
  return 0;
};
const calls = {
  fd_read: transfer(readSync),
  fd_write: transfer(writeSync),
  proc_exit: process.exit,
  environ_sizes_get: () => 0,
  environ_get: () => 0,
};
const program = readFileSync(process.argv[2]);
const { instance } = await WebAssembly.instantiate(program, { wasi_snapshot_preview1: calls });
instance.exports._start();
