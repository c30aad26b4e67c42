// Preloaded with --expose-gc. Answers each message with the memory still in use after a full collection.
process.on('message', () => {
  globalThis.gc();
  globalThis.gc(); // The second pass frees what the finalizers of the first let go.
  process.send(process.memoryUsage());
});
