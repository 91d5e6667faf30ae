export { type BindOptions, bindMask } from "./dom/bind-mask.ts";
