// Makes compiling WebAssembly fail, as a Content Security Policy does, so that the plain paths run.

Object.defineProperty(WebAssembly, "Module", {
  value: function Module(): never {
    throw new WebAssembly.CompileError("WebAssembly is forbidden in this test run");
  },
});
