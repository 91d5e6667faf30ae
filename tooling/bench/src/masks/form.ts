// All that a page with masked fields imports.

export { Mask } from "@chunkproof/mask-format";
export { bindMask } from "@chunkproof/mask-format/dom";
