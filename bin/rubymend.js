#!/usr/bin/env node
require('./bundle.js')
  .load()
  .main(process.argv.slice(2))
  .then((status) => {
    process.exitCode = status;
    // Left to end by itself, Node would first free the heap piece by piece.
    process.once('beforeExit', () => process.exit());
  });
