#!/usr/bin/env node
require('../dist/command/main.cjs')
  .main(process.argv.slice(2))
  .then((status) => {
    process.exitCode = status;
  });
