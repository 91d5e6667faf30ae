packages:
  - packages/*
  - apps/*
  - tooling/*

# These ship their binaries as optional dependencies and need no install script.
ignoredBuiltDependencies:
  - core-js-pure
  - deno
  - esbuild
